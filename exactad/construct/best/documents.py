"""The certificates of `--want optimum`: in rationals, in θ, as a forest, or as a box."""

from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpq, fmpq_poly

from ...algebra.lattice_reduction import as_algebraic
from ...algebra.number_field import InTheta, NumberField, written
from ...formats.certificate import Document, heading, players
from ...game.graph_game import values_in_theta
from ...game.profile import Group, MixedProfile
from ...graphs.structure import Structure
from ..constructions import Construction, on_groups
from .climb_end import ClimbEnd
from .forest import Forest
from .lifting import lift
from .plans import Plan

# θ is used up to this degree, while the checker's plain core can go through the edges for each defender.
_DEGREE, _BITS, _MOST_PASSES, _MOST_DEFENDERS_IN_A_TREE, _MOST_NUMBERS = 6, 1200, 6000, 12, 100
_FOREST_PLACES, _BOX_PLACES, _BOX_RADIUS = 36, 30, 10**6


def construction_of(plan: Plan, structure: Structure, alpha: int, delta: int) -> Construction:
    """For a rational plan."""
    if plan.groups:
        return on_groups(structure, plan.groups, alpha, delta)
    profile = lift(plan.forest, plan.exact, structure, alpha)
    return Construction(profile, plan.forest.basis, known_min_hit=plan.exact)


def forest_keys(forest: Forest, min_hit: object) -> Document:
    """The keys of the kind "lifted" that give the equilibrium."""
    keys: Document = {}
    if forest.bundles:
        keys["bundles"] = [
            {"count": times, "pieces": [[number, size] for size, number in sorted(recipe.items())]}
            for times, recipe in forest.bundles
        ]
    place = {node: number for number, node in enumerate(forest.nodes)}
    below = ([[count, place[other]] for other, count in node.below.items()] for node in forest.nodes)
    nodes = [
        {"size": node.size, "spenders": pairs} if node.size else {"fills": pairs}
        for node, pairs in zip(forest.nodes, below, strict=True)
    ]
    shape = "euclid" if forest.is_euclids else {"copies": forest.copies, "nodes": nodes}
    return keys | {"forest": shape, "min_hit": min_hit}


def interval_of(plan: Plan) -> list[str]:
    return _around(plan.near, _FOREST_PLACES, 1)


def of_a_forest(plan: Plan, structure: Structure, alpha: int, delta: int) -> Iterator[Document]:
    """In θ if its degree is low, and then enclosed on the pieces. They lack their bounds."""
    graph, forest = structure.graph, plan.forest
    if _suits_theta(structure, delta) and delta <= forest.copies * _MOST_DEFENDERS_IN_A_TREE:
        found = as_algebraic([forest.refine(plan.estimate, _BITS // 3)], _DEGREE, _BITS)
        if found and forest.values(min_hit := InTheta(found[1][0], found[0]))[forest.root] == 0:
            profile = lift(forest, min_hit, structure, alpha)
            yield _in_theta(profile, found[0], min_hit, lambda number: number.polynomial)
    yield (
        heading("lifted", graph)
        | {"attackers": alpha, "defenders": delta}
        | forest_keys(forest, interval_of(plan))
    )


def of_a_summit(summit: ClimbEnd, structure: Structure, alpha: int) -> Iterator[Document]:
    """The same for the end of a climb, whose enclosure is on the graph."""
    if _suits_theta(structure, summit.delta) and len(summit.plays) <= _MOST_NUMBERS:
        profile, min_hit = summit.refined(alpha, _BITS)
        groups: list[Group[Any]] = [*profile.attackers, *profile.defenders]
        numbers = [min_hit, *(p for group in groups for p in group.strategy.values())]
        if found := as_algebraic(numbers, _DEGREE, _BITS):
            yield _in_theta(profile, found[0], min_hit, dict(zip(numbers, found[1], strict=True)).__getitem__)
    if summit.is_regular:
        profile, _ = summit.refined(alpha, 4 * _BOX_PLACES)
        yield heading("enclosure", structure.graph) | players(
            profile, lambda p: "1" if p > 1 - fmpq(1, 10**20) else _around(p, _BOX_PLACES, _BOX_RADIUS)
        )


def _suits_theta(structure: Structure, delta: int) -> bool:
    return delta * (structure.graph.order + structure.graph.size) <= _MOST_PASSES


def _in_theta(
    profile: MixedProfile, field: NumberField, min_hit: Any, exact: Callable[[Any], fmpq_poly]
) -> Document:
    return {
        **heading("equilibrium", profile.graph),
        **field.section(),
        **players(profile, lambda number: written(exact(number))),
        **values_in_theta(field, exact(min_hit), profile.graph.order, profile.delta),
    }


def _around(number: fmpq, places: int, radius: int) -> list[str]:
    """Two decimals, `radius` units of their last place to either side of a probability."""
    middle = int((number * 10**places + fmpq(1, 2)).floor())
    return [f"0.{end:0{places}}" for end in (middle - radius, middle + radius)]
