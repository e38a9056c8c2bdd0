"""Findings about θ."""

from ..judgement import PLEASE_REPORT, fault


@fault("theta")
def theta_shape() -> str:
    return "θ needs a polynomial that is not constant, and an interval from low to high"


@fault("theta")
def theta_roots(roots: int) -> str:
    return f"the interval holds {roots} real roots of the polynomial, not one"


@fault("inverse")
def inverse_wrong() -> str:
    return f"a number times its inverse is not 1; {PLEASE_REPORT}"
