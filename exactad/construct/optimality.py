"""Is the graph Defense-Optimal for δ defenders? Theorems 7.4 and 8.1, and Corollary 9.3."""

from dataclasses import dataclass, field

from ..graphs.branching import Tree
from ..graphs.independent import Independent
from ..graphs.partition import OddComponents, Refutation
from ..graphs.structure import Structure
from ..graphs.transversal import Transversal
from .constructions import Construction, on_groups, vertex_balanced


@dataclass(frozen=True)
class Obstacle:
    """Why the answer is no. `type` is the name that the evidence has in a certificate."""

    type: str
    vertices: list[int] | None = None
    refutation: Refutation | None = field(default=None, repr=False)
    tree: Tree | None = field(default=None, repr=False)


_TYPES = {
    Transversal: "odd-cycle-transversal",
    Independent: "independent-set",
    OddComponents: "odd-components",
}
# An equilibrium that shows a yes, an obstacle that shows a no, or None for undecided.
Answer = Construction | Obstacle | None


def defense_optimal(structure: Structure, alpha: int, delta: int, deadline: float) -> Answer:
    order = structure.graph.order
    if 2 * delta > order:
        return defender_pure(structure, alpha, delta)
    if order % delta:
        return Obstacle("indivisible")
    if not structure.cover.is_perfect:
        return Obstacle("hall-set", structure.cover.vertices_with(2))
    if groups := structure.split_quickly(delta):
        return on_groups(structure, groups, alpha, delta)
    if 2 * delta == order:
        return Obstacle("tutte-berge", structure.matching.barrier)
    found = structure.split_by_search(delta, deadline)
    if isinstance(found, Transversal | Independent | OddComponents):
        return Obstacle(_TYPES[type(found)], found.vertices)
    if isinstance(found, Tree):
        return Obstacle("branching", tree=found)
    if isinstance(found, Refutation):
        return Obstacle("refutation", refutation=found)
    return on_groups(structure, found, alpha, delta) if found else None


def defender_pure(structure: Structure, alpha: int, delta: int) -> Construction | Obstacle:
    """Corollary 9.4."""
    if structure.has_edge_cover(delta):
        return vertex_balanced(structure, alpha, delta)
    return Obstacle("tutte-berge", structure.matching.barrier)
