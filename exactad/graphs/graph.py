"""The generator's graph: text labels, and vertices numbered in their order."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

Edge = tuple[int, int]  # the smaller vertex first


class Adjacency(Protocol):
    """The neighbours of each vertex."""

    def __len__(self) -> int: ...

    def __getitem__(self, vertex: int, /) -> Sequence[int]: ...


def ordered(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def packed(high: NDArray[np.int32], low: NDArray[np.integer[Any]]) -> NDArray[np.int64]:
    """Pairs as single integers that sort as the pairs do. docs/performance.md says what that saves."""
    return high.astype(np.int64) << 32 | low


def _stable_argsort(values: NDArray[np.int32]) -> NDArray[np.int64]:
    positions: NDArray[np.int64] = np.sort(packed(values, np.arange(len(values)))) & 0xFFFFFFFF
    return positions


class Graph:
    """A simple undirected graph. `notes` says what was changed or ignored in reading it.

    The edges come as a list of pairs or as an array of them, and the other form is made when it is needed.
    """

    read_as: str | None = None  # for a file: its format and layout, with the reason

    def __init__(
        self, labels: list[str], edges: list[Edge] | NDArray[np.int32], notes: tuple[str, ...] = ()
    ) -> None:
        self.labels = labels
        self.notes = notes
        self.size = len(edges)
        self._given = edges

    @cached_property
    def edges(self) -> list[Edge]:
        if isinstance(self._given, list):
            return self._given
        return list(zip(*self._given.T.tolist(), strict=True))

    @cached_property
    def ends(self) -> NDArray[np.int32]:
        return np.asarray(self._given, np.int32).reshape(-1, 2)

    @classmethod
    def numbered(cls, order: int, edges: Iterable[tuple[int, int]]) -> "Graph":
        return cls([str(vertex) for vertex in range(order)], [ordered(u, v) for u, v in edges])

    @property
    def order(self) -> int:
        return len(self.labels)

    @cached_property
    def neighbours(self) -> list[list[int]]:
        starts, targets = self.arcs()
        flat = targets.tolist()
        return [flat[start:end] for start, end in pairwise(starts.tolist())]

    def arcs(self) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
        """The neighbours of v, in the order of the edges, are targets[starts[v] : starts[v + 1]]."""
        sources = self.ends.ravel()
        order = _stable_argsort(sources)
        starts = np.concatenate(([0], np.bincount(sources, minlength=self.order).cumsum()))
        # The ends of edge k are at the places 2k and 2k + 1, so flipping the last bit gives the other end.
        return starts, sources[order ^ 1]

    def incidence(self) -> Any:
        """A sparse matrix with a row for each vertex and a column for each edge."""
        from scipy import sparse

        places = self.ends.ravel(), np.repeat(np.arange(self.size), 2)
        return sparse.csr_matrix((np.ones(2 * self.size), places), (self.order, self.size))

    @cached_property
    def edge_set(self) -> frozenset[Edge]:
        return frozenset(self.edges)

    @cached_property
    def number_of(self) -> dict[str, int]:
        return {label: vertex for vertex, label in enumerate(self.labels)}

    def names(self, vertices: Iterable[int]) -> list[str]:
        return [self.labels[vertex] for vertex in vertices]

    def __repr__(self) -> str:
        return f"<Graph of {self.order} vertices and {self.size} edges>"
