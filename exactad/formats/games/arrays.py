"""Games as arrays: saved by numpy, or printed with brackets by Python, Julia or MATLAB."""

import re
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...game.strategic import TableGame
from ..cells import is_name
from ..printed import value_at
from ..source import Recognised
from .matrices import game_of_arrays
from .two_matrices import is_second_then_first

PRINTED_MATRIX = re.compile(r"\[\s*[\[(]|\[[^][\n;]*+;")
ONE_MATRIX = (
    "there is one matrix, and the second player's is missing. Give two matrices, with a blank line between them or in"
    " two files; in a zero-sum game the second is the first with the other sign. Or write both payoffs in each cell,"
    " like (3, -1). A game on a graph needs both -a and -d"
)
_BEFORE = re.compile(r"(?:^|[\n=:,{])[ \t(]*(?:(?:\w+\.)*(?:array|matrix|Game)\([ \t]*)*\Z")
_AFTER = re.compile(r"(?:,\s*dtype=[\w.]+)?[ \t)}]*(?:[,;\n#]|\Z)")


def recognise_arrays(arrays: dict[str, NDArray[Any]], what: str) -> Recognised[TableGame]:
    if len(arrays) != 1:
        why = f"one for each player: {', '.join(list(arrays)[:5])}"
        return Recognised(f"{what}s", why, partial(game_of_arrays, list(arrays.values())))
    (array,) = arrays.values()
    if array.ndim == 2:
        raise InputError(ONE_MATRIX)
    axes = [axis for axis in (0, -1) if array.ndim > 2 and array.shape[axis] == array.ndim - 1]
    if len(axes) != 1:
        raise InputError(
            f"the shape {array.shape} does not show whether the players are on the first axis or the last;"
            " give one array for each player, as in numpy.savez(file, a, b)"
        )
    return _along(array, axes[0], what)


def _along(array: NDArray[Any], axis: int, what: str) -> Recognised[TableGame]:
    why = f"the players are on its {'last' if axis else 'first'} axis"
    return Recognised(what, why, partial(game_of_arrays, list(np.moveaxis(array, axis, 0))))


def recognise_printed_arrays(text: str) -> Recognised[TableGame]:
    """The text between the arrays is their titles."""
    arrays: list[NDArray[Any]] = []
    titles, notes, place = [], [], 0
    while (start := text.find("[", place)) >= 0:
        line = text.count("\n", 0, start) + 1
        try:
            value, end = value_at(text, start)
        except InputError as error:
            raise InputError(f"the array on line {line} cannot be read: {error}") from None
        if not _BEFORE.search(text[place:start][-200:]) or not _AFTER.match(text, end):
            raise InputError(f"line {line} computes with an array; print the result, and give that")
        if (
            isinstance(value, list)
            and value
            and all(isinstance(item, str) and is_name(item) for item in value)
        ):
            notes.append(f"the names in line {line} were passed over")
            place = end
            continue
        if len(arrays) == 32 or (array := _rectangular(value)) is None:
            raise InputError(f"line {line} should hold the payoffs of one player, in rows of one length")
        titles.append(
            re.sub(r"(\w+\.)*(array|matrix|Game)\(|dtype=[\w.]+", "", text[place:start]).split("\n")
        )
        arrays.append(array)
        place = end
    # QuantEcon prints its game so, and people write the payoffs of a cell in round brackets.
    if len(arrays) == 1 and arrays[0].ndim > 2 and re.search(r"payoff profile array|\[\s*\(\s*[-\d]", text):
        return _along(arrays[0], -1, "a printed array").with_notes(notes)
    if len(arrays) == 1:
        return recognise_arrays({"": arrays[0]}, "a printed array").with_notes(notes)
    why = "one for each player"
    if len(arrays) == 2 and is_second_then_first(titles):
        arrays.reverse()
        why += ", the second player's first, as their titles say"
    return Recognised("printed arrays", why, partial(game_of_arrays, arrays), tuple(dict.fromkeys(notes)))


def _rectangular(value: Any) -> NDArray[Any] | None:
    try:
        array = np.array(value, dtype=object)
    except (ValueError, RuntimeError):
        return None
    is_usable = 2 <= array.ndim <= 32 and all(isinstance(cell, str) for cell in array.flat)
    return array if is_usable else None
