"""The profiles that solvers give, in files and as Python values."""
