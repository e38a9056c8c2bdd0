"""Whatever a user gives as a graph: a file, a name, a networkx graph or pairs of labels."""

import os
import re
from collections.abc import Callable, Iterable
from pathlib import PurePath

from ..errors import InputError
from ..graphs.graph import Graph
from .building import ReadOptions, build_graph, from_networkx
from .edge_list import read_edge_list
from .files import Location, read_text
from .graph6 import HEADERS, decode_single
from .named import NAMES, named_graph
from .table import read_table

_READERS: dict[str, Callable[[str, ReadOptions], Graph]] = {
    "edges": lambda text, options: read_edge_list(read_table(text, options.delimiter), options),
    "graph6": lambda text, options: from_networkx(decode_single(text), options),
}
_SUFFIXES = {".g6": "graph6", ".graph6": "graph6", ".s6": "graph6", ".sparse6": "graph6"}


def as_graph(source: object, options: ReadOptions | None = None) -> Graph:
    options = options or ReadOptions()
    if isinstance(source, Graph):
        return source
    if isinstance(source, str) and source != "-" and not os.path.isfile(source):
        if graph := named_graph(source):
            return graph
        if not os.path.exists(source):
            raise InputError(f"{source!r} is neither a file nor a graph's name; the names are {NAMES}")
    if isinstance(source, str | os.PathLike):
        return _read_file(source, options)
    if hasattr(source, "is_directed") and hasattr(source, "nodes"):
        return from_networkx(source, options)
    if not isinstance(source, Iterable):
        raise InputError(f"expected a networkx graph, a list of edges, a path or a name, not {source!r}")
    ends: list[str] = []
    for edge in source:
        if isinstance(edge, str | bytes) or not isinstance(edge, Iterable) or len(pair := list(edge)) != 2:
            raise InputError(f"an edge is a pair of labels, not {edge!r}")
        ends += map(str, pair)
    return build_graph(ends, options)


def _read_file(path: Location, options: ReadOptions) -> Graph:
    if options.format is not None and options.format not in _READERS:
        raise InputError(f"the format must be one of {', '.join(_READERS)}")
    text = read_text(path, options.encoding)
    try:
        return _READERS[options.format or _format_of(text, path)](text, options)
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else os.fspath(path)}: {error}") from None


def _format_of(text: str, path: Location) -> str:
    suffix = PurePath(os.fspath(path).lower().removesuffix(".gz")).suffix
    start = text[:10_000].lstrip()
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if start.startswith(HEADERS) or re.fullmatch(r"(:?[?-~]+\s*\n)*:?[?-~]+\s*", start):
        return "graph6"
    return "edges"
