"""Sizes past which the checker refuses to start on a piece of work."""

from dataclasses import dataclass
from fractions import Fraction

from .text import short
from .verdict import Malformed


@dataclass(frozen=True)
class Limits:
    """The defaults are well above real use; docs/certificates.md says what each one counts."""

    file_bytes: int = 2_000_000_000
    digits: int = 250_000

    def require(self, name: str, needed: int, what: str) -> None:
        allowed = getattr(self, name)
        if needed > allowed:
            raise Malformed(
                "limit",
                f"{what} needs {short(needed)} {name.replace('_', ' ')}, past the limit of {short(allowed)};"
                f" raise it with --limit {name}=N",
                limit=name,
            )


def digits_of_power(base: Fraction | int, exponent: int) -> int:
    """About how many digits the denominator of base ** exponent has, without computing it."""
    return exponent * (base.denominator - 1).bit_length() * 3 // 10
