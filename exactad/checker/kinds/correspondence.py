"""The kind "correspondence": the maps in the proofs of Proposition 2.19 and Theorem 7.4."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from ..core.attacker_defender import Edge
from ..findings import about_correspondences
from ..judgement import Facts, Invalid, Judgement
from ..limits import Settings
from ..numbers.number import Number
from ..reading.equilibria import Profile
from ..reading.graph import edge_of
from ..reading.matchings import Correspondence, Partites
from .equilibrium import Equilibrium, judge_equilibrium
from .matchings import require_equal, require_matching, require_partites

_HEADLINES = {
    "triangles-to-matching": about_correspondences.triangles_to_matching,
    "matching-to-triangles": about_correspondences.matching_to_triangles,
    "equilibrium-to-matching": about_correspondences.equilibrium_to_matching,
    "matching-to-equilibrium": about_correspondences.matching_to_equilibrium,
}


def judge_correspondence(claim: Correspondence, settings: Settings) -> Judgement:
    require_matching(claim.matching, claim.graph, perfect=True)
    require_partites(claim.matching, claim.partites, claim.graph, "the matching")
    if isinstance(claim.counterpart, Equilibrium):
        shown = judge_equilibrium(claim.counterpart, settings)
        if not shown.valid:
            return replace(shown, headline=about_correspondences.false_profile(what=shown.headline))
        if not shown.facts["defense_optimal"]:
            raise Invalid(about_correspondences.image_not_optimal())
        _equilibrium(claim, claim.counterpart.game.profile)
    else:
        _triangles(claim, claim.counterpart)
    facts: Facts[Number] = {"direction": claim.direction, "defenders": len(claim.partites)}
    return Judgement(True, _HEADLINES[claim.direction](len(claim.partites)), facts)


def _triangles(claim: Correspondence, triangles: Partites) -> None:
    """Weights that sum to 1 at each of three vertices are all 1/2, so equal vertex sets settle both maps."""
    for number, triangle in enumerate(triangles):
        if len(triangle) != 3 or not all(
            edge_of(u, v) in claim.graph.edges for u, v in combinations(triangle, 2)
        ):
            raise Invalid(about_correspondences.triangles_none(number=number))
    if list(map(set, triangles)) != list(map(set, claim.partites)):
        raise Invalid(about_correspondences.image_triangles())


def _equilibrium(claim: Correspondence, profile: Profile) -> None:
    """Defender j plays f·2δ/|V| on part j."""
    graph, delta = claim.graph, len(claim.partites)
    if [group.count for group in profile.defenders] != [1] * delta:
        raise Invalid(about_correspondences.image_defenders(delta=delta))
    image: dict[Edge, Number] = {}
    for number, (group, partite) in enumerate(zip(profile.defenders, claim.partites, strict=True)):
        if {vertex for edge in group.strategy for vertex in edge} != set(partite):
            raise Invalid(about_correspondences.image_partite(defender=number + 1, number=number))
        image |= {edge: p * Fraction(graph.order, 2 * delta) for edge, p in group.strategy.items()}
    require_equal(claim.matching, image, graph, about_correspondences.image_weight)
    uniform = dict.fromkeys(range(graph.order), Fraction(1, graph.order))
    if claim.direction == "matching-to-equilibrium" and any(
        dict(g.strategy) != uniform for g in profile.attackers
    ):
        raise Invalid(about_correspondences.image_attackers())
