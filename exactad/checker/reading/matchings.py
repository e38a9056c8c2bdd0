"""The kinds "reduction" and "correspondence", which are about fractional matchings."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ..core.attacker_defender import Edge
from ..games.on_a_graph import OnAGraph
from ..kinds.equilibrium import KEYS_OF_A_SECTION, Equilibrium, read_equilibrium_section
from .fields import COMMON_KEYS, Field
from .graph import Graph, edge_of
from .weights import on_edges

Matching = dict[Edge, Fraction]  # on its support
Partites = list[list[int]]  # A part is given by its vertices; its edges are those of the support among them.
EVEN, ODD, CASCADE = "eliminate-even-cycles", "isolate-odd-cycles", "cascade"
REFUTES = "refutes_lemma_2_11b"
_WITH_TRIANGLES = ("triangles-to-matching", "matching-to-triangles")
_WITH_AN_EQUILIBRIUM = ("equilibrium-to-matching", "matching-to-equilibrium")


class Step:
    """An even cycle; or a bicycle, which is an odd cycle C from v0 and the path v0, v1, …, vr."""

    def __init__(self, source: Field, graph: Graph) -> None:
        source.allow_keys("cycle", "path", "g", "e0", "length")
        self.graph, self.where = graph, source.where
        self.is_bicycle = "path" in source
        self.cycle = [graph.vertex(item) for item in source["cycle"]]
        self.path = [graph.vertex(item) for item in source["path"]] if self.is_bicycle else []
        self.cycle_edges = _edges(self.cycle + self.cycle[:1])
        self.edges = self.cycle_edges + _edges(self.path)
        self.g = [item.rational() for item in source["g"].entries(len(self.edges))]
        self.e0 = graph.edge(source["e0"])
        self.length = source["length"].rational()


class Reduction(NamedTuple):
    graph: Graph
    algorithm: str
    matching: Matching
    result: Matching
    partites: Partites | None
    steps: list[Step]
    claimed: dict[str, bool]


class Correspondence(NamedTuple):
    graph: Graph
    direction: str
    matching: Matching
    partites: Partites
    counterpart: Partites | Equilibrium[OnAGraph]  # the triangles, or the equilibrium


def read_reduction(source: Field) -> Reduction:
    source.allow_keys(*COMMON_KEYS, "graph", "algorithm", "matching", "partites", "steps", "result", REFUTES)
    graph = Graph(source["graph"])
    return Reduction(
        graph,
        source["algorithm"].choice((EVEN, ODD, CASCADE)),
        _matching(source["matching"], graph),
        _matching(source["result"], graph),
        _partites(source["partites"], graph) if "partites" in source else None,
        [Step(item, graph) for item in source["steps"]],
        {REFUTES: source[REFUTES].boolean()} if REFUTES in source else {},
    )


def read_correspondence(source: Field) -> Correspondence:
    direction = source["direction"].choice((*_WITH_TRIANGLES, *_WITH_AN_EQUILIBRIUM))
    other = "triangles" if direction in _WITH_TRIANGLES else "equilibrium"
    source.allow_keys(*COMMON_KEYS, "graph", "direction", "matching", "partites", other)
    graph = Graph(source["graph"])
    f, partites = _matching(source["matching"], graph), _partites(source["partites"], graph)
    if other == "triangles":
        return Correspondence(graph, direction, f, partites, _partites(source[other], graph))
    source[other].allow_keys(*KEYS_OF_A_SECTION)
    return Correspondence(graph, direction, f, partites, read_equilibrium_section(source[other], graph))


def _matching(source: Field, graph: Graph) -> Matching:
    return dict(on_edges(source, graph).rationals())


def _partites(source: Field, graph: Graph) -> Partites:
    return [graph.distinct_vertices(part) for part in source]


def _edges(walk: Sequence[int]) -> list[Edge]:
    return [edge_of(u, v) for u, v in pairwise(walk)]
