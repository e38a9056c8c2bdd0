"""The conditions of a sequential equilibrium. Trembles prove one, and an objection refutes one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..core.beliefs import Term, Weights, credible_groups, limit_weights
from ..core.best_reply import Condition, Player
from ..core.extensive_form import Behaviour, InformationSet, Move, Tree, node_values
from ..findings import about_trees
from ..judgement import Facts, Finding, Invalid, Judgement, Unshown
from ..numbers.number import ZERO, Number, total
from ..reading.sequential import Objection
from ..wording.deviations import Deviation
from ..wording.trees import Mover, beliefs_in_words, mixture
from .game import Arithmetic
from .tree_play import SubgamePerfectPlay


class _Sequential(SubgamePerfectPlay):
    concept = "sequential"
    conditions_are_the_claim = False

    @cached_property
    def _values(self) -> list[list[Number]]:
        everyone = range(len(self.tree.players))
        return [node_values(self.tree, self.behaviour, player, self.arithmetic.budget) for player in everyone]

    def _payoffs(self, at: InformationSet, weights: Weights) -> list[Number]:
        """What each move pays, if all play on as in the profile. The weights only scale that, so need not sum to 1."""
        payoffs: list[Number] = [ZERO] * len(at.moves)
        for node, weight in weights.items():
            for branch, child in enumerate(self.tree.nodes[node].children):
                value = self._values[at.player][child]
                payoffs[branch] = self.arithmetic.budget.paid(payoffs[branch] + weight * value)
        return payoffs


class WithTrembles(_Sequential):
    """With beliefs that are a limit of trembles, it is enough that no change at a single set pays."""

    def __init__(
        self,
        tree: Tree,
        behaviour: Behaviour,
        arithmetic: Arithmetic,
        claimed_payoffs: Sequence[Number],
        trembles: Mapping[Move, Term],
    ) -> None:
        super().__init__(tree, behaviour, arithmetic, claimed_payoffs)
        for move, tremble in trembles.items():
            if tremble.coefficient == 0 or (arithmetic.is_ordered and not tremble.coefficient >= 0):
                raise Invalid(about_trees.tremble_not_positive(move))
        self._trembles = trembles
        self._weights = limit_weights(tree, behaviour, trembles, arithmetic.budget)

    def conditions(self) -> Iterable[Condition]:
        for at, strategy, weights in zip(self.tree.sets, self.behaviour, self._weights, strict=True):
            mover = Mover(self.tree.players[at.player], at)
            payoffs = dict(enumerate(self._payoffs(at, weights)))
            yield Condition([Player(mover, strategy)], payoffs, list(strategy), mover, at.moves.__getitem__)

    def must_be_positive(self) -> Iterable[tuple[Number, Finding]]:
        """At a point where a played move has the probability 0, let it tremble less than any other.

        The beliefs there are then in proportion to the weights, provided that these are not all 0.
        """
        for move, tremble in self._trembles.items():
            yield tremble.coefficient, about_trees.is_positive(f"the tremble of {move.name}", move.at.name)
        for number, node in enumerate(self.tree.nodes):
            for name, p in node.chances:
                yield p, about_trees.is_positive(f"the chance of {name}", f"node {number}")
        for at, weights in zip(self.tree.sets, self._weights, strict=True):
            yield total(weights.values()), about_trees.is_positive("the weight of the beliefs", at.name)

    def utilities(self) -> list[Number]:
        return [values[0] for values in self._values]

    def denial(self) -> Finding:
        return about_trees.trembles_fail()

    def finding(self, deviation: Deviation) -> Finding:
        mover: Any = deviation.player.name
        return about_trees.worse_under_the_beliefs(
            mover.player, mover.at.name, deviation.played, deviation.better
        )

    @cached_property
    def _beliefs(self) -> dict[InformationSet, list[Number]]:
        """At the sets with several nodes."""
        beliefs = {}
        for at, weights in zip(self.tree.sets, self._weights, strict=True):
            if len(at.nodes) > 1:
                whole = total(weights.values())
                beliefs[at] = [
                    self.arithmetic.budget.paid(weights.get(node, ZERO) / whole) for node in at.nodes
                ]
        return beliefs

    def exact_values(self) -> Judgement:
        judgement = super().exact_values()
        facts: Facts[Number] = {**judgement.facts, "beliefs": {at.name: b for at, b in self._beliefs.items()}}
        return replace(judgement, facts=facts)

    def how_it_was_checked(self) -> list[Finding]:
        return [*beliefs_in_words(self.tree, self._beliefs), about_trees.beliefs_were_checked()]


class WithoutTrembles(_Sequential):
    """It is never valid. Its conditions are those of subgame perfection, which every sequential equilibrium has."""

    def __init__(
        self,
        tree: Tree,
        behaviour: Behaviour,
        arithmetic: Arithmetic,
        claimed_payoffs: Sequence[Number],
        objection: Objection | None,
    ) -> None:
        super().__init__(tree, behaviour, arithmetic, claimed_payoffs)
        self._objection = objection

    def exact_values(self) -> Judgement:
        if self._objection is None:
            return self._unless_a_claim_fails(about_trees.no_evidence())
        at, played, better = self._objection
        groups = credible_groups(self.tree, self.behaviour, at, self.arithmetic.budget)
        if not played.keys() <= self.behaviour[at.number].keys():
            return self._unless_a_claim_fails(about_trees.objection_fails(at.name))
        for group in groups:
            payoffs = self._payoffs(at, group)
            as_played = total(p * payoffs[s] for s, p in played.items())
            instead = total(p * payoffs[s] for s, p in better.items())
            if as_played >= instead:
                return self._unless_a_claim_fails(about_trees.objection_fails(at.name))
        fault = about_trees.worse_under_all_beliefs(
            self.tree.players[at.player], at.name, mixture(at, played), mixture(at, better)
        )
        remarks = [] if len(at.nodes) == len(groups) else [about_trees.forced_beliefs(self.tree, at, groups)]
        return Judgement(False, about_trees.not_sequential(), {"max_regret": ZERO}, remarks, [fault])

    def _unless_a_claim_fails(self, why_undecided: Finding) -> Judgement:
        if (judgement := super().exact_values()).valid:
            raise Unshown(why_undecided)
        return judgement
