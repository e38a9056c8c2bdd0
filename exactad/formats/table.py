"""Rows and columns from a text table whose delimiter, comments and titles are not known in advance."""

import csv
import re
from dataclasses import dataclass

from ..errors import InputError
from .numbers import NUMBER

DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "space": " "}
_COMMENT_MARKS = ("#", "%", "//")
_SAMPLE_LINES = 200


@dataclass(frozen=True)
class Table:
    rows: list[list[str]]
    lines: list[int]  # the line number of each row
    comments: list[tuple[int, list[str]]]


def is_number(cell: str) -> bool:
    """Also true with a decimal comma, which a spreadsheet writes in many countries."""
    return NUMBER.fullmatch(cell.replace(",", ".")) is not None


def read_table(text: str, delimiter_name: str | None) -> Table:
    lines = text.split("\n")
    if delimiter_name is not None and delimiter_name not in DELIMITERS:
        raise InputError(f"the delimiter must be one of {', '.join(DELIMITERS)}")
    delimiter = DELIMITERS[delimiter_name] if delimiter_name else _find_delimiter(lines)
    plain = delimiter == " " and not any(mark in text for mark in (*_COMMENT_MARKS, '"', "{"))
    rows = list(map(str.split, lines)) if plain else [split_line(line, delimiter) for line in lines]
    comments = []
    if not plain:
        for index, line in enumerate(lines):
            if line.lstrip().startswith(_COMMENT_MARKS):
                comments.append((index + 1, rows[index]))
                rows[index] = []
            elif line.count('"') % 2 and re.search(f'(^|{delimiter})\\s*"', line):
                raise InputError(
                    f"line {index + 1} opens a quote and does not close it; a label must fit on one line"
                )
        rows = _without_empty_columns(rows)
    return Table(list(filter(None, rows)), [number for number, row in enumerate(rows, 1) if row], comments)


def _without_empty_columns(rows: list[list[str]]) -> list[list[str]]:
    last = next(filter(None, reversed(rows)), [])
    empty = {
        c for c, cell in enumerate(last) if not cell and not any(c < len(row) and row[c] for row in rows)
    }
    return [[cell for c, cell in enumerate(row) if c not in empty] for row in rows] if empty else rows


def split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    if '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:  # a cell longer than the csv module takes
            cells = line.split(delimiter)
    else:
        cells = line.split() if delimiter == " " else line.split(delimiter)
    cells = [cell.strip() for cell in cells]
    if delimiter != " " and len(cells) > 1:
        cells[-1] = re.sub(r"\s+#(\s.*)?$", "", cells[-1])
    # After two labels, a comment or the attributes that networkx writes may follow.
    for position in range(2, len(cells)):
        if cells[position].startswith((*_COMMENT_MARKS, "{}")):
            del cells[position:]
            break
        if cells[position].startswith("{"):
            cells[position:] = [delimiter.join(cells[position:])]
            break
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _find_delimiter(lines: list[str]) -> str:
    """The delimiter under which the most lines near the top read as labels followed by numbers."""
    sample = []
    for line in lines:
        if line.strip(" \t,;") and not line.lstrip().startswith(_COMMENT_MARKS):
            sample.append(line)
            if len(sample) == _SAMPLE_LINES:
                break
    splits = {mark: [split_line(line, mark) for line in sample] for mark in DELIMITERS.values()}
    scores = {mark: sum(_score(row, mark) for row in rows) for mark, rows in splits.items()}
    best = max(scores, key=scores.__getitem__)
    if best in ",;" and scores[best] == scores[" "] > 0 and splits[best] != splits[" "]:
        name = "comma" if best == "," else "semicolon"
        raise InputError(
            f"{sample[-1].strip()[:60]!r} can be split at the {name} or at the space;"
            f" pass --delimiter {name} or --delimiter space"
        )
    # Tabs are also white space, and only labels with spaces in them need the difference.
    return " " if splits[best] == splits[" "] or not scores[best] else best


def _score(row: list[str], delimiter: str) -> int:
    if len(row) < 2 or (delimiter == " " and any(cell.strip(",;") != cell for cell in row[:2])):
        return 0
    return 2 if all(is_number(cell) or cell.startswith("{") for cell in row[2:]) else 1
