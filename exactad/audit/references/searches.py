"""Searches for Defense-Optimal equilibria over the defenders' strategies themselves, with probabilities on a grid."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...graphs.graph import Edge
from .plain import Plain, edges_of, uniform

Array = NDArray[np.int64]


def optimal_defences(order: int, edges: Sequence[Edge], delta: int) -> Iterator[list[tuple[Edge, ...]]]:
    """Defenders' strategies under which every vertex is hit with probability min(1, 2δ/|V|) or more.

    Probabilities are multiples of 1/|V|. When the target is 1, all that counts is which vertices a strategy
    is sure to hit, and multiples of 1/2 give every such set.
    """
    certain = 2 * delta >= order
    whole = 2 if certain else order
    lotteries = _lotteries_by_hits(order, edges, whole, certain)
    strategies, misses = list(lotteries.values()), whole - np.array(list(lotteries))
    dead_ends: set[tuple[int, bytes]] = set()

    def extend(missed: Array, chosen: list[tuple[Edge, ...]]) -> Iterator[list[tuple[Edge, ...]]]:
        """`missed` has, for each vertex, the probability that all the chosen miss it, times whole ** len(chosen)."""
        left, scale = delta - len(chosen), whole ** (len(chosen) + 1)
        if not left:
            yield chosen
            return
        state = left, missed.tobytes()
        if state in dead_ends:
            return
        after = missed * misses
        # One more defender adds at most 2 to the sum of all hit probabilities.
        shortfall = np.maximum(0, order * after - max(0, order - 2 * delta) * scale).sum(axis=1)
        succeeded = False
        for number in np.flatnonzero(shortfall <= 2 * (left - 1) * order * scale):
            for found in extend(after[number], [*chosen, strategies[number]]):
                succeeded = True
                yield found
        if not succeeded:
            dead_ends.add(state)

    return extend(np.ones(order, np.int64), [])


def _lotteries_by_hits(
    order: int, edges: Sequence[Edge], whole: int, certain: bool
) -> dict[tuple[int, ...], tuple[Edge, ...]]:
    """One strategy for each vector of hit probabilities, in units of 1/whole."""
    found: dict[tuple[int, ...], tuple[Edge, ...]] = {(0,) * order: ()}
    for _ in range(whole):
        before, found = found, {}
        for hits, lottery in before.items():
            for u, v in edges:
                more = list(hits)
                more[u] += 1
                more[v] += 1
                found.setdefault(tuple(more), (*lottery, (u, v)))
    if certain:
        return {tuple(h if h == whole else 0 for h in hits): lottery for hits, lottery in found.items()}
    return found


def optimal_equilibria(
    graph: Any, delta: int, edges: Sequence[Edge] | None = None, most: int = 40
) -> Iterator[Plain | None]:
    """For the first optimal defences on the edges: a Defense-Optimal equilibrium, or None if none was found.

    The one attacker plays each vertex in proportion to the defenders who can hit it.
    """
    for defence in islice(optimal_defences(len(graph), edges or edges_of(graph), delta), most):
        attacker = uniform(
            [vertex for lottery in defence for vertex in graph if any(vertex in e for e in lottery)]
        )
        profile = Plain(graph, [attacker], list(map(uniform, defence)))
        yield profile if profile.is_equilibrium and profile.is_defense_optimal else None


def defense_optimal(graph: Any, delta: int, edges: Sequence[Edge] | None = None) -> bool | None:
    """True with an equilibrium in hand, False if no defence reaches the MinHit that one needs, else None."""
    answer: bool | None = False
    for profile in optimal_equilibria(graph, delta, edges):
        if profile:
            return True
        answer = None
    return answer
