"""The kind "bounds", and the section of that name in an equilibrium."""

from dataclasses import dataclass
from fractions import Fraction

from ..core.attacker_defender import Edge
from .fields import COMMON_KEYS, Field
from .graph import Graph
from .weights import Rationals, on_edges, on_vertices

_CLAIMS = ("rho", "ratio_lower_bound", "worst_ratio")


@dataclass(frozen=True)
class Bounds:
    graph: Graph
    delta: int
    edge_cover: Rationals[Edge]
    independent_set: Rationals[int]
    claimed: dict[str, Fraction]


def read_bounds(source: Field) -> Bounds:
    source.allow_keys(*COMMON_KEYS, "graph", "defenders", "bounds")
    delta = source["defenders"].integer(least=1)
    return read_bounds_section(source["bounds"], Graph(source["graph"]), delta)


def read_bounds_section(source: Field, graph: Graph, delta: int) -> Bounds:
    source.allow_keys("edge_cover", "independent_set", *_CLAIMS)
    x, y = (
        on_edges(source["edge_cover"], graph).rationals(),
        on_vertices(source["independent_set"], graph).rationals(),
    )
    return Bounds(graph, delta, x, y, {name: source[name].rational() for name in _CLAIMS if name in source})
