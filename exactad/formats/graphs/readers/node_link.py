"""Node-link JSON, as networkx and d3 have it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ....errors import InputError
from ..listing import Listing, of_nodes, renamed

_DEEPEST = 20


class JsonNumber(str):
    """A number of the JSON text, kept as it was written."""


@dataclass(frozen=True)
class NodeLink:
    nodes: Sequence[Any]
    ends: Sequence[Any]
    directed: bool


def read_node_link(data: NodeLink, key: str | None, attribute: str | None) -> Listing:
    """The edges give each node's `key`, or its position if that is None."""
    objects = [node if isinstance(node, dict) else {"id": node} for node in data.nodes]
    ids = [label_of(node.get(key)) if key else str(place) for place, node in enumerate(objects)]
    listing = of_nodes(ids, list(map(label_of, data.ends)), data.directed)
    chosen = attribute or None
    if not attribute and not key:  # Positions make poor labels.
        chosen = "id" if any("id" in node for node in objects) else "name"
    attributes = [
        {name: str(label_of(value)) for name, value in node.items() if _can_be_label(value, name == chosen)}
        for node in objects
    ]
    return renamed(listing, attributes, attribute, chosen)


def _can_be_label(value: object, chosen: bool) -> bool:
    return isinstance(value, str) or (chosen and isinstance(value, list))


def label_of(value: object, depth: int = 0) -> str | None:
    if isinstance(value, list) and depth < _DEEPEST:  # networkx writes a tuple as a list
        return f"({', '.join(str(label_of(part, depth + 1)) for part in value)})"
    if value is not None and not isinstance(value, str | bool):
        raise InputError("a node's id is text, a number or a list of them")
    return None if value is None else str(value)
