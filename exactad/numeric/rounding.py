"""How far each probability may be from what the solver meant, going by the digits typed."""

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq

from ..formats.numbers import decimals_typed

NOISE = fmpq(1, 10**5)  # A solver may be off by this much, however many digits it prints.
LEAST_DECIMALS = 3  # Shorter numbers, such as 0.25, are more likely meant as they stand.


@dataclass(frozen=True)
class Rounding:
    decimals: int
    trusted: bool  # whether the numbers are taken to be rounded at that many decimals

    @classmethod
    def of(cls, typed: Iterable[tuple[object, fmpq]]) -> "Rounding":
        """From each entry as it was typed, with its value."""
        entries = [(decimals_typed(text), p) for text, p in typed if 0 < p < 1]
        # With a fixed number of significant digits, the largest entries have the fewest decimals.
        decade, largest = fmpq(1, 10), max((p for _, p in entries), default=1)
        while decade > largest and decade > NOISE:
            decade /= 10
        decimals = max((count for count, p in entries if p >= decade), default=0)
        if decimals < LEAST_DECIMALS:
            decimals = max((count for count, _ in entries), default=0)
        return cls(decimals, decimals >= LEAST_DECIMALS)

    @property
    def unit(self) -> fmpq:
        """Of the last decimal. A whole one is allowed, since papers also cut off, or adjust to a sum of 1."""
        return fmpq(1, 10 ** (min(self.decimals, 6) if self.trusted else 6))

    @property
    def error(self) -> fmpq:
        return max(self.unit, NOISE)

    def error_of_sum(self, strategy: list[fmpq]) -> fmpq:
        """Some of the zeros may hide half a unit each."""
        played = sum(p != 0 for p in strategy)
        return max(NOISE, self.unit * (played + fmpq(min(played, len(strategy) - played), 2)))
