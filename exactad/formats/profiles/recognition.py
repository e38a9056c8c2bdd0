"""The first step of reading a solver's output: which form it has, and which of its lines are no profiles.

A line is passed over only for what it is known to be. One that merely fails to parse is a malformed profile.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...errors import InputError
from ...game.tree_game import TreeGame
from ..arrays import arrays_in
from ..cells import is_number
from ..files import Location
from ..printed import STARTS_A_VALUE, Unreadable, read_printed
from ..source import Read, Recognised, Source, open_source, read_with
from ..table import Row, table_in
from .behaviour import split_behaviours
from .lines import COMMENT_MARK, as_if_not_by_r, cells_of, delimiter_of, is_title, probabilities_in
from .names import Names, Shape
from .objects import behaviour_as_lists
from .solvers import Profiles, recognise_lrsnash, recognise_tagged_lines, without_gambits_remarks
from .tables import by_players, has_a_row_for_each_player, recognise_table
from .values import split_profiles

Lines = list[tuple[int, str]]
_BRACKETS = "brackets, as in JSON, Python or Julia"
_COMMENT = re.compile(rf"(?m)^[ \t]*+({COMMENT_MARK}|```|sep=.$|[|+:]*[-=]{{3}}[-=|+: ]*+$).*")
_BY_KNITR = re.compile(r"(?m)^(##|#>) (?= *\[[\[,\d]|\$)")  # It marks what R printed.
_HEADING = re.compile(r"(?i)\W*(nash )?(equilibrium|eq|ne|profile|solution|result|run) ?#?\d+\W*")
_LABEL = re.compile(r"(?<![\w.])([^\W\d][\w '’*]{0,40}?)(?:\s*[:=]| plays(?= [\d\[(]))")
_NO_STRATEGY = re.compile(r"(?i).*\b(payoffs?|utilit(y|ies)|values?|ep|time|seconds|elapsed|iterations)\b.*")
_OLD_GAMBIT = re.compile(r"<\w+Profile for '[^'\n]*+': ([^<>\n]*+)>")


def read_profiles(path: Location, encoding: str | None, shape: Shape) -> Read[list[Any]]:
    source = open_source(path, encoding)
    if not isinstance(shape, TreeGame):
        return read_with(partial(_recognise, shape=shape), source)
    read = read_with(recognise_behaviours, source)
    profiles: list[Any] = []
    for value in read.content:
        empty = [Unreadable("one of the values holds no profile")] if len(read.content) > 1 else []
        profiles += split_behaviours(behaviour_as_lists(value, shape.tree), shape) or empty
    return replace(read, content=profiles)


def recognise_behaviours(source: Source) -> Profiles:
    """Values that each hold one behaviour profile or several.

    Few forms are read. A table with a header, or with a row for each set, has the sets in an order of its own.
    """
    if source.binary in ("npy", "npz"):
        arrays = list(arrays_in(source).values())
        return Recognised("numpy's arrays", "each holds one profile or several", lambda: arrays)
    if found := recognise_tagged_lines(source.require_text()):
        return found
    lines = _lines_of(without_gambits_remarks(_COMMENT.sub("", source.text)))
    lines = [(number, line) for number, line in lines if not _HEADING.fullmatch(line)] or lines
    if any(STARTS_A_VALUE.match(line) for _, line in lines):
        text, notes = _below_the_titles(lines)
        return Recognised(
            "printed values", _BRACKETS, lambda: [value for _, value in read_printed(text)], notes
        )
    rows = [probabilities_in(cells_of(line)) for _, line in lines]
    if rows and is_title(rows[0], by_spaces=False) and len(rows) > 1:
        raise InputError(
            f"line {lines[0][0]} is a title or a header, and those are not read for a tree; give only one profile a"
            " line, in the order of Gambit's NE lines, or JSON that names the sets"
        )
    return Recognised("text", "one profile a line", lambda: rows)


def _lines_of(text: str) -> Lines:
    return [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]


def _recognise(source: Source, shape: Shape) -> Profiles:
    if source.binary == "xlsx":
        sheet = table_in(source)
        empty = sheet.lines[-1] - sheet.lines[0] + 1 - len(sheet.lines)
        return _noting_empty_rows(recognise_table(sheet.numbered_rows(), [], shape, by_spaces=False), empty)
    if source.binary:
        return _arrays(source, shape)
    if found := recognise_tagged_lines(source.text):
        return found
    text = without_gambits_remarks(_COMMENT.sub("", _BY_KNITR.sub("", source.text)))
    text = as_if_not_by_r(_OLD_GAMBIT.sub(r"\1", text))
    lines = _lines_of(text)
    if not lines and re.search(r"(?m)^\s*#.*\d\s*[,;\t]\s*\d.*[,;\t]", source.text):
        return Recognised(
            "text", "only comments", lambda: [Unreadable("every line of numbers starts with #")]
        )
    if found := recognise_lrsnash(lines, shape):
        return found
    lines = [(number, line) for number, line in lines if not _HEADING.fullmatch(line)] or lines
    if found := _labelled_by_player(lines, Names(shape)) or _printed(lines, shape):
        return found
    rows = [Row(number, cells_of(line)) for number, line in lines]
    by_spaces = bool(lines) and delimiter_of(lines[0][1].strip()) == " "
    found = recognise_table(rows, _comments(source.text, lines), shape, by_spaces)
    return _noting_empty_rows(found, len(re.findall(r"(?m)^[,;]+$", text)))


def _noting_empty_rows(found: Profiles, empty: int) -> Profiles:
    if not empty:
        return found
    rows = "1 row of empty cells was" if empty == 1 else f"{empty} rows of empty cells were"
    return found.with_notes([f"{rows} passed over; write nan for a profile that failed"])


def _comments(text: str, lines: Lines) -> list[Row]:
    """Those above the first line. numpy.savetxt writes its header as one."""
    above = text.split("\n", lines[0][0])[: lines[0][0] - 1] if lines else []
    return [Row(number, cells_of(line.lstrip("# \t"))) for number, line in enumerate(above, 1) if "#" in line]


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


def _without_titles(lines: Lines) -> tuple[Lines, list[str]]:
    """Without the words above the first numbers, and a note on each line of them."""
    count = 0
    for _, line in lines[:-1]:
        if STARTS_A_VALUE.match(line) or not is_title(line.split(), by_spaces=True):
            break
        count += 1
    return lines[count:], [f"line {number} was read as a title" for number, _ in lines[:count]]


def _labelled_by_player(lines: Lines, names: Names) -> Profiles | None:
    """Such as "Player 1: 5/7 2/7" or "x = [1, 0], y = [0, 1]"."""
    labelled = {number: found for number, line in lines if (found := _labelled_parts(number, line))}
    strategies = [
        row
        for rows in labelled.values()
        for row in rows
        if names.player(row.label) is not None and not _NO_STRATEGY.fullmatch(row.label)
    ]
    if names.game.players < 2 or not any(all(map(is_number, row.cells[:1])) for row in strategies):
        return None
    titles = _without_titles([line for line in lines if line[0] <= strategies[0].line])[1]
    rows: list[Row] = []
    notes = list(titles)
    is_in_a_column = False  # MATLAB prints a strategy with one number a line, below its label.
    for number, line in lines[len(titles) :]:
        if is_in_a_column and is_number(line.strip()):
            rows[-1] = replace(rows[-1], cells=[*rows[-1].cells, *probabilities_in([line.strip()])])
            continue
        is_in_a_column = False
        for row in labelled.get(number) or [Row(number, probabilities_in(cells_of(line)))]:
            if _NO_STRATEGY.fullmatch(row.label):
                notes.append(f"line {number}: {row.label!r} is no strategy, and was passed over")
            elif not row.label and rows and rows[-1].label and not rows[-1].cells:
                rows[-1] = replace(rows[-1], cells=_strategy_in(line))  # It stands below its label.
                is_in_a_column = is_number(line.strip())
            elif not _HEADING.fullmatch(row.label):
                rows.append(row)
    why = "each strategy follows the name of its player"
    return Recognised("text", why, partial(by_players, rows, names), tuple(notes))


def _labelled_parts(number: int, line: str) -> list[Row]:
    """Each label of a line, with the numbers that follow it. None unless the line starts with one."""
    before, *parts = _LABEL.split(re.sub(r",\s*dtype=[\w.]+|\((expected )?payoff:? [-\d./]+\)", "", line))
    if before.strip(" \t-*•"):
        return []
    return [
        Row(number, _strategy_in(rest), label) for label, rest in zip(parts[::2], parts[1::2], strict=True)
    ]


def _strategy_in(text: str) -> list[str]:
    text = text.strip(" \t,;")
    if STARTS_A_VALUE.match(text):
        (_, value), *_ = read_printed(text)
        if isinstance(value, list) and all(isinstance(item, str) for item in value):
            return value
    return probabilities_in(cells_of(text))


def _printed(lines: Lines, shape: Shape) -> Profiles | None:
    if not any(STARTS_A_VALUE.match(line) for _, line in lines):
        return None
    text, notes = _below_the_titles(lines)
    return Recognised("printed values", _BRACKETS, partial(_profiles_among, text, shape), notes)


def _below_the_titles(lines: Lines) -> tuple[str, tuple[str, ...]]:
    """The text, in which each line keeps its number, and the notes."""
    lines, notes = _without_titles(lines)
    kept = dict(lines)
    return "\n".join(kept.get(number, "") for number in range(1, lines[-1][0] + 1)), tuple(notes)


def _profiles_among(text: str, shape: Shape) -> list[Any]:
    values: Sequence[tuple[int, Any]] = list(read_printed(text))
    strategies = [v for _, v in values if isinstance(v, list) and v and all(isinstance(p, str) for p in v)]
    if len(strategies) == len(values) and has_a_row_for_each_player(strategies, shape):
        return [strategies[start : start + shape.players] for start in range(0, len(values), shape.players)]
    if len(values) == 1:
        return split_profiles(values[0][1], shape)
    return [
        profile
        for line, value in values
        for profile in split_profiles(value, shape) or [Unreadable(f"line {line} holds no profile")]
    ]
