"""The profiles that a solver gives: in files, in lists and arrays, or as pygambit's objects."""

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ...errors import InputError
from ..table import is_number, split_line

_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity)|#?n/?a|none|null|#[a-z/0]+[!?]", re.IGNORECASE)
# A spreadsheet's error, such as #DIV/0!, is a faulty number and not a comment.
_COMMENT = re.compile(r"^[ \t]*(#(?!DIV/|N/A|NUM!|VALUE!|REF!|NAME\?)|//|```).*", re.MULTILINE)
_KEYS = ("profile", "profiles", "equilibria")


@dataclass(frozen=True)
class Unreadable:
    """Stands for a profile whose line could not be read, so that the other lines are still graded."""

    cause: str


def is_list(value: object) -> bool:
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes | Mapping)
        and getattr(value, "ndim", 1) > 0
    )


def as_lists(value: Any, depth: int = 4) -> Any:
    """Nested lists in place of arrays, generators and pygambit's results."""
    if hasattr(value, "equilibria"):
        value = value.equilibria
    elif hasattr(value, "mixed_strategies"):
        value = [[value[strategy] for strategy in player.strategies] for player in value.game.players]
    elif isinstance(value, Mapping):
        key = next((key for key in _KEYS if key in value), None)
        return (
            as_lists(value[key], depth - 1)
            if key and depth
            else Unreadable('an object needs the key "profile"')
        )
    return [as_lists(item, depth - 1) for item in value] if depth and is_list(value) else value


def split_profiles(value: Any, players: int, probabilities: int) -> list[Any]:
    """A list of profiles, from one profile or many. A profile is a list of strategies, or one flat list."""
    value = as_lists(value)
    if value is None or value == []:
        return []
    if not isinstance(value, list):
        return [value]
    nested = any(
        isinstance(item, Unreadable) or (is_list(item) and any(map(is_list, item))) for item in value
    )
    flat_profiles = players > 1 and all(is_list(item) and len(item) == probabilities for item in value)
    return value if nested or flat_profiles else [value]


def read_profiles(text: str, players: int, probabilities: int) -> tuple[list[Any], list[str]]:
    """The profiles of a file, and notes on what was passed over."""
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    if tagged := [line for _, line in lines if re.match(r'(?i)"?NE"?\s*[,;\t]', line)]:
        return [_cells(line)[1:] for line in tagged], []
    lines = [(number, line) for number, line in lines if not _COMMENT.match(line)]
    if lines and lines[0][1].startswith(("[", "{", "null")):
        return _from_json(_COMMENT.sub("", text), lines, players, probabilities), []
    profiles, notes = _from_table(lines, players, probabilities)
    if (
        not profiles
        and "Gambit" not in text
        and any(re.search(r"^(?!candidate).*\d[.%]", line) for _, line in lines)
    ):
        return [
            Unreadable("its numbers are in no form that is read; give NE lines, JSON, JSON Lines or CSV")
        ], []
    if empty := re.findall(r"(?m)^[,;]+$", text):
        notes.append(
            f"{len(empty)} rows of empty cells were passed over; write nan for a profile that failed"
        )
    return profiles, notes


def _json(text: str) -> Any:
    try:
        # Numbers stay text, to be read exactly.
        return json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        return Unreadable(f"not JSON at line {error.lineno}, column {error.colno}: {error.msg}")
    except RecursionError:
        return Unreadable("the brackets nest too deep for a profile")


def _from_json(text: str, lines: list[tuple[int, str]], players: int, probabilities: int) -> list[Any]:
    whole = _json(text)
    if not isinstance(whole, Unreadable) or isinstance(_json(lines[0][1]), Unreadable):
        return split_profiles(whole, players, probabilities)
    profiles = []
    for number, line in lines:
        value = _json(line)
        if isinstance(value, Unreadable):
            value = Unreadable(value.cause.replace("line 1,", f"line {number},"))
        profiles += split_profiles(value, players, probabilities) or [
            Unreadable(f"line {number} holds no profile")
        ]
    return profiles


def _cells(line: str) -> list[str]:
    delimiter = next((mark for mark in ";\t," if mark in line), " ")
    # No probability is above 1, so a comma inside one is a decimal comma.
    return [cell.replace(",", ".") for cell in split_line(line, delimiter)]


def _from_table(
    lines: list[tuple[int, str]], players: int, probabilities: int
) -> tuple[list[Any], list[str]]:
    rows, notes = [_cells(line) for _, line in lines], list[str]()
    counting = [str(column) for column in range(probabilities)]
    indexed = False
    while rows and (
        not _has_numbers(rows[0]) or (probabilities > 2 and rows[0][-probabilities:] == counting)
    ):
        indexed = len(rows[0]) == probabilities + 1 and rows[0][0].lower() in ("", "index", "id", "profile")
        notes.append(
            f"line {lines[len(notes)][0]} is no profile and was passed over; columns are read in the game's order"
        )
        del rows[0]
    if indexed:  # a first column of row names, as pandas writes
        rows = [row[1:] for row in rows]
    if players > 1 and rows and len(rows) % players == 0 and all(len(row) < probabilities for row in rows):
        return [rows[start : start + players] for start in range(0, len(rows), players)], notes
    return list(rows), notes


def _has_numbers(row: list[str]) -> bool:
    """Whether it is meant as probabilities. Gambit's other tagged lines, such as candidates, are not."""
    numeric = [is_number(cell) or bool(_NOT_FINITE.fullmatch(cell)) for cell in row]
    return 2 * sum(numeric) >= len(row) > 0 and not row[0].lower().startswith("candidate")


def require_rows(profile: Any, sizes: Iterable[int], players: int, probabilities: int) -> list[Any]:
    """One list for each player. `sizes` is only used once the totals fit."""
    if isinstance(profile, Unreadable):
        raise InputError(profile.cause)
    if not isinstance(profile, list):
        raise InputError(f"a profile is a list of strategies, not {str(profile)[:40]!r}")
    if any(map(is_list, profile)):
        if len(profile) != players:
            raise InputError(f"there are strategies for {len(profile)} players, and the game has {players}")
        return profile
    if len(profile) != probabilities:
        raise InputError(
            f"there are {len(profile)} probabilities, and the game's {players} players have {probabilities}"
        )
    flat = iter(profile)
    return [[next(flat) for _ in range(size)] for size in sizes]
