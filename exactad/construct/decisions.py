"""The certificate of a yes or a no."""

from collections.abc import Callable

from ..formats.certificate import Document, heading, players, vertex_weights
from ..graphs.barriers import Barrier
from ..graphs.graph import Graph
from ..graphs.pieces import Piece
from ..graphs.structure import Structure
from ..search.sat_proofs import hinted_proof
from .constructions import Construction
from .optimality import Answer, Obstacle, defender_pure, defense_optimal
from .pure import pure
from .wanted import perfect_matching

# Each takes the graph, α, δ and a deadline.
PROPERTIES: dict[str, Callable[[Structure, int, int, float], Answer]] = {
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
    document = heading("decision", structure.graph)
    document["property"] = asked
    if asked == "pure":
        document["attackers"] = alpha
    document["defenders"] = delta
    document["answer"] = isinstance(finding, Construction)
    if isinstance(finding, Construction):
        document["evidence"] = {"type": "equilibrium"} | players(finding.profile)
    else:
        document["evidence"] = _evidence_of_a_no(finding, structure.graph, deadline)
    return document


def _evidence_of_a_no(obstacle: Obstacle, graph: Graph, deadline: float) -> Document:
    evidence: Document = {"type": obstacle.type}
    if obstacle.vertices is not None:
        evidence["vertices"] = graph.names(obstacle.vertices)
    if obstacle.tree:
        nodes = [_node(node, graph) for node in obstacle.tree.nodes]
        if len(nodes) == 1:
            return nodes[0]
        evidence["nodes"] = nodes
    if refutation := obstacle.refutation:
        proof = hinted_proof(refutation.encoding.formula, refutation.log, deadline)
        evidence["encoding"] = refutation.encoding.name
        evidence["proof"] = [{"clause": lemma.clause, "hints": lemma.hints} for lemma in proof]
    return evidence


def _node(node: Piece | Barrier, graph: Graph) -> Document:
    if not isinstance(node, Barrier):
        return {"type": "piece", "vertices": graph.names(node)}
    keys = {"weights": vertex_weights(graph, node.weights, lambda weight: weight), "cycle": node.cycle}
    if node.modulus:
        return {"type": "residues", "modulus": node.modulus, **keys}
    return {"type": "weights", **keys}
