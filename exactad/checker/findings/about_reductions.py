"""Findings about the reductions of Section 2.3."""

from fractions import Fraction

from ..judgement import fault, remark
from ..numbers.number import Number
from ..text import counted
from ..wording.values import shown

_ISOLATED = "only single edges and isolated odd cycles"
_NAMES = {
    "eliminate-even-cycles": "EliminateEvenCycles",
    "isolate-odd-cycles": "IsolateOddCycles",
    "cascade": "EliminateEven&IsolateOddCycles",
}
_RESULTS = {
    "eliminate-even-cycles": "no even cycle (Proposition 2.3)",
    "isolate-odd-cycles": f"{_ISOLATED} (Proposition 2.6)",
    "cascade": f"{_ISOLATED} (Proposition 2.12)",
}


@remark
def valid_run(algorithm: str, steps: int) -> str:
    return f"a run of {_NAMES[algorithm]} in {counted(steps, 'step')}, each keeping every invariant"


@remark
def support_shrinks(before: int, after: int, algorithm: str) -> str:
    return f"the support goes from {before} to {counted(after, 'edge')}, and has {_RESULTS[algorithm]}"


@remark
def partites_survive(delta: int) -> str:
    return f"the {counted(delta, 'part survives', 'parts survive')} (Proposition 2.16)"


@remark
def against_lemma_2_11b(step: str) -> str:
    return f"the inner loop ends at {shown(step)} with C still there and not isolated, against Lemma 2.11(b)"


@fault("matching")
def matching_sum(perfect: bool, vertex: str, total: Fraction) -> str:
    what = "fractional perfect matching" if perfect else "fractional matching"
    return f"not a {what}: the weights at {shown(vertex)} sum to {shown(total)}"


@fault("partites")
def partites_cover() -> str:
    return "the parts do not hold each vertex exactly once"


@fault("partites")
def partites_crossing(what: str, edge: list[str]) -> str:
    return f"in {shown(what)}, {shown(edge)} joins two parts"


@fault("partites")
def partites_weight(what: str, number: int, weight: Fraction, share: Fraction) -> str:
    return f"in {shown(what)}, partites[{shown(number)}] weighs {shown(weight)}, not |V|/2δ = {shown(share)}"


@fault("unfinished")
def unfinished_even_cycle() -> str:
    return "an even cycle is left at the end"


@fault("unfinished")
def unfinished_degree(vertex: str, degree: int) -> str:
    return f"{shown(vertex)} still has {shown(degree)} edges, so a cycle is not isolated"


@fault("result")
def result_weight(edge: list[str], given: Number, true: Number) -> str:
    return (
        f"the result is not where the steps lead: {shown(edge)} is given {shown(given)}, but it has "
        f"{shown(true)}"
    )


@fault("shape")
def shape_algorithm(where: str, algorithm: str) -> str:
    return f"at {shown(where)}: {shown(algorithm)} takes no such step"


@fault("shape")
def shape_cycle(where: str) -> str:
    return f"at {shown(where)}: a cycle has at least three vertices, all different"


@fault("shape")
def shape_parity(where: str, parity: str) -> str:
    return f"at {shown(where)}: the cycle must be {shown(parity)}"


@fault("shape")
def shape_support(where: str, edge: list[str]) -> str:
    return f"at {shown(where)}: {shown(edge)} is not in the support"


@fault("shape")
def shape_path(where: str) -> str:
    return (
        f"at {shown(where)}: the path must start at v0 and end at its first repeat, v_r = v_l with l ≤ r − 3"
    )


@fault("shape")
def shape_closing(where: str) -> str:
    return f"at {shown(where)}: the cycle that the path closes must be odd"


@fault("lemma-2.7")
def lemma_2_7_meets(where: str, vertex: str) -> str:
    return f"at {shown(where)}: the path meets the cycle at {shown(vertex)} (Lemma 2.7)"


@fault("order")
def order_early(where: str) -> str:
    return f"at {shown(where)}: IsolateOddCycles starts while an even cycle is left"


@fault("order")
def order_inner_loop(where: str) -> str:
    return f"at {shown(where)}: the inner loop must go on with the same C, v0 and v1"


@fault("vertex-sum")
def vertex_sum_depends(where: str, vertex: str) -> str:
    return f"at {shown(where)}: the sum of f + t·g at {shown(vertex)} depends on t"


@fault("direction")
def direction_g(where: str) -> str:
    return f"at {shown(where)}: g must alternate: ±1 on an even cycle or a path, ±1/2 on an odd cycle"


@fault("direction")
def direction_e0(where: str) -> str:
    return f"at {shown(where)}: e0 must be an edge of the step on which g is negative"


@fault("range")
def range_weight(where: str, edge: list[str], weight: Fraction) -> str:
    return f"at {shown(where)}: {shown(edge)} gets the weight {shown(weight)}, outside [0, 1]"


@fault("support")
def support_stays(where: str, weight: Fraction) -> str:
    return f"at {shown(where)}: e0 keeps the weight {shown(weight)} and stays in the support"


@fault("choice")
def choice_length(where: str, least: Fraction, length: Fraction) -> str:
    return f"at {shown(where)}: e0 must minimise f/|g|, which is {shown(least)} and not {shown(length)}"
