"""A claim about a table of payoffs, which is nested as a page prints it, listed as in a certificate, or in a file."""

from collections.abc import Sequence
from fractions import Fraction

from ..errors import InputError
from ..formats.numbers import fraction
from ..game.strategic import TableGame
from .claim import Allowed, InATable, Number, Player
from .items import Item, NumberReader

_MOST_PLAYERS = 32
Cells = list[list[Number]]  # with the first player's strategy changing fastest


def read_in_a_table(claim: Item, numbers: NumberReader, from_file: TableGame | None) -> InATable:
    if from_file:
        players = [Player(from_file.name(i), from_file.strategies(i)) for i in range(from_file.players)]
        cells: Cells = [list(map(fraction, cell)) for cell in from_file.cells()]
    else:
        players, cells = read_table(claim["game"], numbers)
    rows = zip(claim["profile"].items(len(players)), players, strict=True)
    profile = [_mixed_strategy(row, player.strategies, numbers) for row, player in rows]
    payoffs = list(map(numbers.read, claim["payoffs"].items())) if "payoffs" in claim else None
    return InATable(players, cells, profile, payoffs)


def read_table(game: Item, numbers: NumberReader) -> tuple[list[Player], Cells]:
    return _nested(game, numbers) if "table" in game else _listed(game, numbers)


def _listed(game: Item, numbers: NumberReader) -> tuple[list[Player], Cells]:
    game.allow_keys("players", "payoffs", "table", "tree")
    if "players" not in game or (len(_shape(game["payoffs"])) > 2 and not numbers.has_theta):
        raise InputError(
            'at game: payoffs that nest as a page prints them, the first player outermost, go under "table"'
        )
    players = list(map(_player, game["players"].items()))
    if not players or not all(player.strategies for player in players):
        game["players"].refuse("empty", "a game needs a player, and each player a strategy")
    return players, [
        [numbers.read(x, Allowed.IN_THE_GAME) for x in cell.items()] for cell in game["payoffs"].items()
    ]


def _player(player: Item) -> Player:
    player.allow_keys("name", "strategies")
    return Player(player["name"].label(), [strategy.label() for strategy in player["strategies"].items()])


def _shape(table: Item) -> list[int]:
    """By its first entries."""
    shape: list[int] = []
    while table.is_list() and table.value and len(shape) <= _MOST_PLAYERS:
        shape.append(len(table.value))
        table = table[0]
    return shape


def _nested(game: Item, numbers: NumberReader) -> tuple[list[Player], Cells]:
    game.allow_keys("table", "players", "strategies")
    shape = _shape(game["table"])
    if len(shape) < 2 or shape[-1] != len(shape) - 1:
        raise InputError(
            "at game.table: expected one level of lists for each player, the first outermost, and in each cell a list"
            " with the payoff of each player, as in [[[3, 3], [0, 4]], [[4, 0], [1, 1]]]"
        )
    sizes, parts = shape[:-1], [game["table"]]
    for size in sizes:  # Each player so far changes faster than the next.
        by_part = [part.items(size) for part in parts]
        parts = [own[strategy] for strategy in range(size) for own in by_part]
    cells = [[numbers.read(x, Allowed.IN_THE_GAME) for x in cell.items(len(sizes))] for cell in parts]
    return _named(game, sizes), cells


def _named(game: Item, sizes: Sequence[int]) -> list[Player]:
    """Without names, players and strategies are numbered from 1."""
    names = [f"player {number + 1}" for number in range(len(sizes))]
    strategies = [[f"strategy {number + 1}" for number in range(size)] for size in sizes]
    if "strategies" in game:
        rows = zip(game["strategies"].items(len(sizes)), sizes, strict=True)
        strategies = [[item.label() for item in row.items(size)] for row, size in rows]
    for place, item in enumerate(game["players"].items(len(sizes)) if "players" in game else []):
        if isinstance(item.value, dict) and "strategies" not in game:
            item["strategies"].sequence(sizes[place])
            player = _player(item)
            names[place], strategies[place] = player.name, player.strategies
        else:
            names[place] = item.label()
    return list(map(Player, names, strategies))


def _mixed_strategy(row: Item, names: list[str], numbers: NumberReader) -> list[Number]:
    """From "uniform", from the name of a strategy, from a list, or from some probabilities by those names."""
    if row.is_word("uniform"):
        return [Fraction(1, len(names)) for _ in names]
    if isinstance(row.value, str) and names.count(row.value) == 1:
        return [Fraction(name == row.value) for name in names]
    if not isinstance(row.value, dict):
        return numbers.distribution(row.items(len(names)))
    given = dict(
        zip(map(str, row.value), numbers.distribution([row[name] for name in row.value]), strict=True)
    )
    for name in given:
        if names.count(name) != 1 or len(given) < len(row.value):
            raise InputError(
                f"at {row.where}: {name[:40]!r} is not the name of exactly one of her strategies"
            )
    return [given.get(name, Fraction(0)) for name in names]
