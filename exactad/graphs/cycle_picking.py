"""A randomised search for a partition: pick short odd cycles until the rest has a perfect matching."""

from collections.abc import Generator
from random import Random

from .graph import Graph
from .matching import Matching, matching_in_slices
from .odd_cycles import nearest_odd_cycle
from .piece_cover import fewest_cycles_in_a_part
from .pieces import Piece, pack

_WORK_PER_SLICE = 300_000  # vertices and edges, over all the matchings of a slice
_OVERHEAD_OF_A_TRY = 200  # in the same unit
_TRIES_BEFORE_UNDOING = 12
_MOST_CYCLES_UNDONE = 3
_SEARCHES_PER_TRY = 3


def pick_cycles(graph: Graph, parts: int, matching: Matching) -> Generator[None, None, list[list[Piece]]]:
    """Runs until it succeeds. It proves nothing by failing, but it reaches graphs too large to encode."""
    size = graph.order // parts
    needed = parts * fewest_cycles_in_a_part(size)
    picking = _Picking(graph, matching)
    work = failures = 0
    # The first turn is short, so that a small graph soon reaches a method that can also say no.
    allowance = min(_WORK_PER_SLICE // 10, graph.order**3)
    while True:
        if not picking.matching.exposed and len(picking.cycles) >= needed:
            if groups := pack([*picking.cycles, *picking.matching.edges], parts):
                return groups
            failures = _TRIES_BEFORE_UNDOING  # The pieces cover the graph, but do not split into parts.

        work += graph.order + graph.size + _OVERHEAD_OF_A_TRY
        if work > allowance:
            work, allowance = 0, _WORK_PER_SLICE
            yield None

        if failures >= _TRIES_BEFORE_UNDOING and picking.cycles:
            yield from picking.undo_some()
            failures = 0
        else:
            was_added = yield from picking.try_to_add(longest=size)
            failures = 0 if was_added else failures + 1


class _Picking:
    """Disjoint odd cycles, and a maximum matching of the vertices that they leave."""

    def __init__(self, graph: Graph, matching: Matching) -> None:
        self.graph = graph
        self.matching = matching
        self.cycles: list[Piece] = []
        self.used: set[int] = set()  # the vertices of the cycles
        self.shuffler = Random(0)

    def undo_some(self) -> Generator[None, None, None]:
        """Give up a few cycles, chosen at random."""
        count = min(len(self.cycles), self.shuffler.randint(1, _MOST_CYCLES_UNDONE))
        for _ in range(count):
            cycle = self.cycles.pop(self.shuffler.randrange(len(self.cycles)))
            self.used.difference_update(cycle)
        self.matching = yield from matching_in_slices(self.graph.neighbours, self.used, self.matching.mate)

    def try_to_add(self, longest: int) -> Generator[None, None, bool]:
        """Look for one more cycle, and say whether it was kept.

        It is kept if it leaves one exposed vertex fewer. Where none was exposed, it must leave only one.
        """
        cycle = yield from self._short_cycle()
        if cycle is None or len(cycle) > longest:
            return False
        rest = yield from matching_in_slices(
            self.graph.neighbours, self.used.union(cycle), self.matching.mate
        )
        exposed = len(self.matching.exposed)
        hoped_for = exposed - 1 if exposed > 0 else 1
        if len(rest.exposed) != hoped_for:
            return False
        self.cycles.append(cycle)
        self.used.update(cycle)
        self.matching = rest
        return True

    def _short_cycle(self) -> Generator[None, None, Piece | None]:
        """The shortest of the odd cycles that a few searches from random vertices find."""
        # Only a cycle among the missable vertices can leave fewer vertices exposed.
        candidates = self.matching.missable
        if not candidates:
            candidates = [v for v in range(self.graph.order) if v not in self.used]
        allowed = set(candidates)
        found = []
        for _ in range(_SEARCHES_PER_TRY):
            start = self.shuffler.choice(candidates)
            if cycle := nearest_odd_cycle(self.graph.neighbours, start, allowed, self.shuffler):
                found.append(cycle)
            if self.graph.size > _WORK_PER_SLICE:  # Then one search for a cycle can be a whole slice.
                yield None
        return min(found, key=len, default=None)
