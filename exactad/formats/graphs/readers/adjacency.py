"""Adjacency lists and adjacency matrices."""

import re
from collections.abc import Sequence
from itertools import chain

from ....errors import InputError
from ...table import COMMENT_MARKS, split_cells
from ..listing import Listing, ends_of, notes_on_weights, of_arcs, one_way
from .numbered import is_zero


def read_adjacency_list(rows: Sequence[Sequence[str]]) -> Listing:
    """Each row is a vertex and its neighbours.

    The graph is undirected if every edge is listed from both its ends, or every edge from only one.
    """
    arcs = [(row[0], neighbour) for row in rows for neighbour in row[1:] if neighbour]
    heads = [row[0] for row in rows]
    if not all(heads):
        raise InputError("a row of the adjacency list does not start with its vertex")
    if len(one_way(arcs)) == sum(u != v for u, v in arcs):
        return Listing(ends_of(arcs), heads)
    return of_arcs(arcs, heads)


def read_adjacency_matrix(labels: Sequence[str], square: Sequence[Sequence[str]]) -> Listing:
    if len(set(labels)) < len(labels):
        raise InputError("two rows of the matrix have the same label; rename one")
    values = {cell for cell in set(chain.from_iterable(square)) if not is_zero(cell)}
    arcs = [
        (u, v)
        for u, row in zip(labels, square, strict=True)
        for v, cell in zip(labels, row, strict=True)
        if cell in values
    ]
    return of_arcs(arcs, labels, notes_on_weights(len(values) > 1))


def rows_with_colons(text: str, separator: str) -> list[list[str]]:
    """From lines such as `1: 2 3`, `1: [2, 3]` or `1 : 2 3;`. The neighbours are split at the `separator`."""
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith(COMMENT_MARKS):
            head, colon, rest = line.partition(":")
            rest = re.sub(r"\s#(\s.*)?$", "", rest).strip().rstrip(",;")
            rest = rest[1:-1] if re.fullmatch(r"\[.*\]|\{.*\}", rest) else rest
            if not colon or re.search(r"""[][(){}:]|(^|[\s,])'""", head + "," + rest):
                raise InputError(
                    f"line {number} should be a vertex, a colon and its neighbours, as in 1: 2 3"
                )
            rows.append([head.strip().strip('"'), *split_cells(rest, separator)])
    return rows
