"""What a report plots of a region of one or two parameters."""

from dataclasses import dataclass

from ..sampling.contours import Path, Place


@dataclass(frozen=True)
class Axis:
    name: str
    low: float
    high: float


@dataclass(frozen=True)
class Mark:
    place: Place
    caption: str
    is_counterexample: bool


@dataclass(frozen=True)
class Plot:
    """A place is a pair of shares, from the bottom left. With one axis the plot is a strip."""

    title: str
    axes: list[Axis]
    area: list[Path]  # the loops around where the conditions hold
    curves: list[Path]  # where they hold, if that has no area
    caption: str  # of those two
    outline: list[Path]  # of the claimed region, or all of it if it has no area
    hatching: list[Path]
    claimed_caption: str
    mark: Mark | None
    notes: list[str]
