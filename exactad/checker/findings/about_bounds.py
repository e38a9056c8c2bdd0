"""Findings about bounds on the Defense-Ratio and on MinHit."""

from fractions import Fraction

from ..judgement import fault, remark
from ..wording.values import shown, upwards


@remark
def rho_bounds_the_game(rho: Fraction, delta: int) -> str:
    return f"ρ = {shown(rho)}, which bounds the game with δ = {shown(delta)}"


@remark
def lower_bound(ratio: Fraction) -> str:
    return f"no equilibrium has a Defense-Ratio below {shown(ratio)} (result C)"


@remark
def worst_ratio(ratio: Fraction) -> str:
    return f"the worst equilibrium has the Defense-Ratio {shown(ratio)} (result B)"


@remark
def upper_bound(bound: Fraction) -> str:
    return f"no equilibrium has a MinHit above {upwards(bound)} (result E)"


@remark
def best_possible() -> str:
    return "it is the best possible: no equilibrium has a larger MinHit (result E)"


@fault("upper-bound")
def upper_bound_unshown(bound: Fraction) -> str:
    return f"the witnesses do not show that MinHit is at most {shown(bound)}"


@fault("best-possible")
def best_possible_unshown() -> str:
    return "it is claimed to be the best possible, but is not shown to meet an upper bound"


@fault("independent-vertices")
def independent_vertices_joined(edge: list[str]) -> str:
    return f"the independent vertices are not independent: {shown(edge)} is an edge"


@fault("edge-cover")
def edge_cover_short(vertex: str, cover: Fraction) -> str:
    return f"the edge cover gives {shown(vertex)} only {shown(cover)}, not 1"


@fault("independent-set")
def independent_set_heavy(weight: Fraction, edge: list[str]) -> str:
    return f"the independent set puts {shown(weight)} on {shown(edge)}, above 1"


@fault("duality-gap")
def duality_gap_differ(cover: Fraction, independent: Fraction) -> str:
    return (
        f"the edge cover sums to {shown(cover)} and the independent set to {shown(independent)}, so they do "
        "not fix ρ"
    )
