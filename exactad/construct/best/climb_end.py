"""From the end of a climb to an equilibrium, to any number of digits."""

import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from math import prod
from typing import Any

import numpy as np
from flint import fmpq

from ...algebra.rationals import rounded
from ...game.profile import Group, MixedProfile
from ...graphs.graph import Graph
from ...search.highs import by_highs
from .climbing import Floats, hit_probabilities
from .forest import shares

_ZERO = 1e-9  # A float below this stands for 0.
_LATE_SECONDS = 1.0  # A climb that ended at the deadline gets this long to find its attackers.
Play = tuple[int, int]  # a defender and the number of an edge


class NoEquilibrium(Exception):
    """No attackers make these defenders an equilibrium, time ran out, or the digits could not be refined."""


@dataclass(frozen=True)
class Attack:
    """Attackers in floats, and the edges that then pay a defender the most."""

    vertices: list[int]
    probabilities: Floats
    utilities: Floats
    best_replies: list[Play]


class ClimbEnd:
    def __init__(self, graph: Graph, strategies: Floats, deadline: float) -> None:
        self._deadline = deadline
        self.graph, self._strategies, self.delta = graph, strategies, len(strategies)
        self.plays: list[Play] = [(d, e) for d, e in np.argwhere(strategies > _ZERO).tolist()]
        hits = hit_probabilities(graph, strategies)
        self.estimate = float(hits.min())
        self.least_hit: list[int] = np.flatnonzero(hits < self.estimate + _ZERO).tolist()

    @property
    def is_square(self) -> bool:
        return len(self.plays) + 1 == self.delta + len(self.least_hit)

    @property
    def is_regular(self) -> bool:
        """Whether it has as many equations as unknowns and no tie, as an enclosure needs."""
        return (
            self.is_square
            and self._attack.vertices == self.least_hit
            and self._attack.best_replies == self.plays
        )

    def refined(self, alpha: int, bits: int) -> tuple[MixedProfile, fmpq]:
        """The profile and its MinHit, each number to this many bits."""
        attack = self._attack
        *played, min_hit = self._refined_defence(bits)
        share_of = self._shares(played)
        column = {v: j for j, v in enumerate(attack.vertices)}
        rows = [
            {column[v]: share_of(d, v) for v in self.graph.edges[e] if v in column}
            | {len(column) + d: fmpq(-1)}
            for d, e in attack.best_replies
        ]
        matrix = np.zeros((len(rows) + 1, len(column) + self.delta))
        matrix[-1, : len(column)] = 1
        for i, row in enumerate(rows):
            matrix[i, list(row)] = list(map(float, row.values()))

        def residuals(x: list[fmpq]) -> list[Any]:
            return [*(sum(c * x[j] for j, c in row.items()) for row in rows), sum(x[: len(column)]) - 1]

        attacking = _newton(residuals, matrix, [*attack.probabilities, *attack.utilities], bits)
        defenders = [Group[Any](1, {}) for _ in range(self.delta)]
        for (d, e), p in zip(self.plays, played, strict=True):
            defenders[d].strategy[self.graph.edges[e]] = p
        attackers = Group(alpha, dict(zip(attack.vertices, attacking, strict=False)))
        return MixedProfile(self.graph, [attackers], defenders), min_hit

    def _hits(self, played: list[Any]) -> defaultdict[int, dict[int, Any]]:
        """For each vertex, the probability of each defender who may hit it."""
        hits: defaultdict[int, dict[int, Any]] = defaultdict(dict)
        for (d, e), p in zip(self.plays, played, strict=True):
            for v in self.graph.edges[e]:
                hits[v][d] = hits[v].get(d, 0) + p
        return hits

    def _shares(self, played: list[Any]) -> Callable[[int, int], Any]:
        """Prop of a defender on a vertex."""
        table = {
            v: dict(zip([-1, *crowd], shares([(p, 1) for p in crowd.values()]), strict=True))
            for v, crowd in self._hits(played).items()
        }
        return lambda d, v: table[v].get(d, table[v][-1])

    @cached_property
    def _played(self) -> list[float]:
        return [float(self._strategies[play]) for play in self.plays]

    @cached_property
    def _attack(self) -> Attack:
        """One linear program: each edge pays each defender at most her utility, and those that she plays pay that."""
        from scipy import sparse
        from scipy.optimize import linprog

        share_of, meets, size = (
            self._shares(self._played),
            self.graph.incidence()[self.least_hit].T,
            self.graph.size,
        )
        paid = sparse.vstack(
            [meets @ sparse.diags([share_of(d, v) for v in self.least_hit]) for d in range(self.delta)]
        )
        gains = sparse.hstack([paid, -sparse.kron(sparse.eye(self.delta), np.ones((size, 1)))]).tocsr()
        count = len(self.least_hit)
        equations = sparse.vstack(
            [gains[[d * size + e for d, e in self.plays]], [[1] * count + [0] * self.delta]]
        )
        # The attackers sum to their number of vertices, so that the solver's tolerance means the same at any size.
        program = partial(
            linprog,
            np.zeros(count + self.delta),
            gains,
            np.zeros(gains.shape[0]),
            equations,
            [0] * len(self.plays) + [count],
            method="highs-ds",
        )
        try:
            result = by_highs(program, {}, max(self._deadline, time.monotonic() + _LATE_SECONDS))
        except TimeoutError:
            raise NoEquilibrium from None
        if not result.success:
            raise NoEquilibrium
        attacked = np.flatnonzero(result.x[:count] > _ZERO)
        tied = np.flatnonzero(gains @ result.x > -_ZERO).tolist()
        return Attack(
            [self.least_hit[j] for j in attacked],
            result.x[attacked] / count,
            result.x[count:] / count,
            sorted({*self.plays, *(divmod(row, size) for row in tied)}),
        )

    def _refined_defence(self, bits: int) -> list[fmpq]:
        """The probabilities and then MinHit. Each strategy sums to 1, and the least hit vertices all have MinHit."""
        hits, row_of = self._hits(self._played), {v: self.delta + i for i, v in enumerate(self.least_hit)}
        jacobian = np.zeros((self.delta + len(row_of), len(self.plays) + 1))
        jacobian[self.delta :, -1] = -1
        for j, (d, e) in enumerate(self.plays):
            jacobian[d, j] = 1
            for v in row_of.keys() & self.graph.edges[e]:
                jacobian[row_of[v], j] = prod(1 - p for other, p in hits[v].items() if other != d)

        def residuals(x: list[fmpq]) -> list[Any]:
            sums, now = [fmpq(-1)] * self.delta, self._hits(x[:-1])
            for (d, _), p in zip(self.plays, x, strict=False):
                sums[d] += p
            return sums + [1 - prod(1 - p for p in now[v].values()) - x[-1] for v in self.least_hit]

        return _newton(residuals, jacobian, [*self._played, self.estimate], bits)


def _newton(
    residuals: Callable[[list[fmpq]], list[Any]], jacobian: Floats, start: list[float], bits: int
) -> list[fmpq]:
    """Exact residuals and one inverse in floats, so that each step gains about as many digits as that has."""
    inverse, point = np.linalg.pinv(jacobian), [fmpq(*float(x).as_integer_ratio()) for x in start]
    previous = fmpq(1)
    while (size := max(map(abs, errors := residuals(point)))) > fmpq(2) ** -bits:
        if size > previous / 256:
            raise NoEquilibrium
        moves = inverse @ np.array([float(rounded(error / size, 60)) for error in errors])
        point = [
            rounded(x - fmpq(*m.as_integer_ratio()) * size, bits + 32)
            for x, m in zip(point, moves, strict=True)
        ]
        previous = size
    return point
