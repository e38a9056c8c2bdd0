"""Games as one array of payoffs for each player: from Python, lrsnash's input, or tables."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...game.strategic import TableGame
from ..numbers import rational
from ..table import Table


@dataclass(frozen=True)
class Block:
    """Rows of a table that hold one matrix, perhaps with the strategies' names above it and to its left."""

    table: Table
    rows: range
    names_above: bool
    names_left: bool


def game_of_arrays(payoffs: Sequence[Any], labels: list[list[str]] | None = None) -> TableGame:
    arrays = [table if isinstance(table, np.ndarray) else np.array(table, dtype=object) for table in payoffs]
    if not arrays or any(a.shape != arrays[0].shape or a.ndim != len(arrays) or not a.size for a in arrays):
        shapes = "".join(f", {'×'.join(map(str, a.shape))}" for a in arrays[:4])
        raise InputError(
            "give one array for each player, all of one shape, with an axis for each player;"
            f" there are {len(arrays)}{shapes}"
        )
    tables = [
        np.array([rational(x, "a payoff") for x in a.flat], dtype=object).reshape(a.shape) for a in arrays
    ]
    return TableGame("", [""] * len(arrays), labels or [[""] * size for size in arrays[0].shape], tables)


def starts_with_sizes(words: Sequence[str]) -> bool:
    return len(words) >= 2 and all(re.fullmatch("[1-9][0-9]{0,8}", word) for word in words[:2])


def read_lrsnash_game(words: Sequence[str]) -> TableGame:
    """The numbers of rows and of columns, and then the matrix of each player, row by row."""
    if not starts_with_sizes(words):
        raise InputError("lrsnash's input begins with the numbers of rows and of columns")
    rows, columns = map(int, words[:2])
    if len(words) - 2 != 2 * rows * columns:
        raise InputError(
            f"expected {2 * rows * columns} payoffs (two matrices of {rows}×{columns}), found {len(words) - 2}"
        )
    return game_of_arrays(list(np.array(words[2:], dtype=object).reshape(2, rows, columns)))


def read_blocks(blocks: Sequence[Block]) -> TableGame:
    """In both matrices the rows are the first player's strategies."""
    matrices, labels = zip(*map(_matrix, blocks), strict=True)
    game = game_of_arrays(matrices, labels[0])
    if labels[1] != labels[0] and any(map(any, labels[1])):
        raise InputError(
            "the two matrices name their rows or columns differently; give both in the same order"
        )
    return game


def _matrix(block: Block) -> tuple[NDArray[Any], list[list[str]]]:
    table, body, left = block.table, block.rows[block.names_above :], int(block.names_left)
    width = max((len(table.rows[index]) for index in body), default=0) - left
    for index in body:
        if len(table.rows[index]) - left != width:
            raise InputError(f"{table.quote(index)} should have {width} payoffs, like the other rows")
    payoffs = [[_payoff(cell, table.lines[index]) for cell in table.rows[index][left:]] for index in body]
    above = table.rows[block.rows[0]] if block.names_above else [""] * width
    if len(above) not in (width, width + left):
        raise InputError(f"{table.quote(block.rows[0])} should name {width} columns, or hold {width} payoffs")
    names = [table.rows[index][0] if left else "" for index in body]
    return np.array(payoffs, dtype=object), [names, above[len(above) - width :]]


def _payoff(cell: str, line: int) -> object:
    if re.fullmatch(r"[-+−]?[1-9]\d{0,2},\d{3}", cell):
        raise InputError(
            f"line {line}: the comma in {cell} may mark decimals or thousands; use a point or nothing"
        )
    return rational(cell.replace(",", "."), f"line {line}")
