"""Finite games as a numeric solver sees them: a list of players, each with a list of strategies."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log10
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ..errors import InputError
from ..graphs.graph import Graph
from .profile import Group, MixedProfile
from .tables import payoff_tables
from .utilities import Utilities, total

Mixed = list[list[fmpq]]  # a probability for each strategy of each player
MOST_PAYOFFS = 10_000_000
_MOST_AXES = 32  # numpy's limit


@dataclass(frozen=True, eq=False)
class TableGame:
    """Any game, as one table of fmpq for each player, with an axis for each player."""

    title: str
    names: list[str]
    labels: list[list[str]]
    tables: list[NDArray[Any]]

    @property
    def players(self) -> int:
        return len(self.names)

    @property
    def probabilities(self) -> int:
        return sum(map(len, self.labels))

    def name(self, player: int) -> str:
        return self.names[player] or f"player {player + 1}"

    def strategies(self, player: int) -> list[str]:
        return [label or str(number) for number, label in enumerate(self.labels[player], 1)]

    def cells(self) -> Iterator[tuple[fmpq, ...]]:
        """Everyone's payoffs at each pure profile, with the first player's strategy changing fastest."""
        return zip(*(table.ravel(order="F") for table in self.tables), strict=True)

    @cached_property
    def payoff_ranges(self) -> list[fmpq]:
        return [table.max() - table.min() for table in self.tables]

    def values(self, profile: Mixed) -> Mixed:
        """What each pure strategy pays against the others' strategies."""
        return [list(self._averaged(profile, player, {player})) for player in range(self.players)]

    def values_against(self, profile: Mixed, player: int, other: int) -> NDArray[Any]:
        """The same with a column for each pure strategy of one other player."""
        table = self._averaged(profile, player, {player, other})
        return table if player < other else table.T

    def _averaged(self, profile: Mixed, player: int, kept: set[int]) -> NDArray[Any]:
        """Her table, averaged over the strategies of the players who are not `kept`."""
        table = self.tables[player]
        for other in reversed(range(self.players)):
            if other not in kept:
                support = [s for s, p in enumerate(profile[other]) if p] or [0]
                weights = np.array([profile[other][s] for s in support], dtype=object)
                table = np.tensordot(table.take(support, axis=other), weights, (other, 0))
        return table

    def spread(self, player: int, own: Sequence[int], supports: Sequence[Sequence[int]]) -> fmpq:
        """The range of her payoffs on some of her strategies, against the others' supports."""
        part = self.tables[player][np.ix_(*supports[:player], own, *supports[player + 1 :])]
        spread: fmpq = part.max() - part.min()
        return spread

    def as_table(self, most_payoffs: int = MOST_PAYOFFS) -> "TableGame":
        return self


@dataclass(frozen=True, eq=False)
class GraphGame:
    """AD(α, δ, G), attackers first. It has the methods of a TableGame, and builds no table for them."""

    graph: Graph
    alpha: int
    delta: int

    @property
    def title(self) -> str:
        return f"AD({self.alpha}, {self.delta}, G) with {self.graph.order} vertices and {len(self.graph.edges)} edges"

    @property
    def players(self) -> int:
        return self.alpha + self.delta

    @property
    def probabilities(self) -> int:
        return self.alpha * self.graph.order + self.delta * len(self.graph.edges)

    def name(self, player: int) -> str:
        return f"attacker {player + 1}" if player < self.alpha else f"defender {player - self.alpha + 1}"

    def strategies(self, player: int) -> list[str]:
        return self.graph.labels if player < self.alpha else self._edge_names

    @cached_property
    def _edge_names(self) -> list[str]:
        names = ["-".join(self.graph.names(edge)) for edge in self.graph.edges]
        times = Counter(names)  # a-b with c, and a with b-c, would read the same
        return [
            name if times[name] == 1 else f"{name} (edge {number})" for number, name in enumerate(names, 1)
        ]

    @property
    def payoff_ranges(self) -> list[fmpq]:
        """With a second edge, an attacker can get 0 or 1, and a defender 0 or all the attackers."""
        varies = len(self.graph.edges) > 1
        return [fmpq(varies)] * self.alpha + [fmpq(self.alpha * varies)] * self.delta

    def spread(self, player: int, own: Sequence[int], supports: Sequence[Sequence[int]]) -> fmpq:
        return self.payoff_ranges[player]

    def utilities(self, profile: Mixed) -> Utilities:
        attackers = [Group(1, {v: p for v, p in enumerate(row) if p}) for row in profile[: self.alpha]]
        defenders = [
            Group(1, {edge: p for edge, p in zip(self.graph.edges, row, strict=True) if p})
            for row in profile[self.alpha :]
        ]
        return Utilities(MixedProfile(self.graph, attackers, defenders))

    def values(self, profile: Mixed) -> Mixed:
        utilities, vertices = self.utilities(profile), range(self.graph.order)
        result = [[1 - utilities.hit_probability(v) for v in vertices]] * self.alpha
        for defender in range(self.delta):
            catches = [utilities.catch(defender, v) for v in vertices]
            result.append([catches[u] + catches[v] for u, v in self.graph.edges])
        return result

    def as_table(self, most_payoffs: int = MOST_PAYOFFS) -> TableGame:
        order, edges = self.graph.order, len(self.graph.edges)
        digits = self.alpha * log10(order) + self.delta * log10(edges) + log10(self.players)
        size = self.players * order**self.alpha * edges**self.delta if digits < 30 else None
        if size is None or size > most_payoffs:
            amount = f"about 10^{digits:.0f}" if size is None else f"{size:,}"
            raise InputError(
                f"the table has {order}^{self.alpha} × {edges}^{self.delta} cells for {self.players} players:"
                f" {amount} payoffs, past the limit of {most_payoffs:,}. `exactad grade` needs no table;"
                " --max-payoffs raises the limit"
            )
        if self.players > _MOST_AXES:
            raise InputError(f"a table takes at most {_MOST_AXES} players; `exactad grade` needs no table")
        scaled, scale = payoff_tables(self.graph, self.alpha, self.delta)
        tables = []
        for table in scaled:
            distinct, places = np.unique(table, return_inverse=True)
            tables.append(
                np.array([fmpq(int(value), scale) for value in distinct], dtype=object)[places].reshape(
                    table.shape
                )
            )
        everyone = range(self.players)
        return TableGame(
            self.title, list(map(self.name, everyone)), list(map(self.strategies, everyone)), tables
        )


StrategicGame = TableGame | GraphGame


def regrets(profile: Mixed, values: Mixed) -> list[fmpq]:
    return [
        max(row) - total(p * value for p, value in zip(strategy, row, strict=True) if p)
        for strategy, row in zip(profile, values, strict=True)
    ]
