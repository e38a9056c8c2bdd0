"""The certificate that a small box holds an equilibrium, and the decimals in which it is written."""

from dataclasses import dataclass
from typing import Any, Literal

from flint import fmpq

from ..formats.certificate import Document, heading
from ..game.profile import Mixed, distance_between
from ..game.strategic import StrategicGame

PLACES = 30  # decimals of an interval's ends; the radius needs at least 24
RADIUS = fmpq(1, 10**24)
Entry = tuple[int, int]  # a player and a strategy


@dataclass(frozen=True)
class Enclosure:
    """The `unknowns` are within RADIUS of the `centre`, and the other probabilities are exactly as it has them.

    The centre has PLACES decimals. `inverse` is a hint for the checker: about the inverse of the Jacobian there.
    """

    game: StrategicGame
    centre: Mixed
    unknowns: list[Entry]
    inverse: list[list[str]] | None = None

    @property
    def form(self) -> Literal["enclosure"]:
        return "enclosure"

    def distance_from(self, other: Mixed) -> fmpq:
        return distance_between(self.centre, other) + RADIUS

    def document(self) -> Document:
        game = self.game
        box: list[list[Any]] = [[_short_decimal(p) for p in strategy] for strategy in self.centre]
        for player, s in self.unknowns:
            box[player][s] = interval_around(self.centre[player][s], RADIUS, PLACES)
        document = heading(game.kind("enclosure")) | game.game_keys() | game.profile_keys(box, "enclosure")
        if self.inverse is not None:
            document["inverse"] = self.inverse
        return document


def centre_near(profile: Mixed) -> Mixed:
    return [[fmpq(_in_units(p, PLACES), 10**PLACES) for p in strategy] for strategy in profile]


def interval_around(probability: fmpq, radius: fmpq, places: int) -> list[str]:
    return [_decimal(probability - radius, places), _decimal(probability + radius, places)]


def _in_units(number: fmpq, places: int) -> int:
    """To the nearest unit of the last place."""
    return int((number * 10**places + fmpq(1, 2)).floor())


def _decimal(probability: fmpq, places: int) -> str:
    whole, rest = divmod(_in_units(probability, places), 10**places)
    return f"{whole}.{rest:0{places}}"


def _short_decimal(probability: fmpq) -> str:
    return _decimal(probability, PLACES).rstrip("0").rstrip(".")
