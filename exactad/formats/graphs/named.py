"""Graphs by name, such as petersen or grid:3x4. Labels and order are those of networkx."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ...errors import InputError, did_you_mean
from ...graphs.graph import Graph
from .building import build_graph
from .listing import MOST_EDGES, Listing, of_networkx


@dataclass(frozen=True)
class _Family:
    usage: str
    constructor: str
    least: int = 1
    size: Callable[..., int] = lambda n=0: n  # about how many edges


_FAMILIES = {
    "petersen": _Family("petersen", "petersen_graph"),
    "karate": _Family("karate", "karate_club_graph"),
    "path": _Family("path:VERTICES", "path_graph", 2),
    "cycle": _Family("cycle:VERTICES", "cycle_graph", 3),
    "star": _Family("star:LEAVES", "star_graph"),
    "wheel": _Family("wheel:VERTICES", "wheel_graph", 4),
    "complete": _Family("complete:VERTICES", "complete_graph", 2, lambda n: n * (n - 1) // 2),
    "bipartite": _Family("bipartite:AxB", "complete_bipartite_graph", 1, lambda a, b: a * b),
    "grid": _Family("grid:ROWSxCOLUMNS", "grid_2d_graph", 1, lambda a, b: 2 * a * b),
}
_LISTED = {
    "triangle": "0 1  0 2  1 2",
    "proposition-5.10": "v1 v2  v2 v3  v1 v4  v4 v5  v4 v6  v4 v7  v4 v8",
    "proposition-6.6": "v1 v2  v2 v3  v1 v3  v3 v4  v4 v5  v5 v6  v4 v6",
}
NAMES = ", ".join([*(family.usage for family in _FAMILIES.values()), *_LISTED])


def nearest_name(typed: str) -> str:
    """The end of a message. The sizes stay as they were typed."""
    if sized := re.fullmatch(r"([a-z]+)[-:_]?(\d+(?:x\d+)?)", typed.lower()):
        return did_you_mean(sized[1], _FAMILIES).replace("?", f":{sized[2]}?")
    return did_you_mean(typed.lower(), [*_FAMILIES, *_LISTED])


def named_graph(name: str) -> Graph | None:
    """None if the name is not one of ours."""
    name = name.lower()
    if name in _LISTED:
        return build_graph(Listing(_LISTED[name].split()))
    word, colon, sizes = name.partition(":")
    if word not in _FAMILIES:
        return None
    family = _FAMILIES[word]
    parts = sizes.split("x") if colon else []
    expected = family.usage.count(":") + family.usage.count("x")
    if len(parts) != expected or not all(part.isdecimal() and len(part) < 30 for part in parts):
        raise InputError(f"cannot read the graph name {name!r}; write {family.usage}")
    arguments = [int(part) for part in parts]
    if any(argument < family.least for argument in arguments):
        raise InputError(f"{name!r} is too small; {family.usage} starts at {family.least}")
    if family.size(*arguments) > MOST_EDGES:
        raise InputError(f"{name!r} has more than {MOST_EDGES:,} edges; give a graph of that size as a file")
    import networkx as nx

    source: Any = getattr(nx, family.constructor)(*arguments)
    return build_graph(of_networkx(source))
