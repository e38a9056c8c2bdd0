"""GML. networkx's reader loses the order of the edges, which a profile relies on."""

import html
import re
from html.entities import html5
from typing import Any

from ....errors import InputError
from ..listing import Listing, of_nodes, renamed

_TOKEN = re.compile(r'"[^"]*"|#[^\n]*|[\[\]"]|[^\s\[\]"]+')
# Unlike in HTML, an entity always ends in a semicolon.
_ENTITY = re.compile(r"&(#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|\w+;)")


def read_gml(text: str, attribute: str | None) -> Listing:
    graphs = [value for key, value in _tree(text) if key == "graph" and isinstance(value, list)]
    if len(graphs) != 1:
        raise InputError(f"expected one graph [ … ], and there are {len(graphs)}")

    def each(kind: str) -> list[dict[str, str]]:
        found = [value if isinstance(value, list) else [] for key, value in graphs[0] if key == kind]
        return [{key: value for key, value in pairs if isinstance(value, str)} for pairs in found]

    nodes = each("node")
    ends = [edge.get(end) for edge in each("edge") for end in ("source", "target")]
    listing = of_nodes([node.get("id") for node in nodes], ends, ("directed", "1") in graphs[0])
    return renamed(listing, nodes, attribute, "label")


def _tree(text: str) -> list[tuple[str, Any]]:
    """Pairs of a key and a value, which is text or another such list."""
    stack: list[list[tuple[str, Any]]] = [[]]
    key = None
    for token in _TOKEN.findall(text):
        if token.startswith("#"):
            continue
        if _is_out_of_place(token, key, is_nested=len(stack) > 1):
            raise InputError(f"not GML: {token[:40]!r} is out of place")
        if token == "]":
            stack.pop()
        elif key is None:
            key = token
        elif token == "[":
            inner: list[tuple[str, Any]] = []
            stack[-1].append((key, inner))
            stack.append(inner)
            key = None
        else:
            stack[-1].append((key, _ENTITY.sub(_character, token.strip('"'))))
            key = None
    if key or len(stack) > 1:
        raise InputError("not GML: the file ends before its brackets close")
    return stack[0]


def _is_out_of_place(token: str, key: str | None, is_nested: bool) -> bool:
    """`key` is the one that still waits for its value, if any does."""
    if token == '"':  # a quote that is never closed
        return True
    if token == "]":
        return key is not None or not is_nested
    return key is None and token[0] in '["'


def _character(entity: re.Match[str]) -> str:
    """What an entity stands for. One that stands for nothing stays as it is written."""
    written, name = entity[0], entity[1]
    character = html.unescape(written) if name.startswith("#") else html5.get(name)
    return character or written
