"""The first step of reading a solver's output: which form it has, and which of its lines are no profiles.

A line is passed over only for what it is known to be. One that merely fails to parse is a malformed profile.
"""

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..arrays import arrays_in
from ..files import Location
from ..source import Read, Recognised, Source, open_source, read_with
from ..table import is_name, is_number, table_in
from .printed import STARTS_A_VALUE, read_printed
from .rows import COMMENT_MARK, Row, cells_of, delimiter_of, probabilities_in, read_lrsnash, read_rows
from .values import Shape, Unreadable, split_profiles

Profiles = Recognised[list[Any]]
_COMMENT = re.compile(rf"(?m)^[ \t]*({COMMENT_MARK}|```|sep=.$).*")
_GAMBIT_BANNER = re.compile(
    r"(?m)(^[A-Z].*\n+){0,2}^Gambit version .*(\n+[A-Z].*(Copyright|free software).*)*"
)
_GAMBIT_STEP = re.compile(r"(?im)^(candidate[\w-]*|start|pert|gnm)\s*,.*")
_UNREAD = (
    "this form of output is not read; give NE lines, JSON, CSV, .npy, or what Python, Julia or lrsnash print"
)


def read_profiles(path: Location, encoding: str | None, shape: Shape) -> Read[list[Any]]:
    return read_with(partial(_recognise, shape=shape), open_source(path, encoding))


def _recognise(source: Source, shape: Shape) -> Profiles:
    if source.binary == "xlsx":
        sheet = table_in(source)
        empty = sheet.lines[-1] - sheet.lines[0] + 1 - len(sheet.lines)
        return _table(list(zip(sheet.lines, sheet.rows, strict=True)), shape, empty, by_spaces=False)
    if source.binary:
        return _arrays(source, shape)
    if tagged := re.findall(r'(?im)^[ \t]*"?NE"?[ \t]*[,;\t].*', source.text):
        profiles = [probabilities_in(cells_of(line)[1:]) for line in tagged]
        return Recognised("Gambit's output", "its NE lines", lambda: profiles)
    text = _GAMBIT_STEP.sub("", _COMMENT.sub("", source.text))
    if "Gambit version" in text:
        text = _GAMBIT_BANNER.sub(lambda banner: "\n" * banner[0].count("\n"), text)
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    if not lines and re.search(r"(?m)^\s*#.*\d\s*[,;\t]\s*\d.*[,;\t]", source.text):
        return Recognised(
            "text", "only comments", lambda: [Unreadable("every line of numbers starts with #")]
        )
    if found := _lrsnash(lines, shape):
        return found
    if any(STARTS_A_VALUE.match(line) for _, line in lines):
        return Recognised(
            "printed values", "brackets, as in JSON, Python or Julia", partial(_printed, text, shape)
        )
    empty = len(re.findall(r"(?m)^[,;]+$", text))
    by_spaces = all(delimiter_of(line.strip()) == " " for _, line in lines[:1])
    return _table([(number, cells_of(line)) for number, line in lines], shape, empty, by_spaces)


def _arrays(source: Source, shape: Shape) -> Profiles:
    named = arrays_in(source)
    arrays: list[Any] = [array if array.size else [] for array in named.values()]
    shapes = {array.shape[:-1] for array in named.values()}
    lengths = [array.shape[-1] for array in named.values() if array.ndim in (1, 2) and array.size]
    if (
        len(lengths) == len(arrays) == shape.players > 1
        and len(shapes) == 1
        and sum(lengths) == shape.probabilities
    ):
        profiles = [arrays] if shapes == {()} else list(zip(*arrays, strict=True))
        return Recognised(
            "numpy's arrays", f"one for each player: {', '.join(named)}", lambda: list(profiles)
        )
    return Recognised(
        "numpy's arrays",
        "each holds one profile or several",
        lambda: [profile for array in arrays for profile in split_profiles(array, shape)],
    )


def _lrsnash(lines: Sequence[tuple[int, str]], shape: Shape) -> Profiles | None:
    remarks = "\n".join(line for _, line in lines if line.startswith("*"))
    count = re.search(r"Number of equilibria found: ([0-9]{1,18})", remarks)
    rows = [(number, line.split()) for number, line in lines if not line.startswith("*") and line.split()]
    widths = {(cells[0], len(cells) - 2) for _, cells in rows}
    fits = (
        sorted(player for player, _ in widths) == ["1", "2"]
        and sum(w for _, w in widths) == shape.probabilities
    )
    if not (count or "*lrsnash" in remarks or (shape.players == 2 and fits and rows[0][1][0] == "2")):
        return None
    why = "each row is a player, a strategy and a payoff"
    return Recognised("lrsnash's output", why, partial(read_lrsnash, rows, int(count[1]) if count else None))


def _printed(text: str, shape: Shape) -> list[Any]:
    """The profiles among the printed values."""
    values = list(read_printed(text))
    strategies = [v for _, v in values if isinstance(v, list) and v and all(isinstance(p, str) for p in v)]
    if len(strategies) == len(values) and _has_a_row_for_each_player(strategies, shape):
        return [strategies[start : start + shape.players] for start in range(0, len(values), shape.players)]
    if len(values) == 1:
        return split_profiles(values[0][1], shape)
    return [
        profile
        for line, value in values
        for profile in split_profiles(value, shape) or [Unreadable(f"line {line} holds no profile")]
    ]


def _has_a_row_for_each_player(rows: Sequence[Sequence[str]], shape: Shape) -> bool:
    return (
        shape.players > 1
        and len(rows) % shape.players == 0
        and all(len(r) < shape.probabilities for r in rows)
    )


def _table(rows: list[Row], shape: Shape, empty: int, by_spaces: bool) -> Profiles:
    margin = min((next((c for c, cell in enumerate(cells) if cell), 0) for _, cells in rows), default=0)
    rows = [(line, cells[margin:]) for line, cells in rows]
    numeric = [any(map(is_number, probabilities_in(cells))) for _, cells in rows]
    if rows and not any(numeric) and not any(len(cells) == shape.probabilities for _, cells in rows):
        return Recognised("text", "no row holds a number", lambda: [Unreadable(_UNREAD)])
    start, indexed = _header(rows, by_spaces)
    if start and all(cells[0] == str(k) for k, (_, cells) in enumerate(rows[start:], 1)):  # R's row names
        indexed |= all(len(cells) == len(rows[start - 1][1]) + 1 for _, cells in rows[start:])
    notes = [f"{empty} rows of empty cells were passed over; write nan for a profile that failed"] * bool(
        empty
    )
    notes += [
        f"line {line} is a title or header, and was passed over; columns are read in the game's order"
        for line, _ in rows[:start]
    ]
    body = rows[start:]
    by_player = all(numeric[start:]) and _has_a_row_for_each_player(
        [cells[indexed:] for _, cells in body], shape
    )
    why = f"one {'player' if by_player and body else 'profile'} a row"
    read = partial(read_rows, body, int(indexed), shape.players if by_player else 1)
    return Recognised("a table", why, read, tuple(notes))


def _header(rows: Sequence[Row], by_spaces: bool) -> tuple[int, bool]:
    """How many rows there are down to a header, and whether it heads a column of row names."""
    for index, (_, cells) in enumerate(rows[: min(10, len(rows) - 1)]):
        cells = probabilities_in(cells)
        indexed = bool(cells) and cells[0].lower() in ("", "index", "id", "profile", "player")
        names = cells[indexed:]
        width = max(len(probabilities_in(below)) for _, below in rows[index + 1 : index + 50])
        # pandas numbers its columns.
        counts = names == list(map(str, range(len(names)))) and (indexed or len(names) > 2)
        named = len(set(names)) > 1 and all(map(is_name, names))
        if by_spaces and not index and len(set(names)) == len(names):  # The words of a message are no names.
            named &= all(len(name) < 3 or not name.isalpha() for name in names)
        if (counts or named) and len(cells) in (width, width - 1):
            return index + 1, indexed
        if not cells or not all(is_name(cell) for cell in cells[:1]) or len(cells) == width:
            break
    return 0, False
