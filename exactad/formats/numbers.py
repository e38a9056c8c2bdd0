"""Rationals from text and from Python values, exactly, and back to Fraction."""

import numbers
import re
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction

from flint import fmpq, fmpz

from ..errors import InputError
from . import limits

MOST_PLAYERS = 10**100
NUMBER = re.compile(
    r"(?P<sign>[-+−]?)(?:(?P<top>\d+) */ *(?P<bottom>\d+)"
    r"|(?=\.?\d)(?P<whole>\d*)(?:\.(?P<decimals>\d*))?(?:[eE](?P<exponent>[-+]?\d+))?)",
    re.ASCII,
)
_SHORT_INTEGER = re.compile(r"-?[0-9]{1,18}")


def rational(value: object, where: str) -> fmpq:
    """A float stands for the shortest decimal that gives it back, which is what a program prints."""
    if isinstance(value, fmpq):
        return value
    if isinstance(value, str) and _SHORT_INTEGER.fullmatch(value):  # as most cells of a large table are
        return fmpq(int(value))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return fmpq(int(value.numerator), int(value.denominator))
    match = NUMBER.fullmatch(str(value).strip()) if isinstance(value, str | Decimal | numbers.Real) else None
    if not match:
        raise InputError(f"{where}: {str(value)[:40]!r} is not a finite number; write one like 3/4 or 0.75")
    limits.require("digits", max(map(len, match[0].split("/"))), f"{where}: {match[0][:40]}")
    exponent = _exponent(match)
    limits.require("exponent", abs(exponent), f"{where}: {match[0][:40]}")
    sign = 1 if match["sign"] in ("", "+") else -1
    if match["top"]:
        if fmpz(match["bottom"]) == 0:
            raise InputError(f"{where}: {match[0][:40]} has the denominator 0")
        return sign * fmpq(fmpz(match["top"]), fmpz(match["bottom"]))
    decimals = match["decimals"] or ""
    return sign * fmpz(match["whole"] + decimals) * fmpq(10) ** (exponent - len(decimals))


def _exponent(number: re.Match[str]) -> int:
    return int(fmpz((number["exponent"] or "0").lstrip("+")))


def fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def scientific(number: fmpq | Fraction, digits: int = 3) -> str:
    """A few significant digits, for messages. Unlike a float it has no least or greatest size."""
    with localcontext(Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)):
        return format((Decimal(int(number.numerator)) / int(number.denominator)).normalize() + 0, "g")


def player_count(value: object, what: str) -> int:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool):
        raise InputError(f"the number of {what} must be an integer, not {value!r}")
    if not 1 <= int(value) <= MOST_PLAYERS:
        raise InputError(f"the number of {what} must be at least 1 and at most 10^100")
    return int(value)


def decimals_typed(value: object) -> int:
    """3 for 0.250, "2.50e-1" or the float 0.125, and 0 for a fraction. The value is one that `rational` takes."""
    match = None if isinstance(value, fmpq | numbers.Rational) else NUMBER.fullmatch(str(value).strip())
    return max(0, len(match["decimals"] or "") - _exponent(match)) if match else 0
