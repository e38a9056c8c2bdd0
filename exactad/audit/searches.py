"""Searches over the players' strategies themselves, with probabilities on a grid."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, islice
from math import comb, gcd, lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..game.tables import payoff_tables
from ..graphs.graph import Edge, Graph
from .plain import Plain, edges_of, uniform

Array = NDArray[np.int64]
# A strategy on the grid, as the choices that it is uniform over. A choice may come more than once.
Lottery = tuple[int, ...]
MOST_TEAMS = 700
_FINEST = 6


def _teams(choices: int, players: int, finest: int) -> list[tuple[Lottery, ...]]:
    """All multisets of strategies with denominators up to the largest that keeps them few. The pure ones always."""
    grid: list[Lottery] = []
    for denominator in range(1, finest + 1):
        lotteries = combinations_with_replacement(range(choices), denominator)
        new = [lottery for lottery in lotteries if gcd(*map(lottery.count, lottery)) == 1]
        if grid and comb(len(grid) + len(new) + players - 1, players) > MOST_TEAMS:
            break
        grid += new
    return list(combinations_with_replacement(grid, players))


def _weights(teams: list[tuple[Lottery, ...]], choices: int) -> Array:
    """Indexed by team, player and choice."""
    whole = lcm(*range(1, _FINEST + 1))
    return np.array(
        [[np.bincount(one, minlength=choices) * (whole // len(one)) for one in team] for team in teams]
    )


def _joint(weights: Array) -> Array:
    """For each team, the weight of each pure profile of its players."""
    joint = np.ones((len(weights), 1), np.int64)
    for player in range(weights.shape[1]):
        joint = (joint[:, :, None] * weights[:, None, player]).reshape(len(weights), -1)
    return joint


def grid_equilibria(graph: Any, alpha: int, delta: int, finest: int = _FINEST) -> list[Plain]:
    """Every equilibrium on the grid, up to the order of the players, found from the payoff tables in integers."""
    edges = edges_of(graph)
    tables, _ = payoff_tables(Graph.numbered(len(graph), edges), alpha, delta)
    sizes = (len(graph), len(edges))
    teams = [_teams(sizes[0], alpha, finest), _teams(sizes[1], delta, finest)]
    weights = [_weights(teams[side], sizes[side]) for side in (0, 1)]
    pairs = np.indices((len(teams[0]), len(teams[1]))).reshape(2, -1)
    for player, table in enumerate(tables):
        side, place = (0, player) if player < alpha else (1, player - alpha)
        others = [np.delete(weights[s], place, axis=1) if s == side else weights[s] for s in (0, 1)]
        attack, defence = map(_joint, others)
        # Indexed by the other attackers' pure profile, the other defenders', and her own choice.
        by_choice = np.moveaxis(table, player, -1).reshape(attack.shape[1], defence.shape[1], sizes[side])
        against = np.tensordot(defence, by_choice, (1, 1))
        payoffs = np.einsum("pa,pac->pc", attack[pairs[0]], against[pairs[1]])
        unplayed = weights[side][pairs[side], place] == 0
        pairs = pairs[:, (unplayed | (payoffs == payoffs.max(axis=1, keepdims=True))).all(axis=1)]
    return [
        Plain(
            graph, list(map(uniform, teams[0][a])), [uniform([edges[e] for e in one]) for one in teams[1][d]]
        )
        for a, d in pairs.T
    ]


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
        left, scale = delta - len(chosen), whole ** (len(chosen) + 1)
        if not left:
            yield chosen
            return
        if (state := (left, missed.tobytes())) in dead_ends:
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
