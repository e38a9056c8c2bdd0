"""Who gains by deviating, and how much, where a condition is known to fail."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cmp_to_key
from typing import Any, NamedTuple

from ..core.best_reply import Condition, Player
from ..findings import about_equilibria
from ..judgement import Finding
from ..numbers.number import Number, sign

MOST_FAILURES_OF_A_CONDITION = 20


def _compare(first: Number, second: Number) -> int:
    return sign(first - second)


_by_size = cmp_to_key(_compare)


class Deviation(NamedTuple):
    code: str
    player: Player
    played: object  # the label of her worst strategy in play
    low: Number
    better: object  # the label of a best one
    high: Number
    regret: Number
    reply: Any  # that best one itself

    def finding(self) -> Finding:
        found = about_equilibria.gains(
            player=str(self.player.name),
            others=self.player.others,
            played=self.played,
            low=self.low,
            better=self.better,
            high=self.high,
            gain=self.high - self.low,
            regret=self.regret,
        )
        return replace(found, code=self.code)


def worst_and_best(condition: Condition, player: Player) -> tuple[Any, Any]:
    """Her worst strategy in play, and a best one. The payoffs are real numbers here, and not functions."""
    payoffs = condition.payoffs
    worst = min(player.strategy, key=lambda pure: _by_size(payoffs[pure]))
    in_order = reversed(list(payoffs)) if condition.names_the_last_best else payoffs
    return worst, next(pure for pure in in_order if payoffs[pure] == condition.most)


def deviations_from(condition: Condition) -> list[Deviation]:
    """One for each of its players who does not meet it."""
    deviations = []
    for player in condition.players:
        if not condition.is_met_by(player):
            worst, best = worst_and_best(condition, player)
            low, high = condition.payoffs[worst], condition.payoffs[best]
            regret = high - condition.utility(player)
            deviations.append(
                Deviation(
                    condition.code,
                    player,
                    condition.label(worst),
                    low,
                    condition.label(best),
                    high,
                    regret,
                    best,
                )
            )
    return deviations


def largest_regret(deviations: Sequence[Deviation]) -> Number:
    regrets = [deviation.regret for deviation in deviations]
    return max(regrets, key=_by_size)
