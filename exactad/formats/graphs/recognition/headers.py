"""Where the edges of a table start: below any titles, a header or a line of counts."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from ....errors import InputError
from ...cells import is_number
from ...margins import counts
from ...table import Table
from .column_names import (
    Columns,
    has_known_name,
    implied_ends,
    is_about_vertices,
    lettered_ends,
    may_name_columns,
    named_ends,
    rival_ends,
)

MOST_TITLE_ROWS = 10
_DATE_OR_TIME = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}([T ][-+:.\dZ]+)?|\d\d?:\d\d(:[.\d]+)?")
Rows = Sequence[list[str]]


@dataclass(frozen=True)
class Top:
    start: int  # the rows above are no edges
    ends: Columns | None = None  # if the last of them names both
    notes: list[str] = field(default_factory=list)


def find_top(table: Table, header: bool | None) -> Top:
    """`header` says whether the first row below any title is a header; None works it out."""
    if header is False:
        return Top(0)
    top = _named_header(table) or _unnamed_header(table, header)
    skipped = [
        f"{table.quote(index)} was read as a title or header; --no-header makes it an edge"
        for index in range(min(top.start, len(table.rows)))
    ]
    return replace(top, notes=top.notes + skipped)


def is_data(cell: str) -> bool:
    """Whether it can follow two labels without being taken for a word of a third."""
    return is_number(cell) or cell.startswith("{") or bool(_DATE_OR_TIME.fullmatch(cell))


def is_edge(row: list[str]) -> bool:
    return len(row) >= 2 and all(row[:2]) and all(map(is_data, row[2:]))


def _labels(rows: Rows) -> Iterable[str]:
    return chain.from_iterable(row[:2] for row in rows)


def _recurs(labels: Sequence[str], rows: Rows) -> bool:
    """Whether one of the labels is in the first two columns of the rows."""
    return not set(labels).isdisjoint(_labels(rows))


def _shape(label: str) -> tuple[bool, ...]:
    """What a label looks like, to compare it with others."""
    return (len(label) > 1, label.islower(), label.isupper(), is_number(label), any(map(str.isdigit, label)))


def _look_alike(labels: Sequence[str], rows: Rows) -> bool:
    return set(map(_shape, labels)) <= set(map(_shape, _labels(rows[:1000])))


def _has_siblings(label: str, rows: Rows) -> bool:
    """Whether node1, say, stands above node3."""
    stem = label.rstrip("0123456789")
    return stem != label and any(other.rstrip("0123456789") == stem for other in _labels(rows[:1000]))


def _named_header(table: Table) -> Top | None:
    rows = table.rows
    for index, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if (ends := named_ends(row) or (None if is_edge(row) else lettered_ends(row))) is None:
            continue
        names, below = [row[column] for column in ends], rows[index + 1 :]
        if row in below:
            raise InputError(
                f"{table.quote(rows.index(row, index + 1))} repeats what seems to be the header;"
                " remove it, or pass --no-header if both are edges"
            )
        # Names that are also used as labels, or that stand below edges, are vertices.
        are_labels = row[0] and (_recurs(names, below) or (is_edge(row) and _has_siblings(names[0], below)))
        if not are_labels and not any(
            is_edge(above) and _recurs(above[:2], rows[index:]) for above in rows[:index]
        ):
            if other := rival_ends(row, ends):
                raise InputError(
                    f"{table.quote(index)} may name the ends as {row[ends[0]]!r} and {row[ends[1]]!r}, or as"
                    f" {row[other[0]]!r} and {row[other[1]]!r}; pass --columns with their names"
                )
            return Top(index + 1, ends)
    return None


def _unnamed_header(table: Table, header: bool | None) -> Top:
    rows, count = table.rows, _titles(table)
    if header:  # Unless it has one cell, the last title was the header.
        return Top(count if count and len(rows[count - 1]) > 1 else count + 1)
    if len(rows) < count + 2 or not is_edge(rows[count]):
        return Top(count)
    first, rest = rows[count][:2], rows[count + 1 :]
    numbers = list(map(is_number, _labels(rest[:1000])))
    doubt = f"{table.quote(count)} may be a header or an edge"
    if first == ["0", "1"] and not any(numbers):  # pandas numbers its columns
        return Top(count + 1)
    if table.delimiter == "comma" and not count and rows[0] == ["0", "1", "2"] and not _recurs(["0"], rest):
        raise InputError(f"{doubt}, as pandas numbers its columns so; pass --header or --no-header")
    if _gives_sizes(rows[count], rest):
        raise InputError(
            f"{doubt}, as it gives the numbers of vertices and edges below it; pass --header or --no-header"
        )
    if (all(map(is_number, first)) and any(numbers)) or _recurs(first, rest):
        return Top(count)
    if is_about_vertices(first) or (not any(map(is_number, first)) and all(numbers)):
        return Top(count + 1)
    like_names = len(rows[count]) == 2 and may_name_columns(first) and not _has_siblings(first[0], rest)
    if like_names or not _look_alike(first, rest):
        raise InputError(f"{doubt}; pass --header or --no-header")
    return Top(count, notes=[f"{doubt}; it was read as an edge, and --header skips it"])


def _titles(table: Table) -> int:
    """How many rows at the top cannot be edges. One that names vertices is more likely a faulty edge."""
    rows = table.rows
    count = next((index for index, row in enumerate(rows[:MOST_TITLE_ROWS]) if is_edge(row)), None)
    if count is None:  # With a column of words, only its names tell a header from an edge.
        named = bool(rows) and has_known_name(rows[0]) and implied_ends(rows[0])
        count = (
            1 if named and (not rows[0][0] or {*rows[0]}.isdisjoint(chain.from_iterable(rows[1:1000]))) else 0
        )
    below = rows[count:]
    if count > len(below) + 1:
        return 0
    for index, row in enumerate(rows[:count]):
        if len(row) > 2 and not row[0]:  # as pandas writes, above a column of row names
            if row[1:] == list(map(str, range(len(row) - 1))) or not any(map(is_number, row)):
                continue
            raise InputError(
                f"{table.quote(index)} lacks its first label, or heads a column of row names; mend it"
            )
        words = [cell for cell in row[2:][-1:] if not is_number(cell)]
        if len(row) == 1 and row[0] in (str(len(below)), str(len(set(_labels(below))))):
            continue  # the number of edges or of vertices
        below_a_header = index > 0 and len(rows[index - 1]) == len(row) == len(rows[-1])
        like_labels = (len(row) == 1 or all(map(is_number, row[:2]))) and _look_alike(row[:2], below)
        if _recurs(row[:2] + words, below) or like_labels or below_a_header:
            raise InputError(
                f"{table.quote(index)} is not an edge, but it seems to name a vertex;"
                " mend it, pass --columns or --format adjacency-list, or start the line with # if it is a title"
            )
    return count


def may_count_rows(number: str, rows: int) -> bool:
    """A file may list each of its edges in both directions, or have queries below them."""
    return bool(re.fullmatch("[0-9]{1,18}", number)) and rows <= 2 * int(number) <= 2 * rows


def _gives_sizes(row: list[str], below: Rows) -> bool:
    """Whether it can be `n m`, `n m k`, `m n` or `n n m`, for n vertices and m edges."""
    first, second = row[:2]
    if not any(may_count_rows(cell, len(below)) for cell in row[:3]):
        return False
    labels = set(_labels(below))
    orders = {str(len(labels))}
    if all(re.fullmatch("[0-9]{1,18}", label) for label in labels):  # Some vertices may have no edge.
        orders |= {str(max(map(int, labels)) + offset) for offset in (0, 1)}
    sizes = {str(len(below)), str(len({frozenset(edge[:2]) for edge in below}))}
    if first in orders and (second in sizes or (first == second and not sizes.isdisjoint(row[2:3]))):
        return True

    if (
        len(row) == 2
        and first in sizes
        and second == str(len(labels))
        and _may_be_m_and_n(row, labels, below)
    ):
        return True

    # With more lines below the edges, m must stand out.
    def stands_out(size: str) -> bool:
        return may_count_rows(size, len(below)) and (
            int(size) > max(map(int, orders)) or len(row) < len(below[0])
        )

    return (first in orders and stands_out(second)) or (
        second in orders and first in sizes and stands_out(first)
    )


def _may_be_m_and_n(row: list[str], labels: set[str], below: Rows) -> bool:
    """In this rarer order any short path would be in doubt. So the rest must be a whole graph, numbered as it says."""
    import networkx as nx

    if len(labels) < 3 or not counts(sorted(labels, key=by_value)):
        return False
    return not labels.issuperset(row) or nx.has_path(
        nx.Graph((edge[0], edge[:2][-1]) for edge in below), *row
    )


def by_value(label: str) -> tuple[int, str]:
    """A key that sorts whole numbers by their value."""
    return len(label), label


def doubtful_comments(table: Table, start: int) -> list[str]:
    """Notes on comments that look like edges. One that starts with a vertex's label is refused."""
    doubtful = [(line, row) for line, row in table.comments if len(row) > 1 and len(row[0]) > 1]
    labels = set(_labels(table.rows[start : start + 100_000])) if doubtful else set()
    notes = []
    for line, row in doubtful:
        if row[0] in labels:
            raise InputError(
                f"line {line} may be a comment or an edge of {row[0]!r}; put that label in double quotes"
            )
        if re.fullmatch(r"#\w+", row[0]) and is_edge(row):
            notes.append(
                f"line {line} ({' '.join(row)[:60]!r}) was read as a comment;"
                " put a label that starts with # in double quotes"
            )
    return notes
