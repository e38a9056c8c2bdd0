"""Profiles in the rows of a table: one profile a row, one player a row, or one number a row."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile
from operator import not_
from typing import Any

from ...errors import InputError
from ..cells import is_number
from ..margins import Frame, counts, frame, is_text, with_words_first, without_totals
from ..player_names import PLAYER
from ..printed import Unreadable
from ..source import Recognised
from ..table import Row
from .lines import is_title, probabilities_in
from .names import Names, Shape

_MOST_ROWS_ABOVE = 10
_NO_PROFILE = re.compile(
    r"(?i).*\b(payoffs?|utilit(y|ies)|values?|ep|mean|average|avg|std|min|max|total|sum)\b.*"
)
_UNREAD = (
    "this form of output is not read; give NE lines, JSON, CSV, .npy, or what Python, Julia or lrsnash print"
)


def recognise_table(
    rows: list[Row], comments: list[Row], game: Shape, by_spaces: bool
) -> Recognised[list[Any]]:
    # These count the empty cells at the end of a row too.
    widths = {row.line: len(list(dropwhile(not_, row.cells))) for row in rows}
    rows = [replace(row, cells=cells) for row in rows if (cells := probabilities_in(row.cells))]
    if rows and not any(
        len(row.cells) == game.probabilities or any(map(is_number, row.cells)) for row in rows
    ):
        return Recognised("text", "no row holds a number", lambda: [Unreadable(_UNREAD)])
    names = Names(game)
    if found := _below_the_games_names(rows, comments, names, by_spaces):
        return found
    rows, remarks = with_words_first(rows)
    above = next((place for place, row in enumerate(rows) if not is_text(row.cells)), len(rows))
    failed = [row for row in rows[:above] if above == len(rows) or not is_title(row.cells, by_spaces)]
    framed = _without_index(frame([row for row in rows if row not in failed], holds_probabilities=True), game)
    if cell := names.contradiction(framed.names):
        raise InputError(
            f"{framed.header} has {cell[:40]!r} where the game's order has another strategy; name every column as the"
            " game does, or put them in its order"
        )
    passed = sorted([*framed.titles, *filter(None, [framed.header])], key=lambda row: row.line)
    notes = [
        f"line {row.line} is a title or header, and was passed over; columns are read in the game's order"
        for row in passed
    ]
    repeated = [row.cells for row in rows if framed.header and row.line == framed.header.line]
    framed = replace(framed, rows=[row for row in framed.rows if row.cells not in repeated])
    beside_the_label = (widths[row.line] - 1 if row.label else widths[row.line] for row in framed.rows)
    has_gaps = any(width - len(remarks) >= game.probabilities for width in beside_the_label)
    why, profiles = _grouped(framed, names, has_gaps)
    return Recognised(
        "a table", why, lambda: [*map(_numbers, failed), *profiles], (*notes, *framed.totals, *remarks)
    )


def _below_the_games_names(
    rows: list[Row], comments: list[Row], names: Names, by_spaces: bool
) -> Recognised[list[Any]] | None:
    """If a header names every strategy, the columns go by it, and any others are passed over."""
    # A header may have numbers in it, as the vertices of a graph do. So a row of profiles is told by the names.
    first_of_numbers = next(
        (row.line for row in rows if not is_text(row.cells) and not names.columns(row.cells)), 0
    )
    candidates = [row for row in (*comments, *rows[:_MOST_ROWS_ABOVE]) if row.line < first_of_numbers]
    for header in sorted(candidates, key=lambda row: -row.line)[:_MOST_ROWS_ABOVE]:
        if (columns := names.columns(header.cells)) is not None:
            break
    else:
        return None
    above = [row for row in rows if row.line < header.line]
    below = [row for row in rows if row.line > header.line and row.cells != header.cells]
    (kept, *below), totals = without_totals([header, *below], has_header=True)
    width = len(kept.cells)
    # R writes no name above the rows' own.
    shift = int(all(len(row.cells) == width + 1 for row in below) and counts([row.cells[0] for row in below]))
    profiles = [_numbers(row) for row in above if not is_title(row.cells, by_spaces)]
    for row in below:
        if max(columns) < len(row.cells) - shift <= width and not _NO_PROFILE.fullmatch(row.cells[0]):
            profiles.append(_numbers(Row(row.line, [row.cells[column + shift] for column in columns])))
        else:
            profiles.append(
                Unreadable(f"{row} is no profile with a number below each name of line {header.line}")
            )
    notes = [f"{row} was read as a title" for row in above if is_title(row.cells, by_spaces)]
    if others := [
        repr(cell[:20]) for c, cell in enumerate(header.cells[:width]) if cell and c not in set(columns)
    ]:
        notes.append(f"the columns {', '.join(others[:5])} name no strategy, and were passed over")
    why = f"one profile a row, going by the names in line {header.line}"
    return Recognised("a table", why, lambda: profiles, (*notes, *totals))


def _without_index(framed: Frame, game: Shape) -> Frame:
    """A first column that counts the rows is an index only if they are one too long with it."""
    rows = framed.rows
    if framed.is_labelled or not rows or not (framed.header_is_short or len(rows) > 1):
        return framed
    indexed = framed.with_first_column_as_labels()
    if counts(framed.first_column) and _fits(indexed.rows, game) and not _fits(rows, game):
        return indexed
    return framed.with_header_as_title() if framed.header_is_short else framed


def _fits(rows: Sequence[Row], game: Shape) -> bool:
    lengths = [len(row.cells) for row in rows]
    return set(lengths) == {game.probabilities} or (
        len(rows) % game.players == 0
        and all(length == len(game.strategies(place % game.players)) for place, length in enumerate(lengths))
    )


def _grouped(framed: Frame, names: Names, has_gaps: bool) -> tuple[str, list[Any]]:
    """How the rows make profiles, and the profiles. With `has_gaps`, empty cells fill a row up to a whole profile."""
    rows, game, numbers = framed.rows, names.game, list(map(_numbers, framed.rows))
    if all(len(row.cells) >= game.probabilities for row in rows):
        return "one profile a row", numbers
    is_by_player = framed.header is not None and framed.header.label.lower() == "player"
    if is_by_player or any(names.player(row.label) is not None for row in rows):
        return "one player a row, going by their names", by_players(rows, names, framed.names)
    if columns := _columns_of_players(framed, names):
        by_column = [[row.cells[c] for row in rows if c < len(row.cells)] for c in columns]
        return "one player a column, going by their names", [by_column]
    is_a_column = {len(row.cells) for row in rows} == {1}
    if (
        is_a_column
        and len(rows) == game.probabilities
        and (places := names.columns([row.label for row in rows]))
    ):
        return "one probability a row, going by their names", [[rows[place].cells[0] for place in places]]
    if has_gaps or any(isinstance(row, Unreadable) for row in numbers):
        return "one profile a row", numbers
    if is_a_column and not framed.is_labelled and len(rows) % game.probabilities == 0:
        return "one probability a row", _in_groups(framed.first_column, game.probabilities)
    if has_a_row_for_each_player(numbers, game):
        groups = _in_groups(numbers, game.players)
        return "one player a row, in the game's order", [
            _by_header(group, names, framed.names) for group in groups
        ]
    return "one profile a row", numbers


def _columns_of_players(framed: Frame, names: Names) -> list[int] | None:
    """Only for names such as "Player 1". Above two columns, A and B or x1 and x2 may as well name strategies."""
    above = framed.names or (framed.titles[-1].cells if framed.titles else [])
    are_players = all(re.search(PLAYER, name.lower()) for name in above)
    return names.in_order_of_players(above) if are_players and not framed.is_labelled else None


def has_a_row_for_each_player(rows: Sequence[Sequence[str]], game: Shape) -> bool:
    return (
        game.players > 1 and len(rows) % game.players == 0 and all(len(r) < game.probabilities for r in rows)
    )


def _in_groups(items: list[Any], size: int) -> list[Any]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def by_players(rows: Sequence[Row], names: Names, header: Sequence[str] = ()) -> list[Any]:
    """Each row is labelled with its player. A profile ends when it has them all, or when one comes again."""
    groups: list[list[Row]] = []
    for row in rows:
        last = groups[-1] if groups else []
        is_open = last and last[0].label and len(last) < names.game.players
        if row.label and is_open and all(other.label != row.label for other in last):
            last.append(row)
        else:
            groups.append([row])
    profiles = []
    for group in groups:
        if not group[0].label:
            profiles.append(_numbers(group[0]))
        elif (order := names.in_order_of_players([row.label for row in group])) is None:
            labels = ", ".join(repr(row.label[:20]) for row in group[:5])
            profiles.append(
                Unreadable(f"from line {group[0].line} on, {labels} should name each player once")
            )
        else:
            profiles.append(_by_header([group[place].cells for place in order], names, header))
    return profiles


def _by_header(strategies: list[list[str]], names: Names, header: Sequence[str]) -> list[Any]:
    """Above one player a row, a header may name the strategies of some of them."""
    profile: list[Any] = []
    for player, row in enumerate(strategies):
        named = dict(zip(header, row, strict=False))
        is_hers = len(named) == len(row) and not all(map(is_number, named))
        is_hers = is_hers and set(map(str.casefold, named)) == set(
            map(str.casefold, names.game.strategies(player))
        )
        profile.append(named if is_hers else row)
    return profile


def _numbers(row: Row) -> Any:
    if any(map(is_number, row.cells)) and not _NO_PROFILE.fullmatch(row.label):
        return row.cells
    return Unreadable(f"{row} is no row of probabilities; start the line with # if it is a title")
