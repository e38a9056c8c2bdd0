"""Rows and columns from a text table whose delimiter, comments and titles are not known in advance."""

import csv
import re
from dataclasses import dataclass, replace

from ..errors import InputError
from .cells import is_number
from .source import Source
from .workbook import read_sheets

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " ", "pipe": "|"}
COMMENT_MARKS = ("#", "%", "//")
# They begin like comments, and are cells.
SPREADSHEET_ERRORS = ("#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
_NEEDS_CARE = re.compile(r'[#%"{]|//')
_SAMPLE_LINES = 200


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]
    label: str = ""  # once it is known that a name stood before the cells

    def __str__(self) -> str:
        """For a message."""
        return f"line {self.line} ({' '.join([self.label, *self.cells]).strip()[:60]!r})"


@dataclass(frozen=True)
class Table:
    rows: list[list[str]]
    lines: list[int]  # the line number of each row
    comments: list[tuple[int, list[str]]]
    delimiter: str | None = None  # its name; None in a workbook
    quoted: bool = False  # whether the last line starts with a quoted cell
    gaps: tuple[int, ...] = ()  # the columns before which an empty one was left out

    @property
    def how(self) -> str:
        return f"split at {self.delimiter}s" if self.delimiter else "the one sheet of a workbook"

    def quote(self, index: int) -> str:
        """A row, for a message."""
        return str(Row(self.lines[index], self.rows[index]))

    def numbered_rows(self) -> list[Row]:
        return list(map(Row, self.lines, self.rows))


def table_in(source: Source, delimiter_name: str | None = None) -> Table:
    if source.binary != "xlsx":
        return read_table(source.require_text(), delimiter_name)
    sheets = sheets_in(source)
    if len(sheets) != 1:
        listed = "".join(f", {title!r}" for title in list(sheets)[:5])
        raise InputError(
            f"the workbook has {len(sheets)} sheets with data{listed}; save the one that you mean as CSV"
        )
    return sheets.popitem()[1]


def sheets_in(workbook: Source) -> dict[str, Table]:
    """Those that are not empty, by their titles."""
    return {title: _table_of(rows, []) for title, rows in read_sheets(workbook.data).items()}


def read_table(text: str, delimiter_name: str | None) -> Table:
    lines = text.split("\n")
    if delimiter_name is not None and delimiter_name not in DELIMITERS:
        raise InputError(f"the delimiter must be one of {', '.join(DELIMITERS)}")
    name = delimiter_name or _find_delimiter(lines)
    delimiter, rows, comments = DELIMITERS[name], [], []
    for number, line in enumerate(lines, 1):
        if delimiter == " " and not _NEEDS_CARE.search(line):
            rows.append(line.split())
        elif number == 1 and line.strip() == f"sep={delimiter}":  # Excel's hint
            rows.append([])
        elif line.lstrip().startswith(COMMENT_MARKS) and not line.startswith(SPREADSHEET_ERRORS):
            comments.append((number, split_line(line, delimiter)))
            rows.append([])
        elif line.count('"') % 2 and re.search(f'(^|[{delimiter}])\\s*"', line):
            raise InputError(
                f"line {number} opens a quote and does not close it; a label must fit on one line"
            )
        else:
            rows.append(split_line(line, delimiter))
    last = next(filter(None, reversed(lines)), "")
    return replace(_table_of(rows, comments), delimiter=name, quoted=last.startswith('"'))


def _table_of(rows: list[list[str]], comments: list[tuple[int, list[str]]]) -> Table:
    """From the cells of every line, without the empty lines and columns."""
    last = next(filter(None, reversed(rows)), [])
    empty = {
        c for c, cell in enumerate(last) if not cell and not any(c < len(row) and row[c] for row in rows)
    }
    if empty:
        rows = [[cell for c, cell in enumerate(row) if c not in empty] for row in rows]
    lines = [number for number, row in enumerate(rows, 1) if row]
    gaps = {column - before for before, column in enumerate(sorted(empty))} - {0}
    return Table(list(filter(None, rows)), lines, comments, gaps=tuple(sorted(gaps)))


def split_cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    if '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:  # a cell longer than the csv module takes
            cells = line.split(delimiter)
    else:
        cells = line.split() if delimiter == " " else line.split(delimiter)
    return [cell.strip() for cell in cells]


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells without a comment, and without the empty ones at the end."""
    cells = split_cells(line, delimiter)
    if delimiter != " " and len(cells) > 1:
        cells[-1] = re.sub(r"\s+#(\s.*)?$", "", cells[-1])
    # After two labels, a comment or the attributes that networkx writes may follow.
    for position in range(2, len(cells)):
        if cells[position].startswith((*COMMENT_MARKS, "{}")):
            del cells[position:]
            break
        if cells[position].startswith("{"):
            cells[position:] = [delimiter.join(cells[position:])]
            break
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _find_delimiter(lines: list[str]) -> str:
    """The name of the delimiter under which the most lines near the top read as labels followed by numbers."""
    sample = []
    for line in lines:
        if line.strip(" \t,;") and not line.lstrip().startswith(COMMENT_MARKS):
            sample.append(line)
            if len(sample) == _SAMPLE_LINES:
                break
    splits = {name: [split_line(line, mark) for line in sample] for name, mark in DELIMITERS.items()}
    scores = {name: sum(_score(row, DELIMITERS[name]) for row in rows) for name, rows in splits.items()}
    best = max(scores, key=scores.__getitem__)
    if (
        best in ("comma", "semicolon")
        and scores[best] == scores["space"] > 0
        and splits[best] != splits["space"]
    ):
        raise InputError(
            f"{sample[-1].strip()[:60]!r} can be split at the {best} or at the space;"
            f" pass --delimiter {best} or --delimiter space"
        )
    # Tabs are also white space, and only labels with spaces in them need the difference.
    return "space" if splits[best] == splits["space"] or not scores[best] else best


def _score(row: list[str], delimiter: str) -> int:
    """2 for two labels and then only data, 1 for two labels and other cells, and else 0."""
    if len(row) < 2 or (delimiter == " " and any(cell.strip(",;|") != cell for cell in row[:2])):
        return 0
    return 2 if all(is_number(cell) or cell.startswith("{") for cell in row[2:]) else 1
