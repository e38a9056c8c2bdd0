"""Findings about the kind "lifted"."""

from ..judgement import Finding, fault, remark
from ..text import counted
from ..wording.values import shown


@remark
def forest_gives(what: Finding) -> str:
    return f"the forest gives {what}"


@remark
def checked_on_pieces(pieces: int) -> str:
    return (
        f"checked on the {counted(pieces, 'piece')} of an edge cover; a theorem carries that to the graph "
        "(Lifting)"
    )


@fault("pieces")
def pieces_weight(edge: list[str]) -> str:
    return f"the edge cover is not made of pieces: {shown(edge)} has neither 1/2 nor 1"


@fault("pieces")
def pieces_cycle(vertex: str) -> str:
    return f"the edge cover is not made of pieces: {shown(vertex)} does not have exactly two half edges"


@fault("bundles")
def bundles_pieces() -> str:
    return "the bundles do not hold each piece of the edge cover exactly once"


@fault("forest")
def forest_unequal() -> str:
    return "Euclid's forest needs bundles of one size"


@fault("forest")
def forest_count(size: int, many: bool) -> str:
    what = f"bundles of size {shown(size)}" if size else "defenders"
    return f"the forest has too {'many' if many else 'few'} {what}"


@fault("forest")
def forest_probability(node: int) -> str:
    return f"the probability of node {shown(node)} of the forest is not shown to be strictly between 0 and 1"


@fault("forest")
def forest_root() -> str:
    return "no such MinHit is shown at which the root's probabilities sum to 1"


@fault("best-replies")
def best_replies_unshown() -> str:
    return "it is not shown that no defender gains on a bundle that she does not play"
