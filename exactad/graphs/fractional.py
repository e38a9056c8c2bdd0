"""An optimal fractional edge cover and independent set, from one matching of the bipartite double cover."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .graph import Adjacency, Graph
from .matching import FREE, Matching, maximum_matching
from .pieces import Piece, pieces_of_successors

_WORTH_LOADING_SCIPY = 20_000  # edges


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


def fractional_cover(graph: Graph, start: Matching | None = None) -> FractionalCover:
    """A maximum matching of the graph, if one is at hand, leaves little to do."""
    successor, y_halves = (
        _by_scipy(graph) if graph.size > _WORTH_LOADING_SCIPY and not start else _by_edmonds(graph, start)
    )
    pieces = list(pieces_of_successors(successor))
    exposed = np.ones(graph.order, bool)
    exposed[np.fromiter(chain.from_iterable(pieces), np.int32)] = False
    left_over = {}
    for u, v in graph.ends[exposed[graph.ends].any(axis=1)].tolist():
        left_over[u if exposed[u] else v] = (u, v) if exposed[u] else (v, u)
    return FractionalCover(pieces + sorted(left_over.values()), y_halves)


def _by_edmonds(graph: Graph, start: Matching | None) -> tuple[list[int], list[int]]:
    """By König, y is 1 on the vertices that some maximum matching misses, and 0 on their neighbours."""
    order = graph.order
    mates = (start or maximum_matching(graph.neighbours)).mate
    doubled = Matching([FREE if v == FREE else v + order for v in mates] + mates, [], [], [])
    matching = maximum_matching(_DoubleCover(graph.neighbours), start=doubled)
    y_halves = [1] * order
    for halves, vertices in ((2, matching.missable), (0, matching.barrier)):
        for vertex in vertices:
            y_halves[vertex % order] = halves
    return [FREE if v == FREE else v - order for v in matching.mate[:order]], y_halves


class _DoubleCover:
    """Vertex v has the copies v and v + n, and an edge joins copies on different sides."""

    def __init__(self, neighbours: Adjacency) -> None:
        self.neighbours, self.order = neighbours, len(neighbours)

    def __len__(self) -> int:
        return 2 * self.order

    def __getitem__(self, vertex: int) -> Sequence[int]:
        order = self.order
        return (
            [v + order for v in self.neighbours[vertex]]
            if vertex < order
            else self.neighbours[vertex - order]
        )


def _by_scipy(graph: Graph) -> tuple[list[int], list[int]]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_bipartite_matching

    def matrix(rows: NDArray[Any], columns: NDArray[Any], size: int) -> Any:
        return csr_array((np.ones(len(rows), np.int8), (rows, columns)), shape=(size, size))

    order, sources, targets = graph.order, graph.ends.ravel(), graph.ends[:, ::-1].ravel()
    # With the vertices of low degree first, the greedy start of Hopcroft and Karp leaves far less to repair.
    by_degree = np.argsort(np.bincount(sources, minlength=order), kind="stable")
    rank = np.empty(order, np.int32)
    rank[by_degree] = np.arange(order)
    matched = maximum_bipartite_matching(matrix(rank[sources], rank[targets], order), perm_type="column")[
        rank
    ]
    successor = np.where(matched >= 0, by_degree[matched], FREE)

    # The missable vertices are those that alternating paths reach from an extra vertex before the exposed ones.
    exposed, covered = np.flatnonzero(successor == FREE), np.flatnonzero(successor != FREE)
    predecessor = np.full(order, order)
    predecessor[successor[covered]] = covered
    steps = matrix(
        np.append(sources, np.full(len(exposed), order)), np.append(predecessor[targets], exposed), order + 1
    )
    y_halves = np.ones(order, np.int8)
    y_halves[breadth_first_order(steps, order, return_predecessors=False)[1:]] = 2
    y_halves[targets[y_halves[sources] == 2]] = 0
    return successor.tolist(), y_halves.tolist()
