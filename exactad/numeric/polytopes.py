"""All extreme equilibria of a two-player game, from the vertices of its two best-reply polytopes.

A polytope is {z ≥ 0: Mz ≤ 1}. Variables are numbered with the coordinates first, and then the slacks of the rows.
"""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..errors import Undecided

Strategy = tuple[Fraction, ...]
Variables = int  # a set of them, with a bit for each


@dataclass(frozen=True)
class Polytope:
    cobases: list[Variables]  # those outside each lexicographically feasible basis
    vertices: dict[
        Variables, dict[int, int]
    ]  # by the variables that are 0 there: its coordinates, up to a factor

    def bases(self, variables: int) -> list[list[int]]:
        """Each as the list of its variables."""
        return [[v for v in range(variables) if not cobasis >> v & 1] for cobasis in self.cobases]


def positive_integers(table: NDArray[Any]) -> list[list[int]]:
    """The same preferences, with 1 as the least payoff."""
    least, scale = table.min(), lcm(*(int(x.q) for x in table.flat))
    return [[int((x - least) * scale) + 1 for x in row] for row in table.tolist()]


class _Dictionary(NamedTuple):
    """The basic variables in terms of the others, in integers over one divisor. The last column has their values."""

    rows: list[list[int]]
    basic: list[int]  # the variable of each row
    free: list[int]  # the variable of each column
    divisor: int


def explore(matrix: list[list[int]], deadline: float) -> Polytope:
    """Depth first. A basis waits as its neighbour and a pivot, so only the dictionaries on the path are kept."""
    size, height = len(matrix[0]), len(matrix)
    origin = _Dictionary(
        [[*row, 1] for row in matrix], list(range(size, size + height)), list(range(size)), 1
    )
    coordinates = (1 << size) - 1
    seen = {coordinates: None}  # a set that keeps its order
    vertices: dict[Variables, dict[int, int]] = {}
    waiting: list[tuple[Variables, _Dictionary, int, int]] = []

    def visit(cobasis: Variables, dictionary: _Dictionary, way_back: int | None) -> None:
        rows, basic, free, _ = dictionary
        zeros = cobasis | sum(1 << variable for variable, row in zip(basic, rows, strict=True) if not row[-1])
        if zeros not in vertices:
            vertices[zeros] = {
                variable: row[-1] for variable, row in zip(basic, rows, strict=True) if variable < size
            }
        for column, entering in enumerate(free):
            if column == way_back:
                continue
            row = _leaving_row(dictionary, column, size)
            neighbour = cobasis - (1 << entering) + (1 << basic[row])
            if neighbour not in seen:
                seen[neighbour] = None
                waiting.append((neighbour, dictionary, row, column))

    visit(coordinates, origin, way_back=None)
    while waiting:
        if len(seen) % 64 == 0 and time.monotonic() > deadline:
            raise Undecided(f"the time ran out after {len(seen):,} bases; raise --time-limit")
        cobasis, before, row, column = waiting.pop()
        visit(cobasis, _pivoted(before, row, column), way_back=column)
    return Polytope(list(seen), vertices)


def _pivoted(dictionary: _Dictionary, r: int, c: int) -> _Dictionary:
    """Bareiss: every entry is a minor of the matrix, so the division is exact."""
    rows, basic, free, divisor = dictionary
    pivot_row, pivot = rows[r], rows[r][c]
    new_rows = []
    for row in rows:
        if row is pivot_row:
            new = row.copy()
            new[c] = divisor
        else:
            factor = row[c]
            new = [(pivot * a - factor * b) // divisor for a, b in zip(row, pivot_row)]  # noqa: B905
            new[c] = -factor
        new_rows.append(new)
    basic, free = basic.copy(), free.copy()
    basic[r], free[c] = free[c], basic[r]
    return _Dictionary(new_rows, basic, free, pivot)


def _leaving_row(dictionary: _Dictionary, column: int, size: int) -> int:
    """The least ratio. A tie goes by the slacks' columns in turn, as if row k had ε^(k+1) more room."""
    rows, basic, free, _ = dictionary
    tied: list[int] = []
    numerator, denominator = 1, 0  # of the least ratio so far
    for number, row in enumerate(rows):
        entry = row[column]
        if entry > 0:
            difference = row[-1] * denominator - numerator * entry
            if difference < 0:
                tied = [number]
                numerator, denominator = row[-1], entry
            elif difference == 0:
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


def equilibria(first: Polytope, second: Polytope, m: int, n: int) -> Iterator[tuple[Strategy, Strategy]]:
    """The pairs in which each strategy is unplayed or a best reply. `first` has the m rows as its coordinates."""
    others = [(zeros, y) for zeros, y in second.vertices.items() if any(y.values())]
    # A set of those has a bit for each. There is one for each variable: those at which it is 0.
    zero_at = [_as_bits([zeros >> variable & 1 for zeros, _ in others]) for variable in range(n + m)]
    for zeros, x in first.vertices.items():
        if not any(x.values()):  # The origin is no strategy.
            continue
        partners = (1 << len(others)) - 1
        for variable in range(m + n):
            if partners and not zeros >> variable & 1:
                # A coordinate of one polytope is a slack of the other, and one of the two must be 0.
                partners &= zero_at[(variable + n) % (m + n)]
        while partners:
            place = partners.bit_length() - 1
            partners -= 1 << place
            _, y = others[place]
            yield _mixed(x, m), _mixed(y, n)


def _as_bits(bits: list[int]) -> int:
    """The lowest first. Through a string it takes linear time."""
    return int("0" + "".join("1" if bit else "0" for bit in reversed(bits)), 2)


def _mixed(point: dict[int, int], size: int) -> Strategy:
    whole = sum(point.values())
    return tuple(Fraction(point.get(s, 0), whole) for s in range(size))
