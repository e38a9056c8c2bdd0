"""The certificate's graph: simple, undirected, and without isolated vertices."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain
from operator import eq
from typing import Any

from ..core.attacker_defender import Edge
from ..text import printable, quoted
from .fields import Field


def edge_of(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


class Edges:
    """A set of edges in the order of the file. Arrays and integer keys take a fraction of the time of tuples."""

    def __init__(self, ends: Sequence[int], order: int) -> None:
        self.firsts, self.seconds, self._order = ends[::2], ends[1::2], order
        self._keys = set(self._keys_of(self.firsts, self.seconds))

    def _keys_of(self, firsts: Sequence[int], seconds: Sequence[int]) -> list[int]:
        order = self._order
        return [u * order + v if u < v else v * order + u for u, v in zip(firsts, seconds, strict=True)]

    def includes(self, firsts: Sequence[int], seconds: Sequence[int]) -> bool:
        return self._keys.issuperset(self._keys_of(firsts, seconds))

    def __contains__(self, edge: Any) -> bool:
        return self.includes(edge[:1], edge[1:])

    def __iter__(self) -> Iterator[Edge]:
        return map(edge_of, self.firsts, self.seconds)

    def __len__(self) -> int:
        return len(self._keys)


class Graph:
    def __init__(self, source: Field) -> None:
        source.allow_keys("vertices", "edges")
        rows = source["edges"]
        named = _labels_of_ends(rows)
        self.labels = _labels(source["vertices"]) if "vertices" in source else list(dict.fromkeys(named))
        self.order = len(self.labels)
        self.position = dict(zip(self.labels, range(self.order), strict=True))
        if len(self.position) < self.order:
            twice = next(label for v, label in enumerate(self.labels) if self.position[label] != v)
            source["vertices"].refuse("duplicate", f"the vertex {quoted(twice)} is listed twice")
        try:
            ends = array("i", map(self.position.__getitem__, named))
        except KeyError as missing:
            row = rows[named.index(missing.args[0]) // 2]
            row.refuse("unknown-vertex", f'{quoted(missing.args[0])} is not listed in "vertices"')
        self.edges = Edges(ends, self.order)
        if len(self.edges) < len(rows.value) or any(map(eq, self.edges.firsts, self.edges.seconds)):
            self._refuse_first_faulty_edge(rows)
        met = bytearray(self.order)
        for vertex in ends:
            met[vertex] = True
        if (isolated := met.find(False)) >= 0:
            problem = f"no edge meets {self.name(isolated)}; the game has no isolated vertices"
            source["vertices"][isolated].refuse("isolated", problem)

    def _refuse_first_faulty_edge(self, rows: Field) -> None:
        seen = set()
        for number, edge in enumerate(self.edges):
            if edge[0] == edge[1]:
                rows[number].refuse("loop", f"{self.edge_name(edge)} is a loop")
            if edge in seen:
                rows[number].refuse("duplicate", f"{self.edge_name(edge)} is listed twice")
            seen.add(edge)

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

    def positions(self, labels: Sequence[Any]) -> list[int] | None:
        """All at once. None leaves anything unusual to be read item by item, which also finds the place of a fault."""
        try:
            return list(map(self.position.__getitem__, labels)) if types_of(labels) == {str} else None
        except KeyError:
            return None

    def distinct_vertices(self, source: Field) -> list[int]:
        vertices = self.positions(source.sequence()) or [self.vertex(item) for item in source]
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


def types_of(values: Iterable[Any]) -> set[type]:
    return set(map(type, values))


def _labels(source: Field) -> list[str]:
    if types_of(source.sequence()) == {str}:
        return list(source.value)
    return [item.label() for item in source]


def _labels_of_ends(source: Field) -> list[str]:
    """Both ends of the first edge, then both ends of the second, and so on."""
    rows = source.sequence()
    if not rows:
        source.refuse("empty", "the graph needs at least one edge")
    # The usual shape is recognised in bulk. Anything else is read item by item, which finds the place.
    if types_of(rows) <= {list, tuple} and set(map(len, rows)) == {2}:
        ends = list(chain.from_iterable(rows))
        if (types := types_of(ends)) == {str}:
            return ends
        if types == {int} and max(map(int.bit_length, ends)) < 64:
            return list(map(str, ends))
    return [end.label() for row in source for end in row.entries(2)]
