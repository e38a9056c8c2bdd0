"""The numbers that the core works over: rationals, ℚ(θ), and rational functions of a parameter on an interval."""
