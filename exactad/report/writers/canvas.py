"""A drawing as PNG or PDF, by matplotlib."""

import io
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.patches import Circle, FancyBboxPatch, PathPatch
from matplotlib.path import Path

from ..painting.shapes import PAPER, Area, Disc, Drawing, Line, Text

_FONT = "DejaVu Sans"
_MOST_PIXELS = 8000  # on a side
# The user's own settings could send labels through TeX, and dollar signs would start a formula.
STYLE: list[Any] = [
    "default",
    {
        "text.parse_math": False,
        "font.family": _FONT,
        "svg.fonttype": "none",
        "svg.hashsalt": "exactad",
        "pdf.fonttype": 42,
    },
]
_NO_DATE = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def drawable(text: str) -> str:
    """A letter that the font lacks is spelt out, so that different labels still look different."""
    known = get_font(findfont(_FONT)).get_charmap()
    return "".join(letter if ord(letter) in known else f"[U+{ord(letter):04X}]" for letter in text)


def saved(figure: Figure, kind: str, dpi: int) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=dpi, metadata=_NO_DATE[kind])
    return stream.getvalue()


def painted(drawing: Drawing, kind: str) -> bytes:
    with matplotlib.style.context(STYLE):
        figure = Figure((drawing.width / 72, drawing.height / 72))  # so that a pixel is a point
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, drawing.width), ylim=(drawing.height, 0))
        axes.axis("off")
        for depth, shape in enumerate(drawing.shapes):
            if isinstance(shape, Line):
                xs, ys = zip(*shape.points, strict=True)
                style = (0, (3, 2)) if shape.dashed else "-"
                axes.plot(
                    xs, ys, color=shape.colour, lw=shape.width, ls=style, solid_capstyle="butt", zorder=depth
                )
            elif isinstance(shape, Area):
                path = Path.make_compound_path(*(Path([*loop, loop[0]], closed=True) for loop in shape.loops))
                axes.add_patch(PathPatch(path, fc=shape.fill, lw=0, zorder=depth))
            elif isinstance(shape, Disc):
                outline = shape.outline or "none"
                axes.add_patch(Circle(shape.centre, shape.radius, fc=shape.fill, ec=outline, zorder=depth))
            else:
                _write(axes, shape, depth)
        dpi = min(180, int(72 * _MOST_PIXELS / max(drawing.width, drawing.height)))
        return saved(figure, kind, dpi)


def _write(axes: Axes, text: Text, depth: int) -> None:
    if text.is_badge:
        (x, y), (wide, high) = text.at, text.half_size
        corner, style = (x - wide, y - high), "round,pad=0,rounding_size=4"
        axes.add_patch(FancyBboxPatch(corner, 2 * wide, 2 * high, style, fc=text.colour, lw=0, zorder=depth))
    axes.text(
        text.at[0],
        text.at[1] + 0.35 * text.size,
        drawable(text.text),
        size=0.92 * text.size,
        color=PAPER if text.is_badge else text.colour,
        ha={"start": "left", "middle": "center", "end": "right"}[text.anchor],
        weight="bold" if text.bold else "normal",
        zorder=depth,
    )
