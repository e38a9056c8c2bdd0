"""Which values of the parameters a plot shows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .floats import Floats
from .inequalities import Inequalities, NoPlot

Range = tuple[float, float]
_DISTANCES = np.geomspace(1e-12, 1e12, 1500)
_OFFSETS = np.concatenate([-_DISTANCES[::-1], _DISTANCES])
_MOST_BOUNDARIES = 4  # on each axis, beside those of the region
_NEAR = 2  # lengths of a bounded region, within which another boundary is worth showing
_ZOOMS = (1.5, 4, 12, 40)
_SAMPLES, _LEAST_INSIDE = 90, 20
_MARGIN, _OPEN_MARGIN = 0.15, 0.6
_LEAST_RELATIVE_LENGTH, _LEAST_LENGTH, _MOST_LENGTH = 1e-10, 1e-50, 1e50


@dataclass(frozen=True)
class Window:
    """A place in it is a pair of shares from 0 to 1. With one parameter the second share means nothing."""

    ranges: Sequence[Range]

    def points(self, places: Floats) -> Floats:
        return np.array(
            [low + share * (high - low) for (low, high), share in zip(self.ranges, places, strict=False)]
        )

    def place(self, point: Sequence[float]) -> tuple[float, float]:
        shares = [(value - low) / (high - low) for (low, high), value in zip(self.ranges, point, strict=True)]
        return shares[0], shares[1] if len(shares) > 1 else 0.5


def window_for(claimed: Inequalities, conditions: Inequalities, centre: Sequence[float]) -> Window:
    """It has the centre, the boundaries near it, and all of the claimed region if that is seen to be bounded."""
    axes = range(len(centre))
    own = [_boundaries(claimed, centre, axis) for axis in axes]
    others = [_boundaries(conditions, centre, axis) for axis in axes]
    ranges = [_first_range(centre[axis], own[axis], others[axis]) for axis in axes]
    if extent := _extent(claimed, ranges):
        ranges = [_with_those_near(_hull([*extent[axis], centre[axis]]), others[axis]) for axis in axes]
    ranges = [_with_margins(ranges[axis], axis, claimed, centre) for axis in axes]
    for low, high in ranges:
        least = max(_LEAST_LENGTH, _LEAST_RELATIVE_LENGTH * max(abs(low), abs(high)))
        if not least < high - low < _MOST_LENGTH:
            raise NoPlot("its numbers are out of the range of floats")
    return Window(ranges)


def _along(centre: Sequence[float], axis: int, values: Floats) -> Floats:
    points = np.repeat(np.array(centre).reshape(-1, 1), len(values), axis=1)
    points[axis] = values
    return points


def _boundaries(inequalities: Inequalities, centre: Sequence[float], axis: int) -> list[float]:
    """About where a polynomial changes its sign, on the line through the centre. The nearest come first."""
    offsets, found = _OFFSETS * (abs(centre[axis]) or 1), set()
    for signs in inequalities.signs(_along(centre, axis, centre[axis] + offsets)):
        [clear] = np.nonzero(signs)
        for change in np.flatnonzero(np.diff(signs[clear])):
            before, after = offsets[clear[change : change + 2]]
            found.add(0.0 if before < 0 < after else float(before + after) / 2)
    return [centre[axis] + offset for offset in sorted(found, key=lambda offset: (abs(offset), offset))]


def _hull(values: Sequence[float]) -> Range:
    return min(values), max(values)


def _with_those_near(known: Range, boundaries: Sequence[float]) -> Range:
    low, high = known
    reach = _NEAR * (high - low)
    return _hull([low, high, *[x for x in boundaries if low - reach < x < high + reach][:_MOST_BOUNDARIES]])


def _first_range(centre: float, own: Sequence[float], others: Sequence[float]) -> Range:
    nearest = [next((x for x in own if side * (x - centre) > 0), centre) for side in (-1, 1)]
    if centre not in nearest:
        return _with_those_near(_hull(nearest), others)
    low, high = _hull([*nearest, *others[:_MOST_BOUNDARIES]])
    return (low, high) if low < high else (centre - max(1, abs(centre)), centre + max(1, abs(centre)))


def _extent(claimed: Inequalities, ranges: Sequence[Range]) -> list[Range] | None:
    """Of the region, if one of some ever wider views has all of it."""
    for zoom in _ZOOMS:
        lines = [
            (low + high) / 2 + zoom * (high - low) * np.linspace(-0.5, 0.5, _SAMPLES) for low, high in ranges
        ]
        grid = np.meshgrid(*lines, indexing="ij")
        inside = np.nonzero(claimed.hold(np.array(grid).reshape(len(grid), -1)).reshape(grid[0].shape))
        if len(inside[0]) >= _LEAST_INSIDE and all(at.min() > 0 and at.max() < _SAMPLES - 1 for at in inside):
            return [
                (float(line[at.min() - 1]), float(line[at.max() + 1]))
                for line, at in zip(lines, inside, strict=True)
            ]
    return None


def _with_margins(known: Range, axis: int, claimed: Inequalities, centre: Sequence[float]) -> Range:
    """The margin is wider on a side where the region goes on."""
    low, high = known
    beyond = np.array([low - _MARGIN * (high - low), high + _MARGIN * (high - low)])
    below, above = np.where(claimed.hold(_along(centre, axis, beyond)), _OPEN_MARGIN, _MARGIN).tolist()
    return low - below * (high - low), high + above * (high - low)
