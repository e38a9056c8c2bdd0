"""The paper's classes of profiles, and its three regimes of δ."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal

from flint import fmpq

from ..graphs.structure import Structure
from .profile import Group, MixedProfile

Regime = Literal["few", "many", "too-many"]


def regime(structure: Structure, delta: int) -> Regime:
    """Sections 7, 8 and 9. The first and the last share δ = |V|/2 = β′, which counts as few."""
    if 2 * delta <= structure.graph.order:
        return "few"
    return "too-many" if structure.has_edge_cover(delta) else "many"


def classes_of(profile: MixedProfile) -> frozenset[str]:
    graph = profile.graph
    attackers = _classes_of_side(profile.attackers, graph.order)
    defenders = _classes_of_side(profile.defenders, len(graph.edges))
    found = {f"attacker-{name}" for name in attackers} | {f"defender-{name}" for name in defenders}
    found |= attackers & defenders

    hitting: Counter[int] = Counter()
    for group in profile.defenders:
        hitting.update(dict.fromkeys({vertex for edge in group.strategy for vertex in edge}, group.count))
    if max(hitting.values()) == 1:
        found.add("unidefender")
    if len(hitting) == graph.order:
        if "unidefender" in found:
            found.add("monodefender")
        if 2 * len({edge for group in profile.defenders for edge in group.strategy}) == graph.order:
            found.add("perfect-matching")
        ratios = [fmpq(0)] * graph.order
        for attacking in profile.attackers:
            for vertex, probability in attacking.strategy.items():
                ratios[vertex] += probability * attacking.count / hitting[vertex]
        if min(ratios) == max(ratios):
            found.add("vertex-balanced")
    return frozenset(found)


def _classes_of_side(groups: Sequence[Group[Any]], strategies: int) -> set[str]:
    sizes = {len(group.strategy) for group in groups}
    holds = {
        "pure": sizes == {1},
        "fully-mixed": sizes == {strategies},
        "uniform": all(min(group.strategy.values()) == max(group.strategy.values()) for group in groups),
        "symmetric": all(group.strategy == groups[0].strategy for group in groups),
    }
    return {name for name, true in holds.items() if true}
