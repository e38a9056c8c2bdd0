"""The generator's graph: text labels, and vertices numbered in their order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

Edge = tuple[int, int]  # the smaller vertex first
Adjacency = Sequence[Sequence[int]]


def ordered(u: int, v: int) -> Edge:
    return (min(u, v), max(u, v))


@dataclass(frozen=True, repr=False)
class Graph:
    """A simple undirected graph. `notes` says what was changed or ignored in reading it."""

    labels: list[str]
    edges: list[Edge]
    notes: tuple[str, ...] = ()

    @classmethod
    def numbered(cls, order: int, edges: Iterable[tuple[int, int]]) -> "Graph":
        return cls([str(vertex) for vertex in range(order)], [ordered(u, v) for u, v in edges])

    @property
    def order(self) -> int:
        return len(self.labels)

    @cached_property
    def neighbours(self) -> list[list[int]]:
        adjacency: list[list[int]] = [[] for _ in self.labels]
        for u, v in self.edges:
            adjacency[u].append(v)
            adjacency[v].append(u)
        return adjacency

    @cached_property
    def edge_set(self) -> frozenset[Edge]:
        return frozenset(self.edges)

    @cached_property
    def number_of(self) -> dict[str, int]:
        return {label: vertex for vertex, label in enumerate(self.labels)}

    def names(self, vertices: Iterable[int]) -> list[str]:
        return [self.labels[vertex] for vertex in vertices]

    def induced(self, vertices: Sequence[int]) -> "Graph":
        """The subgraph whose vertex i is vertices[i]."""
        new = {vertex: number for number, vertex in enumerate(vertices)}
        edges = [ordered(new[u], new[v]) for u, v in self.edges if u in new and v in new]
        return Graph(self.names(vertices), edges)

    def __repr__(self) -> str:
        return f"<Graph of {self.order} vertices and {len(self.edges)} edges>"
