"""The formula and the proof behind a decision, for SAT tools other than ours."""

import time

from ..formats.cnf import dimacs, drat, lrat
from ..formats.files import write_file
from ..graphs.encodings import vertex_classes, vertex_classes_literals
from ..graphs.graph import Graph
from ..graphs.partition import MOST_LITERALS, Refutation, by_exact_cover, by_vertex_classes
from ..search.round_robin import Turns
from ..search.sat_proofs import hinted_proof


def export_formula(
    graph: Graph,
    delta: int,
    answer: bool | None,
    formula_path: str | None,
    proof_path: str | None,
    time_limit: float,
) -> list[str]:
    """Write what exists, and return a note on what does not. A short witness does not spare the solver here."""
    if 2 * delta > graph.order or graph.order % delta:
        return ["no formula was written: there is one only when δ divides |V| and δ ≤ |V|/2"]
    deadline = time.monotonic() + time_limit
    found = None
    if answer is False:
        attempts = {
            method.__name__: method(graph, delta, deadline) for method in (by_exact_cover, by_vertex_classes)
        }
        found = Turns(deadline).take(attempts)
    if isinstance(found, Refutation):
        if proof_path:
            proof = hinted_proof(found.encoding.formula, found.log, deadline)
            write_file(
                proof_path, lrat(proof, found.encoding) if proof_path.endswith(".lrat") else drat(proof)
            )
        if formula_path:
            write_file(formula_path, dimacs(found.encoding))
        return []
    why = "the formula is satisfiable" if answer else "no refutation was found in time"
    notes = [f"no proof was written: {why}"] if proof_path else []
    if formula_path and vertex_classes_literals(graph, delta) > MOST_LITERALS:
        notes.append(f"no formula was written: it would have more than {MOST_LITERALS:,} literals")
    elif formula_path:
        write_file(formula_path, dimacs(vertex_classes(graph, delta)))
    return notes
