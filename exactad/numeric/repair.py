"""From the numbers that a solver printed to a profile, or to the reason why they are none."""

from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from ..errors import InputError
from ..formats.numbers import rational, scientific
from ..formats.profiles.values import require_rows
from ..game.profile import Mixed
from ..game.strategic import StrategicGame
from ..game.utilities import total
from .rounding import NOISE, Rounding


@dataclass(frozen=True)
class Repaired:
    typed: Mixed
    profile: Mixed
    repairs: list[str]
    rounding: Rounding


def repair(game: StrategicGame, given: Any, tolerance: fmpq | None, any_decimals: bool = False) -> Repaired:
    """Without a tolerance, a sum may be off by its rounding. `any_decimals` takes even one or two for rounded."""
    rows = require_rows(given, game)
    typed = [_numbers(game, player, row) for player, row in enumerate(rows)]
    rounding = Rounding.of(rows, typed)
    if any_decimals and rounding.decimals:
        rounding = replace(rounding, trusted=True)
    profile, repairs = [], []
    for player, strategy in enumerate(typed):
        name, least = game.name(player), min(strategy)
        allowed_below_zero = NOISE if tolerance is None else tolerance
        allowed_in_the_sum = rounding.error_of_sum(strategy) if tolerance is None else tolerance
        if least < -allowed_below_zero:
            label = game.strategies(player)[strategy.index(least)]
            raise InputError(f"{name} has the negative probability {scientific(least)} on {label}")
        if max(strategy) <= 0:
            raise InputError(f"{name}'s probabilities are all zero")
        if abs(total(strategy) - 1) > allowed_in_the_sum:
            raise InputError(f"{name}'s probabilities sum to {scientific(total(strategy), 9)}, not 1")
        if least < 0:
            repairs.append(f"{name}: negative noise down to {scientific(least)} was set to 0")
            strategy = [max(p, fmpq(0)) for p in strategy]
        whole = total(strategy)
        if whole != 1:
            repairs.append(f"{name}: the sum was off by {scientific(whole - 1)}, and was rescaled to 1")
        profile.append([p / whole for p in strategy])
    return Repaired(typed, profile, repairs, rounding)


def _numbers(game: StrategicGame, player: int, row: Any) -> list[fmpq]:
    name, size = game.name(player), len(game.strategies(player))
    if not isinstance(row, list) or len(row) != size:
        found = f"a list of length {len(row)}" if isinstance(row, list) else repr(str(row)[:40])
        raise InputError(f"{name} has {size} strategies, but her probabilities are {found}")
    return [rational(value, name) for value in row]
