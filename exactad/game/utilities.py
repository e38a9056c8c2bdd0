"""Hit probabilities, expected utilities, best replies and regret, in polynomial time (Section 4)."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from flint import fmpq

from ..graphs.graph import Edge
from .profile import MixedProfile
from .shares import Hitters

ZERO, ONE = fmpq(0), fmpq(1)


def total(terms: Iterable[fmpq]) -> fmpq:
    return sum(terms, ZERO)


class Utilities:
    """The values of one profile. Players are named by the position of their group."""

    def __init__(self, profile: MixedProfile) -> None:
        self.profile = profile
        order = profile.graph.order
        self.expected_attackers = [ZERO] * order
        for attackers in profile.attackers:
            for vertex, probability in attackers.strategy.items():
                self.expected_attackers[vertex] += attackers.count * probability
        self.hits: list[dict[int, fmpq]] = []  # for each group of defenders, by vertex
        counts: list[Counter[fmpq]] = [Counter() for _ in range(order)]
        for defenders in profile.defenders:
            hits: dict[int, fmpq] = {}
            for edge, probability in defenders.strategy.items():
                for vertex in edge:
                    hits[vertex] = hits.get(vertex, ZERO) + probability
            self.hits.append(hits)
            for vertex, probability in hits.items():
                if probability:  # Newton's method may try a negative probability that cancels another.
                    counts[vertex][probability] += defenders.count
        keys = [frozenset(count.items()) for count in counts]
        distinct = {key: Hitters(key) for key in set(keys)}
        self._hitters = [distinct[key] for key in keys]

    def hit_probability(self, vertex: int) -> fmpq:
        return 1 - self._hitters[vertex].miss_probability

    @cached_property
    def safest_vertex(self) -> int:
        """Every attacker's best reply."""
        return min(range(self.profile.graph.order), key=self.hit_probability)

    @property
    def min_hit(self) -> fmpq:
        return self.hit_probability(self.safest_vertex)

    def expected_share(self, defender: int, vertex: int) -> fmpq:
        return self._hitters[vertex].expected_share(self.hits[defender].get(vertex, ZERO))

    def catch(self, defender: int, vertex: int) -> fmpq:
        """How many attackers she expects to catch at the vertex, if she hits it."""
        return self.expected_share(defender, vertex) * self.expected_attackers[vertex]

    def attacker_utility(self, attacker: int) -> fmpq:
        """Lemma 4.6."""
        strategy = self.profile.attackers[attacker].strategy
        return total(p * (1 - self.hit_probability(vertex)) for vertex, p in strategy.items())

    def defender_utility(self, defender: int) -> fmpq:
        """Lemma 4.8."""
        return total(p * self.catch(defender, vertex) for vertex, p in self.hits[defender].items())

    def defender_best_reply(self, defender: int) -> tuple[Edge, fmpq]:
        catches = [self.catch(defender, vertex) for vertex in range(self.profile.graph.order)]
        u, v = max(self.profile.graph.edges, key=lambda edge: catches[edge[0]] + catches[edge[1]])
        return (u, v), catches[u] + catches[v]

    def attacker_regret(self, attacker: int) -> fmpq:
        return 1 - self.min_hit - self.attacker_utility(attacker)

    def defender_regret(self, defender: int) -> fmpq:
        return self.defender_best_reply(defender)[1] - self.defender_utility(defender)

    @cached_property
    def max_regret(self) -> fmpq:
        return max(
            *map(self.attacker_regret, range(len(self.profile.attackers))),
            *map(self.defender_regret, range(len(self.profile.defenders))),
        )

    @property
    def defense_ratio(self) -> fmpq | None:
        """α over the defenders' total utility; the paper defines it for equilibria only."""
        if self.max_regret:
            return None
        groups = enumerate(self.profile.defenders)
        return self.profile.alpha / total(group.count * self.defender_utility(d) for d, group in groups)
