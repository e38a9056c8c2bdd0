"""Exact numbers beyond the rationals."""
