"""A player's best reply in a tree with perfect recall, by one backward pass over her information sets.

Weigh each leaf by the probability that chance and the others lead to it, and credit it to her last move before it.
Her payoff is then the sum of those credits, each times the probability of her own moves up to there. So the worth of
a move is its credit, plus the worth of the sets at which she moves next. The worth of a set does not depend on what
she did before it, which is why one pass finds the best of all her strategies.

The same pass serves subgame perfection. The tree is cut at the root of each subgame, and the part above sees only the
subgame's value. If nobody gains within any part, then by induction from the leaves nobody gains in any subgame.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..limits import Budget
from ..numbers.number import ONE, ZERO, Number
from .best_reply import Strategy
from .extensive_form import Behaviour, InformationSet, Move, Tree, node_values

Position = Move | int  # her last move, or the root of the subgame if she has not yet moved in it


@dataclass(frozen=True, eq=False, slots=True)
class Plan:
    """A change of her strategy: perhaps one `move`, and the plans for what follows. Elsewhere she plays as before."""

    gain: Number
    move: Move | None = None
    parts: Sequence["Plan"] = field(default=(), repr=False)

    def moves(self) -> Iterator[Move]:
        waiting = [self]
        while waiting:
            plan = waiting.pop()
            if plan.move:
                yield plan.move
            waiting += reversed(plan.parts)


NO_CHANGE = Plan(ZERO)


class Choice(NamedTuple):
    """What she can do at one of her sets. A gain is weighed by chance and the others, but not by her own moves."""

    at: InformationSet
    subgame: int
    own_reach: Number  # the probability of her own moves up to here
    is_reached: bool  # by the whole profile
    worth: Number  # as she plays
    played: dict[Plan, Number]  # each move that she plays, with no change after it, and its probability
    others: list[Plan]


class BackwardPass:
    """`subgames` are the roots at which the tree is cut. For Nash's equilibrium that is the root alone.

    Real numbers leave one best plan for each position. Other numbers may leave several, of which none is shown to be
    at least as good as another. Then all of those are kept.
    """

    def __init__(
        self,
        tree: Tree,
        behaviour: Behaviour,
        player: int,
        subgames: Collection[int],
        budget: Budget,
        is_ordered: bool,
    ) -> None:
        self._behaviour, self._budget, self._is_ordered = behaviour, budget, is_ordered
        self._worth: defaultdict[Position, Number] = defaultdict(lambda: ZERO)
        self._plans: defaultdict[Position, list[Plan]] = defaultdict(lambda: [NO_CHANGE])
        self._before: dict[InformationSet, Position] = {}  # in the order of their first nodes
        self._subgame: dict[InformationSet, int] = {}
        self._own_reach: dict[InformationSet, Number] = {}
        self._reached_by_others: set[InformationSet] = set()
        self._credit_the_leaves(tree, player, subgames)
        self.choices = [self._choice(at) for at in reversed(self._before)]

    def payoff(self, subgame: int = 0) -> Number:
        return self._worth[subgame]

    def best_plan(self, subgame: int = 0) -> Plan:
        """For real numbers, of which one is the greatest."""
        (plan,) = self._plans[subgame]
        return plan

    def _credit_the_leaves(self, tree: Tree, player: int, subgames: Collection[int]) -> None:
        """The forward pass, which also finds where each of her sets lies."""
        values = node_values(tree, self._behaviour, player, self._budget) if len(subgames) > 1 else []
        # For each node that is still to come: her position, and the weight of chance and the others.
        waiting: dict[int, tuple[Position, Number]] = {0: (0, ONE)}
        for number, node in enumerate(tree.nodes):
            position, weight = waiting.pop(number)
            if not node.children:
                self._credit(position, weight, node.payoffs[player])
            elif number and number in subgames:
                self._credit(position, weight, values[number])
                position, weight = number, ONE
            if node.at and node.at.player == player:
                self._meet(node.at, position, weight)
                for branch, child in enumerate(node.children):
                    waiting[child] = Move(node.at, branch), weight
            else:
                for branch, child in enumerate(node.children):
                    waiting[child] = position, self._times(weight, node.probability(branch, self._behaviour))

    def _credit(self, position: Position, weight: Number, payoff: Number) -> None:
        if weight != 0:
            self._worth[position] = self._budget.paid(self._worth[position] + weight * payoff)

    def _meet(self, at: InformationSet, position: Position, weight: Number) -> None:
        if weight != 0:
            self._reached_by_others.add(at)
        if at in self._before:  # By perfect recall, its other nodes have the same position.
            return
        self._before[at] = position
        if isinstance(position, Move):
            p = self._behaviour[position.at.number].get(position.branch, ZERO)
            self._subgame[at] = self._subgame[position.at]
            self._own_reach[at] = self._times(self._own_reach[position.at], p)
        else:
            self._subgame[at], self._own_reach[at] = position, ONE

    def _times(self, first: Number, second: Number) -> Number:
        """0 times an interval is exactly 0."""
        return ZERO if first == 0 or second == 0 else self._budget.paid(first * second)

    def _choice(self, at: InformationSet) -> Choice:
        """All her later sets are done. This one then adds its worth and its plans to the position before it."""
        strategy, own_reach, before = self._behaviour[at.number], self._own_reach[at], self._before[at]
        worth: Number = ZERO
        for branch, p in strategy.items():
            worth = self._budget.paid(worth + p * self._worth[Move(at, branch)])
        played, others = self._options(at, strategy, worth)
        self._worth[before] = self._budget.paid(self._worth[before] + worth)
        if at in self._reached_by_others and self._looks_for_changes(own_reach != 0):
            switches = list(played) if len(played) > 1 else []
            best = self._undominated([NO_CHANGE, *switches, *others])
            self._plans[before] = self._combined(best, self._plans[before])
        is_reached = own_reach != 0 and at in self._reached_by_others
        return Choice(at, self._subgame[at], own_reach, is_reached, worth, played, others)

    def _looks_for_changes(self, she_goes_there: bool) -> bool:
        """A set that she goes to has a condition of its own, so the sets above it need not look into it.

        Ordered numbers look all the same, to give her whole best reply. Intervals must not, since it has ties, and
        formulas would have a plan for every combination of changes.
        """
        return self._is_ordered or not she_goes_there

    def _options(
        self, at: InformationSet, strategy: Strategy, worth: Number
    ) -> tuple[dict[Plan, Number], list[Plan]]:
        played, others = {}, []
        for branch in range(len(at.moves)):
            move = Move(at, branch)
            gain = self._budget.paid(self._worth.pop(move, ZERO) - worth)
            if branch in strategy:
                played[Plan(gain, move)] = strategy[branch]
            for plan in self._plans.pop(move, [NO_CHANGE]):
                if plan is not NO_CHANGE or branch not in strategy:
                    others.append(Plan(self._budget.paid(gain + plan.gain), move, (plan,)))
        return played, others

    def _combined(self, firsts: list[Plan], seconds: list[Plan]) -> list[Plan]:
        """Plans for two parts of the tree, in which she chooses independently."""
        if firsts == [NO_CHANGE]:
            return seconds
        if seconds == [NO_CHANGE]:
            return firsts
        self._budget.spend(20 * len(firsts) * len(seconds))
        return self._undominated(
            [Plan(self._budget.paid(a.gain + b.gain), None, (a, b)) for a in firsts for b in seconds]
        )

    def _undominated(self, plans: list[Plan]) -> list[Plan]:
        """Of equally good plans the first stays."""
        kept: list[Plan] = []
        for plan in plans:
            self._budget.spend(len(kept))
            if not any(other.gain >= plan.gain for other in kept):
                kept = [other for other in kept if not plan.gain >= other.gain]
                kept.append(plan)
        return kept
