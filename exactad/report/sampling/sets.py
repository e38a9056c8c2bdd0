"""A set of parameters as it appears in a window."""

import numpy as np

from .contours import Path, closed, is_off_the_sides, loops_around, runs, simplified
from .floats import Floats, Mask
from .inequalities import Inequalities, NoPlot
from .window import Window

_SAMPLES = {1: (1500, 12), 2: (260, 260)}  # by the number of parameters
_MOST_CURVES = 8
_HALVINGS_TO_A_CURVE = 45
_SAMPLES_ON_A_STROKE = 300
_SPOT_CHECKS, _MOST_IN_DOUBT = 2000, 0.003


class SampledSet:
    def __init__(self, inequalities: Inequalities, window: Window) -> None:
        self._inequalities, self._window = inequalities, window
        spots = window.points(np.random.default_rng(0).random((2, _SPOT_CHECKS)))
        if inequalities.are_in_doubt(spots).mean() > _MOST_IN_DOUBT:
            raise NoPlot("floats are too coarse for these conditions")
        self._samples = _SAMPLES[len(window.ranges)]
        self._loops = list(map(closed, loops_around(self.has, self._samples)))

    def has(self, places: Floats) -> Mask:
        return self._inequalities.hold(self._window.points(places))

    def area(self) -> list[Path]:
        return list(map(simplified, self._loops))

    def outline(self) -> list[Path]:
        """It is open where the set goes on past the window."""
        return [simplified(run) for loop in self._loops for run in runs(loop, is_off_the_sides(loop))]

    def hatching(self, strokes: int, slant: float) -> list[Path]:
        """Each stroke moves by `slant` to the right on its way up."""
        ys = np.linspace(0, 1, _SAMPLES_ON_A_STROKE)
        found: list[Path] = []
        for start in np.linspace(-slant, 1, strokes) if self._loops else ():
            places = np.array([start + 0.0017 + slant * ys, ys])  # off the diagonal
            found += map(simplified, runs(places, self.has(places) & is_off_the_sides(places)))
        return found

    def curves(self) -> list[Path]:
        """What can be found of a set without area. With one parameter, a value is a line across the window."""
        if self._loops:
            return []
        found: list[Path] = []
        for statement in self._inequalities.that_may_be_tight()[:_MOST_CURVES]:
            one_side = Inequalities(self._inequalities.region, [statement._replace(is_strict=True)])
            for loop in map(closed, self._loops_to_the_last_digit(one_side)):
                is_in = self._inequalities.nearly_hold(self._window.points(loop))
                found += map(simplified, runs(loop, is_in & is_off_the_sides(loop)))
        return found

    def _loops_to_the_last_digit(self, side: Inequalities) -> list[Floats]:
        return loops_around(
            lambda places: side.hold(self._window.points(places)), self._samples, _HALVINGS_TO_A_CURVE
        )
