"""A game tree as plain data. Its nodes are listed in preorder, so that no pass over it needs recursion."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq


@dataclass(frozen=True, slots=True)
class InformationSet:
    """Its name differs from that of every other set, and its moves have different names."""

    name: str
    player: int
    moves: Sequence[str]
    other_names: Sequence[str] = ()  # of the moves, as the library that the game comes from prints them


@dataclass(frozen=True, slots=True)
class Chance:
    moves: Sequence[str]
    probabilities: Sequence[fmpq]


class Leaf(NamedTuple):
    payoffs: Sequence[fmpq]


Node = int | Chance | Leaf  # A player's node is the place of its set.


@dataclass(frozen=True)
class Tree:
    title: str
    players: Sequence[str]
    sets: Sequence[InformationSet]
    nodes: Sequence[Node]
    other_names: Sequence[str] = ()  # of the players, as for moves
    states: Sequence[Any] = ()  # of a game from OpenSpiel: one in each set, at which to ask a policy

    @cached_property
    def sets_of(self) -> list[list[int]]:
        """For each player."""
        sets: list[list[int]] = [[] for _ in self.players]
        for number, at in enumerate(self.sets):
            sets[at.player].append(number)
        return sets

    @cached_property
    def parents(self) -> list[tuple[int, int]]:
        """Of each node, with the branch that leads to it. The root's is not used."""
        parents, open_branches = [], [(0, 0)]
        for number, node in enumerate(self.nodes):
            parents.append(open_branches.pop())
            if not isinstance(node, Leaf):
                moves = self.sets[node].moves if isinstance(node, int) else node.moves
                open_branches += [(number, branch) for branch in reversed(range(len(moves)))]
        return parents

    def section(self) -> dict[str, Any]:
        """The "game" of a certificate."""
        sets = [
            {"name": at.name, "player": self.players[at.player], "moves": list(at.moves)} for at in self.sets
        ]
        return {"players": list(self.players), "sets": sets, "nodes": list(map(self._written, self.nodes))}

    def _written(self, node: Node) -> object:
        if isinstance(node, Leaf):
            return list(map(str, node.payoffs))
        if isinstance(node, Chance):
            return {
                "chance": [[move, str(p)] for move, p in zip(node.moves, node.probabilities, strict=True)]
            }
        return self.sets[node].name


def called(player: str) -> str:
    """A bare number would be lost among the others in a sentence."""
    return f"player {player}" if player.isdecimal() else player
