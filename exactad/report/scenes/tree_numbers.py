"""The numbers of a tree as text: short in the picture, and whole in the table."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction

from ...checker import Algebraic, Formula, Function, Number, centre_of, public, shown

_LONGEST_PLAIN = 9  # A longer fraction gets a decimal.
_LONGEST_IN_A_PICTURE = 20
_LONGEST_IN_A_TABLE = 160
Value = Number | Algebraic | str  # A verdict has a formula for a function.


def in_a_picture(value: Value) -> str:
    return _written(value, 3, _LONGEST_IN_A_PICTURE)


def in_a_table(value: Value) -> str:
    return _written(value, 9, _LONGEST_IN_A_TABLE)


def weight_of(probability: Number) -> float:
    """From 0 to 1, even if the claim is false. It is not for a function."""
    return float(min(Fraction(1), max(Fraction(0), _rational_near(public(probability)))))


def _written(value: Value, digits: int, longest: int) -> str:
    """The exact form, with a decimal beside it if it is hard to size up, or in its place if it is too long."""
    if isinstance(value, Function | Formula | str):
        return shown(value)
    number = public(value)
    if isinstance(number, Algebraic):
        exact = number.formula().replace("theta", "θ").replace("sqrt", "√")
    elif isinstance(number, Fraction | int):
        exact = shown(number)
        if len(exact) <= _LONGEST_PLAIN or (number.denominator == 1 and len(exact) <= longest):
            return exact
    else:
        exact = ""  # an interval
    near, context = _rational_near(number), Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    decimal = f"{context.divide(near.numerator, near.denominator):g}"
    return f"{exact} ≈ {decimal}" if 0 < len(exact) <= longest else f"≈{decimal}"


def _rational_near(number: Number | Algebraic) -> Fraction:
    """Of an interval, the centre."""
    if not isinstance(number, Algebraic):
        return centre_of(number)
    scale = 10**20
    while abs(near := number.approximation(scale)) * scale < 10**12:  # too few digits so far
        scale *= scale
    return near
