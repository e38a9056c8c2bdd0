"""The generator's view of a certificate whose shape the checker has already accepted."""

from collections.abc import Iterable
from typing import Any

from flint import fmpq

from ..game.profile import Group, MixedProfile
from ..graphs.graph import Edge, Graph, ordered
from .certificate import Document
from .graphs.building import build_graph
from .graphs.listing import Listing
from .numbers import rational


def graph_in(document: Document) -> Graph:
    ends = [str(end) for edge in document["graph"]["edges"] for end in edge]
    return build_graph(Listing(ends, map(str, document["graph"].get("vertices", ()))))


def vertices_in(labels: Iterable[Any], graph: Graph) -> list[int]:
    return [graph.number_of[str(label)] for label in labels]


def edge_weights_in(rows: list[Any], graph: Graph) -> dict[Edge, fmpq]:
    weights = {ordered(*vertices_in(row[:2], graph)): rational(row[2], "a weight") for row in rows}
    return {edge: weight for edge, weight in weights.items() if weight}


def vertex_weights_in(given: dict[Any, Any], graph: Graph) -> dict[int, fmpq]:
    weights = {graph.number_of[str(label)]: rational(value, "a weight") for label, value in given.items()}
    return {vertex: weight for vertex, weight in weights.items() if weight}


def profile_in(section: Document, graph: Graph) -> MixedProfile:
    def count(group: Document) -> int:
        return int(rational(group.get("count", 1), "a count").p)

    return MixedProfile(
        graph,
        [Group(count(group), vertex_weights_in(group["strategy"], graph)) for group in section["attackers"]],
        [Group(count(group), edge_weights_in(group["strategy"], graph)) for group in section["defenders"]],
    )
