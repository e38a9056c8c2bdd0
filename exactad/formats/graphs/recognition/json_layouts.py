"""Which of the JSON layouts a file has, and how its edges refer to its nodes."""

import json
from functools import partial
from typing import Any

from ....errors import InputError
from ...source import Recognised, refuse
from ..listing import Listing, one_way
from ..readers.adjacency import read_adjacency_list
from ..readers.node_link import JsonNumber, NodeLink, label_of, read_node_link

_NAMING_KEYS = ("id", "name", "key", "label", "node")


def recognise_json(text: str, attribute: str | None) -> Recognised[Listing]:
    try:
        data = json.loads(text, parse_int=JsonNumber, parse_float=JsonNumber)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"not JSON: {error}; if it is an edge list, pass --format edges") from None
    if isinstance(data, dict) and "format" in data and "graph" in data:  # a certificate
        data = data["graph"]
    if isinstance(data, list) and attribute is None and (rows := _lists_by_position(data)):
        why = "each list holds the neighbours of the vertex at its place, which list it back"
        return Recognised("a JSON adjacency list", why, partial(read_adjacency_list, rows))
    if isinstance(data, list):
        data = {"edges": data}
    elif not isinstance(data, dict):
        data = {}
    if (links := _links(data)) is None and attribute is None and (rows := _adjacency_rows(data)):
        return Recognised(
            "a JSON adjacency list", "each neighbour is a key", partial(read_adjacency_list, rows)
        )
    if not isinstance(links, list) or not isinstance(
        nodes := data.get("nodes", data.get("vertices", [])), list
    ):
        if "elements" in data:
            refuse("Cytoscape's JSON", "export it as GraphML, or convert it with networkx.cytoscape_graph")
        if isinstance(data.get("graph", data.get("graphs")), dict | list) and "nodes" not in data:
            refuse("the JSON Graph Format", 'keep only the list "edges" of one graph')
        raise InputError('expected node-link JSON, with a list "nodes" and a list "edges" or "links"')
    found = NodeLink(nodes, [end for link in links for end in _ends(link)], data.get("directed") is True)
    key = _key_of_nodes(found, by_networkx="multigraph" in data)
    why = f"its edges give each node's {key or 'position'}" if nodes else "a list of edges"
    return Recognised("node-link JSON", why, partial(read_node_link, found, key, attribute))


def _links(data: dict[str, Any]) -> object:
    return data.get("edges", data.get("links"))


def _ends(link: object) -> list[Any]:
    if isinstance(link, dict):
        ends = [link.get(end) for end in (("from", "to") if "from" in link else ("source", "target"))]
        # After a simulation of d3, a link holds its two nodes whole.
        return [end.get("id", end.get("index")) if isinstance(end, dict) else end for end in ends]
    if not isinstance(link, list) or len(link) != 2:
        raise InputError('an edge is a pair of labels, or an object with "source" and "target"')
    return link


def _lists_by_position(lists: list[Any]) -> list[list[str]] | None:
    """Each vertex with its neighbours, if list i can be those of vertex i. The vertices count from 0 or from 1."""
    if not all(isinstance(row, list) and all(isinstance(v, JsonNumber) for v in row) for row in lists):
        return None
    for first in (0, 1):
        rows = [[str(vertex), *map(str, row)] for vertex, row in enumerate(lists, first)]
        arcs = [(row[0], neighbour) for row in rows for neighbour in row[1:]]
        if not arcs or one_way(arcs) or any(u == v for u, v in arcs):
            continue
        if any(len(row) != 2 for row in lists):
            return rows
        if set(map(frozenset, arcs)) != set(map(frozenset, lists)):
            raise InputError(
                'each pair may be an edge, or the two neighbours of the vertex at its place; write {"edges": [...]}'
                ' for the first, or {"0": [...], "1": [...]} for the second'
            )
    return None


def _adjacency_rows(data: dict[str, Any]) -> list[list[str]] | None:
    if "adjacency" in data and "nodes" in data:
        refuse("networkx's adjacency JSON", "write it with networkx.node_link_data instead")
    lists = data.values()
    if all(isinstance(row, list) and all(isinstance(v, str) and v in data for v in row) for row in lists):
        return [[vertex, *map(str, row)] for vertex, row in data.items()]
    return None


def _key_of_nodes(data: NodeLink, by_networkx: bool) -> str | None:
    """The key of the nodes that the edges give, or None if they give positions, as d3's may."""
    if not data.nodes or not all(isinstance(node, dict) for node in data.nodes):
        return "id"
    ends, places = set(map(label_of, data.ends)), list(map(str, range(len(data.nodes))))
    candidates = list(_NAMING_KEYS)
    if by_networkx:  # It writes a node's name last, under any key that it is told.
        candidates += list(data.nodes[0])[-1:]
    keys = [key for key in candidates if _names(key, ends, data)]
    with_ids = any("id" in node for node in data.nodes)
    if "id" in keys or not ends.issubset(places):
        if keys:
            return keys[0]
        return "id" if with_ids or "name" not in data.nodes[0] else "name"
    if with_ids and any(node.get("id") is None or label_of(node["id"]) in ends for node in data.nodes):
        return "id"  # The ids are meant, and the reader says which of them is at fault.
    for key in keys:
        names = [node[key] for node in data.nodes]
        if names != places and set(map(type, names)) == set(map(type, data.ends)):
            if by_networkx or JsonNumber not in map(type, names):
                return key
            raise InputError(
                f"the edges may give the position of each node or its {key!r}; for the second, rename that key to"
                ' "id", and for the first, put its values in quotes'
            )
    return None


def _names(key: str, ends: set[str | None], data: NodeLink) -> bool:
    """Whether every node has the key, and every end of an edge is among its values."""
    if not all(isinstance(node.get(key), str | list | bool) for node in data.nodes):
        return False
    return ends.issubset(label_of(node[key]) for node in data.nodes)
