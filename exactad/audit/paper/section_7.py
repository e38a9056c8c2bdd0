"""Section 7: few defenders. Optimality is decided by a search over strategies, never by `decide`."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import networkx as nx
from flint import fmpq

from ...checker import Verdict
from ...construct.constructions import Construction
from ...construct.wanted import perfect_matching
from ..claims import Status, assume, games, statement
from ..instances.games import OPTIMAL_EQUILIBRIA, checked, structure_of
from ..instances.matchings import sums
from ..references import oracles, searches
from ..references.plain import Plain


def _disjoint_edges(count: int) -> Any:
    return nx.Graph((2 * edge, 2 * edge + 1) for edge in range(count))


ON_A_GRID = replace(
    games((1,), (1, 2, 3), 6),
    description="a search over all defenders' strategies whose probabilities are multiples of 1/|V|",
    status=Status.GRID,
)
WITH_CYCLES = replace(
    ON_A_GRID,
    description=ON_A_GRID.description + ", also on the cycles of 7 and 8",
    besides=lambda: [(nx.cycle_graph(order), 1, delta) for order, delta in ((7, 2), (7, 3), (8, 3))],
)
SURE_HITS = replace(
    games((1,), None, 10), description="a search over the sets of vertices that strategies surely hit"
)
ON_A_MATCHING = replace(
    games((1,), (1, 2, 3, 4), 8),
    description="a search over all strategies on one perfect matching whose probabilities are multiples of 1/|V|,"
    " also on 4 and 5 disjoint edges",
    status=Status.GRID,
    besides=lambda: [(_disjoint_edges(count), 1, delta) for count in (4, 5) for delta in range(2, count + 1)],
)
searched = lru_cache(maxsize=8)(searches.defense_optimal)


def agrees(found: bool | None, predicted: bool) -> bool | None:
    return None if found is None else found == predicted


def scaled(p: Plain, defenders: list[dict[Any, Any]]) -> dict[Any, Any]:
    """The f of Proposition 7.1 on these defenders' edges. An edge that several play gets the sum."""
    edges = {edge for strategy in defenders for edge in strategy}
    return {e: fmpq(p.order, 2 * p.delta) * sum(strategy.get(e, 0) for strategy in defenders) for e in edges}


@statement(
    "Proposition 7.1",
    "For δ ≤ |V|/2, a Defense-Optimal graph has δ parts.",
    ON_A_GRID,
    certificates=("matchings/equilibrium-to-matching",),
)
def optimality_gives_partites(graph: Any, alpha: int, delta: int) -> bool:
    assume(2 * delta <= len(graph) and searched(graph, delta))
    return oracles.partitionable(graph, delta)


@statement(
    "Claim 7.2",
    "There, |V|/2δ times the defenders' probabilities sums to 1 at every vertex.",
    OPTIMAL_EQUILIBRIA,
)
def scaled_is_perfect(p: Plain) -> bool:
    return sums(scaled(p, p.defenders)) == dict.fromkeys(p.vertices, 1)


@statement(
    "Claim 7.3",
    "That matching weighs |V|/2δ on each defender's support.",
    OPTIMAL_EQUILIBRIA,
    method="also that no two supports meet",
)
def scaled_has_partites(p: Plain) -> bool:
    f = scaled(p, p.defenders)
    weights = {sum(f[edge] for edge in strategy) for strategy in p.defenders}
    return weights == {fmpq(p.order, 2 * p.delta)} and max(map(p.hitters, p.vertices)) == 1


@statement(
    "Theorem 7.4",
    "For δ ≤ |V|/2, a graph is Defense-Optimal exactly when it has δ parts.",
    ON_A_GRID,
    certificates=("matchings/equilibrium-to-matching", "matchings/matching-to-equilibrium"),
)
def few_defenders(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(2 * delta <= len(graph))
    return agrees(searched(graph, delta), oracles.partitionable(graph, delta))


@statement(
    "Corollary 7.5",
    "For δ ≤ |V|/2, optimality needs δ to divide |V|.",
    WITH_CYCLES,
    method="wherever δ does not divide |V|",
    certificates=("decisions/no-indivisible",),
)
def optimality_divides(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(2 * delta <= len(graph) and len(graph) % delta != 0)
    return agrees(searched(graph, delta), False)


@statement(
    "Corollary 7.6",
    "For δ = |V|/2, a graph is Defense-Optimal exactly when it has a perfect matching.",
    SURE_HITS,
    certificates=("decisions/no-perfect-matching",),
)
def half_as_many(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(2 * delta == len(graph))
    return agrees(searched(graph, delta), oracles.has_perfect_matching(graph))


@statement(
    "Corollary 7.7",
    "For δ ≤ |V|/2, recognising Defense-Optimal graphs is NP-complete.",
    ON_A_GRID,
    method="the reduction from Partition into Triangles",
    left_out="that Partition into Triangles is NP-complete, which the paper cites, and membership in NP",
)
def optimality_finds_triangles(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(3 * delta == len(graph))
    return agrees(searched(graph, delta), oracles.has_triangle_partition(graph))


def searched_on_a_matching(graph: Any, delta: int) -> bool | None:
    assume(2 * delta <= len(graph) and oracles.has_perfect_matching(graph))
    return searched(graph, delta, tuple(oracles.maximum_matching(graph)))


@statement(
    "Theorem 7.8",
    "With a perfect matching and δ ≤ |V|/2, an optimal equilibrium on one exists exactly when 2δ divides |V|.",
    ON_A_MATCHING,
)
def on_a_perfect_matching(graph: Any, alpha: int, delta: int) -> bool | None:
    return agrees(searched_on_a_matching(graph, delta), len(graph) % (2 * delta) == 0)


@statement(
    "Proposition 7.9",
    "It exists when 2δ divides |V|.",
    games((2,), None),
    method="the paper's profile, through the checker",
    certificates=("equilibria/proposition-7.9-cycle-8",),
)
def divisibility_suffices(graph: Any, alpha: int, delta: int) -> Verdict | bool:
    assume(len(graph) % (2 * delta) == 0 and oracles.has_perfect_matching(graph))
    built = perfect_matching(structure_of(graph), alpha, delta)
    if not isinstance(built, Construction):
        return False
    return checked(built.profile, defense_optimal=True, classes={"perfect-matching": True})


@statement(
    "Proposition 7.10", "It exists only when 2δ divides |V|.", ON_A_MATCHING, method="wherever it does not"
)
def divisibility_is_needed(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(len(graph) % (2 * delta) != 0)
    return agrees(searched_on_a_matching(graph, delta), False)


@statement("Claim 7.11", "In such an equilibrium each defender has |V|/2δ edges.", OPTIMAL_EQUILIBRIA)
def equal_supports(p: Plain) -> bool:
    assume(2 * len(p.guarded) == len(oracles.ends(p.guarded)) == p.order)
    return all(2 * p.delta * len(strategy) == p.order for strategy in p.defenders)
