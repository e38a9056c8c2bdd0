"""A small box around an equilibrium, whatever its algebraic degree."""

from importlib import import_module
from math import inf

import numpy as np
from flint import fmpq

from ..algebra.newton import Matrix, Point, partial_derivatives
from ..algebra.rationals import of_float
from ..construct.enclosures import Enclosure, centre_near
from ..formats.numbers import scientific
from ..game.profile import Mixed
from ..game.strategic import StrategicGame, supports_of
from ..game.utilities import total
from ..search.deadlines import BackgroundCall

_WORST_CONDITION = 1e13  # Past it, an inverse in floats is no good as a hint.


class Singular(Exception):
    """The equations of the supports do not single out the point."""


def enclose(game: StrategicGame, near: Mixed) -> Enclosure:
    """`near` is a solution to far more digits than the box is wide."""
    centre = centre_near(near)
    supports = supports_of(centre)
    mixing = [player for player in game.in_play(supports) if len(supports[player]) > 1]
    # The others get no interval, so they must sum to exactly 1.
    for player in set(range(game.players)).difference(mixing):
        centre[player][centre[player].index(max(centre[player]))] += 1 - total(centre[player])
    values_at = game.smooth_values(centre, supports)
    entries = [(player, s) for player in mixing for s in supports[player]]

    def residuals(point: Point) -> list[fmpq]:
        """In the order of docs/certificates.md: the sums, and then the ties."""
        profile = [list(strategy) for strategy in centre]
        for (player, s), p in zip(entries, point, strict=True):
            profile[player][s] = p
        values = values_at(profile)
        result = [total(profile[player]) - 1 for player in mixing]
        for player, (first, *others) in game.ties(supports):
            result += [values[player][s] - values[player][first] for s in others]
        return result

    columns = partial_derivatives(residuals, [centre[player][s] for player, s in entries])
    rows = list(zip(*columns, strict=True))
    # Each equation is divided by its largest coefficient, so that floats can hold any payoffs.
    scales = [max(map(abs, row)) for row in rows]
    if not entries or len(rows) > len(entries) or not all(scales):
        raise Singular
    jacobian = np.array([[float(x / scale) for x in row] for row, scale in zip(rows, scales, strict=True)])
    # Several attackers have more probabilities than equations. Those not chosen stay as they are.
    chosen = _most_independent_columns(jacobian)
    square = jacobian[:, chosen]
    if np.linalg.cond(square) > _WORST_CONDITION:
        raise Singular
    inverse = [
        [scientific(of_float(x) / scale, 17) for x, scale in zip(row, scales, strict=True)]
        for row in np.linalg.inv(square)
    ]
    return Enclosure(game, centre, [entries[j] for j in chosen], inverse)


def _most_independent_columns(matrix: Matrix) -> list[int]:
    """As many as it has rows."""
    if matrix.shape[0] == matrix.shape[1]:
        return list(range(len(matrix)))
    # The search may be cut off at any moment, which would leave an import in this thread broken.
    BackgroundCall(lambda: import_module("scipy.linalg")).ends_by(inf)
    from scipy.linalg import qr

    _, pivots = qr(matrix, mode="r", pivoting=True)
    return sorted(pivots[: len(matrix)].tolist())
