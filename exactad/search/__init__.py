"""Searching within a deadline, by SAT, by HiGHS or by several methods in turn. It knows no graph and no game."""
