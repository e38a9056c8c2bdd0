"""The certificate of an equilibrium, and the bounds that come with it."""

from flint import fmpq

from ..errors import InputError
from ..formats.certificate import Document, edge_weights, heading, players, vertex_weights
from ..game.ratios import min_hit_digits, min_hit_of_groups, optimal_ratio, ratio_lower_bound
from ..graphs.pieces import Piece, halves
from ..graphs.structure import Structure
from .constructions import Construction

# Past this length the worst Defense-Ratio would take longer to check than the equilibrium beside it.
LONGEST_SIDE_CLAIM = 20_000
_OF_HALVES = {1: "1/2", 2: "1"}


def equilibrium_document(
    structure: Structure, construction: Construction, most_digits: int, wanted_class: str | None
) -> Document:
    document = equilibrium_keys(structure, construction, most_digits)
    if wanted_class:
        document["classes"] = {wanted_class: True}
    delta, pieces = construction.profile.delta, structure.cover.pieces
    return document | {
        "bounds": bounds_section(structure, delta, most_digits, pieces, construction.groups == 1)
    }


def equilibrium_keys(structure: Structure, construction: Construction, most_digits: int) -> Document:
    profile, twice_rho = construction.profile, structure.cover.twice_rho
    require_digits(construction.digits(twice_rho), most_digits, "MinHit")
    min_hit = construction.min_hit(twice_rho)
    return {
        **heading("equilibrium", profile.graph),
        **players(profile),
        "min_hit": str(min_hit),
        "defense_ratio": str(1 / min_hit),
        "defense_optimal": 1 / min_hit == optimal_ratio(profile.graph.order, profile.delta),
    }


def bounds_section(
    structure: Structure, delta: int, most_digits: int, pieces: list[Piece], with_worst: bool = False
) -> Document:
    """It has the worst Defense-Ratio if that is short, or is asked for."""
    twice_rho = structure.cover.twice_rho
    section = cover_keys(structure, pieces)
    section |= {"rho": str(fmpq(twice_rho, 2)), "ratio_lower_bound": str(ratio_lower_bound(twice_rho, delta))}
    if with_worst or worst_is_short(twice_rho, delta, most_digits):
        section["worst_ratio"] = str(1 / min_hit_of_groups(twice_rho, delta, 1))
    return section


def worst_is_short(twice_rho: int, delta: int, most_digits: int) -> bool:
    return min_hit_digits(twice_rho, delta, 1) <= min(LONGEST_SIDE_CLAIM, most_digits)


def cover_keys(structure: Structure, pieces: list[Piece]) -> Document:
    graph = structure.graph
    x = {edge: _OF_HALVES[number] for edge, number in halves(pieces).items()}
    y = {vertex: _OF_HALVES[number] for vertex, number in enumerate(structure.cover.y_halves) if number}
    return {"edge_cover": edge_weights(graph, x), "independent_set": vertex_weights(graph, y)}


def require_digits(needed: int, allowed: int, what: str) -> None:
    if needed > allowed:
        raise InputError(
            f"{what} would have about {needed:,} digits, past the limit of {allowed:,}; raise it with --limit digits=N"
        )
