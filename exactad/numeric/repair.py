"""From the numbers that a solver printed to a profile, or to the reason why they are none."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ..errors import InputError
from ..formats.numbers import rational, scientific
from ..formats.profiles.values import require_rows
from ..game.strategic import Mixed, StrategicGame
from ..game.utilities import total


@dataclass(frozen=True)
class Repaired:
    typed: Mixed
    profile: Mixed
    repairs: list[str]
    tolerance: fmpq


def default_tolerance(typed: Mixed) -> fmpq:
    """Rounding k probabilities to six decimals, and rescaling, moves a regret by at most k·10⁻⁶ of the range."""
    return fmpq(max(10, sum(p != 0 for strategy in typed for p in strategy)), 10**6)


def repair(game: StrategicGame, given: Any, tolerance: fmpq | None) -> Repaired:
    sizes = (len(game.strategies(player)) for player in range(game.players))
    rows = require_rows(given, sizes, game.players, game.probabilities)
    typed = [_numbers(game, player, row) for player, row in enumerate(rows)]
    tolerance = default_tolerance(typed) if tolerance is None else tolerance
    profile, repairs = [], []
    for player, strategy in enumerate(typed):
        name, least = game.name(player), min(strategy)
        if least < -tolerance:
            label = game.strategies(player)[strategy.index(least)]
            raise InputError(f"{name} has the negative probability {scientific(least)} on {label}")
        if max(strategy) <= 0:
            raise InputError(f"{name}'s probabilities are all zero")
        if abs(total(strategy) - 1) > tolerance:
            raise InputError(f"{name}'s probabilities sum to {scientific(total(strategy), 9)}, not 1")
        if least < 0:
            repairs.append(f"{name}: negative noise down to {scientific(least)} was set to 0")
            strategy = [max(p, fmpq(0)) for p in strategy]
        if (whole := total(strategy)) != 1:
            repairs.append(f"{name}: the sum was off by {scientific(whole - 1)}, and was rescaled to 1")
        profile.append([p / whole for p in strategy])
    return Repaired(typed, profile, repairs, tolerance)


def _numbers(game: StrategicGame, player: int, row: Any) -> list[fmpq]:
    name, size = game.name(player), len(game.strategies(player))
    if not isinstance(row, list) or len(row) != size:
        found = f"a list of length {len(row)}" if isinstance(row, list) else repr(str(row)[:40])
        raise InputError(f"{name} has {size} strategies, but her probabilities are {found}")
    return [rational(value, name) for value in row]
