"""Finite games as a numeric solver sees them: a list of players, each with a list of strategies."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple, Protocol

import numpy as np
from flint import fmpq, fmpq_poly
from numpy.typing import NDArray

from ..algebra.number_field import NumberField
from ..errors import InputError
from .gaps import Errors, Leeway, Strategies, beaten_to_first_order, players_with_an_open_gap
from .profile import Mixed
from .utilities import ONE, ZERO, total

Keys = dict[str, Any]  # a part of a certificate
Supports = Sequence[Sequence[int]]  # the strategies that each player plays
MOST_PAYOFFS = 10_000_000


class Regret(NamedTuple):
    player: str
    gain: fmpq  # by her best reply
    payoff_range: fmpq


class Reply(NamedTuple):
    words: str
    changes: tuple[tuple[str, str], ...] = ()  # in a tree: each set at which she changes, with her new move


class StrategicGame(Protocol):
    """All that grading, recovery and enclosing know of a game.

    A new game inherits from this class, and defines the first six members. The others then treat it as its
    table of payoffs. A game overrides them to be quicker, or to have certificates of its own kind.
    """

    @property
    def title(self) -> str: ...

    @property
    def players(self) -> int: ...

    def name(self, player: int) -> str: ...

    def strategies(self, player: int) -> list[str]: ...

    @property
    def payoff_ranges(self) -> list[fmpq]:
        """Each player's greatest payoff less her least."""

    def values(self, profile: Mixed) -> Mixed:
        """What each pure strategy of each player pays against the others' strategies."""

    # Its table

    @property
    def probabilities(self) -> int:
        """How many numbers a profile has."""
        return sum(len(self.strategies(player)) for player in range(self.players))

    def as_table(self, most_payoffs: int = MOST_PAYOFFS) -> "TableGame":
        everyone = range(self.players)
        shape = [len(self.strategies(player)) for player in everyone]
        if self.players * prod(shape) > most_payoffs:
            raise InputError(
                f"its table has more than {most_payoffs:,} payoffs; --max-payoffs raises the limit"
            )
        tables = [np.empty(shape, dtype=object) for _ in everyone]
        for choices in np.ndindex(*shape):
            values = self.values(_pure_profile(self, choices))
            for player in everyone:
                tables[player][choices] = values[player][choices[player]]
        return TableGame(
            self.title, list(map(self.name, everyone)), list(map(self.strategies, everyone)), tables
        )

    # Grading

    def min_hit(self, values: Mixed) -> fmpq | None:
        """MinHit of the profile that has these values, if the game has attackers."""
        return None

    def regrets(self, profile: Mixed, values: Mixed) -> list[Regret]:
        gains = (
            max(row) - total(p * value for p, value in zip(strategy, row, strict=True) if p)
            for strategy, row in zip(profile, values, strict=True)
        )
        return list(map(Regret, map(self.name, range(self.players)), gains, self.payoff_ranges))

    def best_reply(self, profile: Mixed, values: Mixed, player: int) -> Reply:
        """Here and in `wrong_players`, a player is a place among the `regrets`."""
        return Reply(self.strategies(player)[values[player].index(max(values[player]))])

    def wrong_players(self, profile: Mixed, values: Mixed, errors: Errors) -> list[int]:
        """Those whose regret the errors in the others' probabilities cannot explain."""
        return players_with_an_open_gap(self, profile, values, errors)

    def beaten(self, profile: Mixed, values: Mixed, leeway: Leeway, asked: Strategies) -> Strategies:
        """The `asked` strategies that pay less than another, however the others move within the leeway."""
        return [
            beaten_to_first_order(self, profile, values[player], leeway, player, asked[player])
            for player in range(self.players)
        ]

    def values_against(self, profile: Mixed, player: int, other: int) -> NDArray[Any]:
        """A row for each of her pure strategies, with what it pays against each pure strategy of `other`."""
        columns = []
        for choice in range(len(profile[other])):
            changed = list(profile)
            changed[other] = _pure_strategy(self, other, choice)
            columns.append(self.values(changed)[player])
        return np.array(columns, dtype=object).T

    def dominates(self, player: int, better: int, worse: int, against: Supports) -> bool:
        """Whether `better` pays her more than `worse`, whatever the others choose from their part of `against`."""
        for choices in product(*against[:player], [worse], *against[player + 1 :]):
            values = self.values(_pure_profile(self, choices))[player]
            if values[better] <= values[worse]:
                return False
        return True

    # Recovery and enclosing

    def smooth_values(self, near: Mixed, supports: Supports) -> Callable[[Mixed], Mixed]:
        """The values whose ties Newton's method solves, for profiles with these supports.

        It also asks at points where probabilities are negative or do not sum to 1. There too they must be of degree
        at most 1 in each probability. An enclosure holds an inverse of their derivatives, so they must be the
        checker's polynomials as well: for a table, linear in each other player's strategy.
        """
        return self.values

    def in_play(self, supports: Supports) -> Sequence[int]:
        """The players whose probabilities bear on the outcome."""
        return range(self.players)

    def spread(self, player: int, own: Sequence[int], supports: Supports) -> fmpq:
        """At least the range of her payoffs on some of her strategies, against the others' supports."""
        return self.payoff_ranges[player]

    def bimatrix(self) -> tuple[NDArray[Any], NDArray[Any]] | None:
        """The tables of the two players, if there are two and their tables are at hand."""
        return None

    def ties(self, supports: Supports) -> list[tuple[int, Sequence[int]]]:
        """Players, each with strategies that must pay her the same. Those who share their values come once."""
        return [(player, supports[player]) for player in self.in_play(supports)]

    # Certificates

    def kind(self, claim: str) -> str:
        """The kind of its certificates for the claim "equilibrium" or "enclosure"."""
        return f"normal-form-{claim}"

    def game_keys(self) -> Keys:
        table = self.as_table()
        players = [
            {"name": self.name(player), "strategies": self.strategies(player)}
            for player in range(self.players)
        ]
        return {"game": {"players": players, "payoffs": [tuple(map(str, cell)) for cell in table.cells()]}}

    def profile_keys(self, written: list[list[Any]], claim: str) -> Keys:
        """`written` has each probability as a certificate writes it."""
        return {"profile": written}

    def value_keys(self, field: NumberField, profile: list[list[fmpq_poly]]) -> Keys:
        """What the certificate of an exact equilibrium claims of it besides."""
        return {}


def _pure_strategy(game: StrategicGame, player: int, choice: int) -> list[fmpq]:
    strategy = [ZERO] * len(game.strategies(player))
    strategy[choice] = ONE
    return strategy


def _pure_profile(game: StrategicGame, choices: Sequence[int]) -> Mixed:
    return [_pure_strategy(game, player, choice) for player, choice in enumerate(choices)]


def supports_of(profile: Mixed) -> list[list[int]]:
    return [[s for s, p in enumerate(strategy) if p] for strategy in profile]


@dataclass(frozen=True, eq=False)
class TableGame(StrategicGame):
    """Any game, as one table of fmpq for each player, with an axis for each player. Any name may be empty."""

    caption: str
    names: list[str]
    labels: list[list[str]]
    tables: list[NDArray[Any]]

    @property
    def title(self) -> str:
        return self.caption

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
        return [list(self._averaged(profile, player, {player})) for player in range(self.players)]

    def values_against(self, profile: Mixed, player: int, other: int) -> NDArray[Any]:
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

    def _part(self, player: int, own: Sequence[int], supports: Supports) -> NDArray[Any]:
        """Her payoffs on some of her strategies, against the others' supports."""
        return self.tables[player][np.ix_(*supports[:player], own, *supports[player + 1 :])]

    def dominates(self, player: int, better: int, worse: int, against: Supports) -> bool:
        return bool((self._part(player, [better], against) > self._part(player, [worse], against)).all())

    def spread(self, player: int, own: Sequence[int], supports: Supports) -> fmpq:
        part = self._part(player, own, supports)
        spread: fmpq = part.max() - part.min()
        return spread

    def bimatrix(self) -> tuple[NDArray[Any], NDArray[Any]] | None:
        return (self.tables[0], self.tables[1]) if self.players == 2 else None

    def as_table(self, most_payoffs: int = MOST_PAYOFFS) -> "TableGame":
        return self
