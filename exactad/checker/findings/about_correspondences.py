"""Findings about the maps of Proposition 2.19 and Theorem 7.4."""

from ..judgement import Finding, fault, remark
from ..numbers.number import Number
from ..text import counted
from ..wording.values import shown


@remark
def triangles_to_matching(delta: int) -> str:
    return (
        f"a partition into triangles gives a {shown(delta)}-partitionable fractional perfect matching, as in "
        "the proof of Proposition 2.19"
    )


@remark
def matching_to_triangles(delta: int) -> str:
    return (
        f"a {shown(delta)}-partitionable fractional perfect matching gives a partition into triangles, as in "
        "the proof of Proposition 2.19"
    )


@remark
def equilibrium_to_matching(delta: int) -> str:
    return (
        f"a Defense-Optimal equilibrium gives a {shown(delta)}-partitionable fractional perfect matching, as "
        "in the proof of Theorem 7.4"
    )


@remark
def matching_to_equilibrium(delta: int) -> str:
    return (
        f"a {shown(delta)}-partitionable fractional perfect matching gives a Defense-Optimal equilibrium, as "
        "in the proof of Theorem 7.4"
    )


@remark
def false_profile(what: Finding) -> str:
    return f"the profile is {what}"


@fault("triangles")
def triangles_none(number: int) -> str:
    return f"triangles[{shown(number)}] is not a triangle of the graph"


@fault("image")
def image_triangles() -> str:
    return "the triangles are not the parts, in their order"


@fault("image")
def image_not_optimal() -> str:
    return "the equilibrium is not Defense-Optimal"


@fault("image")
def image_defenders(delta: int) -> str:
    return f"the equilibrium must list one defender for each part, so {counted(delta, 'defender')}"


@fault("image")
def image_partite(defender: int, number: int) -> str:
    return f"defender {shown(defender)} does not hit exactly the vertices of partites[{shown(number)}]"


@fault("image")
def image_weight(edge: list[str], given: Number, true: Number) -> str:
    return (
        f"the matching is not |V|/2δ times the defenders' probabilities: {shown(edge)} is given "
        f"{shown(given)}, but it has {shown(true)}"
    )


@fault("image")
def image_attackers() -> str:
    return "in Theorem 6.3 every attacker is uniform on all the vertices"
