"""The fractional edge cover number ρ, and the range of Defense-Ratios that it fixes (results B and C)."""

from fractions import Fraction
from operator import add

from ..limits import digits_of_power
from ..reading.fields import Field
from ..reading.graph import Graph
from ..reading.weights import read_edge_weights, read_vertex_weights
from ..text import short
from ..verdict import Invalid, Verdict, require_claims

CLAIMS = ("rho", "ratio_lower_bound", "worst_ratio")


def check_bounds(source: Field) -> Verdict:
    """The kind "bounds"."""
    source.allow_keys("format", "kind", "graph", "defenders", "bounds")
    delta = source["defenders"].integer(least=1)
    facts = verify_bounds(source["bounds"], Graph(source["graph"]), delta)
    notes = [f"no equilibrium has a Defense-Ratio below {short(facts['ratio_lower_bound'])} (result C)"]
    if "worst_ratio" in facts:
        notes.append(f"the worst equilibrium has the Defense-Ratio {short(facts['worst_ratio'])} (result B)")
    summary = f"ρ = {short(facts['rho'])}, which bounds the game with δ = {short(delta)}"
    return Verdict("valid", summary, facts={"defenders": delta, **facts}, notes=notes)


def verify_bounds(source: Field, graph: Graph, delta: int) -> dict[str, Fraction]:
    """A feasible x and a feasible y with equal sums are both optimal, by weak duality."""
    source.allow_keys("edge_cover", "independent_set", *CLAIMS)
    x = read_edge_weights(source["edge_cover"], graph)
    y = read_vertex_weights(source["independent_set"], graph)
    claimed = {name: source[name].rational() for name in CLAIMS if name in source}

    covered, weight = [0] * graph.order, [0] * graph.order
    for (u, v), part in x.parts.items():
        covered[u] += part
        covered[v] += part
    if (least := min(covered)) < x.whole:
        vertex, cover = graph.name(covered.index(least)), short(Fraction(least, x.whole))
        raise Invalid("edge-cover", f"the edge cover gives {vertex} only {cover}, not 1")
    for vertex_number, part in y.parts.items():
        weight[vertex_number] = part
    ends = (map(weight.__getitem__, side) for side in (graph.edges.firsts, graph.edges.seconds))
    if (most := max(map(add, *ends))) > y.whole:
        edge = graph.edge_name(next((u, v) for u, v in graph.edges if weight[u] + weight[v] == most))
        raise Invalid(
            "independent-set", f"the independent set puts {short(Fraction(most, y.whole))} on {edge}, above 1"
        )
    rho = x.total()
    if y.total() != rho:
        raise Invalid(
            "duality-gap",
            f"the edge cover sums to {short(rho)} and the independent set to {short(y.total())}, so they do not fix ρ",
        )

    facts = {"rho": rho, "ratio_lower_bound": max(Fraction(1), rho / delta)}
    if "worst_ratio" in claimed:
        source.limits.require("digits", digits_of_power(1 / rho, delta), "the worst Defense-Ratio")
        facts["worst_ratio"] = 1 / (1 - (1 - 1 / rho) ** delta)
    require_claims(claimed, facts, "bounds.")
    return facts
