"""Which strategies of AD(α, δ, G) stay worse than another, whatever small errors the probabilities have.

Payoffs are monotone in what happens at each vertex, so each has a least and a greatest value.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from flint import fmpq

from ..graphs.graph import Graph
from .gaps import Leeway, Strategies
from .profile import Mixed
from .shares import Hitters
from .utilities import ZERO, total


class _Presence(NamedTuple):
    """For each vertex, the least and the greatest probability that one player is on it."""

    least: list[fmpq]
    most: list[fmpq]


def beaten_on_a_graph(graph: Graph, alpha: int, profile: Mixed, leeway: Leeway) -> Strategies:
    vertices = range(graph.order)

    def presence(player: int, covered: Sequence[Sequence[int]]) -> _Presence:
        """`covered` has the vertices of each of her pure strategies."""
        here, down, up = (
            _at_vertices(numbers[player], covered, graph.order)
            for numbers in (profile, leeway.down, leeway.up)
        )
        # What a vertex gains or loses must come from the rest, or go to it.
        all_down, all_up = total(leeway.down[player]), total(leeway.up[player])
        return _Presence(
            least=[here[v] - min(down[v], all_up - up[v]) for v in vertices],
            most=[here[v] + min(up[v], all_down - down[v]) for v in vertices],
        )

    attackers = [presence(player, [(v,) for v in vertices]) for player in range(alpha)]
    defenders = [presence(player, graph.edges) for player in range(alpha, len(profile))]
    fewest_attackers = [total(attacker.least[v] for attacker in attackers) for v in vertices]
    most_attackers = [total(attacker.most[v] for attacker in attackers) for v in vertices]

    shared_hitters = cache(Hitters)

    def hitters(probabilities: list[fmpq]) -> Hitters:
        return shared_hitters(frozenset(Counter(p for p in probabilities if p).items()))

    weakest = [hitters([defender.least[v] for defender in defenders]) for v in vertices]
    strongest = [hitters([defender.most[v] for defender in defenders]) for v in vertices]

    sure_escape = max(defence.miss_probability for defence in strongest)
    beaten_vertices = {v for v in vertices if weakest[v].miss_probability < sure_escape}
    beaten = [beaten_vertices] * alpha
    for defender in defenders:
        least_catch = [strongest[v].expected_share(defender.most[v]) * fewest_attackers[v] for v in vertices]
        most_catch = [weakest[v].expected_share(defender.least[v]) * most_attackers[v] for v in vertices]
        beaten.append(_beaten_edges(graph, least_catch, most_catch))
    return beaten


def _at_vertices(numbers: list[fmpq], covered: Sequence[Sequence[int]], order: int) -> list[fmpq]:
    """For each vertex, the sum of the numbers of the strategies that cover it."""
    sums = [ZERO] * order
    for number, vertices in zip(numbers, covered, strict=True):
        for v in vertices:
            sums[v] += number
    return sums


def _beaten_edges(graph: Graph, least: list[fmpq], most: list[fmpq]) -> set[int]:
    """From the least and the most that a defender may catch at each vertex."""
    best = max(least[u] + least[v] for u, v in graph.edges)
    # Between two edges at one vertex, only their other ends bear on the gap.
    best_beside = [max(least[w] for w in around) for around in graph.neighbours]
    return {
        number
        for number, (u, v) in enumerate(graph.edges)
        if most[u] + most[v] < best or most[v] < best_beside[u] or most[u] < best_beside[v]
    }
