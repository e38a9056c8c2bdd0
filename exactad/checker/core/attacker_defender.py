"""What each vertex and each edge pays in a mixed profile of AD(α, δ, G), by Section 4 of arXiv:0812.4206.

With best_reply.py on these payoffs, that is Proposition 5.1.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from ..numbers.number import ONE, ZERO, Number, total

Edge = tuple[int, int]  # the smaller vertex first
Choice = TypeVar("Choice", int, Edge)
# The defenders who may hit a vertex: each probability p ≠ 0, with the number of those who have it.
Crowd = frozenset[tuple[Number, int]]


@dataclass(frozen=True)
class Group(Generic[Choice]):
    """`count` players who each play `strategy` independently. Its keys are the support."""

    count: int
    strategy: Mapping[Choice, Number]


def hit_probability(crowd: Crowd) -> Number:
    """P(Hit(v)) = 1 − ∏ (1 − p)."""
    missed: Number = ONE
    for p, count in crowd:
        missed *= (1 - p) ** count
    return 1 - missed


def share_among(others: Counter[Number]) -> Number:
    """Prop: a defender on the vertex gets 1/(k + 1) of each attacker when exactly k of the others hit it too."""
    exactly: list[Number] = [ONE]
    for p in others.elements():
        exactly = [
            (1 - p) * same + p * fewer for same, fewer in zip([*exactly, ZERO], [ZERO, *exactly], strict=True)
        ]
    return total(chance / (k + 1) for k, chance in enumerate(exactly))


def expected_share(crowd: Crowd, own: Number) -> Number:
    """Prop for a defender who hits the vertex with the probability `own`, which is 0 if she is not of its crowd."""
    others = Counter(dict(crowd)) - Counter([own])
    if len(others) != 1:
        return share_among(others)
    ((p, count),) = others.items()  # Then k is binomial, and the sum has a closed form.
    return (1 - (1 - p) ** (count + 1)) / ((count + 1) * p)


def expected_attackers(order: int, attackers: Sequence[Group[int]]) -> list[Number]:
    """|A|(v)."""
    expected: list[Number] = [ZERO] * order
    for group in attackers:
        for v, p in group.strategy.items():
            expected[v] += group.count * p
    return expected


def hits_of(defender: Group[Edge]) -> dict[int, Number]:
    """P(Hit(d, v)), on the ends of her edges."""
    hits: dict[int, Number] = {}
    for edge, p in defender.strategy.items():
        for v in edge:
            hits[v] = hits.get(v, ZERO) + p
    return hits


class Payoffs:
    """The vertices are 0 to order − 1. A group of players goes by its position in its list."""

    def __init__(
        self,
        order: int,
        edges: Collection[Edge],
        attackers: Sequence[Group[int]],
        defenders: Sequence[Group[Edge]],
    ) -> None:
        self.edges, self.attackers, self.defenders = edges, attackers, defenders
        self.attackers_on = expected_attackers(order, attackers)
        self.hits = list(map(hits_of, defenders))
        counts: list[Counter[Number]] = [Counter() for _ in range(order)]
        for group, hits in zip(defenders, self.hits, strict=True):
            for v, p in hits.items():
                counts[v][p] += group.count
        self.crowds: list[Crowd] = [frozenset((p, n) for p, n in count.items() if p != 0) for count in counts]
        self.hit_probability, self.expected_share = cache(hit_probability), cache(expected_share)

    def hit(self, v: int) -> Number:
        """The vertex pays an attacker 1 minus this."""
        return self.hit_probability(self.crowds[v])

    def edge_payoffs(self, d: int) -> Mapping[Edge, Number]:
        """The edge uv pays a defender Prop(u)·|A|(u) + Prop(v)·|A|(v)."""
        catch = [
            ZERO if attackers == 0 else self.expected_share(crowd, self.hits[d].get(v, ZERO)) * attackers
            for v, (crowd, attackers) in enumerate(zip(self.crowds, self.attackers_on, strict=True))
        ]
        return {(u, v): catch[u] + catch[v] for u, v in self.edges}

    def utility(self, d: int) -> Number:
        payoffs = self.edge_payoffs(d)
        return total(p * payoffs[edge] for edge, p in self.defenders[d].strategy.items())

    def defenders_total(self) -> Number:
        return total(group.count * self.utility(d) for d, group in enumerate(self.defenders))
