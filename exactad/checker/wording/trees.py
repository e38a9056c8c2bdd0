"""Nodes, changes of strategy and beliefs, as a verdict names them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from ..core.backward_pass import Plan
from ..core.best_reply import Strategy
from ..core.extensive_form import Behaviour, InformationSet, Move, Tree
from ..judgement import Finding, remark
from ..numbers.number import Number
from ..text import counted
from .values import shown

_MOST_NAMED = 8
_MOST_SETS_SHOWN = 20


@dataclass(frozen=True)
class Mover:
    """A player at one of her sets."""

    player: str
    at: InformationSet
    subgame: int = 0

    def __str__(self) -> str:
        return f"{called(self.player)} at {self.at.name}"


def called(player: str) -> str:
    """A bare number would be lost among the others in a sentence."""
    return f"player {player}" if player.isdecimal() else player


def listed(parts: Sequence[str], separator: str = ", ") -> str:
    more = f"{separator}and {len(parts) - _MOST_NAMED} more" if len(parts) > _MOST_NAMED else ""
    return separator.join(parts[:_MOST_NAMED]) + more


def changes_in(plan: Plan, behaviour: Behaviour) -> list[Move]:
    """Without the moves that she already makes for certain."""
    return [move for move in plan.moves() if list(behaviour[move.at.number]) != [move.branch]]


def in_words(moves: Sequence[Move]) -> str:
    return listed([f"{move.name} at {move.at.name}" for move in moves])


def mixture(at: InformationSet, strategy: Strategy) -> str:
    if len(strategy) == 1:
        branch: int = next(iter(strategy))
        return at.moves[branch]
    return " + ".join(f"{shown(p)} {at.moves[branch]}" for branch, p in strategy.items())


def path_to(tree: Tree, node: int) -> list[str]:
    """The moves that lead to it. Of a long path, only the last."""
    moves = [above.branches[branch] for above, branch in islice(tree.way_up(node), _MOST_NAMED + 1)]
    if len(moves) > _MOST_NAMED:
        moves[-1] = f"node {node}: …"
    return moves[::-1]


def after(tree: Tree, node: int) -> str:
    return f"after {', '.join(path_to(tree, node))}"


def beliefs_in_words(tree: Tree, beliefs: Mapping[InformationSet, Sequence[Number]]) -> list[Finding]:
    lines = [_beliefs_at(tree, at, there) for at, there in islice(beliefs.items(), _MOST_SETS_SHOWN)]
    if len(beliefs) > len(lines):
        lines.append(_more_beliefs(len(beliefs) - len(lines)))
    return lines


@remark
def _beliefs_at(tree: Tree, at: InformationSet, beliefs: Sequence[Number]) -> str:
    parts = [f"{shown(p)} {after(tree, node)}" for node, p in zip(at.nodes, beliefs, strict=True) if p != 0]
    return shown(f"beliefs at {at.name}: {listed(parts, '; ')}")


@remark
def _more_beliefs(sets: int) -> str:
    return f"--json also has the beliefs at {counted(sets, 'more set')}"
