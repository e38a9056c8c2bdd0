"""Result F: crowds on territories, and one roamer who tops them up. These equilibria are rational.

A crowd of c defenders on a territory of n vertices misses each with the probability q = (1 − 2/n)^c. The roamer
plays each territory just enough to bring its hit probability up to MinHit, and plays the rest of the graph alone.
If the pieces have N vertices in all, her probabilities sum to 1 when 1 − MinHit = (N − 2)/(N + Σ n·(1/q − 1)).
A term of that sum is a territory's *excess*. Small territories have the most, but a crowd alone must not hit its
territory with more than MinHit. docs/theory.md has the proof, with the weight W = n/2.

The floats here only choose a forest. Its numbers are computed exactly afterwards, and then checked.
"""

from collections import Counter
from collections.abc import Iterator
from math import ceil, expm1, gcd, isqrt, log1p
from typing import Any, NamedTuple

import numpy as np

from .bundling import bundles_in, divided, take, vertices_of
from .forest import BETTER, Bundles, Forest, Node, Sizes, Solved

_FEW_DEFENDERS = 48  # Up to here each of `_all_divisions` is built, without an estimate.
_DIVISIONS_TRIED = 4  # of more defenders
_ROUNDS_TO_ESTIMATE, _ROUNDS_TO_BUILD = 4, 8


class Division(NamedTuple):
    """All defenders but the roamer, divided into crowds of a main size and crowds of one other size.

    The fields are whole numbers. `sweep` estimates hundreds of divisions for each δ, so they may also be arrays with
    an entry for each division. The same formulas then give all the estimates at once.
    """

    main_crowds: Any
    main_size: Any
    other_crowds: Any
    other_size: Any

    def crowds(self) -> list[tuple[Any, Any]]:
        """For the main size and for the other: how many crowds there are, and how many defenders each has."""
        return [(self.main_crowds, self.main_size), (self.other_crowds, self.other_size)]


class Estimate(NamedTuple):
    min_hit: Any
    target: Any  # from which building starts: that MinHit, but at most the ceiling
    fits: Any  # whether the graph has enough vertices for its territories


def roaming_forest(sizes: Sizes, delta: int, to_beat: float, most_digits: int) -> Solved | None:
    """The best that is found with a MinHit above `to_beat`, in numbers of about `most_digits` digits at most."""
    best = None
    # The graph may also be cut into equal copies, each with a roamer of its own and at least one crowd.
    for copies in {1, gcd(delta, *sizes.values())} - {delta}:
        stock = divided(sizes, copies)
        for division, target in _promising(stock, delta // copies, to_beat, most_digits):
            found = _build(stock, division, target, copies)
            if found and found.min_hit > to_beat * BETTER:
                best, to_beat = found, found.min_hit
    return best


def _promising(
    sizes: Sizes, delta: int, to_beat: float, most_digits: int
) -> Iterator[tuple[Division, float]]:
    """The divisions that are worth building, each with the MinHit to aim at first."""
    vertices = vertices_of(sizes)
    divisions = _all_divisions(delta, vertices)
    divisions = _selected(divisions, _digits(divisions, delta, vertices) <= most_digits)
    if delta <= _FEW_DEFENDERS:
        for place in range(len(divisions.main_size)):
            yield _single(divisions, place), _ceiling(delta, vertices)
        return
    estimate = _estimate(divisions, sizes, delta)
    places = np.flatnonzero(estimate.fits & (estimate.min_hit > to_beat))
    best_first = places[np.argsort(-estimate.min_hit[places], kind="stable")]
    for place in best_first[:_DIVISIONS_TRIED]:
        yield _single(divisions, place), float(estimate.target[place])


def _all_divisions(delta: int, vertices: int) -> Division:
    """For each main size, as many crowds as the defenders fill, and three ways to place those left over."""
    # The cap keeps the search short. A size that it leaves out can cost only quality.
    size = np.arange(1, min(delta, 40 + 4 * isqrt(vertices)))
    full, left_over = np.divmod(delta - 1, size)
    one = np.ones_like(size)
    # With nobody left over there is no other crowd, and its size is 1 only so that we can divide by it.
    in_their_own_crowd = Division(full, size, np.minimum(left_over, 1), np.maximum(left_over, 1))
    all_join_one_crowd = Division(full - 1, size, one, size + left_over)
    each_joins_another = Division(full - left_over, size, left_over, size + 1)
    # With nobody left over, the three ways are the same.
    ways = [
        in_their_own_crowd,
        _selected(all_join_one_crowd, left_over > 0),
        _selected(each_joins_another, (left_over > 0) & (left_over <= full)),
    ]
    return Division(*(np.concatenate(field) for field in zip(*ways, strict=True)))


def _selected(divisions: Division, is_kept: Any) -> Division:
    return Division(*(field[is_kept] for field in divisions))


def _single(divisions: Division, place: int) -> Division:
    return Division(*(int(field[place]) for field in divisions))


def _digits(division: Division, delta: int, vertices: int) -> Any:
    """About how long its MinHit is. Each size of crowd brings its territory's size to the power of its own."""
    territory = 2 + division.main_size * vertices / delta
    other_size = np.where(division.other_crowds > 0, division.other_size, 0)
    return (division.main_size + other_size) * np.log10(territory)


def _ceiling(delta: int, vertices: int) -> float:
    """Result C, kept below 1."""
    return min(0.999999, 2 * delta / vertices)


def _min_hit(vertices: int, excess: Any) -> Any:
    return 1 - (vertices - 2) / (vertices + excess)


def _estimate(division: Division, sizes: Sizes, delta: int) -> Estimate:
    """About its MinHit, without asking whether the pieces can really be dealt into such territories.

    Each round takes the least territories that a target allows, and lowers the target to the MinHit that they give.
    """
    vertices = vertices_of(sizes)
    target: Any = _ceiling(delta, vertices)
    with_steps = [
        (crowds, defenders, _step_of_territories(sizes, crowds)) for crowds, defenders in division.crowds()
    ]
    for _ in range(_ROUNDS_TO_ESTIMATE):
        excess, vertices_taken = 0, 0
        for crowds, defenders, step in with_steps:
            least = -2 / np.expm1(np.log1p(-target) / defenders)  # the n at which 1 − q is the target
            territory = np.maximum(3, np.ceil(least / step) * step)  # On one edge, q would be 0.
            excess += crowds * territory * np.expm1(-defenders * np.log1p(-2 / territory))  # n·(1/q − 1)
            vertices_taken += crowds * territory
        min_hit = _min_hit(vertices, excess)
        target = np.minimum(target, min_hit)
    return Estimate(min_hit, target, vertices_taken <= vertices)


def _step_of_territories(sizes: Sizes, crowds: Any) -> Any:
    """The sizes of so many territories are taken to be multiples of this. An odd one needs an odd cycle."""
    if not sizes[2]:
        return min(sizes)
    odd_cycles = sizes.total() - sizes[2]
    return np.where(crowds <= odd_cycles, 1, 2)


def _build(sizes: Sizes, division: Division, target: float, copies: int) -> Solved | None:
    """The same rounds as `_estimate`, with territories that are made of the pieces."""
    vertices = vertices_of(sizes)
    for _ in range(_ROUNDS_TO_BUILD):
        stock = Counter(sizes)
        roamer, excess = Node(0), 0.0
        bundles: Bundles = []
        for crowds, size in division.crowds():
            territories = _take_territories(stock, crowds, size, target, max(sizes))
            if territories is None:
                return None
            for territory, taken in territories.items():
                bundles += taken
                count = bundles_in(taken)
                roamer = roamer.plus(Node(territory, {Node(0): size}), count)
                excess += count * territory * expm1(-size * log1p(-2 / territory))
        min_hit = _min_hit(vertices, excess)
        if min_hit >= target:
            rest = +stock  # without the sizes that have run out
            if rest:
                roamer = roamer.plus(Node(vertices_of(rest)), 1)
                bundles.append((1, rest))
            in_all_copies = [(times * copies, recipe) for times, recipe in bundles]
            return Solved(Forest(roamer, copies, "result F", in_all_copies), min_hit)
        target = min_hit
    return None


def _take_territories(
    stock: Sizes, crowds: int, size: int, target: float, largest_piece: int
) -> dict[int, Bundles] | None:
    """The least that the target allows, by their numbers of vertices. None if the stock has too few."""
    least = max(3, ceil(-2 / expm1(log1p(-target) / size) + 1e-9))
    territories = {}
    for territory in range(least, least + largest_piece + 1):
        if not crowds:
            break
        taken = take(stock, territory, crowds)
        if taken:
            territories[territory] = taken
            crowds -= bundles_in(taken)
    return None if crowds else territories
