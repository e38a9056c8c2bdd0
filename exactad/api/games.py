"""exactad.Game: a game to hand to a numeric solver, or to grade one on."""

import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError
from ..formats.files import Location, write_file
from ..formats.games.matrices import game_of_arrays
from ..formats.games.nfg import write_nfg
from ..formats.games.sources import game_of_library, read_game
from ..formats.graphs.sources import as_graph
from ..formats.numbers import fraction, player_count
from ..game.graph_game import GraphGame
from ..game.strategic import MOST_PAYOFFS, StrategicGame


class Game:
    """AD(attackers, defenders, graph), or any finite game from `Game.read` or `Game.from_arrays`.

    Attackers come first. Vertices and edges keep the graph's order.
    """

    def __init__(self, graph: object, attackers: int, defenders: int) -> None:
        counts = player_count(attackers, "attackers"), player_count(defenders, "defenders")
        self._game: StrategicGame = GraphGame(as_graph(graph), *counts)

    @classmethod
    def _of(cls, rules: StrategicGame) -> "Game":
        game = cls.__new__(cls)
        game._game = rules
        return game

    @classmethod
    def read(cls, path: Location, second: Location | None = None, *, encoding: str | None = None) -> "Game":
        """A file of payoffs, such as Gambit's .nfg, or one matrix for each of two players. See docs/solvers.md."""
        return cls._of(read_game(path, second, encoding).content)

    @classmethod
    def from_arrays(cls, *payoffs: ArrayLike) -> "Game":
        """One array for each player, each with an axis for each player. A float is the decimal that it prints as."""
        return cls._of(game_of_arrays(payoffs))

    @property
    def players(self) -> list[str]:
        return list(map(self._game.name, range(self._game.players)))

    @property
    def strategies(self) -> list[list[str]]:
        return [list(self._game.strategies(player)) for player in range(self._game.players)]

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

    def save(self, path: Location, *, max_payoffs: int = MOST_PAYOFFS) -> None:
        write_file(path, self.to_nfg(max_payoffs=max_payoffs))

    def __repr__(self) -> str:
        return f"<Game {self._game.title or self._game.players}>"


def as_game(source: Any) -> StrategicGame:
    """From a Game, the path of a file of payoffs, or a game of pygambit, Nashpy or QuantEcon."""
    if isinstance(source, StrategicGame):
        return source
    if isinstance(source, str | os.PathLike):
        source = Game.read(source)
    if isinstance(source, Game):
        return source._game
    if (table := game_of_library(source)) is None:
        raise InputError(
            f"expected an exactad.Game, the path of one, or a game of pygambit, Nashpy or QuantEcon, not {source!r}"
        )
    return table
