"""Whether errors of the size of its rounding can explain each gap in a profile."""

from flint import fmpq

from ..game.gaps import Leeway, Strategies
from ..game.profile import Mixed
from ..game.strategic import StrategicGame, supports_of
from ..game.utilities import ZERO
from .repair import Repaired
from .rounding import NOISE


def wrong_players(game: StrategicGame, given: Repaired, values: Mixed, error: fmpq) -> list[int]:
    """Those who play a strategy that pays less than another, however the others' probabilities err by `error`."""
    profile = given.profile

    def beaten(asked: Strategies, may_gain: Strategies) -> Strategies:
        return game.beaten(profile, values, _leeway(given, error, may_gain), asked)

    supports = [set(support) for support in supports_of(profile)]
    suspects = beaten([_clearly_played(strategy) for strategy in profile], may_gain=supports)
    if not any(suspects):
        return []
    # A zero may be a small probability, but not on a strategy that is itself clearly worse. Its payoffs then
    # have no bearing on any gap.
    everything = [set(range(len(strategy))) for strategy in profile]
    clearly_worse = beaten(_without(everything, supports), may_gain=everything)
    still_beaten = beaten(suspects, may_gain=_without(everything, clearly_worse))
    return [player for player, strategies in enumerate(still_beaten) if strategies]


def _clearly_played(strategy: list[fmpq]) -> set[int]:
    noise = min(NOISE, max(strategy) / 1000)
    return {s for s, p in enumerate(strategy) if p > noise}


def _without(strategies: Strategies, left_out: Strategies) -> Strategies:
    return [own - out for own, out in zip(strategies, left_out, strict=True)]


def _leeway(given: Repaired, error: fmpq, may_gain: Strategies) -> Leeway:
    down, up = [], []
    for strategy, typed, gainers in zip(given.profile, given.typed, may_gain, strict=True):
        # Rescaling a strategy to sum to 1 has moved it too.
        errors = [error + abs(p - q) for p, q in zip(strategy, typed, strict=True)]
        down.append([min(p, size) for p, size in zip(strategy, errors, strict=True)])
        up.append([size if s in gainers else ZERO for s, size in enumerate(errors)])
    return Leeway(down, up)
