"""The vertices of the polytope {z ≥ 0: Mz ≤ 1}, from a list of bases that no pivot leaves.

With ε, ε², … added to the right-hand sides, each vertex of the polytope has one basis, and pivots connect them all.
As ε goes to 0, they tend to every vertex of the polytope itself.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..findings import about_enumerations
from ..judgement import Invalid
from ..limits import Budget


class Dictionary(NamedTuple):
    """For each row: divisor·basic[i] + Σ columns[j][i]·nonbasic[j] = values[i], all in integers."""

    basic: list[int]
    nonbasic: list[int]
    columns: list[list[int]]
    values: list[int]
    divisor: int

    def leaving(self, j: int, first_slack: int) -> int:
        """The row that first reaches 0 as the j-th nonbasic variable grows. The polytope is bounded, so one does."""
        column, tied = self.columns[j], list[int]()
        value, step = 1, 0
        for i, (entry, own) in enumerate(zip(column, self.values, strict=True)):
            if entry > 0 and (order := own * step - value * entry) <= 0:
                tied, value, step = [i] if order else [*tied, i], own, entry
        if len(tied) == 1:
            return tied[0]
        return min(tied, key=lambda i: [Fraction(x, column[i]) for x in self._epsilons(i, first_slack)])

    def _epsilons(self, i: int, first_slack: int) -> Iterator[int]:
        """The coefficients of ε, ε², … in values[i]."""
        row = {variable: column[i] for variable, column in zip(self.nonbasic, self.columns, strict=True)}
        row[self.basic[i]] = self.divisor
        return (row.get(first_slack + k, 0) for k in range(len(self.basic)))

    def pivoted(self, i: int, j: int) -> "Dictionary":
        """The entries are minors of M, so the division is exact."""
        entering, pivot, divisor = self.columns[j], self.columns[j][i], self.divisor
        lines = []
        for line in (*self.columns, self.values):
            factor = line[i]
            lines.append([(a * pivot - b * factor) // divisor for a, b in zip(line, entering, strict=True)])
            lines[-1][i] = factor
        lines[j] = [-b for b in entering]
        lines[j][i] = divisor
        basic, nonbasic = self.basic.copy(), self.nonbasic.copy()
        basic[i], nonbasic[j] = nonbasic[j], basic[i]
        return Dictionary(basic, nonbasic, lines[:-1], lines[-1], pivot)


def vertices(
    matrix: list[list[int]], listed: set[int], player: int, budget: Budget
) -> dict[int, dict[int, int]]:
    """Each vertex but 0, by the bits of the variables that are positive there: their values, up to a factor."""
    height, size = len(matrix), len(matrix[0])
    slacks = list(range(size, size + height))
    origin = Dictionary(
        slacks, list(range(size)), [list(column) for column in zip(*matrix, strict=True)], [1] * height, 1
    )
    found: dict[int, dict[int, int]] = {}
    reached = {start := sum(1 << slack for slack in slacks)}
    waiting: list[tuple[int, Dictionary, tuple[int, int] | None]] = [(start, origin, None)]
    while waiting:
        basis, dictionary, step = waiting.pop()
        if basis not in listed:
            raise Invalid(
                about_enumerations.bases_missing(
                    number=player, basis=tuple(v for v in range(size + height) if basis >> v & 1)
                )
            )
        dictionary = dictionary.pivoted(*step) if step else dictionary
        length = dictionary.divisor.bit_length()
        budget.spend_on_products(height * size, 2 * length, 2 * length)
        positive = {v: value for v, value in zip(dictionary.basic, dictionary.values, strict=True) if value}
        if min(positive) < size:
            found[sum(1 << v for v in positive)] = positive
        for j, entering in enumerate(dictionary.nonbasic):
            i = dictionary.leaving(j, size)
            if (neighbour := basis + (1 << entering) - (1 << dictionary.basic[i])) not in reached:
                reached.add(neighbour)
                waiting.append((neighbour, dictionary, (i, j)))
    if len(listed) > len(reached):
        raise Invalid(about_enumerations.bases_extra(number=player, extra=len(listed) - len(reached)))
    return found
