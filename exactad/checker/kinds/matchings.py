"""Fractional matchings, their parts (Definition 2.1), and the cycles of their supports."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from ..core.attacker_defender import Edge
from ..findings import about_reductions
from ..judgement import Finding, Invalid
from ..numbers.number import ZERO, Number
from ..reading.graph import Graph
from ..reading.matchings import Matching


def require_matching(f: Matching, graph: Graph, *, perfect: bool) -> None:
    sums = [Fraction(0)] * graph.order
    for edge, weight in f.items():
        for vertex in edge:
            sums[vertex] += weight
    for vertex, total in enumerate(sums):
        if total > 1 or (perfect and total != 1):
            raise Invalid(
                about_reductions.matching_sum(perfect=perfect, vertex=graph.labels[vertex], total=total)
            )


def require_partites(f: Matching, partites: list[list[int]], graph: Graph, what: str) -> None:
    """For a fractional perfect matching f."""
    part_of = {vertex: number for number, part in enumerate(partites) for vertex in part}
    if not len(part_of) == sum(map(len, partites)) == graph.order:
        raise Invalid(about_reductions.partites_cover())
    weights = [Fraction(0)] * len(partites)
    for (u, v), weight in f.items():
        if part_of[u] != part_of[v]:
            raise Invalid(about_reductions.partites_crossing(what=what, edge=graph.edge_labels((u, v))))
        weights[part_of[u]] += weight
    share = Fraction(graph.order, 2 * len(partites))
    for number, weight in enumerate(weights):
        if weight != share:
            raise Invalid(
                about_reductions.partites_weight(what=what, number=number, weight=weight, share=share)
            )


def require_equal(
    given: Matching,
    true: Mapping[Edge, Number],
    graph: Graph,
    fault: Callable[[list[str], Number, Number], Finding],
) -> None:
    for edge in (*given, *true):
        if given.get(edge) != true.get(edge):
            raise Invalid(fault(graph.edge_labels(edge), given.get(edge, ZERO), true.get(edge, ZERO)))


def has_even_cycle(edges: Iterable[Edge]) -> bool:
    """There is none exactly when the cycles that a spanning forest closes are odd and share no edge."""
    edges = list(edges)
    around: defaultdict[int, list[int]] = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    parent: dict[int, int] = {}
    depth: dict[int, int] = {}
    for root in around:
        if root not in depth:
            parent[root], depth[root], queue = root, 0, [root]
            for u in queue:
                for v in around[u]:
                    if v not in depth:
                        parent[v], depth[v] = u, depth[u] + 1
                        queue.append(v)
    on_a_cycle: set[int] = set()  # each stands for the edge to its parent
    for u, v in edges:
        if parent[u] == v or parent[v] == u:
            continue
        if depth[u] != depth[v]:  # In a breadth-first forest the depths then differ by one.
            return True
        while u != v:
            if u in on_a_cycle or v in on_a_cycle:
                return True
            on_a_cycle.update((u, v))
            u, v = parent[u], parent[v]
    return False
