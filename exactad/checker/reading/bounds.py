"""The kind "bounds", and the section of that name in other kinds."""

from fractions import Fraction
from typing import NamedTuple

from ..core.attacker_defender import Edge
from .fields import COMMON_KEYS, Field
from .graph import Graph
from .weights import Rationals, on_edges, on_vertices

_CLAIMS = ("rho", "ratio_lower_bound", "worst_ratio")
_SETS = ("independent_vertices", "tutte_berge")


class Witnesses(NamedTuple):
    """The part of the section that does not depend on δ. A set that is left out is empty."""

    graph: Graph
    edge_cover: Rationals[Edge]
    independent_set: Rationals[int]
    independent_vertices: frozenset[int]
    tutte_berge: frozenset[int] | None


class Bounds(NamedTuple):
    witnesses: Witnesses
    delta: int
    claimed: dict[str, Fraction]
    upper_bound: Fraction | None  # on MinHit

    @property
    def graph(self) -> Graph:
        return self.witnesses.graph


def read_bounds(source: Field) -> Bounds:
    source.allow_keys(*COMMON_KEYS, "graph", "defenders", "bounds")
    delta = source["defenders"].integer(least=1)
    return read_bounds_section(source["bounds"], Graph(source["graph"]), delta)


def read_bounds_section(source: Field, graph: Graph, delta: int) -> Bounds:
    return read_bounds_beside(read_witnesses(source, graph), source, delta)


def read_witnesses(source: Field, graph: Graph) -> Witnesses:
    x = on_edges(source["edge_cover"], graph).rationals()
    y = on_vertices(source["independent_set"], graph).rationals()
    independent, barrier = (
        frozenset(graph.distinct_vertices(source[name])) if name in source else None for name in _SETS
    )
    return Witnesses(graph, x, y, independent or frozenset(), barrier)


def read_bounds_beside(witnesses: Witnesses, source: Field, delta: int) -> Bounds:
    source.allow_keys("edge_cover", "independent_set", *_SETS, *_CLAIMS, "min_hit_upper_bound")
    claimed = {name: source[name].rational() for name in _CLAIMS if name in source}
    upper = source["min_hit_upper_bound"].rational() if "min_hit_upper_bound" in source else None
    return Bounds(witnesses, delta, claimed, upper)


def claims_best(source: Field) -> bool:
    """The key "best_possible". That an equilibrium is not the best cannot be checked, so it cannot be claimed."""
    if "best_possible" not in source:
        return False
    if not source["best_possible"].boolean():
        source["best_possible"].refuse("range", "this claim is true, or is left out")
    source["bounds"]["min_hit_upper_bound"].rational()
    return True
