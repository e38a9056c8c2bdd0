"""The moves of a tree that a failure recommends, and the subgame in which they pay."""

import re
from dataclasses import dataclass, field

from ...checker import Failure, InATree, Verdict, called, printable
from .model import cut
from .tree_numbers import in_a_picture

_LONGEST_NAME = 20


@dataclass(frozen=True)
class Deviation:
    caption: str = ""
    moves: set[tuple[str, str]] = field(default_factory=set)  # each with the name of its set first
    subgame: int | None = None  # its first node, unless it is the whole tree


def deviation_in(verdict: Verdict, game: InATree) -> Deviation:
    """That of the first failure which has one. Those of several players would read as one joint change."""
    for failure in verdict.failures:
        if "changes" in failure.details:
            return _best_reply(failure, game)
        if "information_set" in failure.details:
            return _at_one_set(failure, game)
    return Deviation()


def _best_reply(failure: Failure, game: InATree) -> Deviation:
    details = failure.details
    gains = f"{_player(failure)} gains {in_a_picture(details['gain'])}"
    moves = {(at, move) for at, move in details["changes"]}
    if not details["subgame"]:
        return Deviation(f"{gains} by these moves", moves)
    return Deviation(
        f"{gains} in the subgame at the marked node", moves, _node_after(details["subgame"], game)
    )


def _at_one_set(failure: Failure, game: InATree) -> Deviation:
    name = failure.details["information_set"]
    if game.objection:  # The failure has its mixture only in words.
        better = [game.objection.at.moves[branch] for branch in game.objection.better]
        beliefs = "all beliefs that the tree allows"
    else:
        better, beliefs = [failure.details["better"]], "the beliefs from the trembles"
    return Deviation(f"pays {_player(failure)} more, under {beliefs}", {(name, move) for move in better})


def _player(failure: Failure) -> str:
    return called(cut(printable(failure.details["player"]), _LONGEST_NAME))


def _node_after(path: list[str], game: InATree) -> int:
    """A long path starts with the number of the node that it leads to, in place of its first moves."""
    nodes, node = game.tree.nodes, 0
    if path[0] not in nodes[0].branches and (numbered := re.match(r"node (\d+)", path[0])):
        return int(numbered[1])
    for move in path:
        node = nodes[node].children[nodes[node].branches.index(move)]
    return node
