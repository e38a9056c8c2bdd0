"""Edge lists: two labels a row, perhaps with a title, a header or a weight column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from ...errors import InputError
from ...graphs.graph import Graph
from ..table import Table, is_number
from .building import WEIGHTS_IGNORED, ReadOptions, build_graph

_MOST_TITLE_ROWS = 10
_FIRST_END = re.compile(r"(source|src|from|start|origin|tail)(node|vertex)?(id)?|(node|vertex|id)(1|a)")
_SECOND_END = re.compile(
    r"(target|tgt|dst|dest|destination|to|end|head)(node|vertex)?(id)?|(node|vertex|id)(2|b)"
)


@dataclass(frozen=True)
class EdgeRows:
    """Rows that each start with the two ends of an edge."""

    rows: list[list[str]]
    lines: list[int]
    notes: list[str]


def read_numbered_pairs(text: str, options: ReadOptions) -> Graph | None:
    """The usual large file, two numbers on every line, without making a list for each row. None for any other."""
    if options.header or options.delimiter or not re.fullmatch(r"(?:[0-9]++[ \t,;][0-9]++\n){4,}+", text):
        return None
    ends = text.replace(",", " ").replace(";", " ").split()
    may_count_the_edges = ends[1] == str(len(ends) // 2 - 1)
    return None if may_count_the_edges else build_graph(ends, options)


def read_edge_list(table: Table, options: ReadOptions) -> Graph:
    found = edge_rows(table, options.header)
    notes = found.notes
    if max(map(len, found.rows), default=0) > 2:
        notes = [*notes, WEIGHTS_IGNORED]
    return build_graph(list(chain.from_iterable(map(itemgetter(0, 1), found.rows))), options, notes=notes)


def edge_rows(table: Table, header: bool | None) -> EdgeRows:
    """`header` says whether the first row below any title is a header; None works it out."""
    rows, lines = table.rows, table.lines
    notes: list[str] = []
    skipped = 0
    if header is not False and (named := _named_header(rows)):
        skipped, first, second = named
        if (first, second) != (0, 1):
            width = max(first, second) + 1
            padded = [row + [""] * (width - len(row)) for row in rows[skipped:]]
            rows = rows[:skipped] + [[row[first], row[second], *row[width:]] for row in padded]
    elif header is not False:
        skipped = _titles(rows, lines)
        if header:
            if not skipped or len(rows[skipped - 1]) == 1:  # Otherwise the header went with the titles.
                skipped += 1
        elif _starts_with_header(rows[skipped:], lines[skipped:], notes):
            skipped += 1
    for row, line in zip(rows[:skipped], lines, strict=False):
        notes.append(
            f"line {line} ({_text(row)}) was read as a title or header; --no-header makes it an edge"
        )
    any_columns = bool(skipped) and len(rows[skipped - 1]) > 2
    rows, lines = rows[skipped:], lines[skipped:]
    _require_edges(rows, lines, any_columns)
    notes += _doubtful_comments(table.comments, rows)
    _refuse_other_notations(rows, lines)
    return EdgeRows(rows, lines, notes)


def _doubtful_comments(comments: list[tuple[int, list[str]]], rows: list[list[str]]) -> list[str]:
    """Notes on comments that look like edges. One that starts with a vertex's label is refused."""
    labels = {label for row in rows[:100_000] for label in row[:2]} if comments else set()
    notes = []
    for line, row in comments:
        if len(row) > 1 and len(row[0]) > 1 and row[0] in labels:
            raise InputError(
                f"line {line} may be a comment or an edge of {row[0]!r}; put that label in double quotes"
            )
        if len(row) > 1 and re.fullmatch(r"#\w+", row[0]) and _is_edge(row):
            notes.append(
                f"line {line} ({_text(row)}) was read as a comment; put a label that starts with # in double quotes"
            )
    return notes


def _refuse_other_notations(rows: list[list[str]], lines: list[int]) -> None:
    for row, line in zip(rows[:5], lines, strict=False):
        bracketed = row[0].count("(") + row[0].count("[") > row[0].count(")") + row[0].count("]")
        if (bracketed and row[1].endswith((")", "]"))) or (
            len(row) > 2 and re.fullmatch(r"<?[-–—]+>?", row[1])
        ):
            raise InputError(
                f"line {line} ({_text(row)}) has brackets or a dash; write only the two labels of each edge"
            )


def _text(row: Sequence[str]) -> str:
    return repr(" ".join(row)[:60])


def _is_edge(row: list[str]) -> bool:
    return len(row) >= 2 and all(row[:2]) and all(is_number(cell) or cell.startswith("{") for cell in row[2:])


def _recurs(labels: Sequence[str], rows: Sequence[list[str]]) -> bool:
    return not set(labels).isdisjoint(chain.from_iterable(row[:2] for row in rows))


def _named_header(rows: list[list[str]]) -> tuple[int, int, int] | None:
    """The number of rows down to one that names both ends, and the columns of the two."""
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        words = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
        first, second = (
            next((column for column, word in enumerate(words) if end.fullmatch(word)), None)
            for end in (_FIRST_END, _SECOND_END)
        )
        if words[:2] == ["u", "v"] and not _is_edge(row):
            first, second = 0, 1
        if len(row) == 3 and not row[0] and first is None:  # as pandas writes two columns after its index
            first, second = 1, 2
        if first is None or second is None:
            continue
        # Names that are also used as labels, or that stand below edges, are vertices.
        if (not row[0] or not _recurs([row[first], row[second]], rows[index + 1 :])) and not any(
            _is_edge(above) and _recurs(above[:2], rows[index:]) for above in rows[:index]
        ):
            return index + 1, first, second
    return None


def _titles(rows: list[list[str]], lines: list[int]) -> int:
    """How many rows at the top cannot be edges. One that names vertices is more likely a faulty edge."""
    count = next((index for index, row in enumerate(rows[:_MOST_TITLE_ROWS]) if _is_edge(row)), 0)
    for row, line in zip(rows[:count], lines, strict=False):
        if len(row) > 2 and not row[0]:
            raise InputError(
                f"line {line} ({_text(row)}) heads a column of row names. In an adjacency matrix, give the rows and"
                " columns the same labels and a number in every cell; in an edge list, name the ends source and target"
            )
        if _recurs(row[:2], rows[count:]) or (len(row) == 1 and _look_alike(row, rows[count:])):
            raise InputError(
                f"line {line} ({_text(row)}) is not an edge, but it seems to name a vertex;"
                " mend it, or start the line with # if it is a title"
            )
    return count


def _shape(label: str) -> tuple[bool, ...]:
    return (len(label) > 1, label.islower(), label.isupper(), is_number(label), any(map(str.isdigit, label)))


def _look_alike(labels: Sequence[str], rows: Sequence[list[str]]) -> bool:
    return set(map(_shape, labels)) <= {_shape(label) for row in rows[:1000] for label in row[:2]}


def _starts_with_header(rows: list[list[str]], lines: list[int], notes: list[str]) -> bool:
    """Decide on a first row that could be an edge. Where it stays one in doubt, a note says so."""
    if len(rows) < 2 or not _is_edge(rows[0]):
        return False
    first, rest = rows[0][:2], rows[1:]
    doubt = f"line {lines[0]} ({_text(rows[0])}) may be a header or an edge"
    sample = [label for row in rest[:1000] for label in row[:2]]
    if first == ["0", "1"] and not any(map(is_number, sample)):  # pandas numbers its columns
        return True
    if all(map(is_number, first)) and any(map(is_number, sample)):
        if first[1] != str(len(rest)) or first[0] != str(len({label for row in rest for label in row[:2]})):
            return False
        doubt += ", as it gives the numbers of vertices and edges below it"
        likely_edge = _recurs(first, rest)
    elif _recurs(first, rest):
        return False
    elif not any(map(is_number, first)) and all(map(is_number, sample)):
        return True
    else:
        likely_edge = _look_alike(first, rest)
    if not likely_edge:
        raise InputError(f"{doubt}; pass --header or --no-header")
    notes.append(f"{doubt}; it was read as an edge, and --header skips it")
    return False


def _require_edges(rows: list[list[str]], lines: list[int], any_columns: bool) -> None:
    widths = set(map(len, rows))
    if widths == {2} and all(map(all, rows)):
        return
    for row, line in zip(rows, lines, strict=True):
        if len(row) < 2 or not all(row[:2]):
            raise InputError(
                f"line {line} ({_text(row)}) has one label, and an edge needs two; docs/graphs.md lists the formats"
            )
        if not any_columns and (not _is_edge(row) or (len(row) > 3 and len(widths) > 1)):
            raise InputError(
                f"line {line} ({_text(row)}) is not two labels and perhaps a weight; give one edge a line,"
                " and put a label with spaces in double quotes"
            )
