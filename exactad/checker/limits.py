"""Sizes past which the checker refuses to start on a piece of work."""

from dataclasses import dataclass
from fractions import Fraction

from .numbers.algebraic import Algebraic
from .text import short
from .verdict import Malformed


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The defaults are well above real use; docs/certificates.md says what each one counts."""

    file_bytes: int = 2_000_000_000
    digits: int = 250_000
    exponent: int = 10_000
    steps: int = 30_000_000
    degree: int = 40
    variables: int = 13

    def require(self, name: str, needed: int, what: object) -> None:
        allowed = getattr(self, name)
        if needed > allowed:
            raise Malformed(
                "limit",
                f"{what} is past the limit on {name}, with {short(needed)} against {short(allowed)};"
                f" raise it with --limit {name}=N",
                limit=name,
            )


class Budget:
    """Counts the steps of one search against the limit."""

    def __init__(self, limits: Limits, what: str) -> None:
        self.limits, self.what, self.spent = limits, what, 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.limits.steps:
            self.limits.require("steps", self.spent, self.what)


def digits_of_power(base: Fraction | Algebraic, exponent: int) -> int:
    """About how many digits the denominator of base ** exponent has, without computing it."""
    bits = base.bits() if isinstance(base, Algebraic) else (base.denominator - 1).bit_length()
    return exponent * bits * 3 // 10
