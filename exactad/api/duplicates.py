"""Which profiles repeat an earlier one."""

from bisect import bisect_left, insort
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..formats.numbers import fraction
from ..game.gaps import NOISE
from .grades import Grade


class _Known(NamedTuple):
    mean: Fraction
    number: int
    grade: Grade


class Duplicates:
    """Two profiles are the same if they differ by no more than their errors. Two exact ones must be equal."""

    def __init__(self) -> None:
        self._count = 0
        self._largest_error = Fraction(0)
        self._known: list[_Known] = []  # in the order of their means, so that few need comparing

    def marked(self, grade: Grade) -> Grade:
        """The next grade, with `duplicate_of` set if it repeats an earlier one."""
        self._count += 1
        if not grade.point:
            return grade
        error, mean = _error(grade), _weighted_mean(grade.point)
        same = [
            known.number
            for known in self._near(mean, error)
            if grade.distance_to([known.grade.point]) <= error + _error(known.grade)
        ]
        if same:
            return replace(grade, duplicate_of=min(same))
        insort(self._known, _Known(mean, self._count, grade))
        self._largest_error = max(self._largest_error, error)
        return grade

    def _near(self, mean: Fraction, error: Fraction) -> list[_Known]:
        """Two means differ by no more than their profiles do, but for their own rounding."""
        reach = error + self._largest_error + Fraction(1, 10**11)
        first = bisect_left(self._known, mean - reach, key=lambda known: known.mean)
        end = bisect_left(self._known, mean + reach, key=lambda known: known.mean)
        return self._known[first:end]


def _weighted_mean(point: Sequence[Fraction]) -> Fraction:
    """To 12 decimals. The weights are irregular, since all profiles have the same plain mean."""
    weights = [pow(7, k, 1009) for k in range(len(point))]
    # Exact terms would have the product of all the denominators.
    terms = (
        weight * (p.numerator * 10**15 // p.denominator) for weight, p in zip(weights, point, strict=True)
    )
    return round(Fraction(sum(terms), sum(weights) * 10**15), 12)


def _error(grade: Grade) -> Fraction:
    if grade.status == "exact":
        return Fraction(0)
    # A tolerance on the regret says nothing about the probabilities.
    return grade.tolerance if grade.judged_by == "rounding" and grade.tolerance else fraction(NOISE)
