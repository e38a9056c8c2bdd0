"""AD(α, δ, G) as a numeric solver sees it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log10

import numpy as np
from flint import fmpq

from ..errors import InputError
from ..graphs.graph import Graph
from .profile import Group, MixedProfile
from .strategic import MOST_PAYOFFS, Mixed, TableGame
from .tables import payoff_tables
from .utilities import Utilities

_MOST_AXES = 32  # numpy's limit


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
