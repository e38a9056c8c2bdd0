"""Replaying a SAT solver's proof, by unit propagation along its hints."""

from collections.abc import Sequence

from ..reading.fields import Field
from ..reading.graph import Graph
from ..text import short
from ..verdict import Invalid
from .formulas import ENCODINGS
from .witnesses import part_size


def refutation(evidence: Field, graph: Graph, delta: int) -> str:
    evidence.allow_keys("type", "encoding", "proof")
    encoding = evidence["encoding"].choice(ENCODINGS)
    lemmas = []
    for step in evidence["proof"]:
        step.allow_keys("clause", "hints")
        lemmas.append((step["clause"].bare_integers(), step["hints"].bare_integers()))
    part_size(graph, delta)
    formula = ENCODINGS[encoding](graph, delta, evidence.limits)
    clauses = list(formula.clauses)
    for number, (clause, hints) in enumerate(lemmas):
        if not all(0 < abs(literal) <= formula.variables for literal in clause):
            raise Invalid(
                "proof", f"proof[{number}] has a variable outside the formula's 1 to {formula.variables}"
            )
        if problem := _why_it_does_not_follow(clause, hints, clauses):
            raise Invalid("proof", f"proof[{number}] does not follow: {problem}")
        clauses.append(clause)
    if not lemmas or lemmas[-1][0]:
        raise Invalid("proof", "the proof stops short of the empty clause")
    return (
        f"the {encoding} formula for a {delta}-partitionable fractional perfect matching is unsatisfiable"
        f" (clauses: {len(formula.clauses)}; lemmas replayed: {len(lemmas)})"
    )


def _why_it_does_not_follow(
    clause: Sequence[int], hints: Sequence[int], known: list[Sequence[int]]
) -> str | None:
    """Suppose the clause false. Each hint must then force one literal, and the last must be false."""
    false = set(clause)
    for position, hint in enumerate(hints, 1):
        if not 1 <= hint <= len(known):
            return f"there is no clause {short(hint)} before it"
        open_literals = set(known[hint - 1]) - false
        if position == len(hints) and not open_literals:
            return None
        if len(open_literals) != 1:
            return f"clause {hint} has {len(open_literals)} open literals, not one"
        false.add(-open_literals.pop())
    return "its hints end without a conflict"
