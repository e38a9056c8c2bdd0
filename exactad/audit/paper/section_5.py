"""Section 5: the structure of equilibria. What is an equilibrium is decided by sums over pure profiles."""

from collections import Counter
from typing import Any

import networkx as nx
from flint import fmpq

from ...api.deciding import decide
from ...graphs.graph import Edge
from ..claims import Status, assume, statement
from ..instances.games import EQUILIBRIA, PROFILES, PURE_EQUILIBRIA, PURE_PROFILES, fixed
from ..references import oracles
from ..references.plain import Plain

# The graph of Proposition 5.10, with v₁ … v₈ as 0 … 7.
NOT_PURE = nx.from_dict_of_lists({0: [1, 3], 1: [2], 2: [], 3: [4, 5, 6, 7]})


def attacks_least_hit(p: Plain) -> bool:
    return all(p.hit[v] == p.min_hit for v in p.attacked)


def plays_best(support: Any, values: list[Any], edges: list[Edge]) -> bool:
    best = max(values[u] + values[v] for u, v in edges)
    return all(values[u] + values[v] == best for u, v in support)


@statement(
    "Proposition 5.1",
    "A profile is an equilibrium exactly when attackers sit at MinHit and defenders on their best edges.",
    PROFILES,
)
def characterization(p: Plain) -> bool:
    catches = [[p.share(d, v) * p.expected_attackers(v) for v in p.vertices] for d in range(p.delta)]
    defends_best = all(plays_best(p.defenders[d], catches[d], p.edges) for d in range(p.delta))
    return p.is_equilibrium == (attacks_least_hit(p) and defends_best)


@statement(
    "Lemma 5.2",
    "In an equilibrium no vertex outside an attacker's support is hit less than one in it.",
    EQUILIBRIA,
)
def no_safer_vertex(p: Plain) -> bool:
    pairs = [(u, v) for strategy in p.attackers for v in strategy for u in p.vertices if u not in strategy]
    assume(pairs)
    return all(p.hit[u] >= p.hit[v] for u, v in pairs)


def simple_conditions(p: Plain) -> bool:
    return attacks_least_hit(p) and plays_best(
        p.guarded, list(map(p.expected_attackers, p.vertices)), p.edges
    )


@statement(
    "Proposition 5.3",
    "For δ = 1, the defender's condition is that her edges have the most expected attackers.",
    PROFILES,
    method="with δ = 1, which the sentence before the statement supplies",
)
def one_defender(p: Plain) -> bool:
    assume(p.delta == 1)
    return p.is_equilibrium == simple_conditions(p)


@statement("Proposition 5.4", "In an equilibrium the defenders' utilities sum to α·MinHit.", EQUILIBRIA)
def total_utility(p: Plain) -> bool:
    return bool(p.defenders_total == p.alpha * p.min_hit)


@statement("Proposition 5.5", "In an equilibrium the defenders' supports cover every vertex.", EQUILIBRIA)
def edge_cover(p: Plain) -> bool:
    return oracles.ends(p.guarded) == set(p.vertices)


@statement("Corollary 5.6", "A unidefender equilibrium is monodefender.", EQUILIBRIA)
def monodefender(p: Plain) -> bool:
    assume(max(map(p.hitters, p.vertices)) <= 1)
    return all(p.hitters(v) == 1 for v in p.vertices)


@statement(
    "Proposition 5.7", "In an equilibrium every edge that a defender plays has an attacked end.", EQUILIBRIA
)
def vertex_cover(p: Plain) -> bool:
    return all(u in p.attacked or v in p.attacked for u, v in p.guarded)


@statement(
    "Proposition 5.8",
    "A pure profile is an equilibrium exactly when its edges cover the graph and no defender has a better edge.",
    PURE_PROFILES,
)
def pure_characterization(p: Plain) -> bool:
    attackers = Counter(v for strategy in p.attackers for v in strategy)
    defenders = Counter(v for strategy in p.defenders for edge in strategy for v in edge)

    def catches_after_leaving(own: Edge) -> list[fmpq]:
        """What the defender on `own` would catch at each vertex, sharing it with the others who are there."""
        others = defenders - Counter(own)
        return [fmpq(attackers[v], others[v] + 1) for v in p.vertices]

    content = all(plays_best([own], catches_after_leaving(own), p.edges) for own in p.guarded)
    return p.is_equilibrium == (len(defenders) == p.order and content)


def enough_players(graph: Any, alpha: int, delta: int) -> bool:
    return delta >= oracles.edge_cover_number(graph) and alpha >= oracles.least_cover_of_an_edge_cover(graph)


@statement(
    "Proposition 5.9",
    "A pure equilibrium needs δ ≥ β′, and α at least the smallest vertex cover of an edge cover.",
    PURE_EQUILIBRIA,
)
def pure_needs_players(p: Plain) -> bool:
    return enough_players(p.graph, p.alpha, p.delta)


@statement(
    "Proposition 5.10",
    "Those two conditions do not suffice.",
    fixed("the paper's graph of 8 vertices with α = 2 and δ = 6", Status.WITNESS, [(NOT_PURE, 2, 6)]),
    method="by `decide`: the checker goes through all pure profiles, and rests on Proposition 5.8",
    certificates=("paper/proposition-5.10-not-pure",),
)
def not_sufficient(graph: Any, alpha: int, delta: int) -> bool:
    return enough_players(graph, alpha, delta) and decide(graph, delta, "pure", alpha).answer is False
