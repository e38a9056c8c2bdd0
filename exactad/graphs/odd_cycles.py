"""Finding odd cycles: one near a vertex, or all the short ones without a chord."""

from collections.abc import Container, Iterator
from itertools import repeat
from random import Random

from .graph import Adjacency
from .pieces import Piece

_NEIGHBOURS_PER_STEP = 64


def nearest_odd_cycle(
    neighbours: Adjacency, start: int, allowed: Container[int], shuffler: Random | None = None
) -> Piece | None:
    """The first odd cycle that a breadth-first search closes; None if the component is bipartite."""
    parent, depth = {start: start}, {start: 0}
    queue = [start]
    for u in queue:
        around = [v for v in neighbours[u] if v in allowed]
        if shuffler:
            shuffler.shuffle(around)
        for v in around:
            if v not in depth:
                parent[v], depth[v] = u, depth[u] + 1
                queue.append(v)
            elif depth[v] == depth[u]:
                left, right = [u], [v]
                while left[-1] != right[-1]:
                    left.append(parent[left[-1]])
                    right.append(parent[right[-1]])
                return (*left, *reversed(right[:-1]))
    return None


def induced_odd_cycles(neighbours: Adjacency, longest: int) -> Iterator[Piece | None]:
    """Each chordless odd cycle of at most `longest` vertices, once.

    A None comes for each path that is tried, and several for one that ends in a hub, so that the caller can
    stop a listing that finds nothing.
    """
    if longest < 3:
        return
    around = [set(neighbours[vertex]) for vertex in range(len(neighbours))]
    for least in range(len(neighbours)):
        distance = _distances_above(neighbours, least, longest // 2)
        paths: list[Piece] = [(least, second) for second in neighbours[least] if second > least]
        while paths:
            path = paths.pop()
            yield from repeat(None, 1 + len(neighbours[path[-1]]) // _NEIGHBOURS_PER_STEP)
            for vertex in neighbours[path[-1]]:
                if vertex <= least or vertex == path[-2] or not around[vertex].isdisjoint(path[1:-1]):
                    continue
                if least in around[vertex]:
                    # A cycle is met in both directions, and only one of them is kept.
                    if len(path) % 2 == 0 and path[1] < vertex:
                        yield (*path, vertex)
                elif len(path) + distance.get(vertex, longest) <= longest:
                    paths.append((*path, vertex))


def _distances_above(neighbours: Adjacency, least: int, radius: int) -> dict[int, int]:
    """The distances from `least`, up to `radius`, along paths through larger vertices only."""
    distance = {least: 0}
    queue = [least]
    for u in queue:
        if distance[u] < radius:
            for v in neighbours[u]:
                if v > least and v not in distance:
                    distance[v] = distance[u] + 1
                    queue.append(v)
    return distance
