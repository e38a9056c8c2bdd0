"""The kinds "normal-form-equilibrium" and "normal-form-family"."""

from dataclasses import dataclass
from math import prod

from ..core.normal_form import Cells, Mixed
from ..numbers.number import Number, total
from ..wording.values import difference, shown
from .fields import COMMON_KEYS, Field
from .numbers import Numbers, is_negative

_KEYS = (*COMMON_KEYS, "game", "theta", "profile", "payoffs")


@dataclass(frozen=True)
class Game:
    players: list[str]
    strategies: list[list[str]]
    table: Cells

    @property
    def shape(self) -> str:
        return "×".join(str(len(labels)) for labels in self.strategies)


@dataclass(frozen=True)
class TableEquilibrium:
    game: Game
    profile: Mixed
    payoffs: list[Number]  # claimed for each player, or empty
    numbers: Numbers


def read_normal_form(source: Field) -> TableEquilibrium:
    source.allow_keys(*_KEYS)
    return _read(source)


def read_normal_form_family(source: Field) -> TableEquilibrium:
    source.allow_keys(*_KEYS, "parameter")
    source["parameter"].mapping()
    return _read(source)


def read_game(game: Field) -> Game:
    names, strategies = [], []
    game.allow_keys("players", "payoffs")
    for player in game["players"]:
        player.allow_keys("name", "strategies")
        names.append(player["name"].label())
        strategies.append([item.label() for item in player["strategies"]])
    if not strategies or not all(strategies):
        game["players"].refuse("empty", "a game needs a player, and each player a strategy")
    cells = game["payoffs"].entries(prod(map(len, strategies)))
    return Game(names, strategies, [[item.rational() for item in cell.entries(len(names))] for cell in cells])


def _read(source: Field) -> TableEquilibrium:
    game, numbers = read_game(source["game"]), Numbers(source)
    players = len(game.players)
    mixed = zip(source["profile"].entries(players), game.strategies, strict=True)
    profile = [_strategy(item, len(labels), numbers) for item, labels in mixed]
    payoffs = list(map(numbers.read, source["payoffs"].entries(players))) if "payoffs" in source else []
    return TableEquilibrium(game, profile, payoffs, numbers)


def _strategy(source: Field, size: int, numbers: Numbers) -> list[Number]:
    strategy = [numbers.read(item) for item in source.entries(size)]
    for p in filter(is_negative, strategy):
        source.refuse("range", f"{shown(p)} is negative")
    if numbers.can_judge(source.value) and (whole := total(strategy)) != 1:
        source.refuse("sum", f"the probabilities sum to {shown(whole)}, not 1{difference(whole, 1)}")
    return strategy
