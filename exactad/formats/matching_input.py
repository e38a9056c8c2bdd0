"""The weights and the parts of a fractional matching, from files or from Python values."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..errors import InputError
from ..graphs.graph import Graph, ordered
from ..graphs.reductions import Weights
from .graphs.recognition.column_names import implied_ends
from .graphs.recognition.headers import doubtful_comments, find_top
from .numbers import rational
from .source import open_source
from .table import DELIMITERS, Table, table_in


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
        file = open_source(source, encoding)
        with file.named_in_errors():
            rows = _rows_of_weights(table_in(file), graph)
        yield from ((f"{file.name}, line {line}", row) for line, row in rows)
        return
    items = source.items() if isinstance(source, Mapping) else source
    for number, item in enumerate(_listed(items, "weights")):
        row = _listed(item, f"weights[{number}]")
        if len(row) == 2 and isinstance(row[0], tuple):  # an edge and its weight
            row = [*row[0], row[1]]
        yield f"weights[{number}]", row


def _rows_of_weights(table: Table, graph: Graph) -> list[tuple[int, list[str]]]:
    """Each line's number, with the two ends and whatever follows them."""
    # The graph tells whether the first row is an edge.
    starts_with_edge = bool(table.rows) and any(label in graph.number_of for label in table.rows[0][:2])
    top = find_top(table, False if starts_with_edge else None)
    doubtful_comments(table, top.start)
    ends = top.ends
    if not ends and top.start > 0:
        ends = implied_ends(table.rows[top.start - 1])
    if not ends:
        ends = (0, 1)
    rows = []
    for line, row in zip(table.lines[top.start :], table.rows[top.start :], strict=True):
        labels = [row[column] for column in ends if column < len(row)]
        # No weight is above 1, so a comma in one cannot be separating thousands.
        numbers = [cell.replace(",", ".") for cell in row[max(ends) + 1 :]]
        rows.append((line, labels + numbers))
    return rows


def _listed(value: object, where: str) -> list[Any]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"{where}: expected a list, not {value!r}")
    return list(value)


def read_partites(source: object, graph: Graph, encoding: str | None = None) -> list[list[int]]:
    """From a file with the vertices of one part on each line, or from lists of labels."""
    if isinstance(source, str | os.PathLike):
        file = open_source(source, encoding)
        with file.named_in_errors():
            tables = [table_in(file, name) for name in DELIMITERS]
        # The right delimiter is the one that gives the most labels of the graph.
        table = max(tables, key=lambda t: sum(label in graph.number_of for row in t.rows for label in row))
        rows = [(f"{file.name}, line {line}", row) for line, row in zip(table.lines, table.rows, strict=True)]
    else:
        rows = [
            (f"partites[{n}]", _listed(row, f"partites[{n}]"))
            for n, row in enumerate(_listed(source, "partites"))
        ]
    partites = [[vertex_of(graph, label, where) for label in row] for where, row in rows]
    if sorted(vertex for part in partites for vertex in part) != list(range(graph.order)):
        raise InputError("the parts must hold each vertex of the graph exactly once")
    if len(set(map(len, partites))) > 1:
        raise InputError("the parts must all have the same number of vertices (Proposition 2.13)")
    return partites
