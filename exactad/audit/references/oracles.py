"""Properties of small graphs by brute force, which assume nothing that the paper proves."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations, permutations
from typing import Any

import networkx as nx
from flint import fmpq

from ...graphs.graph import Edge, ordered


def ends(edges: Iterable[Edge]) -> set[int]:
    return {vertex for edge in edges for vertex in edge}


def hall_deficiency(vertices: Iterable[int], edges: Iterable[Edge]) -> int:
    """The most by which a set outnumbers its neighbours. A fractional maximum matching misses that much."""
    # A set is the bits of an integer. unions[subset] holds the neighbours of that subset of the vertices.
    around = dict.fromkeys(vertices, 0)
    for u, v in edges:
        if u in around and v in around:
            around[u] |= 1 << v
            around[v] |= 1 << u
    unions = [0]
    for mask in around.values():
        unions += [union | mask for union in unions]
    return max(subset.bit_count() - union.bit_count() for subset, union in enumerate(unions))


def twice_rho(graph: Any) -> int:
    return len(graph) + hall_deficiency(graph, graph.edges)


@lru_cache(maxsize=4)
def independence_number(graph: Any) -> int:
    return int(nx.max_weight_clique(nx.complement(graph), None)[1])


@cache
def euclid_value(items: int, delta: int, budget: int) -> tuple[fmpq, fmpq]:
    """Two ends around E(L, δ, B) of docs/theory.md, from its definition: one step at a time, and by halving."""

    def state(z: fmpq, items: int, delta: int) -> tuple[fmpq, fmpq]:
        if items == delta:
            return z, z
        if items > delta:
            left, need = state(z, items - delta, delta)
            return left + need, need
        left, need = state(z, items, delta - items)
        return left, 1 - (1 - need) * (1 - min(left, fmpq(1)))

    low, high = fmpq(0), fmpq(1)
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if state(middle, items, delta)[0] < budget else (low, middle)
    return state(low, items, delta)[1], state(high, items, delta)[1]


def equal_blocks(
    vertices: Sequence[int], parts: int, allowed: Callable[[tuple[int, ...]], bool]
) -> Iterator[list[tuple[int, ...]]]:
    """Every partition into `parts` allowed blocks of one size."""
    if not vertices:
        yield []
    elif len(vertices) % parts == 0:
        for others in combinations(vertices[1:], len(vertices) // parts - 1):
            if allowed(block := (vertices[0], *others)):
                for rest in equal_blocks([v for v in vertices if v not in block], parts - 1, allowed):
                    yield [block, *rest]


@lru_cache(maxsize=32)
def partition(graph: Any, delta: int) -> list[tuple[int, ...]] | None:
    """The vertices of the partites of a δ-partitionable fractional perfect matching, if there is one.

    By Definition 2.1: sets of any sizes are tried, and the weights on each are added up.
    """
    share = fmpq(len(graph), 2 * delta)

    def split(left: tuple[int, ...], parts: int) -> list[tuple[int, ...]] | None:
        if not left and not parts:
            return []
        if not left or not parts:
            return None
        for block in (block for block, weight in _matched_blocks(graph).items() if weight == share):
            if block[0] == left[0] and set(block) <= set(left):
                rest = split(tuple(v for v in left if v not in block), parts - 1)
                if rest is not None:
                    return [block, *rest]
        return None

    return split(tuple(graph), delta)


@lru_cache(maxsize=4)
def _matched_blocks(graph: Any) -> dict[tuple[int, ...], fmpq]:
    """Each set of vertices with a fractional perfect matching, and what that weighs in all."""

    @cache
    def arcs(tails: tuple[int, ...], heads: frozenset[int]) -> list[Edge] | None:
        """A permutation along edges. Each of its arcs puts 1/2 on its edge."""
        if not tails:
            return []
        for head in heads.intersection(graph[tails[0]]):
            if (rest := arcs(tails[1:], heads - {head})) is not None:
                return [(tails[0], head), *rest]
        return None

    blocks = (block for size in range(2, len(graph) + 1) for block in combinations(graph, size))
    return {block: fmpq(len(found), 2) for block in blocks if (found := arcs(block, frozenset(block)))}


def partitionable(graph: Any, delta: int) -> bool:
    return partition(graph, delta) is not None


def splits_into_edges_and_odd_cycles(graph: Any, block: tuple[int, ...]) -> bool:
    for length in (2, *range(3, len(block) + 1, 2)):
        for others in permutations(block[1:], length - 1):
            piece = (block[0], *others)
            if nx.is_path(graph, (*piece, piece[0])):
                rest = tuple(v for v in block if v not in piece)
                if splits_into_edges_and_odd_cycles(graph, rest):
                    return True
    return not block


def has_triangle_partition(graph: Any) -> bool:
    def is_triangle(block: tuple[int, ...]) -> bool:
        return all(graph.has_edge(u, v) for u, v in combinations(block, 2))

    return any(equal_blocks(list(graph), len(graph) // 3, is_triangle))


@lru_cache(maxsize=4)
def maximum_matching(graph: Any) -> list[Edge]:
    return sorted(ordered(u, v) for u, v in nx.max_weight_matching(graph))


def has_perfect_matching(graph: Any) -> bool:
    return 2 * len(maximum_matching(graph)) == len(graph)


def edge_cover_number(graph: Any) -> int:
    return len(graph) - len(maximum_matching(graph))


@lru_cache(maxsize=4)
def least_cover_of_an_edge_cover(graph: Any) -> int:
    """The least β(G(EC)) over the edge covers EC."""
    return next(
        size
        for size in range(1, len(graph))
        for chosen in combinations(graph, size)
        if ends(graph.edges(chosen)) == set(graph)
    )


def has_even_cycle(edges: Iterable[Edge]) -> bool:
    return any(len(cycle) % 2 == 0 for cycle in nx.simple_cycles(nx.Graph(list(edges))))


def attached_odd_cycles(edges: Iterable[Edge]) -> list[set[int]]:
    graph = nx.Graph(list(edges))
    return [set(c) for c in nx.simple_cycles(graph) if len(c) % 2 and any(graph.degree(v) > 2 for v in c)]


def only_edges_and_odd_cycles(edges: Iterable[Edge]) -> bool:
    graph = nx.Graph(list(edges))
    return all(
        len(part) == 2 or (len(part) % 2 == 1 and all(graph.degree(v) == 2 for v in part))
        for part in nx.connected_components(graph)
    )
