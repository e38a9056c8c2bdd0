"""Results A, B and C of docs/theory.md, which the paper does not have."""

from collections.abc import Iterator
from typing import Any

from flint import fmpq

from ...checker import Verdict
from ...equilibria.constructions import Construction, on_groups
from ...graphs.pieces import pack
from .. import oracles
from ..claims import Source, Status, statement
from ..game_sources import EQUILIBRIA, checked, structure_of
from ..plain import Plain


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
    Source(
        "one least cover of each graph, each g that it splits into, α = 2 and δ/g ≤ 3",
        _groupings,
        Status.SAMPLES,
        max_vertices=10,
    ),
    method="through the checker",
    certificates=("equilibria/result-a-two-groups-star-4",),
)
def groups_give_an_equilibrium(case: tuple[int, Construction]) -> Verdict:
    twice_rho, profile = case[0], case[1].profile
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
