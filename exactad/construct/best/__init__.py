"""Equilibria with a large MinHit, and the bound on all of them: results D, E and F of docs/theory.md."""
