"""A rational profile as integers over common denominators."""

from collections.abc import Sequence

from ..core.attacker_defender import Choice, Edge, Group
from ..limits import Limits, common_denominator
from ..reading.equilibria import Profile
from ..reading.weights import Rationals


class ScaledProfile:
    """`attackers` and `defenders` hold the strategy of each group, and `counts` the sizes of the defenders' groups."""

    def __init__(self, profile: Profile, limits: Limits) -> None:
        self.graph, self.limits = profile.graph, limits
        self.attackers, self.defenders = _strategies(profile.attackers), _strategies(profile.defenders)
        self.counts = [group.count for group in profile.defenders]
        self.hits = [Rationals(_vertex_sums(strategy.parts), strategy.whole) for strategy in self.defenders]
        whole = common_denominator((s.whole for s in self.attackers), limits, "the attackers' strategies")
        parts: dict[int, int] = {}
        for group, strategy in zip(profile.attackers, self.attackers, strict=True):
            scale = group.count * (whole // strategy.whole)
            for vertex, part in strategy.parts.items():
                parts[vertex] = parts.get(vertex, 0) + scale * part
        self.expected_attackers = Rationals(parts, whole)


def _strategies(groups: Sequence[Group[Choice]]) -> list[Rationals[Choice]]:
    strategies = [group.strategy for group in groups if isinstance(group.strategy, Rationals)]
    if len(strategies) < len(groups):
        raise TypeError("the fast path is for rationals only")
    return strategies


def _vertex_sums(parts: dict[Edge, int]) -> dict[int, int]:
    sums: dict[int, int] = {}
    for (u, v), part in parts.items():
        sums[u] = sums.get(u, 0) + part
        sums[v] = sums.get(v, 0) + part
    return sums
