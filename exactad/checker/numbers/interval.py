"""Interval arithmetic over the rationals, with derivatives."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from ..limits import Budget
from .number import ONE, ZERO, Irrational, Number, bits


@dataclass(frozen=True, slots=True)
class Interval:
    """With `grid`, it and all that is computed from it have their products rounded outwards to multiples of 1/grid."""

    low: Fraction
    high: Fraction
    grid: int = 0

    def __add__(self, other: "Interval") -> "Interval":
        return Interval(self.low + other.low, self.high + other.high, self.grid or other.grid)

    def __mul__(self, other: "Interval") -> "Interval":
        corners = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        low, high = min(corners), max(corners)
        if grid := self.grid or other.grid:
            low, high = Fraction(floor(low * grid), grid), Fraction(ceil(high * grid), grid)
        return Interval(low, high, grid)


def point(number: Fraction | int) -> Interval:
    return Interval(ONE * number, ONE * number)


class OverBox(Irrational):
    """A function of the unknowns. All over their box, its value and each derivative lie in these intervals.

    Only the same object is equal to it, and ≥ holds only if the intervals show it.
    """

    def __init__(self, value: Interval, slopes: Mapping[int, Interval], budget: Budget) -> None:
        self.value, self.slopes, self.budget = value, slopes, budget
        budget.spend_on_fractions(8 + 8 * len(slopes), self.bits)

    @property
    def bits(self) -> int:
        return max(bits(self.value.low), bits(self.value.high))

    def __add__(self, other: Number | int) -> Number:
        that = over_box(other, self.budget)
        return OverBox(self.value + that.value, _sum(self.slopes, that.slopes), self.budget)

    def __mul__(self, other: Number | int) -> Number:
        that = over_box(other, self.budget)
        slopes = _sum(_times(self.slopes, that.value), _times(that.slopes, self.value))
        return OverBox(self.value * that.value, slopes, self.budget)

    def inverse(self) -> Number:
        if self.value.low <= ZERO <= self.value.high:
            raise ZeroDivisionError
        value = Interval(1 / self.value.high, 1 / self.value.low, self.value.grid)
        return OverBox(value, _times(self.slopes, point(-1) * value * value), self.budget)

    def is_nonnegative(self) -> bool:
        return self.value.low >= 0


def over_box(number: Number | int, budget: Budget) -> OverBox:
    if isinstance(number, OverBox):
        return number
    if not isinstance(number, Fraction | int):
        raise TypeError("a box has rational ends")
    return OverBox(point(number), {}, budget)


def _sum(first: Mapping[int, Interval], second: Mapping[int, Interval]) -> dict[int, Interval]:
    return {**first, **{j: first[j] + slope if j in first else slope for j, slope in second.items()}}


def _times(slopes: Mapping[int, Interval], factor: Interval) -> dict[int, Interval]:
    return {j: slope * factor for j, slope in slopes.items()}
