"""What one cell of a table holds: a number as people type it, a pair of payoffs, a failed number or a name."""

import re
import unicodedata

from .numbers import NUMBER

_PLAIN = r"[-+−]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++|/\d++)?"
_PERCENTAGE = re.compile(r"([-+−]?(?:\d++[.,]?\d*+|\.\d++))\s?%")
# Cells are split only after `protect_pairs`, which puts a colon between the two.
_PAIR = re.compile(rf"({_PLAIN}) *, *({_PLAIN})|\(({_PLAIN}):({_PLAIN})\)")
_BRACKETED_PAIR = re.compile(rf"[(\[] *({_PLAIN}) *[,;] *({_PLAIN}) *[)\]]")
_FAILED_NUMBER = re.compile(
    r"(?i)[-+]?(nan\d*(\(.*\))?|inf(inity)?\d*)|n/?a|none|null|nil|nothing|missing|undefined|true|false"
    r"|#[a-z/0#¡]+[!?]?|\d\.#\w+|.*\bsqrt\(.*|\w\w[\w.]*\(['\"]?\d.*"
)


def is_number(cell: str) -> bool:
    """Also true with a decimal comma, which a spreadsheet writes in many countries."""
    return NUMBER.fullmatch(cell.replace(",", ".")) is not None


def with_a_point(cell: str) -> str:
    """0.5 for 0,5 and 25e-2 for 25%, which has as many digits as were typed. Any other cell stays as it is."""
    if percentage := _PERCENTAGE.fullmatch(cell):
        return percentage[1].replace(",", ".") + "e-2"
    return cell.replace(",", ".") if is_number(cell) else cell


def protect_pairs(text: str) -> str:
    """Writes (3, -1) as (3:-1), so that no delimiter can split it."""
    return _BRACKETED_PAIR.sub(r"(\1:\2)", text)


def pair_in(cell: str) -> tuple[str, str] | None:
    """The two payoffs of a cell such as 3,-1 or (3, -1)."""
    if "," not in cell and ":" not in cell and ";" not in cell:
        return None
    match = _PAIR.fullmatch(cell) or _PAIR.fullmatch(protect_pairs(cell))
    return (match[1] or match[3], match[2] or match[4]) if match else None


def is_value(cell: str) -> bool:
    """A number in any of these spellings, or a pair."""
    return is_number(cell) or _PERCENTAGE.fullmatch(cell) is not None or pair_in(cell) is not None


def is_failed_number(cell: str) -> bool:
    """Such as nan or #DIV/0!, or a number that we cannot read, such as sqrt(2)."""
    return _FAILED_NUMBER.fullmatch(cell) is not None


def is_name(cell: str) -> bool:
    """Whether it can head a row or a column of numbers."""
    is_like_a_number = re.fullmatch(r"[\W\d_]*", cell) is not None  # such as 1.2.3, or a dash
    return not is_like_a_number and not is_value(cell) and not is_failed_number(cell)


def folded(name: str) -> str:
    """The same for two names that differ only in case, or in how Unicode spells an accent."""
    return unicodedata.normalize("NFC", name).casefold()
