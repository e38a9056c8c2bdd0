"""Writing certificates in the format of docs/certificates.md."""

import json
from collections.abc import Callable, Iterable, Mapping
from json.encoder import encode_basestring
from typing import Any

import numpy as np

from ..game.profile import MixedProfile
from ..graphs.graph import Edge, Graph
from .files import Location, write_file

FORMAT = "exactad/1"
Document = dict[str, Any]
Writer = Callable[[Any], object]  # from a number to its JSON value
_MANY_EDGES, _LONGEST_PADDED = 20_000, 30


class Certificate:
    """A claim with its evidence. It is held as the text of its file, so what is checked is what is saved."""

    def __init__(self, document: "Document | Certificate") -> None:
        self._text: str = (
            document.to_json() if isinstance(document, Certificate) else _layout(document, "") + "\n"
        )

    def to_json(self) -> str:
        return self._text

    def to_dict(self) -> Document:
        document: Document = json.loads(self._text)
        return document

    def save(self, path: Location) -> None:
        write_file(path, self._text)

    def _repr_html_(self) -> str:
        """For Jupyter: the picture, with a fresh verdict."""
        from ..report.writers.html import notebook_html

        return notebook_html(self.to_dict())

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {len(self._text):,} characters>"


class _Verbatim(str):
    """JSON that is already written."""


def _layout(value: Any, indent: str) -> str:
    """One line for each key, group, or step. Longer lists of labels and numbers stay on one line."""
    inner = indent + "  "
    # The outermost object is always spread over lines, and any other only if it holds more than plain values.
    if isinstance(value, dict) and (not indent or _holds_containers(value)):
        lines = [f"{inner}{_inline(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _inline(item) for item in value) + f"\n{indent}]"
    return value if isinstance(value, _Verbatim) else _inline(value)


def _holds_containers(value: dict[Any, Any]) -> bool:
    return not set(map(type, value.values())).isdisjoint((dict, list, _Verbatim))


_inline = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def heading(kind: str, graph: Graph | None = None) -> Document:
    document: Document = {"format": FORMAT, "kind": kind}
    if graph:
        document["graph"] = {"vertices": graph.labels, "edges": _edges(graph)}
    return document


def _edges(graph: Graph) -> object:
    """On a large graph, looking up two labels for each edge is the slowest part of writing; numpy does it in bulk."""
    if graph.size < _MANY_EDGES or max(map(len, graph.labels)) > _LONGEST_PADDED:
        return [(graph.labels[u], graph.labels[v]) for u, v in graph.edges]
    padded = np.array(
        [encode_basestring(label).encode("utf-8", "backslashreplace") for label in graph.labels]
    )
    columns = (b"[", padded[graph.ends[:, 0]], b", ", padded[graph.ends[:, 1]], b"], ")
    rows = np.rec.fromarrays(np.broadcast_arrays(*columns))
    # numpy pads the labels with NUL. A label's own NUL is escaped, so all that are left can go.
    return _Verbatim("[" + rows.tobytes().replace(b"\0", b"")[:-2].decode() + "]")


def _texts(weights: Iterable[object], write: Writer) -> list[Any]:
    """A construction uses the same few objects again and again, and each is written once."""
    weights = list(weights)
    distinct = dict(zip(map(id, weights), weights, strict=True))
    written = {identity: write(weight) for identity, weight in distinct.items()}
    return list(map(written.__getitem__, map(id, weights)))


def vertex_weights(graph: Graph, weights: Mapping[int, object], write: Writer = str) -> dict[str, Any]:
    vertices = sorted(weights)
    return dict(zip(graph.names(vertices), _texts(map(weights.__getitem__, vertices), write), strict=True))


def edge_weights(
    graph: Graph, weights: Mapping[Edge, object], write: Writer = str
) -> list[tuple[str, str, Any]]:
    return [
        (graph.labels[u], graph.labels[v], text)
        for (u, v), text in zip(weights, _texts(weights.values(), write), strict=True)
    ]


def players(profile: MixedProfile, write: Writer = str) -> Document:
    """The attackers and the defenders, as a certificate lists them."""
    graph = profile.graph
    return {
        "attackers": [
            {"count": group.count, "strategy": vertex_weights(graph, group.strategy, write)}
            for group in profile.attackers
        ],
        "defenders": [
            {"count": group.count, "strategy": edge_weights(graph, group.strategy, write)}
            for group in profile.defenders
        ],
    }
