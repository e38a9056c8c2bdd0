"""The section "game": a table of payoffs."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Generic, NamedTuple, TypeVar

from .fields import Field

Payoff = TypeVar("Payoff")


class NormalForm(NamedTuple, Generic[Payoff]):
    players: list[str]
    strategies: list[list[str]]
    cells: Sequence[Sequence[Payoff]]  # in the order of core/normal_form.py

    @property
    def sizes(self) -> list[int]:
        return list(map(len, self.strategies))

    @property
    def shape(self) -> str:
        return "×".join(map(str, self.sizes))


def read_normal_form(game: Field, payoff: Callable[[Field], Payoff]) -> NormalForm[Payoff]:
    names, strategies = [], []
    game.allow_keys("players", "payoffs")
    for player in game["players"]:
        player.allow_keys("name", "strategies")
        names.append(player["name"].label())
        strategies.append([item.label() for item in player["strategies"]])
    if not strategies or not all(strategies):
        game["players"].refuse("empty", "a game needs a player, and each player a strategy")
    cells = game["payoffs"].entries(prod(map(len, strategies)))
    return NormalForm(names, strategies, [list(map(payoff, cell.entries(len(names)))) for cell in cells])
