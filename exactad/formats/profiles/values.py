"""Profiles as Python values: lists, arrays, or pygambit's objects."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from ...errors import InputError

_KEYS = ("profile", "profiles", "equilibria", "NE")


class Shape(Protocol):
    """What a reader needs to know of the game."""

    @property
    def players(self) -> int: ...

    @property
    def probabilities(self) -> int: ...


@dataclass(frozen=True)
class Unreadable:
    """Stands for a profile whose line could not be read, so that the other lines are still graded."""

    cause: str


def is_list(value: object) -> bool:
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes | Mapping)
        and getattr(value, "ndim", 1) > 0
    )


def as_lists(value: Any, depth: int = 4) -> Any:
    """Nested lists in place of arrays, generators and pygambit's results."""
    if hasattr(value, "equilibria"):
        value = value.equilibria
    elif hasattr(value, "as_strategy"):  # a behaviour profile, as the strategies of the game's table
        return as_lists(value.as_strategy(), depth)
    elif hasattr(value, "mixed_strategies"):
        value = [[value[strategy] for strategy in player.strategies] for player in value.game.players]
    elif isinstance(value, Mapping):
        keys = [key for key in _KEYS if key in value]
        if len(keys) != 1 or not depth:
            return Unreadable('an object needs the key "profile", or one of "profiles" and "equilibria"')
        return as_lists(value[keys[0]], depth - 1)
    return [as_lists(item, depth - 1) for item in value] if depth and is_list(value) else value


def split_profiles(value: Any, shape: Shape) -> list[Any]:
    """A list of profiles, from one profile or many. A profile is a list of strategies, or one flat list."""
    value = as_lists(value)
    if value is None or value == []:
        return []
    if not isinstance(value, list):
        return [value]
    nested = any(
        isinstance(item, Unreadable) or (is_list(item) and any(map(is_list, item))) for item in value
    )
    flat_profiles = shape.players > 1 and all(
        is_list(item) and len(item) == shape.probabilities for item in value
    )
    return value if nested or flat_profiles else [value]


def require_rows(profile: Any, sizes: Iterable[int], players: int, probabilities: int) -> list[Any]:
    """One list for each player. `sizes` is only used once the totals fit."""
    if isinstance(profile, Unreadable):
        raise InputError(profile.cause)
    if not isinstance(profile, list):
        raise InputError(f"a profile is a list of strategies, not {str(profile)[:40]!r}")
    if any(map(is_list, profile)):
        if len(profile) != players:
            raise InputError(f"there are strategies for {len(profile)} players, and the game has {players}")
        return profile
    if len(profile) != probabilities:
        raise InputError(
            f"there are {len(profile)} probabilities, and the game's {players} players have {probabilities}"
        )
    flat = iter(profile)
    return [[next(flat) for _ in range(size)] for size in sizes]
