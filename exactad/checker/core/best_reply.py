"""What an equilibrium asks of a player, in any game: every strategy that she plays pays as much as any other."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..numbers.number import Number, greatest, total

Strategy = Mapping[Any, Number]  # a probability for each pure strategy of its support


@dataclass(frozen=True)
class Player:
    name: object  # whatever prints as her name
    strategy: Strategy
    others: int = 0  # how many more play as she does
    known_utility: Number | None = None  # where the fast path lists only her worst strategy in play


@dataclass(frozen=True)
class Condition:
    """These players all have the same `payoffs`, and each must play only strategies that pay the most."""

    players: Sequence[Player]
    payoffs: Mapping[Any, Number]  # for each pure strategy, against what the others play
    played: Sequence[Any]  # all that any of them plays
    # The rest is only for saying who could deviate, and to what.
    who: object
    label: Callable[[Any], object]
    code: str = "best-reply"
    names_the_last_best: bool = False  # among equally good deviations, as the fast path does for edges

    @classmethod
    def on_one_player(
        cls, name: str, strategy: Strategy, payoffs: Sequence[Number], labels: Sequence[str]
    ) -> "Condition":
        """Her pure strategies are 0, 1, 2, …"""
        return cls(
            [Player(name, strategy)], dict(enumerate(payoffs)), list(strategy), name, labels.__getitem__
        )

    @cached_property
    def most(self) -> Number | None:
        """Functions of a parameter may have no greatest. Then no strategy is a best one throughout."""
        return greatest(self.payoffs.values())

    def is_met_by(self, player: Player) -> bool:
        return all(self.payoffs[pure] == self.most for pure in player.strategy)

    def utility(self, player: Player) -> Number:
        if player.known_utility is not None:
            return player.known_utility
        return total(p * self.payoffs[pure] for pure, p in player.strategy.items())
