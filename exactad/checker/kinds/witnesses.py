"""Short proofs that a graph is not Defense-Optimal, or needs more edges than δ to be covered."""

from collections.abc import Callable, Iterator

from ..findings import about_decisions
from ..judgement import Finding, Invalid
from ..reading.graph import Graph
from .pieces import cycle_counts


def require_few_defenders(graph: Graph, delta: int) -> None:
    """Theorem 7.4, and so every argument from partitions, holds only in this range."""
    if 2 * delta > graph.order:
        raise Invalid(about_decisions.regime_too_many(delta=delta, order=graph.order))


def part_size(graph: Graph, delta: int) -> int:
    require_few_defenders(graph, delta)
    if graph.order % delta:
        raise Invalid(about_decisions.regime_indivisible(delta=delta, order=graph.order))
    return graph.order // delta


def indivisible(graph: Graph, delta: int) -> Finding:
    require_few_defenders(graph, delta)
    if graph.order % delta == 0:
        raise Invalid(about_decisions.witness_divides(delta=delta, order=graph.order))
    return about_decisions.indivisible(delta=delta, order=graph.order)


def hall_set(chosen: frozenset[int], graph: Graph, delta: int) -> Finding:
    require_few_defenders(graph, delta)
    around = {neighbour for vertex in chosen for neighbour in graph.neighbours[vertex]}
    if len(around) >= len(chosen):
        raise Invalid(about_decisions.witness_neighbours(size=len(chosen), neighbours=len(around)))
    return about_decisions.hall_set(size=len(chosen), neighbours=len(around))


def odd_cycle_transversal(removed: frozenset[int], graph: Graph, delta: int) -> Finding:
    """Each part of odd size needs an odd cycle of its own, and fewer than δ vertices meet them all."""
    size = part_size(graph, delta)
    if size % 2 == 0:
        raise Invalid(about_decisions.witness_even(size=size))
    if len(removed) >= delta:
        raise Invalid(about_decisions.witness_removed(removed=len(removed), delta=delta))
    side = {vertex: depth % 2 for part in _components(graph, removed) for vertex, depth in part.items()}
    for u, v in graph.edges:
        if u in side and side[u] == side.get(v):
            raise Invalid(about_decisions.witness_odd_cycle(edge=graph.edge_labels((u, v))))
    return about_decisions.odd_cycle_transversal(delta=delta, size=size, removed=len(removed))


def independent_set(chosen: frozenset[int], graph: Graph, delta: int) -> Finding:
    """Each vertex of it has the weight 1 on edges to others of its part, so it has at most half of each."""
    size = part_size(graph, delta)
    require_independent(chosen, graph, about_decisions.witness_joined)
    if len(chosen) <= delta * (size // 2):
        raise Invalid(about_decisions.witness_independent(count=len(chosen), most=delta * (size // 2)))
    return about_decisions.independent_set(
        labels=[graph.labels[v] for v in sorted(chosen)], delta=delta, size=size
    )


def require_independent(chosen: frozenset[int], graph: Graph, fault: Callable[[list[str]], Finding]) -> None:
    if not chosen:
        return
    for u, v in zip(graph.edges.firsts, graph.edges.seconds, strict=True):
        if u in chosen and v in chosen:
            raise Invalid(fault(graph.edge_labels((u, v))))


def odd_components(removed: frozenset[int], graph: Graph, delta: int) -> Finding:
    """Pieces with c odd cycles hold a matching that misses only c vertices, and Tutte and Berge say that more
    are missed."""
    most, odd = cycle_counts(part_size(graph, delta), delta)[-1], least_cover(removed, graph)[1]
    if odd - len(removed) <= most:
        raise Invalid(about_decisions.witness_cycles(removed=len(removed), odd=odd, most=most))
    return about_decisions.odd_components(removed=len(removed), odd=odd, most=most)


def tutte_berge(removed: frozenset[int], graph: Graph, edges: int) -> Finding:
    """Show that no `edges` edges cover the graph."""
    cover, odd = least_cover(removed, graph)
    if cover <= edges:
        raise Invalid(about_decisions.witness_cover(removed=len(removed), odd=odd, cover=cover, edges=edges))
    return about_decisions.tutte_berge(removed=len(removed), odd=odd, cover=cover, edges=edges)


def least_cover(removed: frozenset[int], graph: Graph) -> tuple[int, int]:
    """A lower bound on β′, and the number of odd components of G − U behind it.

    A matching leaves at least that number, less |U|, of vertices exposed, and each of those takes an edge of
    its own in a cover.
    """
    odd = sum(len(part) % 2 for part in _components(graph, removed))
    return (graph.order + odd - len(removed)) // 2, odd


def _components(graph: Graph, removed: frozenset[int]) -> Iterator[dict[int, int]]:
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
