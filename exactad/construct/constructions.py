"""The equilibria of Theorems 6.3, 9.2 and 9.5, and of result A in docs/theory.md."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from flint import fmpq

from ..game.profile import Group, MixedProfile
from ..game.ratios import min_hit_digits, min_hit_of_groups
from ..graphs.graph import Edge
from ..graphs.pieces import Piece, halves
from ..graphs.structure import Structure

_ONE = fmpq(1)


@dataclass(frozen=True)
class Construction:
    """An equilibrium, and the result that says it is one."""

    profile: MixedProfile
    basis: str
    groups: int | None = None  # g of result A; its MinHit may be long, and is computed on demand
    known_min_hit: fmpq | None = None  # of the others; None stands for 1

    def min_hit(self, twice_rho: int) -> fmpq:
        if self.groups:
            return min_hit_of_groups(twice_rho, self.profile.delta, self.groups)
        return self.known_min_hit or _ONE

    def digits(self, twice_rho: int) -> int:
        return min_hit_digits(twice_rho, self.profile.delta, self.groups) if self.groups else 1


def on_groups(structure: Structure, groups: list[list[Piece]], alpha: int, delta: int) -> Construction:
    """Result A: attackers play y/ρ, and δ/g defenders play x·g/ρ on each of the g groups of pieces."""
    cover, count = structure.cover, len(groups)
    per_half = {number: fmpq(number, cover.twice_rho) for number in (1, 2)}
    attackers = Group(alpha, {v: per_half[number] for v, number in enumerate(cover.y_halves) if number})
    in_group = {number: probability * count for number, probability in per_half.items()}
    defenders = [
        Group(delta // count, {edge: in_group[number] for edge, number in halves(group).items()})
        for group in groups
    ]
    basis = f"result A with g = {count}"
    if count == delta and cover.is_perfect:
        only_edges = all(len(piece) == 2 for group in groups for piece in group)
        basis = "Theorem 6.3 on a perfect matching (Proposition 7.9)" if only_edges else "Theorem 6.3"
    return Construction(MixedProfile(structure.graph, [attackers], defenders), basis, count)


def balanced_defenders(structure: Structure, delta: int) -> dict[Edge, int]:
    """How many of δ ≥ β′ defenders take each edge of a minimum edge cover, as evenly as they can."""
    cover = structure.matching.edge_cover(structure.graph.neighbours)
    rounds, extra = divmod(delta, len(cover))
    return {edge: rounds + 1 if number < extra else rounds for number, edge in enumerate(cover)}


def hitters(defenders: Mapping[Edge, int]) -> Counter[int]:
    """How many pure defenders hit each vertex, from how many take each edge."""
    counts: Counter[int] = Counter()
    for edge, count in defenders.items():
        for vertex in edge:
            counts[vertex] += count
    return counts


def vertex_balanced(structure: Structure, alpha: int, delta: int) -> Construction:
    """Theorem 9.5 when 2δ divides α, and otherwise Theorem 9.2. It needs δ ≥ β′."""
    on_edges = balanced_defenders(structure, delta)
    defenders = [Group(count, {edge: _ONE}) for edge, count in on_edges.items()]
    hitting = hitters(on_edges)
    if alpha % (2 * delta):
        probability = {count: fmpq(count, 2 * delta) for count in set(hitting.values())}
        attackers = [Group(alpha, {vertex: probability[count] for vertex, count in hitting.items()})]
        return Construction(MixedProfile(structure.graph, attackers, defenders), "Theorem 9.2")
    attackers = [Group(count * alpha // (2 * delta), {v: _ONE}) for v, count in sorted(hitting.items())]
    return Construction(MixedProfile(structure.graph, attackers, defenders), "Theorem 9.5")
