"""Functions of one parameter: a profile is an equilibrium for every value in a closed interval.

The conditions are decided once, on functions, so that = and ≤ hold on the whole interval. A probability that is not
the function 0 vanishes at finitely many values, and payoffs are continuous. So the conditions hold at every value,
also where a support shrinks, exactly when they hold for the functions.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..core.best_reply import Condition, Strategy
from ..findings import about_families
from ..games.game import Game, Play
from ..judgement import Facts, Judgement
from ..numbers.function import Parameter
from ..numbers.number import ONE, Number
from ..numbers.polynomial import Polynomial
from ..reading.fields import Field
from ..wording import families
from .exact import Exact, coefficients_in


class WithAParameter(Exact):
    def __init__(self, source: Field) -> None:
        source["parameter"].mapping()
        super().__init__(source)
        self.parameter = self._read_parameter(source["parameter"])
        self._denominators: list[tuple[str, Polynomial]] = []  # as written, with the place of each

    def _read_parameter(self, source: Field) -> Parameter:
        source.allow_keys("name", "interval")
        if not (name := source["name"].text()).isidentifier() or len(name) > 20:
            source["name"].expected("a short name, such as p")
        low, high = map(self.constant, source["interval"].entries(2))
        if self.can_compare(source["interval"].value) and low >= high:
            source["interval"].refuse("range", "the first end must be below the second")
        return Parameter(name, low, high)

    def value(self, item: Field) -> Number:
        if not isinstance(item.value, dict):
            return self.constant(item)
        item.allow_keys("numerator", "denominator")
        numerator, denominator = self._polynomial(item["numerator"]), Polynomial([ONE], self.budget)
        if "denominator" in item:
            denominator = self._polynomial(item["denominator"])
            if denominator.degree < 0:
                item.refuse("number", "the denominator is 0")
            self._denominators.append((item.where, denominator))
        return self.parameter.quotient(numerator, denominator)

    def _polynomial(self, source: Field) -> Polynomial:
        return Polynomial(map(self.constant, coefficients_in(source)), self.budget)

    def require_defined(self, game: Game) -> None:
        """No denominator may vanish in the interval, even where it cancels."""
        super().require_defined(game)
        for where, denominator in self._denominators:
            if denominator.roots_from(self.parameter.low, self.parameter.high):
                raise families.pole(where, denominator, self.parameter)

    def are_probabilities(self, strategies: Sequence[Strategy]) -> bool:
        """That they sum to 1 was seen in reading."""
        return all(p >= 0 for strategy in strategies for p in strategy.values())

    def rejection(self, play: Play, unmet: Iterable[Condition]) -> Judgement:
        """To say where it does hold, every condition is needed."""
        return families.explain(play, self.parameter)

    def acceptance(self, play: Play) -> Judgement:
        judgement, parameter = play.exact_values(), self.parameter
        facts: Facts[Number] = {**judgement.facts, **families.facts_of(parameter)}
        if judgement.valid or play.conditions_are_the_claim:
            facts["holds_on"] = [[parameter.low, parameter.high]]
        return replace(
            judgement,
            headline=about_families.on_the_interval(judgement.headline, parameter, judgement.valid),
            facts=facts,
            faults=[families.with_a_value(fault, parameter) for fault in judgement.faults],
        )
