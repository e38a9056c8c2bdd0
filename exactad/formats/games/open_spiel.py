"""A game of OpenSpiel as a tree. It uses only the game's own methods, so OpenSpiel is never imported."""

from collections import Counter
from typing import Any

from ...errors import InputError
from ...game.tree import Leaf, Tree
from ..numbers import rational
from .trees import GivenChance, GivenSet, TreeBuilder


def is_of_open_spiel(game: object) -> bool:
    return hasattr(game, "new_initial_state") and hasattr(game, "get_type")


def tree_of_open_spiel(game: Any) -> tuple[Tree, list[str]]:
    """With notes. The sets are named by their information states, and are in the order of OpenSpiel's own export."""
    _require_a_tree(game)
    builder = TreeBuilder(str(game), [f"Pl{player}" for player in range(game.num_players())])
    sets_so_far: Counter[int] = Counter()
    # A parent, and the action that is still to be taken there. So only the states of one path are alive at a time.
    waiting: list[tuple[Any, int | None]] = [(game.new_initial_state(), None)]
    while waiting:
        parent, action = waiting.pop()
        state = parent if action is None else parent.child(action)
        if state.is_terminal():
            builder.add(Leaf([rational(payoff, "a payoff") for payoff in state.returns()]))
            continue
        if state.is_chance_node():
            actions, chances = zip(*state.chance_outcomes(), strict=True)
            where = f"the history {state.history()[:20]}"
            builder.add(GivenChance(where, list(map(state.action_to_string, actions)), chances))
        else:
            actions = state.legal_actions()
            builder.add(_set_of(state, actions, builder, sets_so_far))
        waiting += [(state, action) for action in reversed(actions)]
    return builder.tree()


def _require_a_tree(game: Any) -> None:
    kind = game.get_type()
    if kind.dynamics.name == "SIMULTANEOUS":
        raise InputError(f"in {game} the players move at once; pass pyspiel.convert_to_turn_based(game)")
    if kind.dynamics.name != "SEQUENTIAL" or kind.chance_mode.name == "SAMPLED_STOCHASTIC":
        raise InputError(f"{game} does not list its moves and their chances, so it gives no tree")
    if not kind.provides_information_state_string:
        raise InputError(f"{game} has no information states, so its information sets are not known")


def _set_of(state: Any, actions: Any, builder: TreeBuilder, sets_so_far: Counter[int]) -> GivenSet:
    player, label = key = state.current_player(), state.information_state_string()
    numbers = list(map(str, actions))
    if key not in builder.sets:
        sets_so_far[player] += 1
        moves = list(map(state.action_to_string, actions))
        builder.sets[key] = GivenSet(player, sets_so_far[player], label, moves, numbers, state)
    if builder.sets[key].other_names != numbers:
        raise InputError(
            f"the information state {label[:60]!r} has different actions at two of its histories"
        )
    return builder.sets[key]
