"""The equilibrium that `solve` returns for each value of `want` but "optimum", which is in best/."""

import time
from dataclasses import dataclass
from math import gcd

from ..graphs.pieces import pack
from ..graphs.structure import Structure
from .best.documents import construction_of
from .best.forest import BETTER
from .best.plans import best_forest, best_rational
from .constructions import Construction, on_groups
from .optimality import Answer, Obstacle, defender_pure, defense_optimal
from .pure import pure

WANTS = ("best", "optimum", "worst", "pure", "defender-pure", "perfect-matching")
# Where another equilibrium is wanted, Defense-Optimality is a side question and gets little effort.
_SIDE_QUESTION_EDGES = 20_000
_SIDE_QUESTION_SECONDS = 2.0


@dataclass(frozen=True)
class Result:
    wanted: Answer
    optimality: Answer
    timed_out: bool = False
    better_estimate: float | None = None  # the MinHit of a better equilibrium, if one was seen


def find(structure: Structure, alpha: int, delta: int, want: str, time_limit: float) -> Result:
    """The wanted equilibrium or why there is none, and whether the graph is Defense-Optimal."""
    start = time.monotonic()
    deadline = start + time_limit
    if want == "best":
        # A little time is kept for the smaller values of g.
        optimality = defense_optimal(structure, alpha, delta, start + 0.9 * time_limit)
        if isinstance(optimality, Construction):
            return Result(optimality, optimality)
        forest = best_forest(structure, delta, thorough=False)
        plan, timed_out = best_rational(structure, delta, forest, deadline)
        better = forest.estimate if forest and forest.estimate > plan.estimate * BETTER else None
        construction = construction_of(plan, structure, alpha, delta)
        return Result(construction, optimality, timed_out or optimality is None, better)

    wanted: Answer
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
    """An equilibrium whose defenders play a perfect matching, or why the graph has none."""
    matching = structure.matching
    if not matching.exposed:
        groups = pack(matching.edges, gcd(delta, len(matching.edges)))
        if groups:
            return on_groups(structure, groups, alpha, delta)
    return Obstacle("tutte-berge", matching.barrier)
