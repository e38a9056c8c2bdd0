"""Mixed profiles. On a graph, equal strategies are held once and counted."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from typing import Generic, TypeVar

from flint import fmpq

from ..graphs.graph import Edge, Graph

Choice = TypeVar("Choice", int, Edge)
Mixed = list[list[fmpq]]  # a profile of any game: a probability for each strategy of each player


@dataclass(frozen=True)
class Group(Generic[Choice]):
    """`count` players who each play `strategy`, which holds the positive probabilities."""

    count: int
    strategy: dict[Choice, fmpq]


@dataclass(frozen=True)
class MixedProfile:
    graph: Graph
    attackers: list[Group[int]]
    defenders: list[Group[Edge]]

    @property
    def alpha(self) -> int:
        return sum(group.count for group in self.attackers)

    @property
    def delta(self) -> int:
        return sum(group.count for group in self.defenders)


def merge_equal(groups: Iterable[Group[Choice]]) -> tuple[list[Group[Choice]], list[int]]:
    """The groups with equal strategies merged, and the place that each given group has among them."""
    merged: list[Group[Choice]] = []
    place_of: dict[frozenset[tuple[Choice, fmpq]], int] = {}
    places = []
    for group in groups:
        place = place_of.setdefault(frozenset(group.strategy.items()), len(merged))
        if place == len(merged):
            merged.append(group)
        else:
            merged[place] = Group(merged[place].count + group.count, group.strategy)
        places.append(place)
    return merged, places


def distance_between(first: Mixed, second: Mixed) -> fmpq:
    """The largest difference in one probability."""
    return max(abs(p - q) for p, q in zip(chain(*first), chain(*second), strict=True))
