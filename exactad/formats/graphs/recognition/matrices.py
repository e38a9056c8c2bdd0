"""Whether a table is an adjacency matrix, and where its labels are."""

import re
from functools import partial
from itertools import chain

from ....errors import InputError
from ...cells import is_name, is_number
from ...source import Recognised
from ...table import Table
from ..listing import Listing
from ..readers.adjacency import read_adjacency_matrix
from ..readers.numbered import is_zero
from .column_names import implied_ends, named_ends


def recognise_matrix(table: Table, declared: bool) -> Recognised[Listing] | None:
    if (parts := _parts(table)) is None:
        if declared:
            raise InputError(
                "an adjacency matrix is a square of numbers, perhaps with the labels above it and to its left"
            )
        _refuse_faulty_matrix(table.rows)
        return None
    labels, square, titles = parts
    starts_with_labels = len(square) < len(table.rows[-1])
    if not (declared or starts_with_labels or _cannot_be_edges(square, table.rows[: -len(square)])):
        return None
    return Recognised(
        "an adjacency matrix",
        f"{table.how}; a square of numbers, {'with labels' if labels else 'whose vertices count from 0'}",
        partial(read_adjacency_matrix, labels or list(map(str, range(len(square)))), square),
        tuple(f"line {line} was read as a title" for line in table.lines[:titles]),
    )


def _parts(table: Table) -> tuple[list[str] | None, list[list[str]], int] | None:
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
            and all(is_zero(row[k]) for k, row in enumerate(body, 1))
        ):
            return names, [row[1:] for row in body], 0
        if skip and labels != names:
            continue
        if (
            skip
            and len(above[-1]) > size
            and is_number(above[-1][0])
            and (gap := next((n for n in names if not is_number(n) and not is_name(n)), None))
        ):
            raise InputError(f"this may be a matrix with {gap[:40]!r} where there is no edge; write 0 there")
        titles = above[:-1] if labels else above
        numbers_above = not skip and labels and all(map(is_number, labels)) and len(set(labels)) < size
        if not numbers_above and len(titles) < 10 and not any(all(map(is_number, row)) for row in titles):
            return labels, [row[skip:] for row in body], len(titles)
    return None


def _cannot_be_edges(square: list[list[str]], above: list[list[str]]) -> bool:
    """Whether a square of numbers can only be a matrix. One that is in doubt is refused."""
    zero_one = all(re.fullmatch(r"[01]([.,]0*)?(e\+00)?", cell) for row in square for cell in row)
    if len(square) == 2 or zero_one:
        return len(square) > 2
    symmetric = square == [list(column) for column in zip(*square, strict=True)]
    hollow = all(is_zero(row[number]) for number, row in enumerate(square))
    if (len(square) == 3 and symmetric and hollow) or (len(square) > 3 and not hollow):
        if (
            any(named_ends(row) or (len(row) == len(square) and implied_ends(row)) for row in above)
            and not hollow
        ):
            return False
        raise InputError(
            "this may be an edge list or an adjacency matrix; pass --format edges or --format matrix"
        )
    return len(square) > 3


def _refuse_faulty_matrix(rows: list[list[str]]) -> None:
    top, *below = rows
    if any(map(named_ends, rows[:10])) or len(below) < 2 or len(below[-1]) < 3:
        return
    if len(below[-1]) > 3 and set(chain.from_iterable(rows[-3:])) == {"0", "1"}:
        raise InputError(
            "this looks like an adjacency matrix, but it is not square; mend it, or pass --format edges"
        )
    names = {cell.casefold() for cell in top[1:] if not is_number(cell)}
    if all(set(row[1:]) <= {"0", "1", "0.0", "1.0", ""} for row in below) or (
        len(top) == len(rows) > 3
        and len(names.intersection(row[0].casefold() for row in below)) > 1
        and all(is_number(cell) for row in below for cell in row[1:] if cell)
    ):
        raise InputError(
            "this looks like a matrix. In an adjacency matrix, give the rows and the columns the same labels and a"
            " number in every cell. An incidence or biadjacency matrix is not read; list its edges instead. If it is"
            " an edge list, pass --columns, as in 1,2"
        )
