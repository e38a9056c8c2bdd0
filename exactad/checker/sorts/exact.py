"""Exact numbers: rationals, and polynomials in θ if the certificate defines one."""

from collections.abc import Iterable, Mapping

from ..core.attacker_defender import Choice
from ..core.best_reply import Condition, Strategy
from ..games.game import Game, Play
from ..judgement import Invalid, Judgement
from ..limits import Budget
from ..numbers.number import ONE, Number, bits, total
from ..numbers.theta import Root, isolate
from ..reading.fields import Field
from ..reading.weights import Listed, is_negative, sum_of
from ..wording.deviations import deviations_from
from ..wording.values import difference, shown
from .sort import Sort


class Exact(Sort):
    is_exact = is_ordered = True

    def __init__(self, source: Field) -> None:
        self.budget = Budget(source.limits, "the arithmetic on the probabilities")
        self._root: Root | None = None
        # If θ is not defined, the certificate is invalid. That is said only once the rest is known to be well-formed.
        self._no_theta: Invalid | None = None
        if "theta" in source:
            self._read_theta(source["theta"])

    def _read_theta(self, source: Field) -> None:
        source.allow_keys("polynomial", "interval")
        coefficients = [c.rational() for c in coefficients_in(source["polynomial"])]
        low, high = (end.rational() for end in source["interval"].entries(2))
        degree = max((power for power, c in enumerate(coefficients) if c), default=0)
        source.limits.require(
            "digits", max(map(bits, [*coefficients, low, high])) * degree**2 // 3, "isolating θ"
        )
        try:
            self._root = isolate(coefficients, low, high, self.budget)
        except Invalid as rejection:
            self._no_theta = rejection

    def constant(self, item: Field) -> Number:
        if not (isinstance(item.value, list | tuple) and (self._root or self._no_theta)):
            return item.rational()
        coefficients = [c.rational() for c in coefficients_in(item)]
        return self._root.number(coefficients) if self._root else ONE

    def value(self, item: Field) -> Number:
        return self.constant(item)

    def can_compare(self, typed: Iterable[object]) -> bool:
        """Whether these values, as the file has them, stand for numbers. Without θ some do not."""
        return not self._no_theta or not any(isinstance(value, list | tuple | dict) for value in typed)

    def strategy_in_order(self, source: Field, size: int) -> Strategy:
        strategy = [self.value(item) for item in source.entries(size)]
        if negative := list(filter(is_negative, strategy)):
            source.refuse("range", f"{shown(negative[0])} is negative")
        if self.can_compare(source.value) and (whole := total(strategy)) != 1:
            source.refuse("sum", f"the probabilities sum to {shown(whole)}, not 1{difference(whole, 1)}")
        return {pure: p for pure, p in enumerate(strategy) if p != 0}

    def strategy_by_name(self, listed: Listed[Choice], player: object) -> Mapping[Choice, Number]:
        strategy = listed.numbers(self.value)
        if self.can_compare(listed.typed) and (whole := sum_of(strategy)) != 1:
            listed.source.refuse(
                "sum",
                f"the probabilities of {player} sum to {shown(whole)}, not 1{difference(whole, 1)}"
                ' (decimals are read exactly: write "1/3", not 0.333)',
            )
        return strategy

    def require_defined(self, game: Game) -> None:
        if self._no_theta:
            raise self._no_theta

    def holds(self, condition: Condition) -> bool:
        return all(map(condition.is_met_by, condition.players))

    def rejection(self, play: Play, unmet: Iterable[Condition]) -> Judgement:
        return play.no_equilibrium(
            [deviation for condition in unmet for deviation in deviations_from(condition)]
        )

    def acceptance(self, play: Play) -> Judgement:
        return play.exact_values()


def coefficients_in(source: Field) -> list[Field]:
    source.limits.require("degree", len(source.sequence()) - 1, f"the polynomial at {source.where}")
    return list(source)
