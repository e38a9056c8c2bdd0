"""Section 6: Defense-Optimal equilibria."""

from typing import Any

import networkx as nx
from flint import fmpq

from ...api.deciding import decide
from ...checker import Verdict, check
from ...construct.matchings import matching_to_equilibrium, wide_matching
from ...formats.graphs.sources import as_graph
from ..claims import Status, assume, games, statement
from ..instances.games import EQUILIBRIA, fixed
from ..instances.matchings import PARTITIONED, Partitioned
from ..references import oracles
from ..references.plain import Plain, uniform


@statement("Corollary 6.1", "The Defense-Ratio is 1/MinHit.", EQUILIBRIA)
def ratio_is_inverse(p: Plain) -> bool:
    return bool(p.defense_ratio * p.min_hit == 1)


@statement("Corollary 6.2", "The Defense-Ratio is at least |V|/2δ.", EQUILIBRIA)
def ratio_bound(p: Plain) -> bool:
    return bool(p.defense_ratio >= fmpq(p.order, 2 * p.delta))


@statement(
    "Theorem 6.3",
    "A graph with δ parts is Defense-Optimal.",
    games((2,), None, 10),
    method="partites by brute force, and the paper's profile on them through the checker",
    certificates=("equilibria/theorem-6.3-petersen", "matchings/matching-to-equilibrium"),
)
def partites_give_optimality(graph: Any, alpha: int, delta: int) -> Verdict:
    assume(oracles.partitionable(graph, delta))
    ours, partites = as_graph(graph), [list(block) for block in oracles.partition(graph, delta) or ()]
    return check(matching_to_equilibrium(ours, wide_matching(ours, partites), partites, alpha))


def on_partites(case: Partitioned) -> Plain:
    """The profile in the proof of Theorem 6.3."""
    scale = fmpq(2 * len(case.partites), len(case.graph))
    defenders = [{edge: scale * case.f[edge] for edge in partite} for partite in case.partites]
    return Plain(case.graph, [uniform(list(case.graph))], defenders)


@statement("Claim 6.4", "In that profile every vertex is hit with probability 2δ/|V|.", PARTITIONED)
def equal_hits(case: Partitioned) -> bool:
    p = on_partites(case)
    return all(hit == fmpq(2 * p.delta, p.order) for hit in p.hit)


@statement("Theorem 6.5", "A Defender-Pure graph is Defense-Optimal.", EQUILIBRIA)
def defender_pure_is_optimal(p: Plain) -> bool:
    assume(p.is_defender_pure)
    return p.is_defense_optimal


@statement(
    "Proposition 6.6",
    "Some graph has δ parts and is not Defender-Pure.",
    fixed("two triangles and a bridge, with δ = 2", Status.WITNESS, [(nx.barbell_graph(3, 0), 1, 2)]),
    method="by `decide`, whose no rests on Corollary 9.4",
    certificates=("paper/proposition-6.6-defense-optimal", "paper/proposition-6.6-not-defender-pure"),
)
def partites_without_purity(graph: Any, alpha: int, delta: int) -> bool:
    return oracles.partitionable(graph, delta) and decide(graph, delta, "defender-pure").answer is False
