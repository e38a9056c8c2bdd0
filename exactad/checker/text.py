"""Numbers and labels as text, exact or short, and safe on a terminal or in a pipe."""

import io
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

LONGEST_SHOWN = 72


def whole_number(text: str) -> int:
    """int() refuses more than 4,300 digits, and takes quadratic time; halving does neither."""
    if len(text) < 600:
        return int(text)
    half = len(text) // 2
    high, low = whole_number(text[:-half]), whole_number(text[-half:])
    scale: int = 10**half
    return high * scale + (-low if text.startswith("-") else low)


def exact(number: Fraction | int) -> str:
    """Every digit. Decimal does the conversion because str() refuses more than 4,300 digits."""
    top, bottom = (format(Decimal(part), "f") for part in (number.numerator, number.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"


def short(number: Fraction | int) -> str:
    """The exact number, with the middle of a very long numerator or denominator left out."""
    return "/".join(
        part if len(part) <= LONGEST_SHOWN else f"{part[:12]}…{part[-12:]} ({len(part.lstrip('-'))} digits)"
        for part in exact(number).split("/")
    )


def counted(count: int, one: str, many: str | None = None) -> str:
    """Such as "1 piece" or "2 pieces"."""
    return f"{short(count)} {one if count == 1 else many or one + 's'}"


def truncated(negative: bool, floor: Callable[[int], int], places: int, most: int) -> str:
    """`floor(n)` is that of n times the number's size. A number too small for `places` gets an exponent instead."""
    sign = "-" if negative else ""
    whole, rest = divmod(floor(10**places), 10**places)
    if whole or rest or not (tiny := floor(10**most)):
        return f"{sign}{short(whole)}.{rest:0{places}}…"
    digits = exact(tiny)
    return f"{sign}{digits[0]}.{digits[1:places]}…e{len(digits) - 1 - most}"


def printable(text: str) -> str:
    """Text from a file, with escapes in place of line breaks and terminal controls."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def quoted(text: str) -> str:
    cut = text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + "…"
    return f'"{printable(cut)}"'


def use_utf8_when_redirected() -> None:
    """A file or a pipe gets UTF-8, like every file of ours, whatever the locale and PYTHONIOENCODING say.

    A terminal keeps its own encoding, with escapes for the characters that it lacks.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def with_signs(inequality: str) -> str:
    """With ≤ in the place of <=, and so on."""
    return inequality.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠")
