"""What the witnesses of a bounds section show about the graph, whatever δ is."""

from collections import Counter
from fractions import Fraction
from functools import cached_property
from operator import add

from ..findings import about_bounds, about_forests
from ..judgement import Invalid
from ..reading.bounds import Witnesses
from .witnesses import least_cover, require_independent


class Measures:
    """Making one verifies the witnesses. The graph has `independent` independent vertices, and ν ≤ `matched`."""

    def __init__(self, witnesses: Witnesses) -> None:
        self._witnesses, graph, chosen = witnesses, witnesses.graph, witnesses.independent_vertices
        self.order, self.rho, self.independent = graph.order, _rho(witnesses), len(chosen)
        require_independent(chosen, graph, about_bounds.independent_vertices_joined)
        self.matched = graph.order // 2
        if witnesses.tutte_berge is not None:
            self.matched = min(self.matched, graph.order - least_cover(witnesses.tutte_berge, graph)[0])

    @cached_property
    def pieces(self) -> Counter[int]:
        """How many pieces of each size x has: whole edges, and cycles of halves that share no vertex."""
        graph, x = self._witnesses.graph, self._witnesses.edge_cover
        sizes: Counter[int] = Counter()
        around: dict[int, list[int]] = {}
        for (u, v), part in x.parts.items():
            if part == x.whole:
                sizes[2] += 1
            elif 2 * part == x.whole:
                around.setdefault(u, []).append(v)
                around.setdefault(v, []).append(u)
            else:
                raise Invalid(about_forests.pieces_weight(edge=graph.edge_labels((u, v))))
        for vertex, others in around.items():
            if len(others) != 2:
                raise Invalid(about_forests.pieces_cycle(vertex=graph.labels[vertex]))
        while around:  # Walk once around each cycle.
            _, neighbours = around.popitem()
            vertex, size = neighbours[0], 1
            while vertex in around:
                left, right = around.pop(vertex)
                vertex, size = left if left in around else right, size + 1
            sizes[size] += 1
        return sizes


def _rho(witnesses: Witnesses) -> Fraction:
    """A feasible x and a feasible y with equal sums are both optimal, by weak duality."""
    graph, x, y = witnesses.graph, witnesses.edge_cover, witnesses.independent_set
    covered, weight = [0] * graph.order, [0] * graph.order
    for (u, v), part in x.parts.items():
        covered[u] += part
        covered[v] += part
    if (least := min(covered)) < x.whole:
        raise Invalid(
            about_bounds.edge_cover_short(
                vertex=graph.labels[covered.index(least)], cover=Fraction(least, x.whole)
            )
        )
    for vertex, part in y.parts.items():
        weight[vertex] = part
    ends = (map(weight.__getitem__, side) for side in (graph.edges.firsts, graph.edges.seconds))
    if (most := max(map(add, *ends))) > y.whole:
        edge = next((u, v) for u, v in graph.edges if weight[u] + weight[v] == most)
        raise Invalid(
            about_bounds.independent_set_heavy(edge=graph.edge_labels(edge), weight=Fraction(most, y.whole))
        )
    rho = x.total()
    if y.total() != rho:
        raise Invalid(about_bounds.duality_gap_differ(cover=rho, independent=y.total()))
    return rho
