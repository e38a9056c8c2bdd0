"""Writing certificates in the format of docs/certificates.md."""

import json
from collections.abc import Mapping
from typing import Any

from ..game.profile import MixedProfile
from ..graphs.graph import Edge, Graph
from .files import Location, write_file

FORMAT = "exactad/1"
Document = dict[str, Any]


class Certificate:
    """A claim with its evidence. It is held as the text of its file, so what is checked is what is saved."""

    def __init__(self, document: Document) -> None:
        self._text = _layout(document, "") + "\n"

    def to_json(self) -> str:
        return self._text

    def to_dict(self) -> Document:
        document: Document = json.loads(self._text)
        return document

    def save(self, path: Location) -> None:
        write_file(path, self._text)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self._text):,} characters>"


def _layout(value: Any, indent: str) -> str:
    """One line for each key, group, or step. Longer lists of labels and numbers stay on one line."""
    inner = indent + "  "
    if isinstance(value, dict) and (
        not indent or not set(map(type, value.values())).isdisjoint((dict, list))
    ):
        lines = [f"{inner}{_inline(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _inline(item) for item in value) + f"\n{indent}]"
    return _inline(value)


_inline = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def heading(kind: str, graph: Graph | None = None) -> Document:
    document: Document = {"format": FORMAT, "kind": kind}
    if graph:
        labels = graph.labels
        document["graph"] = {"vertices": labels, "edges": [(labels[u], labels[v]) for u, v in graph.edges]}
    return document


def vertex_weights(graph: Graph, weights: Mapping[int, object]) -> dict[str, str]:
    return {graph.labels[vertex]: str(weights[vertex]) for vertex in sorted(weights)}


def edge_weights(graph: Graph, weights: Mapping[Edge, object]) -> list[tuple[str, str, str]]:
    return [(graph.labels[u], graph.labels[v], str(weight)) for (u, v), weight in weights.items()]


def players(profile: MixedProfile) -> Document:
    graph = profile.graph
    return {
        "attackers": [
            {"count": group.count, "strategy": vertex_weights(graph, group.strategy)}
            for group in profile.attackers
        ],
        "defenders": [
            {"count": group.count, "strategy": edge_weights(graph, group.strategy)}
            for group in profile.defenders
        ],
    }
