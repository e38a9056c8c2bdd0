"""The sequence form of a tree with perfect recall (von Stengel 1996), in which a payoff is linear in each player.

A *sequence* is the list of a player's own moves so far, and is known by its last move. Its *reach* is the product of
the probabilities of those moves. A leaf is reached with the product of its chance and of each player's reach.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

from flint import fmpq

from ..errors import InputError
from .profile import Mixed
from .tree import Chance, Leaf, Tree, called
from .utilities import ONE, ZERO

# Exact numbers grow with the depth of the tree. This bounds the bits of all the reaches together, and so the memory.
MOST_BITS = 1_000_000_000


class Outcome(NamedTuple):
    """A leaf."""

    sequences: tuple[int, ...]  # of each player
    payoffs: Sequence[fmpq]  # times the probability that chance leads there


class SequenceForm:
    """Sequences are numbered. Player i's empty one is i, and then come the moves of each set."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        starts = list(accumulate((len(at.moves) for at in tree.sets), initial=len(tree.players)))
        self.moves = [
            range(start, start + len(at.moves)) for start, at in zip(starts, tree.sets, strict=False)
        ]
        self.set_of = [-1] * len(tree.players) + [k for k, moves in enumerate(self.moves) for _ in moves]
        self.before: dict[int, int] = {}  # the sequence that leads to each set. Earlier sets come first.
        self.next_sets: list[list[int]] = [[] for _ in self.set_of]
        self.outcomes: list[list[Outcome]] = [[] for _ in self.set_of]  # where it is her last sequence
        self._walk()

    def _walk(self) -> None:
        waiting, bits = [(tuple(range(len(self.tree.players))), ONE)], 0
        for node in self.tree.nodes:
            sequences, chance = waiting.pop()
            if isinstance(node, Leaf):
                payoffs = node.payoffs if chance is ONE else [chance * payoff for payoff in node.payoffs]
                outcome = Outcome(sequences, payoffs)
                for sequence in sequences:
                    self.outcomes[sequence].append(outcome)
            elif isinstance(node, Chance):
                waiting += [(sequences, chance * p) for p in reversed(node.probabilities)]
            else:
                player = self.tree.sets[node].player
                self._meet(node, sequences[player])
                earlier, later = sequences[:player], sequences[player + 1 :]
                waiting += [((*earlier, move, *later), chance) for move in reversed(self.moves[node])]
            bits += chance.height_bits()
            _require_room(bits, "the tree's chances")

    def _meet(self, at: int, sequence: int) -> None:
        if at not in self.before:
            self.before[at] = sequence
            self.next_sets[sequence].append(at)
        elif self.before[at] != sequence:
            raise InputError(self._what_is_forgotten(at, self.before[at], sequence))

    def _what_is_forgotten(self, at: int, *sequences: int) -> str:
        sets = self.tree.sets
        made = [
            '"{1}" at "{0}"'.format(*self.names_of(sequence))
            for sequence in sequences
            if self.set_of[sequence] >= 0
        ]
        what = f"she has played {made[0]} or has not yet moved"
        if len(made) == 2:
            what = f"her last move was {made[0]} or {made[1]}"
        who = called(self.tree.players[sets[at].player])
        return f'the game lacks perfect recall: at the set "{sets[at].name}", {who} forgets whether {what}'

    def names_of(self, sequence: int) -> tuple[str, str]:
        """Of the set and the move with which it ends."""
        at = self.set_of[sequence]
        return self.tree.sets[at].name, self.tree.sets[at].moves[sequence - self.moves[at].start]

    def reach(self, profile: Mixed) -> list[fmpq]:
        """Of every sequence."""
        reach, bits = [ONE] * len(self.set_of), 0
        for at, before in self.before.items():
            so_far = reach[before]
            reach[self.moves[at].start : self.moves[at].stop] = [so_far * p for p in profile[at]]
            bits += so_far.height_bits() * len(profile[at])
            _require_room(bits, "the profile's probabilities")
        return reach

    def worth(self, reach: Sequence[fmpq], worth_of_set: Callable[[int, list[fmpq]], fmpq]) -> list[fmpq]:
        """What each sequence and all that follows it pays her, weighed by chance and the others but not by her.

        `worth_of_set` says what she makes of a set from the worth of its moves, such as the greatest.
        """
        worth = [_credit(sequence, outcomes, reach) for sequence, outcomes in enumerate(self.outcomes)]
        for at, before in reversed(self.before.items()):
            worth[before] += worth_of_set(at, worth[self.moves[at].start : self.moves[at].stop])
        return worth

    def by_set(self, of_sequences: list[fmpq]) -> Mixed:
        return [of_sequences[moves.start : moves.stop] for moves in self.moves]

    def sets_reached(self, plays: Callable[[int, int], bool]) -> list[int]:
        """Those to which their player's own moves lead, if `plays` says which moves she makes. Earlier ones first."""
        reached, sequences = [], set(range(len(self.tree.players)))
        for at, before in self.before.items():
            if before in sequences:
                reached.append(at)
                sequences.update(move for branch, move in enumerate(self.moves[at]) if plays(at, branch))
        return reached


def _credit(own: int, outcomes: list[Outcome], reach: Sequence[fmpq]) -> fmpq:
    """From the leaves at which this is her last sequence."""
    credit = ZERO
    for sequences, payoffs in outcomes:
        term = payoffs[sequences.index(own)]
        for sequence in sequences:
            if sequence != own:
                term *= reach[sequence]
        credit += term
    return credit


def _require_room(bits: int, what: str) -> None:
    if bits > MOST_BITS:
        raise InputError(
            f"the exact products of {what} would take more than {MOST_BITS // 8_000_000} MB, which is the limit;"
            " round them to fewer digits, and tiny ones to 0"
        )
