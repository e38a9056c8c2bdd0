"""GraphML, GML and node-link JSON. networkx's readers lose the order of the edges, which a profile relies on."""

import html
import json
import re
from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree

from ...errors import InputError
from ...graphs.graph import Graph
from .building import ReadOptions, build_graph, some

_GML_TOKEN = re.compile(r'"[^"]*"|#[^\n]*|[\[\]"]|[^\s\[\]"]+')


def _assemble(
    ids: Sequence[object],
    ends: Sequence[object],
    directed: bool,
    options: ReadOptions,
    names: Sequence[object] = (),
) -> Graph:
    """Vertices go by their names if each has its own, and otherwise by their ids."""
    if None in ids or None in ends:
        raise InputError("a node has no id, or an edge lacks its source or its target")
    keys, typed, notes = list(map(str, ids)), list(map(str, ends)), []
    if len(set(keys)) < len(keys):
        raise InputError("two nodes have the same id; rename one")
    if keys and (unknown := sorted(set(typed).difference(keys))):
        raise InputError(f"an edge names {some(unknown)}, which is not among the nodes")
    if names and None not in names and len(set(map(str, names))) == len(keys):
        name_of = dict(zip(keys, map(str, names), strict=True))
        keys, typed = list(name_of.values()), [name_of[end] for end in typed]
    elif any(name is not None for name in names):
        notes.append("some labels are missing or repeated, so the vertices go by their ids")
    return build_graph(typed, options, vertices=keys, directed=directed, notes=notes)


def read_graphml(text: str, options: ReadOptions) -> Graph:
    if "<!ENTITY" in text:
        raise InputError("GraphML that declares entities is not read; save it without them")
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text))
    except ElementTree.ParseError as error:
        raise InputError(f"not XML: {error}") from None
    graphs = root.findall(".//{*}graph")
    if len(graphs) != 1 or root.find(".//{*}hyperedge") is not None:
        raise InputError(
            f"expected one graph without nested graphs or hyperedges, and there are {len(graphs)} graphs"
        )
    edges = graphs[0].findall("{*}edge")
    default = "true" if graphs[0].get("edgedefault") == "directed" else "false"
    directed = any(edge.get("directed", default) in ("true", "1") for edge in edges)
    ends = [edge.get(end) for edge in edges for end in ("source", "target")]
    return _assemble([node.get("id") for node in graphs[0].findall("{*}node")], ends, directed, options)


def _gml_tree(text: str) -> list[tuple[str, Any]]:
    """Pairs of a key and a value, which is text or another such list."""
    stack: list[list[tuple[str, Any]]] = [[]]
    key = None
    for token in _GML_TOKEN.findall(text):
        if token.startswith("#"):
            continue
        if token == '"' or (token == "]" and (key or len(stack) == 1)) or (key is None and token[0] in '["'):
            raise InputError(f"not GML: {token[:40]!r} is out of place")
        if token == "]":
            stack.pop()
        elif key is None:
            key = token
        else:
            stack[-1].append((key, [] if token == "[" else html.unescape(token.strip('"'))))
            if token == "[":
                stack.append(stack[-1][-1][1])
            key = None
    if key or len(stack) > 1:
        raise InputError("not GML: the file ends before its brackets close")
    return stack[0]


def read_gml(text: str, options: ReadOptions) -> Graph:
    graphs = [value for key, value in _gml_tree(text) if key == "graph" and isinstance(value, list)]
    if len(graphs) != 1:
        raise InputError(f"expected one graph [ … ], and there are {len(graphs)}")

    def each(kind: str) -> list[dict[str, str]]:
        found = [value if isinstance(value, list) else [] for key, value in graphs[0] if key == kind]
        return [{key: value for key, value in pairs if isinstance(value, str)} for pairs in found]

    nodes = each("node")
    ends = [edge.get(end) for edge in each("edge") for end in ("source", "target")]
    ids, names = [node.get("id") for node in nodes], [node.get("label") for node in nodes]
    return _assemble(ids, ends, ("directed", "1") in graphs[0], options, names)


def read_node_link(text: str, options: ReadOptions) -> Graph:
    """Also a list of pairs, and the graph of a certificate."""
    try:
        data = json.loads(text, parse_int=str, parse_float=str)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"not JSON: {error}; if it is an edge list, pass --format edges") from None
    if isinstance(data, dict) and "format" in data and "graph" in data:
        data = data["graph"]
    data = {"edges": data} if isinstance(data, list) else data
    links = data.get("edges", data.get("links")) if isinstance(data, dict) else None
    if not isinstance(links, list) or not isinstance(
        nodes := data.get("nodes", data.get("vertices", [])), list
    ):
        raise InputError('expected node-link JSON, with a list "nodes" and a list "edges" or "links"')
    pairs = [[link.get("source"), link.get("target")] if isinstance(link, dict) else link for link in links]
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise InputError('an edge is a pair of labels, or an object with "source" and "target"')
    ids = [_json_label(node.get("id") if isinstance(node, dict) else node) for node in nodes]
    names = []
    if nodes and all(
        isinstance(node, dict) and "id" not in node for node in nodes
    ):  # Links then give positions.
        ids, names = [str(number) for number in range(len(nodes))], [node.get("name") for node in nodes]
    ends = [_json_label(end) for pair in pairs for end in pair]
    return _assemble(ids, ends, data.get("directed") is True, options, names)


def _json_label(value: object) -> str | None:
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        return f"({', '.join(value)})"  # networkx writes a tuple as a list
    if value is not None and not isinstance(value, str):
        raise InputError("a node's id is text or a number")
    return value
