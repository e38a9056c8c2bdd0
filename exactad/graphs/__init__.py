"""Matchings, covers and partitions of graphs. Nothing here knows the game."""
