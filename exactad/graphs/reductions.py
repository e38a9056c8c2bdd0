"""EliminateEvenCycles and IsolateOddCycles (Section 2.3). Each changes f in place and yields its steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Any

import networkx as nx
from flint import fmpq

from .graph import Edge, ordered
from .pieces import cycle_edges

Weights = dict[Edge, fmpq]  # a fractional matching, on its support


@dataclass(frozen=True)
class Step:
    cycle: list[int]
    path: list[int]  # v0, v1, …, vr; empty for an even cycle
    g: dict[Edge, fmpq]  # along the cycle, then along the path
    e0: Edge
    length: fmpq


def eliminate_even_cycles(f: Weights) -> Iterator[Step]:
    # More than 3n/2 edges always hold an even cycle, so only that many are searched at a time.
    enough = 3 * len({vertex for edge in f for vertex in edge}) // 2 + 1
    waiting = iter(list(f))
    support, size = nx.Graph(), 0
    while True:
        added = list(islice(waiting, enough - size))
        support.add_edges_from(added)
        if (cycle := even_cycle(support)) is None:
            return
        g = {edge: fmpq((-1) ** k) for k, edge in enumerate(cycle_edges(cycle))}
        step = _move(f, support, cycle, [], g)
        size += len(added) - sum(edge not in f for edge in step.g)
        yield step


def isolate_odd_cycles(f: Weights) -> Iterator[Step]:
    """f must be perfect and have no even cycle."""
    support = nx.Graph(list(f))
    while cycle := _attached_cycle(support):
        v0, on_cycle = cycle[0], cycle_edges(cycle)
        v1 = min(set(support[v0]).difference(cycle))
        while all(edge in f for edge in (*on_cycle, ordered(v0, v1))):
            path = _walk_until_repeat(support, v0, v1)
            joint = path.index(path[-1])
            g = {edge: fmpq((-1) ** k, 2) for k, edge in enumerate(on_cycle)}
            for k, (u, v) in enumerate(pairwise(path)):
                g[ordered(u, v)] = fmpq((-1) ** (k + 1), 1 if k < joint else 2)
            yield _move(f, support, cycle, path, g)


def _move(f: Weights, support: Any, cycle: list[int], path: list[int], g: dict[Edge, fmpq]) -> Step:
    """Move f along g or −g until an edge leaves the support."""
    e0 = min(g, key=lambda edge: f[edge] / abs(g[edge]))
    if g[e0] > 0:
        g = {edge: -value for edge, value in g.items()}
    length = f[e0] / -g[e0]
    for edge, value in g.items():
        f[edge] += length * value
        if not f[edge]:
            del f[edge]
            support.remove_edge(*edge)
    return Step(cycle, path, g, e0, length)


def even_cycle(graph: Any) -> list[int] | None:
    """A block that is neither an edge nor an odd cycle holds an even cycle."""
    for edges in nx.biconnected_component_edges(graph):
        if len(edges) < 4:
            continue
        block = nx.Graph(edges)
        walk = _walk_until_repeat(block, *edges[0])
        cycle = walk[walk.index(walk[-1]) : -1]
        if len(cycle) % 2 == 0:
            return cycle
        if len(edges) > len(cycle):
            return _with_an_ear(block, cycle)
    return None


def _with_an_ear(block: Any, cycle: list[int]) -> list[int]:
    """An ear splits an odd cycle into arcs of different parity, and one of them makes it even."""
    block.remove_edges_from(cycle_edges(cycle))
    place = {vertex: number for number, vertex in enumerate(cycle)}
    start = next(vertex for vertex in cycle if block.degree(vertex))
    parent = {}
    for u, end in nx.bfs_edges(block, start):
        parent[end] = u
        if end in place:
            break
    ear = [end]
    while ear[-1] != start:
        ear.append(parent[ear[-1]])
    rotated = cycle[place[start] :] + cycle[: place[start]]
    joint = rotated.index(end)
    forwards, backwards = rotated[1:joint], rotated[:joint:-1]
    return ear + (forwards if (len(ear) + len(forwards)) % 2 == 0 else backwards)


def _attached_cycle(support: Any) -> list[int] | None:
    """An odd cycle from v0, the least vertex of degree 3 or more on any cycle."""
    attached = [
        (v0, edges)
        for edges in nx.biconnected_component_edges(support)
        if len(edges) > 1
        for v0 in {vertex for edge in edges for vertex in edge if len(support[vertex]) > 2}
    ]
    if not attached:
        return None
    v0, edges = min(attached, key=lambda pair: pair[0])
    block = nx.Graph(edges)
    return _walk_until_repeat(block, v0, min(block[v0]))[:-1]


def _walk_until_repeat(graph: Any, first: int, second: int) -> list[int]:
    """Never steps back along an edge, and closes as soon as it can. There must be no pendant edge."""
    walk, seen = [first, second], {first}
    while walk[-1] not in seen:
        seen.add(walk[-1])
        onward = [v for v in graph[walk[-1]] if v != walk[-2]]
        closing = [v for v in onward if v in seen]
        walk.append(min(closing or onward))
    return walk
