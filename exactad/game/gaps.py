"""How far small errors in the others' probabilities can close the gap between two strategies, in any game."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from flint import fmpq
from numpy.typing import NDArray

from .profile import Mixed
from .utilities import ZERO, total

if TYPE_CHECKING:
    from .strategic import StrategicGame

Strategies = list[set[int]]  # some of each player's
Errors = Callable[[int], list[fmpq]]  # how far each probability of a player may be off
NOISE = fmpq(1, 10**5)  # A solver may be off by this much, however many digits it prints.
# A few of the largest probabilities explain most gaps, and spare the pass over all.
_STRATEGIES_TRIED = (4, 32, None)


@dataclass(frozen=True)
class Leeway:
    """How far each probability may go down, and up."""

    down: Mixed
    up: Mixed


class Opposing(NamedTuple):
    """A strategy of another player: the gap against it, and the leeway of its probability."""

    gap: fmpq
    down: fmpq
    up: fmpq


def players_with_an_open_gap(
    game: "StrategicGame", profile: Mixed, values: Mixed, errors: Errors
) -> list[int]:
    """Those who play a strategy that pays less than another, however the others' probabilities err."""

    def beaten(asked: Strategies, may_gain: Strategies) -> Strategies:
        return game.beaten(profile, values, _leeway(profile, errors, may_gain), asked)

    supports = [{s for s, p in enumerate(strategy) if p} for strategy in profile]
    suspects = beaten(list(map(clearly_played, profile)), may_gain=supports)
    if not any(suspects):
        return []
    # A zero may be a small probability, but not on a strategy that is itself clearly worse. Its payoffs then
    # have no bearing on any gap.
    everything = [set(range(len(strategy))) for strategy in profile]
    clearly_worse = beaten(_without(everything, supports), may_gain=everything)
    still_beaten = beaten(suspects, may_gain=_without(everything, clearly_worse))
    return [player for player, strategies in enumerate(still_beaten) if strategies]


def clearly_played(strategy: list[fmpq]) -> set[int]:
    noise = min(NOISE, max(strategy) / 1000)
    return {s for s, p in enumerate(strategy) if p > noise}


def _without(strategies: Strategies, left_out: Strategies) -> Strategies:
    return [own - out for own, out in zip(strategies, left_out, strict=True)]


def _leeway(profile: Mixed, errors: Errors, may_gain: Strategies) -> Leeway:
    down, up = [], []
    for player, (strategy, gainers) in enumerate(zip(profile, may_gain, strict=True)):
        sizes = errors(player)
        down.append([min(p, size) for p, size in zip(strategy, sizes, strict=True)])
        up.append([size if s in gainers else ZERO for s, size in enumerate(sizes)])
    return Leeway(down, up)


def beaten_to_first_order(
    game: "StrategicGame", profile: Mixed, values: list[fmpq], leeway: Leeway, player: int, asked: set[int]
) -> set[int]:
    """Her `asked` strategies that stay worse than another, if the effects of the others' errors add up."""
    others = [other for other in range(game.players) if other != player]
    movable = [_likeliest_first(strategy, up) for strategy, up in zip(profile, leeway.up, strict=True)]

    @cache
    def against(other: int) -> NDArray[Any]:
        return game.values_against(profile, player, other)

    def closed_by(other: int, worse: int, better: int, count: int | None) -> fmpq:
        table, down, up = against(other), leeway.down[other], leeway.up[other]
        return _most_closed(
            [Opposing(table[better, s] - table[worse, s], down[s], up[s]) for s in movable[other][:count]]
        )

    def is_explained(worse: int, better: int) -> bool:
        gap = values[better] - values[worse]
        for count in _STRATEGIES_TRIED:
            if total(closed_by(other, worse, better, count) for other in others) >= gap:
                # The sum over several players could overshoot, which shows where one strategy dominates.
                return len(others) == 1 or not game.dominates(player, better, worse, movable)
        return False

    by_value = sorted(range(len(values)), key=lambda s: values[s], reverse=True)
    return {s for s in asked if not all(is_explained(s, t) for t in by_value if values[t] > values[s])}


def _likeliest_first(strategy: list[fmpq], up: list[fmpq]) -> list[int]:
    """The pure strategies whose probability may go up."""
    return sorted((s for s in range(len(strategy)) if up[s]), key=lambda s: -strategy[s])


def _most_closed(opposing: list[Opposing]) -> fmpq:
    return -total(
        shift * s.gap for shift, s in zip(shifts_that_close(opposing), opposing, strict=True) if shift
    )


def shifts_that_close(opposing: list[Opposing]) -> list[fmpq]:
    """For each probability. It moves from the strategies with the largest gaps to those with the smallest."""
    shifts = [ZERO] * len(opposing)
    by_gap = deque(sorted(range(len(opposing)), key=opposing.__getitem__))
    while by_gap and opposing[giver := by_gap[-1]].gap > opposing[taker := by_gap[0]].gap:
        to_give, to_take = opposing[giver].down + shifts[giver], opposing[taker].up - shifts[taker]
        moved = min(to_give, to_take)
        shifts[giver] -= moved
        shifts[taker] += moved
        if moved == to_give:
            by_gap.pop()
        if moved == to_take:
            by_gap.popleft()
    return shifts
