"""The weights and the partites of a fractional matching, from files or from Python values."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..errors import InputError
from ..graphs.graph import Graph, ordered
from ..graphs.reductions import Weights
from .files import read_text
from .graphs.edge_list import edge_rows
from .numbers import rational
from .table import DELIMITERS, read_table


def vertex_of(graph: Graph, label: object, where: str) -> int:
    if str(label) not in graph.number_of:
        raise InputError(f"{where}: the graph has no vertex {str(label)!r}")
    return graph.number_of[str(label)]


def read_weights(source: object, graph: Graph, encoding: str | None = None) -> Weights:
    """From `u v weight` lines, a dict from pairs to weights, or triples. Other edges have weight 0."""
    weights: Weights = {}
    for where, row in _weight_rows(source, graph, encoding):
        if len(row) != 3:
            raise InputError(f"{where}: expected two labels and a weight")
        edge = ordered(vertex_of(graph, row[0], where), vertex_of(graph, row[1], where))
        if edge not in graph.edge_set:
            raise InputError(f"{where}: the graph has no edge {row[0]}–{row[1]}")
        if edge in weights:
            raise InputError(f"{where}: the edge {row[0]}–{row[1]} already has a weight; keep one")
        weights[edge] = rational(row[2], where)
        if weights[edge] < 0:
            raise InputError(f"{where}: the weight {row[2]} is negative")
    if not weights:
        raise InputError("no weights were given; write one `u v weight` line for each edge of the matching")
    return {edge: weight for edge, weight in weights.items() if weight}


def _weight_rows(source: object, graph: Graph, encoding: str | None) -> Iterator[tuple[str, list[Any]]]:
    if isinstance(source, str | os.PathLike):
        table = read_table(read_text(source, encoding), None)
        try:
            # The graph tells whether the first row is an edge.
            starts_with_edge = bool(table.rows) and any(
                label in graph.number_of for label in table.rows[0][:2]
            )
            found = edge_rows(table, False if starts_with_edge else None)
        except InputError as error:
            raise InputError(f"{os.fspath(source)}: {error}") from None
        for line, row in zip(found.lines, found.rows, strict=True):
            # No weight is above 1, so a comma in one cannot be separating thousands.
            yield (
                f"{os.fspath(source)}, line {line}",
                [*row[:2], *(cell.replace(",", ".") for cell in row[2:])],
            )
        return
    items = source.items() if isinstance(source, Mapping) else source
    for number, item in enumerate(_listed(items, "weights")):
        row = _listed(item, f"weights[{number}]")
        yield f"weights[{number}]", [*row[0], row[1]] if len(row) == 2 and isinstance(row[0], tuple) else row


def _listed(value: object, where: str) -> list[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"{where}: expected a list, not {value!r}")
    return list(value)


def read_partites(source: object, graph: Graph, encoding: str | None = None) -> list[list[int]]:
    """From a file with the vertices of one partite on each line, or from lists of labels."""
    if isinstance(source, str | os.PathLike):
        text = read_text(source, encoding)
        tables = [read_table(text, name) for name in DELIMITERS]
        table = max(tables, key=lambda t: sum(label in graph.number_of for row in t.rows for label in row))
        rows = [
            (f"{os.fspath(source)}, line {line}", row)
            for line, row in zip(table.lines, table.rows, strict=True)
        ]
    else:
        rows = [
            (f"partites[{n}]", _listed(row, f"partites[{n}]"))
            for n, row in enumerate(_listed(source, "partites"))
        ]
    partites = [[vertex_of(graph, label, where) for label in row] for where, row in rows]
    if sorted(vertex for part in partites for vertex in part) != list(range(graph.order)):
        raise InputError("the partites must hold each vertex of the graph exactly once")
    if len(set(map(len, partites))) > 1:
        raise InputError("the partites must all have the same number of vertices (Proposition 2.13)")
    return partites
