"""An optimal fractional edge cover and independent set, from one matching of the bipartite double cover."""

from dataclasses import dataclass
from itertools import chain

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from .graph import Graph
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


def fractional_cover(graph: Graph) -> FractionalCover:
    ends = np.fromiter(chain.from_iterable(graph.edges), np.int32, 2 * len(graph.edges)).reshape(-1, 2)
    double_cover = csr_array(
        (np.ones(ends.size, np.int8), (ends.ravel(), ends[:, ::-1].ravel())), shape=(graph.order,) * 2
    )
    successor = maximum_bipartite_matching(double_cover, perm_type="column").tolist()
    starts, columns = double_cover.indptr, double_cover.indices

    # König: y is 1 where alternating paths from the exposed vertices reach, and 0 on those vertices' neighbours.
    predecessor = [-1] * graph.order
    for u, v in enumerate(successor):
        if v >= 0:
            predecessor[v] = u
    y_halves = [1] * graph.order
    reached = [u for u, v in enumerate(successor) if v < 0]
    for u in reached:
        y_halves[u] = 2
        for v in columns[starts[u] : starts[u + 1]].tolist():
            if y_halves[v]:
                y_halves[v] = 0
                reached.append(predecessor[v])

    pieces = list(pieces_of_successors(successor))
    exposed = set(range(graph.order)).difference(chain.from_iterable(pieces))
    pieces += [(v, int(columns[starts[v]])) for v in sorted(exposed)]
    return FractionalCover(pieces, y_halves)
