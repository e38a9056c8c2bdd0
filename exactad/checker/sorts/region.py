"""Formulas in several parameters: a profile is an equilibrium at every point of a region.

A formula has no sign of its own. So whatever must hold is put down as a need, and the claim is valid once each need is
among the constraints of the region or the claims of its witnesses. The needs are enough at every point by itself, so
the region may have any shape.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..core.attacker_defender import Choice
from ..core.best_reply import Condition, Strategy
from ..core.signs import Statement
from ..findings import about_regions
from ..games.game import Game, Play
from ..judgement import Finding, Invalid, Judgement, Unshown, WrongClaim, wrong_claims
from ..numbers.number import ONE, Number, total
from ..reading.fields import Field
from ..reading.region import Region
from ..reading.weights import Listed
from ..wording import regions
from .exact import Exact
from .known_signs import SignsInARegion
from .point import AtAPoint


def _has_a_formula(items: Sequence[Field]) -> bool:
    return any(isinstance(item.value, dict) for item in items)


class InARegion(Exact):
    is_ordered = False

    def __init__(self, source: Field) -> None:
        super().__init__(source)
        self.source, self.region = source, Region(source, self.budget)
        self.point, self.counterexample = (
            AtAPoint(source, source[key], self.region) if key in source else None
            for key in ("point", "counterexample")
        )
        if "objection" in source and not self.counterexample:
            source.refuse("missing-key", 'an "objection" is to one point, so it needs a "counterexample"')
        if "objection" in source:
            for key in ("played", "better"):
                for item in source["objection"][key]:
                    item.rational()  # A fault in a formula there would be taken for one of the claim.
        self._witnesses = list(map(self.region.witness, source["witnesses"])) if "witnesses" in source else []
        # Each strategy or node of chance that has a formula, with its probabilities by their places.
        self.distributions: list[tuple[Field, Sequence[Field]]] = []
        self._needs: dict[Statement, Finding] = {}  # each with its reason

    # Reading

    def value(self, item: Field) -> Number:
        return self.region.number(item).value if isinstance(item.value, dict) else item.rational()

    def in_the_game(self, item: Field) -> Number:
        return self.value(item)

    def _keep_for_the_judge(self, source: Field, items: Sequence[Field]) -> None:
        """Whether formulas are probabilities depends on the region, so reading cannot tell."""
        if _has_a_formula(items):
            self.distributions.append((source, items))

    def can_compare(self, typed: Iterable[object]) -> bool:
        return not any(isinstance(value, dict) for value in typed)

    def strategy_in_order(self, source: Field, size: int) -> Strategy:
        self._keep_for_the_judge(source, source.entries(size))
        return super().strategy_in_order(source, size)

    def strategy_by_name(self, listed: Listed[Choice], player: object) -> Mapping[Choice, Number]:
        self._keep_for_the_judge(listed.source, list(map(listed.item_at, range(len(listed.typed)))))
        return super().strategy_by_name(listed, player)

    def chances(self, source: Field, items: Sequence[Field]) -> list[Number]:
        self._keep_for_the_judge(source, items)
        return list(map(self.value, items)) if _has_a_formula(items) else super().chances(source, items)

    # Judging

    def _need(self, statements: Iterable[Statement], reason: Finding) -> None:
        for statement in statements:
            if not self._signs.known.has(statement):
                statement = Statement(statement.polynomial.up_to_scale(), statement.is_strict)
                self._needs.setdefault(statement, reason)

    def _need_at_least_0(self, number: Number, reason: Finding) -> None:
        self._need(self._signs.has_sign(number, strictly=False), reason)

    def _need_equal(self, first: Number, second: Number, reason: Finding) -> None:
        self._need_at_least_0(first - second, reason)
        self._need_at_least_0(second - first, reason)

    def require_defined(self, game: Game) -> None:
        super().require_defined(game)
        if self.point:
            self.point.require_in_the_region()
            self.point.require_its_own_roots()
        self._signs = SignsInARegion(self.region)
        for place, witness in enumerate(self._witnesses):
            if (step := self._signs.fault_in(witness)) is not None:
                raise Invalid(about_regions.witness_fails(f"witnesses[{place}]", step, len(witness.proof)))
        for place, radicand in self.region.radicands.items():
            self._need(self._signs.root_exists(place), about_regions.root_exists(radicand.value))
        for number in self.region.numbers.values():
            self._need(self._signs.is_defined(number), about_regions.is_defined(number.source.where))
        for source, items in self.distributions:
            probabilities = list(map(self.value, items))
            for item, p in zip(items, probabilities, strict=True):
                self._need_at_least_0(p, about_regions.is_a_probability(item.where))
            self._need_equal(total(probabilities), ONE, about_regions.sums_to_1(source.where))

    def holds(self, condition: Condition) -> bool:
        """It is taken to hold until `acceptance`. Of strategies with equal payoffs, one stands for all."""
        played = {condition.payoffs[pure]: pure for pure in condition.played}
        others = {payoff: pure for pure, payoff in condition.payoffs.items()}
        for payoff, pure in played.items():
            for other_payoff, other in others.items():
                self._need_at_least_0(payoff - other_payoff, about_regions.no_gain(condition, pure, other))
        return True

    def compare(
        self, claimed: Mapping[str, Any], true: Mapping[str, Any], prefix: str = ""
    ) -> list[WrongClaim]:
        """Two numbers are taken to be equal until the end of `acceptance`."""
        faults = []
        for name, value in claimed.items():
            if true[name] is None:
                raise Unshown(about_regions.depends_on_the_parameters(prefix + name))
            if isinstance(value, bool):
                faults += wrong_claims({name: value}, true, prefix)
            else:
                self._need_equal(
                    value, true[name], about_regions.claim_holds(prefix + name, value, true[name])
                )
        return faults

    def _require_the_needs_met(self) -> None:
        if self._needs or not self.point:
            raise regions.unshown(self.region, self._signs.given, list(self._needs.items()))

    def acceptance(self, play: Play) -> Judgement:
        """Only an equilibrium has values, so its conditions are settled first."""
        for number, reason in play.must_be_positive():
            self._need(self._signs.has_sign(number, strictly=True), reason)
        self._require_the_needs_met()
        judgement = play.exact_values()
        self._require_the_needs_met()
        point = self.point.parameters if self.point else {}
        facts = judgement.facts | regions.facts_of(self.region)
        facts["point"] = point
        return replace(
            judgement,
            headline=about_regions.in_the_region(judgement.headline, self.region, judgement.valid),
            facts=facts,
            remarks=[*judgement.remarks, *about_regions.how_it_was_checked(point, len(self._witnesses))],
        )
