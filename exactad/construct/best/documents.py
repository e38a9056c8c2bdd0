"""The certificates of `--want optimum`: in rationals, in θ, as a forest, or as a box."""

from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpq, fmpq_poly

from ...algebra.lattice_reduction import as_algebraic
from ...algebra.number_field import InTheta, NumberField, written
from ...formats.certificate import Document, heading, players
from ...game.graph_game import GraphGame, values_in_theta
from ...game.profile import Group, MixedProfile
from ...game.utilities import ONE, ZERO
from ...graphs.structure import Structure
from ..constructions import Construction, on_groups
from ..enclosures import PLACES, Enclosure, centre_near, interval_around
from .climb_end import ClimbEnd
from .forest import Forest
from .lifting import lift
from .plans import Plan

_DEGREE = 6  # the highest of θ
_BITS = 1200  # from which θ is recognised
# θ is used only while the checker's plain core can go through the edges for each defender.
_MOST_PASSES = 6000
_MOST_DEFENDERS_IN_A_TREE = 12
_MOST_NUMBERS = 100
_FOREST_PLACES = 36
_CERTAIN = 1 - fmpq(1, 10**20)  # A refined probability above this stands for 1.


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
    keys["forest"] = "euclid" if forest.is_euclids else {"copies": forest.copies, "nodes": _nodes(forest)}
    keys["min_hit"] = min_hit
    return keys


def _nodes(forest: Forest) -> list[Document]:
    place = {node: number for number, node in enumerate(forest.nodes)}
    nodes: list[Document] = []
    for node in forest.nodes:
        below = [[count, place[other]] for other, count in node.below.items()]
        nodes.append({"size": node.size, "spenders": below} if node.size else {"fills": below})
    return nodes


def interval_of(plan: Plan) -> list[str]:
    return interval_around(plan.near, fmpq(1, 10**_FOREST_PLACES), _FOREST_PLACES)


def of_a_forest(plan: Plan, structure: Structure, alpha: int, delta: int) -> Iterator[Document]:
    """In θ if its degree is low, and then enclosed on the pieces. They lack their bounds."""
    forest = plan.forest
    if _suits_theta(structure, delta) and delta <= forest.copies * _MOST_DEFENDERS_IN_A_TREE:
        found = as_algebraic([forest.refine(plan.estimate, _BITS // 3)], _DEGREE, _BITS)
        if found:
            field, (element,) = found
            min_hit = InTheta(element, field)
            if forest.left_at_the_root(min_hit) == 0:
                profile = lift(forest, min_hit, structure, alpha)
                yield _in_theta(profile, field, min_hit, lambda number: number.polynomial)
    yield {
        **heading("lifted", structure.graph),
        "attackers": alpha,
        "defenders": delta,
        **forest_keys(forest, interval_of(plan)),
    }


def of_a_climb(end: ClimbEnd, structure: Structure, alpha: int) -> Iterator[Document]:
    """The same for the end of a climb, whose enclosure is on the graph."""
    if _suits_theta(structure, end.delta) and len(end.plays) <= _MOST_NUMBERS:
        profile, min_hit = end.refined(alpha, _BITS)
        groups: list[Group[Any]] = [*profile.attackers, *profile.defenders]
        numbers = [min_hit, *(p for group in groups for p in group.strategy.values())]
        if found := as_algebraic(numbers, _DEGREE, _BITS):
            field, elements = found
            element_of = dict(zip(numbers, elements, strict=True))
            yield _in_theta(profile, field, min_hit, lambda number: element_of[number])
    if end.is_regular:
        profile, _ = end.refined(alpha, 4 * PLACES)
        yield _enclosed(profile)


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


def _enclosed(profile: MixedProfile) -> Document:
    """The box has one player for each group, and each then gets her group's count."""
    graph = profile.graph
    rows = [[group.strategy.get(v, ZERO) for v in range(graph.order)] for group in profile.attackers]
    rows += [[group.strategy.get(edge, ZERO) for edge in graph.edges] for group in profile.defenders]
    centre = centre_near([[ONE if p > _CERTAIN else p for p in row] for row in rows])
    unknowns = [(player, s) for player, row in enumerate(centre) for s, p in enumerate(row) if 0 < p < 1]
    game = GraphGame(graph, len(profile.attackers), len(profile.defenders))
    document = Enclosure(game, centre, unknowns).document()
    groups: list[Group[Any]] = [*profile.attackers, *profile.defenders]
    counts = (group.count for group in groups)
    for side in ("attackers", "defenders"):
        document[side] = [{"count": next(counts), **player} for player in document[side]]
    return document
