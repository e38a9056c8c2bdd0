"""The paper's classes of profiles (Sections 4.3.3 and 4.6, and Definition 9.1)."""

from collections.abc import Callable, Sequence
from typing import Any

from ..core.attacker_defender import Group, expected_attackers
from ..reading.equilibria import Profile


def _pure(groups: Sequence[Group[Any]]) -> bool:
    return all(len(group.strategy) == 1 for group in groups)


def _uniform(groups: Sequence[Group[Any]]) -> bool:
    return all(len(set(group.strategy.values())) == 1 for group in groups)


def _symmetric(groups: Sequence[Group[Any]]) -> bool:
    return all(group.strategy == groups[0].strategy for group in groups)


def _fully_mixed(groups: Sequence[Group[Any]], strategies: int) -> bool:
    return all(len(group.strategy) == strategies for group in groups)


def _perfect_matching(profile: Profile) -> bool:
    edges = {edge for group in profile.defenders for edge in group.strategy}
    return 2 * len(edges) == profile.graph.order and all(_defenders_on(profile))


def _vertex_balanced(profile: Profile) -> bool:
    attackers, defenders = expected_attackers(profile.graph.order, profile.attackers), _defenders_on(profile)
    return all(defenders) and len({a / d for a, d in zip(attackers, defenders, strict=True)}) == 1


def _defenders_on(profile: Profile) -> list[int]:
    """|D(v)|: how many defenders hit v with positive probability."""
    counts = [0] * profile.graph.order
    for group in profile.defenders:
        for vertex in {vertex for edge in group.strategy for vertex in edge}:
            counts[vertex] += group.count
    return counts


CLASSES: dict[str, Callable[[Profile], bool]] = {
    "pure": lambda p: _pure(p.attackers) and _pure(p.defenders),
    "attacker-pure": lambda p: _pure(p.attackers),
    "defender-pure": lambda p: _pure(p.defenders),
    "uniform": lambda p: _uniform(p.attackers) and _uniform(p.defenders),
    "attacker-uniform": lambda p: _uniform(p.attackers),
    "defender-uniform": lambda p: _uniform(p.defenders),
    "symmetric": lambda p: _symmetric(p.attackers) and _symmetric(p.defenders),
    "attacker-symmetric": lambda p: _symmetric(p.attackers),
    "defender-symmetric": lambda p: _symmetric(p.defenders),
    "fully-mixed": lambda p: CLASSES["attacker-fully-mixed"](p) and CLASSES["defender-fully-mixed"](p),
    "attacker-fully-mixed": lambda p: _fully_mixed(p.attackers, p.graph.order),
    "defender-fully-mixed": lambda p: _fully_mixed(p.defenders, len(p.graph.edges)),
    "unidefender": lambda p: max(_defenders_on(p)) == 1,
    "monodefender": lambda p: set(_defenders_on(p)) == {1},
    "perfect-matching": _perfect_matching,
    "vertex-balanced": _vertex_balanced,
}
