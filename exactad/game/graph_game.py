"""AD(α, δ, G) as a numeric solver sees it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log10
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly

from ..algebra.number_field import NumberField, written
from ..errors import InputError
from ..graphs.graph import Graph
from .gaps import Leeway, Strategies
from .gaps_on_a_graph import beaten_on_a_graph
from .profile import Group, Mixed, MixedProfile
from .ratios import optimal_ratio
from .strategic import MOST_PAYOFFS, Keys, StrategicGame, Supports, TableGame
from .tables import payoff_tables
from .utilities import ZERO, Utilities

_MOST_AXES = 32  # numpy's limit


@dataclass(frozen=True, eq=False)
class GraphGame(StrategicGame):
    """AD(α, δ, G), attackers first. Only `as_table` builds its table."""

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
        if len(self.graph.edges) == 1:
            return [ZERO] * self.players
        return [fmpq(1)] * self.alpha + [fmpq(self.alpha)] * self.delta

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
            payoffs = np.array([fmpq(int(value), scale) for value in distinct], dtype=object)
            tables.append(payoffs[places].reshape(table.shape))
        everyone = range(self.players)
        return TableGame(
            self.title, list(map(self.name, everyone)), list(map(self.strategies, everyone)), tables
        )

    def min_hit(self, values: Mixed) -> fmpq:
        return 1 - max(values[0])

    def beaten(self, profile: Mixed, values: Mixed, leeway: Leeway, asked: Strategies) -> Strategies:
        beaten = beaten_on_a_graph(self.graph, self.alpha, profile, leeway)
        return [worse & wanted for worse, wanted in zip(beaten, asked, strict=True)]

    def ties(self, supports: Supports) -> list[tuple[int, Sequence[int]]]:
        """A vertex pays all attackers the same, so the first of them stands for all."""
        attacked = sorted({v for support in supports[: self.alpha] for v in support})
        return [(0, attacked), *enumerate(supports[self.alpha :], self.alpha)]

    def kind(self, claim: str) -> str:
        return claim

    def game_keys(self) -> Keys:
        return {
            "graph": {"vertices": self.graph.labels, "edges": list(map(self.graph.names, self.graph.edges))}
        }

    def profile_keys(self, written: list[list[Any]], claim: str) -> Keys:
        """Equal players are not merged, so that they keep the solver's order."""
        graph = self.graph
        count = {} if claim == "enclosure" else {"count": 1}
        attackers, defenders = [], []
        for row in written[: self.alpha]:
            on_vertices = {label: p for label, p in zip(graph.labels, row, strict=True) if p != "0"}
            attackers.append({**count, "strategy": on_vertices})
        for row in written[self.alpha :]:
            on_edges = [[*graph.names(edge), p] for edge, p in zip(graph.edges, row, strict=True) if p != "0"]
            defenders.append({**count, "strategy": on_edges})
        return {"attackers": attackers, "defenders": defenders}

    def value_keys(self, field: NumberField, profile: list[list[fmpq_poly]]) -> Keys:
        """In an equilibrium, MinHit is the hit probability of any vertex that is attacked."""
        attacked = next(v for v, p in enumerate(profile[0]) if p)
        missed = fmpq_poly([1])
        for strategy in profile[self.alpha :]:
            hit = sum(p for edge, p in zip(self.graph.edges, strategy, strict=True) if attacked in edge)
            missed = missed * (1 - hit) % field.modulus
        return values_in_theta(field, 1 - missed, self.graph.order, self.delta)


def values_in_theta(field: NumberField, min_hit: fmpq_poly, order: int, delta: int) -> Keys:
    """The claimed values of an equilibrium whose MinHit is a polynomial in θ."""
    ratio = field.inverse(min_hit)
    return {
        "min_hit": written(min_hit),
        "defense_ratio": written(ratio),
        "defense_optimal": ratio == fmpq_poly([optimal_ratio(order, delta)]),
    }
