"""Graphs, from files, names and Python values."""
