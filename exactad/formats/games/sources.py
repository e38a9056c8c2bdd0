"""Whatever a user gives as a table of payoffs: files, or the game of another library."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError
from ...game.strategic import TableGame
from ..files import Location
from ..source import Read, Source, open_source, read_with
from .matrices import game_of_arrays
from .nfg import read_nfg
from .recognition import recognise_game, recognise_pair

_MOST_SHOWN = 3


def read_game(path: Location, second: Location | None, encoding: str | None) -> Read[TableGame]:
    source = open_source(path, encoding)
    if second is None:
        read = read_with(recognise_game, source)
    else:
        other = open_source(second, encoding)
        both = Source(f"{source.name} and {other.name}", "", (), source.notes + other.notes)
        read = read_with(lambda _: recognise_pair([source, other]), both)
    return replace(read, how=f"{read.how}: {_outline(read.content)}")


def _outline(game: TableGame) -> str:
    """Its size and its first strategies, by which a reader sees that a margin was taken for payoffs."""
    shown = []
    for player in range(min(game.players, _MOST_SHOWN)):
        names = game.strategies(player)
        shown.append(
            ", ".join(name[:20] for name in names[:_MOST_SHOWN]) + (", …" if names[_MOST_SHOWN:] else "")
        )
    if game.players > _MOST_SHOWN:
        shown.append("…")
    size = "×".join(str(len(labels)) for labels in game.labels)
    return f"a {size} game, with the strategies {' against '.join(shown)}"


def game_of_library(game: Any) -> TableGame | None:
    """None unless it is a game of Nashpy, QuantEcon or pygambit."""
    if hasattr(game, "payoff_matrices"):
        return game_of_arrays(game.payoff_matrices)
    if hasattr(game, "players") and hasattr(game, "nums_actions"):
        # In QuantEcon each player's array starts with her own axis, and goes round from there.
        axes = np.arange(len(game.players))
        arrays = [np.asarray(player.payoff_array) for player in game.players]
        return game_of_arrays([array.transpose(np.roll(axes, number)) for number, array in enumerate(arrays)])
    if not hasattr(game, "to_nfg"):
        return None
    try:
        return read_nfg(game.to_nfg())
    except (ValueError, RuntimeError) as error:
        raise InputError(f"the pygambit game: {error}") from None
