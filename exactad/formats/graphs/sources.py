"""Whatever a user gives as a graph: a file, a name, a networkx graph or pairs of labels."""

import os
from collections.abc import Iterable

from ...errors import InputError
from ...graphs.graph import Graph
from ..files import Location
from ..source import Recognised, Source, open_source, read_with
from .building import build_graph
from .listing import Listing, of_networkx
from .named import NAMES, named_graph, nearest_name
from .options import ReadOptions
from .recognition import recognise


def as_graph(source: object, options: ReadOptions | None = None) -> Graph:
    options = options or ReadOptions()
    if isinstance(source, str) and source != "-" and not os.path.isfile(source):
        if (named := named_graph(source)) is None and not os.path.exists(source):
            hint = nearest_name(source) or f"; the names are {NAMES}"
            raise InputError(f"{source!r} is neither a file nor a graph's name{hint}")
        source = named or source
    if isinstance(source, str | os.PathLike):
        return _read_file(source, options)
    if options.columns is not None or options.labels is not None:
        raise InputError("--columns and --labels apply only to a file")
    if isinstance(source, Graph):
        return source
    if hasattr(source, "is_directed") and hasattr(source, "nodes"):
        return build_graph(of_networkx(source), options)
    if not isinstance(source, Iterable):
        raise InputError(f"expected a networkx graph, a list of edges, a path or a name, not {source!r}")
    ends: list[str] = []
    for edge in source:
        if isinstance(edge, str | bytes) or not isinstance(edge, Iterable) or len(pair := list(edge)) != 2:
            raise InputError(f"an edge is a pair of labels, not {edge!r}")
        ends += map(str, pair)
    return build_graph(Listing(ends), options)


def _read_file(path: Location, options: ReadOptions) -> Graph:
    def as_a_game_graph(source: Source) -> Recognised[Graph]:
        found = recognise(source, options)
        return Recognised(found.what, found.why, lambda: build_graph(found.read(), options), found.notes)

    read = read_with(as_a_game_graph, open_source(path, options.encoding))
    graph = read.content
    graph.read_as, graph.notes = read.how, (*read.notes, *graph.notes)
    return graph
