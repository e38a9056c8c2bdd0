"""Two blocks of a table as the two players' matrices: what in them is no payoff, and whose each is."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from flint import fmpq

from ...errors import InputError
from ...game.strategic import TableGame
from ..cells import is_number, with_a_point
from ..margins import Frame, adds_up, counts, frame, is_total
from ..numbers import rational
from ..player_names import players_mentioned
from ..source import Recognised
from ..table import Row
from .blocks import without_size_lines
from .matrices import read_two_matrices

_NAME_THEM = "put the name of a strategy before each row and above each column, with an empty corner"
_OF_A_TITLE = re.compile(r"(?i)\b(matri\w+|table|game|dilemma|player|payoffs?|profits?|utilit(y|ies))\b")
Summary = Callable[[list[str]], list[str]]


def _of_the_numbers(summarise: Callable[[list[fmpq]], fmpq]) -> Summary:
    return lambda cells: [str(summarise([rational(cell, "a payoff") for cell in cells]))]


# Each gives the terms that must add up to the last cell.
_SUMMARIES: dict[str, Summary] = {
    "sum": list,
    "mean|average|avg": _of_the_numbers(lambda numbers: sum(numbers, fmpq()) / len(numbers)),
    "min": _of_the_numbers(min),
    "max": _of_the_numbers(max),
}


def recognise_two_matrices(
    blocks: list[list[Row]], captions: Sequence[list[str]], by_spaces: bool, where: str
) -> Recognised[TableGame]:
    """`captions` are other words that belong to each block, such as the title of its sheet."""
    frames = [frame(block) for block in without_size_lines(blocks)]
    if _headers_are_titles(frames[0], frames[1], by_spaces):
        frames = [block.with_header_as_title() for block in frames]
    frames = settled(frames)
    if is_second_then_first(
        [[*words, *_headings(block)] for words, block in zip(captions, frames, strict=True)]
    ):
        frames.reverse()
        where += ", the second player's first, as their titles say"
    why = f"{where}; the rows of both are the first player's strategies"
    return Recognised("two matrices", why, partial(read_two_matrices, *frames), notes_on(frames))


def _headings(block: Frame) -> list[str]:
    corner = [block.header.label] if block.header else []
    return [" ".join(title.cells) for title in block.titles] + corner


def is_second_then_first(headings: Sequence[list[str]]) -> bool:
    """Going by the words that only one of the two matrices has."""
    first, second = (
        {player for text in own if text not in other for player in players_mentioned(text)}
        for own, other in (headings, headings[::-1])
    )
    return (first, second) in (({1}, {0}), ({0}, {-1}))


def _headers_are_titles(first: Frame, second: Frame, by_spaces: bool) -> bool:
    """Between spaces, "Matrix A" has a word for each of two columns. The other matrix shows that it names none."""
    if not first.header or not second.header:
        named, other = (first, second) if first.header else (second, first)
        return named.header_is_short and len(named.rows[0].cells) == len(other.rows[0].cells)
    is_one_word = len(first.names) == 1 and not first.header.label
    if is_one_word and first.header_is_short and not (by_spaces and counts(first.first_column)):
        return True
    # Otherwise, below a header that is one short, the first column would name the rows.
    may_name_rows = set(first.first_column) == set(second.first_column) and not _OF_A_TITLE.search(
        " ".join(first.names)
    )
    if by_spaces and first.header_is_short and not counts(first.first_column) and not may_name_rows:
        return True
    if not (by_spaces or is_one_word) or all(map(is_number, first.names)):
        return False
    is_transposed = sorted(second.names) == sorted(row.label for row in first.rows)
    ours, theirs = (sorted(map(str.casefold, block.names)) for block in (first, second))
    return ours != theirs and not is_transposed


def settled(frames: list[Frame]) -> list[Frame]:
    """With the rows' numbers set apart where that is certain. It refuses a margin that may be payoffs."""
    frames = [
        _with_row_names(block, is_named_in_the_corner=_differ_in_the_corner(frames)) for block in frames
    ]
    if all(map(_may_number_its_rows, frames)) or _share_a_rising_first_column(frames):
        raise InputError(
            f"the first column, from line {frames[0].rows[0].line} down, may number the rows or hold payoffs; remove"
            f" it if it is an index, and otherwise {_NAME_THEM}"
        )
    if all(_starts_by_counting(block) and len(block.rows) > 2 for block in frames):
        raise InputError(
            f"{frames[0].rows[0]} may number the columns or hold payoffs; remove it if it is a header, and otherwise"
            f" {_NAME_THEM}"
        )
    for lines, which in ((_rows, "row"), (_columns, "column")):
        if set.intersection(*(_summaries_at_the_end(*lines(block)) for block in frames)):
            raise InputError(
                f"the last {which} may sum up the others, or be a strategy; remove it if it is a total, and"
                " otherwise put it first"
            )
    return frames


def _differ_in_the_corner(frames: Sequence[Frame]) -> bool:
    """Whether the first columns are the same but for their heading, which is then the name of the matrix."""
    first, second = frames[0], frames[-1]
    differ = len(first.names) > 1 and first.names[1:] == second.names[1:] and first.names != second.names
    return differ and first.first_column == second.first_column


def _with_row_names(block: Frame, is_named_in_the_corner: bool) -> Frame:
    if block.is_labelled or not (block.header_is_short or is_named_in_the_corner):
        return block
    if len(set(block.first_column)) < len(block.rows):  # Names would not repeat.
        return block.with_header_as_title() if block.header_is_short else block
    return block.with_first_column_as_labels()


def _may_number_its_rows(block: Frame) -> bool:
    height, width = len(block.rows), len(block.rows[0].cells)
    # In a 2×2 game such a column is common, and an index would leave one player without a choice.
    if block.is_labelled or min(height, width) < 2 or height == width == 2 or not counts(block.first_column):
        return False
    return not (block.names and _is_like_the_others(block.names[0], block.names[1:]))


def _share_a_rising_first_column(frames: Sequence[Frame]) -> bool:
    """Such as 10 and 20 below "Quantity", in two matrices that differ otherwise."""
    first, second = frames[0], frames[-1]
    if first.is_labelled or len(first.names) < 3 or _is_like_the_others(first.names[0], first.names[1:]):
        return False
    column = list(map(with_a_point, first.first_column))
    if len(column) < 2 or first.first_column != second.first_column or not all(map(is_number, column)):
        return False
    is_rising = all(low < high for low, high in pairwise(rational(cell, "a payoff") for cell in column))
    return is_rising and [row.cells for row in first.rows] != [row.cells for row in second.rows]


def _starts_by_counting(block: Frame) -> bool:
    top = block.rows[0]
    is_a_strategy = _is_like_the_others(top.label, [row.label for row in block.rows[1:]])
    return not block.header and not is_a_strategy and len(top.cells) > 1 and counts(top.cells)


def _is_like_the_others(name: str, others: Sequence[str]) -> bool:
    """As L is beside C and R, or s3 beside s1 and s2."""
    stems = {re.sub(r"\d+$", "", other) for other in (name, *others)}
    is_a_direction = name.lower() in ("left", "right", "top", "bottom", "up", "down")
    return bool(name) and (len(stems) == 1 or all(len(stem) == 1 for stem in stems) or is_a_direction)


def _rows(block: Frame) -> tuple[list[str], list[list[str]]]:
    return [row.label for row in block.rows], [row.cells for row in block.rows]


def _columns(block: Frame) -> tuple[list[str], list[list[str]]]:
    columns = list(map(list, zip(*(row.cells for row in block.rows), strict=False)))
    return block.names or [""] * len(columns), columns


def _summaries_at_the_end(names: list[str], lines: list[list[str]]) -> set[str]:
    """What the last row or column may be, if it is no strategy. Totals that are called so, and add up, are gone."""
    name = names[-1]
    if is_total(name) and re.search("(?i)total|sum", name):
        return {"sum"}
    if len(lines) < 3 or len(lines[-1]) < 2 or _is_like_the_others(name, names[:-1]):
        return set()
    found = {kind for kind, how in _SUMMARIES.items() if _ends_in_its_summary(lines, how)}
    if not found or not any(re.search("[1-9]", cell) for line in lines for cell in line):
        return set()  # Zeros alone show nothing.
    # Among few different payoffs, a mean, a least or a greatest one comes about by chance. Then it takes a name.
    is_varied = len({cell for line in lines for cell in line}) > 4
    return {kind for kind in found if kind == "sum" or re.search(kind, name.lower()) or (name and is_varied)}


def _ends_in_its_summary(lines: list[list[str]], summary: Summary) -> bool:
    for cells in zip(*lines, strict=False):
        *others, last = map(with_a_point, cells)
        if not all(map(is_number, others)) or not adds_up(summary(others), last):
            return False
    return True


def notes_on(frames: Sequence[Frame]) -> tuple[str, ...]:
    notes = [f"{title} was read as a title" for block in frames for title in block.titles]
    notes += [note for block in frames for note in block.totals]
    if all(_starts_by_counting(block) and block.rows[0].cells[0] == "0" for block in frames):
        notes.append("the first row is 0, 1, …; it was read as payoffs, so remove it if it is pandas' header")
    return tuple(dict.fromkeys(notes))
