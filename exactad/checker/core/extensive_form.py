"""A game tree, and what follows from its shape: recall, subgames, and the value of a node.

Nodes are numbered in preorder. So a node comes after its parent, and no pass over the tree needs recursion.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..limits import Budget
from ..numbers.number import ZERO, Number
from .best_reply import Strategy

Behaviour = Sequence[Strategy]  # a strategy at each information set


@dataclass(frozen=True, eq=False, slots=True)
class InformationSet:
    number: int  # its place among the tree's sets
    name: str
    player: int
    moves: Sequence[str]
    nodes: list[int] = field(default_factory=list)


class Move(NamedTuple):
    at: InformationSet
    branch: int

    @property
    def name(self) -> str:
        return self.at.moves[self.branch]


@dataclass(frozen=True, eq=False, slots=True)
class Node:
    """A player moves at it, or chance does, or else it is a leaf with a payoff for each player."""

    at: InformationSet | None = None
    chances: Sequence[tuple[str, Number]] = ()
    payoffs: Sequence[Number] = ()
    children: list[int] = field(default_factory=list)

    @property
    def branches(self) -> Sequence[str]:
        return self.at.moves if self.at else [name for name, _ in self.chances]

    def probability(self, branch: int, behaviour: Behaviour) -> Number:
        return behaviour[self.at.number].get(branch, ZERO) if self.at else self.chances[branch][1]


class Tree(NamedTuple):
    players: Sequence[str]
    sets: Sequence[InformationSet]
    nodes: Sequence[Node]
    # Of each node, with the branch that leads to it. The root's is not used.
    parents: Sequence[tuple[int, int]]

    def way_up(self, node: int) -> Iterator[tuple[Node, int]]:
        """The nodes above it, the nearest first, each with the branch that leads to it."""
        while node:
            node, branch = self.parents[node]
            yield self.nodes[node], branch


class Forgetting(NamedTuple):
    """Two nodes of one set, before which its player last made different moves. None is for no move yet."""

    at: InformationSet
    one: Move | None
    other: Move | None


def forgetting_in(tree: Tree) -> Forgetting | None:
    """None if the game has perfect recall.

    If all nodes of each set follow the same last move of its player, then by induction they follow the same list of
    her moves. That also rules out a path that meets one set twice.
    """
    before: dict[InformationSet, Move | None] = {}
    last_moves: dict[int, dict[int, Move]] = {0: {}}  # of each player, at the nodes that are still to come
    for number, node in enumerate(tree.nodes):
        last = last_moves.pop(number)
        if node.at and before.setdefault(node.at, own := last.get(node.at.player)) != own:
            return Forgetting(node.at, before[node.at], own)
        for branch, child in enumerate(node.children):
            last_moves[child] = last | {node.at.player: Move(node.at, branch)} if node.at else last
    return None


def subgame_roots(tree: Tree) -> list[int]:
    """The nodes, other than leaves, whose subtree holds the whole of every information set that it meets.

    A subtree is a run of consecutive numbers, so it is enough to know the first and last node of those sets.
    """
    count = len(tree.nodes)
    end_of_subtree, first, last = list(range(count)), list(range(count)), list(range(count))
    for number in reversed(range(count)):
        node = tree.nodes[number]
        if node.at:
            first[number], last[number] = node.at.nodes[0], node.at.nodes[-1]
        for child in node.children:
            first[number], last[number] = min(first[number], first[child]), max(last[number], last[child])
            end_of_subtree[number] = end_of_subtree[child]
    return [
        number
        for number, node in enumerate(tree.nodes)
        if node.children and first[number] == number and last[number] == end_of_subtree[number]
    ]


def node_values(tree: Tree, behaviour: Behaviour, player: int, budget: Budget) -> list[Number]:
    """What she expects from each node on, if everybody keeps to the profile."""
    values: list[Number] = [ZERO] * len(tree.nodes)
    for number in reversed(range(len(tree.nodes))):
        node = tree.nodes[number]
        if not node.children:
            values[number] = node.payoffs[player]
        for branch, child in enumerate(node.children):
            if (p := node.probability(branch, behaviour)) != 0:
                values[number] = budget.paid(values[number] + p * values[child])
    return values
