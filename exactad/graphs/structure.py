"""The facts about one graph that every construction draws on, each computed once."""

import time
from collections import Counter
from functools import cached_property

from ..search.round_robin import Turns
from .fractional import FractionalCover, fractional_cover
from .graph import Graph
from .independent import Independent, large_independent_set
from .light_cover import light_cover
from .matching import Matching, maximum_matching
from .partition import OddComponents, Outcome, search_partition
from .perfect_core import PerfectCore
from .piece_cover import most_cycles_in_a_part
from .pieces import Piece, pack


class Structure:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._split: dict[int, list[list[Piece]] | None] = {}
        self.turns: dict[int, Turns] = {}  # what the search for each number of groups has tried
        self._searched: dict[int, Outcome | None] = {}

    @cached_property
    def cover(self) -> FractionalCover:
        return fractional_cover(self.graph)

    @cached_property
    def matching(self) -> Matching:
        return maximum_matching(self.graph.neighbours, (), self.cover.rounded_matching())

    @cached_property
    def light_pieces(self) -> list[Piece]:
        """Those of an optimal cover with little weight in odd cycles."""
        if all(len(piece) == 2 for piece in self.cover.pieces):
            return self.cover.pieces
        return light_cover(self.graph, self.cover, self.matching)

    @cached_property
    def light_sizes(self) -> Counter[int]:
        return Counter(map(len, self.light_pieces))

    @cached_property
    def independent_set(self) -> list[int]:
        return large_independent_set(self.graph, self.cover, self.light_pieces)

    def has_edge_cover(self, size: int) -> bool:
        """Whether size ≥ β′. The matching is not computed where ρ rules it out."""
        return 2 * size >= self.cover.twice_rho and size >= self.matching.edge_cover_number

    def split_quickly(self, count: int) -> list[list[Piece]] | None:
        """An optimal fractional edge cover in `count` groups of equal weight, in polynomial time.

        When 2·count divides |V| and there is a perfect matching, this is Proposition 7.9.
        """
        if count not in self._split:
            self._split[count] = self._pack(count)
        return self._split[count]

    def _pack(self, count: int) -> list[list[Piece]] | None:
        if count == 1:
            return [self.cover.pieces]
        if self.cover.twice_rho % (2 * count) == 0 and self.has_edge_cover(self.cover.twice_rho // 2):
            return pack(self.matching.edge_cover(self.graph.neighbours), count)
        return pack(self.cover.pieces, count) or pack(self.light_pieces, count)

    def split_by_search(self, count: int, deadline: float) -> Outcome | None:
        """The same by a complete search. `count` must divide 2ρ.

        The evidence for a no is about this graph only if it has a fractional perfect matching.
        A search is made once, even if it runs out of time.
        """
        if count not in self._searched:
            self._searched[count] = self._search(count, deadline)
        return self._searched[count]

    @cached_property
    def _core(self) -> PerfectCore:
        return PerfectCore(self.graph, self.cover)

    def _search(self, count: int, deadline: float) -> Outcome | None:
        core = self._core
        size = core.graph.order // count
        if size % 2 and len(core.transversal.vertices) < count:
            return core.transversal
        matching = core.restrict(self.matching)
        if len(matching.exposed) > count * most_cycles_in_a_part(size):
            return OddComponents(matching.barrier)
        if size % 2 and len(self.independent_set) > count * (size // 2):
            return Independent(self.independent_set)
        if time.monotonic() >= deadline:
            return None
        self.turns[count] = Turns(deadline)
        found = search_partition(core.graph, count, matching, self.turns[count])
        return core.in_the_whole(found) if isinstance(found, list) else found
