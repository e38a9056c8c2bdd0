"""The boundary of a set in the unit square, from a test of which places are in it."""

from collections.abc import Callable, Iterator
from itertools import groupby

import numpy as np

from .floats import Floats, Mask

Place = tuple[float, float]
Path = tuple[Place, ...]
Test = Callable[[Floats], Mask]  # The places are the columns.
_Step = tuple[int, int, int, int]  # a sample in the set, and the direction to a neighbour that is not
# The two axes are sampled out of step, so that no simple line such as x = y runs through the samples.
_PHASES, _INSETS = (0.382, 0.707), (1.3e-4, 2.9e-4)
_TOLERANCE = 6e-4  # about a quarter of a pixel


def _coordinates(count: int, axis: int) -> Floats:
    """From one side to the other. Each side comes twice, and the outer one counts as outside the set."""
    shares = (np.arange(-2, count + 2) + _PHASES[axis]) / count
    return np.clip(shares, _INSETS[axis], 1 - _INSETS[axis] * _PHASES[axis])


def loops_around(test: Test, samples: tuple[int, int], halvings: int = 8) -> list[Floats]:
    """Each has a column for each place. The set is always on the same hand, and the square's sides close it."""
    xs, ys = _coordinates(samples[0], 0), _coordinates(samples[1], 1)
    grid = np.array(np.meshgrid(xs[1:-1], ys[1:-1], indexing="ij"))
    loops = list(_traced(np.pad(test(grid.reshape(2, -1)).reshape(grid.shape[1:]), 1)))
    if not loops:
        return []
    i, j, di, dj = np.concatenate(loops).T
    inside, outside = np.array([xs[i], ys[j]]), np.array([xs[i + di], ys[j + dj]])
    for _ in range(halvings):
        middle = (inside + outside) / 2
        is_in = test(middle)
        inside, outside = np.where(is_in, middle, inside), np.where(is_in, outside, middle)
    return np.split(inside, np.cumsum([len(loop) for loop in loops[:-1]], dtype=int), axis=1)


def _traced(mask: Mask) -> Iterator[list[_Step]]:
    """Every loop passes a sample in the set whose neighbour on the right is not."""
    seen: set[_Step] = set()
    for i, j in np.argwhere(mask[:-1] & ~mask[1:]).tolist():
        step, loop = (i, j, 1, 0), []
        while step not in seen:
            seen.add(step)
            loop.append(step)
            step = _next_step(mask, step)
        if loop:
            yield loop


def _next_step(mask: Mask, step: _Step) -> _Step:
    i, j, di, dj = step
    ahead_i, ahead_j = i - dj, j + di
    if not mask[ahead_i, ahead_j]:
        return i, j, -dj, di
    if not mask[ahead_i + di, ahead_j + dj]:
        return ahead_i, ahead_j, di, dj
    return ahead_i + di, ahead_j + dj, dj, -di


def is_off_the_sides(places: Floats) -> Mask:
    return np.asarray((abs(places - 0.5) < 0.5 - 2 * max(_INSETS)).all(axis=0))


def runs(places: Floats, keep: Mask) -> Iterator[Floats]:
    """The stretches of a path that have only places to keep."""
    for is_kept, group in groupby(range(len(keep)), keep.__getitem__):
        if is_kept and len(run := list(group)) > 1:
            yield places[:, run]


def closed(loop: Floats) -> Floats:
    return np.hstack([loop, loop[:, :1]])


def simplified(places: Floats) -> Path:
    """By the method of Douglas and Peucker."""
    path = places[0] + 1j * places[1]
    kept, stretches = {0, len(path) - 1}, [(0, len(path) - 1)]
    while stretches:
        first, last = stretches.pop()
        chord, offsets = path[last] - path[first], path[first : last + 1] - path[first]
        along = np.clip((offsets / chord).real, 0, 1) if chord else 0
        distances = abs(offsets - along * chord)
        if distances.max() > _TOLERANCE:
            kept.add(farthest := first + int(distances.argmax()))
            stretches += [(first, farthest), (farthest, last)]
    return tuple((x, y) for x, y in places.T[sorted(kept)].tolist())
