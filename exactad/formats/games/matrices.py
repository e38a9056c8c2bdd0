"""Games as one array of payoffs for each player: from Python, from lrsnash's input, or from blocks of a table."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import fmpq

from ...errors import InputError
from ...game.strategic import TableGame
from ..cells import folded, pair_in, with_a_point
from ..margins import Frame
from ..numbers import rational

Names = list[list[str]]  # of the rows and of the columns; empty text where there are none


def game_of_arrays(payoffs: Sequence[Any], labels: Names | None = None) -> TableGame:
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


def read_two_matrices(first: Frame, second: Frame) -> TableGame:
    """The rows are the first player's strategies. If both matrices name them, the second goes by those names."""
    ours, theirs = (
        np.array(
            [[payoff(cell, row.line) for cell in row.cells] for row in _rectangular(block).rows], dtype=object
        )
        for block in (first, second)
    )
    names, other = _names(first), _names(second)
    if all(map(all, names)) and set(names[0]).isdisjoint(names[1]) and sorted(other[0]) == sorted(names[1]):
        theirs, other = theirs.T, other[::-1]
    if theirs.shape != ours.shape:
        advice = "; do not transpose the second" if theirs.T.shape == ours.shape else ""
        shapes = ", ".join("×".join(map(str, matrix.shape)) for matrix in (ours, theirs))
        raise InputError(f"the two matrices have different shapes, {shapes}{advice}")
    for axis in (0, 1):
        if not any(names[axis]):
            names[axis] = other[axis]
        elif any(other[axis]) and other[axis] != names[axis]:
            theirs = theirs.take(_places(names[axis], other[axis]), axis)
    return game_of_arrays([ours, theirs], names)


def _places(names: list[str], others: list[str]) -> list[int]:
    """Where each of the first matrix's names stands in the second."""
    place_of = {folded(name): place for place, name in enumerate(others)}
    missing = [name for name in names if folded(name) not in place_of]
    if missing or len(place_of) < len(others) or len(set(map(folded, names))) < len(names):
        cause = f"only the first has {missing[0][:40]!r}" if missing else "a name is there twice"
        raise InputError(
            f"the two matrices name their rows or columns differently: {cause}; give both the same names"
        )
    return [place_of[folded(name)] for name in names]


def read_pairs(block: Frame) -> TableGame:
    """One matrix, with both payoffs in each cell."""
    pairs = []
    for row in _rectangular(block).rows:
        for cell in row.cells:
            if (pair := pair_in(cell)) is None:
                raise InputError(f"line {row.line}: {cell[:40]!r} should hold two payoffs, like 3,-1")
            pairs.append([rational(number, f"line {row.line}") for number in pair])
    table = np.array(pairs, dtype=object).reshape(len(block.rows), -1, 2)
    return game_of_arrays([table[:, :, 0], table[:, :, 1]], _names(block))


def _rectangular(block: Frame) -> Frame:
    width = max(len(row.cells) for row in block.rows)
    for row in block.rows:
        if len(row.cells) != width or bool(row.label) != block.is_labelled:
            named = "a name and " if block.is_labelled else ""
            raise InputError(f"{row} should have {named}{width} payoffs, like the other rows")
    if block.header and len(block.names) != width:
        raise InputError(f"{block.header} should name {width} columns, or hold {width} payoffs")
    return block


def _names(block: Frame) -> Names:
    return [[row.label for row in block.rows], block.names or [""] * len(block.rows[0].cells)]


def payoff(cell: str, line: int) -> fmpq:
    if "," not in cell and "%" not in cell:
        return rational(cell, f"line {line}")
    if re.fullmatch(r"[-+−]?[1-9]\d{0,2},\d{3}", cell):
        raise InputError(
            f"line {line}: the comma in {cell} may mark decimals or thousands; use a point or nothing"
        )
    return rational(with_a_point(cell), f"line {line}")
