"""The conditions of a Nash equilibrium in a tree, and of a subgame-perfect one."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..core.backward_pass import NO_CHANGE, BackwardPass, Choice, Plan
from ..core.best_reply import Condition, Player
from ..core.extensive_form import Behaviour, Tree, subgame_roots
from ..findings import about_equilibria, about_trees
from ..judgement import Facts, Finding, Judgement
from ..numbers.interval import Interval, over_box
from ..numbers.number import ONE, ZERO, Number, greatest
from ..wording.deviations import MOST_FAILURES_OF_A_CONDITION, Deviation
from ..wording.trees import Mover, changes_in, in_words, path_to
from .game import Arithmetic, Play

_FREE_PASSES = 6


class PlayInATree(Play):
    """At each set, every move that she plays must pay as much as any change that starts there."""

    def __init__(
        self, tree: Tree, behaviour: Behaviour, arithmetic: Arithmetic, claimed_payoffs: Sequence[Number]
    ) -> None:
        self.tree, self.behaviour, self.arithmetic = tree, behaviour, arithmetic
        # Each player takes a pass over the tree. A few of those cost about as much as reading it did.
        arithmetic.budget.spend(20 * len(tree.nodes) * max(0, len(tree.players) - _FREE_PASSES))
        title = about_trees.in_a_tree(self.concept, len(tree.nodes), len(tree.sets))
        super().__init__(title, [], claimed_payoffs, arithmetic.compare)

    @cached_property
    def subgames(self) -> Collection[int]:
        """Those in which it must be an equilibrium."""
        return {0}

    def _passes_over(self, subgames: Collection[int]) -> list[BackwardPass]:
        budget, is_ordered = self.arithmetic.budget, self.arithmetic.is_ordered
        return [
            BackwardPass(self.tree, self.behaviour, player, subgames, budget, is_ordered)
            for player in range(len(self.tree.players))
        ]

    @cached_property
    def _passes(self) -> list[BackwardPass]:
        return self._passes_over(self.subgames)

    def conditions(self) -> Iterable[Condition]:
        """In the order of the sets. Where nobody comes every payoff is 0, a tie that a box could not show."""
        choices = sorted((c for her in self._passes for c in her.choices), key=lambda c: c.at.number)
        return (self._condition(c) for c in choices if c.is_reached or self.arithmetic.is_ordered)

    def _condition(self, choice: Choice) -> Condition:
        """A plan's payoff here is what it would add to her payoff in the subgame.

        Where the sets above rely on this condition, it must hold even if her own moves do not lead here.
        """
        budget = self.arithmetic.budget
        weight = choice.own_reach if self.arithmetic.is_ordered else ONE
        payoffs = {plan: budget.paid(weight * plan.gain) for plan in (*choice.played, *choice.others)}
        mover = Mover(self.tree.players[choice.at.player], choice.at, choice.subgame)

        def label(plan: Any) -> str:
            return (
                str(plan.move.name) if plan in choice.played else in_words(changes_in(plan, self.behaviour))
            )

        return Condition([Player(mover, choice.played)], payoffs, list(choice.played), mover, label)

    def utilities(self) -> list[Number]:
        return [her.payoff() for her in self._passes]

    def exact_values(self) -> Judgement:
        judgement = super().exact_values()
        if not judgement.valid:
            return judgement
        return replace(judgement, remarks=[*judgement.remarks, *self.how_it_was_checked()])

    def how_it_was_checked(self) -> list[Finding]:
        return [about_trees.nash_was_checked()]

    def enclosed_values(self, utilities: Sequence[Interval]) -> Judgement:
        """The conditions are about sets, so their utilities are not the players'."""
        return super().enclosed_values([over_box(u, self.arithmetic.budget).value for u in self.utilities()])

    def finding(self, deviation: Deviation) -> Finding:
        mover: Any = deviation.player.name
        return self._gains(mover.at.player, deviation.reply, deviation.regret, mover.subgame)

    def _gains(self, player: int, plan: Plan, gain: Number, subgame: int) -> Finding:
        changes = changes_in(plan, self.behaviour)
        return about_trees.gains(
            player=self.tree.players[player],
            better=in_words(changes),
            changes=[[move.at.name, move.name] for move in changes],
            gain=gain,
            subgame=path_to(self.tree, subgame),
        )

    def no_equilibrium(self, deviations: Sequence[Deviation]) -> Judgement:
        """Her regret is Nash's, so it comes from her best reply in the whole tree."""
        passes = self._passes if len(self.subgames) == 1 else self._passes_over({0})
        if faults := self._best_replies(passes, [0]):
            regret = greatest(her.best_plan().gain for her in passes) or ZERO
            return Judgement(
                False, about_equilibria.no_equilibrium("Nash"), {"max_regret": regret}, faults=faults
            )
        facts: Facts[Number] = {"max_regret": ZERO}
        # The last subgames come first, as in backward induction.
        if faults := self._best_replies(self._passes, sorted(self.subgames, reverse=True)):
            return Judgement(False, about_trees.not_subgame_perfect(self.concept), facts, faults=faults)
        faults = [self.finding(deviation) for deviation in deviations[:MOST_FAILURES_OF_A_CONDITION]]
        return Judgement(False, self.denial(), facts, faults=faults)

    def _best_replies(self, passes: Sequence[BackwardPass], subgames: Sequence[int]) -> list[Finding]:
        plans = [
            (player, her.best_plan(root), root) for root in subgames for player, her in enumerate(passes)
        ]
        profitable = [(player, plan, root) for player, plan, root in plans if plan is not NO_CHANGE]
        return [
            self._gains(player, plan, plan.gain, root)
            for player, plan, root in profitable[:MOST_FAILURES_OF_A_CONDITION]
        ]


class SubgamePerfectPlay(PlayInATree):
    concept = "subgame-perfect"

    @cached_property
    def subgames(self) -> Collection[int]:
        return {0, *subgame_roots(self.tree)}

    def exact_values(self) -> Judgement:
        judgement = super().exact_values()
        facts: Facts[Number] = {**judgement.facts, "refinement": self.concept, "subgames": len(self.subgames)}
        return replace(judgement, facts=facts)

    def how_it_was_checked(self) -> list[Finding]:
        return [about_trees.subgames_were_checked(len(self.subgames))]
