"""The equations of an equilibrium on guessed supports, and their solutions next to a point."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from flint import fmpq

from ..algebra.newton import FLOAT_BITS, Matrix, Point, newton_step, partial_derivatives, refine
from ..algebra.rationals import rounded
from ..game.profile import Mixed
from ..game.strategic import StrategicGame
from ..game.utilities import total

RANK_CUTOFF = 1e-9
# A projection works in so many bits, and ends at a residual of 2 to this power, or else after so many steps.
_WORKING_BITS = 120
_SOLVED_EXPONENT = -50
_MOST_STEPS = 30


@dataclass(frozen=True)
class Equations:
    """Each player's probabilities on her support sum to 1, and her tied strategies pay the same.

    A Point has the probabilities of the `unknowns`.
    """

    game: StrategicGame
    unknowns: tuple[tuple[int, int], ...]  # a player and a strategy
    ties: tuple[tuple[int, ...], ...]
    near: Mixed = field(compare=False)
    deadline: float

    @cached_property
    def supports(self) -> list[list[int]]:
        supports: list[list[int]] = [[] for _ in range(self.game.players)]
        for player, s in self.unknowns:
            supports[player].append(s)
        return supports

    @cached_property
    def _values(self) -> Callable[[Mixed], Mixed]:
        return self.game.smooth_values(self.near, self.supports)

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
        for values, tied, spread in zip(self._values(profile), self.ties, self.spreads, strict=True):
            result += [(values[other] - values[tied[0]]) / spread for other in tied[1:]]
        return result

    def jacobian(self, point: Point) -> Matrix:
        columns = partial_derivatives(self.residual, [rounded(x, FLOAT_BITS) for x in point])
        return np.array([[float(rounded(x, FLOAT_BITS)) for x in column] for column in columns]).T

    def project(
        self, point: Point, free: Sequence[int], cutoff: float = RANK_CUTOFF
    ) -> tuple[Point, Matrix] | None:
        """A nearby solution, to the precision of a float, and the Jacobian there. Only `free` may move."""
        previous = 0
        for _ in range(_MOST_STEPS):
            jacobian = self.jacobian(point)
            inverse = np.linalg.pinv(jacobian[:, free], cutoff)
            point, exponent = newton_step(self.residual, point, free, inverse, _WORKING_BITS)
            if exponent < _SOLVED_EXPONENT:
                return point, jacobian
            if exponent >= previous:
                break
            previous = exponent
        return None

    def refine(self, point: Point, free: Sequence[int], jacobian: Matrix, bits: int) -> Point | None:
        """The same solution to `bits` bits. None if it is not an isolated, regular one."""
        return refine(self.residual, point, free, np.linalg.pinv(jacobian[:, free], RANK_CUTOFF), bits)


def free_directions(jacobian: Matrix, cutoff: float = 1e-7) -> Matrix:
    """The directions along a continuum of solutions, as columns."""
    # The full left factor is square in the ties, of which there may be many thousands.
    _, sizes, rows = np.linalg.svd(jacobian, full_matrices=jacobian.shape[0] < jacobian.shape[1])
    rank = int((sizes > cutoff * sizes[0]).sum())
    return rows[rank:].T
