"""The kind "decision"."""

from collections.abc import Sequence
from typing import NamedTuple

from ..games.on_a_graph import OnAGraph
from ..kinds.equilibrium import KEYS_OF_A_SECTION, Equilibrium, read_equilibrium_section
from .fields import COMMON_KEYS, Field
from .graph import Graph
from .weights import on_vertices

# The evidence that can show each "no", and the statements of the paper that the argument takes on trust.
RESTS_ON: dict[str, dict[str, Sequence[str]]] = {
    "defense-optimal": {
        "indivisible": ["Corollary 7.5"],
        "hall-set": ["Theorem 7.4"],
        "tutte-berge": ["Theorem 8.1"],
        "independent-set": ["Theorem 7.4"],
        **dict.fromkeys(
            ("odd-cycle-transversal", "odd-components", "weights", "residues", "branching", "refutation"),
            ("Theorem 7.4", "Proposition 2.17"),
        ),
    },
    "defender-pure": {"tutte-berge": ["Corollary 9.4"]},
    "pure": {
        "tutte-berge": ["Proposition 5.9(i)"],
        "domination": ["Proposition 5.9(ii)"],
        "exhaustion": ["Proposition 5.8"],
    },
    "perfect-matching": {"tutte-berge": ["Section 4.6"]},
}
WITH_VERTICES = ("hall-set", "tutte-berge", "odd-cycle-transversal", "independent-set", "odd-components")
BARRIERS = ("weights", "residues")
_HEAVIEST = 10**18
Lemma = tuple[Sequence[int], Sequence[int]]  # a clause and its hints


class Barrier(NamedTuple):
    weights: dict[int, int]
    cycle: int  # the weight of an odd cycle
    modulus: int  # 0 for weights that are no residues


class Obstacle(NamedTuple):
    """The evidence for a no. It has only the parts that its type calls for."""

    type: str
    vertices: frozenset[int] = frozenset()
    encoding: str = ""
    proof: Sequence[Lemma] = ()
    # Of a tree: its leaves, and the pieces that it branches on.
    nodes: Sequence[Barrier | tuple[int, ...]] = ()


class Decision(NamedTuple):
    graph: Graph
    asked: str
    alpha: int | None  # only where it matters
    delta: int
    evidence: Equilibrium[OnAGraph] | Obstacle


def read_decision(source: Field) -> Decision:
    asked = source["property"].choice(RESTS_ON)
    # The other properties do not depend on α: attackers can all play the average of their strategies.
    players = ("attackers", "defenders") if asked == "pure" else ("defenders",)
    source.allow_keys(*COMMON_KEYS, "graph", "property", *players, "answer", "evidence")
    graph = Graph(source["graph"])
    alpha = source["attackers"].integer(least=1) if asked == "pure" else None
    delta = source["defenders"].integer(least=1)
    answer, evidence = source["answer"].boolean(), source["evidence"]
    kind = evidence["type"].choice(["equilibrium"] if answer else RESTS_ON[asked])
    if answer:
        evidence.allow_keys("type", *KEYS_OF_A_SECTION)
        return Decision(graph, asked, alpha, delta, read_equilibrium_section(evidence, graph))
    return Decision(graph, asked, alpha, delta, _obstacle(kind, evidence, graph))


def _obstacle(kind: str, evidence: Field, graph: Graph) -> Obstacle:
    if kind in WITH_VERTICES:
        evidence.allow_keys("type", "vertices")
        return Obstacle(kind, frozenset(graph.distinct_vertices(evidence["vertices"])))
    if kind in BARRIERS:
        return Obstacle(kind, nodes=[_node(evidence, graph)])
    if kind == "branching":
        evidence.allow_keys("type", "nodes")
        return Obstacle(kind, nodes=[_node(item, graph) for item in evidence["nodes"]])
    if kind != "refutation":
        evidence.allow_keys("type")
        return Obstacle(kind)
    evidence.allow_keys("type", "encoding", "proof")
    encoding, proof = evidence["encoding"].choice(("exact-cover", "vertex-classes")), []
    for step in evidence["proof"]:
        step.allow_keys("clause", "hints")
        proof.append((step["clause"].bare_integers(), step["hints"].bare_integers()))
    return Obstacle(kind, encoding=encoding, proof=proof)


def _node(source: Field, graph: Graph) -> Barrier | tuple[int, ...]:
    kind = source["type"].choice((*BARRIERS, "piece"))
    if kind == "piece":
        source.allow_keys("type", "vertices")
        return tuple(sorted(graph.distinct_vertices(source["vertices"])))
    keys = ["type", "weights", "cycle"]
    if kind == "residues":
        keys.append("modulus")
    source.allow_keys(*keys)
    listed = on_vertices(source["weights"], graph)
    weights = {v: _weight(listed.item_at(place)) for place, v in enumerate(listed.keys)}
    if len(weights) < len(listed.keys):
        source["weights"].refuse("duplicate", "a vertex is given twice")
    modulus = _weight(source["modulus"], least=2) if kind == "residues" else 0
    return Barrier(weights, _weight(source["cycle"]), modulus)


def _weight(source: Field, least: int = -_HEAVIEST) -> int:
    """Short ones, so that each step of the check takes the same time."""
    if (weight := source.integer(least)) > _HEAVIEST:
        source.refuse("range", "expected a whole number of at most 10^18")
    return weight
