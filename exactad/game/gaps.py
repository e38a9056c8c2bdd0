"""How far small errors in the others' probabilities can close the gap between two strategies, in any game."""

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
# A few of the largest probabilities explain most gaps, and spare the pass over all.
_STRATEGIES_TRIED = (4, 32, None)


@dataclass(frozen=True)
class Leeway:
    """How far each probability may go down, and up."""

    down: Mixed
    up: Mixed


class _Opposing(NamedTuple):
    """A strategy of another player: the gap against it, and the leeway of its probability."""

    gap: fmpq
    down: fmpq
    up: fmpq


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
            [_Opposing(table[better, s] - table[worse, s], down[s], up[s]) for s in movable[other][:count]]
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


def _most_closed(opposing: list[_Opposing]) -> fmpq:
    """Probability moves from the strategies with the largest gaps to those with the smallest."""
    givers, takers = sorted(opposing), sorted(opposing, reverse=True)
    closed = ZERO
    while givers and takers and givers[-1].gap > takers[-1].gap:
        giver, taker = givers.pop(), takers.pop()
        moved = min(giver.down, taker.up)
        closed += moved * (giver.gap - taker.gap)
        if moved < giver.down:
            givers.append(giver._replace(down=giver.down - moved))
        if moved < taker.up:
            takers.append(taker._replace(up=taker.up - moved))
    return closed
