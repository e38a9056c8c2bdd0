"""Behaviour profiles as the objects of pygambit and OpenSpiel. Neither library is imported."""

from typing import Any

from ...game.tree import Tree
from ..printed import Unreadable
from .values import as_lists, is_list

OVER_THE_STRATEGIC_FORM = (
    "this is a profile over the reduced strategic form, and a tree is graded by behaviour profiles; convert it with"
    " pygambit's as_behavior(), or grade it on the table that to_nfg() gives"
)
_DEEPEST = 5  # profiles, players, sets, moves, and a pair of a move and its probability


def is_behaviour_object(value: object) -> bool:
    return hasattr(value, "as_strategy") or hasattr(value, "action_probabilities")


def profiles_in_result(value: Any) -> Any:
    """What a solver of pygambit found. Any other value stays as it is."""
    if hasattr(value, "equilibria"):
        return value.equilibria
    return value.equilibrium if hasattr(value, "equilibrium") else value


def behaviour_as_lists(value: Any, tree: Tree) -> Any:
    """Nested lists and dicts, for one profile or several."""
    value = profiles_in_result(value)
    if is_list(value) and not _is_an_object(value):
        items = list(value)
        if any(map(_is_an_object, items)):
            return [behaviour_as_lists(item, tree) for item in items]
        value = items
    if hasattr(value, "as_behavior"):
        return Unreadable(OVER_THE_STRATEGIC_FORM)
    if hasattr(value, "action_probabilities"):
        return _of_a_policy(value, tree)
    if hasattr(value, "mixed_behaviors"):  # pygambit 16
        return [
            [[value[action] for action in at.actions] for at in player.infosets]
            for player in value.game.players
        ]
    if hasattr(value, "as_strategy"):  # pygambit 17 has pairs, at a player and at a set.
        return [[[p for _, p in at] for _, at in player] for player in value]
    return as_lists(value, _DEEPEST)


def _is_an_object(value: object) -> bool:
    return is_behaviour_object(value) or hasattr(value, "as_behavior")


def _of_a_policy(policy: Any, tree: Tree) -> Any:
    if len(tree.states) != len(tree.sets):
        return Unreadable(
            "a policy of OpenSpiel knows only its own states; pass OpenSpiel's game in place of the file"
        )
    rows = []
    for at, state in zip(tree.sets, tree.states, strict=True):
        try:
            given = {str(action): p for action, p in policy.action_probabilities(state).items()}
        except (LookupError, RuntimeError):
            given = {}  # That is no fault if her own moves avoid the set.
        if any(p for action, p in given.items() if action not in at.other_names):
            return Unreadable(f"at {at.name!r} the policy plays an action that is not legal")
        rows.append([given.get(action, 0) for action in at.other_names])
    return [[rows[at] for at in own] for own in tree.sets_of]
