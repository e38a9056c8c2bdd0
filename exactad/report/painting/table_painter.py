"""A table as shapes, for a format that has no tables of its own."""

from collections.abc import Callable
from itertools import accumulate

from ..scenes.model import ShownTable, cut
from .captions import MARGIN, paragraph
from .shapes import FAINT, Drawing, Line, Text, width_of

_MOST_ROWS, _LONGEST_CELL = 16, 90
_SIZE, _ROW_HEIGHT, _GAP = 12, 19, 16


def paint_table(drawing: Drawing, table: ShownTable, spelt: Callable[[str], str]) -> None:
    """The longest cells are cut until the table fits."""
    whole = [list(map(spelt, row)) for row in (table.header, *table.rows[:_MOST_ROWS])]
    for longest in range(_LONGEST_CELL, 1, -1):
        rows = [[cut(cell, longest) for cell in row] for row in whole]
        widths = [max(width_of(cell, _SIZE) for cell in column) + _GAP for column in zip(*rows, strict=True)]
        if sum(widths) - _GAP <= drawing.width - 2 * MARGIN:
            break
    *lefts, right = accumulate(widths, initial=float(MARGIN))
    drawing.height += 12
    paragraph(drawing, spelt(table.title), 12.5, bold=True)
    rule = drawing.height + _ROW_HEIGHT
    drawing.shapes.append(Line((MARGIN, rule), (right - _GAP, rule), FAINT, 1))
    for row in rows:
        y = drawing.height + _ROW_HEIGHT / 2
        drawing.shapes += [
            Text((x, y), cell, _SIZE, anchor="start") for x, cell in zip(lefts, row, strict=True) if cell
        ]
        drawing.height += _ROW_HEIGHT
    if len(table.rows) > _MOST_ROWS:
        paragraph(drawing, f"and {len(table.rows) - _MOST_ROWS:,} more", _SIZE)
