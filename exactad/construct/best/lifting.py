"""Lifting: from a forest on the pieces to the strategies on the graph, in any kind of number."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from itertools import islice
from operator import mul
from typing import Any, NamedTuple

from flint import fmpq

from ...game.profile import Group, MixedProfile
from ...game.shares import NEGLIGIBLE_FLOAT, expected_shares
from ...graphs.graph import Edge
from ...graphs.pieces import Piece, halves
from ...graphs.structure import Structure
from .bundling import vertices_of
from .forest import Forest, Node


class _Spenders(NamedTuple):
    """The defenders of one sort below a bundle."""

    node: Node
    how_many: int
    probability: Any
    utility: Any  # the U of (*)


def lift(forest: Forest, min_hit: Any, structure: Structure, alpha: int) -> MixedProfile:
    of_halves, y_halves = (0, fmpq(1, 2), 1), structure.cover.y_halves
    attack, defenders = strategies_of(
        forest, min_hit, structure.light_pieces, lambda v: of_halves[y_halves[v]]
    )
    return MixedProfile(structure.graph, [Group(alpha, attack)], defenders)


def strategies_of(
    forest: Forest, min_hit: Any, pieces: list[Piece], y: Callable[[int], Any]
) -> tuple[dict[int, Any], list[Any]]:
    """A defender with p on a bundle plays p·x there. The attackers play y·b, for the b of (*)."""
    values = forest.values(min_hit)
    unused = _dealt(forest, pieces)
    negligible = NEGLIGIBLE_FLOAT if isinstance(min_hit, float) else 0
    defenders: list[Group[Edge]] = []
    pieces_by_b: defaultdict[Any, list[Piece]] = defaultdict(list)

    # The caches let equal probabilities be one object, which a certificate writes once.
    @cache
    def times_halves(p: Any) -> dict[int, Any]:
        return {1: p / 2, 2: p}

    def spread(bundle: list[Piece], p: Any) -> dict[Edge, Any]:
        """p·x on the bundle."""
        probability = times_halves(p)
        return {edge: probability[number] for edge, number in halves(bundle).items()}

    @cache
    def b_and_spenders(bundle: Node, utility_of_filler: Any) -> tuple[Any, list[_Spenders]]:
        """From the equalities of (*)."""
        crowd = forest.crowd(bundle, values)
        of_filler, *of_spenders = expected_shares(crowd, negligible).members
        b = utility_of_filler / of_filler
        return b, [
            _Spenders(node, count, p, b * share)
            for node, (p, count), share in zip(bundle.below, crowd[1:], of_spenders, strict=True)
        ]

    def place(defender: Node, count: int, strategy: dict[Edge, Any], utility: Any) -> None:
        """Add a group that plays `strategy` on the bundle above it, and then all that is below it."""
        defenders.append(Group(count, strategy))
        for node, times in defender.below.items():
            b, all_spenders = b_and_spenders(node, utility)
            for _ in range(times):
                bundle = unused[node.size].pop()
                pieces_by_b[b] += bundle
                strategy.update(spread(bundle, values[node]))
                for spenders in all_spenders:
                    # Those who fill nothing have the same strategy, and make one group.
                    group_sizes = [1] * spenders.how_many if spenders.node.below else [spenders.how_many]
                    for size in group_sizes:
                        place(spenders.node, size, spread(bundle, spenders.probability), spenders.utility)

    one = min_hit**0  # in the same sort of number
    for _ in range(forest.copies):
        place(forest.root, 1, {}, one)
    return _attack(pieces_by_b, y), defenders


def _attack(pieces_by_b: dict[Any, list[Piece]], y: Callable[[int], Any]) -> dict[int, Any]:
    """y·b, scaled to sum to 1. On a piece, y sums to half its vertices."""
    total = sum(b * sum(map(len, pieces)) for b, pieces in pieces_by_b.items()) / 2
    attack: dict[int, Any] = {}
    for b, pieces in pieces_by_b.items():
        scaled = cache(partial(mul, b / total))
        attack |= {v: scaled(y(v)) for piece in pieces for v in piece if y(v)}
    return attack


def _dealt(forest: Forest, pieces: list[Piece]) -> defaultdict[int, list[list[Piece]]]:
    """The bundles of each size, with the one to be used first at the end."""
    bundles: defaultdict[int, list[list[Piece]]] = defaultdict(list)
    if forest.bundles:
        of_size: defaultdict[int, list[Piece]] = defaultdict(list)
        for piece in pieces:
            of_size[len(piece)].append(piece)
        stock = {size: iter(each) for size, each in of_size.items()}
        for times, recipe in forest.bundles:
            for _ in range(times):
                bundle = [piece for size, number in recipe.items() for piece in islice(stock[size], number)]
                bundles[vertices_of(recipe)].append(bundle)
    else:
        for piece in pieces:
            bundles[len(piece)].append([piece])
    for each in bundles.values():
        each.reverse()
    return bundles
