"""The checker's values as a verdict hands them out, and as a message shows them."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import Any

from ..judgement import Malformed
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
    if isinstance(value, ThetaNumber):
        return _in_decimals(value)
    text = printable(str(public(value)))
    if isinstance(value, Function) and len(text) > 2 * LONGEST_SHOWN:
        return f"{text[: 2 * LONGEST_SHOWN]}…"
    return text


def _in_decimals(number: ThetaNumber) -> str:
    """Decimals can cost more than the check itself, so they are paid from its budget."""
    try:
        return str(Algebraic(number.root, number))
    except Malformed:  # The verdict stands all the same.
        return "(an irrational; its decimals are past the limit on steps)"


def difference(first: Any, second: Any) -> str:
    """The end of a sentence on two unequal values, if a reader might not see from their digits how they differ."""
    if not isinstance(first, Fraction | ThetaNumber) or not isinstance(second, int | Fraction | ThetaNumber):
        return ""
    texts = shown(first), shown(second)
    try:
        size = first - second if first >= second else second - first
        is_close = texts[0] == texts[1] or size <= Fraction(1, 10**6)
    except Malformed:
        return ""
    if not is_close or "…" not in texts[0] + texts[1]:
        return ""
    if isinstance(size, Fraction):
        rough = Context(9, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(size.numerator, size.denominator)
        return f"; they differ by about {rough:g}"
    return f"; they differ by {shown(size)}"
