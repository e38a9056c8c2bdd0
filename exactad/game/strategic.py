"""Finite games as a numeric solver sees them: a list of players, each with a list of strategies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from .utilities import total

Mixed = list[list[fmpq]]  # a probability for each strategy of each player
MOST_PAYOFFS = 10_000_000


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


def regrets(profile: Mixed, values: Mixed) -> list[fmpq]:
    return [
        max(row) - total(p * value for p, value in zip(strategy, row, strict=True) if p)
        for strategy, row in zip(profile, values, strict=True)
    ]
