"""The certificate's graph: simple, undirected, and without isolated vertices."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import Any

from .fields import Field
from .text import printable, quoted

Edge = tuple[int, int]  # positions of the two ends, the smaller first


def edge_of(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


class Graph:
    def __init__(self, source: Field) -> None:
        source.allow_keys("vertices", "edges")
        ends = _labels_of_ends(source["edges"])
        self.labels = _labels(source["vertices"]) if "vertices" in source else list(dict.fromkeys(ends))
        self.order = len(self.labels)
        self.position = dict(zip(self.labels, range(self.order), strict=True))
        if len(self.position) < self.order:
            twice = next(label for v, label in enumerate(self.labels) if self.position[label] != v)
            source["vertices"].refuse("duplicate", f"the vertex {quoted(twice)} is listed twice")
        try:
            positions = list(map(self.position.__getitem__, ends))
        except KeyError as missing:
            row = source["edges"][ends.index(missing.args[0]) // 2]
            row.refuse("unknown-vertex", f'{quoted(missing.args[0])} is not listed in "vertices"')
        # A dict is a set that keeps the order of the file.
        self.edges: dict[Edge, None] = {}
        for row_number, edge in enumerate(map(edge_of, positions[::2], positions[1::2])):
            if edge[0] == edge[1]:
                source["edges"][row_number].refuse("loop", f"{self.edge_name(edge)} is a loop")
            if edge in self.edges:
                source["edges"][row_number].refuse("duplicate", f"{self.edge_name(edge)} is listed twice")
            self.edges[edge] = None
        if isolated := set(range(self.order)).difference(positions):
            source["vertices"][min(isolated)].refuse(
                "isolated", f"no edge meets {self.name(min(isolated))}; the game has no isolated vertices"
            )

    @cached_property
    def neighbours(self) -> list[list[int]]:
        result: list[list[int]] = [[] for _ in self.labels]
        for u, v in self.edges:
            result[u].append(v)
            result[v].append(u)
        return result

    def name(self, vertex: int) -> str:
        return printable(self.labels[vertex])

    def edge_name(self, edge: Edge) -> str:
        return "–".join(map(self.name, edge))

    def edge_labels(self, edge: Edge) -> list[str]:
        return [self.labels[vertex] for vertex in edge]

    def vertex(self, source: Field) -> int:
        label = source.label()
        if label not in self.position:
            source.refuse("unknown-vertex", f"the graph has no vertex {quoted(label)}")
        return self.position[label]

    def distinct_vertices(self, source: Field) -> list[int]:
        vertices = [self.vertex(item) for item in source]
        if len(set(vertices)) < len(vertices):
            source.refuse("duplicate", "a vertex is listed twice")
        return vertices

    def edge(self, row: Field, length: int = 2) -> Edge:
        """The edge named by the first two of a row's `length` items."""
        row.sequence(length)
        edge = edge_of(self.vertex(row[0]), self.vertex(row[1]))
        if edge not in self.edges:
            row.refuse("unknown-edge", f"the graph has no edge {self.edge_name(edge)}")
        return edge


def _types(values: Iterable[Any]) -> set[type]:
    return set(map(type, values))


def _labels(source: Field) -> list[str]:
    if _types(source.sequence()) == {str}:
        return list(source.value)
    return [item.label() for item in source]


def _labels_of_ends(source: Field) -> list[str]:
    """Both ends of the first edge, then both ends of the second, and so on."""
    rows = source.sequence()
    if not rows:
        source.refuse("empty", "the graph needs at least one edge")
    # The usual shape is recognised in bulk. Anything else is read item by item, which finds the place.
    if _types(rows) <= {list, tuple} and set(map(len, rows)) == {2}:
        ends = list(chain.from_iterable(rows))
        if _types(ends) == {str}:
            return ends
    return [end.label() for row in source for end in row.entries(2)]
