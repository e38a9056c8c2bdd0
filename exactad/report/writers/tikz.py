"""A drawing as a TikZ picture that an author can edit.

Colours, styles and vertices are named once at the top. Edges and labels follow a vertex that is moved.
"""

import re
from collections.abc import Mapping

from ..painting.shapes import FAINT, INK, PAPER, Area, Disc, Drawing, Line, Point, Shape, Text
from .tex_text import escape

_POINTS_PER_PIXEL = 0.5  # so that the picture fits the text of an article
_MOST_WIDTH, _MOST_HEIGHT = 340, 460  # in points, with room for a caption


class _Names:
    def __init__(self) -> None:
        self.colours = {INK: "ink", FAINT: "faint", PAPER: "paper"}
        self.styles: dict[str, str] = {}  # what each one sets

    def colour(self, code: str | None, role: str) -> str:
        if code in (None, "none"):
            return "none"
        return self.colours.setdefault(str(code), _unused(_word(role), list(self.colours.values())))

    def style(self, role: str, settings: str) -> str:
        """One role may need several, as when its vertices have several colours."""
        stem = _word(role)
        same = (name for name, given in self.styles.items() if given == settings and name.startswith(stem))
        name = next(same, None) or _unused(stem, list(self.styles))
        self.styles[name] = settings
        return name


def _word(role: str) -> str:
    return "-".join(re.findall(r"[A-Za-z0-9]+", role))


def _unused(stem: str, used: list[str]) -> str:
    """The first of stem, stem-no2, stem-no3, … that is free."""
    name, number = stem, 1
    while name in used:
        number += 1
        name = f"{stem}-no{number}"
    return name


def tikz_picture(drawing: Drawing, formulas: Mapping[str, str] | None = None) -> list[str]:
    """`formulas` has the mathematics to set in place of a formula's text."""
    names = _Names()
    body = [_command(shape, drawing.anchors, names, formulas or {}) for shape in drawing.shapes]
    colours = [
        rf"\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}" for code, name in names.colours.items()
    ]
    picture = [
        rf"\begin{{tikzpicture}}[x={_POINTS_PER_PIXEL}pt,y=-{_POINTS_PER_PIXEL}pt,inner sep=0pt,",
        *(f"  {name}/.style={{{settings}}}," for name, settings in names.styles.items()),
        "]",
        *(rf"\coordinate ({name}) at {_pair(point)};" for name, point in drawing.anchors.items()),
        *body,
        r"\end{tikzpicture}",
    ]
    scale = min(_MOST_WIDTH / drawing.width, _MOST_HEIGHT / drawing.height) / _POINTS_PER_PIXEL
    if scale < 1:  # tikz loads graphicx
        picture = [rf"\scalebox{{{scale:.3f}}}{{%", *picture[:-1], picture[-1] + "}"]
    return colours + picture


def _pair(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _shift(point: Point, origin: Point) -> str:
    gap = point[0] - origin[0], point[1] - origin[1]
    return f"shift={{{_pair(gap)}}}" if max(map(abs, gap)) > 0.05 else ""


def _place(point: Point, anchor: tuple[str, ...], anchors: dict[str, Point]) -> str:
    if not anchor:
        return _pair(point)
    shift = _shift(point, anchors[anchor[0]])
    return f"([{shift}]{anchor[0]})" if shift else f"({anchor[0]})"


def _command(shape: Shape, anchors: dict[str, Point], names: _Names, formulas: Mapping[str, str]) -> str:
    if isinstance(shape, Line):
        return _line(shape, anchors, names)
    if isinstance(shape, Disc):
        return _disc(shape, anchors, names)
    if isinstance(shape, Area):
        return _area(shape, names)
    parts = shape.text.split(", ") if shape.is_formula else []
    if any(part in formulas for part in parts):
        text = ", ".join(f"${formulas[part]}$" if part in formulas else escape(part) for part in parts)
    else:
        text = escape(shape.text)
    return _text(shape, text, anchors, names)


def _area(shape: Area, names: _Names) -> str:
    style = names.style(shape.role, f"fill={names.colour(shape.fill, shape.role)}")
    loops = "\n  ".join(" -- ".join([*map(_pair, loop), "cycle"]) for loop in shape.loops)
    return rf"\path[{style}] {loops};"


def _line(shape: Line, anchors: dict[str, Point], names: _Names) -> str:
    settings = f"draw={names.colour(shape.colour, shape.role)}"
    if shape.dashed:
        settings += ",dashed"
    style = names.style(shape.role, settings)
    start = _place(shape.start, shape.anchors[:1], anchors)
    rest = " -- ".join(_place(point, shape.anchors[1:], anchors) for point in shape.points[1:])
    return rf"\path[{style},line width={shape.width * _POINTS_PER_PIXEL:.2f}pt] {start} -- {rest};"


def _disc(shape: Disc, anchors: dict[str, Point], names: _Names) -> str:
    fill = names.colour(shape.fill, shape.role)
    outline = names.colour(shape.outline, shape.role)
    style = names.style(shape.role, f"fill={fill},draw={outline}")
    centre = _place(shape.centre, shape.anchors, anchors)
    return rf"\path[{style}] {centre} circle[radius={shape.radius * _POINTS_PER_PIXEL:.1f}pt];"


def _text_style(shape: Text, names: _Names) -> str:
    colour = names.colour(shape.colour, shape.role)
    badge = f"text=paper,fill={colour},rounded corners=1.5pt,inner sep=1pt"
    settings = badge if shape.is_badge else f"text={colour}"
    settings += r",font=\scriptsize" if shape.size >= 12 else r",font=\tiny"
    if shape.bold:
        settings += r"\bfseries"
    settings += {"start": ",anchor=west", "middle": "", "end": ",anchor=east"}[shape.anchor]
    return names.style("caption" if shape.role == "legend" else shape.role, settings)


def _text(shape: Text, text: str, anchors: dict[str, Point], names: _Names) -> str:
    style = _text_style(shape, names)
    if shape.width:
        style += f",minimum width={2 * shape.half_size[0] * _POINTS_PER_PIXEL:.1f}pt"
    if len(shape.anchors) < 2:
        return rf"\node[{style}] at {_place(shape.at, shape.anchors, anchors)} {{{text}}};"
    # A text on an edge is placed by its share of the way along, so that it follows both ends.
    (x1, y1), (x2, y2) = (anchors[name] for name in shape.anchors)
    dx, dy = x2 - x1, y2 - y1
    along = round(((shape.at[0] - x1) * dx + (shape.at[1] - y1) * dy) / (dx * dx + dy * dy or 1), 2)
    options = f"{style},pos={along}"
    if shift := _shift(shape.at, (x1 + along * dx, y1 + along * dy)):
        options += f",{shift}"
    return rf"\path ({shape.anchors[0]}) -- node[{options}] {{{text}}} ({shape.anchors[1]});"
