"""The kind "correspondence": the maps in the proofs of Proposition 2.19 and Theorem 7.4."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from ..reading.fields import Field
from ..reading.graph import Graph, edge_of
from ..reading.profile import Profile
from ..verdict import Invalid, Verdict
from .equilibrium import KEYS, judge_profile
from .matchings import (
    Matching,
    first_difference,
    read_matching,
    read_partites,
    require_matching,
    require_partites,
)

_TRIANGLES = ("triangles-to-matching", "matching-to-triangles")
_EQUILIBRIUM = ("equilibrium-to-matching", "matching-to-equilibrium")


def check_correspondence(source: Field) -> Verdict:
    direction = source["direction"].choice((*_TRIANGLES, *_EQUILIBRIUM))
    other = "triangles" if direction in _TRIANGLES else "equilibrium"
    source.allow_keys("format", "kind", "graph", "direction", "matching", "partites", other)
    graph = Graph(source["graph"])
    f, partites = read_matching(source["matching"], graph), read_partites(source["partites"], graph)
    require_matching(f, graph, perfect=True)
    require_partites(f, partites, graph, "the matching")
    if direction in _TRIANGLES:
        _triangles(read_partites(source["triangles"], graph), partites, graph)
        statement, sides = "Proposition 2.19", ["a partition into triangles"]
    else:
        source["equilibrium"].allow_keys(*KEYS)
        profile = Profile(source["equilibrium"], graph)
        if not (verdict := judge_profile(source["equilibrium"], profile)):
            return replace(verdict, summary=f"the profile is {verdict.summary}")
        if not verdict.defense_optimal:
            raise Invalid("image", "the equilibrium is not Defense-Optimal")
        _equilibrium(profile, f, partites, uniform_attackers=direction == "matching-to-equilibrium")
        statement, sides = "Theorem 7.4", ["a Defense-Optimal equilibrium"]
    sides.insert(
        direction.endswith("matching"), f"a {len(partites)}-partitionable fractional perfect matching"
    )
    facts = {"direction": direction, "defenders": len(partites)}
    return Verdict("valid", f"{sides[0]} gives {sides[1]}, as in the proof of {statement}", facts=facts)


def _triangles(triangles: list[list[int]], partites: list[list[int]], graph: Graph) -> None:
    """Weights that sum to 1 at each of three vertices are all 1/2, so equal vertex sets settle both maps."""
    for number, triangle in enumerate(triangles):
        if len(triangle) != 3 or not all(edge_of(u, v) in graph.edges for u, v in combinations(triangle, 2)):
            raise Invalid("triangles", f"triangles[{number}] is not a triangle of the graph")
    if list(map(set, triangles)) != list(map(set, partites)):
        raise Invalid("image", "the triangles are not the partites, in their order")


def _equilibrium(
    profile: Profile, f: Matching, partites: list[list[int]], *, uniform_attackers: bool
) -> None:
    """Defender j plays f·2δ/|V| on partite j."""
    graph = profile.graph
    if [group.count for group in profile.defenders] != [1] * len(partites):
        raise Invalid(
            "image", f"the equilibrium must list one defender for each of the {len(partites)} partites"
        )
    scale = Fraction(graph.order, 2 * len(partites))
    image: Matching = {}
    for number, (group, hits) in enumerate(zip(profile.defenders, profile.hits, strict=True)):
        if set(hits.parts) != set(partites[number]):
            raise Invalid("image", f"{group.name} does not hit exactly the vertices of partites[{number}]")
        image |= {edge: scale * part / group.strategy.whole for edge, part in group.strategy.parts.items()}
    if difference := first_difference(f, image, graph):
        raise Invalid("image", f"the matching is not |V|/2δ times the defenders' probabilities: {difference}")
    everywhere = dict.fromkeys(range(graph.order), 1)
    if uniform_attackers and any(group.strategy.parts != everywhere for group in profile.attackers):
        raise Invalid("image", "in Theorem 6.3 every attacker is uniform on all the vertices")
