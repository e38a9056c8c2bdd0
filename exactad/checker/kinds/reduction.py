"""The kind "reduction": a run of an algorithm of Section 2.3, replayed step by step."""

from collections import Counter
from itertools import chain

from ..reading.fields import Field
from ..reading.graph import Graph
from ..verdict import Invalid, Verdict, require_claims
from .matchings import (
    Matching,
    first_difference,
    has_even_cycle,
    read_matching,
    read_partites,
    require_matching,
    require_partites,
)
from .reduction_step import Step

_EVEN, _ODD, _CASCADE = "eliminate-even-cycles", "isolate-odd-cycles", "cascade"
_ALGORITHMS = {
    _EVEN: ("EliminateEvenCycles", "no even cycle (Proposition 2.3)"),
    _ODD: ("IsolateOddCycles", "only single edges and isolated odd cycles (Proposition 2.6)"),
    _CASCADE: (
        "EliminateEven&IsolateOddCycles",
        "only single edges and isolated odd cycles (Proposition 2.12)",
    ),
}
_REFUTES = "refutes_lemma_2_11b"


def check_reduction(source: Field) -> Verdict:
    source.allow_keys(
        "format", "kind", "graph", "algorithm", "matching", "partites", "steps", "result", _REFUTES
    )
    graph = Graph(source["graph"])
    algorithm = source["algorithm"].choice(_ALGORITHMS)
    f, result = read_matching(source["matching"], graph), read_matching(source["result"], graph)
    partites = read_partites(source["partites"], graph) if "partites" in source else None
    steps = [Step(item, graph) for item in source["steps"]]
    claimed = {_REFUTES: source[_REFUTES].boolean()} if _REFUTES in source else {}

    require_matching(f, graph, perfect=algorithm != _EVEN or partites is not None)
    if partites is not None:
        require_partites(f, partites, graph, "the input")
        require_partites(result, partites, graph, "the result (Proposition 2.16)")
    size_before = len(f)
    survivors = _replay(f, steps, algorithm)
    if has_even_cycle(f):
        raise Invalid("unfinished", "an even cycle is left at the end")
    if algorithm != _EVEN:
        # A fractional perfect matching has no pendant edge, so degrees up to 2 leave edges and cycles.
        ((vertex, degree),) = Counter(chain.from_iterable(f)).most_common(1)
        if degree > 2:
            raise Invalid(
                "unfinished", f"{graph.name(vertex)} still has {degree} edges, so a cycle is not isolated"
            )
    if difference := first_difference(result, f, graph):
        raise Invalid("result", f"the result is not where the steps lead: {difference}")

    facts = {"algorithm": algorithm, "steps": len(steps), _REFUTES: bool(survivors)}
    require_claims(claimed, facts)
    name, outcome = _ALGORITHMS[algorithm]
    notes = [f"the support goes from {size_before} to {len(f)} edges, and has {outcome}"]
    if partites is not None:
        notes.append(f"the {len(partites)} partites survive (Proposition 2.16)")
    if survivors:
        notes.append(
            f"the inner loop ends at {survivors[0]} with C still there and not isolated, against Lemma 2.11(b)"
        )
    summary = f"a run of {name} in {len(steps)} step{'s' * (len(steps) != 1)}, each keeping every invariant"
    return Verdict("valid", summary, facts=facts, notes=notes)


def _replay(f: Matching, steps: list[Step], algorithm: str) -> list[str]:
    """Apply the steps to f. Returns the places where an inner loop ends and leaves its cycle attached."""
    survivors = []
    unfinished: Step | None = None  # the last step of an inner loop that has to go on
    isolating = False
    degrees = Counter(chain.from_iterable(f))
    for step in steps:
        if algorithm == (_EVEN if step.is_bicycle else _ODD):
            step.reject("shape", f"{algorithm} takes no such step")
        step.check_shape(f)
        if step.is_bicycle and not isolating and has_even_cycle(f):
            step.reject("order", "IsolateOddCycles starts while an even cycle is left")
        isolating = step.is_bicycle
        if unfinished and (set(step.cycle_edges), step.path[:2]) != (
            set(unfinished.cycle_edges),
            unfinished.path[:2],
        ):
            step.reject("order", "the inner loop must go on with the same C, v0 and v1")
        step.apply(f)
        degrees.subtract(vertex for edge in step.edges if edge not in f for vertex in edge)
        unfinished = None
        if step.is_bicycle and all(edge in f for edge in step.cycle_edges):
            if step.edges[len(step.cycle)] in f:
                unfinished = step
            elif any(degrees[vertex] > 2 for vertex in step.cycle):
                survivors.append(step.where)
    return survivors
