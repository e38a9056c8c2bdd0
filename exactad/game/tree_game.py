"""A tree as grading, recovery and enclosing see it."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from flint import fmpq

from ..errors import InputError
from .gaps import Errors
from .gaps_in_a_tree import Gaps
from .profile import Mixed
from .sequence_form import SequenceForm
from .strategic import MOST_PAYOFFS, Keys, Regret, Reply, StrategicGame, Supports, TableGame
from .tree import Chance, Leaf, Tree, called
from .utilities import ZERO, total

_MOST_NAMED = 8


class TreeGame(StrategicGame):
    """Each information set has a row of the profile, so it stands where a table has a player.

    A regret is still that of one of the tree's own players, who may change her moves at all her sets.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree, self.form = tree, SequenceForm(tree)

    @property
    def title(self) -> str:
        return self.tree.title

    @property
    def players(self) -> int:
        return len(self.tree.sets)

    def name(self, player: int) -> str:
        at = self.tree.sets[player]
        return f"{called(self.tree.players[at.player])} at {at.name}"

    def strategies(self, player: int) -> list[str]:
        return list(self.tree.sets[player].moves)

    @property
    def probabilities(self) -> int:
        return len(self.form.set_of) - len(self.tree.players)

    @cached_property
    def _ranges(self) -> list[fmpq]:
        """Of the tree's own players."""
        leaves = [node.payoffs for node in self.tree.nodes if isinstance(node, Leaf)]
        return [max(payoffs) - min(payoffs) for payoffs in zip(*leaves, strict=True)]

    @cached_property
    def payoff_ranges(self) -> list[fmpq]:
        return [self._ranges[at.player] for at in self.tree.sets]

    def as_table(self, most_payoffs: int = MOST_PAYOFFS) -> TableGame:
        raise InputError(
            "this needs a table of payoffs, and the game is a tree; pygambit.read_efg(file).to_nfg() gives its"
            " strategic form"
        )

    def values(self, profile: Mixed) -> Mixed:
        """What each move is worth if she plays on as well as she can."""
        return self.form.by_set(self.form.worth(self.form.reach(profile), lambda _, moves: max(moves)))

    # Grading

    def regrets(self, profile: Mixed, values: Mixed) -> list[Regret]:
        # For each sequence, how much less she makes of all that follows it than she could.
        form, losses = self.form, [ZERO] * len(self.form.set_of)
        for at, before in reversed(form.before.items()):
            best = max(values[at])
            for p, value, move in zip(profile[at], values[at], form.moves[at], strict=True):
                if p:
                    losses[before] += p * (best - value + losses[move])
        return [Regret(called(name), losses[i], self._ranges[i]) for i, name in enumerate(self.tree.players)]

    def _sets_with_a_loss(self, profile: Mixed, values: Mixed, player: int) -> set[int]:
        """Those of hers from which she does not play on as well as she can."""
        form, found = self.form, set[int]()
        for at in reversed(form.before):
            if self.tree.sets[at].player == player:
                best, options = max(values[at]), zip(profile[at], values[at], form.moves[at], strict=True)
                if any(
                    p and (value != best or found.intersection(form.next_sets[move]))
                    for p, value, move in options
                ):
                    found.add(at)
        return found

    def best_reply(self, profile: Mixed, values: Mixed, player: int) -> Reply:
        """It changes a set only where that gains something."""
        form, with_a_loss = self.form, self._sets_with_a_loss(profile, values, player)
        changes, waiting = [], form.next_sets[player][::-1]
        while waiting:
            if (at := waiting.pop()) not in with_a_loss:
                continue
            _, p, chosen = max(zip(values[at], profile[at], form.moves[at], strict=True))
            if p != 1:
                changes.append(form.names_of(chosen))
            waiting += reversed(form.next_sets[chosen])
        words = [f"{move} at {at}" for at, move in changes[:_MOST_NAMED]]
        if len(changes) > _MOST_NAMED:
            words.append(f"and {len(changes) - _MOST_NAMED} more")
        return Reply(", ".join(words), tuple(changes))

    def wrong_players(self, profile: Mixed, values: Mixed, errors: Errors) -> list[int]:
        gaps = Gaps(self.form, profile, values, errors)
        return [player for player in range(len(self.tree.players)) if gaps.is_wrong(player)]

    # Recovery and enclosing

    def smooth_values(self, near: Mixed, supports: Supports) -> Callable[[Mixed], Mixed]:
        """What each move is worth. A greatest is not smooth, so she plays on as in the profile.

        Only at the sets that her own moves avoid does she play what is best at `near`, and nothing has to tie there.
        """
        form = self.form
        own = set(form.sets_reached(lambda at, branch: branch in supports[at]))
        best = [row.index(max(row)) for row in self.values(near)]

        def values(profile: Mixed) -> Mixed:
            def as_played(at: int, moves: list[fmpq]) -> fmpq:
                if at not in own:
                    return moves[best[at]]
                return total(p * worth for p, worth in zip(profile[at], moves, strict=True))

            rows = form.by_set(form.worth(form.reach(profile), as_played))
            return [row if at in own else [ZERO] * len(row) for at, row in enumerate(rows)]

        return values

    def in_play(self, supports: Supports) -> Sequence[int]:
        """The sets that the profile reaches."""
        nodes, is_reached = self.tree.nodes, [True]
        for parent, branch in self.tree.parents[1:]:
            above = nodes[parent]
            if isinstance(above, Chance):
                is_reached.append(is_reached[parent] and above.probabilities[branch] != 0)
            elif isinstance(above, int):
                is_reached.append(is_reached[parent] and branch in supports[above])
        return sorted(
            {node for node, flag in zip(nodes, is_reached, strict=True) if flag and isinstance(node, int)}
        )

    # Certificates

    def kind(self, claim: str) -> str:
        return f"tree-{claim}"

    def game_keys(self) -> Keys:
        return {"game": self.tree.section()}

    def profile_keys(self, written: list[list[Any]], claim: str) -> Keys:
        return {"profile": {at.name: row for at, row in zip(self.tree.sets, written, strict=True)}}
