"""The other ways to read a table whose header does not name the two ends.

The first two columns are taken for the ends only if none of these readings stands.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest

from ...cells import is_number
from .headers import by_value, is_data

_FIRST = "the ends in columns 1 and 2 (--columns 1,2)"
_ADJACENCY = "a vertex and its neighbours (--format adjacency-list)"
_LATER = "the ends in columns 2 and 3 (--columns 2,3)"
_OUTER = "the ends in columns 1 and 3 (--columns 1,3)"


class _Column:
    def __init__(self, cells: Sequence[str]) -> None:
        self.cells, self.values = cells, set(cells) - {""}

    @cached_property
    def kinds(self) -> set[str]:
        return {"whole"} if "".join(self.values).isdecimal() else set(map(_kind, self.values))

    @cached_property
    def lengths(self) -> set[int]:
        return set(map(len, self.values))

    def dwarfs(self, *others: "_Column") -> bool:
        """As timestamps do: every number has three digits more than any of the others."""
        longest = max((length for other in others for length in other.lengths), default=0)
        return self.kinds == {"whole"} and min(self.lengths) >= longest + 3

    def overlap(self, other: "_Column") -> Fraction:
        return Fraction(len(self.values & other.values), len(self.values | other.values) or 1)


def _kind(cell: str) -> str:
    if cell.isdecimal():
        return "whole"
    if is_number(cell):
        return "whole, with a point" if re.fullmatch(r"\d+\.0*|\d\.\d+e\+\d+", cell) else "number"
    return "data" if is_data(cell) else "word"


def rival_readings(rows: Sequence[list[str]], first_in_doubt: bool) -> list[str]:
    """All that a row may be, or nothing if it can only start with its ends. Some rows have more than two cells."""
    first, second, *extra = map(_Column, zip_longest(*rows, fillvalue=""))
    third, ragged = extra[0], not all(extra[0].cells)
    like_vertices = [column for column in extra if _can_be_vertices(column, first, second, ragged)]
    if not like_vertices:
        return []
    third_can_be_end = third in like_vertices and not ragged
    if first_in_doubt:
        return [_FIRST, _LATER]
    one_row_each = len(first.values) == len(rows)
    if one_row_each and not (len(like_vertices) == 1 and _is_weight(like_vertices[0], first, second)):
        return [_FIRST, _ADJACENCY, _LATER] if third_can_be_end else [_FIRST, _ADJACENCY]
    labels = first.values | second.values
    if len(like_vertices) > 2 or (ragged and third.values <= labels) or _are_sets(rows, third, labels):
        return [_FIRST, _ADJACENCY]
    return [_FIRST, _LATER, _OUTER] if third_can_be_end and _fits_better(third, first, second) else []


def _can_be_vertices(column: _Column, first: _Column, second: _Column, ragged: bool) -> bool:
    """Not if it holds what no label is like: fractions beside integers, numbers beside words, or timestamps."""
    allowed = first.kinds | second.kinds
    if "number" in allowed or (ragged and "whole" in allowed):  # pandas adds .0 in a column with gaps
        allowed |= {"whole", "whole, with a point"}
    return bool(column.values) and column.kinds <= allowed and not column.dwarfs(first, second)


def _is_weight(third: _Column, first: _Column, second: _Column) -> bool:
    """A path or a cycle has each vertex in the first column once, like an id. But each edge starts where the last
    one ended, which ids do only by chance. That counts unless columns 2 and 3 make as close-knit a graph."""
    count = len(first.cells)
    if count < 2 or not all(third.cells):
        return False
    if first.cells[1:] != second.cells[:-1]:
        # In any other order, only a column of ones beside no rising ids.
        rising = list(first.cells) == sorted(first.cells, key=by_value)
        return third.values == {"1"} and not rising and bool(first.overlap(second))
    if len(set(map(frozenset, zip(first.cells, second.cells, strict=True)))) < count:
        return False
    later = set(map(frozenset, zip(second.cells, third.cells, strict=True)))
    is_simple = len(later) == count and all(len(edge) == 2 for edge in later)
    return len(third.values) == 1 or not is_simple or len(second.values | third.values) > count + 1


def _are_sets(rows: Sequence[list[str]], third: _Column, labels: set[str]) -> bool:
    """As triangles and other hyperedges are listed: each in rising order, and mostly of the same vertices."""
    return (
        len(rows) > 3
        and 2 * len(third.values & labels) >= len(third.values) > 1
        and all(len(row) > 2 and by_value(row[0]) < by_value(row[1]) < by_value(row[2]) for row in rows)
    )


def _fits_better(third: _Column, first: _Column, second: _Column) -> bool:
    """Whether one of the first two columns may be a time, a layer or the kind of the edge."""
    pairs_repeat = len(set(zip(first.cells, second.cells, strict=True))) < len(first.cells)
    if first.dwarfs(second, third):
        return True
    if first.kinds.isdisjoint(second.kinds):
        # The third is like one of them, unless it is a rating beside long ids.
        like = first if third.kinds <= first.kinds else second
        return pairs_repeat or not third.lengths.isdisjoint(like.lengths)
    if max(third.overlap(first), third.overlap(second)) <= first.overlap(second):
        return False
    # Small weights are vertices' numbers too, so more is needed: what no list of weighted edges has.
    return (
        third.kinds == {"word"}
        or pairs_repeat
        or min(map(by_value, first.cells)) > max(map(by_value, second.values | third.values))
    )
