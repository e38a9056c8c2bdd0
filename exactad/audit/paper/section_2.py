"""Section 2: fractional matchings."""

from itertools import combinations
from typing import Any

import networkx as nx
from flint import fmpq

from ...api.deciding import decide
from ...graphs.graph import ordered
from ...graphs.reductions import Weights
from ..claims import Status, assume, games, statement
from ..instances.games import fixed
from ..instances.matchings import (
    CASCADES,
    EVEN_MOVES,
    EVEN_RUNS,
    ODD_MOVES,
    ODD_RUNS,
    PARTITIONED,
    PERFECT,
    TWO_COPIES,
    Move,
    Partitioned,
    Run,
    cascade,
    in_range,
    run,
    sums,
)
from ..references import oracles
from ..references.plain import edges_of

RUNNING_TIME = "the running time; the output and the number of steps are checked"
GRAPHS, GAMES = games((1,), (1,), 10), games((1,), None, 10)


def reduces(one: Run) -> bool:
    """The end is an equivalent fractional matching within the start, reached in at most one step an edge."""
    within = set(one.end) <= set(one.start) and len(one.moves) <= len(one.start)
    return within and in_range(one.end) and sums(one.end) == sums(one.start)


@statement("Lemma 2.1", "The support of a fractional perfect matching has no pendant edge.", PERFECT)
def no_pendant_edge(f: Weights) -> bool:
    degree = nx.Graph(list(f)).degree
    return all((degree(u) == 1) == (degree(v) == 1) for u, v in f)


@statement(
    "Proposition 2.2",
    "A fractional maximum matching of least support has only single edges and odd cycles.",
    games((1,), (1,), 6),
    method="every smallest set of edges that carries one",
)
def smallest_support(graph: Any, alpha: int, delta: int) -> bool | None:
    edges = edges_of(graph)
    missed = oracles.hall_deficiency(graph, edges)
    for size in range(1, len(edges) + 1):
        if supports := [s for s in combinations(edges, size) if oracles.hall_deficiency(graph, s) == missed]:
            return all(map(oracles.only_edges_and_odd_cycles, supports))
    return None


@statement(
    "Proposition 2.3",
    "A fractional matching reduces in polynomial time to an equivalent one with no even cycle.",
    EVEN_RUNS,
    left_out=RUNNING_TIME,
    certificates=("matchings/even-cycles",),
)
def even_cycles_go(one: Run) -> bool:
    return reduces(one) and not oracles.has_even_cycle(one.end)


@statement(
    "Lemma 2.4", "Each step of EliminateEvenCycles leaves an equivalent fractional matching.", EVEN_MOVES
)
def even_step_is_equivalent(move: Move) -> bool:
    return in_range(move.after) and sums(move.after) == sums(move.start)


@statement("Lemma 2.5", "Each such step shrinks the support and breaks its cycle.", EVEN_MOVES)
def even_step_shrinks(move: Move) -> bool:
    return set(move.after) < set(move.before) and not move.cycle_survives


@statement(
    "Proposition 2.6",
    "A perfect one with no even cycle reduces in polynomial time to one whose odd cycles are isolated.",
    ODD_RUNS,
    left_out=RUNNING_TIME,
    certificates=("matchings/cascade-bridged-triangles",),
)
def odd_cycles_are_isolated(one: Run) -> bool:
    return reduces(one) and not oracles.attached_odd_cycles(one.end)


@statement(
    "Lemma 2.7",
    "The path that leaves the odd cycle C at v₀ meets C nowhere else.",
    GRAPHS,
    method="every cycle, v₀ and path, with each graph without an even cycle as the support",
)
def path_avoids_the_cycle(graph: Any, alpha: int, delta: int) -> bool:
    assume(not oracles.has_even_cycle(graph.edges))
    exits = [
        (c, v0, v1) for c in oracles.attached_odd_cycles(graph.edges) for v0 in c for v1 in set(graph[v0]) - c
    ]
    assume(exits)
    return all(
        c.isdisjoint(nx.node_connected_component(nx.restricted_view(graph, [v0], []), v1))
        for c, v0, v1 in exits
    )


@statement("Lemma 2.8", "Each step of IsolateOddCycles leaves a fractional perfect matching.", ODD_MOVES)
def odd_step_is_perfect(move: Move) -> bool:
    return in_range(move.after) and sums(move.after) == dict.fromkeys(oracles.ends(move.start), 1)


@statement("Claim 2.9", "After such a step every weight is in [0, 1].", ODD_MOVES)
def odd_step_stays_in_range(move: Move) -> bool:
    return in_range(move.after)


@statement("Claim 2.10", "Such a step keeps the sum at every vertex.", ODD_MOVES)
def odd_step_is_equivalent(move: Move) -> bool:
    return sums(move.after) == sums(move.before)


@statement("Lemma 2.11", "(a) Each inner step shrinks the support, by an edge of its bicycle.", ODD_MOVES)
def odd_step_shrinks(move: Move) -> bool:
    return set(move.after) < set(move.before) and any(edge not in move.after for edge in move.step.g)


@statement(
    "Lemma 2.11",
    "(b) When the inner loop ends, C is no longer a non-isolated odd cycle.",
    ODD_MOVES,
    known_false=True,
    certificates=("paper/lemma-2.11b-refuted",),
)
def inner_loop_ends_the_cycle(move: Move) -> bool:
    assume(not move.cycle_survives or ordered(*move.step.path[:2]) not in move.after)
    return set(move.step.cycle) not in oracles.attached_odd_cycles(move.after)


@statement(
    "Proposition 2.12",
    "A fractional perfect matching reduces in polynomial time to single edges and odd cycles.",
    CASCADES,
    left_out=RUNNING_TIME,
    certificates=("matchings/cascade-complete-5",),
)
def cascade_leaves_pieces(one: Run) -> bool:
    return reduces(one) and oracles.only_edges_and_odd_cycles(one.end)


@statement("Proposition 2.13", "Each of δ parts has |V|/δ vertices.", PARTITIONED)
def partites_have_one_size(case: Partitioned) -> bool:
    return all(
        len(oracles.ends(partite)) * len(case.partites) == len(case.graph) for partite in case.partites
    )


@statement("Corollary 2.14", "If there are δ parts, δ divides |V| and δ ≤ |V|/2.", PARTITIONED)
def partites_divide(case: Partitioned) -> bool:
    return len(case.graph) % len(case.partites) == 0 and 2 * len(case.partites) <= len(case.graph)


@statement(
    "Proposition 2.15",
    "Some graph has δ parts with δ < |V|/2.",
    fixed("the triangle with δ = 1", Status.WITNESS, [(nx.cycle_graph(3), 1, 1)]),
    certificates=("paper/proposition-2.15-triangle",),
)
def fewer_partites(graph: Any, alpha: int, delta: int) -> bool:
    return oracles.partitionable(graph, delta) and 2 * delta < len(graph)


@statement(
    "Proposition 2.16",
    "An equivalent matching inside a δ-partitionable one is δ-partitionable.",
    TWO_COPIES,
    method="on each matching that the cascade passes through",
    certificates=("matchings/cascade-with-partites",),
)
def partites_survive(case: Partitioned) -> bool:
    moves = run(cascade, case.f).moves
    assume(moves)
    share = fmpq(len(case.graph), 2 * len(case.partites))
    return all(
        sum(move.after.get(e, 0) for e in partite) == share for move in moves for partite in case.partites
    )


@statement(
    "Proposition 2.17",
    "There are δ parts exactly when V splits into δ equal sets, each covered by disjoint edges and odd cycles.",
    games((1,), None, 8),
    method="Definition 2.1 against a listing of edges and cycles",
)
def partites_are_pieces(graph: Any, alpha: int, delta: int) -> bool:
    covers = oracles.equal_blocks(
        list(graph), delta, lambda block: oracles.splits_into_edges_and_odd_cycles(graph, block)
    )
    return oracles.partitionable(graph, delta) == any(covers)


@statement("Proposition 2.18", "There are |V|/2 parts exactly when there is a perfect matching.", GAMES)
def partites_of_two(graph: Any, alpha: int, delta: int) -> bool:
    assume(len(graph) == 2 * delta)
    return oracles.partitionable(graph, delta) == oracles.has_perfect_matching(graph)


@statement(
    "Proposition 2.19",
    "There are |V|/3 parts exactly when the vertices split into triangles.",
    GAMES,
    certificates=("matchings/triangles-to-matching", "matchings/matching-to-triangles"),
)
def partites_of_three(graph: Any, alpha: int, delta: int) -> bool:
    assume(len(graph) == 3 * delta)
    return oracles.partitionable(graph, delta) == oracles.has_triangle_partition(graph)


@statement(
    "Corollary 2.20",
    "Deciding whether there are δ parts is NP-complete.",
    GAMES,
    method="the reduction from Partition into Triangles, against `decide`,"
    " whose no rests on Theorem 7.4 and Proposition 2.17",
    left_out="that Partition into Triangles is NP-complete, which the paper cites, and membership in NP",
)
def reduction_from_triangles(graph: Any, alpha: int, delta: int) -> bool | None:
    assume(len(graph) == 3 * delta)
    answer = decide(graph, delta).answer
    return None if answer is None else answer == oracles.has_triangle_partition(graph)
