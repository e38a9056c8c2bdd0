"""Results A to F of docs/theory.md, which the paper does not have."""

from collections.abc import Iterator
from typing import Any

from flint import fmpq

from ...checker import Verdict, check
from ...construct.best.documents import of_a_forest
from ...construct.best.euclid import euclid_forest
from ...construct.best.forest import Forest
from ...construct.best.lifting import lift
from ...construct.best.plans import Plan
from ...construct.best.roaming import roaming_forest
from ...construct.constructions import Construction, on_groups
from ...formats.certificate import Certificate
from ...formats.numbers import fraction
from ...graphs.pieces import pack
from ...graphs.structure import Structure
from ..claims import Instances, Status, assume, games, statement
from ..instances.games import EQUILIBRIA, PROFILES, checked, structure_of
from ..references import oracles
from ..references.plain import Plain


def _groupings(graph: Any, *_: int) -> Iterator[tuple[int, Construction]]:
    structure, twice_rho = structure_of(graph), oracles.twice_rho(graph)
    for count in range(1, len(graph)):
        if groups := pack(structure.cover.pieces, count):
            for delta in (count, 2 * count, 3 * count):
                yield twice_rho, on_groups(structure, groups, 2, delta)


@statement(
    "Result A",
    "With the pieces of a least fractional edge cover in g equal groups, there is an equilibrium with"
    " MinHit = 1 − (1 − g/ρ)^(δ/g).",
    Instances(
        "one least cover of each graph, each g that it splits into, α = 2 and δ/g ≤ 3",
        _groupings,
        Status.SAMPLES,
        max_vertices=10,
    ),
    method="through the checker",
    certificates=("equilibria/result-a-two-groups-star-4",),
)
def groups_give_an_equilibrium(case: tuple[int, Construction]) -> Verdict:
    twice_rho, construction = case
    profile = construction.profile
    count = len(profile.defenders)
    min_hit = 1 - (1 - fmpq(2 * count, twice_rho)) ** (profile.delta // count)
    return checked(profile, min_hit=str(min_hit))


@statement(
    "Result B",
    "No equilibrium has a Defense-Ratio above 1/(1 − (1 − 1/ρ)^δ).",
    EQUILIBRIA,
    certificates=("equilibria/result-b-worst-petersen",),
)
def worst_ratio(p: Plain) -> bool:
    return bool(p.defense_ratio <= 1 / (1 - (1 - fmpq(2, oracles.twice_rho(p.graph))) ** p.delta))


@statement(
    "Result C",
    "No equilibrium has a Defense-Ratio below max(1, ρ/δ).",
    EQUILIBRIA,
    certificates=("equilibria/bounds-star-4",),
)
def least_ratio(p: Plain) -> bool:
    return bool(p.defense_ratio >= max(fmpq(1), fmpq(oracles.twice_rho(p.graph), 2 * p.delta)))


@statement(
    "Result D",
    "If a least fractional edge cover has only whole edges and δ < ρ, some equilibrium has MinHit E(ρ, δ, 1).",
    games((1,), (1, 2, 3, 4, 5), max_vertices=6),
    method="written out in θ, through the checker",
    certificates=("best/golden-ratio",),
)
def euclid_gives_an_equilibrium(graph: Any, alpha: int, delta: int) -> bool:
    rho = oracles.edge_cover_number(graph)
    assume(2 * rho == oracles.twice_rho(graph) and delta < rho)
    forest = euclid_forest(2, rho, delta)
    plan = Plan(forest, forest.solve(0, 1) or 0.5)
    verdict = check(Certificate(next(of_a_forest(plan, structure_of(graph), alpha, delta))))
    low, high = map(fraction, oracles.euclid_value(rho, delta, 1))
    return bool(verdict) and verdict.min_hit is not None and low <= verdict.min_hit <= high


@statement(
    "Result E",
    "No profile has a MinHit above E(ι, δ, 1) for δ < ι, above E(2ρ, δ, 2) for δ < ρ, or above (δ + ν)/|V|.",
    PROFILES,
    certificates=("best/lifted-karate",),
)
def upper_bounds(p: Plain) -> bool:
    options = (oracles.independence_number(p.graph), 1), (oracles.twice_rho(p.graph), 2)
    bounds = [oracles.euclid_value(items, p.delta, B)[1] for items, B in options if items > p.delta * B]
    return bool(p.min_hit <= min([fmpq(p.delta + len(oracles.maximum_matching(p.graph)), p.order), *bounds]))


def _territories(graph: Any, alpha: int, delta: int) -> Iterator[tuple[Structure, Forest, int]]:
    structure = structure_of(graph)
    if structure.has_edge_cover(delta):
        return
    if found := roaming_forest(structure.light_sizes, delta, 0, 100):
        yield structure, found[0], alpha


@statement(
    "Result F",
    "For territories with crowds that fit, some equilibrium has 1 − MinHit = (ρ − 1)/(W₀ + Σ W/q).",
    Instances(
        "the territories that `solve` would choose",
        _territories,
        Status.SAMPLES,
        attackers=(2,),
        defenders=(2, 3, 4, 5),
        max_vertices=10,
    ),
    method="through the checker",
    certificates=("best/result-f-star-3",),
)
def roamer_gives_an_equilibrium(case: tuple[Structure, Forest, int]) -> Verdict:
    structure, forest, alpha = case
    weights = [
        (fmpq(node.size, 2), sum(node.below.values()), times) for node, times in forest.root.below.items()
    ]
    spread = sum(times * weight / (1 - 1 / weight) ** crowd for weight, crowd, times in weights)
    min_hit = 1 - (fmpq(structure.cover.twice_rho, 2 * forest.copies) - 1) / spread
    return checked(lift(forest, min_hit, structure, alpha), min_hit=str(min_hit))
