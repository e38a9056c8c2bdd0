"""A profile's values as sums over pure profiles, by the definition of the game. No formula of the paper is used."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from flint import fmpq

from ...api.profiles import Profile
from ...formats.certificate import Certificate
from ...graphs.graph import Edge, ordered

# A probability is an fmpq, a number in θ, or a polynomial when the probabilities are symbols.
Strategy = dict[Any, Any]


def edges_of(graph: Any) -> list[Edge]:
    return [ordered(u, v) for u, v in graph.edges]


def uniform(choices: Sequence[Any]) -> Strategy:
    return {choice: fmpq(choices.count(choice), len(choices)) for choice in choices}


def expectation(
    strategies: Sequence[Strategy], value: Callable[[tuple[Any, ...]], Any], drawn: tuple[Any, ...] = ()
) -> Any:
    if len(drawn) == len(strategies):
        return value(drawn)
    return sum(
        p * expectation(strategies, value, (*drawn, choice)) for choice, p in strategies[len(drawn)].items()
    )


class Plain:
    """Players are numbered from 0, attackers first. A strategy holds only its support."""

    def __init__(
        self,
        graph: Any,
        attackers: Sequence[Strategy],
        defenders: Sequence[Strategy],
        source: Certificate | None = None,
    ) -> None:
        self._source = source
        self.graph, self.vertices, self.edges = graph, list(graph), edges_of(graph)
        self.attackers, self.defenders = list(attackers), list(defenders)
        self.alpha, self.delta, self.order = len(attackers), len(defenders), len(graph)

    def _payoff(self, player: int, pure: tuple[Any, ...]) -> Any:
        vertices, ends = pure[: self.alpha], [end for edge in pure[self.alpha :] for end in edge]
        if player < self.alpha:
            return fmpq(0) if pure[player] in ends else fmpq(1)
        u, v = pure[player]
        return fmpq(vertices.count(u), ends.count(u)) + fmpq(vertices.count(v), ends.count(v))

    def utility(self, player: int, instead: Strategy | None = None) -> Any:
        strategies = [*self.attackers, *self.defenders]
        strategies[player] = instead or strategies[player]
        return expectation(strategies, lambda pure: self._payoff(player, pure))

    def can_gain(self, player: int) -> bool:
        current = self.utility(player)
        choices = self.vertices if player < self.alpha else self.edges
        return any(self.utility(player, {choice: 1}) > current for choice in choices)

    @cached_property
    def is_equilibrium(self) -> bool:
        return not any(map(self.can_gain, range(self.alpha + self.delta)))

    @cached_property
    def defenders_total(self) -> Any:
        return sum(map(self.utility, range(self.alpha, self.alpha + self.delta)))

    @property
    def defense_ratio(self) -> Any:
        return self.alpha / self.defenders_total

    @property
    def is_defense_optimal(self) -> bool:
        return bool(self.defense_ratio == max(fmpq(1), fmpq(self.order, 2 * self.delta)))

    @cached_property
    def hit(self) -> list[Any]:
        def hit(vertex: int) -> Any:
            return expectation(
                self.defenders, lambda edges: 1 if any(vertex in edge for edge in edges) else 0
            )

        return list(map(hit, self.vertices))

    @property
    def min_hit(self) -> Any:
        return min(self.hit)

    def hits(self, vertex: int) -> list[Any]:
        """P(Hit(d, v)) for each defender d."""
        return [sum(p for edge, p in strategy.items() if vertex in edge) for strategy in self.defenders]

    def hitters(self, vertex: int) -> int:
        return sum(p != 0 for p in self.hits(vertex))

    def share(self, defender: int, vertex: int) -> Any:
        """Prop, for a defender numbered from 0 among the defenders."""
        others = self.defenders[:defender] + self.defenders[defender + 1 :]
        return expectation(others, lambda edges: fmpq(1, 1 + sum(vertex in edge for edge in edges)))

    def expected_attackers(self, vertex: int) -> Any:
        return expectation(self.attackers, lambda vertices: vertices.count(vertex))

    @cached_property
    def attacked(self) -> set[int]:
        return {vertex for strategy in self.attackers for vertex in strategy}

    @cached_property
    def guarded(self) -> set[Edge]:
        return {edge for strategy in self.defenders for edge in strategy}

    @property
    def is_defender_pure(self) -> bool:
        return all(len(strategy) == 1 for strategy in self.defenders)

    def certificate(self) -> Certificate | None:
        """Only an equilibrium in numbers has one that the checker accepts."""
        numbers = all(isinstance(p, fmpq) for s in (*self.attackers, *self.defenders) for p in s.values())
        if not self._source and numbers and self.is_equilibrium:
            return Profile(self.graph, self.attackers, self.defenders).certificate()
        return self._source

    def __str__(self) -> str:
        return f"attackers {self.attackers}, defenders {self.defenders}"
