"""Fractional matchings, their partites (Definition 2.1), and the cycles of their supports."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from ..reading.fields import Field
from ..reading.graph import Edge, Graph
from ..reading.weights import read_edge_weights
from ..text import short
from ..verdict import Invalid

Matching = dict[Edge, Fraction]  # on its support


def read_matching(source: Field, graph: Graph) -> Matching:
    weights = read_edge_weights(source, graph)
    return {edge: Fraction(part, weights.whole) for edge, part in weights.parts.items()}


def read_partites(source: Field, graph: Graph) -> list[list[int]]:
    """A partite is given by its vertices; its edges are those of the support among them."""
    return [graph.distinct_vertices(part) for part in source]


def require_matching(f: Matching, graph: Graph, *, perfect: bool) -> None:
    sums = [Fraction(0)] * graph.order
    for edge, weight in f.items():
        for vertex in edge:
            sums[vertex] += weight
    for vertex, total in enumerate(sums):
        if total > 1 or (perfect and total != 1):
            what = "a fractional perfect matching" if perfect else "a fractional matching"
            raise Invalid(
                "matching", f"not {what}: the weights at {graph.name(vertex)} sum to {short(total)}"
            )


def require_partites(f: Matching, partites: list[list[int]], graph: Graph, what: str) -> None:
    """For a fractional perfect matching f."""
    part_of = {vertex: number for number, part in enumerate(partites) for vertex in part}
    if not len(part_of) == sum(map(len, partites)) == graph.order:
        raise Invalid("partites", "the partites do not hold each vertex exactly once")
    weights = [Fraction(0)] * len(partites)
    for (u, v), weight in f.items():
        if part_of[u] != part_of[v]:
            raise Invalid("partites", f"in {what}, {graph.edge_name((u, v))} joins two partites")
        weights[part_of[u]] += weight
    share = Fraction(graph.order, 2 * len(partites))
    for number, weight in enumerate(weights):
        if weight != share:
            raise Invalid(
                "partites", f"in {what}, partites[{number}] weighs {short(weight)}, not |V|/2δ = {share}"
            )


def first_difference(claimed: Matching, true: Matching, graph: Graph) -> str | None:
    for edge in (*claimed, *true):
        if claimed.get(edge) != true.get(edge):
            given, actual = short(claimed.get(edge, 0)), short(true.get(edge, 0))
            return f"{graph.edge_name(edge)} is given {given}, but it has {actual}"
    return None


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
