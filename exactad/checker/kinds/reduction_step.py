"""One step f′ = f + length·g of EliminateEvenCycles or IsolateOddCycles, and its invariants."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any, NoReturn

from ..reading.fields import Field
from ..reading.graph import Edge, Graph, edge_of
from ..text import short
from ..verdict import Invalid
from .matchings import Matching


@cache
def _polynomials_in_t() -> tuple[Any, Any]:
    from sympy import QQ
    from sympy.polys.rings import ring

    polynomials, t = ring("t", QQ)
    return polynomials, t


def _edges(walk: Sequence[int]) -> list[Edge]:
    return [edge_of(u, v) for u, v in pairwise(walk)]


class Step:
    """An even cycle; or a bicycle, which is an odd cycle C from v0 and the path v0, v1, …, vr."""

    def __init__(self, source: Field, graph: Graph) -> None:
        source.allow_keys("cycle", "path", "g", "e0", "length")
        self.graph, self.where = graph, source.where
        self.is_bicycle = "path" in source
        self.cycle = [graph.vertex(item) for item in source["cycle"]]
        self.path = [graph.vertex(item) for item in source["path"]] if self.is_bicycle else []
        self.cycle_edges = _edges(self.cycle + self.cycle[:1])
        self.edges = self.cycle_edges + _edges(self.path)
        self.g = [item.rational() for item in source["g"].entries(len(self.edges))]
        self.e0 = graph.edge(source["e0"])
        self.length = source["length"].rational()

    def reject(self, code: str, problem: str) -> NoReturn:
        raise Invalid(code, f"at {self.where}: {problem}", where=self.where)

    def check_shape(self, f: Matching) -> None:
        if len(self.cycle) < 3 or len(set(self.cycle)) < len(self.cycle):
            self.reject("shape", "a cycle has at least three vertices, all different")
        if len(self.cycle) % 2 != self.is_bicycle:
            self.reject("shape", f"the cycle must be {'odd' if self.is_bicycle else 'even'}")
        for edge in self.edges:
            if edge not in f:
                self.reject("shape", f"{self.graph.edge_name(edge)} is not in the support")
        if not self.is_bicycle:
            return
        before = self.path[:-1]
        if (
            self.path[:1] != self.cycle[:1]
            or len(set(before)) < len(before)
            or self.path[-1] not in before[:-2]
        ):
            self.reject(
                "shape", "the path must start at v0 and end at its first repeat, v_r = v_l with l ≤ r − 3"
            )
        if shared := set(self.path).intersection(self.cycle[1:]):
            self.reject(
                "lemma-2.7", f"the path meets the cycle at {self.graph.name(min(shared))} (Lemma 2.7)"
            )
        if (len(before) - before.index(self.path[-1])) % 2 == 0:
            self.reject("shape", "the cycle that the path closes must be odd")

    def apply(self, f: Matching) -> None:
        """Change f to f′. The shape has been checked, so no edge comes twice."""
        g = dict(zip(self.edges, self.g, strict=True))
        self._check_vertex_sums(f, g)
        prescribed = self._prescribed_g()
        if self.g not in (prescribed, [-value for value in prescribed]):
            self.reject("direction", "g must alternate: ±1 on an even cycle or a path, ±1/2 on an odd cycle")
        if g.get(self.e0, 0) >= 0:
            self.reject("direction", "e0 must be an edge of the step on which g is negative")
        after = {edge: f[edge] + self.length * g[edge] for edge in g}
        for edge, weight in after.items():
            if not 0 <= weight <= 1:
                self.reject(
                    "range", f"{self.graph.edge_name(edge)} gets the weight {short(weight)}, outside [0, 1]"
                )
        if after[self.e0] != 0:
            self.reject("support", f"e0 keeps the weight {short(after[self.e0])} and stays in the support")
        if (least := min(f[edge] / abs(g[edge]) for edge in g)) != self.length:
            self.reject(
                "choice", f"e0 must minimise f/|g|, which is {short(least)} and not {short(self.length)}"
            )
        f.update(after)
        for edge in g:
            if not f[edge]:
                del f[edge]

    def _check_vertex_sums(self, f: Matching, g: dict[Edge, Fraction]) -> None:
        """Lemma 2.4 and Claim 2.10, for every step length t. The edges outside the step add a constant."""
        polynomials, t = _polynomials_in_t()

        def constant(number: Fraction) -> Any:
            return polynomials.domain(number.numerator, number.denominator)

        sums: dict[int, Any] = {}
        for edge in g:
            moved = t * constant(g[edge]) + constant(f[edge])
            for vertex in edge:
                sums[vertex] = sums.get(vertex, polynomials.zero) + moved
        for vertex, total in sums.items():
            if total.degree() > 0:
                self.reject("vertex-sum", f"the sum of f + t·g at {self.graph.name(vertex)} depends on t")

    def _prescribed_g(self) -> list[Fraction]:
        if not self.is_bicycle:
            return [Fraction((-1) ** k) for k in range(len(self.cycle))]
        joint = self.path.index(self.path[-1])  # the paper's l
        on_cycle = [Fraction((-1) ** k, 2) for k in range(len(self.cycle))]
        return on_cycle + [Fraction(-((-1) ** k), 1 if k < joint else 2) for k in range(len(self.path) - 1)]
