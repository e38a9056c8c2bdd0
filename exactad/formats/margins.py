"""What stands around the numbers of a table: titles, a header, the rows' names or numbers, and totals.

These are properties of a table, whether it holds a game, profiles or a graph. What is certain is settled here.
What has two readings is left to the caller, who may know how wide a row must be.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from flint import fmpq

from .cells import is_failed_number, is_name, is_number, is_value, pair_in, with_a_point
from .numbers import decimals_typed, rational
from .player_names import PLAYER, player_called
from .table import Row, Table

_MOST_TITLES = 10
_NUMBERED_TITLE = re.compile(
    rf"(?i)(.*\W)?({PLAYER}|matrix|table|game|run|trial|experiment|equilibrium|profile|solution) #?\d+"
)
_TOTAL = re.compile(
    r"(?i)((grand|sub|row|col|column)[ _-]?)?"
    r"(totals?|totale|totaal|sums?|summe|summa|somme|soma|suma|gesamt|overall|all|σ|∑|итого|合计|合計|deg|degree):?"
)
# The first kind never names a strategy. The second does only if the column below it does not count the rows.
_HEADS_NAMES = re.compile(
    r"(?i)unnamed: 0|index|idx|id|e?strat[eé]g(y|ies?|ia)|actions?|profile|player|label|.+\\.+"
)
_HEADS_NUMBERS = re.compile(r"(?i)#|no\.|nr\.?|number|name|rows?|run|eq|ne|equilibrium|solution|move|choice")

_HEADS_REMARKS = re.compile(r"(?i)(remark|note|comment|description|source|status|solver|method)s?")


def counts(cells: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(k) for k, cell in enumerate(cells, start)) for start in (0, 1))


def is_text(cells: Sequence[str]) -> bool:
    """Whether a row is a title or a header, and no row of numbers, not even a faulty one."""
    filled = list(filter(None, cells))
    if all(map(is_failed_number, filled)) or (len(filled) > 1 and all(map(is_value, filled[-2:]))):
        return False
    values = [cell for cell in filled if is_value(cell)]
    if not values or _NUMBERED_TITLE.fullmatch(" ".join(filled)):
        return True
    if any(is_failed_number(cell) or pair_in(cell) for cell in filled):
        return False
    if is_value(filled[0]):  # as in "2 player game"
        return len(filled) > 2 and all(len(word) > 1 and is_name(word) for word in filled[1:])
    has_two_in_a_row = any(is_value(cell) and is_value(after) for cell, after in pairwise(filled))
    return 2 * len(values) < len(filled) and not has_two_in_a_row


@dataclass(frozen=True)
class Frame:
    """A block of numbers. Each of its `rows` has its name, if it has one, as its label."""

    titles: list[Row]
    header: Row | None  # its label is the corner, above the rows' names
    rows: list[Row]
    totals: list[str] = field(default_factory=list)  # a note on each that was passed over

    @property
    def names(self) -> list[str]:
        return self.header.cells if self.header else []

    @property
    def is_labelled(self) -> bool:
        return any(row.label for row in self.rows)

    @property
    def first_column(self) -> list[str]:
        return [row.cells[0] for row in self.rows]

    @property
    def header_is_short(self) -> bool:
        """R and pandas print no corner above the rows' names."""
        widest = max((len(row.cells) for row in self.rows), default=0)
        return not self.is_labelled and 0 < len(self.names) == widest - 1

    def with_first_column_as_labels(self) -> "Frame":
        header = self.header if self.header_is_short else self.header and _with_label(self.header)
        return replace(self, header=header, rows=list(map(_with_label, self.rows)))

    def with_header_as_title(self) -> "Frame":
        return replace(self, titles=[*self.titles, self.header], header=None) if self.header else self


def _with_label(row: Row) -> Row:
    return row if row.label or len(row.cells) < 2 else Row(row.line, row.cells[1:], row.cells[0])


def frame(rows: Sequence[Row], holds_probabilities: bool = False) -> Frame:
    """Numbers such as 10 and 20 can name the columns of payoffs. Above probabilities, they must count them."""
    start = next((place for place, row in enumerate(rows) if not is_text(row.cells)), len(rows))
    above, body = list(rows[:start]), list(rows[start:])
    margin = min((_leading_blanks(row.cells) for row in body), default=0)
    above, body = ([_without_margin(row, margin) for row in part] for part in (above, body))
    if len(body) > 1 and _is_header_of_numbers(body[0].cells, body[1].cells, holds_probabilities):
        above.append(body.pop(0))
    header = next((row for row in reversed(above) if _can_head(row.cells, body)), None)
    titles = [row for row in above if row is not header]
    if header:
        (header, *body), totals = without_totals([header, *body], has_header=True)
    else:
        body, totals = without_totals(body, has_header=False)
    return _aligned(Frame(titles, header, list(map(_split_at_its_numbers, body)), totals))


def _leading_blanks(cells: Sequence[str]) -> int:
    return next((place for place, cell in enumerate(cells) if cell), 0)


def _without_margin(row: Row, margin: int) -> Row:
    return replace(row, cells=row.cells[min(margin, _leading_blanks(row.cells)) :])


def _is_header_of_numbers(top: list[str], below: list[str], must_count: bool) -> bool:
    """Such as pandas' ",0,1". It shows by a corner that the next row does not have."""
    names = top[_leading_blanks(top) :]
    if not top[0] and below[0] and is_value(names[0]):
        return counts(names) or not must_count
    if len(top) == len(below) - 1:
        if must_count:
            return len(top) > 2 and counts(top)
        return all(map(is_value, top)) and (counts(top) or is_name(below[0]))
    is_corner = _HEADS_NAMES.fullmatch(top[0]) and not must_count
    if is_name(top[0]) and (is_corner or is_value(below[0])) and len(top) == len(below) > 1:
        return all(map(is_value, top[1:])) and (counts(top[1:]) or not must_count)
    return must_count and len(top) > 2 and counts(top)  # No probability is 2.


def _split_at_its_numbers(row: Row) -> Row:
    """The words before the numbers are its label. In a textbook's layout the player's name stands before that."""
    first = next((place for place, cell in enumerate(row.cells) if cell and not is_name(cell)), 0)
    words = list(filter(None, row.cells[:first]))
    if not words or not row.cells[first - 1]:
        return row
    return Row(row.line, row.cells[first:], " ".join(words))


def _can_head(cells: list[str], body: Sequence[Row]) -> bool:
    """Whether it has a name for each column of numbers, and perhaps one for the corner."""
    names = cells[_leading_blanks(cells) :]
    if _NUMBERED_TITLE.fullmatch(" ".join(names)):
        return False
    for row in body[:50]:
        numbers = len(_split_at_its_numbers(row).cells)
        may_start_with_its_number = numbers == len(row.cells) > 1
        fewest = numbers - 1 if may_start_with_its_number else numbers
        if fewest <= len(names) <= len(row.cells) and all(names[-numbers:]):
            return True
    return False


def _aligned(framed: Frame) -> Frame:
    """With the header's corner set apart. Below a corner, even a number is the name of its row."""
    if (header := framed.header) is None:
        return framed
    cells = header.cells[_leading_blanks(header.cells) :]
    if framed.is_labelled:
        width = max(len(row.cells) for row in framed.rows if row.label)
        corner = " ".join(cells[:-width]).strip()
        rows = [_with_label(row) if len(row.cells) == width + 1 else row for row in framed.rows]
        return replace(framed, header=Row(header.line, cells[-width:], corner), rows=rows)
    framed = replace(framed, header=Row(header.line, cells))
    if framed.header_is_short:
        has_corner = not header.cells[0]
    elif len(cells) < 2:
        has_corner = False
    elif _HEADS_NAMES.fullmatch(cells[0]):
        has_corner = (
            len(set(framed.first_column)) > 1 or "player" in cells[0].lower() or len(framed.rows) == 1
        )
    else:
        has_corner = (is_name(cells[0]) and all(map(is_value, cells[1:]))) or bool(
            _HEADS_NUMBERS.fullmatch(cells[0])
            and len(cells) > 2
            and len(framed.rows) > 1
            and counts(framed.first_column)
        )
    return framed.with_first_column_as_labels() if has_corner else framed


def with_words_first(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """Columns of words to the right of all numbers: the rows' names go to the front, and remarks are passed over."""
    end = max((c + 1 for row in rows for c, cell in enumerate(row.cells) if is_value(cell)), default=0)
    header = next((row for row in rows if len(row.cells) >= end), None)
    words = [cell for row in rows for cell in row.cells[end:] if cell]
    if not end or not header or not words or not is_text(header.cells) or not all(map(is_name, words)):
        return rows, []
    headings = header.cells[end:]
    if headings and all(map(_HEADS_REMARKS.fullmatch, headings)):
        note = f"the column {headings[0]!r} holds remarks, and was passed over"
        return [replace(row, cells=row.cells[:end]) for row in rows], [note]
    if not all(_HEADS_NAMES.fullmatch(name) or player_called(name) is not None for name in headings):
        return rows, []
    width = max(len(row.cells) for row in rows)
    moved = []
    for row in rows:
        padded = row.cells + [""] * (width - len(row.cells))
        moved.append(replace(row, cells=padded[end:] + padded[:end]) if len(row.cells) >= end else row)
    return moved, []


def is_total(name: str) -> bool:
    return _TOTAL.fullmatch(name) is not None


def without_totals(rows: list[Row], has_header: bool) -> tuple[list[Row], list[str]]:
    """Without a last row and a last column that are called totals and do add up. Each gets a note."""
    top, body = (rows[:1], rows[1:]) if has_header else ([], rows)
    notes = []
    if len(body) > 1 and _is_row_of_totals(body[-1].cells, [row.cells for row in body[:-1]]):
        notes.append(f"{body[-1]} holds totals, and was passed over")
        body = body[:-1]
    if top and body and is_total(top[0].cells[-1]) and all(_ends_in_its_total(row.cells) for row in body):
        notes.append(f"the column {top[0].cells[-1]!r} holds totals, and was passed over")
        top, body = ([replace(row, cells=row.cells[:-1]) for row in part] for part in (top, body))
    return top + body, notes


def without_row_and_column_of_totals(table: Table) -> tuple[Table, list[str]]:
    """The same for a whole table, in which only a name shows a row of totals."""
    last = next(filter(None, table.rows[-1]), "") if table.rows else ""
    if not is_total(last) and not any(is_total(row[-1]) for row in table.rows[:_MOST_TITLES]):
        return table, []
    rows = table.numbered_rows()
    # The header, if there is one, is the last of the rows at the top that end in a word.
    start = next((place for place, row in enumerate(rows) if is_value(row.cells[-1])), len(rows))
    above = max(start - 1, 0)
    kept, notes = without_totals(rows[above:], has_header=start > 0)
    rows = rows[:above] + kept
    return replace(table, rows=[row.cells for row in rows], lines=[row.line for row in rows]), notes


def _is_row_of_totals(cells: list[str], above: list[list[str]]) -> bool:
    name = _split_at_its_numbers(Row(0, cells)).label or cells[0]
    if not is_total(name) and (name or not all(row[0] for row in above)):
        return False
    # The corner below a column of totals may be empty.
    is_short = all(len(row) == len(cells) + 1 for row in above)
    return _are_sums(cells, above) or (is_short and _are_sums(cells, [row[:-1] for row in above]))


def _are_sums(cells: list[str], above: list[list[str]]) -> bool:
    """The columns are matched from the right, since only the row of totals may have a name."""
    totals = [(back, cell) for back, cell in enumerate(reversed(cells), 1) if is_value(cell)]
    return bool(totals) and all(
        all(len(row) >= back for row in above) and adds_up([row[-back] for row in above], total)
        for back, total in totals
    )


def _ends_in_its_total(cells: list[str]) -> bool:
    """A first number may be the row's own, and then does not count."""
    *numbers, total = _split_at_its_numbers(Row(0, cells)).cells
    return bool(numbers) and (adds_up(numbers, total) or adds_up(numbers[1:], total))


def adds_up(cells: Sequence[str], total: str) -> bool:
    """Up to the rounding of the decimals that were typed, and that of a spreadsheet's floats."""
    texts = [with_a_point(cell) for cell in (*cells, total)]
    if not cells or not all(map(is_number, texts)):
        return False
    *terms, claimed = (rational(text, "a cell") for text in texts)
    rounding = sum(
        (fmpq(1, 2) / fmpq(10) ** places for places in map(decimals_typed, texts) if places > 1), fmpq()
    )
    noise = sum(map(abs, terms), fmpq()) / 10**14
    return bool(abs(sum(terms, fmpq()) - claimed) <= rounding + noise)
