"""The profiles and equilibria on which statements about the game are tested."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations_with_replacement, product
from math import inf
from random import Random
from typing import Any

import networkx as nx
from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from ...algebra.number_field import InTheta, NumberField
from ...api.sampling import equilibria
from ...checker import Verdict, check
from ...construct.grid import grid_equilibria
from ...formats.certificate import Certificate, heading, players
from ...formats.graphs.sources import as_graph
from ...game.profile import MixedProfile
from ...graphs.graph import Graph, ordered
from ...graphs.structure import Structure
from ..claims import Instances, Status
from ..references.oracles import ends
from ..references.plain import Plain, edges_of, uniform
from ..references.searches import optimal_equilibria

_RANDOM_PROFILES, _BITS_OF_THETA = 12, 600
_SMALL: dict[str, Any] = {"attackers": (1, 2), "defenders": (1, 2, 3), "max_vertices": 5}


def seeded(graph: Any, *more: object) -> Random:
    """The same choices on every machine, and in every chunk."""
    return Random(repr((edges_of(graph), *more)))


def fixed(description: str, status: Status, cases: Iterable[Any]) -> Instances:
    kept = list(cases)
    return Instances(description, lambda: kept, status, per_graph=False)


def structure_of(graph: Any) -> Structure:
    return Structure(as_graph(graph))


def checked(profile: MixedProfile, **claims: object) -> Verdict:
    """The checker's verdict on a construction. Unlike `solve`, this lets a false one come out as invalid."""
    return check(Certificate(heading("equilibrium", profile.graph) | players(profile) | claims))


def _plain(graph: Any, found: Certificate) -> Plain:
    """The labels are the graph's numbers."""
    document = found.to_dict()
    field = _field(**document["theta"]) if "theta" in document else None

    def number(given: Any) -> Any:
        if field and isinstance(given, list):
            return InTheta(fmpq_poly(list(map(fmpq, given))), field)
        return fmpq(given)

    def each_player(side: str) -> list[Any]:
        return [group["strategy"] for group in document[side] for _ in range(group["count"])]

    attackers = [{int(v): number(p) for v, p in given.items()} for given in each_player("attackers")]
    defenders = [
        {ordered(int(u), int(v)): number(p) for u, v, p in given} for given in each_player("defenders")
    ]
    return Plain(graph, attackers, defenders, found)


def _field(polynomial: list[str], interval: list[str]) -> NumberField:
    """ℚ(θ), with θ narrowed down by halving its interval."""
    modulus = fmpq_poly(list(map(fmpq, polynomial)))
    low, high = map(fmpq, interval)
    for _ in range(_BITS_OF_THETA):
        middle = (low + high) / 2
        low, high = (middle, high) if modulus(middle) * modulus(low) > 0 else (low, middle)
    return NumberField(modulus, low)


@lru_cache(maxsize=8)
def _pure_equilibria(graph: Any, alpha: int, delta: int) -> list[Plain]:
    found = grid_equilibria(Graph.numbered(len(graph), edges_of(graph)), alpha, delta, finest=1)
    return [Plain(graph, [g.strategy for g in p.attackers], [g.strategy for g in p.defenders]) for p in found]


@lru_cache(maxsize=8)
def _equilibria(graph: Any, alpha: int, delta: int) -> list[Plain]:
    return [_plain(graph, found) for found in equilibria(graph, alpha, delta, time_limit=inf)]


@lru_cache(maxsize=8)
def _profiles(graph: Any, alpha: int, delta: int) -> list[Plain]:
    """Random profiles are rarely close to an equilibrium, so some are made from one by changing a player."""
    chance, sample = seeded(graph, alpha, delta, "profiles"), _equilibria(graph, alpha, delta)

    def draw(player: int) -> dict[Any, Any]:
        choices: list[Any] = list(graph) if player < alpha else edges_of(graph)
        return uniform(chance.choices(choices, k=chance.randint(1, 4)))

    drawn = [[draw(player) for player in range(alpha + delta)] for _ in range(_RANDOM_PROFILES)]
    for near in chance.choices(sample, k=_RANDOM_PROFILES):
        drawn.append(near.attackers + near.defenders)
        player = chance.randrange(alpha + delta)
        drawn[-1][player] = draw(player)
    return [*sample, *(Plain(graph, players[:alpha], players[alpha:]) for players in drawn)]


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


EQUILIBRIA = Instances(
    "the sample that exactad.equilibria gives",
    _equilibria,
    Status.SAMPLES,
    **_SMALL,
)
PROFILES = Instances(
    "sampled equilibria, seeded changes of them, and seeded profiles",
    _profiles,
    Status.SAMPLES,
    **_SMALL,
)
PURE_EQUILIBRIA = Instances("all pure equilibria", _pure_equilibria, Status.EXHAUSTIVE, **_SMALL)
PURE_PROFILES = replace(
    PURE_EQUILIBRIA, description="all pure profiles", cases=_pure_profiles, max_vertices=4
)
BALANCED = Instances(
    "all placements of pure defenders that cover the graph, with balancing attackers",
    _balanced,
    Status.EXHAUSTIVE,
    defenders=(1, 2, 3, 4),
    max_vertices=5,
)
OPTIMAL_EQUILIBRIA = Instances(
    "up to 8 Defense-Optimal equilibria a game with δ ≤ |V|/2, from a search over the defenders' strategies",
    _optimal,
    Status.SAMPLES,
    defenders=(1, 2, 3),
    max_vertices=6,
)
SYMBOLS = Instances(
    "polynomials in the probabilities on K₅, which include every graph of up to 5 vertices, for α ≤ 2 and δ ≤ 3",
    _symbolic,
    Status.SYMBOLIC_UP_TO,
    per_graph=False,
)
