"""The checker's values as a verdict hands them out, and as a message shows them."""

from fractions import Fraction
from typing import Any

from ..numbers.function import Function
from ..numbers.polynomial import Polynomial
from ..numbers.theta import ThetaNumber
from ..text import LONGEST_SHOWN, exact, printable, short
from .algebraic import Algebraic, polynomial_text


def public(value: Any) -> Any:
    """An Algebraic for a number of ℚ(θ), and a formula for a function."""
    if isinstance(value, list):
        return list(map(public, value))
    if isinstance(value, ThetaNumber):
        return Algebraic.of(value)
    if not isinstance(value, Function):
        return value
    top, bottom = (_text(part, value.parameter.name) for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"({top})/({bottom})"


def _text(polynomial: Polynomial, name: str) -> str:
    coefficients = list(map(public, polynomial.coefficients))
    if not any(isinstance(c, Algebraic) for c in coefficients):
        return polynomial_text(coefficients, name)
    return " + ".join(
        f"({c.formula() if isinstance(c, Algebraic) else exact(c)})"
        + f"*{name}" * (power > 0)
        + f"**{power}" * (power > 1)
        for power, c in enumerate(coefficients)
        if c
    )


def shown(value: object) -> str:
    """A list of labels is an edge, and a tuple is a series."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Fraction | int):
        return short(value)
    if isinstance(value, list | tuple):
        return ("–" if isinstance(value, list) else ", ").join(map(shown, value))
    text = printable(str(public(value)))
    return (
        f"{text[: 2 * LONGEST_SHOWN]}…"
        if isinstance(value, Function) and len(text) > 2 * LONGEST_SHOWN
        else text
    )
