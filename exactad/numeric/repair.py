"""From the numbers that a solver printed to a profile, or to the reason why they are none."""

from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from ..errors import InputError
from ..formats.numbers import rational, scientific
from ..formats.profiles.behaviour import behaviour_rows
from ..formats.profiles.values import require_rows
from ..game.gaps import NOISE, clearly_played
from ..game.profile import Mixed
from ..game.strategic import StrategicGame
from ..game.tree_game import TreeGame
from ..game.utilities import total
from .rounding import Rounding

_MOST_REPAIRS_OF_A_TREE = 5  # that are listed. Floats need one at nearly every set.


@dataclass(frozen=True)
class Repaired:
    typed: Mixed
    profile: Mixed
    repairs: list[str]
    rounding: Rounding

    def errors(self, player: int) -> list[fmpq]:
        """How far each of her probabilities may be off. Rescaling them to sum to 1 has moved them too."""
        error = self.rounding.error
        return [error + abs(p - q) for p, q in zip(self.profile[player], self.typed[player], strict=True)]


def repair(game: StrategicGame, given: Any, tolerance: fmpq | None, any_decimals: bool = False) -> Repaired:
    """Without a tolerance, a sum may be off by its rounding. `any_decimals` takes even one or two for rounded."""
    rows = behaviour_rows(given, game) if isinstance(game, TreeGame) else require_rows(given, game)
    typed = [_numbers(game, player, row) for player, row in enumerate(rows)]
    rounding = Rounding.of(rows, typed)
    if any_decimals and rounding.decimals:
        rounding = replace(rounding, trusted=True)
    repairs = _fill_unreached_sets(game, typed) if isinstance(game, TreeGame) else []
    profile = [
        _as_probabilities(game, player, strategy, tolerance, rounding, repairs)
        for player, strategy in enumerate(typed)
    ]
    if isinstance(game, TreeGame) and len(repairs) > _MOST_REPAIRS_OF_A_TREE:
        listed = _MOST_REPAIRS_OF_A_TREE - 1
        repairs[listed:] = [f"{len(repairs) - listed} more sums or signs"]
    return Repaired(typed, profile, repairs, rounding)


def _numbers(game: StrategicGame, player: int, row: Any) -> list[fmpq]:
    name, size = game.name(player), len(game.strategies(player))
    if not isinstance(row, list) or len(row) != size:
        found = f"a list of length {len(row)}" if isinstance(row, list) else repr(str(row)[:40])
        raise InputError(f"{name} has {size} strategies, but her probabilities are {found}")
    return [rational(value, name) for value in row]


def _fill_unreached_sets(game: TreeGame, typed: Mixed) -> list[str]:
    """Gambit leaves zeros at a set that its player's own moves avoid. What she does there bears on no regret."""
    blank = {at for at, strategy in enumerate(typed) if not any(strategy)}
    if not blank:
        return []
    played = list(map(clearly_played, typed))
    for at in game.form.sets_reached(lambda at, branch: branch in played[at]):
        if at in blank:
            raise InputError(
                f"{game.name(at)} has no probabilities, or only zeros, though her own moves lead there"
            )
    for at in blank:
        typed[at] = [fmpq(1, len(typed[at]))] * len(typed[at])
    others = f", and {len(blank) - 1} more" if len(blank) > 1 else ""
    return [f"{game.name(min(blank))}{others}: her own moves avoid the set, and its zeros were made uniform"]


def _as_probabilities(
    game: StrategicGame,
    player: int,
    strategy: list[fmpq],
    tolerance: fmpq | None,
    rounding: Rounding,
    repairs: list[str],
) -> list[fmpq]:
    """It adds to the `repairs`."""
    name, least, whole = game.name(player), min(strategy), total(strategy)
    if least >= 0 and whole == 1:
        return strategy
    allowed_below_zero = NOISE if tolerance is None else tolerance
    allowed_in_the_sum = rounding.error_of_sum(strategy) if tolerance is None else tolerance
    if least < -allowed_below_zero:
        label = game.strategies(player)[strategy.index(least)]
        raise InputError(f"{name} has the negative probability {scientific(least)} on {label}")
    if max(strategy) <= 0:
        raise InputError(f"{name}'s probabilities are all zero")
    if abs(whole - 1) > allowed_in_the_sum:
        raise InputError(f"{name}'s probabilities sum to {scientific(whole, 9)}, not 1")
    if least < 0:
        repairs.append(f"{name}: negative noise down to {scientific(least)} was set to 0")
        strategy = [max(p, fmpq(0)) for p in strategy]
        whole = total(strategy)
    if whole != 1:
        repairs.append(f"{name}: the sum was off by {scientific(whole - 1)}, and was rescaled to 1")
    return [p / whole for p in strategy]
