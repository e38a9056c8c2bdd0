"""Which columns of an edge list hold the two ends."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ....errors import InputError
from ...cells import is_number
from ...source import Recognised
from ...table import Table
from ..listing import Listing
from ..options import ReadOptions
from ..readers.edge_list import read_edge_list
from .column_names import Columns, implied_ends, lettered_ends, named_ends, starts_with_no_end
from .headers import MOST_TITLE_ROWS, Top, doubtful_comments, find_top
from .not_edges import refuse_other_notations, refuse_other_tables, require_labels_and_data
from .other_readings import rival_readings


def recognise_edge_list(table: Table, options: ReadOptions) -> Recognised[Listing]:
    if options.columns is not None:
        top, ends = _chosen_columns(table, options.columns, options.header)
        why = "as --columns says"
    else:
        top = find_top(table, options.header)
        ends, why = _columns(table, top, declared=options.format == "edges")
    where = f"; the ends are in columns {ends[0] + 1} and {ends[1] + 1}, {why}"
    return Recognised(
        "an edge list",
        table.how + (where if why else ", two labels a line"),
        partial(read_edge_list, table, top.start, ends),
        (*top.notes, *doubtful_comments(table, top.start)),
    )


def _chosen_columns(
    table: Table, given: str | Sequence[int | str], header: bool | None
) -> tuple[Top, Columns]:
    parts = given.split(",") if isinstance(given, str) else given
    names = [str(part).strip() for part in parts] if isinstance(parts, Sequence) else []
    if len(set(names)) != 2 or len(names) != 2:
        raise InputError("--columns takes two different columns, by number or by name, as in 2,3 or from,to")
    if not all(re.fullmatch("[0-9]{1,9}", name) for name in names):
        for index, row in enumerate(table.rows[:MOST_TITLE_ROWS]):
            if set(names) <= set(row):
                if any(len(below) > len(row) for below in table.rows[index:]):
                    raise InputError(
                        f"{table.quote(index)} has fewer names than there are columns; give their numbers"
                    )
                return Top(index + 1), (row.index(names[0]), row.index(names[1]))
        raise InputError(
            f"no header has the columns {names[0]!r} and {names[1]!r}; give their numbers, from 1"
        )
    ends = int(names[0]) - 1, int(names[1]) - 1
    if min(ends) < 0 or ends[0] == ends[1]:
        raise InputError("--columns takes two different columns, counted from 1")
    # A header is looked for in the two ends and in the columns of numbers, where a word gives it away.
    numeric = [c for c, cell in enumerate(table.rows[-1]) if c not in ends and is_number(cell)]

    def shown(row: list[str]) -> list[str]:
        if len(row) <= max(ends):
            return [" ".join(row)]
        return [row[ends[0]], row[ends[1]], *(row[c] for c in numeric if c < len(row) and row[c])]

    return find_top(replace(table, rows=list(map(shown, table.rows))), header), ends


def _columns(table: Table, top: Top, declared: bool) -> tuple[Columns, str]:
    """The columns of the ends, and the reason if there are others."""
    rows = table.rows[top.start :]
    widths = set(map(len, rows)) or {2}
    header = table.rows[top.start - 1] if 0 < top.start <= len(table.rows) else []
    # Where spaces split the cells, a title or a label of several words can make up the width.
    fits = len(header) >= max(widths) and (table.delimiter != "space" or widths == {len(header)})
    if top.ends and (fits or (len(header) >= max(widths) and len(widths) == 1)):
        return top.ends, f"which line {table.lines[top.start - 1]} names"
    if not declared:
        refuse_other_tables(table, top.start, header)
    if max(widths) > 2 and (named := _by_names(table, top.start, header if fits else [], max(widths))):
        return named
    refuse_other_notations(table, top.start)
    row_names = bool(header) and all(
        len(row) == len(header) + 1 and row[0] == str(k) for k, row in enumerate(rows, 1)
    )
    require_labels_and_data(table, top.start, any_cells=fits or row_names)
    if max(widths) == 2:
        return (0, 1), ""

    said_otherwise = fits and starts_with_no_end(header)
    rivals = rival_readings(rows, first_in_doubt=row_names or said_otherwise)
    if rivals and row_names and table.quoted and (ends := top.ends or implied_ends(header)):
        return (ends[0] + 1, ends[1] + 1), "after the row names that R writes"
    if rivals and (said_otherwise or row_names or not declared):
        longest = next(index for index, row in enumerate(rows, top.start) if len(row) > 2)
        raise InputError(f"{table.quote(longest)} may have {', or '.join(rivals)}; pass the flag that fits")
    if top.ends and max(top.ends) > 1:
        raise InputError(
            f"the names in {table.quote(top.start - 1)} do not match the columns; pass --columns"
        )
    why = "as --format says" if rivals else "as no other reading fits"
    return top.ends or (0, 1), why


def _by_names(table: Table, start: int, header: list[str], width: int) -> tuple[Columns, str] | None:
    """The ends and the reason, going by the header, or without one by the comment above the rows."""
    if header:
        if (ends := implied_ends(header)) is None:
            return None
        # A column before the ends is passed over only if it holds what its name says: a number or id for each row.
        ids = {row[0] for row in table.rows[start:]} if ends[0] else set()
        if ends[0] and (len(ids) < len(table.rows) - start or not all(key[-1:].isdecimal() for key in ids)):
            return None
        return ends, f"going by the names in line {table.lines[start - 1]}"
    # SNAP and numpy.savetxt put the header in the last comment above the rows.
    for line, cells in [comment for comment in table.comments if comment[0] < table.lines[0]][-1:]:
        names = re.split(r"[\s,;|]+", " ".join(cells).lstrip("#%/ "))
        if len(names) == width and (ends := named_ends(names) or lettered_ends(names)):
            return ends, f"which line {line} names"
    return None
