"""Grading the floats of a numeric solver, and recovering the exact equilibrium behind them."""
