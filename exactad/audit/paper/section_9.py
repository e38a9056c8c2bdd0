"""Section 9: too many defenders."""

from typing import Any

from ...checker import Verdict
from ...construct.constructions import vertex_balanced
from ..claims import assume, games, statement
from ..instances.games import BALANCED, EQUILIBRIA, checked, structure_of
from ..references import oracles
from ..references.plain import Plain

ANY_DELTA = games((1,), None)
CONSTRUCTION = "the paper's algorithm, through the checker"


def balanced(graph: Any, alpha: int, delta: int, *classes: str) -> Verdict:
    """The checker's verdict on the claim that the paper's profile is a Defense-Optimal equilibrium of these classes."""
    assume(delta >= oracles.edge_cover_number(graph))
    profile = vertex_balanced(structure_of(graph), alpha, delta).profile
    return checked(profile, defense_optimal=True, classes=dict.fromkeys(classes, True))


@statement(
    "Proposition 9.1", "In a defender-pure, vertex-balanced profile no defender gains by moving.", BALANCED
)
def balance_holds_defenders(p: Plain) -> bool:
    return not any(map(p.can_gain, range(p.alpha, p.alpha + p.delta)))


@statement(
    "Theorem 9.2",
    "For δ ≥ β′, a defender-pure, vertex-balanced equilibrium is found in polynomial time.",
    ANY_DELTA,
    method=CONSTRUCTION,
    left_out="the running time",
    certificates=("equilibria/theorem-9.2-star-4",),
)
def defender_pure_exists(graph: Any, alpha: int, delta: int) -> Verdict:
    return balanced(graph, alpha, delta, "defender-pure", "vertex-balanced")


@statement(
    "Corollary 9.3",
    "For δ ≥ β′, every graph is Defense-Optimal.",
    games((2,), None),
    method="an equilibrium, through the checker",
)
def too_many_defenders(graph: Any, alpha: int, delta: int) -> Verdict:
    return balanced(graph, alpha, delta)


@statement("Corollary 9.4", "A graph is Defender-Pure if δ ≥ β′,", games((3,), None), method=CONSTRUCTION)
def cover_suffices(graph: Any, alpha: int, delta: int) -> Verdict:
    return balanced(graph, alpha, delta, "defender-pure")


@statement("Corollary 9.4", "and only then.", EQUILIBRIA)
def cover_is_needed(p: Plain) -> bool:
    assume(p.is_defender_pure)
    return p.delta >= oracles.edge_cover_number(p.graph)


@statement(
    "Theorem 9.5",
    "For δ ≥ β′ and 2δ dividing α, a pure, vertex-balanced, optimal equilibrium is found in polynomial time.",
    games((12, 840), None),
    method=CONSTRUCTION,
    left_out="the running time",
    certificates=("equilibria/theorem-9.5-star-4",),
)
def pure_exists(graph: Any, alpha: int, delta: int) -> Verdict:
    assume(alpha % (2 * delta) == 0)
    return balanced(graph, alpha, delta, "pure", "vertex-balanced")
