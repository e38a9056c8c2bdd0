"""GraphML and GEXF. networkx's readers lose the order of the edges, which a profile relies on."""

import re
from collections.abc import Callable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ....errors import InputError
from ..listing import Listing, of_nodes, renamed


def read_graphml(text: str, attribute: str | None) -> Listing:
    root, graph = _one_graph(text)
    if root.find(".//{*}hyperedge") is not None:
        raise InputError("it has hyperedges, and the game needs edges with two ends")
    edges = graph.findall("{*}edge")
    default = "true" if graph.get("edgedefault") == "directed" else "false"
    directed = any(edge.get("directed", default) in ("true", "1") for edge in edges)
    names = {key.get("id"): key.get("attr.name") for key in root.findall("{*}key")}

    def attributes(node: Element) -> dict[str, str]:
        found: dict[str, str] = {}
        for data in node.findall("{*}data"):
            if (drawn := data.find(".//{*}NodeLabel")) is not None:  # as yEd writes a name
                found.setdefault("label", (drawn.text or "").strip())
            elif key := names.get(data.get("key")) or data.get("key"):
                found[key] = (data.text or "").strip()
        return found

    return _listing(graph.findall("{*}node"), edges, directed, attribute, attributes)


def read_gexf(text: str, attribute: str | None) -> Listing:
    _, graph = _one_graph(text)
    if graph.find(".//{*}node//{*}node") is not None:
        raise InputError("it has nodes inside nodes; export it without the hierarchy")
    edges = graph.findall("{*}edges/{*}edge")
    directed = any(edge.get("type", graph.get("defaultedgetype")) == "directed" for edge in edges)
    declared = graph.findall("{*}attributes[@class='node']/{*}attribute")
    titles = {item.get("id"): item.get("title") for item in declared}

    def attributes(node: Element) -> dict[str, str]:
        values = (
            (item.get("for", item.get("id")), item) for item in node.findall("{*}attvalues/{*}attvalue")
        )
        return {titles.get(key) or key or "": item.get("value", "") for key, item in values}

    return _listing(graph.findall("{*}nodes/{*}node"), edges, directed, attribute, attributes)


def _one_graph(text: str) -> tuple[Element, Element]:
    if "<!ENTITY" in text:
        raise InputError("XML that declares entities is not read; save it without them")
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text))
    except ElementTree.ParseError as error:
        raise InputError(f"not XML: {error}") from None
    graphs = root.findall(".//{*}graph")
    if len(graphs) != 1:
        raise InputError(f"expected one graph without nested graphs, and there are {len(graphs)} graphs")
    return root, graphs[0]


def _listing(
    nodes: list[Element],
    edges: list[Element],
    directed: bool,
    asked: str | None,
    attributes: Callable[[Element], dict[str, str]],
) -> Listing:
    ends = [edge.get(end) for edge in edges for end in ("source", "target")]
    listing = of_nodes([node.get("id") for node in nodes], ends, directed)
    if not asked:
        return listing
    filled = [{key: value for key, value in (attributes(n) | n.attrib).items() if value} for n in nodes]
    return renamed(listing, filled, asked)
