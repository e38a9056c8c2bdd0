"""A certificate that a small box holds an equilibrium, whatever its algebraic degree."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from flint import fmpq

from ..formats.certificate import Document, heading
from ..formats.numbers import scientific
from ..game.profile import Mixed, distance_between
from ..game.strategic import StrategicGame, supports_of
from ..game.utilities import total
from .equations import Matrix

RADIUS = fmpq(1, 10**24)
_PLACES = 10**30
_WORST_CONDITION = 1e13  # Past it, an inverse in floats is no good as a hint.
Entry = tuple[int, int]  # a player and a strategy


class Singular(Exception):
    """The equations of the supports do not single out the point."""


@dataclass(frozen=True)
class Enclosure:
    """The `unknowns` are within RADIUS of the `centre`, and the other probabilities are exactly as it has them."""

    game: StrategicGame
    centre: Mixed
    unknowns: list[Entry]
    inverse: list[list[str]]

    @property
    def form(self) -> Literal["enclosure"]:
        return "enclosure"

    def distance_from(self, other: Mixed) -> fmpq:
        return distance_between(self.centre, other) + RADIUS

    def document(self) -> Document:
        game = self.game
        box: list[list[Any]] = [[_decimal(p) for p in strategy] for strategy in self.centre]
        for player, s in self.unknowns:
            p = self.centre[player][s]
            box[player][s] = [_decimal(p - RADIUS), _decimal(p + RADIUS)]
        return {
            **heading(game.kind("enclosure")),
            **game.game_keys(),
            **game.profile_keys(box, "enclosure"),
            "inverse": self.inverse,
        }


def enclose(game: StrategicGame, near: Mixed) -> Enclosure:
    """`near` is a solution to far more digits than the box is wide."""
    centre = [[fmpq((p * _PLACES + fmpq(1, 2)).floor(), _PLACES) for p in strategy] for strategy in near]
    supports = supports_of(centre)
    entries = [(i, s) for i, support in enumerate(supports) if len(support) > 1 for s in support]
    here = _equations(game, centre, supports)
    # A payoff is linear in any one probability, so a difference over a step of 1 is the derivative.
    columns = []
    for i, s in entries:
        moved = [*centre[:i], [p + (r == s) for r, p in enumerate(centre[i])], *centre[i + 1 :]]
        columns.append([b - a for a, b in zip(here, _equations(game, moved, supports), strict=True)])
    scales = [max(map(abs, row)) for row in zip(*columns, strict=True)]
    if not entries or not all(scales):
        raise Singular
    jacobian = np.array(
        [[float(x / scale) for x, scale in zip(column, scales, strict=True)] for column in columns]
    ).T
    # Several attackers have more probabilities than equations. The others stay as they are.
    chosen = _independent_columns(jacobian)
    if np.linalg.cond(square := jacobian[:, chosen]) > _WORST_CONDITION:
        raise Singular
    inverse = [
        [scientific(fmpq(*x.as_integer_ratio()) / scale, 17) for x, scale in zip(row, scales, strict=True)]
        for row in np.linalg.inv(square).tolist()
    ]
    return Enclosure(game, centre, [entries[j] for j in chosen], inverse)


def _equations(game: StrategicGame, profile: Mixed, supports: list[list[int]]) -> list[fmpq]:
    """In the order of docs/certificates.md: the sums, and then the ties."""
    sums = [
        total(strategy) - 1 for strategy, support in zip(profile, supports, strict=True) if len(support) > 1
    ]
    values = game.values(profile)
    ties = [
        values[player][s] - values[player][tied[0]] for player, tied in game.ties(supports) for s in tied[1:]
    ]
    return sums + ties


def _independent_columns(matrix: Matrix) -> list[int]:
    """As many as it has rows, each the longest of what the earlier ones leave."""
    chosen = []
    for _ in range(len(matrix)):
        lengths = np.linalg.norm(matrix, axis=0)
        if lengths.max() * _WORST_CONDITION < 1:
            raise Singular
        chosen.append(int(lengths.argmax()))
        along = matrix[:, chosen[-1]] / lengths.max()
        matrix = matrix - np.outer(along, along @ matrix)
    return sorted(chosen)


def _decimal(number: fmpq) -> str:
    """For a multiple of 10⁻³⁰ from 0 to 1."""
    whole, rest = divmod(int((number * _PLACES).floor()), _PLACES)
    return f"{whole}.{rest:030}".rstrip("0").rstrip(".")
