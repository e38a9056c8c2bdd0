"""exactad.Game: a game to hand to a numeric solver, or to grade one on."""

import os
from collections.abc import Iterable
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError
from ..formats.files import Location, write_file
from ..formats.games.efg import write_efg
from ..formats.games.matrices import game_of_arrays
from ..formats.games.nfg import write_nfg
from ..formats.games.sources import game_of_library, is_a_tree_of_gambit, tree_of_library
from ..formats.graphs.sources import as_graph
from ..formats.numbers import fraction, player_count
from ..formats.profiles.behaviour import (
    has_a_small_table,
    is_only_behaviour,
    split_behaviours,
)
from ..formats.profiles.objects import behaviour_as_lists, is_behaviour_object
from ..formats.profiles.recognition import read_profiles
from ..formats.profiles.values import split_profiles
from ..game.graph_game import GraphGame
from ..game.strategic import MOST_PAYOFFS, StrategicGame
from ..game.tree_game import TreeGame
from .game_files import read_any_game


class Game:
    """AD(attackers, defenders, graph), or a table or a tree from `Game.read`, `from_arrays` or `from_library`.

    Attackers come first. Vertices and edges keep the graph's order. `notes` has what was repaired or passed over in
    reading the game.
    """

    def __init__(self, graph: object, attackers: int, defenders: int) -> None:
        counts = player_count(attackers, "attackers"), player_count(defenders, "defenders")
        self._game: StrategicGame = GraphGame(as_graph(graph), *counts)
        self.notes: list[str] = []

    @classmethod
    def _of(cls, rules: StrategicGame, notes: Iterable[str] = ()) -> "Game":
        game = cls.__new__(cls)
        game._game, game.notes = rules, list(notes)
        return game

    @classmethod
    def read(cls, path: Location, second: Location | None = None, *, encoding: str | None = None) -> "Game":
        """A file such as Gambit's .nfg or .efg, a claim, or one matrix for each of two players. See docs/solvers.md."""
        read = read_any_game(path, second, encoding)
        return cls._of(read.content, read.notes)

    @classmethod
    def from_library(cls, game: object) -> "Game":
        """A game of pygambit, OpenSpiel, Nashpy or QuantEcon, converted once. A tree stays a tree."""
        if tree_with_notes := tree_of_library(game):
            return cls._of(*tree_with_notes)
        if table := game_of_library(game):
            return cls._of(table)
        raise InputError(
            "expected an exactad.Game, the path of one, or a game of pygambit, OpenSpiel, Nashpy or QuantEcon, not"
            f" {game!r}"
        )

    @classmethod
    def from_arrays(cls, *payoffs: ArrayLike) -> "Game":
        """One array for each player, each with an axis for each player. A float is the decimal that it prints as."""
        return cls._of(game_of_arrays(payoffs))

    @property
    def players(self) -> list[str]:
        if isinstance(self._game, TreeGame):
            return list(self._game.tree.players)
        return list(map(self._game.name, range(self._game.players)))

    @property
    def strategies(self) -> list[list[str]]:
        if isinstance(self._game, TreeGame):
            raise InputError("the strategies of a tree are not listed; see its information_sets")
        return [list(self._game.strategies(player)) for player in range(self._game.players)]

    @property
    def information_sets(self) -> list[dict[str, list[str]]]:
        """Of a tree: for each player, the moves at each of her sets, in the order of a behaviour profile."""
        if not isinstance(self._game, TreeGame):
            raise InputError("only a tree has information sets; see its strategies")
        tree = self._game.tree
        return [{tree.sets[at].name: list(tree.sets[at].moves) for at in own} for own in tree.sets_of]

    def payoff_arrays(self, *, exact: bool = False, max_payoffs: int = MOST_PAYOFFS) -> list[NDArray[Any]]:
        """One array for each player, as nashpy.Game and pygambit.Game.from_arrays take: floats, or Fractions."""
        convert = np.vectorize(fraction, otypes=[object])
        arrays = [convert(table) for table in self._game.as_table(max_payoffs).tables]
        return arrays if exact else [array.astype(float) for array in arrays]

    def payoff_profiles(self, *, max_payoffs: int = MOST_PAYOFFS) -> NDArray[np.float64]:
        """One array with the players on its last axis, as QuantEcon's NormalFormGame takes."""
        return np.stack(self.payoff_arrays(max_payoffs=max_payoffs), axis=-1)

    def to_nfg(self, *, max_payoffs: int = MOST_PAYOFFS) -> str:
        return write_nfg(self._game.as_table(max_payoffs))

    def to_efg(self) -> str:
        if not isinstance(self._game, TreeGame):
            raise InputError("only a tree can be written as .efg; see to_nfg")
        return write_efg(self._game.tree)

    def save(self, path: Location, *, max_payoffs: int = MOST_PAYOFFS) -> None:
        """In Gambit's format: .efg for a tree, and .nfg for any other game."""
        is_efg = isinstance(self._game, TreeGame) and not os.fspath(path).lower().endswith(".nfg")
        write_file(path, self.to_efg() if is_efg else self.to_nfg(max_payoffs=max_payoffs))

    def __repr__(self) -> str:
        return f"<Game {self._game.title or self._game.players}>"


def as_game(source: Any) -> StrategicGame:
    """From a Game, a path, or a game of a library. A tree of pygambit stands for its strategic form here."""
    # isinstance would ask for the protocol's members, which can raise, as a tree's strategies do.
    if StrategicGame in type(source).__mro__:
        return cast(StrategicGame, source)
    if isinstance(source, str | os.PathLike):
        source = Game.read(source)
    if isinstance(source, Game):
        return source._game
    return game_of_library(source) or Game.from_library(source)._game


def profiles_in(given: Any, game: StrategicGame, encoding: str | None) -> list[Any]:
    """From a file, or from what a solver returned."""
    if isinstance(given, str | os.PathLike):
        return read_profiles(given, encoding, game).content
    if isinstance(game, TreeGame):
        return split_behaviours(behaviour_as_lists(given, game.tree), game)
    return split_profiles(given, game)


def game_to_grade(source: Any, profiles: Any, encoding: str | None = None) -> StrategicGame:
    """A tree of pygambit has two sorts of profile. Those over its strategic form are graded on that table."""
    if not is_a_tree_of_gambit(source):
        return as_game(source)
    if not source.is_perfect_recall and not is_behaviour_object(profiles):
        return as_game(source)
    tree = as_game(Game.from_library(source))
    if isinstance(tree, TreeGame) and has_a_small_table(tree):
        try:
            found = profiles_in(profiles, tree, encoding)
        except InputError:  # It may be in a form that only a table's profiles have.
            found = []
        if not any(is_only_behaviour(profile, tree) for profile in found):
            return as_game(source)
    return tree
