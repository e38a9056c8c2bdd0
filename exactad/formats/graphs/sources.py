"""Whatever a user gives as a graph: a file, a name, a networkx graph or pairs of labels."""

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import PurePath

from ...errors import InputError
from ...graphs.graph import Graph
from ..files import Location, read_text
from ..table import read_table
from .building import ReadOptions, build_graph, from_networkx
from .edge_list import read_edge_list, read_numbered_pairs
from .graph6 import decode_single
from .markup import read_gml, read_graphml, read_node_link
from .matrices import is_adjacency_matrix, read_adjacency_matrix, read_dimacs, read_matrix_market
from .named import NAMES, named_graph


def _read_table(text: str, options: ReadOptions) -> Graph:
    if options.format != "matrix" and (graph := read_numbered_pairs(text, options)):
        return graph
    table = read_table(text, options.delimiter)
    is_matrix = options.format == "matrix" or (options.format is None and is_adjacency_matrix(table))
    return (read_adjacency_matrix if is_matrix else read_edge_list)(table, options)


@dataclass(frozen=True)
class _Format:
    read: Callable[[str, ReadOptions], Graph]
    suffixes: tuple[str, ...] = ()
    start: str = "(?!)"  # a pattern for how its text begins


_FORMATS = {
    "edges": _Format(_read_table),
    "matrix": _Format(_read_table),
    "graph6": _Format(
        lambda text, options: from_networkx(decode_single(text), options),
        (".g6", ".graph6", ".s6", ".sparse6"),
        r">>(graph|sparse)6<<|(?!\[\s*\]|\{\s*\})(:?[?-~]++[ \t]*+(\n\s*+|\Z))++\Z",
    ),
    "graphml": _Format(read_graphml, (".graphml",), r"<(\?xml|graphml|!--|!DOCTYPE)"),
    "gml": _Format(read_gml, (".gml",), r"((#.*|(Creator|Version)\s.*)\n\s*+)*+graph\s*\["),
    "dimacs": _Format(
        read_dimacs, (".dimacs", ".col", ".clq"), r"(c(\b.*)?\n\s*+)*+p\s+[a-z]+[ \t]+\d+[ \t]+\d+"
    ),
    "matrix-market": _Format(read_matrix_market, (".mtx", ".mm"), r"(?i)%%?MatrixMarket"),
    "json": _Format(read_node_link, (".json",), r'\{\s*"|\[\s*[\[{]'),
}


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
    if options.format is not None and options.format not in _FORMATS:
        raise InputError(f"the format must be one of {', '.join(_FORMATS)}")
    text = read_text(path, options.encoding)
    try:
        return _FORMATS[options.format or _format_of(text, path)].read(text, options)
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else os.fspath(path)}: {error}") from None


def _format_of(text: str, path: Location) -> str:
    """By how the text begins, since files are often misnamed, and then by the suffix."""
    suffix = PurePath(os.fspath(path).lower().removesuffix(".gz")).suffix
    start = text[:100_000].lstrip()
    by_start = (name for name, form in _FORMATS.items() if re.match(form.start, start))
    return next(
        chain(by_start, (name for name, form in _FORMATS.items() if suffix in form.suffixes)), "edges"
    )
