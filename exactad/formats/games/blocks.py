"""Where the two matrices of a game are in a table: one below the other, or side by side."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from ...errors import InputError
from ..cells import is_number, is_value, protect_pairs
from ..margins import frame, is_text, with_words_first
from ..table import DELIMITERS, SPREADSHEET_ERRORS, Row, Table, read_table

_RULE = re.compile(r"(?m)^[ \t|+:]*(?:[-=_]{3,}+[ \t|+:]*+)++$")  # as in Markdown
_R_INDEX = re.compile(r"\[(\d+),\]|\[,(\d+)\]")
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}\.\d{3}")
_SAMPLE_LINES = 200


def table_of_payoffs(text: str) -> Table:
    """Split at the delimiter under which the most lines hold payoffs, and then the most cells are payoffs."""
    text = _R_INDEX.sub(lambda match: f"r{match[1]}" if match[1] else f"c{match[2]}", text)
    for error in SPREADSHEET_ERRORS:  # In a graph's file, the # would start a comment.
        text = re.sub(rf"(?<=[,;\t|]){re.escape(error)}", "nan", text)
    text = protect_pairs(_RULE.sub("", text))
    sample = "\n".join(text.lstrip("\n").split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    scores = {name: _score(sample, name) for name in ("tab", "semicolon", "pipe", "comma", "space")}
    best = max(scores, key=scores.__getitem__)
    # Tabs are also white space, and a line that holds no delimiter is the same under each.
    if best != "space" and DELIMITERS[best] not in sample:
        best = "space"
    return _split(text, best)


def tidied(table: Table) -> tuple[Table, list[str]]:
    """With its columns of words in front, and a note on any that was passed over."""
    _refuse_points_beside_decimal_commas(table)
    rows, notes = with_words_first(table.numbered_rows())
    return replace(table, rows=[row.cells for row in rows]), notes


def _refuse_points_beside_decimal_commas(table: Table) -> None:
    if not any("," in cell and is_number(cell) for cells in table.rows for cell in cells):
        return
    for row in table.numbered_rows():
        if cell := next(filter(_THOUSANDS.fullmatch, row.cells), None):
            raise InputError(
                f"line {row.line}: beside decimal commas, the point in {cell} may mark thousands; remove it, or write"
                " every decimal with a point"
            )


def _split(text: str, delimiter: str) -> Table:
    if delimiter == "space":  # There, "3, -1" can only be one cell.
        text = re.sub(r"(?<=\d), (?=[-−\d.])", ",", text)
    return read_table(text, delimiter)


def _score(sample: str, delimiter: str) -> tuple[int, int]:
    try:
        rows = _split(sample, delimiter).rows
    except InputError:
        return 0, 0
    good = [cells for cells in rows if _has_payoffs(cells)]
    return len(good), sum(is_value(cell) for cells in good for cell in cells)


def _has_payoffs(cells: list[str]) -> bool:
    return any(map(is_value, cells)) and not is_text(cells) and not any(map(_is_run_together, cells))


def _is_run_together(cell: str) -> bool:
    """Whether it looks like two cells that another delimiter would split."""
    return not is_value(cell) and re.search(r"\d\)?\s*[\s,;|]\s*\(?[-−]?\d|[,;|]$", cell) is not None


def blocks_in(table: Table) -> list[list[Row]]:
    """The rows of each matrix, with the text above it."""
    rows = table.numbered_rows()
    width = max((len(row.cells) for row in rows if not is_text(row.cells)), default=0)
    while rows and is_text(rows[-1].cells):
        footer = rows.pop()
        if (
            len(footer.cells) == width > 1
            and rows
            and footer.line == rows[-1].line + 1
            and table.delimiter != "space"
        ):
            raise InputError(f"{footer} should hold payoffs, like the rows above it; mend or remove it")
    if not rows:
        return []
    for find in (_after_text, _at_repeated_names, _at_blank_lines):
        if starts := find(rows):
            return [rows[start:end] for start, end in pairwise([0, *starts, len(rows)])]
    return _side_by_side(rows, table.gaps) or [rows]


def _after_text(rows: Sequence[Row]) -> list[int]:
    """A title or a header starts a matrix, and blank lines then split nothing."""
    texts = [is_text(row.cells) for row in rows]
    return [place for place in range(1, len(rows)) if texts[place] and not texts[place - 1]]


def _first_of_numbers(rows: Sequence[Row]) -> int:
    return next(place for place, row in enumerate(rows) if not is_text(row.cells))


def _at_repeated_names(rows: Sequence[Row]) -> list[int]:
    """The lower half names its rows as the upper half does, with or without a blank line."""
    start = _first_of_numbers(rows)
    names, half = [row.cells[0] for row in rows[start:]], (len(rows) - start) // 2
    if half and names[:half] == names[half:] and not is_value(names[0]) and len(set(names)) == half:
        return [start + half]
    return []


def split_at_blank_lines(rows: Sequence[Row]) -> list[list[Row]]:
    """Some programs write a blank line after every row, and then only a wider gap counts."""
    spacing = min((row.line - above.line for above, row in pairwise(rows)), default=1)
    runs: list[list[Row]] = []
    for row in rows:
        if not runs or row.line - runs[-1][-1].line > spacing:
            runs.append([])
        runs[-1].append(row)
    return runs


def _at_blank_lines(rows: Sequence[Row]) -> list[int]:
    """Among several blank lines, one in the middle splits the matrices. Equal runs may be more matrices than two."""
    start = _first_of_numbers(rows)
    ends = [end for end in accumulate(map(len, split_at_blank_lines(rows))) if end > start]
    starts, heights = ends[:-1], [end - first for first, end in pairwise([start, *ends])]
    middle, is_odd = divmod(start + len(rows), 2)
    return [middle] if not is_odd and middle in starts and len(set(heights)) > 1 else starts


def are_side_by_side(blocks: Sequence[Sequence[Row]]) -> bool:
    return len(blocks) > 1 and blocks[1][0].line <= blocks[0][-1].line


def as_one_matrix(table: Table, advice: str) -> list[Row]:
    """Where one matrix is expected, gaps inside it split nothing, unless its parts look like matrices themselves."""
    blocks = blocks_in(table)
    if are_side_by_side(blocks):
        return table.numbered_rows()
    heights = {len(frame(block).rows) for block in blocks}
    are_alike = len(blocks) > 1 and len(heights) == 1 and heights != {1}
    if not blocks or are_alike or any(is_text(block[0].cells) for block in blocks[1:]):
        raise InputError(f"there are {len(blocks)} matrices where one is expected; {advice}")
    return [row for block in blocks for row in block]


def _side_by_side(rows: Sequence[Row], gaps: Sequence[int]) -> list[list[Row]]:
    halves = []
    for first, end in pairwise([0, *gaps, None]):
        parts = (replace(row, cells=_without_trailing_blanks(row.cells[first:end])) for row in rows)
        halves.append([part for part in parts if part.cells])
    with_numbers = [half for half in halves if not all(is_text(row.cells) for row in half)]
    return with_numbers if len(with_numbers) > 1 else []


def _without_trailing_blanks(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def without_size_lines(blocks: list[list[Row]]) -> list[list[Row]]:
    """A line such as "2 3" above each matrix. Above two columns it could be a row of payoffs."""
    found = [_size_line(block) for block in blocks]
    if not all(found):
        return blocks
    if all(
        size and len(size.cells) == len(block[-1].cells) for size, block in zip(found, blocks, strict=True)
    ):
        raise InputError(
            f"{found[0]} may give the size of its matrix, or be a row of payoffs; remove it if it is the size, and"
            " otherwise put the name of a strategy before each row"
        )
    return [[row for row in block if row is not size] for size, block in zip(found, blocks, strict=True)]


def _size_line(block: list[Row]) -> Row | None:
    top, *below = (row for row in block if not is_text(row.cells))
    widths = {sum(map(is_value, row.cells)) for row in below}
    if len(widths) != 1 or len(below) < 2:
        return None
    sizes = [str(len(below)), str(widths.pop())]
    return top if top.cells == sizes or [*top.cells, *top.cells] == sizes else None
