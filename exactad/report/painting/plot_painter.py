"""The plot of a region as shapes, with its axes and its key."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import ceil, floor, log10

from ..sampling.contours import Path, Place
from ..scenes.model import HIGHLIGHT, SHADED, cut
from ..scenes.plot_model import Axis, Plot
from .captions import MARGIN, paragraph
from .shapes import INK, PAPER, Area, Disc, Drawing, Line, Point, Shape, Text, width_of

_LEFT, _WIDTH = 110, 480
_HEIGHTS = {1: 44, 2: 340}  # by the number of axes
_HATCH = "#707070"
_TICK, _MOST_TICKS, _SIZE = 5, 8, 12
_LONGEST_CAPTION = 90
_SQUARE: Path = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))


@dataclass(frozen=True)
class _Frame:
    """Where the unit square goes: the plot itself, or a sample in the key."""

    left: float
    top: float
    width: float
    height: float

    def at(self, place: Place) -> Point:
        return self.left + place[0] * self.width, self.top + (1 - place[1]) * self.height

    def lines(self, paths: list[Path], colour: str, width: float, role: str) -> list[Shape]:
        drawn = (tuple(map(self.at, path)) for path in paths)
        return [Line(path[0], path[-1], colour, width, bends=path[1:-1], role=role) for path in drawn]

    def holding(self, area: list[Path], curves: list[Path]) -> list[Shape]:
        loops = tuple(tuple(map(self.at, loop)) for loop in area)
        shaded: list[Shape] = [Area(loops, SHADED, role="equilibrium")] if loops else []
        return shaded + self.lines(curves, SHADED, 7, "equilibrium curve")

    def claimed(self, outline: list[Path], hatching: list[Path]) -> list[Shape]:
        return self.lines(hatching, _HATCH, 0.7, "hatching") + self.lines(outline, INK, 1.8, "claimed")

    def mark(self, place: Place, is_counterexample: bool) -> list[Shape]:
        x, y = self.at(place)
        if not is_counterexample:
            return [Disc((x, y), 6.5, PAPER, None, role="halo"), Disc((x, y), 4, INK, role="point")]
        cross = [Line((x - 4, y - d), (x + 4, y + d), INK, 1.8, role="cross") for d in (-4, 4)]
        return [Disc((x, y), 8, HIGHLIGHT, role="counterexample"), *cross]


def paint_plot(drawing: Drawing, plot: Plot, spelt: Callable[[str], str]) -> None:
    drawing.height += 10
    paragraph(drawing, plot.title, 13, bold=True)
    frame = _Frame(
        _LEFT, drawing.height + (28 if len(plot.axes) == 2 else 10), _WIDTH, _HEIGHTS[len(plot.axes)]
    )
    drawing.shapes += [
        *frame.holding(plot.area, plot.curves),
        *frame.claimed(plot.outline, plot.hatching),
        *frame.lines([_SQUARE], _HATCH, 1, "axis"),
        *_horizontal_axis(frame, plot.axes[0], spelt),
        *(_vertical_axis(frame, plot.axes[1], spelt) if len(plot.axes) == 2 else ()),
        *(frame.mark(plot.mark.place, plot.mark.is_counterexample) if plot.mark else ()),
    ]
    drawing.height = frame.top + frame.height + 52
    _key(drawing, plot, spelt)
    for note in plot.notes:
        paragraph(drawing, note, _SIZE)


def _ticks(axis: Axis, most: int) -> list[tuple[float, str]]:
    """At round values, each with its share of the axis."""
    length = axis.high - axis.low
    exponent = floor(log10(length / most))
    step = next(step for k in (1, 2, 5, 10, 20) if length / (step := k * 10.0**exponent) <= most)
    digits = max(6, 1 + floor(log10(max(abs(axis.low), abs(axis.high)))) - exponent)
    values = (k * step for k in range(ceil(axis.low / step), floor(axis.high / step) + 1))
    return [((value - axis.low) / length, f"{value:.{digits}g}".replace("-", "−")) for value in values]


def _horizontal_axis(frame: _Frame, axis: Axis, spelt: Callable[[str], str]) -> Iterator[Shape]:
    room = max(width_of(label, _SIZE) for _, label in _ticks(axis, _MOST_TICKS)) + 12
    for share, label in _ticks(axis, min(_MOST_TICKS, int(frame.width / room))):
        x, y = frame.at((share, 0))
        yield Line((x, y), (x, y + _TICK), _HATCH, 1, role="axis")
        yield Text((x, y + _TICK + 10), label, _SIZE, role="tick")
    x, y = frame.at((0.5, 0))
    yield Text((x, y + 35), spelt(axis.name), 14, role="parameter", is_formula=True)


def _vertical_axis(frame: _Frame, axis: Axis, spelt: Callable[[str], str]) -> Iterator[Shape]:
    for share, label in _ticks(axis, _MOST_TICKS):
        x, y = frame.at((0, share))
        yield Line((x - _TICK, y), (x, y), _HATCH, 1, role="axis")
        yield Text((x - _TICK - 4, y), label, _SIZE, anchor="end", role="left tick")
    at = frame.left - 20, frame.top - 16
    yield Text(at, spelt(axis.name), 14, anchor="start", role="left parameter", is_formula=True)


def _key(drawing: Drawing, plot: Plot, spelt: Callable[[str], str]) -> None:
    def row(caption: str) -> _Frame:
        at = MARGIN + 36, drawing.height + 9
        drawing.shapes.append(Text(at, cut(spelt(caption), _LONGEST_CAPTION), _SIZE, anchor="start"))
        drawing.height += 22
        return _Frame(MARGIN, at[1] - 7, 28, 14)

    across: list[Path] = [((0, 0.5), (1, 0.5))]
    strokes: list[Path] = [((left, 0), (left + 0.4, 1)) for left in (0, 0.3, 0.6)]
    sample = row(plot.caption)
    drawing.shapes += sample.holding([], across) if plot.curves else sample.holding([_SQUARE], [])
    sample = row(plot.claimed_caption)
    is_thin = plot.outline and not plot.hatching
    drawing.shapes += sample.claimed(across, []) if is_thin else sample.claimed([_SQUARE], strokes)
    if plot.mark:
        sample = row(plot.mark.caption)
        drawing.shapes += sample.mark((0.5, 0.5), plot.mark.is_counterexample)
