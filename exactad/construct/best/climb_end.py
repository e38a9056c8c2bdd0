"""From the end of a climb to an equilibrium, to any number of digits."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from math import prod
from typing import Any

import numpy as np
from flint import fmpq

from ...algebra.newton import Point, Residuals, refine
from ...algebra.rationals import of_float
from ...game.profile import Group, MixedProfile
from ...game.shares import expected_shares
from ...game.utilities import total
from ...graphs.graph import Edge, Graph
from ...graphs.structure import Structure
from ...search.highs import by_highs
from .climbing import Floats, climb, hit_probabilities, starts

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
        self.graph = graph
        self.delta = len(strategies)
        self._strategies = strategies
        self._deadline = deadline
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
        attackers = Group(alpha, self._refined_attack(attack, played, bits))
        defenders = [Group[Edge](1, {}) for _ in range(self.delta)]
        for (d, e), p in zip(self.plays, played, strict=True):
            defenders[d].strategy[self.graph.edges[e]] = p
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
        of_outsiders, of_members = {}, {}
        for v, hitters in self._hits(played).items():
            shares = expected_shares([(p, 1) for p in hitters.values()])
            of_outsiders[v] = shares.outsider
            of_members[v] = dict(zip(hitters, shares.members, strict=True))
        return lambda d, v: of_members[v].get(d, of_outsiders[v])

    @cached_property
    def _played(self) -> list[float]:
        return [float(self._strategies[play]) for play in self.plays]

    @cached_property
    def _attack(self) -> Attack:
        """One linear program: each edge pays each defender at most her utility, and those that she plays pay that."""
        from scipy import sparse
        from scipy.optimize import linprog

        # The unknowns are the attackers on each least hit vertex, and then each defender's utility.
        count, edges = len(self.least_hit), self.graph.size
        share_of = self._shares(self._played)
        meets = self.graph.incidence()[self.least_hit].T
        paid = sparse.vstack(
            [meets @ sparse.diags([share_of(d, v) for v in self.least_hit]) for d in range(self.delta)]
        )
        utilities = sparse.kron(sparse.eye(self.delta), np.ones((edges, 1)))
        gains = sparse.hstack([paid, -utilities]).tocsr()  # a row for each defender and edge
        gains_of_plays = gains[[d * edges + e for d, e in self.plays]]
        sum_of_attackers = [[1] * count + [0] * self.delta]
        # The attackers sum to their number of vertices, so that the solver's tolerance means the same at any size.
        program = partial(
            linprog,
            c=np.zeros(count + self.delta),
            A_ub=gains,
            b_ub=np.zeros(gains.shape[0]),
            A_eq=sparse.vstack([gains_of_plays, sum_of_attackers]),
            b_eq=[0] * len(self.plays) + [count],
            method="highs-ds",
        )
        try:
            result = by_highs(program, {}, max(self._deadline, time.monotonic() + _LATE_SECONDS))
        except TimeoutError:
            raise NoEquilibrium from None
        if not result.success:
            raise NoEquilibrium
        attacked = np.flatnonzero(result.x[:count] > _ZERO)
        tied = [divmod(row, edges) for row in np.flatnonzero(gains @ result.x > -_ZERO).tolist()]
        return Attack(
            vertices=[self.least_hit[j] for j in attacked],
            probabilities=result.x[attacked] / count,
            utilities=result.x[count:] / count,
            best_replies=sorted({*self.plays, *tied}),
        )

    def _refined_defence(self, bits: int) -> list[fmpq]:
        """The probabilities and then MinHit. Each strategy sums to 1, and the least hit vertices all have MinHit."""
        hits = self._hits(self._played)
        row_of = {v: self.delta + i for i, v in enumerate(self.least_hit)}
        jacobian = np.zeros((self.delta + len(row_of), len(self.plays) + 1))
        jacobian[self.delta :, -1] = -1
        for j, (d, e) in enumerate(self.plays):
            jacobian[d, j] = 1
            for v in row_of.keys() & self.graph.edges[e]:
                jacobian[row_of[v], j] = prod(1 - p for other, p in hits[v].items() if other != d)

        def residuals(point: Point) -> list[fmpq]:
            *played, min_hit = point
            sums = [fmpq(-1)] * self.delta
            for (d, _), p in zip(self.plays, played, strict=True):
                sums[d] += p
            hits = self._hits(played)
            return sums + [1 - prod(1 - p for p in hits[v].values()) - min_hit for v in self.least_hit]

        return _solution(residuals, jacobian, [*self._played, self.estimate], bits)

    def _refined_attack(self, attack: Attack, played: list[fmpq], bits: int) -> dict[int, fmpq]:
        """The attackers' strategy. It sums to 1, and makes each best reply pay its defender her utility."""
        # The equations are linear. Their unknowns are the probabilities, and then the utilities.
        count = len(attack.vertices)
        column_of = {v: j for j, v in enumerate(attack.vertices)}
        share_of = self._shares(played)
        gains = []  # each as its coefficients, by column
        for d, e in attack.best_replies:
            gain = {column_of[v]: share_of(d, v) for v in self.graph.edges[e] if v in column_of}
            gain[count + d] = fmpq(-1)
            gains.append(gain)
        jacobian = np.zeros((len(gains) + 1, count + self.delta))
        for row, gain in enumerate(gains):
            for column, coefficient in gain.items():
                jacobian[row, column] = float(coefficient)
        jacobian[-1, :count] = 1

        def residuals(point: Point) -> list[fmpq]:
            gained = [total(coefficient * point[j] for j, coefficient in gain.items()) for gain in gains]
            return [*gained, total(point[:count]) - 1]

        solution = _solution(residuals, jacobian, [*attack.probabilities, *attack.utilities], bits)
        return dict(zip(attack.vertices, solution[:count], strict=True))


def climb_ends(
    structure: Structure, delta: int, count: int, deadline: float, seed: int = 0
) -> Iterator[ClimbEnd]:
    """Of `count` climbs, those that end in time."""
    graph = structure.graph
    for start in islice(starts(graph, structure.light_pieces, delta, seed), count):
        strategies = climb(graph, start, deadline)
        if strategies is not None:
            yield ClimbEnd(graph, strategies, deadline)


def _solution(residuals: Residuals, jacobian: Floats, start: list[float], bits: int) -> Point:
    point = [of_float(x) for x in start]
    solution = refine(residuals, point, range(len(point)), np.linalg.pinv(jacobian), bits)
    if solution is None:
        raise NoEquilibrium
    return solution
