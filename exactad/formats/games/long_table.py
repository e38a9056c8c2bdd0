"""A game with one row for each cell: first each player's strategy, and then each player's payoff."""

import unicodedata
from collections.abc import Sequence
from functools import partial
from itertools import product
from math import prod

import numpy as np

from ...errors import InputError
from ...game.strategic import TableGame
from ..cells import is_name
from ..margins import counts, is_text, without_totals
from ..player_names import player_called, players_mentioned, words_in
from ..source import Recognised
from ..table import Row
from .matrices import game_of_arrays, payoff


def recognise_long_table(block: Sequence[Row], needs_words: bool) -> Recognised[TableGame] | None:
    """Its first columns must list each combination of strategies once. If they are words, one may be missing."""
    start = next(place for place, row in enumerate(block) if not is_text(row.cells))
    rows, notes = without_totals(list(block[max(start - 1, 0) :]), has_header=start > 0)
    header = rows.pop(0).cells if start else []
    rows = [Row(row.line, [unicodedata.normalize("NFC", cell) for cell in row.cells]) for row in rows]
    if len(widths := {len(row.cells) for row in rows}) > 1 or (width := widths.pop()) < 4:
        return None
    if width % 2 and counts([row.cells[0] for row in rows]):  # the index that pandas and R write
        rows, header = [Row(row.line, row.cells[1:]) for row in rows], header[-(width - 1) :]
    rows, header = _with_strategies_first(_unmerged(rows) if header and all(header) else rows, header)
    players, odd = divmod(len(rows[0].cells), 2)
    header = header if len(header) == 2 * players else []
    if odd or not all(
        all(row.cells[:players]) and not any(map(is_name, row.cells[players:])) for row in rows
    ):
        return None
    strategies = [list(dict.fromkeys(row.cells[player] for row in rows)) for player in range(players)]
    is_complete = len({tuple(row.cells[:players]) for row in rows}) == len(rows) == prod(map(len, strategies))
    by_words = all(is_name(name) for names in strategies for name in names)
    by_numbers = is_complete and min(map(len, strategies)) > 1 and not needs_words
    if not by_words and not by_numbers:
        return None
    if header[:1] in (["player"], ["Player"], ["matrix"]) or _are_players(strategies[0]):
        raise InputError(
            "its first column may say whose matrix a row belongs to; if so, remove that column and put a blank line"
            " between the matrices, and otherwise rename those strategies"
        )
    why = "each row is a strategy of each player, and then a payoff of each"
    return Recognised("a list of cells", why, partial(_read, rows, strategies, header), tuple(notes))


def _unmerged(rows: list[Row]) -> list[Row]:
    """pandas writes the first player's strategy once, in a cell that spans all its rows."""
    if sum(1 for row in rows if row.cells[0]) < 2:  # A textbook writes her name so, beside a matrix.
        return rows
    filled = rows[:1]
    for row in rows[1:]:
        is_spanned = not row.cells[0] and is_name(filled[-1].cells[0]) and is_name(row.cells[1])
        filled.append(Row(row.line, [filled[-1].cells[0], *row.cells[1:]]) if is_spanned else row)
    return filled


def _with_strategies_first(rows: list[Row], header: list[str]) -> tuple[list[Row], list[str]]:
    """Each player's payoff may stand next to her strategy, as in Up,3,Left,-1."""
    if not all(all(map(is_name, row.cells[::2])) and not any(map(is_name, row.cells[1::2])) for row in rows):
        return rows, header
    return [Row(row.line, row.cells[::2] + row.cells[1::2]) for row in rows], header[::2] + header[1::2]


def _are_players(names: Sequence[str]) -> bool:
    return all(len(name) > 1 for name in names) and list(map(player_called, names)) == [0, 1]


def _read(rows: Sequence[Row], strategies: list[list[str]], header: list[str]) -> TableGame:
    players = len(strategies)
    cells: dict[tuple[str, ...], Row] = {}
    for row in rows:
        if (earlier := cells.setdefault(tuple(row.cells[:players]), row)) is not row:
            raise InputError(f"{row} gives the cell of line {earlier.line} again; keep one")
    table = []
    for cell in product(*strategies):
        if cell not in cells:
            raise InputError(f"no row gives the payoffs of {', '.join(cell)[:80]}; list every cell")
        table.append([payoff(text, cells[cell].line) for text in cells[cell].cells[players:]])
    payoffs = np.array(table, dtype=object).reshape(*map(len, strategies), players)
    axes, columns = _order_of_players(header, players)
    arrays = [payoffs[..., column].transpose(axes) for column in columns]
    return game_of_arrays(arrays, [strategies[axis] for axis in axes])


def _order_of_players(header: list[str], players: int) -> tuple[list[int], list[int]]:
    """Which column of strategies and which of payoffs belongs to each player, going by the header."""
    in_order = list(range(players))
    if not header:
        return in_order, in_order
    of_strategies, of_payoffs = header[:players], header[players:]
    axes = _by_custom(of_strategies) or in_order
    # A name such as payoff_Bob may repeat that of a column of strategies, or a word that only it has.
    words = [set(words_in(name)) for name in of_strategies]
    own_words = [own - set.intersection(*words) for own in words]
    holders = [[c for c, name in enumerate(of_payoffs) if own & set(words_in(name))] for own in own_words]
    if sorted(holders) == [[column] for column in in_order]:
        return axes, [holders[axis][0] for axis in axes]
    return axes, _by_custom(of_payoffs) or axes


def _by_custom(names: list[str]) -> list[int] | None:
    """The places of the names in the order of their players, if each names another, as u2 and u1 do."""
    numbers = [[int(word) for word in words_in(name) if word.isdecimal() and len(word) < 9] for name in names]
    keys = numbers if all(numbers) else [sorted(players_mentioned(name)) for name in names]
    if all(len(key) == 1 for key in keys) and len({key[0] for key in keys}) == len(names):
        return sorted(range(len(names)), key=keys.__getitem__)
    return None
