"""Behaviour profiles as lists and dicts: a row of probabilities for each information set.

A profile over the reduced strategic form can look much the same. It is told by its shape and its sums, and refused.
"""

from collections.abc import Sequence
from itertools import chain
from math import prod
from typing import Any

from flint import fmpq

from ...errors import InputError
from ...game.strategic import MOST_PAYOFFS
from ...game.tree import InformationSet, Tree, called
from ...game.tree_game import TreeGame
from ...game.utilities import total
from ..numbers import rational
from ..printed import Unreadable
from .names import some
from .objects import OVER_THE_STRATEGIC_FORM

_FORM = "a behaviour profile has a list for each player, and in it a list for each of her information sets"
# Their number can be astronomical, and only has to differ from the length of any list.
_MANY_STRATEGIES = 10**9
_DEEPER_THAN_ANY = 9  # A list of Python can hold itself.


def depth_of(value: Any) -> int:
    """Of its first entry that is not empty: 3 for a list for each set of each player."""
    depth = 0
    while isinstance(value, list | dict) and depth < _DEEPER_THAN_ANY:
        parts = value.values() if isinstance(value, dict) else value
        value, depth = next((part for part in parts if not _is_empty(part)), None), depth + 1
    return depth


def _is_empty(value: Any) -> bool:
    return isinstance(value, list | dict) and not value


def split_behaviours(value: Any, game: TreeGame) -> list[Any]:
    """A list of profiles, from one profile or many."""
    if value is None or (isinstance(value, list) and not value):
        return []
    if not isinstance(value, list) or _has_a_list_for_each_set(value, game.tree):
        return [value]
    counts = _reduced_strategies(game)

    def is_a_whole_profile(item: Any) -> bool:
        if isinstance(item, dict):
            return depth_of(item) > 1 or item.keys() <= {at.name for at in game.tree.sets}
        if not isinstance(item, list):
            return isinstance(item, Unreadable)
        if depth_of(item) == 1:
            return (
                len(counts) > 1 and len(item) in (game.probabilities, sum(counts)) and len(item) not in counts
            )
        return depth_of(item) > 2 or _lengths(item) == counts

    return value if any(map(is_a_whole_profile, value)) else [value]


def _lengths(rows: list[Any]) -> list[int | None]:
    return [len(row) if isinstance(row, list | dict) else None for row in rows]


def _has_a_list_for_each_set(value: list[Any], tree: Tree) -> bool:
    return (
        depth_of(value) == 3
        and _lengths(value) == list(map(len, tree.sets_of))
        and all(isinstance(own, list) for own in value)
        and _lengths(list(chain(*value))) == [len(at.moves) for at in tree.sets]
    )


def _reduced_strategies(game: TreeGame) -> list[int]:
    """How many each player has."""
    form = game.form
    counts = [1] * len(form.set_of)  # of the ways to go on after each sequence
    for at, before in reversed(form.before.items()):
        counts[before] = min(counts[before] * sum(counts[move] for move in form.moves[at]), _MANY_STRATEGIES)
    return counts[: len(game.tree.players)]


def has_a_small_table(game: TreeGame) -> bool:
    return len(game.tree.players) * prod(_reduced_strategies(game)) <= MOST_PAYOFFS


def is_only_behaviour(profile: Any, game: TreeGame) -> bool:
    """Whether it has the shape of a behaviour profile, and not that of one over the strategic form."""
    try:
        behaviour_rows(profile, game)
    except InputError:
        return False
    if isinstance(profile, dict) and depth_of(profile) < 3:
        return profile.keys() <= {at.name for at in game.tree.sets} - set(game.tree.players)
    return depth_of(profile) > 2 or not _has_one_set_each(game.tree)


def behaviour_rows(profile: Any, game: TreeGame) -> list[Any]:
    """One for each set, in the tree's order. A set that the profile leaves out has zeros."""
    tree = game.tree
    if isinstance(profile, Unreadable):
        raise InputError(profile.cause)
    if isinstance(profile, dict):
        names = {at.name for at in tree.sets}
        has_players = profile.keys() in (set(tree.players), set(tree.other_names))
        if not has_players or (profile.keys() <= names and depth_of(profile) <= 2):
            return _by_name(profile, tree.sets, "the tree")
        order = tree.players if profile.keys() == set(tree.players) else tree.other_names
        profile = [profile[name] for name in order]
    if not isinstance(profile, list):
        raise InputError(f"{_FORM}, and this is {str(profile)[:40]!r}")
    if depth_of(profile) == 1 and (profile or not tree.sets) and not any(map(_is_empty, profile)):
        return _from_one_row(profile, game)
    if depth_of(profile) == 2 and _lengths(profile) == _reduced_strategies(game):
        return _from_strategies(profile, tree)
    if len(profile) != len(tree.players):
        raise InputError(
            f"there are {len(profile)} lists for the game's {len(tree.players)} players; {_FORM}"
        )
    return [row for player, own in enumerate(profile) for row in _of_one_player(own, player, tree)]


def _of_one_player(given: Any, player: int, tree: Tree) -> list[Any]:
    sets, name = [tree.sets[at] for at in tree.sets_of[player]], called(tree.players[player])
    if isinstance(given, dict):
        return _by_name(given, sets, name)
    if not isinstance(given, list) or (
        given and not any(isinstance(at, list | dict | str | None) for at in given)
    ):
        raise InputError(f"{name} has no list of lists; {_FORM}")
    if len(given) != len(sets):
        raise InputError(f"{name} has {len(sets)} information sets, and the profile has {len(given)} for her")
    return list(map(_at_a_set, given, sets))


def _by_name(given: dict[str, Any], sets: Sequence[InformationSet], owner: str) -> list[Any]:
    if unknown := given.keys() - {at.name for at in sets}:
        raise InputError(
            f"{owner} has no information set {min(unknown)[:60]!r}; the sets are {some([at.name for at in sets])}"
        )
    return [_at_a_set(given.get(at.name), at) for at in sets]


def _at_a_set(given: Any, at: InformationSet) -> list[Any]:
    """From a list, from the name of one move, or from the probabilities of some moves by their names."""
    if given is None:
        return [1] if len(at.moves) == 1 else [0] * len(at.moves)
    if isinstance(given, str):
        given = {given: 1}
    if isinstance(given, list) and given and all(isinstance(pair, list) and len(pair) == 2 for pair in given):
        pairs, given = given, {str(move): p for move, p in given}  # as in the table of a policy of OpenSpiel
        if len(given) < len(pairs):
            raise InputError(f"a move is given twice at {at.name}")
    if isinstance(given, list) and len(given) == len(at.moves):
        return given
    if not isinstance(given, dict):
        found = f"a list of {len(given)}" if isinstance(given, list) else repr(str(given)[:40])
        raise InputError(
            f"there are {len(at.moves)} moves at {at.name}, and the profile has {found} for them"
        )
    readings = [
        [given.get(name, 0) for name in names]
        for names in (at.moves, at.other_names)
        if given.keys() <= set(names)
    ]
    if not readings:
        raise InputError(
            f"the moves at {at.name} are {some(at.moves)}, and the profile has {some(list(given))}"
        )
    if readings[0] != readings[-1]:
        raise InputError(
            f"at {at.name}, {some(list(given))} may be names or numbers of moves; give a plain list"
        )
    return readings[0]


def _has_one_set_each(tree: Tree) -> bool:
    """Then a behaviour profile is also one over the strategic form."""
    return all(len(own) == 1 for own in tree.sets_of)


def _from_strategies(rows: list[Any], tree: Tree) -> list[Any]:
    if not _has_one_set_each(tree):
        raise InputError(OVER_THE_STRATEGIC_FORM)
    for player, (row, at) in enumerate(zip(rows, tree.sets, strict=True)):
        # pygambit 17 calls her strategies 1, 2, …
        numbers = [str(number) for number in range(1, len(at.moves) + 1)]
        if isinstance(row, dict) and list(row) == numbers and list(at.moves) != numbers:
            if not set(at.moves).isdisjoint(numbers):
                raise InputError(f"at {at.name}, 1, 2, … may be names or numbers of moves; give a plain list")
            rows = [*rows[:player], list(row.values()), *rows[player + 1 :]]
    return list(map(_at_a_set, rows, tree.sets))


def _from_one_row(numbers: list[Any], game: TreeGame) -> list[Any]:
    """As on Gambit's NE lines, which do not say whether they list moves or strategies."""
    sizes = [len(at.moves) for at in game.tree.sets]
    if not _has_one_set_each(game.tree) and _sums_fit(numbers, _reduced_strategies(game)):
        if _sums_fit(numbers, sizes, or_zero=True):
            raise InputError(
                "these numbers fit both a behaviour profile and one over the reduced strategic form; if they are the"
                " first, give a list for each information set of each player"
            )
        raise InputError(OVER_THE_STRATEGIC_FORM)
    if len(numbers) != game.probabilities:
        raise InputError(
            f"there are {len(numbers)} probabilities, and the tree's sets have {game.probabilities} moves"
        )
    return _cut(numbers, sizes)


def _cut(numbers: list[Any], sizes: list[int]) -> list[list[Any]]:
    flat = iter(numbers)
    return [[next(flat) for _ in range(size)] for size in sizes]


def _sums_fit(numbers: list[Any], sizes: list[int], or_zero: bool = False) -> bool:
    if len(numbers) != sum(sizes):
        return False
    sums = (total(rational(p, "a probability") for p in row) for row in _cut(numbers, sizes))
    return all(abs(whole - 1) < fmpq(1, 20) or (or_zero and whole == 0) for whole in sums)
