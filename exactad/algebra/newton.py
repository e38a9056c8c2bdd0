"""Newton's method with exact residuals and an inverse Jacobian in floats.

Floats only steer. Each step gains about as many digits as the inverse has, some 13, however long the point is.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from .rationals import log2, of_float, rounded

Point = list[fmpq]
Matrix = NDArray[np.floating[Any]]
Residuals = Callable[[Point], list[fmpq]]  # They are all 0 at a solution.
FLOAT_BITS = 60  # A rational is cut to this many bits before it becomes a float.
_SPARE_BITS = 32
_LEAST_GAIN = 8  # bits in a step. Anything slower is not closing in on a regular solution.


def newton_step(
    residuals: Residuals, point: Point, free: Sequence[int], inverse: Matrix, bits: int
) -> tuple[Point, int]:
    """The next point, and the binary exponent of the largest residual at this one.

    Only the coordinates in `free` move, and `inverse` has a row for each of them.
    """
    errors = residuals(point)
    if not any(errors):
        return point, -bits
    exponent = log2(max(map(abs, errors)))
    unit = fmpq(2) ** exponent  # The errors themselves may be too small for floats.
    moves = inverse @ np.array([float(rounded(error / unit, FLOAT_BITS)) for error in errors])
    moved = list(point)
    for j, move in zip(free, moves, strict=True):
        moved[j] = rounded(point[j] - of_float(move) * unit, bits + _SPARE_BITS)
    return moved, exponent


def refine(
    residuals: Residuals, point: Point, free: Sequence[int], inverse: Matrix, bits: int
) -> Point | None:
    """The solution next to the point, to `bits` bits. None if it is not an isolated, regular one."""
    previous = 0
    while True:
        point, exponent = newton_step(residuals, point, free, inverse, bits)
        if exponent <= -bits:
            return point
        if exponent > previous - _LEAST_GAIN:
            return None
        previous = exponent


def partial_derivatives(residuals: Residuals, point: Point) -> Iterator[list[fmpq]]:
    """The columns of the Jacobian, for residuals of degree at most 1 in each coordinate.

    There a difference over a step of 1 is the derivative.
    """
    here = residuals(point)
    for j in range(len(point)):
        moved = list(point)
        moved[j] += 1
        yield [after - before for before, after in zip(here, residuals(moved), strict=True)]
