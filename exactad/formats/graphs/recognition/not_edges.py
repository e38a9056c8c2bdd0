"""Tables that have the shape of an edge list, and something else in them."""

import re
from itertools import chain
from operator import itemgetter

from ....errors import InputError
from ...cells import is_number
from ...table import Table
from .column_names import is_about_vertices, names_two_sides, numbers_its_rows
from .headers import is_data, is_edge

_OTHERWISE = "if it is an edge list, pass --columns 1,2"
_NO_PARENT = {
    "-1",
    "-1.0",
    "-9999",  # scipy's
    "NA",
    "N/A",
    "nan",
    "NaN",
    "NULL",
    "null",
    "None",
    "none",
    "nil",
    "NIL",
    "\\N",
}
_UNKNOWN, _FORMATS = "no format was recognised", "docs/graphs.md lists the formats"


def refuse_other_tables(table: Table, start: int, header: list[str]) -> None:
    rows = table.rows[start:]
    if is_about_vertices(header):
        raise InputError(
            f"{table.quote(start - 1)} heads a table of vertices; give the edges, or {_OTHERWISE}"
        )
    if len(header) == 2 and numbers_its_rows(header) and max(map(len, rows), default=0) == 2:
        raise InputError(f"{table.quote(start - 1)} names an id and only one end; {_OTHERWISE}")
    if len(rows) < 2 or min(map(len, rows)) < 2:
        return
    if names_two_sides(header) and (both := {row[0] for row in rows} & {row[1] for row in rows}):
        raise InputError(
            f"{min(both)!r} is both a {header[0]} and a {header[1]}; give the two sides different labels, or pass"
            " --columns 1,2 if it is one vertex"
        )
    if (index := _first_with_a_list(rows)) is not None:
        raise InputError(
            f"{table.quote(start + index)} may be a vertex and a list of its neighbours;"
            f" write such lines as `1: 2 3`, or {_OTHERWISE}"
        )
    if marker := _marker_of_a_root(rows) or _parent_without_a_row(table.rows):
        raise InputError(
            f"this may give each vertex its parent, with {marker!r} for a root and not for a vertex; remove the rows"
            f" that have it, or {_OTHERWISE}"
        )
    labels = [label for row in rows[:1000] for label in row[:2]]
    if len(set(labels)) < len(labels):
        return
    if all(map(is_number, labels)) and any(re.search(r"[.,]\d*[1-9]", label) for label in labels):
        raise InputError(f"{_UNKNOWN}: these look like measurements, and no two rows share one; {_OTHERWISE}")
    if any(len(label.split()) > 4 for label in labels):
        raise InputError(
            f"{_UNKNOWN}: these look like sentences, and no two rows share a label; {_OTHERWISE}"
        )


def _marker_of_a_root(rows: list[list[str]]) -> str | None:
    """Such as -1, if it is the only label of one column that lacks a row of its own in the other."""
    for child, parent in ((0, 1), (1, 0)):
        if markers := _NO_PARENT.intersection(map(itemgetter(parent), rows)):
            children = set(map(itemgetter(child), rows))
            is_enough = len(rows) > 2 or "-1" in markers
            if (
                is_enough
                and len(children) == len(rows)
                and set(map(itemgetter(parent), rows)) - children == markers
            ):
                return min(markers)
    return None


def _parent_without_a_row(rows: list[list[str]]) -> str | None:
    """Below "id,parent" each vertex has a row, so any other label marks a root."""
    header, *below = rows
    if not re.fullmatch(r"(?i)(node[ _]?)?id,parent([ _]?id)?", ",".join(header)):
        return None
    return min({row[1] for row in below} - {row[0] for row in below}, default=None)


def _first_with_a_list(rows: list[list[str]]) -> int | None:
    """A row such as `1,"2 3"`, in a table with one row for each vertex."""
    several = [index for index, row in enumerate(rows[:1000]) if re.search(r"[\s,;|]", row[1])]
    if not several or len(heads := {row[0] for row in rows}) < len(rows):
        return None
    numbered = "".join(heads).isdecimal()
    for index in several:
        parts = re.findall(r"[^][\s,;|'(){}]+", rows[index][1])
        if len(parts) > 1 and (heads.issuperset(parts) or (numbered and "".join(parts).isdecimal())):
            return index
    return None


def refuse_other_notations(table: Table, start: int) -> None:
    """Punctuation that would become a label, or part of one."""
    rows = table.rows[start : start + 6]
    for index, row in enumerate(rows, start):
        opens = sum(map(row[0].count, "([{")) > sum(map(row[0].count, ")]}"))
        if (opens and len(row) > 1 and re.search(r"[])}][,;.]?$", row[1])) or (
            len(row) > 2 and re.fullmatch(r"<?[-–—=]+>?|[→↔:]", row[1])
        ):
            raise InputError(
                f"{table.quote(index)} has brackets or a dash; write only the two labels of each edge"
            )
    for column, marks in ((0, (":",)), (1, (",", ";"))):
        if rows and all(len(row) > 1 and row[column].endswith(marks) for row in rows[:-1] or rows):
            raise InputError(
                f"{table.quote(start)} has a label that ends in {rows[0][column][-1]!r}; write only the two labels"
                " of each edge, or pass --format adjacency-list or --columns 1,2 if one of them fits"
            )


def require_labels_and_data(table: Table, start: int, any_cells: bool) -> None:
    """Without a header above it, a word after two labels may be the rest of the second label."""
    rows = table.rows[start:]
    widths = set(map(len, rows))
    if (
        len(widths) == 1
        and 1 not in widths
        and all(map(is_data, set(chain.from_iterable(r[2:] for r in rows))))
    ):
        return
    for index, row in enumerate(rows, start):
        if len(row) < 2 or not all(row[:2]):
            fault = f"{table.quote(index)} has one label, and an edge needs two; {_FORMATS}"
            raise InputError(fault if any(map(is_edge, rows)) else f"{_UNKNOWN}: {fault}")
        if not any_cells and (not is_edge(row) or (len(row) > 3 and len(widths) > 1)):
            raise InputError(
                f"{_UNKNOWN}: {table.quote(index)} is not two labels and perhaps a weight. Put a label with spaces"
                " in double quotes. For an edge list with other columns, pass --columns, as in 1,2; for a vertex and"
                " its neighbours, pass --format adjacency-list"
            )
