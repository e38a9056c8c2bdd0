"""The profiles and equilibria on which statements about the game are tested."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations_with_replacement, product
from random import Random
from typing import Any

import networkx as nx
from flint import fmpq_mpoly_ctx

from ..api.solving import solve
from ..checker import Verdict, check
from ..formats.certificate import Certificate, heading, players
from ..formats.certificate_input import graph_in, profile_in
from ..formats.graphs.sources import as_graph
from ..game.profile import MixedProfile
from ..graphs.structure import Structure
from .claims import Source, Status
from .oracles import ends
from .plain import Plain, edges_of, uniform
from .searches import grid_equilibria, optimal_equilibria

_MIXED_KEPT, _RANDOM_PROFILES = 30, 12
_SMALL: dict[str, Any] = {"attackers": (1, 2), "defenders": (1, 2, 3), "max_vertices": 5}


def seeded(graph: Any, *more: object) -> Random:
    """The same choices on every machine, and in every chunk."""
    return Random(repr((edges_of(graph), *more)))


def fixed(description: str, status: Status, cases: Iterable[Any]) -> Source:
    kept = list(cases)
    return Source(description, lambda: kept, status, per_graph=False)


def structure_of(graph: Any) -> Structure:
    return Structure(as_graph(graph))


def checked(profile: MixedProfile, **claims: object) -> Verdict:
    """The checker's verdict on a construction. Unlike `solve`, this lets a false one come out as invalid."""
    return check(Certificate(heading("equilibrium", profile.graph) | players(profile) | claims))


def constructed(graph: Any, alpha: int, delta: int, want: str) -> Plain:
    document = solve(graph, alpha, delta, want).to_dict()
    profile = profile_in(document, graph_in(document))
    return Plain(
        graph,
        [group.strategy for group in profile.attackers for _ in range(group.count)],
        [group.strategy for group in profile.defenders for _ in range(group.count)],
    )


@lru_cache(maxsize=8)
def _pure_equilibria(graph: Any, alpha: int, delta: int) -> list[Plain]:
    return grid_equilibria(graph, alpha, delta, finest=1)


@lru_cache(maxsize=8)
def _equilibria(graph: Any, alpha: int, delta: int) -> list[Plain]:
    mixed = [p for p in grid_equilibria(graph, alpha, delta) if max(map(len, p.attackers + p.defenders)) > 1]
    kept = seeded(graph, alpha, delta).sample(mixed, min(len(mixed), _MIXED_KEPT))
    ours = [constructed(graph, alpha, delta, want) for want in ("best", "worst")]
    return [*_pure_equilibria(graph, alpha, delta), *kept, *(p for p in ours if p.is_equilibrium)]


@lru_cache(maxsize=8)
def _profiles(graph: Any, alpha: int, delta: int) -> list[Plain]:
    """Random profiles are rarely close to an equilibrium, so some are made from one by changing a player."""
    chance, equilibria = seeded(graph, alpha, delta, "profiles"), _equilibria(graph, alpha, delta)

    def draw(player: int) -> dict[Any, Any]:
        choices: list[Any] = list(graph) if player < alpha else edges_of(graph)
        return uniform(chance.choices(choices, k=chance.randint(1, 4)))

    drawn = [[draw(player) for player in range(alpha + delta)] for _ in range(_RANDOM_PROFILES)]
    for near in chance.choices(equilibria, k=_RANDOM_PROFILES):
        drawn.append(near.attackers + near.defenders)
        player = chance.randrange(alpha + delta)
        drawn[-1][player] = draw(player)
    return [*equilibria, *(Plain(graph, players[:alpha], players[alpha:]) for players in drawn)]


def _pure_profiles(graph: Any, alpha: int, delta: int) -> Iterator[Plain]:
    sides = (
        combinations_with_replacement(graph, alpha),
        combinations_with_replacement(edges_of(graph), delta),
    )
    for vertices, edges in product(*sides):
        yield Plain(graph, [uniform([v]) for v in vertices], [uniform([edge]) for edge in edges])


def _balanced(graph: Any, alpha: int, delta: int) -> Iterator[Plain]:
    for edges in combinations_with_replacement(edges_of(graph), delta):
        if len(ends(edges)) == len(graph):
            yield Plain(
                graph, [uniform([v for edge in edges for v in edge])] * alpha, [uniform([e]) for e in edges]
            )


@lru_cache(maxsize=4)
def _optimal(graph: Any, alpha: int, delta: int) -> list[Plain]:
    return list(filter(None, optimal_equilibria(graph, delta, most=8))) if 2 * delta <= len(graph) else []


def symbolic(order: int, alpha: int, delta: int) -> Plain:
    """Every probability is a symbol, but for each player's last, which makes the sum 1."""
    graph = nx.complete_graph(order)
    choices: list[list[Any]] = [list(graph)] * alpha + [edges_of(graph)] * delta
    symbols = iter(fmpq_mpoly_ctx.get(("p", sum(map(len, choices))), "lex").gens())
    strategies: list[dict[Any, Any]] = [
        {choice: next(symbols) for choice in options[:-1]} for options in choices
    ]
    for strategy, options in zip(strategies, choices, strict=True):
        strategy[options[-1]] = 1 - sum(strategy.values())
    return Plain(graph, strategies[:alpha], strategies[alpha:])


@lru_cache(maxsize=1)
def _symbolic() -> list[Plain]:
    return [symbolic(5, alpha, delta) for alpha in (1, 2) for delta in (1, 2, 3)]


EQUILIBRIA = Source(
    f"all pure equilibria, up to {_MIXED_KEPT} mixed ones a game from a search over small denominators, and ours",
    _equilibria,
    Status.SAMPLES,
    **_SMALL,
)
PROFILES = Source(
    "the searched equilibria, seeded changes of them, and seeded profiles",
    _profiles,
    Status.SAMPLES,
    **_SMALL,
)
PURE_EQUILIBRIA = Source("all pure equilibria", _pure_equilibria, Status.EXHAUSTIVE, **_SMALL)
PURE_PROFILES = replace(
    PURE_EQUILIBRIA, description="all pure profiles", cases=_pure_profiles, max_vertices=4
)
BALANCED = Source(
    "all placements of pure defenders that cover the graph, with balancing attackers",
    _balanced,
    Status.EXHAUSTIVE,
    defenders=(1, 2, 3, 4),
    max_vertices=5,
)
OPTIMAL_EQUILIBRIA = Source(
    "up to 8 Defense-Optimal equilibria a game with δ ≤ |V|/2, from a search over the defenders' strategies",
    _optimal,
    Status.SAMPLES,
    defenders=(1, 2, 3),
    max_vertices=6,
)
SYMBOLS = Source(
    "polynomials in the probabilities on K₅, which include every graph of up to 5 vertices, for α ≤ 2 and δ ≤ 3",
    _symbolic,
    Status.SYMBOLIC,
    per_graph=False,
)
