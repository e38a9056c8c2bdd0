"""Findings about equilibria in a tree."""

from collections.abc import Sequence

from ..core.beliefs import Weights
from ..core.extensive_form import Forgetting, InformationSet, Move, Tree
from ..judgement import fault, remark
from ..numbers.number import Number
from ..text import counted, quoted
from ..wording.trees import after, called, listed
from ..wording.values import shown, with_decimals


def no_perfect_recall(player: str, forgetting: Forgetting) -> str:
    """This one ends the reading, so it is a sentence at once."""
    last_moves = filter(None, (forgetting.one, forgetting.other))
    made = [f"{quoted(move.name)} at {quoted(move.at.name)}" for move in last_moves]
    if len(made) == 2:
        what = f"whether her last move was {made[0]} or {made[1]}"
    else:
        what = f"whether she has played {made[0]} or has not yet moved"
    who = shown(called(player))
    return f"the game lacks perfect recall: at the set {quoted(forgetting.at.name)}, {who} forgets {what}"


@remark
def in_a_tree(concept: str, nodes: int, sets: int) -> str:
    return f"a {concept} equilibrium of a tree with {counted(nodes, 'node')} and {counted(sets, 'information set')}"


@remark
def nash_was_checked() -> str:
    return "checked: the game has perfect recall, and nobody gains by changing her whole strategy"


@remark
def subgames_were_checked(subgames: int) -> str:
    where = "its only subgame, the whole tree" if subgames == 1 else f"any of its {subgames} subgames"
    return f"checked: the game has perfect recall, and nobody gains in {where}"


@remark
def beliefs_were_checked() -> str:
    return (
        "checked: the game has perfect recall, the beliefs are the limit of the trembles, and under them no change at"
        " one set pays, which is enough by the one-shot-deviation principle (Hendon, Jacobsen and Sloth 1996)"
    )


@remark
def not_subgame_perfect(concept: str) -> str:
    consequence = ", and so not sequential" if concept == "sequential" else ""
    return f"a Nash equilibrium, but not subgame-perfect{consequence}"


@remark
def not_sequential() -> str:
    return "subgame-perfect, but not a sequential equilibrium"


@remark
def trembles_fail() -> str:
    return "these trembles do not show a sequential equilibrium"


@fault("best-reply")
def gains(*, player: str, better: str, changes: list[list[str]], gain: Number, subgame: list[str]) -> str:
    """`better` puts the `changes` into words. Each of those is a set and a move."""
    where = f"in the subgame after {', '.join(subgame)}, " if subgame else ""
    return shown(f"{where}{called(player)} gains {with_decimals(gain)} by playing {better}")


@fault("trembles")
def tremble_not_positive(move: Move) -> str:
    return shown(f"the tremble of {move.name} at {move.at.name} is not positive")


@remark
def is_positive(what: str, at: str) -> str:
    return shown(f"so that {what} at {at} is positive")


@fault("trembles")
def worse_under_the_beliefs(player: str, information_set: str, played: object, better: object) -> str:
    return shown(
        f"under the beliefs that they give at {information_set}, {better} pays {called(player)} more than {played}"
    )


@fault("sequential")
def worse_under_all_beliefs(player: str, information_set: str, played: str, better: str) -> str:
    return shown(
        f"at {information_set}, {better} pays {called(player)} more than {played}, under all beliefs that the tree"
        " allows"
    )


@remark
def forced_beliefs(tree: Tree, at: InformationSet, groups: Sequence[Weights]) -> str:
    credible = {node for group in groups for node in group}
    parts = []
    if ruled_out := [after(tree, node) for node in at.nodes if node not in credible]:
        parts.append(
            f"the belief is 0 {listed(ruled_out, '; ')}, since that needs all the trembles of another node and more"
        )
    if len(credible) > len(groups):
        parts.append("Bayes' rule fixes the ratio of nodes that need the same trembles, or none")
    return shown(". ".join(parts))


@fault("evidence")
def no_evidence() -> str:
    return "subgame-perfect, but neither trembles nor an objection show whether it is sequential"


@fault("evidence")
def objection_fails(information_set: str) -> str:
    return f"subgame-perfect; the objection at {shown(information_set)} does not hold, so it may yet be sequential"
