"""The NP-complete search for a δ-partitionable fractional perfect matching (Definition 2.1)."""

from collections.abc import Generator
from dataclasses import dataclass
from math import inf

from ..search.round_robin import Attempt, Turns, several_at_a_turn
from ..search.sat import Model, solve_in_slices
from .branching import Tree, decide_cover
from .cycle_picking import pick_cycles
from .encodings import (
    Encoding,
    exact_cover,
    exact_cover_literals,
    longest_cycle,
    vertex_classes,
    vertex_classes_literals,
)
from .graph import Graph
from .independent import Independent, search_independent_set
from .matching import Matching
from .odd_cycles import induced_odd_cycles
from .piece_cover import PieceCover
from .pieces import Piece, pack
from .transversal import Transversal, search_transversal

MOST_CYCLES, MOST_CYCLES_IN_A_FORMULA = 200_000, 30_000
MOST_PATHS = 2_000_000
MOST_LITERALS = 6_000_000
_LARGEST_COVERED_PART = 64  # With longer paths, one slice of the listing would overrun any time limit.
_PATHS_PER_SLICE = 50_000
_SLICES_FOR_A_SHORT_WITNESS = 5
_LINEAR = "linear programs on the pieces"
_TOO_MANY_CYCLES = "too many cycles to list"
_LARGEST_EXACT_PART = 7  # Up to here, any cover with the right number of cycles splits into parts.


@dataclass(frozen=True)
class Refutation:
    encoding: Encoding
    log: list[str]


@dataclass(frozen=True)
class OddComponents:
    """Without `vertices` the graph has so many odd components that a cover needs too many odd cycles."""

    vertices: list[int]


Outcome = list[list[Piece]] | Refutation | Transversal | Independent | OddComponents | Tree


def search_partition(graph: Graph, parts: int, matching: Matching, turns: Turns) -> Outcome | None:
    """The partites as lists of pieces, or why there are none, or None if time runs out.

    `parts` must divide the number of vertices.
    """
    size, deadline = graph.order // parts, turns.deadline
    attempts: dict[str, Attempt[Outcome]] = {
        "picking odd cycles at random": pick_cycles(graph, parts, matching),
        _LINEAR: by_linear_programs(graph, parts, deadline),
        "SAT on the pieces": several_at_a_turn(by_exact_cover(graph, parts, deadline), 4),
        "SAT on the vertices": by_vertex_classes(graph, parts, deadline),
    }
    if size % 2 == 0:
        return turns.take(attempts)
    short: dict[str, Attempt[Outcome]] = {
        "few vertices that meet all odd cycles": search_transversal(graph, parts - 1, deadline)
    }
    if size > _LARGEST_EXACT_PART:
        short["a large independent set"] = search_independent_set(graph, parts * (size // 2) + 1, deadline)
    found = turns.take(attempts | short)
    if isinstance(found, Refutation):
        # A SAT proof tells a reader nothing, so the methods with short witnesses get a few more turns.
        witness = turns.take(short | {_LINEAR: attempts[_LINEAR]}, _SLICES_FOR_A_SHORT_WITNESS)
        if witness is not None:
            return witness
    return found


def _cycles(graph: Graph, parts: int, most: int) -> Generator[str, None, list[Piece] | None]:
    """The chordless odd cycles that fit in a part. None if there are too many."""
    size = graph.order // parts
    if size > _LARGEST_COVERED_PART:
        yield _TOO_MANY_CYCLES
        return None
    cycles = []
    for step, cycle in enumerate(induced_odd_cycles(graph.neighbours, longest_cycle(size)), 1):
        if cycle:
            cycles.append(cycle)
        if len(cycles) > most or step > MOST_PATHS:
            yield _TOO_MANY_CYCLES
            return None
        if step % _PATHS_PER_SLICE == 0:
            yield f"{len(cycles):,} cycles listed"
    return cycles


def by_linear_programs(graph: Graph, parts: int, deadline: float = inf) -> Attempt[Outcome]:
    if graph.size > MOST_CYCLES:
        return None
    cycles = yield from _cycles(graph, parts, MOST_CYCLES)
    if cycles is None:
        return None
    size = graph.order // parts
    # A part of three vertices has no room for an edge.
    pieces = cycles if size == 3 else [*cycles, *graph.edges]
    cover = PieceCover.of(graph.order, parts, pieces)
    found = yield from decide_cover(cover, size > _LARGEST_EXACT_PART, deadline)
    if isinstance(found, Tree) or found is None:
        return found
    groups = pack(found, parts)
    if groups is None:
        yield "a cover that does not split into parts"
    return groups


def by_exact_cover(graph: Graph, parts: int, deadline: float = inf) -> Attempt[Outcome]:
    if exact_cover_literals(graph, parts, []) > MOST_LITERALS:
        return None
    cycles = yield from _cycles(graph, parts, MOST_CYCLES_IN_A_FORMULA)
    if cycles is None or exact_cover_literals(graph, parts, cycles) > MOST_LITERALS:
        return None
    return (yield from _solve(exact_cover(graph, parts, cycles), deadline))


def by_vertex_classes(graph: Graph, parts: int, deadline: float = inf) -> Attempt[Outcome]:
    if vertex_classes_literals(graph, parts) > MOST_LITERALS:
        return None
    return (yield from _solve(vertex_classes(graph, parts), deadline))


def _solve(encoding: Encoding, deadline: float) -> Attempt[Outcome]:
    answer = yield from solve_in_slices(encoding.formula, deadline)
    if answer is None:
        return None
    return encoding.decode(answer) if isinstance(answer, Model) else Refutation(encoding, answer.log)
