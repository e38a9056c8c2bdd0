"""The checker's values as a verdict hands them out, and as a message shows them."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, ROUND_UP, Context, Decimal
from fractions import Fraction
from typing import Any

from ..judgement import Malformed
from ..numbers.formula import Formula
from ..numbers.function import Function
from ..numbers.polynomial import Polynomial
from ..numbers.theta import ThetaNumber
from ..text import LONGEST_SHOWN, exact, printable, short
from .algebraic import Algebraic, polynomial_text, power_text
from .formulas import text_of

_MOST_NAMED = 12
_LONG = 1000  # The size of a fraction with such a numerator or denominator is hard to see.


def public(value: Any) -> Any:
    """An Algebraic for a number of ℚ(θ), and a formula for a function."""
    if isinstance(value, list):
        return list(map(public, value))
    if type(value) is dict:  # A polynomial of sympy is a dict too.
        return {key: public(item) for key, item in value.items()}
    if isinstance(value, ThetaNumber):
        return Algebraic.of(value)
    if isinstance(value, Formula):
        return text_of(value)
    if not isinstance(value, Function):
        return value
    top, bottom = (_text(part, value.parameter.name) for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"({top})/({bottom})"


def _text(polynomial: Polynomial, name: str) -> str:
    coefficients = list(map(public, polynomial.coefficients))
    if not any(isinstance(c, Algebraic) for c in coefficients):
        return polynomial_text(coefficients, name)
    terms = []
    for power, c in enumerate(coefficients):
        if c:
            term = f"({c.formula() if isinstance(c, Algebraic) else exact(c)})"
            terms.append(f"{term}*{power_text(name, power)}" if power else term)
    return " + ".join(terms)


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
    if isinstance(value, Function | Formula) and len(text) > 2 * LONGEST_SHOWN:
        return f"{text[: 2 * LONGEST_SHOWN]}…"
    return text


def with_decimals(value: object) -> str:
    if (
        isinstance(value, Fraction)
        and value.denominator > 1
        and max(abs(value.numerator), value.denominator) >= _LONG
    ):
        return f"{shown(value)} (about {_in_digits(value, 6):g})"
    return shown(value)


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
        return f"; they differ by about {_in_digits(size, 9):g}"
    return f"; they differ by {shown(size)}"


def about(ends: Sequence[Fraction]) -> str:
    """The middle of an interval, and how far its ends may be."""
    middle, radius = (ends[0] + ends[1]) / 2, (ends[1] - ends[0]) / 2
    near = _in_digits(middle, 12)
    return f"{near:g} ± {_in_digits(radius + abs(Fraction(near) - middle), 1, ROUND_UP):g}"


def upwards(bound: Fraction) -> str:
    """An upper bound that is short, or else a decimal that is not below it."""
    return shown(bound) if bound.denominator < 10**6 else f"{_in_digits(bound, 12, ROUND_UP):g}"


def _in_digits(number: Fraction, digits: int, rounding: str = ROUND_HALF_EVEN) -> Decimal:
    return Context(digits, rounding, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(
        number.numerator, number.denominator
    )


def vertex_set(labels: list[str]) -> str:
    return f"{{{shown(tuple(labels))}}}" if len(labels) <= _MOST_NAMED else f"{len(labels)} vertices"
