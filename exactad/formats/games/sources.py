"""Whatever a user gives as a table of payoffs or a tree: files, or the game of another library."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import InputError
from ...game.strategic import TableGame
from ...game.tree_game import TreeGame
from ..files import Location
from ..source import Read, Recognised, Source, open_source, read_with
from .efg import read_efg
from .matrices import game_of_arrays
from .nfg import read_nfg
from .open_spiel import is_of_open_spiel, tree_of_open_spiel
from .recognition import is_efg, recognise_game, recognise_pair

_MOST_SHOWN = 3


def read_game(
    path: Location, second: Location | None, encoding: str | None
) -> Read[TableGame] | Read[TreeGame]:
    return game_in(open_source(path, encoding), second, encoding)


def game_in(
    source: Source, second: Location | None, encoding: str | None
) -> Read[TableGame] | Read[TreeGame]:
    if is_efg(source):
        if second is not None:
            raise InputError(f"{source.name} is a whole game, so it takes no second file")
        return _read_tree(source)
    if second is None:
        read = read_with(recognise_game, source)
    else:
        other = open_source(second, encoding)
        both = Source(f"{source.name} and {other.name}", "", (), source.notes + other.notes)
        read = read_with(lambda _: recognise_pair([source, other]), both)
    return replace(read, how=f"{read.how}: {outline(read.content)}")


def _read_tree(source: Source) -> Read[TreeGame]:
    found = Recognised(
        "Gambit's .efg", "by its first line or its suffix", lambda: read_efg(source.require_text())
    )
    read = read_with(lambda _: found, source)
    tree, notes = read.content
    with source.named_in_errors():
        game = TreeGame(tree)
    return Read(game, f"{read.how}: {outline(game)}", (*read.notes, *notes))


def is_a_tree_of_gambit(game: object) -> bool:
    """pygambit 17 has a class for those."""
    return hasattr(game, "to_efg") and getattr(game, "is_tree", hasattr(game, "get_histories"))


def tree_of_library(game: Any) -> tuple[TreeGame, list[str]] | None:
    """With notes. None unless it is a game of OpenSpiel, or a tree of pygambit."""
    if is_of_open_spiel(game):
        tree, notes = tree_of_open_spiel(game)
    elif is_a_tree_of_gambit(game):
        tree, notes = read_efg(game.to_efg())
    else:
        return None
    return TreeGame(tree), notes


def outline(game: TableGame | TreeGame) -> str:
    """Its size and its first strategies, by which a reader sees that a margin was taken for payoffs."""
    if isinstance(game, TreeGame):
        sets = " + ".join(str(len(own)) for own in game.tree.sets_of)
        return f"a tree of {len(game.tree.nodes):,} nodes, with {sets} information sets"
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
