"""A picture as a list of shapes, which the SVG, TikZ and matplotlib writers each draw in the same way."""

import unicodedata
from dataclasses import dataclass, field
from typing import Literal

Point = tuple[float, float]  # in pixels from the top left
INK, FAINT, PAPER = "#1a1a1a", "#c4c4c4", "#ffffff"
LETTER = 0.6  # a letter's width over its size, with room to spare


def width_of(text: str, size: float) -> float:
    """Enough for the text in the font of any format, even if all its letters are wide ones."""

    def share(letter: str) -> float:
        if letter in " .,:;!'|()[]ijlft":
            return 0.44
        if letter in "MWmw@%…" or unicodedata.east_asian_width(letter) in "WF":
            return 1.2
        return (
            0.66 if letter.isascii() and (letter.islower() or letter.isdigit() or letter in "-/*") else 0.92
        )

    return size * sum(map(share, text))


@dataclass(frozen=True, kw_only=True)
class _Meaning:
    """For a format that an author edits."""

    role: str = "legend"  # what it shows, as the name of a style
    anchors: tuple[str, ...] = ()  # the vertex that it moves with, or the two ends of its edge


@dataclass(frozen=True)
class Line(_Meaning):
    start: Point
    end: Point
    colour: str
    width: float
    dashed: bool = False
    bends: tuple[Point, ...] = ()  # on the way from the start to the end

    @property
    def points(self) -> tuple[Point, ...]:
        return self.start, *self.bends, self.end


@dataclass(frozen=True)
class Disc(_Meaning):
    centre: Point
    radius: float
    fill: str
    outline: str | None = INK


@dataclass(frozen=True)
class Text(_Meaning):
    """`at` is the middle of the line's height. A badge is white on a box of its colour."""

    at: Point
    text: str
    size: float = 13
    colour: str = INK
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False
    is_badge: bool = False
    width: float | None = None  # if more is known of it than the number of its letters
    is_formula: bool = False  # or several, with commas between them

    @property
    def half_size(self) -> Point:
        return (self.width or len(self.text) * self.size * LETTER) / 2 + 2, self.size / 2 + 2


@dataclass(frozen=True)
class Area(_Meaning):
    """What its loops enclose. The loop of a hole runs the other way round."""

    loops: tuple[tuple[Point, ...], ...]
    fill: str


Shape = Line | Disc | Text | Area


@dataclass
class Drawing:
    width: float
    height: float = 0
    shapes: list[Shape] = field(default_factory=list)
    anchors: dict[str, Point] = field(default_factory=dict)  # where each vertex is
