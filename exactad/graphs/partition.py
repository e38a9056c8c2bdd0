"""The NP-complete search for a δ-partitionable fractional perfect matching (Definition 2.1)."""

import time
from collections import deque
from collections.abc import Generator
from dataclasses import dataclass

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

MOST_CYCLES = 30_000
MOST_PATHS = 2_000_000
MOST_LITERALS = 6_000_000
_PATHS_PER_SLICE = 50_000


@dataclass(frozen=True)
class Refutation:
    encoding: Encoding
    log: list[str]


Outcome = list[list[Piece]] | Refutation
# An attempt yields after each slice of work, and returns None if it has nothing more to try.
Attempt = Generator[None, None, Outcome | None]


def search_partition(graph: Graph, parts: int, matching: Matching, deadline: float) -> Outcome | None:
    """The partites as lists of pieces, or a refutation, or None if time.monotonic() passes `deadline`.

    No one method suits all graphs, so they take turns. `parts` must divide the number of vertices.
    """
    attempts: deque[Attempt] = deque(
        [pick_cycles(graph, parts, matching), by_exact_cover(graph, parts), by_vertex_classes(graph, parts)]
    )
    try:
        while attempts and time.monotonic() < deadline:
            try:
                next(attempts[0])
                attempts.rotate(-1)
            except StopIteration as end:
                if end.value is not None:
                    outcome: Outcome = end.value
                    return outcome
                attempts.popleft()
        return None
    finally:
        for attempt in attempts:
            attempt.close()


def by_exact_cover(graph: Graph, parts: int) -> Attempt:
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
    return (yield from _solve(exact_cover(graph, parts, cycles)))


def by_vertex_classes(graph: Graph, parts: int) -> Attempt:
    if vertex_classes_literals(graph, parts) > MOST_LITERALS:
        return None
    return (yield from _solve(vertex_classes(graph, parts)))


def _solve(encoding: Encoding) -> Attempt:
    answer = yield from solve_in_slices(encoding.formula)
    return encoding.decode(answer) if isinstance(answer, Model) else Refutation(encoding, answer.log)
