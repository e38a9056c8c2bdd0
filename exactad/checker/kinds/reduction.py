"""The kind "reduction": a run of an algorithm of Section 2.3, replayed step by step."""

from collections import Counter
from itertools import chain

from ..findings import about_reductions
from ..judgement import Facts, Invalid, Judgement, require_claims
from ..limits import Settings
from ..numbers.number import Number
from ..reading.matchings import EVEN, ODD, Matching, Reduction, Step
from .matchings import has_even_cycle, require_equal, require_matching, require_partites
from .reduction_step import apply_step, check_shape


def judge_reduction(claim: Reduction, _: Settings) -> Judgement:
    graph, algorithm, partites, f = claim.graph, claim.algorithm, claim.partites, dict(claim.matching)
    require_matching(f, graph, perfect=algorithm != EVEN or partites is not None)
    if partites is not None:
        require_partites(f, partites, graph, "the input")
        require_partites(claim.result, partites, graph, "the result (Proposition 2.16)")
    survivors = _replay(f, claim.steps, algorithm)
    if has_even_cycle(f):
        raise Invalid(about_reductions.unfinished_even_cycle())
    if algorithm != EVEN:
        # A fractional perfect matching has no pendant edge, so degrees up to 2 leave edges and cycles.
        ((vertex, degree),) = Counter(chain.from_iterable(f)).most_common(1)
        if degree > 2:
            raise Invalid(about_reductions.unfinished_degree(vertex=graph.labels[vertex], degree=degree))
    require_equal(claim.result, f, graph, about_reductions.result_weight)

    facts: Facts[Number] = {
        "algorithm": algorithm,
        "steps": len(claim.steps),
        "refutes_lemma_2_11b": bool(survivors),
    }
    require_claims(claim.claimed, facts)
    remarks = [
        about_reductions.support_shrinks(before=len(claim.matching), after=len(f), algorithm=algorithm)
    ]
    if partites is not None:
        remarks.append(about_reductions.partites_survive(len(partites)))
    if survivors:
        remarks.append(about_reductions.against_lemma_2_11b(survivors[0]))
    return Judgement(
        True, about_reductions.valid_run(algorithm=algorithm, steps=len(claim.steps)), facts, remarks
    )


def _replay(f: Matching, steps: list[Step], algorithm: str) -> list[str]:
    """Apply the steps to f. Returns the places where an inner loop ends and leaves its cycle attached."""
    survivors = []
    unfinished: Step | None = None  # the last step of an inner loop that has to go on
    isolating = False
    degrees = Counter(chain.from_iterable(f))
    for step in steps:
        if algorithm == (EVEN if step.is_bicycle else ODD):
            raise Invalid(about_reductions.shape_algorithm(where=step.where, algorithm=algorithm))
        check_shape(step, f)
        if step.is_bicycle and not isolating and has_even_cycle(f):
            raise Invalid(about_reductions.order_early(where=step.where))
        isolating = step.is_bicycle
        if unfinished and (set(step.cycle_edges), step.path[:2]) != (
            set(unfinished.cycle_edges),
            unfinished.path[:2],
        ):
            raise Invalid(about_reductions.order_inner_loop(where=step.where))
        apply_step(step, f)
        degrees.subtract(vertex for edge in step.edges if edge not in f for vertex in edge)
        unfinished = None
        if step.is_bicycle and all(edge in f for edge in step.cycle_edges):
            if step.edges[len(step.cycle)] in f:
                unfinished = step
            elif any(degrees[vertex] > 2 for vertex in step.cycle):
                survivors.append(step.where)
    return survivors
