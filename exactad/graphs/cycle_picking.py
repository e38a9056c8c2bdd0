"""A randomised search for a partition: pick short odd cycles until the rest has a perfect matching."""

from collections.abc import Generator
from random import Random

from .graph import Graph
from .matching import Matching, matching_in_slices
from .odd_cycles import nearest_odd_cycle
from .pieces import Piece, pack

_WORK_PER_SLICE = 300_000  # vertices and edges, over all the matchings of a slice
_TRIES_BEFORE_UNDOING = 12


def pick_cycles(graph: Graph, parts: int, matching: Matching) -> Generator[None, None, list[list[Piece]]]:
    """Runs until it succeeds. It proves nothing by failing, but it reaches graphs too large to encode."""
    size = graph.order // parts
    needed = parts * (size % 2)
    shuffler = Random(0)
    cycles: list[Piece] = []
    used: set[int] = set()
    work = failures = 0
    # The first turn is short, so that a small graph soon reaches a method that can also say no.
    allowance = min(_WORK_PER_SLICE // 10, graph.order**3)
    while True:
        if not matching.exposed and len(cycles) >= needed:
            if groups := pack([*cycles, *matching.edges], parts):
                return groups
            failures = _TRIES_BEFORE_UNDOING
        work += graph.order + graph.size + 200
        if work > allowance:
            work, allowance = 0, _WORK_PER_SLICE
            yield None
        if failures >= _TRIES_BEFORE_UNDOING and cycles:
            for _ in range(min(len(cycles), shuffler.randint(1, 3))):
                used.difference_update(cycles.pop(shuffler.randrange(len(cycles))))
            matching = yield from matching_in_slices(graph.neighbours, used, matching.mate)
            failures = 0
            continue
        # Only a cycle among the missable vertices can leave fewer vertices exposed.
        candidates = matching.missable or [v for v in range(graph.order) if v not in used]
        allowed = set(candidates)
        found = []
        for _ in range(3):
            found.append(nearest_odd_cycle(graph.neighbours, shuffler.choice(candidates), allowed, shuffler))
            if graph.size > _WORK_PER_SLICE:  # Then one search for a cycle can be a whole slice.
                yield None
        cycle = min(filter(None, found), key=len, default=None)
        failures += 1
        if cycle and len(cycle) <= size:
            rest = yield from matching_in_slices(graph.neighbours, used.union(cycle), matching.mate)
            if len(rest.exposed) == abs(len(matching.exposed) - 1):
                cycles.append(cycle)
                used.update(cycle)
                matching, failures = rest, 0
