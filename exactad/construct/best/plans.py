"""The best forest, and the best rational equilibrium, for δ below β′."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import gcd, isqrt

from flint import fmpq

from ...algebra.rationals import simplest_near
from ...game.ratios import min_hit_estimate, min_hit_of_groups
from ...graphs.pieces import Piece
from ...graphs.structure import Structure
from .euclid import euclid_forest, on_bundles
from .forest import BETTER, Bundles, Forest, Node, Sizes, Solved
from .greedy import greedy_forests
from .roaming import roaming_forest

_DIGITS = 45  # to which an irrational MinHit is computed
# A rational equilibrium is written out in full: a number for each vertex, of a few times this many digits in all.
_DIGITS_IN_ALL, _MOST_DIGITS = 5_000_000, 2000
# A search for a larger g gets ten times its relative gain, as a share of the time limit.
_SHARE_FOR_A_GAIN, _LEAST_SECONDS, _SMALL_GRAPH = 10, 0.5, 500


@dataclass(frozen=True)
class Plan:
    """An equilibrium on the light cover or on `groups`, before it is written out.

    `exact` is its MinHit, if that is rational.
    """

    forest: Forest
    estimate: float
    exact: fmpq | None = None
    groups: list[list[Piece]] | None = None  # of result A
    near: fmpq = field(default_factory=fmpq)  # an irrational MinHit, to many digits


def best_forest(structure: Structure, delta: int, thorough: bool) -> Plan | None:
    """None if no forest beats the worst equilibrium."""
    sizes, twice_rho = structure.light_sizes, structure.cover.twice_rho
    low = min_hit_estimate(twice_rho, delta, 1)
    high = min(1 - 1e-12, 2 * delta / twice_rho * (1 + 1e-9))
    best, to_beat = None, low
    for forest, min_hit in _solved_forests(sizes, delta, low, high, thorough):
        if min_hit > to_beat * BETTER:
            best, to_beat = forest, min_hit
    return None if best is None else _refined(best, to_beat)


def _solved_forests(sizes: Sizes, delta: int, low: float, high: float, thorough: bool) -> Iterator[Solved]:
    by_euclid: Iterable[Forest] = []
    if len(sizes) == 1:
        ((size, count),) = sizes.items()
        by_euclid = [euclid_forest(size, count, delta)]
    elif thorough:
        by_euclid = on_bundles(sizes, delta)
    for forest in by_euclid:
        if min_hit := forest.solve(low, high):
            yield Solved(forest, min_hit)
    if len(sizes) > 1:
        yield from greedy_forests(sizes, delta, low, high, thorough)


def _refined(forest: Forest, estimate: float) -> Plan:
    near = forest.refine(estimate, _DIGITS)
    simplest = simplest_near(near, fmpq(1, 10**_DIGITS))
    # A fraction so much shorter than its accuracy is no accident.
    if simplest.q < 10 ** (_DIGITS // 3) and forest.left_at_the_root(simplest) == 0:
        return Plan(forest, estimate, exact=simplest)
    return Plan(forest, estimate, near=near)


def best_rational(
    structure: Structure, delta: int, forest: Plan | None, deadline: float
) -> tuple[Plan, bool]:
    """The best of results A and F, and of `forest` if it is rational; and whether a search ran out of time."""
    twice_rho, order = structure.cover.twice_rho, structure.graph.order
    counts = [count for count in _divisors(gcd(delta, twice_rho)) if 2 * count < twice_rho]
    quick_splits = (structure.split_quickly(count) for count in counts)
    best = _on_groups(next(groups for groups in quick_splits if groups), twice_rho, delta)
    if forest and forest.exact and forest.estimate > best.estimate * BETTER:
        best = forest
    most_digits = min(_MOST_DIGITS, _DIGITS_IN_ALL // order)
    if roaming := roaming_forest(structure.light_sizes, delta, best.estimate, most_digits):
        # What the roamer has left is linear in MinHit.
        at_0 = roaming.forest.left_at_the_root(fmpq(0))
        at_1 = roaming.forest.left_at_the_root(fmpq(1))
        best = Plan(roaming.forest, roaming.min_hit, exact=at_0 / (at_0 - at_1))

    timed_out = False
    for count in counts:
        gain = min_hit_estimate(twice_rho, delta, count) / best.estimate - 1
        # On a fractional perfect matching, g = δ is the question of Defense-Optimality, which is asked apart.
        if gain + 1 <= BETTER or (count == delta and structure.cover.is_perfect):
            continue
        left = max(0.0, deadline - time.monotonic())
        seconds = left * _SHARE_FOR_A_GAIN * gain
        if left and seconds < _LEAST_SECONDS and order > _SMALL_GRAPH:
            continue
        seconds = min(left / 2, max(seconds, _LEAST_SECONDS))
        found = structure.split_by_search(count, time.monotonic() + seconds)
        if isinstance(found, list):
            return _on_groups(found, twice_rho, delta), timed_out
        if found is None:
            timed_out = True
    return best, timed_out


def _on_groups(groups: list[list[Piece]], twice_rho: int, delta: int) -> Plan:
    """Result A as a forest: on each group, one defender fills and the others spend."""
    count = len(groups)
    others = {Node(0): delta // count - 1} if delta > count else {}
    forest = Forest(Node(0, {Node(twice_rho // count, others): 1}), count, "result A")
    return Plan(
        forest,
        min_hit_estimate(twice_rho, delta, count),
        min_hit_of_groups(twice_rho, delta, count),
        groups,
    )


def _divisors(number: int) -> list[int]:
    """Largest first."""
    small = [divisor for divisor in range(1, isqrt(number) + 1) if number % divisor == 0]
    return sorted({*small, *(number // divisor for divisor in small)}, reverse=True)


def bundles_of(groups: list[list[Piece]]) -> Bundles:
    recipes = Counter(tuple(sorted(Counter(map(len, group)).items())) for group in groups)
    return [(times, Counter(dict(recipe))) for recipe, times in recipes.items()]
