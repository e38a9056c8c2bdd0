"""Small trees for the test suite of a solver. Each fixed one has a feature on which solvers or readers go wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from random import Random

from flint import fmpq

from ..api.games import Game
from ..formats.games.trees import GivenChance, GivenSet, TreeBuilder
from ..game.tree import Leaf
from ..game.tree_game import TreeGame

Subtree = list[GivenSet | GivenChance | Leaf]  # in preorder


@dataclass(frozen=True)
class TreeCase:
    """Every Nash equilibrium of `game` has these `payoffs`. They are None where that is not known, or not so."""

    name: str
    game: Game
    payoffs: tuple[Fraction, ...] | None = None

    def __str__(self) -> str:
        return self.name


def tree_corpus(seed: int = 0, random_games: int = 10) -> list[TreeCase]:
    """Eight fixed trees, then seeded ones of two or three players and up to four moves in a row.

    Parameters
    ----------
    seed : int
    random_games : int
        How many seeded trees follow the fixed ones.

    Returns
    -------
    list of TreeCase
    """
    cases, chance = list(_fixed_cases()), Random(seed)
    for number in range(1, random_games + 1):
        name = f"random-{seed}-{number}"
        cases.append(
            TreeCase(name, random_tree(name, chance, chance.choice([2, 2, 3]), depth=4, most_payoff=9))
        )
    return cases


def _leaf(*payoffs: int) -> Subtree:
    return [Leaf(list(map(fmpq, payoffs)))]


def _move(player: int, information_set: str, **after: Subtree) -> Subtree:
    at = GivenSet(player, 0, information_set, list(after))
    return [at, *(node for subtree in after.values() for node in subtree)]


def _lottery(weights: Sequence[int], **after: Subtree) -> Subtree:
    draw = GivenChance("a node of chance", list(after), [Fraction(w, sum(weights)) for w in weights])
    return [draw, *(node for subtree in after.values() for node in subtree)]


def _game(title: str, players: Sequence[str], nodes: Subtree) -> Game:
    builder = TreeBuilder(title, players)
    for node in nodes:
        builder.add(builder.sets.setdefault(node.label, node) if isinstance(node, GivenSet) else node)
    tree, _ = builder.tree()
    return Game._of(TreeGame(tree))


def _fixed_cases() -> Iterator[TreeCase]:
    def case(name: str, players: str, nodes: Subtree, *payoffs: Fraction | int) -> TreeCase:
        return TreeCase(name, _game(name, players.split(), nodes), tuple(map(Fraction, payoffs)) or None)

    # One of its equilibria rests on a threat that is not subgame-perfect.
    reply = _move(1, "reply", fight=_leaf(-1, -1), share=_leaf(1, 1))
    yield case("entry", "firm incumbent", _move(0, "start", out=_leaf(0, 2), enter=reply))
    # To stop at both of her sets survives every change at one of them, and is no equilibrium.
    second = _move(0, "second", stop=_leaf(0, 0), go=_move(1, "last", keep=_leaf(2, 3), give=_leaf(3, 2)))
    yield case("two-changes", "Ann Bob", _move(0, "first", stop=_leaf(1, 1), go=second), 2, 3)
    yield case("centipede-6", "Ann Bob", _centipede(6), 2, 0)
    yield case("uneven-set", "Ann Bob", _uneven_set(), Fraction(4, 5), Fraction(-4, 5))
    yield case("signals", "sender receiver", _signals())
    yield case("kuhn-poker", "Ann Bob", _kuhn_poker(), Fraction(-1, 18), Fraction(1, 18))
    yield case("irrational", "Ann Bob Cy", _all_or_nothing([]))
    # Bob has a set with one move, and Cy has none.
    forced = _move(1, "forced", go=_lottery([1, 2], win=_leaf(6, 0, 1), lose=_leaf(0, 3, 1)))
    yield case("idle-players", "Ann Bob Cy", _move(0, "start", safe=_leaf(1, 0, 0), risk=forced), 2, 2, 1)


def _centipede(moves: int) -> Subtree:
    rest = _leaf(moves + 1, moves + 1)
    for turn in reversed(range(moves)):
        taken = _leaf(turn, turn + 3) if turn % 2 else _leaf(turn + 2, turn)
        rest = _move(turn % 2, f"turn {turn + 1}", take=taken, wait=rest)
    return rest


def _uneven_set() -> Subtree:
    """A zero-sum game in which the nodes of Bob's set lie at different depths."""

    def guess(if_near: int, if_far: int) -> Subtree:
        return _move(1, "guess", near=_leaf(if_near, -if_near), far=_leaf(if_far, -if_far))

    return _move(0, "hide", near=guess(0, 1), far=_lottery([1, 3], rain=guess(7, 0), sun=guess(3, 0)))


def _signals() -> Subtree:
    """It has pooling equilibria, which depend on what is played where nobody comes."""

    def sender(kind: str, cost: int, worth: int) -> Subtree:
        def receiver(signal: str, paid: int) -> Subtree:
            return _move(1, f"after {signal}", hire=_leaf(3 - paid, worth), reject=_leaf(-paid, 0))

        return _move(0, kind, study=receiver("study", cost), rest=receiver("rest", 0))

    return _lottery([2, 1], able=sender("able", 1, 2), idle=sender("idle", 2, -3))


def _kuhn_poker() -> Subtree:
    """The rules are those of Kuhn (1950)."""

    def deal(own: str, other: str) -> Subtree:
        def showdown(stake: int) -> Subtree:
            won = stake if "JQK".index(own) > "JQK".index(other) else -stake
            return _leaf(won, -won)

        answer = _move(0, f"{own}, raised", fold=_leaf(-1, 1), call=showdown(2))
        return _move(
            0,
            own,
            check=_move(1, f"{other}, after check", check=showdown(1), bet=answer),
            bet=_move(1, f"{other}, after bet", fold=_leaf(1, -1), call=showdown(2)),
        )

    return _lottery([1] * 6, **{own + other: deal(own, other) for own, other in permutations("JQK", 2)})


def _all_or_nothing(joined: list[bool]) -> Subtree:
    """Who joins gets 2 if all three do, and who stays out gets 1. One equilibrium has each join with 1/√2."""
    if len(joined) == 3:
        return _leaf(*(2 * all(joined) if joins else 1 for joins in joined))
    after = {"join": _all_or_nothing([*joined, True]), "stay": _all_or_nothing([*joined, False])}
    return _move(len(joined), f"choice {len(joined) + 1}", **after)


def random_tree(title: str, chance: Random, players: int, depth: int, most_payoff: int) -> Game:
    """Nodes share a set only after the same last move of their player, which gives perfect recall."""
    set_names: dict[object, str] = {}

    def subtree(last_moves: dict[int, tuple[str, str]], level: int) -> Subtree:
        if level == depth or (level > 1 and chance.random() < 0.3):
            return _leaf(*(chance.randint(0, most_payoff) for _ in range(players)))
        moves = "abc"[: chance.choice([2, 2, 2, 2, 3])]
        if level and chance.random() < 0.15:
            weights = [chance.randint(1, 3) for _ in moves]
            return _lottery(weights, **{move: subtree(last_moves, level + 1) for move in moves})
        player, signal = chance.randrange(players), chance.random() < 0.3
        name = set_names.setdefault((player, last_moves.get(player), moves, signal), f"s{len(set_names) + 1}")
        after = {move: subtree(last_moves | {player: (name, move)}, level + 1) for move in moves}
        return _move(player, name, **after)

    return _game(title, [f"P{number}" for number in range(1, players + 1)], subtree({}, 0))
