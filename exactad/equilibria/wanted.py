"""The equilibrium that `solve` returns for each value of `want`."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd, isqrt

from ..graphs.pieces import pack
from ..graphs.structure import Structure
from .constructions import Construction, on_groups
from .optimality import Finding, Obstacle, defender_pure, defense_optimal
from .pure import pure

WANTS = ("best", "worst", "pure", "defender-pure", "perfect-matching")
# Where another equilibrium is wanted, Defense-Optimality is a side question and gets little effort.
_SIDE_QUESTION_EDGES = 20_000
_SIDE_QUESTION_SECONDS = 2.0


@dataclass(frozen=True)
class Result:
    wanted: Finding
    optimality: Finding
    timed_out: bool = False


def find(structure: Structure, alpha: int, delta: int, want: str, time_limit: float) -> Result:
    start = time.monotonic()
    deadline = start + time_limit
    if want == "best":
        # A little time is kept for the smaller values of g.
        optimality = defense_optimal(structure, alpha, delta, start + 0.9 * time_limit)
        if isinstance(optimality, Construction):
            return Result(optimality, optimality)
        construction, timed_out = _most_groups(structure, alpha, delta, deadline)
        return Result(construction, optimality, timed_out or optimality is None)

    wanted: Finding
    if want == "worst":
        wanted = on_groups(structure, [structure.cover.pieces], alpha, delta)
    elif want == "pure":
        wanted = pure(structure, alpha, delta, deadline)
    elif want == "defender-pure":
        wanted = defender_pure(structure, alpha, delta)
    else:
        wanted = perfect_matching(structure, alpha, delta)
    if structure.graph.size > _SIDE_QUESTION_EDGES:
        return Result(wanted, None)
    side_deadline = min(deadline, time.monotonic() + _SIDE_QUESTION_SECONDS)
    return Result(wanted, defense_optimal(structure, alpha, delta, side_deadline))


def perfect_matching(structure: Structure, alpha: int, delta: int) -> Construction | Obstacle:
    matching = structure.matching
    groups = None if matching.exposed else pack(matching.edges, gcd(delta, len(matching.edges)))
    return on_groups(structure, groups, alpha, delta) if groups else Obstacle("tutte-berge", matching.barrier)


def _most_groups(structure: Structure, alpha: int, delta: int, deadline: float) -> tuple[Construction, bool]:
    """Result A with the largest g that is found in time, and whether any search ran out of it."""
    cover = structure.cover
    timed_out = False
    for count in _divisors(gcd(delta, cover.twice_rho)):
        # On a fractional perfect matching, g = δ is the question of Defense-Optimality, already asked.
        if count == 1 or 2 * count > cover.twice_rho or (count == delta and cover.is_perfect):
            continue
        groups = structure.split_quickly(count)
        if groups is None and 2 * count < cover.twice_rho:
            found = structure.split_by_search(count, (time.monotonic() + deadline) / 2)
            groups = found if isinstance(found, list) else None
            timed_out |= found is None
        if groups:
            return on_groups(structure, groups, alpha, delta), timed_out
    return on_groups(structure, [cover.pieces], alpha, delta), timed_out


def _divisors(number: int) -> Iterator[int]:
    """Largest first."""
    small = [divisor for divisor in range(1, isqrt(number) + 1) if number % divisor == 0]
    yield from sorted({*small, *(number // divisor for divisor in small)}, reverse=True)
