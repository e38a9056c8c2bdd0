"""The NP-complete search for a δ-partitionable fractional perfect matching (Definition 2.1)."""

import time
from collections import deque
from collections.abc import Generator
from dataclasses import dataclass
from itertools import count, islice
from math import inf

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
from .matching import Matching
from .odd_cycles import induced_odd_cycles
from .pieces import Piece
from .sat import Model, solve_in_slices
from .transversal import Transversal, search_transversal

MOST_CYCLES = 30_000
MOST_PATHS = 2_000_000
MOST_LITERALS = 6_000_000
_LARGEST_COVERED_PART = 64  # With longer paths, one slice of the listing would overrun any time limit.
_PATHS_PER_SLICE = 50_000
_SLICES_FOR_A_SHORT_WITNESS = 5


@dataclass(frozen=True)
class Refutation:
    encoding: Encoding
    log: list[str]


Outcome = list[list[Piece]] | Refutation | Transversal
# An attempt yields after each slice of work, and returns None if it has nothing more to try.
Attempt = Generator[None, None, Outcome | None]


def search_partition(graph: Graph, parts: int, matching: Matching, deadline: float) -> Outcome | None:
    """The partites as lists of pieces, or why there are none, or None if time.monotonic() passes `deadline`.

    `parts` must divide the number of vertices.
    """
    attempts: list[Attempt] = [
        pick_cycles(graph, parts, matching),
        by_exact_cover(graph, parts, deadline),
        by_vertex_classes(graph, parts, deadline),
    ]
    if graph.order // parts % 2 == 0:
        return take_turns(attempts, deadline)
    short_witness = search_transversal(graph, parts - 1, deadline)
    found = take_turns([*attempts, short_witness], deadline)
    if isinstance(found, Refutation):
        return take_turns([short_witness], deadline, _SLICES_FOR_A_SHORT_WITNESS) or found
    return found


def take_turns(attempts: list[Attempt], deadline: float, most_slices: int | None = None) -> Outcome | None:
    """No one method suits all graphs, so each gets a slice of work in turn."""
    waiting = deque(attempts)
    for _ in islice(count(), most_slices):
        if not waiting or time.monotonic() >= deadline:
            break
        try:
            next(waiting[0])
            waiting.rotate(-1)
        except StopIteration as end:
            outcome: Outcome | None = end.value
            if outcome is not None:
                return outcome
            waiting.popleft()
    return None


def by_exact_cover(graph: Graph, parts: int, deadline: float = inf) -> Attempt:
    if graph.order // parts > _LARGEST_COVERED_PART or exact_cover_literals(graph, parts, []) > MOST_LITERALS:
        return None
    cycles = []
    for steps, cycle in enumerate(
        induced_odd_cycles(graph.neighbours, longest_cycle(graph.order // parts)), 1
    ):
        if cycle:
            cycles.append(cycle)
        if len(cycles) > MOST_CYCLES or steps > MOST_PATHS:
            return None
        if steps % _PATHS_PER_SLICE == 0:
            yield None
    if exact_cover_literals(graph, parts, cycles) > MOST_LITERALS:
        return None
    return (yield from _solve(exact_cover(graph, parts, cycles), deadline))


def by_vertex_classes(graph: Graph, parts: int, deadline: float = inf) -> Attempt:
    if vertex_classes_literals(graph, parts) > MOST_LITERALS:
        return None
    return (yield from _solve(vertex_classes(graph, parts), deadline))


def _solve(encoding: Encoding, deadline: float) -> Attempt:
    answer = yield from solve_in_slices(encoding.formula, deadline)
    if answer is None:
        return None
    return encoding.decode(answer) if isinstance(answer, Model) else Refutation(encoding, answer.log)
