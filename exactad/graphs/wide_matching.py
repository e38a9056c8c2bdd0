"""A fractional perfect matching that uses every edge that any of them uses."""

from collections import Counter
from collections.abc import Callable, Iterator

import networkx as nx
from flint import fmpq

from .fractional import fractional_cover
from .graph import Edge, Graph, ordered
from .reductions import Weights


def widest_perfect_matching(graph: Graph) -> Weights | None:
    """Start from a permutation along edges, and push a little flow round every alternating cycle."""
    cover = fractional_cover(graph)
    if not cover.is_perfect:
        return None
    successor = {u: v for piece in cover.pieces for u, v in zip(piece, [*piece[1:], piece[0]], strict=True)}
    predecessor = {v: u for u, v in successor.items()}
    # The arc from u to w says that u could take w's successor.
    arcs = [(u, predecessor[v]) for u in range(graph.order) for v in graph.neighbours[u] if v != successor[u]]
    flow = _positive_circulation(arcs)
    leaving: Counter[int] = Counter()
    for (u, _), amount in flow.items():
        leaving[u] += amount
    whole = max(leaving.values(), default=0) + 1
    doubled: Counter[Edge] = Counter()
    for u, v in successor.items():
        doubled[ordered(u, v)] += whole - leaving[u]
    for (u, w), amount in flow.items():
        doubled[ordered(u, successor[w])] += amount
    return {edge: fmpq(doubled[edge], 2 * whole) for edge in graph.edges if doubled[edge]}


def _positive_circulation(arcs: list[tuple[int, int]]) -> Counter[tuple[int, int]]:
    """Each arc on a cycle carries a unit from the root of its strong component and back."""
    flow: Counter[tuple[int, int]] = Counter()
    digraph = nx.DiGraph(arcs)
    root_of: dict[int, int] = {}
    for component in nx.strongly_connected_components(digraph):
        root_of.update(dict.fromkeys(component, min(component)))
    inner = nx.DiGraph((u, w) for u, w in arcs if root_of[u] == root_of[w])
    flow.update(list(inner.edges))
    for root in sorted({root_of[vertex] for vertex in inner}):
        # Units reach the tails of their arcs along one tree, and return from the heads along another.
        outwards = list(nx.bfs_edges(inner, root))
        for parent, child, load in _loads(outwards, inner.out_degree):
            flow[parent, child] += load
        inwards = list(nx.bfs_edges(inner, root, reverse=True))
        for parent, child, load in _loads(inwards, inner.in_degree):
            flow[child, parent] += load
    return flow


def _loads(tree: list[tuple[int, int]], units_at: Callable[[int], int]) -> Iterator[tuple[int, int, int]]:
    """Each parent and child of a breadth-first tree, with the number of units at the child and below it."""
    below: Counter[int] = Counter()
    for parent, child in reversed(tree):
        below[child] += units_at(child)
        below[parent] += below[child]
        yield parent, child, below[child]
