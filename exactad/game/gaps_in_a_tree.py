"""Whether small errors in the others' probabilities can close the gap between two moves of one information set."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from math import prod

from flint import fmpq

from ..errors import InputError
from .gaps import Errors, Opposing, clearly_played, shifts_that_close
from .profile import Mixed
from .sequence_form import SequenceForm
from .utilities import ZERO, total

# Each gap takes a pass over a part of the tree. In a deep tree with a gap at every set, those would not end.
_STEPS_FOR_EACH_MOVE, _STEPS_FOR_ANY_TREE = 300, 3_000_000
MayGain = Callable[[int, int], bool]  # whether a move of a set may gain probability
Term = tuple[tuple[int, ...], fmpq]  # the sequences of a leaf, and what it adds to the gap


class Gaps:
    """A gap counts as closed only once a profile within the errors is found at which it is."""

    def __init__(self, form: SequenceForm, profile: Mixed, values: Mixed, errors: Errors) -> None:
        self.form, self.profile, self.values, self.errors = form, profile, values, errors
        self._played = list(map(clearly_played, profile))
        self._steps_left = _STEPS_FOR_ANY_TREE + _STEPS_FOR_EACH_MOVE * len(form.set_of)
        self._is_clearly_worse = cache(self._stays_worse)

    @cached_property
    def _reach(self) -> list[fmpq]:
        return self.form.reach(self.profile)

    @cached_property
    def _place(self) -> dict[int, int]:
        return {at: place for place, at in enumerate(self.form.before)}

    @cached_property
    def _sets_played(self) -> list[int]:
        return self.form.sets_reached(lambda at, branch: branch in self._played[at])

    def is_wrong(self, player: int) -> bool:
        """Whether she clearly plays a move whose gap stays open. The largest gaps are tried first."""
        hers = (at for at in self._sets_played if self.form.tree.sets[at].player == player)
        gaps = [
            (self.values[at][better] - self.values[at][worse], at, worse, better)
            for at in hers
            for worse in self._played[at]
            for better in self._better_than(at, worse)
        ]
        return not all(
            self._is_explained(at, worse, better) for _, at, worse, better in sorted(gaps, reverse=True)
        )

    def _better_than(self, at: int, worse: int) -> list[int]:
        self._spend(len(self.values[at]))
        return [branch for branch, value in enumerate(self.values[at]) if value > self.values[at][worse]]

    def _is_explained(self, at: int, worse: int, better: int) -> bool:
        """A zero may be a small probability, but not on a move that is itself clearly worse.

        That is costly to find out, so it is asked only if the answer depends on it.
        """
        player, terms = self.form.tree.sets[at].player, self._gap(at, worse, better)
        if self._closes(player, terms, lambda at, branch: self.profile[at][branch] != 0):
            return True
        return self._closes(player, terms, _any_move) and self._closes(player, terms, self._may_be_played)

    def _may_be_played(self, at: int, branch: int) -> bool:
        return self.profile[at][branch] != 0 or not self._is_clearly_worse(at, branch)

    def _stays_worse(self, at: int, worse: int) -> bool:
        player = self.form.tree.sets[at].player
        return not all(
            self._closes(player, self._gap(at, worse, better, as_played=False), _any_move)
            for better in self._better_than(at, worse)
        )

    def _gap(self, at: int, worse: int, better: int, as_played: bool = True) -> list[Term]:
        """After the better move she plays on as well as she can, and after the worse one with moves that she plays."""
        player, moves = self.form.tree.sets[at].player, self.form.moves[at]
        gains = list(self._leaves_after(moves[better], player, as_played=False))
        losses = self._leaves_after(moves[worse], player, as_played)
        return gains + [(sequences, -payoff) for sequences, payoff in losses]

    def _leaves_after(self, start: int, player: int, as_played: bool) -> Iterator[Term]:
        waiting = [start]
        while waiting:
            sequence = waiting.pop()
            yield from ((leaf.sequences, leaf.payoffs[player]) for leaf in self.form.outcomes[sequence])
            for at in self.form.next_sets[sequence]:
                among = sorted(self._played[at]) if as_played else range(len(self.values[at]))
                waiting.append(self.form.moves[at][max(among, key=self.values[at].__getitem__)])

    def _closes(self, player: int, terms: list[Term], may_gain: MayGain) -> bool:
        """One other player after another errs in the way that makes the gap least. For one, that is exact."""
        everyone = range(len(self.form.tree.players))
        moved: dict[int, fmpq] = {}  # the new reach of their sequences
        for other in everyone:
            if other == player:
                continue
            third_parties = [third for third in everyone if third not in (player, other)]
            self._spend(len(terms) * len(everyone))
            gap_after: defaultdict[int, fmpq] = defaultdict(lambda: ZERO)  # each of her sequences
            for sequences, payoff in terms:
                reaches = (
                    moved.get(sequences[third], self._reach[sequences[third]]) for third in third_parties
                )
                gap_after[sequences[other]] += prod(reaches, start=payoff)
            strategies = self._least_gap(gap_after, may_gain)
            if gap_after[other] <= 0:
                return True
            if third_parties:
                self._record_reach(strategies, moved)
        return False

    def _least_gap(self, gap_after: defaultdict[int, fmpq], may_gain: MayGain) -> dict[int, list[fmpq]]:
        """A backward pass over the sets that bear on the gap, which ends with the gap at her empty sequence."""
        form, sets = self.form, set()
        for sequence in gap_after:
            while (at := form.set_of[sequence]) >= 0 and at not in sets:
                sets.add(at)
                sequence = form.before[at]
        strategies = {}
        for at in sorted(sets, key=self._place.__getitem__, reverse=True):
            gaps = [gap_after[move] for move in form.moves[at]]
            self._spend(len(gaps) * (3 + max(gap.height_bits() for gap in gaps) // 1000))
            opposing = [
                Opposing(gap, min(p, error), error if may_gain(at, branch) else ZERO)
                for branch, (gap, p, error) in enumerate(
                    zip(gaps, self.profile[at], self.errors(at), strict=True)
                )
            ]
            shifts = shifts_that_close(opposing)
            strategies[at] = [p + shift for p, shift in zip(self.profile[at], shifts, strict=True)]
            gap_after[form.before[at]] += total(p * gap for p, gap in zip(strategies[at], gaps, strict=True))
        return strategies

    def _record_reach(self, strategies: dict[int, list[fmpq]], moved: dict[int, fmpq]) -> None:
        for at, strategy in reversed(strategies.items()):
            before = self.form.before[at]
            for move, p in zip(self.form.moves[at], strategy, strict=True):
                moved[move] = moved.get(before, self._reach[before]) * p

    def _spend(self, steps: int) -> None:
        self._steps_left -= steps
        if self._steps_left < 0:
            raise InputError(
                "the tree is too deep to judge each of this profile's gaps by its rounding; pass --tolerance"
            )


def _any_move(at: int, branch: int) -> bool:
    return True
