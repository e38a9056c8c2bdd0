"""A profile whose probabilities are polynomials in θ, and its certificate. Rationals are the constant ones."""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq, fmpq_poly, fmpz

from ..algebra.number_field import RATIONALS, NumberField, written
from ..formats.certificate import Document, heading
from ..game.profile import Mixed, distance_between
from ..game.strategic import StrategicGame


@dataclass(frozen=True)
class ExactProfile:
    game: StrategicGame
    field: NumberField
    strategies: list[list[fmpq_poly]]

    @classmethod
    def of_rationals(cls, game: StrategicGame, profile: Mixed) -> "ExactProfile":
        return cls(game, RATIONALS, [[fmpq_poly([p]) for p in strategy] for strategy in profile])

    @property
    def form(self) -> Literal["rational", "algebraic"]:
        return "rational" if self.field is RATIONALS else "algebraic"

    def distance_from(self, other: Mixed) -> fmpq:
        """The largest difference in one probability. An irrational one is rounded up, at three digits."""
        ours = [[self.field.approximation(number) for number in strategy] for strategy in self.strategies]
        distance = distance_between(ours, other)
        if self.field is RATIONALS:
            return distance
        scale = fmpz(10) ** (3 + len(str(distance.q)) - len(str(distance.p)))
        return fmpq((distance * scale).floor() + 1, scale)

    def document(self) -> Document:
        game = self.game
        probabilities = [[written(number) for number in strategy] for strategy in self.strategies]
        return {
            **heading(game.kind("equilibrium")),
            **game.game_keys(),
            **self.field.section(),
            **game.profile_keys(probabilities, "equilibrium"),
            **game.value_keys(self.field, self.strategies),
        }
