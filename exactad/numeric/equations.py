"""The equations of an equilibrium on guessed supports, and Newton's method on them.

Floats only steer the search. Residuals are exact, so each step with a float Jacobian gains some 13 digits.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ..algebra.rationals import rounded
from ..game.profile import Mixed
from ..game.strategic import StrategicGame
from ..game.utilities import total

Point = list[fmpq]  # the probabilities on the supports
Matrix = NDArray[np.floating[Any]]
RANK_CUTOFF = 1e-9


def _log2(number: fmpq) -> int:
    return int(number.p.bit_length() - number.q.bit_length())


@dataclass(frozen=True)
class Equations:
    """Each player's probabilities on her support sum to 1, and her tied strategies pay the same."""

    game: StrategicGame
    unknowns: tuple[tuple[int, int], ...]  # a player and a strategy
    ties: tuple[tuple[int, ...], ...]
    deadline: float

    @cached_property
    def supports(self) -> list[list[int]]:
        return [[s for owner, s in self.unknowns if owner == player] for player in range(self.game.players)]

    @cached_property
    def spreads(self) -> list[fmpq]:
        """Each player's ties are measured against the payoffs that occur in them, and no others."""
        return [
            self.game.spread(player, tied, self.supports) or fmpq(1) for player, tied in enumerate(self.ties)
        ]

    def profile(self, point: Point) -> Mixed:
        profile = [[fmpq(0)] * len(self.game.strategies(player)) for player in range(self.game.players)]
        for (player, strategy), probability in zip(self.unknowns, point, strict=True):
            profile[player][strategy] = probability
        return profile

    def residual(self, point: Point) -> list[fmpq]:
        if time.monotonic() >= self.deadline:
            raise TimeoutError
        profile = self.profile(point)
        result = [total(strategy) - 1 for strategy in profile]
        for values, tied, spread in zip(self.game.values(profile), self.ties, self.spreads, strict=True):
            result += [(values[other] - values[tied[0]]) / spread for other in tied[1:]]
        return result

    def jacobian(self, point: Point) -> Matrix:
        """A payoff is linear in any one probability, so a difference over a step of 1 is the derivative."""
        point = [rounded(x, 60) for x in point]
        here = self.residual(point)
        moved = (self.residual([*point[:j], point[j] + 1, *point[j + 1 :]]) for j in range(len(point)))
        return np.array(
            [[float(rounded(b - a, 60)) for a, b in zip(here, there, strict=True)] for there in moved]
        ).T

    def _step(self, point: Point, free: Sequence[int], inverse: Matrix, bits: int) -> tuple[Point, int]:
        """One step of Gauss and Newton, and the binary exponent of the residual before it."""
        residual = self.residual(point)
        if not any(residual):
            return point, -bits
        size = _log2(max(map(abs, residual)))
        unit = fmpq(2) ** size
        moves = inverse @ np.array([float(rounded(r / unit, 60)) for r in residual])
        point = list(point)
        for j, move in zip(free, moves, strict=True):
            point[j] = rounded(point[j] - fmpq(*move.as_integer_ratio()) * unit, bits + 16)
        return point, size

    def project(
        self, point: Point, free: Sequence[int], cutoff: float = RANK_CUTOFF
    ) -> tuple[Point, Matrix] | None:
        """A nearby solution, to the precision of a float, and the Jacobian there. Only `free` may move."""
        previous = 0
        for _ in range(30):
            jacobian = self.jacobian(point)
            point, size = self._step(point, free, np.linalg.pinv(jacobian[:, free], cutoff), 120)
            if size < -50:
                return point, jacobian
            if size >= previous:
                break
            previous = size
        return None

    def refine(self, point: Point, free: Sequence[int], jacobian: Matrix, bits: int) -> Point | None:
        """The same solution to `bits` bits. None if it is not an isolated, regular one."""
        inverse, previous = np.linalg.pinv(jacobian[:, free], RANK_CUTOFF), 0
        while True:
            point, size = self._step(point, free, inverse, bits)
            if size <= -bits:
                return point
            if size > previous - 8:
                return None
            previous = size


def free_directions(jacobian: Matrix, cutoff: float = 1e-7) -> Matrix:
    """The directions along a continuum of solutions, as columns."""
    # The full left factor is square in the ties, of which there may be many thousands.
    _, sizes, rows = np.linalg.svd(jacobian, full_matrices=jacobian.shape[0] < jacobian.shape[1])
    return rows[int((sizes > cutoff * sizes[0]).sum()) :].T
