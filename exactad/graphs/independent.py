"""A large independent set: the largest on a König–Egerváry graph, and a greedy one elsewhere."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from heapq import heapify, heappop, heappush

import numpy as np

from ..search.highs import INFEASIBLE, by_highs
from ..search.round_robin import Attempt
from .fractional import FractionalCover
from .graph import Adjacency, Graph
from .pieces import Piece

_MOST_EDGES_TO_SEARCH = 20_000
_FIRST_NODES = 20
_MOST_TURNS = 10


@dataclass(frozen=True)
class Independent:
    vertices: list[int]


def search_independent_set(graph: Graph, wanted: int, deadline: float) -> Attempt[Independent]:
    """An independent set of at least `wanted` vertices, by HiGHS, with more nodes at each turn."""
    if graph.size > _MOST_EDGES_TO_SEARCH:
        return None
    from scipy.optimize import Bounds, LinearConstraint, milp

    rows = [
        LinearConstraint(graph.incidence().T, ub=1),
        LinearConstraint(np.ones((1, graph.order)), lb=wanted),
    ]
    solve = partial(milp, -np.ones(graph.order), constraints=rows, integrality=1, bounds=Bounds(0, 1))
    for turn in range(_MOST_TURNS):
        nodes = _FIRST_NODES * 4**turn
        limits = {"node_limit": nodes, "mip_rel_gap": 1}
        result = by_highs(solve, limits, deadline)
        if result.x is not None:
            return Independent(np.flatnonzero(result.x > 0.5).tolist())
        if result.status == INFEASIBLE:
            yield "there is none"
            return None
        yield f"{nodes:,} nodes"
    return None


def large_independent_set(graph: Graph, cover: FractionalCover, pieces: list[Piece]) -> list[int]:
    """`pieces` is an optimal cover with as few odd cycles as can be. The set has ρ vertices if any has.

    Where y is 1 is part of some largest set (Nemhauser and Trotter), so only the vertices where y is 1/2 are open.
    """
    is_open = bytearray(halves == 1 for halves in cover.y_halves)
    chosen: list[int] | None = None
    if not any(is_open):
        chosen = []
    elif all(len(piece) == 2 for piece in pieces):
        chosen = _one_end_of_each([piece for piece in pieces if is_open[piece[0]]], graph.neighbours)
    if chosen is None:
        chosen = _least_degree_first(graph.neighbours, is_open)
    return sorted(cover.vertices_with(2) + chosen)


class _Stopped(Enum):
    """Why the consequences of a choice were not all found."""

    CONTRADICTION = auto()
    OUT_OF_EFFORT = auto()


def _one_end_of_each(matching: list[Piece], neighbours: Adjacency) -> list[int] | None:
    """An independent set with one end of each edge of the matching, or None if there is none.

    This is 2-SAT, solved as Even, Itai and Shamir do. To take a vertex is to take the mates of its neighbours.
    """
    mate = {}
    for a, b in matching:
        mate[a], mate[b] = b, a
    taken: set[int] = set()

    def consequences(start: int, effort: int) -> set[int] | _Stopped:
        """All that must be taken with `start`, found by looking at no more than `effort` neighbours."""
        found, queue = {start}, [start]
        for u in queue:
            effort -= len(neighbours[u])
            if effort < 0:
                return _Stopped.OUT_OF_EFFORT
            for v in neighbours[u]:
                if v in found:
                    return _Stopped.CONTRADICTION
                forced = mate.get(v)
                if forced is not None and forced not in taken and forced not in found:
                    found.add(forced)
                    queue.append(forced)
        return found

    def take_an_end(edge: Piece) -> set[int] | None:
        """Try both ends with growing effort, so that a choice that fails costs no more than the one that is kept."""
        effort = 16
        while True:
            first = consequences(edge[0], effort)
            if isinstance(first, set):
                return first
            second = consequences(edge[1], effort)
            if isinstance(second, set):
                return second
            if first is _Stopped.CONTRADICTION and second is _Stopped.CONTRADICTION:
                return None
            effort *= 4

    for edge in matching:
        if taken.isdisjoint(edge):
            more = take_an_end(edge)
            if more is None:
                return None
            taken |= more
    return list(taken)


def _least_degree_first(neighbours: Adjacency, is_open: bytearray) -> list[int]:
    """Take the open vertex with the fewest open neighbours, close it and them, and repeat."""
    # A vertex is open for as long as it has an entry here.
    degree = {v: sum(is_open[u] for u in neighbours[v]) for v, flag in enumerate(is_open) if flag}
    heap = [(d, v) for v, d in degree.items()]
    heapify(heap)
    chosen = []
    while heap:
        _, vertex = heappop(heap)
        if vertex not in degree:
            continue
        del degree[vertex]
        chosen.append(vertex)
        for u in neighbours[vertex]:
            if u not in degree:
                continue
            del degree[u]
            for v in neighbours[u]:
                if v in degree:
                    degree[v] -= 1
                    heappush(heap, (degree[v], v))
    return chosen
