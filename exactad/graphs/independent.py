"""A large independent set: the largest on a König–Egerváry graph, and a greedy one elsewhere."""

from dataclasses import dataclass
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import count

import numpy as np

from ..search.highs import by_highs
from ..search.round_robin import Attempt
from .fractional import FractionalCover
from .graph import Adjacency, Graph
from .pieces import Piece

_MOST_EDGES_TO_SEARCH, _FIRST_NODES = 20_000, 20


@dataclass(frozen=True)
class Independent:
    vertices: list[int]


def search_independent_set(graph: Graph, wanted: int, deadline: float) -> Attempt[Independent]:
    """One of this size, by HiGHS, with more nodes at each turn."""
    if graph.size > _MOST_EDGES_TO_SEARCH:
        return None
    from scipy.optimize import Bounds, LinearConstraint, milp

    rows = [
        LinearConstraint(graph.incidence().T, ub=1),
        LinearConstraint(np.ones((1, graph.order)), lb=wanted),
    ]
    solve = partial(milp, -np.ones(graph.order), constraints=rows, integrality=1, bounds=Bounds(0, 1))
    for nodes in (_FIRST_NODES * 4**turn for turn in range(10)):
        limits = {"node_limit": nodes, "mip_rel_gap": 1}
        result = by_highs(solve, limits, deadline)
        if result.x is not None:
            return Independent(np.flatnonzero(result.x > 0.5).tolist())
        yield "there is none" if result.status == 2 else f"{nodes:,} nodes"
        if result.status == 2:
            break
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


def _one_end_of_each(matching: list[Piece], neighbours: Adjacency) -> list[int] | None:
    """None if there is no such independent set. This is 2-SAT, solved as Even, Itai and Shamir do.

    To take a vertex is to take the mates of its neighbours. The two ends of an edge are tried side by side, with
    doubling effort, so that a choice that fails costs no more than the one that is kept.
    """
    mate = {u: v for a, b in matching for u, v in ((a, b), (b, a))}
    taken: set[int] = set()

    def consequences(start: int, effort: int) -> set[int] | bool:
        """True if the effort did not suffice, and False if they contradict each other."""
        found, queue = {start}, [start]
        for u in queue:
            if (effort := effort - len(neighbours[u])) < 0:
                return True
            for v in neighbours[u]:
                if v in found:
                    return False
                if (forced := mate.get(v)) is not None and forced not in taken and forced not in found:
                    found.add(forced)
                    queue.append(forced)
        return found

    for ends in matching:
        for power in count(2) if taken.isdisjoint(ends) else ():
            if isinstance(first := consequences(ends[0], 4**power), set):
                taken |= first
                break
            if isinstance(second := consequences(ends[1], 4**power), set):
                taken |= second
                break
            if not first and not second:
                return None
    return list(taken)


def _least_degree_first(neighbours: Adjacency, is_open: bytearray) -> list[int]:
    degree = {v: sum(is_open[u] for u in neighbours[v]) for v, flag in enumerate(is_open) if flag}
    heap, chosen = [(d, v) for v, d in degree.items()], []
    heapify(heap)
    while heap:
        vertex = heappop(heap)[1]
        if degree.pop(vertex, None) is None:
            continue
        chosen.append(vertex)
        for u in neighbours[vertex]:
            for v in neighbours[u] if degree.pop(u, None) is not None else ():
                if v in degree:
                    degree[v] -= 1
                    heappush(heap, (degree[v], v))
    return chosen
