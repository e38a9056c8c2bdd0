"""Profiles as Python values: lists, arrays, or pygambit's objects."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...errors import InputError
from ..cells import is_value
from ..margins import counts
from ..printed import Unreadable
from .names import Names, Shape

_KEYS = ("profile", "profiles", "equilibria", "equilibrium", "NE")
_NEEDS_A_KEY = (
    'an object needs the key "profile", or one of "profiles" and "equilibria", or else a key for each player'
)


def is_list(value: object) -> bool:
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes | Mapping)
        and getattr(value, "ndim", 1) > 0
    )


def as_lists(value: Any, depth: int = 4) -> Any:
    """Nested lists and dicts in place of arrays, generators and pygambit's objects."""
    if hasattr(value, "equilibria"):
        value = value.equilibria
    elif hasattr(value, "equilibrium"):  # what a solver of pygambit 17 returns that finds at most one
        return as_lists(value.equilibrium, depth)
    elif hasattr(value, "as_strategy"):  # a behaviour profile, as the strategies of the game's table
        return as_lists(value.as_strategy(), depth)
    elif hasattr(value, "mixed_strategies"):  # a profile of pygambit 16
        value = [[value[strategy] for strategy in player.strategies] for player in value.game.players]
    elif hasattr(value, "player") and is_list(
        value
    ):  # a mixed strategy of pygambit, as pairs in the game's order
        return [probability for _, probability in value]
    elif isinstance(value, _Series):
        return value
    elif isinstance(value, Mapping):
        keys = [key for key in _KEYS if key in value]
        if len(keys) > 1 or not depth:
            return Unreadable(_NEEDS_A_KEY)
        if keys and not is_value(str(value[keys[0]])[:50]):  # NE may also be a strategy.
            return as_lists(value[keys[0]], depth - 1)
        return {str(key): as_lists(item, depth - 1) for key, item in value.items()}
    elif is_list(value) and getattr(value, "ndim", 0) == 1 and hasattr(value, "to_dict"):
        return _Series(value)
    return [as_lists(item, depth - 1) for item in value] if depth and is_list(value) else value


class _Series(list[Any]):
    """A column of pandas. It is a list, unless its index has the game's names."""

    def __init__(self, series: Any) -> None:
        super().__init__(map(as_lists, series))
        self.names = list(map(str, series.index))


def _is_nested(value: object) -> bool:
    """Whether it is a whole profile, with a list or a dict for each player."""
    if not isinstance(value, dict | list):
        return isinstance(value, Unreadable)
    parts = value.values() if isinstance(value, dict) else value
    return any(is_list(part) or isinstance(part, dict) for part in parts)


def split_profiles(value: Any, shape: Shape) -> list[Any]:
    """A list of profiles, from one profile or many. A profile has a strategy for each player, or is flat."""
    value = as_lists(value)
    if value is None or value == []:
        return []
    if not isinstance(value, list):
        return [value]
    flat_profiles = shape.players > 1 and all(
        isinstance(item, list | dict) and len(item) == shape.probabilities for item in value
    )
    return value if flat_profiles or any(map(_is_nested, value)) else [value]


def require_rows(profile: Any, game: Shape) -> list[Any]:
    """One list for each player, in the game's order."""
    if isinstance(profile, Unreadable):
        raise InputError(profile.cause)
    names = Names(game)
    if isinstance(profile, _Series) and (columns := names.columns(profile.names)):
        profile = [profile[column] for column in columns]
    if isinstance(profile, dict):
        profile = _by_keys(profile, names)
    if not isinstance(profile, list):
        raise InputError(f"a profile is a list of strategies, not {str(profile)[:40]!r}")
    if _is_nested(profile):
        if len(profile) != game.players:
            raise InputError(
                f"there are strategies for {len(profile)} players, and the game has {game.players}"
            )
        return [_in_order(row, player, names) for player, row in enumerate(profile)]
    if len(profile) != game.probabilities:
        raise InputError(
            f"there are {len(profile)} probabilities, and the game's {game.players} players have {game.probabilities}"
        )
    flat = iter(profile)
    return [[next(flat) for _ in game.strategies(player)] for player in range(game.players)]


def _by_keys(profile: dict[str, Any], names: Names) -> list[Any]:
    """The keys are the players, or else all their strategies."""
    keys, values, game = list(profile), list(profile.values()), names.game
    if not _is_nested(profile):
        places = names.columns(keys)
    elif (places := names.in_order_of_players(keys)) is None and len(keys) == game.players:
        # If the game does not name its players, and no key is one by custom, there is only the order.
        is_anonymous = counts([game.name(player).removeprefix("player ") for player in range(game.players)])
        if (
            is_anonymous
            and all(isinstance(value, dict) for value in values)
            and not any(map(names.player, keys))
        ):
            places = list(range(len(keys)))
    if places is None:
        raise InputError(_NEEDS_A_KEY)
    return [values[place] for place in places]


def _in_order(row: Any, player: int, names: Names) -> Any:
    if isinstance(row, _Series) and not all(map(is_value, row.names)):
        named = dict(zip(row.names, row, strict=True))
        if len(named) == len(row) and not named.keys().isdisjoint(names.game.strategies(player)):
            row = named
    return names.strategy(player, row) if isinstance(row, dict) else row


def may_be_action_numbers(profile: Any, game: Shape) -> bool:
    """Whether it is like [(0, 0), (1, 1)], as QuantEcon lists pure equilibria."""
    rows = profile if _is_nested(profile) else [profile]
    return isinstance(rows, list) and all(
        isinstance(row, list) and len(row) == game.players and all(str(cell)[:9].isdecimal() for cell in row)
        for row in rows
    )
