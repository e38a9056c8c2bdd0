"""Which profiles repeat an earlier one."""

from bisect import bisect_left, insort
from dataclasses import replace
from fractions import Fraction

from ..formats.numbers import fraction
from ..numeric.rounding import NOISE
from .grades import Grade


class Duplicates:
    """Two profiles are the same if they differ by no more than their errors. Two exact ones must be equal."""

    def __init__(self) -> None:
        self.count, self.widest = 0, Fraction(0)
        # In the order of a weighted mean, so that few need comparing.
        self.known: list[tuple[Fraction, int, Grade]] = []

    def marked(self, grade: Grade) -> Grade:
        """The next grade, with `duplicate_of` set if it repeats an earlier one."""
        self.count += 1
        if not grade.point:
            return grade
        error, weights = _error(grade), [pow(7, k, 1009) for k in range(len(grade.point))]
        mean = sum((w * p for w, p in zip(weights, grade.point, strict=True)), Fraction(0)) / sum(weights)
        mean = Fraction(round(mean * 10**12), 10**12)
        gap = error + self.widest + Fraction(1, 10**11)
        near = self.known[bisect_left(self.known, (mean - gap,)) : bisect_left(self.known, (mean + gap,))]
        same = [
            number for _, number, other in near if grade.distance_to([other.point]) <= error + _error(other)
        ]
        if same:
            return replace(grade, duplicate_of=min(same))
        insort(self.known, (mean, self.count, grade))
        self.widest = max(self.widest, error)
        return grade


def _error(grade: Grade) -> Fraction:
    if grade.status == "exact":
        return Fraction(0)
    # A tolerance on the regret says nothing about the probabilities.
    return grade.tolerance if grade.judged_by == "rounding" and grade.tolerance else fraction(NOISE)
