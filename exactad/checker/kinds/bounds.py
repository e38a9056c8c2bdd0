"""The fractional edge cover number ρ, and the range of Defense-Ratios that it fixes (results B and C)."""

from fractions import Fraction
from operator import add

from ..judgement import Finding, Invalid, Judgement, require_claims
from ..limits import digits_of
from ..reading.bounds import Bounds
from .settings import Settings


def judge_bounds(claim: Bounds, settings: Settings) -> Judgement:
    facts = verify_bounds(claim, settings)
    remarks = [Finding("lower-bound", ratio=facts["ratio_lower_bound"])]
    if "worst_ratio" in facts:
        remarks.append(Finding("worst-ratio", ratio=facts["worst_ratio"]))
    return Judgement(
        True,
        Finding("bounds", rho=facts["rho"], delta=claim.delta),
        {"defenders": claim.delta, **facts},
        remarks,
    )


def verify_bounds(claim: Bounds, settings: Settings) -> dict[str, Fraction]:
    """A feasible x and a feasible y with equal sums are both optimal, by weak duality."""
    graph, x, y = claim.graph, claim.edge_cover, claim.independent_set
    covered, weight = [0] * graph.order, [0] * graph.order
    for (u, v), part in x.parts.items():
        covered[u] += part
        covered[v] += part
    if (least := min(covered)) < x.whole:
        raise Invalid(
            "edge-cover/short", vertex=graph.labels[covered.index(least)], cover=Fraction(least, x.whole)
        )
    for vertex, part in y.parts.items():
        weight[vertex] = part
    ends = (map(weight.__getitem__, side) for side in (graph.edges.firsts, graph.edges.seconds))
    if (most := max(map(add, *ends))) > y.whole:
        edge = next((u, v) for u, v in graph.edges if weight[u] + weight[v] == most)
        raise Invalid("independent-set/heavy", edge=graph.edge_labels(edge), weight=Fraction(most, y.whole))
    rho = x.total()
    if y.total() != rho:
        raise Invalid("duality-gap/differ", cover=rho, independent=y.total())

    facts = {"rho": rho, "ratio_lower_bound": max(Fraction(1), rho / claim.delta)}
    if "worst_ratio" in claim.claimed:
        digits = digits_of(claim.delta * (rho.numerator - 1).bit_length())
        settings.limits.require("digits", digits, "the worst Defense-Ratio")
        facts["worst_ratio"] = 1 / (1 - (1 - 1 / rho) ** claim.delta)
    require_claims(claim.claimed, facts, "bounds.")
    return facts
