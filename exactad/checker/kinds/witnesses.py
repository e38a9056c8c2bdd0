"""Short proofs that a graph is not Defense-Optimal, or needs more edges than δ to be covered."""

from collections.abc import Iterator

from ..reading.fields import Field
from ..reading.graph import Graph
from ..text import short
from ..verdict import Invalid


def require_few_defenders(graph: Graph, delta: int) -> None:
    """Theorem 7.4, and so every argument from partitions, holds only in this range."""
    if 2 * delta > graph.order:
        raise Invalid(
            "regime", f"this evidence needs δ ≤ |V|/2, but δ = {short(delta)} and |V| = {graph.order}"
        )


def part_size(graph: Graph, delta: int) -> int:
    require_few_defenders(graph, delta)
    if graph.order % delta:
        raise Invalid(
            "regime", f"this evidence needs δ to divide |V|, but δ = {delta} and |V| = {graph.order}"
        )
    return graph.order // delta


def indivisible(evidence: Field, graph: Graph, delta: int) -> str:
    evidence.allow_keys("type")
    require_few_defenders(graph, delta)
    if graph.order % delta == 0:
        raise Invalid("witness", f"δ = {delta} does divide |V| = {graph.order}")
    return f"δ = {delta} does not divide |V| = {graph.order}"


def hall_set(evidence: Field, graph: Graph, delta: int) -> str:
    chosen = _vertices(evidence, graph)
    require_few_defenders(graph, delta)
    around = {neighbour for vertex in chosen for neighbour in graph.neighbours[vertex]}
    if len(around) >= len(chosen):
        raise Invalid(
            "witness", f"the set has size {len(chosen)} and {len(around)} neighbours, which is not fewer"
        )
    return (
        f"{len(chosen)} vertices have a neighbourhood of {len(around)}, so no fractional matching is perfect"
    )


def odd_cycle_transversal(evidence: Field, graph: Graph, delta: int) -> str:
    removed = _vertices(evidence, graph)
    size = part_size(graph, delta)
    if size % 2 == 0:
        raise Invalid("witness", f"|V|/δ = {size} is even, so a partite needs no odd cycle")
    if len(removed) >= delta:
        raise Invalid("witness", f"{len(removed)} vertices are removed, which is not fewer than δ = {delta}")
    side = {vertex: depth % 2 for part in _components(graph, removed) for vertex, depth in part.items()}
    for u, v in graph.edges:
        if u in side and side[u] == side.get(v):
            raise Invalid("witness", f"an odd cycle through {graph.edge_name((u, v))} is left")
    obstacle = f"a set of size {len(removed)} meets every odd cycle" if removed else "the graph is bipartite"
    return f"each of the {delta} partites of {size} vertices needs an odd cycle of its own, but {obstacle}"


def tutte_berge(evidence: Field, graph: Graph, edges: int) -> str:
    """Show that no `edges` edges cover the graph.

    A matching leaves at least (odd components of G − U) − |U| vertices exposed, and each of those takes
    an edge of its own in a cover.
    """
    removed = _vertices(evidence, graph)
    odd = sum(len(part) % 2 for part in _components(graph, removed))
    least_cover = (graph.order + odd - len(removed)) // 2
    found = f"without a set of size {len(removed)} the graph has {odd} odd component{'s' * (odd != 1)}"
    if least_cover <= edges:
        raise Invalid("witness", f"{found}, which shows only β′ ≥ {least_cover}, and not β′ > {short(edges)}")
    return f"{found}, so β′ ≥ {least_cover} > {edges}"


def _vertices(evidence: Field, graph: Graph) -> set[int]:
    evidence.allow_keys("type", "vertices")
    return set(graph.distinct_vertices(evidence["vertices"]))


def _components(graph: Graph, removed: set[int]) -> Iterator[dict[int, int]]:
    """Each component of the graph without `removed`, as the distances from one of its vertices."""
    seen = set(removed)
    for start in range(graph.order):
        if start in seen:
            continue
        seen.add(start)
        depth, queue = {start: 0}, [start]
        for u in queue:
            for v in graph.neighbours[u]:
                if v not in seen:
                    seen.add(v)
                    depth[v] = depth[u] + 1
                    queue.append(v)
        yield depth
