"""A picture as a list of shapes, which the SVG, PNG and TikZ writers each draw in the same way."""

from dataclasses import dataclass, field
from typing import Literal

Point = tuple[float, float]  # in pixels from the top left
INK, FAINT, PAPER = "#1a1a1a", "#c4c4c4", "#ffffff"


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point
    colour: str
    width: float
    dashed: bool = False


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    fill: str
    outline: str | None = INK


@dataclass(frozen=True)
class Text:
    """`at` is the middle of the line's height."""

    at: Point
    text: str
    size: float = 13
    colour: str = INK
    anchor: Literal["start", "middle"] = "middle"
    bold: bool = False


Shape = Line | Disc | Text


@dataclass
class Drawing:
    width: float
    height: float = 0
    shapes: list[Shape] = field(default_factory=list)
