"""Intervals: a box of probabilities holds an equilibrium, by Krawczyk's test or Newton's.

The game is played twice: over the whole box with derivatives, and at its centre. The ties of all conditions, and
the sums of the strategies, are equations that must have a root in the box. Every other strategy must pay strictly
less on all of the box.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ..core.attacker_defender import Choice
from ..core.best_reply import Condition, Strategy
from ..findings import about_boxes
from ..games.game import Arithmetic, Game, Play
from ..judgement import Invalid, Judgement
from ..limits import Budget
from ..numbers.interval import Interval, OverBox, over_box, point
from ..numbers.number import Number, total
from ..reading.fields import Field
from ..reading.weights import Listed
from .root_tests import require_krawczyks_image_inside, require_newton_step_inside
from .sort import Sort

_GRID = 2**160  # Newton's test rounds, and so keeps its numbers short.


class Box(Sort):
    is_exact = is_ordered = False

    def __init__(self, source: Field) -> None:
        self.budget = Budget(source.limits, "the interval arithmetic")
        self._grid = 0 if "inverse" in source else _GRID
        self._unknowns: list[Interval] = []  # in the order of the file
        self._inverse: list[list[Fraction]] | None = None

    def strategy_in_order(self, source: Field, size: int) -> Strategy:
        return self._strategy(source, enumerate(source.entries(size)))

    def strategy_by_name(self, listed: Listed[Choice], player: object) -> Mapping[Choice, Number]:
        if len(set(listed.keys)) < len(listed.keys):
            listed.source.refuse("duplicate", "a vertex or an edge is given twice")
        return self._strategy(
            listed.source, ((key, listed.item_at(place)) for place, key in enumerate(listed.keys))
        )

    def _strategy(self, source: Field, entries: Iterable[tuple[Any, Field]]) -> Strategy:
        given = {pure: self._probability(item) for pure, item in entries}
        if not _has_an_unknown(given) and total(given.values()) != 1:
            source.refuse("sum", "a strategy without an interval must sum to exactly 1")
        return {pure: p for pure, p in given.items() if p != 0}

    def _probability(self, item: Field) -> Number:
        expected = "expected a probability, or an interval whose first end is below its second"
        if not isinstance(item.value, list | tuple):
            if (p := item.rational()) < 0:
                item.refuse("range", expected)
            return p
        low, high = (end.rational() for end in item.entries(2))
        if low >= high:
            item.refuse("range", expected)
        slopes = {len(self._unknowns): replace(point(1), grid=self._grid)}
        self._unknowns.append(Interval(low, high, self._grid))
        return OverBox(self._unknowns[-1], slopes, self.budget)

    def read_the_rest(self, source: Field) -> None:
        if "inverse" in source:
            size = len(self._unknowns)
            self._inverse = [
                [x.rational() for x in row.entries(size)] for row in source["inverse"].entries(size)
            ]

    def require_defined(self, game: Game) -> None:
        self.budget.spend(game.steps_at_a_point())
        least = Fraction(2, self._grid) if self._grid else 0  # Rounding must not take a probability to 0.
        if any(_interval(p).low <= least for strategy in game.strategies for p in strategy.values()):
            raise Invalid(about_boxes.not_positive())

    def require_ties(self, game: Game, play: Play, arithmetic: Arithmetic) -> None:
        """Raises Invalid unless the box holds a point at which the sums are 1 and all that is played ties."""
        centre = [{pure: centre_of(p) for pure, p in strategy.items()} for strategy in game.strategies]
        with_unknowns = [place for place, strategy in enumerate(game.strategies) if _has_an_unknown(strategy)]
        at_centre = self._equations([centre[place] for place in with_unknowns], game.play(centre, arithmetic))
        on_the_box = self._equations([game.strategies[place] for place in with_unknowns], play)
        if len(on_the_box) != len(self._unknowns):
            raise Invalid(about_boxes.not_square(len(on_the_box), len(self._unknowns)))
        if self._inverse is None:
            require_newton_step_inside(at_centre, on_the_box, self._unknowns, self.budget)
        else:
            require_krawczyks_image_inside(at_centre, on_the_box, self._unknowns, self._inverse, self.budget)

    def _equations(self, to_sum: Sequence[Strategy], play: Play) -> list[OverBox]:
        """The left sides of f = 0, in the order of docs/certificates.md."""
        sides = [_sum(list(s.values())) - 1 for s in to_sum]
        for condition in play.conditions():
            first, *others = (condition.payoffs[pure] for pure in condition.played)
            sides += [other - first for other in others]
        return [over_box(side, self.budget) for side in sides]

    def holds(self, condition: Condition) -> bool:
        """What is played ties at the root, so it remains to show that all else pays less."""
        return not _not_shown_worse(condition)

    def rejection(self, play: Play, unmet: Iterable[Condition]) -> Judgement:
        condition = next(iter(unmet))  # There is one, since `require_defined` has seen to the signs.
        fault = about_boxes.strictly_less_unshown(
            condition.who, condition.label(_not_shown_worse(condition)[0])
        )
        return Judgement(False, fault, faults=[fault])

    def acceptance(self, play: Play) -> Judgement:
        judgement = play.enclosed_values(list(map(_utility, play.conditions())))
        values, *others = judgement.remarks
        test = about_boxes.how_it_was_tested(
            "Newton" if self._inverse is None else "Krawczyk", len(self._unknowns)
        )
        return replace(
            judgement, headline=about_boxes.box_holds(judgement.headline), remarks=[values, test, *others]
        )


def _has_an_unknown(strategy: Strategy) -> bool:
    return any(isinstance(p, OverBox) for p in strategy.values())


def _interval(number: Number) -> Interval:
    return over_box(number, Budget(None, "")).value


def centre_of(number: Number) -> Fraction:
    interval = _interval(number)
    return (interval.low + interval.high) / 2


def _utility(condition: Condition) -> Interval:
    return _interval(condition.payoffs[condition.played[0]])


def _not_shown_worse(condition: Condition) -> list[Any]:
    """The unplayed strategies that may pay as much as the played ones, somewhere in the box."""
    least, unplayed = _utility(condition).low, condition.payoffs.keys() - condition.played
    return [pure for pure in unplayed if _interval(condition.payoffs[pure]).high >= least]


def _sum(numbers: list[Number]) -> Number:
    """By halves, since each addition copies the derivatives of all the terms so far."""
    half = len(numbers) // 2
    return _sum(numbers[:half]) + _sum(numbers[half:]) if half else numbers[0]
