"""Lifting: from a forest on the pieces to the strategies on the graph, in any kind of number."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import islice
from typing import Any

from flint import fmpq

from ...game.profile import Group, MixedProfile
from ...game.shares import NEGLIGIBLE_FLOAT, expected_shares
from ...graphs.graph import Edge
from ...graphs.pieces import Piece, halves
from ...graphs.structure import Structure
from .bundling import vertices_of
from .forest import Forest, Node


def lift(forest: Forest, min_hit: Any, structure: Structure, alpha: int) -> MixedProfile:
    y = (0, fmpq(1, 2), 1)
    attack, defenders = strategies_of(
        forest, min_hit, structure.light_pieces, lambda v: y[structure.cover.y_halves[v]]
    )
    return MixedProfile(structure.graph, [Group(alpha, attack)], defenders)


def strategies_of(
    forest: Forest, min_hit: Any, pieces: list[Piece], y: Callable[[int], Any]
) -> tuple[dict[int, Any], list[Any]]:
    """A defender with p on a bundle plays p·x there. The attackers play y·b, for the b of (*)."""
    values, unused = forest.values(min_hit), _dealt(forest, pieces)
    defenders: list[Group[Edge]] = []
    attacked: defaultdict[Any, list[Piece]] = defaultdict(list)  # the pieces with each b
    negligible = NEGLIGIBLE_FLOAT if isinstance(min_hit, float) else 0
    halved = cache(lambda number: {1: number / 2, 2: number})

    @cache
    def on(bundle: Node, utility: Any) -> tuple[Any, list[tuple[Any, Any]]]:
        """Its b, and the probability and the U of each sort of spender, where its filler has this U."""
        crowd = forest.crowd(bundle, values)
        filler, *spenders = expected_shares(crowd, negligible).members
        b = utility / filler
        return b, [(p, b * share) for (p, _), share in zip(crowd[1:], spenders, strict=True)]

    def spread(bundle: list[Piece], p: Any) -> dict[Edge, Any]:
        by_halves = halved(p)
        return {edge: by_halves[number] for edge, number in halves(bundle).items()}

    def place(defender: Node, count: int, strategy: dict[Edge, Any], utility: Any) -> None:
        defenders.append(Group(count, strategy))
        for node, times in defender.below.items():
            b, spenders = on(node, utility)
            for _ in range(times):
                bundle = unused[node.size].pop()
                attacked[b] += bundle
                strategy |= spread(bundle, values[node])
                for (spender, k), (p, own) in zip(node.below.items(), spenders, strict=True):
                    # Those who fill nothing have the same strategy, and make one group.
                    for size in [1] * k if spender.below else [k]:
                        place(spender, size, spread(bundle, p), own)

    for _ in range(forest.copies):
        place(forest.root, 1, {}, min_hit**0)
    total = sum(b * sum(map(len, held)) for b, held in attacked.items()) / 2
    attack: dict[int, Any] = {}
    for b, held in attacked.items():
        times = cache((b / total).__mul__)
        attack |= {v: times(y(v)) for piece in held for v in piece if y(v)}
    return attack, defenders


def _dealt(forest: Forest, pieces: list[Piece]) -> defaultdict[int, list[list[Piece]]]:
    """The bundles of each size, with the one to be used first at the end."""
    of_size: defaultdict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        of_size[len(piece)].append(piece)
    bundles = defaultdict(list, {size: [[piece] for piece in each] for size, each in of_size.items()})
    if forest.bundles:
        stock, bundles = {size: iter(each) for size, each in of_size.items()}, defaultdict(list)
        for times, recipe in forest.bundles:
            for _ in range(times):
                bundles[vertices_of(recipe)].append(
                    [p for size, k in recipe.items() for p in islice(stock[size], k)]
                )
    for each in bundles.values():
        each.reverse()
    return bundles
