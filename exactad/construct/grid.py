"""All equilibria of a small game whose probabilities have small denominators, from its payoff tables."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations_with_replacement
from math import comb, gcd, lcm
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ..game.profile import Group, MixedProfile
from ..game.tables import payoff_tables
from ..graphs.graph import Graph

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


def grid_equilibria(graph: Graph, alpha: int, delta: int, finest: int = _FINEST) -> list[MixedProfile]:
    """Every equilibrium on the grid, up to the order of the players, found from the payoff tables in integers."""
    tables, _ = payoff_tables(graph, alpha, delta)
    attacks, defences = _teams(graph.order, alpha, finest), _teams(graph.size, delta, finest)
    attack_weights, defence_weights = _weights(attacks, graph.order), _weights(defences, graph.size)
    # Each column is the number of an attack and of a defence. Each player in turn strikes out those she would leave.
    pairs = np.indices((len(attacks), len(defences))).reshape(2, -1)
    for player, table in enumerate(tables):
        attack_of, defence_of = pairs
        if player < alpha:
            own = attack_weights[attack_of, player]
            attackers, defenders = np.delete(attack_weights, player, axis=1), defence_weights
        else:
            own = defence_weights[defence_of, player - alpha]
            attackers, defenders = attack_weights, np.delete(defence_weights, player - alpha, axis=1)
        attack, defence = _joint(attackers), _joint(defenders)
        # Indexed by the other attackers' pure profile, the other defenders', and her own choice.
        by_choice = np.moveaxis(table, player, -1).reshape(attack.shape[1], defence.shape[1], own.shape[1])
        against_defences = np.tensordot(defence, by_choice, (1, 1))
        payoffs = np.einsum("pa,pac->pc", attack[attack_of], against_defences[defence_of])
        is_best = payoffs == payoffs.max(axis=1, keepdims=True)
        pairs = pairs[:, (is_best | (own == 0)).all(axis=1)]
    attacking = [[_uniform(lottery) for lottery in team] for team in attacks]
    defending = [[_uniform([graph.edges[e] for e in lottery]) for lottery in team] for team in defences]
    return [MixedProfile(graph, attacking[a], defending[d]) for a, d in pairs.T]


def _uniform(choices: Sequence[Any]) -> Group[Any]:
    return Group(1, {choice: fmpq(times, len(choices)) for choice, times in Counter(choices).items()})
