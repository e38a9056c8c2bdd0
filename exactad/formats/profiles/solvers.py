"""The output of the solvers that have a form of their own: Gambit, lrsnash, and the bimatrix solver of Avis et al."""

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from ..printed import Unreadable
from ..source import Recognised
from ..table import Row
from .lines import cells_of, probabilities_in
from .names import Shape

Profiles = Recognised[list[Any]]
_GAMBIT_BANNER = re.compile(
    r"(?m)(^[A-Z].*\n+){0,2}^Gambit version .*(\n+[A-Z].*(Copyright|free software).*)*"
)
_GAMBIT_STEP = re.compile(r"(?im)^(candidate[\w-]*|singular|budget[\w-]*|start|pert|gnm)\s*,.*")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")  # of a terminal. It would hide one NE line among the others.
_EE_LINE = re.compile(r"(?m)^[ \t]*EE[ \t]+\d+[ \t]+P1:.*")
_EE_STRATEGY = re.compile(r"P[12]:\s*\(\s*\d+\)(.*?)EP=")
_LRSNASH_TRACE = re.compile(r"\s*(Number of pivots|p2: linearities|-{10})")


def recognise_tagged_lines(text: str) -> Profiles | None:
    """Where lines are marked as equilibria, all others are passed over."""
    text = _COLOUR.sub("", text)
    if tagged := re.findall(r'(?im)^[ \t]*"?NE"?[ \t]*[,;\t].*', text):
        profiles = [probabilities_in(cells_of(line)[1:]) for line in tagged]
        if not (
            len(profiles) == 1 and all(cell[:1].isalpha() and cell.lower() != "nan" for cell in profiles[0])
        ):
            return Recognised("Gambit's output", "its NE lines", lambda: profiles)
    # It prints each equilibrium twice, in decimals and in rationals.
    _, title, rational = text.partition("Rational Output")
    if lines := _EE_LINE.findall(rational.partition("Decimal Output")[0] if title else text):
        pairs = [[strategy.split() for strategy in _EE_STRATEGY.findall(line)] for line in lines]
        return Recognised("the bimatrix solver's output", "its EE lines", lambda: pairs)
    return None


def without_gambits_remarks(text: str) -> str:
    """Its banner, and the steps that it prints when it is verbose. Every line keeps its number."""
    text = _GAMBIT_STEP.sub("", text)
    if "Gambit version" in text:
        return _GAMBIT_BANNER.sub(lambda banner: "\n" * banner[0].count("\n"), text)
    return text


def recognise_lrsnash(lines: Sequence[tuple[int, str]], shape: Shape) -> Profiles | None:
    remarks = "\n".join(line for _, line in lines if line.startswith("*"))
    count = re.search(r"Number of equilibria found: ([0-9]{1,18})", remarks)
    rows = _rows_of_lrsnash([(number, line) for number, line in lines if not line.startswith("*")])
    widths = {(row.cells[0], len(row.cells) - 2) for row in rows}
    fits = (
        sorted(player for player, _ in widths) == ["1", "2"]
        and sum(width for _, width in widths) == shape.probabilities
    )
    if not (count or "*lrsnash" in remarks or (shape.players == 2 and fits and rows[0].cells[0] == "2")):
        return None
    why = "each row is a player, a strategy and a payoff"
    return Recognised("lrsnash's output", why, partial(_read_lrsnash, rows, int(count[1]) if count else None))


def _rows_of_lrsnash(lines: Sequence[tuple[int, str]]) -> list[Row]:
    """Without the game that -p prints, and the trace of -v."""
    rows: list[Row] = []
    is_in_the_game = False
    for number, line in lines:
        if line.rstrip().endswith("payoff matrix:"):
            is_in_the_game = True
        elif is_in_the_game:
            is_in_the_game = line.strip() != "Nash equilibria:"
        elif line.startswith("p2's obj value:") and not (rows and rows[-1].cells[0] == "2"):
            continue  # The trace also has the vertices of player 1 that no strategy of player 2 answers.
        elif not _LRSNASH_TRACE.match(line) and (
            cells := re.sub(r"^p[12]'s obj value:\s*\S+", "", line).split()
        ):
            rows.append(Row(number, cells))
    return rows


def _read_lrsnash(rows: Sequence[Row], announced: int | None) -> list[Any]:
    """A row is a player, her strategy and a payoff. Player 1's row answers each of player 2's just above it."""
    profiles: list[Any] = []
    waiting: list[list[str]] = []
    for row in rows:
        player, *numbers = row.cells
        if player == "2":
            waiting.append(numbers[:-1])
        elif player == "1" and waiting:
            profiles += [[numbers[:-1], second] for second in waiting]
            waiting = []
        else:
            profiles.append(
                Unreadable(f"line {row.line} is not a strategy of player 2, or of player 1 below one")
            )
    if waiting:
        profiles.append(Unreadable("the last strategy of player 2 has none of player 1 below it"))
    elif announced not in (None, len(profiles)):
        profiles.append(Unreadable(f"lrsnash counts {announced} equilibria, and {len(profiles)} are listed"))
    return profiles
