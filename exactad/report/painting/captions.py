"""The words around a picture: paragraphs, and a legend."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass

from ..scenes.model import HIGHLIGHT
from .shapes import INK, Disc, Drawing, Line, Text

WIDTH, MARGIN = 680, 20


@dataclass(frozen=True)
class LegendEntry:
    caption: str
    colour: str
    is_line: bool  # otherwise it shows a disc
    width: float = 4
    dashed: bool = False


def paragraph(drawing: Drawing, text: str, size: float, colour: str = INK, bold: bool = False) -> None:
    columns = int((drawing.width - 2 * MARGIN) / (size * (0.57 if bold else 0.51)))
    for line in textwrap.wrap(text, columns, break_on_hyphens=False, max_lines=6, placeholder=" …"):
        drawing.shapes.append(Text((MARGIN, drawing.height + 0.75 * size), line, size, colour, "start", bold))
        drawing.height += 1.5 * size


def _room_for_prose(caption: str) -> float:
    return len(caption) * 12 * 0.56


def legend(
    drawing: Drawing, entries: list[LegendEntry], room_for: Callable[[str], float] = _room_for_prose
) -> None:
    """The entries run from left to right, in as many rows as they need."""
    x = float(MARGIN)
    for entry in entries:
        caption = textwrap.shorten(entry.caption, 80, placeholder=" …")
        needed = 30 + room_for(caption)
        if x > MARGIN and x + needed > drawing.width - MARGIN:
            x = MARGIN
            drawing.height += 22
        y = drawing.height
        if entry.is_line:
            width = 12 if entry.colour == HIGHLIGHT else entry.width
            drawing.shapes.append(Line((x, y), (x + 22, y), entry.colour, width, entry.dashed))
        else:
            drawing.shapes.append(Disc((x + 13, y), 7, entry.colour))
        drawing.shapes.append(Text((x + 28, y), caption, 12, anchor="start"))
        x += needed + 14
    drawing.height += 12
