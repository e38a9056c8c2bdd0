"""The pieces of which parts are made, by Proposition 2.17: edges and chordless odd cycles."""

from collections.abc import Iterator

from ..limits import Budget
from ..reading.graph import Graph

Piece = tuple[int, ...]  # its vertices, sorted


def pieces_of(graph: Graph, size: int, budget: Budget) -> list[Piece]:
    """For parts of this size.

    Three vertices are a triangle, and in an even part a cycle leaves room for another.
    """
    cycles = _chordless_odd_cycles(graph, size if size % 2 else size - 3, budget)
    return sorted([*cycles, *(graph.edges if size != 3 else ())])


def cycle_counts(size: int, delta: int) -> range:
    """How many odd cycles δ parts of this size can have in all."""
    in_one = range(size % 2, size // 3 + 1, 2)
    return range(delta * in_one[0], delta * in_one[-1] + 1, 2)


def _chordless_odd_cycles(graph: Graph, longest: int, budget: Budget) -> Iterator[tuple[int, ...]]:
    """Their vertex sets, sorted. Each grows from its least vertex, towards the smaller of its two neighbours."""
    adjacent = [set(around) for around in graph.neighbours]
    paths: list[tuple[int, ...]] = list(graph.edges) if longest >= 3 else []
    while paths:
        path = paths.pop()
        budget.spend(len(adjacent[path[-1]]) * (1 + len(path) // 8))
        for vertex in adjacent[path[-1]]:
            if vertex < path[0] or vertex in path or not adjacent[vertex].isdisjoint(path[1:-1]):
                continue
            if path[0] not in adjacent[vertex]:
                if len(path) + 1 < longest:
                    paths.append((*path, vertex))
            elif len(path) % 2 == 0 and path[1] < vertex:
                yield tuple(sorted((*path, vertex)))
