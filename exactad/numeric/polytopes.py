"""All extreme equilibria of a two-player game, from the vertices of its two best-reply polytopes.

A polytope is {z ≥ 0: Mz ≤ 1}. Variables are numbered with the coordinates first, and then the slacks of the rows.
"""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

from numpy.typing import NDArray

from ..errors import Undecided

Point = tuple[Fraction, ...]


@dataclass(frozen=True)
class Polytope:
    cobases: list[int]  # for each lexicographically feasible basis, a bit for each variable outside it
    vertices: dict[int, dict[int, int]]  # by the variables that are 0 there: its coordinates, up to a factor

    def bases(self, variables: int) -> list[list[int]]:
        """Each as the list of its variables."""
        return [[v for v in range(variables) if not cobasis >> v & 1] for cobasis in self.cobases]


def positive_integers(table: NDArray[Any]) -> list[list[int]]:
    """The same preferences, with 1 as the least payoff."""
    least, scale = table.min(), lcm(*(int(x.q) for x in table.flat))
    return [[int((x - least) * scale) + 1 for x in row] for row in table.tolist()]


def explore(matrix: list[list[int]], deadline: float) -> Polytope:
    """Depth first, with one dictionary of integers for each basis on the path. Its last column holds the values."""
    size, height = len(matrix[0]), len(matrix)
    start = (1 << size) - 1
    seen, vertices = {start: None}, dict[int, dict[int, int]]()
    waiting = [
        ([[*row, 1] for row in matrix], list(range(size, size + height)), list(range(size)), 1, start, -1, -1)
    ]
    while waiting:
        if len(seen) % 64 == 0 and time.monotonic() > deadline:
            raise Undecided(f"the time ran out after {len(seen):,} bases; raise --time-limit")
        rows, basic, free, divisor, cobasis, r, c = waiting.pop()
        if r >= 0:
            rows, divisor = _pivoted(rows, r, c, divisor), rows[r][c]
            basic, free = basic.copy(), free.copy()
            basic[r], free[c] = free[c], basic[r]
        zeros = cobasis | sum(1 << variable for variable, row in zip(basic, rows, strict=True) if not row[-1])
        if zeros not in vertices:
            vertices[zeros] = {
                variable: row[-1] for variable, row in zip(basic, rows, strict=True) if variable < size
            }
        for column, entering in enumerate(free):
            if column != c:
                row = _leaving_row(rows, column, basic, free, size)
                if (neighbour := cobasis ^ 1 << entering ^ 1 << basic[row]) not in seen:
                    seen[neighbour] = None
                    waiting.append((rows, basic, free, divisor, neighbour, row, column))
    return Polytope(list(seen), vertices)


def _pivoted(rows: list[list[int]], r: int, c: int, divisor: int) -> list[list[int]]:
    """Bareiss: every entry is a minor of the matrix, so the division is exact."""
    top, pivot, result = rows[r], rows[r][c], []
    for row in rows:
        factor = row[c]
        new = top.copy() if row is top else [(pivot * a - factor * b) // divisor for a, b in zip(row, top)]  # noqa: B905
        new[c] = divisor if row is top else -factor
        result.append(new)
    return result


def _leaving_row(rows: list[list[int]], column: int, basic: list[int], free: list[int], size: int) -> int:
    """The least ratio. A tie goes by the slacks' columns in turn, as if row k had ε^(k+1) more room."""
    tied, top, bottom = list[int](), 1, 0
    for number, row in enumerate(rows):
        if (entry := row[column]) > 0:
            if (difference := row[-1] * bottom - top * entry) < 0:
                tied, top, bottom = [number], row[-1], entry
            elif not difference:
                tied.append(number)
    slack = size
    while len(tied) > 1:
        if slack in free:
            ratios = [Fraction(rows[number][free.index(slack)], rows[number][column]) for number in tied]
            tied = [number for number, ratio in zip(tied, ratios, strict=True) if ratio == min(ratios)]
        else:
            tied = [number for number in tied if basic[number] != slack]
        slack += 1
    return tied[0]


def equilibria(first: Polytope, second: Polytope, m: int, n: int) -> Iterator[tuple[Point, Point]]:
    """The pairs in which each strategy is unplayed or a best reply. `first` has the m rows as its coordinates."""
    others = [(zeros, point) for zeros, point in second.vertices.items() if any(point.values())]
    having = [
        int("0" + "".join("01"[zeros >> variable & 1] for zeros, _ in reversed(others)), 2)
        for variable in range(n + m)
    ]
    for zeros, x in first.vertices.items():
        partners = (1 << len(others)) - 1 if any(x.values()) else 0
        for variable in range(m + n):
            if partners and not zeros >> variable & 1:
                partners &= having[(variable + n) % (m + n)]
        while partners:
            place = partners.bit_length() - 1
            partners ^= 1 << place
            yield _mixed(x, m), _mixed(others[place][1], n)


def _mixed(point: dict[int, int], size: int) -> Point:
    whole = sum(point.values())
    return tuple(Fraction(point.get(s, 0), whole) for s in range(size))
