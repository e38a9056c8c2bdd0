"""How far each probability may be from what the solver meant, going by the digits typed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpq

from ..formats.numbers import decimals_typed
from ..game.gaps import NOISE

LEAST_DECIMALS = 3  # Shorter numbers, such as 0.25, are more likely meant as they stand.


@dataclass(frozen=True)
class Rounding:
    decimals: int
    trusted: bool  # whether the numbers are taken to be rounded at that many decimals

    @classmethod
    def of(cls, typed: Sequence[Sequence[object]], values: Sequence[Sequence[fmpq]]) -> "Rounding":
        """From each strategy as it was typed, and its values."""
        entries = _telling_entries(typed, values)
        # With a fixed number of significant digits, the largest entries have the fewest decimals.
        zeros = _leading_zeros(max((entry.value for entry in entries), default=fmpq(1)))
        large = fmpq(1, 10 ** (zeros + 1))
        decimals = max((entry.decimals for entry in entries if entry.value >= large), default=0)
        if decimals < LEAST_DECIMALS:  # They may have lost their last zeros, as in 1 and 0.000333.
            digits = max((entry.decimals - _leading_zeros(entry.value) for entry in entries), default=0)
            longest = max((entry.decimals for entry in entries), default=0)
            decimals = zeros + digits if digits >= LEAST_DECIMALS else longest
        return cls(decimals, decimals >= LEAST_DECIMALS)

    @property
    def unit(self) -> fmpq:
        """Of the last decimal. A whole one is allowed, since papers also cut off, or adjust to a sum of 1."""
        return fmpq(1, 10 ** (min(self.decimals, 6) if self.trusted else 6))

    @property
    def error(self) -> fmpq:
        return max(self.unit, NOISE)

    def error_of_sum(self, strategy: list[fmpq]) -> fmpq:
        """Each entry may have lost a unit. Of many zeros, most are meant."""
        played = sum(p != 0 for p in strategy)
        rounded_to_zero = min(len(strategy) - played, 5 + played // 2)
        return max(NOISE, self.unit * (played + rounded_to_zero))


class _Typed(NamedTuple):
    decimals: int
    value: fmpq


def _telling_entries(typed: Sequence[Sequence[object]], values: Sequence[Sequence[fmpq]]) -> list[_Typed]:
    """The positive probabilities. Those of pure strategies count only where there are no others."""
    of_mixed: list[_Typed] = []
    of_pure: list[_Typed] = []
    for texts, strategy in zip(typed, values, strict=True):
        played = [_Typed(decimals_typed(text), p) for text, p in zip(texts, strategy, strict=True) if p > 0]
        if len(played) == 1 and played[0].value == 1:
            of_pure += played
        else:
            of_mixed += played
    return of_mixed or of_pure


def _leading_zeros(p: fmpq) -> int:
    """After the point: 3 for 0.000333."""
    return len(str((p.q - 1) // p.p)) - 1 if p < 1 else 0
