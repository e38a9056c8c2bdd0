"""What the judge needs of a game."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..core.best_reply import Condition, Strategy
from ..findings import about_boxes, about_equilibria
from ..judgement import Comparison, Facts, Finding, Judgement, wrong_claims
from ..limits import Budget, Settings
from ..numbers.interval import Interval
from ..numbers.number import ZERO, Number
from ..numbers.rounded import rounded_outwards
from ..wording.deviations import Deviation, largest_regret


class Arithmetic(NamedTuple):
    """What a game is told about the numbers that it computes with."""

    budget: Budget
    settings: Settings
    is_exact: bool  # whether equal values compare equal, as two intervals do not
    is_ordered: bool  # whether ≥ is true whenever it holds, as it is not for intervals, or for formulas
    compare: Comparison  # of claimed values with the true ones


class Game(ABC):
    """A game, with the profile and the values that a certificate claims for it."""

    @property
    @abstractmethod
    def strategies(self) -> Sequence[Strategy]:
        """One for each player, or for each group of equal players."""

    @abstractmethod
    def play(self, strategies: Sequence[Strategy], arithmetic: Arithmetic) -> "Play":
        """The strategies have the supports of the game's own, and may have other numbers.

        A box plays twice, once at a point where the probabilities need not sum to 1. So the conditions must come in
        one order, and their payoffs from one formula, whatever the numbers are.
        """

    def steps_at_a_point(self) -> int:
        """An estimate for playing at the centre of a box, where the numbers are rationals and pay nothing."""
        return 0


class Play:
    """A game at one profile: its conditions, and what a verdict says once they are decided.

    By itself it reports each player's payoff. A game with other values to report overrides the last three methods.
    """

    concept = "Nash"
    conditions_are_the_claim = True  # False if they are only necessary for it, or only sufficient

    def __init__(
        self,
        title: Finding,
        conditions: Sequence[Condition],
        claimed_payoffs: Sequence[Number] = (),
        compare: Comparison = wrong_claims,
    ) -> None:
        """The title reads "a Nash equilibrium of …"."""
        self.title, self._conditions, self._claimed_payoffs = title, conditions, claimed_payoffs
        self.compare = compare

    def conditions(self) -> Iterable[Condition]:
        """A subclass may leave out those that it knows to hold, if it overrides `exact_values` too."""
        return self._conditions

    def utilities(self) -> list[Number]:
        """Of each player, in a profile that meets every condition."""
        return [condition.utility(player) for condition in self.conditions() for player in condition.players]

    def must_be_positive(self) -> Iterable[tuple[Number, Finding]]:
        """Numbers at whose zeros the conditions are not enough, each with its reason."""
        return []

    def denial(self) -> Finding:
        """The headline if a condition fails."""
        return about_equilibria.no_equilibrium(self.concept)

    def finding(self, deviation: Deviation) -> Finding:
        return deviation.finding()

    def no_equilibrium(self, deviations: Sequence[Deviation]) -> Judgement:
        faults = list(map(self.finding, deviations))
        return Judgement(False, self.denial(), {"max_regret": largest_regret(deviations)}, [], faults)

    def exact_values(self) -> Judgement:
        """For a profile that meets every condition. It is valid if the claimed values are right too."""
        utilities = self.utilities()
        facts: Facts[Number] = {"max_regret": ZERO, "payoffs": utilities}
        claimed = {f"payoffs[{i}]": payoff for i, payoff in enumerate(self._claimed_payoffs)}
        true = {f"payoffs[{i}]": payoff for i, payoff in enumerate(utilities)}
        if faults := self.compare(claimed, true, ""):
            return Judgement(False, about_equilibria.false_claim(), facts, faults=faults)
        return Judgement(True, self.title, facts, [about_equilibria.payoffs(tuple(utilities))])

    def enclosed_values(self, utilities: Sequence[Interval]) -> Judgement:
        """For a box that holds an equilibrium. There is one utility for the players of each condition."""
        payoffs = [rounded_outwards(utility.low, utility.high) for utility in utilities]
        facts: Facts[Number] = {"max_regret": ZERO, "payoff_intervals": payoffs}
        return Judgement(True, self.title, facts, [about_boxes.enclosed_payoffs(payoffs)])
