"""Graphs as matrices or with numbered vertices: adjacency tables, Matrix Market and DIMACS."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain

from ...errors import InputError
from ...graphs.graph import Graph
from ..table import Table, is_number
from .building import WEIGHTS_IGNORED, ReadOptions, build_graph
from .graph6 import MOST_VERTICES

Arc = tuple[str, str]


def _is_zero(cell: str) -> bool:
    return not re.search("[1-9]", re.split("[eE/]", cell)[0])


def _from_arcs(labels: Iterable[str], arcs: list[Arc], options: ReadOptions, notes: list[str]) -> Graph:
    """A matrix has each edge in both directions. If one is missing, the graph is directed."""
    given, kept = set(arcs), dict[Arc, None]()
    for u, v in arcs:
        if (v, u) not in kept:
            kept[u, v] = None
    directed = any((v, u) not in given for u, v in kept)
    return build_graph(
        list(chain.from_iterable(kept)), options, vertices=labels, directed=directed, notes=notes
    )


def _parts_of_matrix(table: Table) -> tuple[list[str] | None, list[list[str]], int] | None:
    """The labels if it has any, the square of numbers, and how many rows above are a title."""
    rows = table.rows
    width = len(rows[-1]) if rows else 0
    # Without labels first: the first row and column of a symmetric matrix would pass for them.
    for size, skip in ((width, 0), (width - 1, 1)):
        if size < 2 or len(rows) < size:
            continue
        body, above = rows[-size:], rows[:-size]
        if any(len(row) != width or not all(map(is_number, row[skip:])) for row in body):
            continue
        labels = above[-1][-size:] if above and len(above[-1]) in (size, size + 1) else None
        names = [row[0] for row in body]
        if (
            skip
            and not above
            and size > 2
            and not any(map(is_number, names))
            and all(_is_zero(row[k]) for k, row in enumerate(body, 1))
        ):
            return names, [row[1:] for row in body], 0
        if skip and labels != names:
            continue
        titles = above[:-1] if labels else above
        numbers_above = not skip and labels and all(map(is_number, labels)) and len(set(labels)) < size
        if not numbers_above and len(titles) < 10 and not any(all(map(is_number, row)) for row in titles):
            return labels, [row[skip:] for row in body], len(titles)
    return None


def is_adjacency_matrix(table: Table) -> bool:
    parts = _parts_of_matrix(table)
    if parts is None:
        last = table.rows[-3:]
        if len(last) == 3 and len(last[-1]) > 3 and set(chain.from_iterable(last)) == {"0", "1"}:
            raise InputError(
                "the rows look like an adjacency matrix, but it is not square; mend it, or pass --format edges"
            )
        return False
    _, square, _ = parts
    if len(square) < len(table.rows[-1]):  # Each row starts with its label.
        return True
    zero_one = all(re.fullmatch(r"[01]([.,]0*)?(e\+00)?", cell) for row in square for cell in row)
    if len(square) == 2 or zero_one:
        return len(square) > 2
    symmetric = square == [list(column) for column in zip(*square, strict=True)]
    hollow = all(_is_zero(row[number]) for number, row in enumerate(square))
    if (len(square) == 3 and symmetric and hollow) or (len(square) > 3 and not hollow):
        raise InputError(
            "this may be an edge list or an adjacency matrix; pass --format edges or --format matrix"
        )
    return len(square) > 3


def read_adjacency_matrix(table: Table, options: ReadOptions) -> Graph:
    if (parts := _parts_of_matrix(table)) is None:
        raise InputError(
            "an adjacency matrix is a square of numbers, perhaps with the labels above it and to its left"
        )
    labels, square, titles = parts
    notes = [f"line {line} was read as a title" for line in table.lines[:titles]]
    return _from_square(labels or [str(number) for number in range(len(square))], square, options, notes)


def _from_square(
    labels: list[str], square: Sequence[Sequence[str]], options: ReadOptions, notes: list[str]
) -> Graph:
    if len(set(labels)) < len(labels):
        raise InputError("two rows of the matrix have the same label; rename one")
    values = {cell for cell in set(chain.from_iterable(square)) if not _is_zero(cell)}
    arcs = [
        (u, v)
        for u, row in zip(labels, square, strict=True)
        for v, cell in zip(labels, row, strict=True)
        if cell in values
    ]
    return _from_arcs(labels, arcs, options, notes + [WEIGHTS_IGNORED] * (len(values) > 1))


def _rows(text: str, comment: str) -> list[tuple[int, list[str]]]:
    lines = ((number, line.split()) for number, line in enumerate(text.split("\n"), 1))
    return [(number, words) for number, words in lines if words and not words[0].startswith(comment)]


def _counts(line: int, words: Sequence[str], expected: int) -> list[int]:
    if len(words) != expected or not all(re.fullmatch("[0-9]{1,18}", word) for word in words):
        raise InputError(f"line {line} should give {expected} sizes")
    if int(words[0]) > MOST_VERTICES:
        raise InputError(f"line {line} declares more than {MOST_VERTICES:,} vertices")
    return list(map(int, words))


def _numbered_arcs(rows: list[tuple[int, list[str]]], labels: list[str]) -> list[Arc]:
    known, arcs = set(labels), []
    for line, words in rows:
        if (
            len(words) < 2
            or words[0] not in known
            or words[1] not in known
            or not all(map(is_number, words[2:]))
        ):
            raise InputError(
                f"line {line} should give two vertices from 1 to {len(labels)}, and perhaps a weight"
            )
        arcs.append((words[0], words[1]))
    return arcs


def read_matrix_market(text: str, options: ReadOptions) -> Graph:
    banner = text.lstrip().split("\n", 1)[0].lower().split()
    rows = _rows(text, "%")
    if len(banner) < 5 or banner[2] not in ("coordinate", "array") or not rows:
        raise InputError(
            "expected a banner such as %%MatrixMarket matrix coordinate pattern symmetric, and then sizes"
        )
    (line, words), *entries = rows
    sizes = _counts(line, words, 3 if banner[2] == "coordinate" else 2)
    if sizes[0] != sizes[1]:
        raise InputError(f"the matrix is {sizes[0]} by {sizes[1]}, and an adjacency matrix is square")
    order, general = sizes[0], banner[4] == "general"
    below = int(banner[4] == "skew-symmetric")
    expected = sizes[2] if len(sizes) == 3 else order**2 if general else order * (order + 1 - 2 * below) // 2
    if len(entries) != expected:
        raise InputError(f"{expected:,} entries are declared, and there are {len(entries):,}")
    labels = [str(number) for number in range(1, order + 1)]
    if banner[2] == "array":  # Column by column, and only from the diagonal down unless it is general.
        places = ((u, v) for j, v in enumerate(labels) for u in labels[0 if general else j + below :])
        entries = [(line, [*place, *words]) for place, (line, words) in zip(places, entries, strict=True)]
    arcs = _numbered_arcs(entries, labels)
    arcs = [
        arc
        for arc, (_, words) in zip(arcs, entries, strict=True)
        if len(words) == 2 or not all(map(_is_zero, words[2:]))
    ]
    notes = [WEIGHTS_IGNORED] * (banner[3] != "pattern")
    if general:
        return _from_arcs(labels, arcs, options, notes)
    return build_graph(list(chain.from_iterable(arcs)), options, vertices=labels, notes=notes)


def read_dimacs(text: str, options: ReadOptions) -> Graph:
    rows = _rows(text, "c")
    if not rows or rows[0][1][0] != "p":
        raise InputError("expected a line such as: p edge 10 15")
    order, declared = _counts(rows[0][0], rows[0][1][2:], 2)
    if stray := next((line for line, words in rows[1:] if words[0] not in ("e", "a", "n")), None):
        raise InputError(f"line {stray} should start with e, a, n or c")
    entries = [(line, words[1:]) for line, words in rows[1:] if words[0] != "n"]
    labels = [str(number) for number in range(1, order + 1)]
    arcs = _numbered_arcs(entries, labels)
    # Files in use count an edge once or in both directions, whichever way they list it.
    if declared not in (len(arcs), 2 * len(arcs)) and declared != len(set(map(frozenset, arcs))):
        raise InputError(f"{declared:,} edges are declared, and there are {len(arcs):,}")
    notes = [WEIGHTS_IGNORED] * any(len(words) > 2 for _, words in entries)
    if any(words[0] == "a" for _, words in rows):
        return _from_arcs(labels, arcs, options, notes)
    return build_graph(list(chain.from_iterable(arcs)), options, vertices=labels, notes=notes)
