"""Whether errors of the size of its rounding can explain each gap in a profile."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from flint import fmpq

from ..game.graph_game import GraphGame, StrategicGame
from ..game.strategic import Mixed, TableGame
from ..game.utilities import ZERO, Hitters, total
from .repair import Repaired
from .rounding import NOISE

Strategies = list[set[int]]  # some of each player's


@dataclass(frozen=True)
class _Room:
    """How far each probability may go down, and up."""

    down: Mixed
    up: Mixed


def wrong_players(game: StrategicGame, given: Repaired, values: Mixed, error: fmpq) -> list[int]:
    """Those who play a strategy that pays less than another, however the others' probabilities err by `error`."""
    profile = given.profile
    supports = [{s for s, p in enumerate(strategy) if p} for strategy in profile]
    played = [
        {s for s, p in enumerate(row) if p > floor}
        for row in profile
        for floor in [min(NOISE, max(row) / 1000)]
    ]

    def beaten(asked: Strategies, movable: Strategies) -> Strategies:
        """The `asked` strategies that stay worse than another, when only `movable` ones may gain."""
        # Rescaling a strategy to sum to 1 has moved it too.
        errors = [
            [error + abs(p - q) for p, q in zip(*pair, strict=True)]
            for pair in zip(profile, given.typed, strict=True)
        ]
        room = _Room(
            [list(map(min, row, sizes)) for row, sizes in zip(profile, errors, strict=True)],
            [
                [size if s in free else ZERO for s, size in enumerate(sizes)]
                for sizes, free in zip(errors, movable, strict=True)
            ],
        )
        if isinstance(game, GraphGame):
            return [
                ours & theirs
                for ours, theirs in zip(asked, _beaten_on_a_graph(game, profile, room), strict=True)
            ]
        return [_beaten_in_a_table(game, profile, values[i], room, i, asked[i]) for i in range(game.players)]

    if not any(suspects := beaten(played, supports)):
        return []
    # A zero may be a small probability, but not on a strategy that is itself clearly worse. Its payoffs then
    # have no bearing on any gap.
    everything = [set(range(len(strategy))) for strategy in profile]
    unplayed = [each - support for each, support in zip(everything, supports, strict=True)]
    plausible = [each - worse for each, worse in zip(everything, beaten(unplayed, everything), strict=True)]
    return [player for player, worse in enumerate(beaten(suspects, plausible)) if worse]


def _beaten_in_a_table(
    game: TableGame, profile: Mixed, values: list[fmpq], room: _Room, player: int, asked: set[int]
) -> set[int]:
    others = [other for other in range(game.players) if other != player]
    movable = {
        j: sorted((r for r, up in enumerate(room.up[j]) if up), key=lambda r: -profile[j][r]) for j in others
    }
    against = cache(lambda other: game.values_against(profile, player, other))

    def row(s: int) -> Any:
        return game.tables[player].take(s, axis=player)[np.ix_(*movable.values())]

    def is_explained(s: int, t: int) -> bool:
        # A few of the largest probabilities explain most gaps, and spare the pass over all.
        for count in (4, 32, None):
            closed = total(
                _most_closed(
                    [
                        (against(j)[t, r] - against(j)[s, r], room.down[j][r], room.up[j][r])
                        for r in movable[j][:count]
                    ]
                )
                for j in others
            )
            if closed >= values[t] - values[s]:
                # The sum over several players is of first order, and could overshoot where t dominates s.
                return len(others) == 1 or bool((row(t) <= row(s)).any())
        return False

    by_value = sorted(range(len(values)), key=values.__getitem__, reverse=True)
    return {s for s in asked if not all(is_explained(s, t) for t in by_value if values[t] > values[s])}


def _most_closed(entries: list[tuple[fmpq, fmpq, fmpq]]) -> fmpq:
    """Each entry is the gap against one strategy, with its room. Probability moves from large gaps to small ones."""
    givers = [[gap, down] for gap, down, _ in sorted(entries)]
    takers = [[gap, up] for gap, _, up in sorted(entries, reverse=True)]
    closed = ZERO
    while givers and takers and givers[-1][0] > takers[-1][0]:
        moved = min(givers[-1][1], takers[-1][1])
        closed += moved * (givers[-1][0] - takers[-1][0])
        for side in (givers, takers):
            side[-1][1] -= moved
            if not side[-1][1]:
                side.pop()
    return closed


def _beaten_on_a_graph(game: GraphGame, profile: Mixed, room: _Room) -> Strategies:
    """Payoffs are monotone in what happens at each vertex, so each has a least and a greatest value."""
    edges, vertices = game.graph.edges, range(game.graph.order)

    def ranges(player: int, places: Iterable[Sequence[int]]) -> tuple[list[fmpq], list[fmpq]]:
        """Of her probability of being at each vertex. What it gains or loses must come from or go to the rest."""
        mass, down, up = ([ZERO] * len(vertices) for _ in range(3))
        for s, ends in enumerate(places):
            for v in ends:
                mass[v], down[v], up[v] = (
                    mass[v] + profile[player][s],
                    down[v] + room.down[player][s],
                    up[v] + room.up[player][s],
                )
        all_down, all_up = total(room.down[player]), total(room.up[player])
        return (
            [mass[v] - min(down[v], all_up - up[v]) for v in vertices],
            [mass[v] + min(up[v], all_down - down[v]) for v in vertices],
        )

    attack = [ranges(a, ((v,) for v in vertices)) for a in range(game.alpha)]
    defence = [ranges(d, edges) for d in range(game.alpha, game.players)]
    hitters = cache(Hitters)
    fewest, most = ([total(each[side][v] for each in attack) for v in vertices] for side in (0, 1))
    weakest, strongest = (
        [
            hitters(frozenset(Counter(each[side][v] for each in defence if each[side][v]).items()))
            for v in vertices
        ]
        for side in (0, 1)
    )
    surely_safe = max(crowd.miss_probability for crowd in strongest)
    result = [{v for v in vertices if weakest[v].miss_probability < surely_safe}] * game.alpha
    for least_hit, most_hit in defence:
        low = [strongest[v].expected_share(most_hit[v]) * fewest[v] for v in vertices]
        high = [weakest[v].expected_share(least_hit[v]) * most[v] for v in vertices]
        # Between two edges at one vertex, only their other ends bear on the gap.
        beside = [max(low[w] for w in around) for around in game.graph.neighbours]
        best = max(low[u] + low[v] for u, v in edges)
        result.append(
            {
                e
                for e, (u, v) in enumerate(edges)
                if high[u] + high[v] < best or high[v] < beside[u] or high[u] < beside[v]
            }
        )
    return result
