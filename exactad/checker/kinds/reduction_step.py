"""One step f′ = f + length·g of EliminateEvenCycles or IsolateOddCycles, and its invariants."""

from fractions import Fraction
from functools import cache
from typing import Any

from ..core.attacker_defender import Edge
from ..findings import about_reductions
from ..judgement import Invalid
from ..reading.matchings import Matching, Step


@cache
def _polynomials_in_t() -> tuple[Any, Any]:
    from sympy import QQ
    from sympy.polys.rings import ring

    polynomials, t = ring("t", QQ)
    return polynomials, t


def check_shape(step: Step, f: Matching) -> None:
    if len(step.cycle) < 3 or len(set(step.cycle)) < len(step.cycle):
        raise Invalid(about_reductions.shape_cycle(where=step.where))
    if len(step.cycle) % 2 != step.is_bicycle:
        raise Invalid(
            about_reductions.shape_parity(where=step.where, parity="odd" if step.is_bicycle else "even")
        )
    for edge in step.edges:
        if edge not in f:
            raise Invalid(about_reductions.shape_support(where=step.where, edge=step.graph.edge_labels(edge)))
    if not step.is_bicycle:
        return
    before = step.path[:-1]
    if step.path[:1] != step.cycle[:1] or len(set(before)) < len(before) or step.path[-1] not in before[:-2]:
        raise Invalid(about_reductions.shape_path(where=step.where))
    if shared := set(step.path).intersection(step.cycle[1:]):
        raise Invalid(
            about_reductions.lemma_2_7_meets(where=step.where, vertex=step.graph.labels[min(shared)])
        )
    if (len(before) - before.index(step.path[-1])) % 2 == 0:
        raise Invalid(about_reductions.shape_closing(where=step.where))


def apply_step(step: Step, f: Matching) -> None:
    """Change f to f′. The shape has been checked, so no edge comes twice."""
    g = dict(zip(step.edges, step.g, strict=True))
    _check_vertex_sums(step, f, g)
    prescribed = _prescribed_g(step)
    if step.g not in (prescribed, [-value for value in prescribed]):
        raise Invalid(about_reductions.direction_g(where=step.where))
    if g.get(step.e0, 0) >= 0:
        raise Invalid(about_reductions.direction_e0(where=step.where))
    after = {edge: f[edge] + step.length * g[edge] for edge in g}
    for edge, weight in after.items():
        if not 0 <= weight <= 1:
            raise Invalid(
                about_reductions.range_weight(
                    where=step.where, edge=step.graph.edge_labels(edge), weight=weight
                )
            )
    if after[step.e0] != 0:
        raise Invalid(about_reductions.support_stays(where=step.where, weight=after[step.e0]))
    if (least := min(f[edge] / abs(g[edge]) for edge in g)) != step.length:
        raise Invalid(about_reductions.choice_length(where=step.where, least=least, length=step.length))
    f.update(after)
    for edge in g:
        if not f[edge]:
            del f[edge]


def _check_vertex_sums(step: Step, f: Matching, g: dict[Edge, Fraction]) -> None:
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
            raise Invalid(
                about_reductions.vertex_sum_depends(where=step.where, vertex=step.graph.labels[vertex])
            )


def _prescribed_g(step: Step) -> list[Fraction]:
    if not step.is_bicycle:
        return [Fraction((-1) ** k) for k in range(len(step.cycle))]
    joint = step.path.index(step.path[-1])  # the paper's l
    on_cycle = [Fraction((-1) ** k, 2) for k in range(len(step.cycle))]
    return on_cycle + [Fraction(-((-1) ** k), 1 if k < joint else 2) for k in range(len(step.path) - 1)]
