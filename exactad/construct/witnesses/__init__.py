"""Witnesses that a polynomial keeps its sign in a region, and points at which it does not."""
