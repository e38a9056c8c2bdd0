"""Sizes past which the checker refuses to start on a piece of work, and what else a judge is told."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from .judgement import Malformed
from .numbers.number import Number, bits
from .text import short


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The defaults are well above real use; docs/certificates.md says what each one counts."""

    file_bytes: int = 2_000_000_000
    digits: int = 250_000
    exponent: int = 10_000
    steps: int = 30_000_000
    degree: int = 40
    variables: int = 13
    nodes: int = 2_000_000
    parameters: int = 24
    terms: int = 5_000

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
    """Counts the steps of one piece of work against the limit. Without `limits` nothing is counted."""

    def __init__(self, limits: Limits | None, what: str) -> None:
        self.limits, self.what, self.spent = limits, what, 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.limits and self.spent > self.limits.steps:
            self.limits.require("steps", self.spent, self.what)

    def spend_on_products(self, count: int, bits: int, other_bits: int) -> None:
        """Of integers of these lengths."""
        self.spend(count * (1 + (bits + other_bits) // 4000 + bits * other_bits // 300_000))

    def require(self, name: str, needed: int, what: str) -> None:
        """For another limit, on something that the work has made."""
        if self.limits:
            self.limits.require(name, needed, what)

    def spend_on_fractions(self, count: int, bits: int) -> None:
        self.spend(count * steps_of_a_fraction(bits))

    def paid(self, number: Number) -> Number:
        """The number, once a long rational is charged for. Other numbers pay as they are computed."""
        if isinstance(number, Fraction):
            self.spend_on_long_fractions(1, bits(number))
        return number

    def spend_on_long_fractions(self, count: int, bits: int) -> None:
        """Short ones are free, for work in which they cost about as much as reading them did."""
        self.spend(count * (bits // 1000 + bits * bits // 300_000))


def steps_of_a_fraction(bits: int) -> int:
    """For a sum or a product. Most of it goes to the greatest common divisor."""
    return 5 + bits // 100 + bits * bits // 300_000


def common_denominator(denominators: Iterable[int], limits: Limits, what: object) -> int:
    whole = 1
    for denominator in set(denominators):
        whole = lcm(whole, denominator)
        if (digits := digits_of(whole.bit_length())) > limits.digits:
            limits.require("digits", digits, f"the common denominator of {what}")
    return whole


def digits_of(bits: int) -> int:
    return bits * 3 // 10


class Settings(NamedTuple):
    limits: Limits
    plain: bool = False  # never take the fast path
