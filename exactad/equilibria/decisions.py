"""The certificate of a yes or a no."""

from collections.abc import Callable

from ..formats.certificate import Document, heading, players
from ..graphs.proofs import hinted_proof
from ..graphs.structure import Structure
from .constructions import Construction
from .optimality import Finding, Obstacle, defender_pure, defense_optimal
from .pure import pure
from .wanted import perfect_matching

# Each takes the graph, α, δ and a deadline.
PROPERTIES: dict[str, Callable[[Structure, int, int, float], Finding]] = {
    "defense-optimal": defense_optimal,
    "defender-pure": lambda structure, alpha, delta, _: defender_pure(structure, alpha, delta),
    "pure": pure,
    "perfect-matching": lambda structure, alpha, delta, _: perfect_matching(structure, alpha, delta),
}


def decision_document(
    structure: Structure,
    asked: str,
    alpha: int,
    delta: int,
    finding: Construction | Obstacle,
    deadline: float,
) -> Document:
    evidence: Document
    if isinstance(finding, Construction):
        evidence = {"type": "equilibrium"} | players(finding.profile)
    else:
        evidence = {"type": finding.type}
        if finding.vertices is not None:
            evidence["vertices"] = structure.graph.names(finding.vertices)
        if refutation := finding.refutation:
            proof = hinted_proof(refutation.encoding.formula, refutation.log, deadline)
            evidence["encoding"] = refutation.encoding.name
            evidence["proof"] = [{"clause": lemma.clause, "hints": lemma.hints} for lemma in proof]
    return {
        **heading("decision", structure.graph),
        "property": asked,
        **({"attackers": alpha} if asked == "pure" else {}),
        "defenders": delta,
        "answer": isinstance(finding, Construction),
        "evidence": evidence,
    }
