"""An optimal fractional edge cover and independent set, from one matching of the bipartite double cover."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from .double_cover import match_double_cover
from .graph import Graph
from .matching import FREE
from .pieces import Piece, pieces_of_successors


@dataclass(frozen=True)
class FractionalCover:
    """The cover x as its pieces, and the independent set y in halves. Both sum to ρ."""

    pieces: list[Piece]
    y_halves: list[int]

    @property
    def twice_rho(self) -> int:
        return sum(self.y_halves)

    @property
    def is_perfect(self) -> bool:
        """Whether x is a fractional perfect matching."""
        return self.twice_rho == len(self.y_halves)

    def vertices_with(self, halves: int) -> list[int]:
        return [vertex for vertex, value in enumerate(self.y_halves) if value == halves]

    def rounded_matching(self) -> list[int]:
        """The mate of each vertex in a matching that is short of the maximum by at most half the odd cycles."""
        mate = [FREE] * len(self.y_halves)
        for piece in self.pieces:
            for u, v in zip(piece[::2], piece[1::2], strict=False):
                if mate[u] == mate[v] == FREE:
                    mate[u], mate[v] = v, u
        return mate


def fractional_cover(graph: Graph) -> FractionalCover:
    """By König, y is 1 on the vertices that some maximum matching misses, and 0 on their neighbours."""
    matching = match_double_cover(graph)
    y_halves = np.where(matching.missable, 2, 1)
    other_ends = graph.ends[:, ::-1]
    y_halves[other_ends[matching.missable[graph.ends]]] = 0
    pieces = list(pieces_of_successors(matching.successor.tolist()))
    return FractionalCover(pieces + _edges_for_the_uncovered(graph, pieces), y_halves.tolist())


def _edges_for_the_uncovered(graph: Graph, pieces: list[Piece]) -> list[Piece]:
    """One edge at each vertex that the pieces miss, with that vertex first."""
    exposed = np.ones(graph.order, bool)
    exposed[np.fromiter(chain.from_iterable(pieces), np.int32)] = False
    edge_at: dict[int, Piece] = {}
    for u, v in graph.ends[exposed[graph.ends].any(axis=1)].tolist():
        if exposed[u]:
            edge_at[u] = (u, v)
        else:
            edge_at[v] = (v, u)
    return sorted(edge_at.values())
