"""The graph on which a search splits an optimal fractional edge cover."""

from functools import cached_property

import numpy as np

from .fractional import FractionalCover
from .graph import Graph
from .matching import FREE, Matching
from .pieces import Piece
from .transversal import Transversal, greedy_transversal


class PerfectCore:
    """A graph whose fractional perfect matchings are optimal covers of the whole. It serves every search.

    Every optimal cover is a fractional perfect matching where y is 1/2, and has weight 1 at each vertex
    where y is 1. The core has each of those units as an edge apart from the rest.
    """

    def __init__(self, whole: Graph, cover: FractionalCover) -> None:
        self._inner = cover.vertices_with(1)
        units = (piece for piece in cover.pieces if cover.y_halves[piece[0]] != 1)
        self._original = self._inner + [vertex for unit in units for vertex in unit]
        self._number = np.full(whole.order, -1, np.int32)  # in the core, of each inner vertex
        self._number[self._inner] = np.arange(len(self._inner))
        self.graph = whole
        if not cover.is_perfect:
            ends = self._number[whole.ends]
            apart = np.arange(len(self._inner), len(self._original), dtype=np.int32).reshape(-1, 2)
            self.graph = Graph(whole.names(self._original), np.vstack((ends[ends.min(axis=1) >= 0], apart)))

    @cached_property
    def transversal(self) -> Transversal:
        return greedy_transversal(self.graph)

    def restrict(self, matching: Matching) -> Matching:
        """The core's maximum matching, from one of the whole that has no edge out of the inner vertices.

        One that grew from the rounded cover has none, since no augmenting path leaves them.
        """
        number = self._number.tolist()

        def in_the_core(vertices: list[int]) -> list[int]:
            return [number[v] for v in vertices if number[v] >= 0]

        mates_in_the_whole = [matching.mate[u] for u in self._inner]
        mate = [FREE if v == FREE else number[v] for v in mates_in_the_whole]
        for u in range(len(self._inner), self.graph.order, 2):  # The edges apart are all in the matching.
            mate += (u + 1, u)
        return Matching(
            mate, in_the_core(matching.exposed), in_the_core(matching.barrier), in_the_core(matching.missable)
        )

    def in_the_whole(self, groups: list[list[Piece]]) -> list[list[Piece]]:
        return [[tuple(self._original[vertex] for vertex in piece) for piece in group] for group in groups]
