"""Replaying a SAT solver's proof, by unit propagation along its hints."""

from collections.abc import Sequence

from ..findings import about_covers
from ..judgement import Finding, Invalid
from ..limits import Limits
from ..reading.decision import Obstacle
from ..reading.graph import Graph
from .formulas import ENCODINGS
from .witnesses import part_size


def refutation(evidence: Obstacle, graph: Graph, delta: int, limits: Limits) -> Finding:
    part_size(graph, delta)
    formula, lemmas = ENCODINGS[evidence.encoding](graph, delta, limits), evidence.proof
    clauses = list(formula.clauses)
    for number, (clause, hints) in enumerate(lemmas):
        if not all(0 < abs(literal) <= formula.variables for literal in clause):
            raise Invalid(about_covers.proof_variable(number=number, variables=formula.variables))
        _require_it_follows(number, clause, hints, clauses)
        clauses.append(clause)
    if not lemmas or lemmas[-1][0]:
        raise Invalid(about_covers.proof_short())
    return about_covers.refutation(
        encoding=evidence.encoding, delta=delta, clauses=len(formula.clauses), lemmas=len(lemmas)
    )


def _require_it_follows(
    number: int, clause: Sequence[int], hints: Sequence[int], known: list[Sequence[int]]
) -> None:
    """Suppose the clause false. Each hint must then force one literal, and the last must be false."""
    false = set(clause)
    for position, hint in enumerate(hints, 1):
        if not 1 <= hint <= len(known):
            raise Invalid(about_covers.proof_no_clause(number=number, hint=hint))
        open_literals = set(known[hint - 1]) - false
        if position == len(hints) and not open_literals:
            return
        if len(open_literals) != 1:
            raise Invalid(about_covers.proof_not_unit(number=number, hint=hint, literals=len(open_literals)))
        false.add(-open_literals.pop())
    raise Invalid(about_covers.proof_no_conflict(number=number))
