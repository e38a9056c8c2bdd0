"""The certificate of an equilibrium, and the bounds that come with it."""

from flint import fmpq

from ..errors import InputError
from ..formats.certificate import Document, edge_weights, heading, players, vertex_weights
from ..game.ratios import min_hit_digits, min_hit_of_groups, optimal_ratio, ratio_lower_bound
from ..graphs.pieces import halves
from ..graphs.structure import Structure
from .constructions import Construction

# Past this length the worst Defense-Ratio would take longer to check than the equilibrium beside it.
LONGEST_SIDE_CLAIM = 20_000
_OF_HALVES = {1: "1/2", 2: "1"}


def equilibrium_document(
    structure: Structure, construction: Construction, most_digits: int, wanted_class: str | None
) -> Document:
    profile, twice_rho = construction.profile, structure.cover.twice_rho
    require_digits(construction.digits(twice_rho), most_digits, "MinHit")
    min_hit = construction.min_hit(twice_rho)
    document = heading("equilibrium", profile.graph) | players(profile)
    document |= {
        "min_hit": str(min_hit),
        "defense_ratio": str(1 / min_hit),
        "defense_optimal": 1 / min_hit == optimal_ratio(profile.graph.order, profile.delta),
    }
    if wanted_class:
        document["classes"] = {wanted_class: True}
    with_worst = construction.groups == 1 or (
        min_hit_digits(twice_rho, profile.delta, 1) <= min(LONGEST_SIDE_CLAIM, most_digits)
    )
    return document | {"bounds": bounds_section(structure, profile.delta, with_worst)}


def bounds_section(structure: Structure, delta: int, with_worst: bool) -> Document:
    graph, cover = structure.graph, structure.cover
    x = {edge: _OF_HALVES[number] for edge, number in halves(cover.pieces).items()}
    y = {vertex: _OF_HALVES[number] for vertex, number in enumerate(cover.y_halves) if number}
    section = {
        "edge_cover": edge_weights(graph, x),
        "independent_set": vertex_weights(graph, y),
        "rho": str(fmpq(cover.twice_rho, 2)),
        "ratio_lower_bound": str(ratio_lower_bound(cover.twice_rho, delta)),
    }
    if with_worst:
        section["worst_ratio"] = str(1 / min_hit_of_groups(cover.twice_rho, delta, 1))
    return section


def require_digits(needed: int, allowed: int, what: str) -> None:
    if needed > allowed:
        raise InputError(
            f"{what} would have about {needed:,} digits, past the limit of {allowed:,}; raise it with --limit digits=N"
        )
