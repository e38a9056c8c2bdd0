"""A mixed profile of AD(α, δ, G), as a certificate states it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic

from ..text import short
from .fields import Field
from .graph import Edge, Graph
from .theta import number_reader
from .weights import Key, Weights, common_denominator, read_edge_weights, read_vertex_weights, vertex_sums


@dataclass(frozen=True)
class Group(Generic[Key]):
    """`count` players of one role, numbered from `first`, who each play `strategy` independently."""

    role: str
    first: int
    count: int
    strategy: Weights[Key]

    @property
    def name(self) -> str:
        if self.count == 1:
            return f"{self.role} {short(self.first)}"
        return f"{self.role} {short(self.first)} (like the other {short(self.count - 1)} of her group)"


class Profile:
    def __init__(self, source: Field, graph: Graph) -> None:
        self.graph, self.limits = graph, source.limits
        self.read_number = number_reader(source)
        self.attackers: list[Group[int]] = _groups(
            source["attackers"], "attacker", partial(read_vertex_weights, graph=graph, read=self.read_number)
        )
        self.defenders: list[Group[Edge]] = _groups(
            source["defenders"], "defender", partial(read_edge_weights, graph=graph, read=self.read_number)
        )
        self.alpha = sum(group.count for group in self.attackers)
        self.delta = sum(group.count for group in self.defenders)

    @cached_property
    def expected_attackers(self) -> Weights[int]:
        """|A|(v), on the vertices where it is positive."""
        wholes = (group.strategy.whole for group in self.attackers)
        whole = common_denominator(wholes, self.limits, "the attackers' strategies")
        parts: dict[int, int] = {}
        for group in self.attackers:
            scale = group.count * (whole // group.strategy.whole)
            for vertex, part in group.strategy.parts.items():
                parts[vertex] = parts.get(vertex, 0) + scale * part
        return Weights(parts, whole)

    @cached_property
    def hits(self) -> list[Weights[int]]:
        """P(Hit(d, v)) for a defender d of each group, on the vertices where it is positive."""
        return [Weights(vertex_sums(group.strategy.parts), group.strategy.whole) for group in self.defenders]

    @cached_property
    def defenders_on(self) -> list[int]:
        """|D(v)|: how many defenders hit v with positive probability."""
        counts = [0] * self.graph.order
        for group, hits in zip(self.defenders, self.hits, strict=True):
            for vertex in hits.parts:
                counts[vertex] += group.count
        return counts


def _groups(source: Field, role: str, read: Callable[[Field], Weights[Key]]) -> list[Group[Key]]:
    groups: list[Group[Key]] = []
    first = 1
    for item in source:
        item.allow_keys("count", "strategy")
        count = item["count"].integer(least=1) if "count" in item else 1
        strategy = read(item["strategy"])
        if sum(strategy.parts.values()) != strategy.whole:
            item["strategy"].refuse(
                "sum",
                f"the probabilities of {role} {short(first)} sum to {short(strategy.total())}, not 1"
                ' (decimals are read exactly: write "1/3", not 0.333)',
            )
        groups.append(Group(role, first, count, strategy))
        first += count
    if not groups:
        source.refuse("empty", f"the game needs at least one {role}")
    return groups
