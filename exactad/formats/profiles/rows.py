"""Profiles as rows of numbers: Gambit's, lrsnash's, and those of a table."""

import re
from collections.abc import Sequence
from typing import Any

from ..table import is_number, split_cells
from .printed import plain_number
from .values import Unreadable

Row = tuple[int, list[str]]  # the number of its line, and its cells
# A spreadsheet's error, such as #N/A, #NV or ####, is a faulty number and not a comment.
COMMENT_MARK = r"#(?![A-Z/0#¡]+[!?]?(?:[,;\t]|(?<=[!?A])(?: |$)))|//"
_DECIMAL_COMMAS = re.compile(r"-?\d(,\d+)?([eE][-+]?\d+)?( +-?\d(,\d+)?([eE][-+]?\d+)?)+")


def delimiter_of(line: str) -> str:
    """The first of semicolon, tab, comma and space that it has. A comma between digits is no delimiter among spaces."""
    if _DECIMAL_COMMAS.fullmatch(line):
        return " "
    return next((mark for mark in ";\t," if mark in line), " ")


def cells_of(line: str) -> list[str]:
    line = re.sub(rf"(?<=[\s,;])({COMMENT_MARK}|%\s).*", "", line).strip(" ")
    return split_cells(line, delimiter_of(line.strip()))


def probabilities_in(cells: Sequence[str]) -> list[Any]:
    # No probability is above 1, so a comma inside one is a decimal comma.
    numbers = [cell.replace(",", ".") if is_number(cell) else plain_number(cell) for cell in cells]
    while numbers and not numbers[-1]:
        numbers.pop()
    return numbers


def read_rows(rows: Sequence[Row], skipped_columns: int, rows_a_profile: int) -> list[Any]:
    found = [_row(line, cells[skipped_columns:]) for line, cells in rows]
    if rows_a_profile == 1:
        return found
    return [found[start : start + rows_a_profile] for start in range(0, len(found), rows_a_profile)]


def _row(line: int, cells: list[str]) -> Any:
    numbers = probabilities_in(cells)
    if not any(map(is_number, numbers)):
        text = " ".join(cells)[:60]
        return Unreadable(
            f"line {line} ({text!r}) is no row of finite numbers; start the line with # if it is a title"
        )
    return numbers


def read_lrsnash(rows: Sequence[Row], announced: int | None) -> list[Any]:
    """A row is a player, her strategy and a payoff. Player 1's row answers each of player 2's just above it."""
    profiles: list[Any] = []
    waiting: list[list[str]] = []
    for line, (player, *numbers) in rows:
        if player == "2":
            waiting.append(numbers[:-1])
        elif player == "1" and waiting:
            profiles += [[numbers[:-1], second] for second in waiting]
            waiting = []
        else:
            profiles.append(
                Unreadable(f"line {line} is not a strategy of player 2, or of player 1 below one")
            )
    if waiting:
        profiles.append(Unreadable("the last strategy of player 2 has none of player 1 below it"))
    elif announced not in (None, len(profiles)):
        profiles.append(Unreadable(f"lrsnash counts {announced} equilibria, and {len(profiles)} are listed"))
    return profiles
