"""What the formats with vertices from 1 to n have in common."""

import re
from collections.abc import Sequence

from ....errors import InputError
from ...cells import is_number
from ..listing import MOST_VERTICES, Arc

Line = tuple[int, list[str]]  # its number and its words


def lines_of(text: str, comment: str) -> list[Line]:
    """Those that are neither blank nor a comment."""
    lines = enumerate(map(str.split, text.split("\n")), 1)
    return [(number, words) for number, words in lines if words and not words[0].startswith(comment)]


def sizes_in(line: int, words: Sequence[str], expected: int) -> list[int]:
    if len(words) != expected or not all(re.fullmatch("[0-9]{1,18}", word) for word in words):
        raise InputError(f"line {line} should give {expected} sizes")
    return list(map(int, words))


def labels_up_to(order: int, line: int) -> list[str]:
    if order > MOST_VERTICES:
        raise InputError(f"line {line} declares more than {MOST_VERTICES:,} vertices")
    return list(map(str, range(1, order + 1)))


def arcs_in(lines: Sequence[Line], labels: Sequence[str]) -> list[Arc]:
    known, arcs = set(labels), []
    for line, words in lines:
        if len(words) < 2 or not known.issuperset(words[:2]) or not all(map(is_number, words[2:])):
            raise InputError(
                f"line {line} should give two vertices from 1 to {len(labels)}, and perhaps a weight"
            )
        arcs.append((words[0], words[1]))
    return arcs


def is_zero(cell: str) -> bool:
    return not re.search("[1-9]", re.split("[eE/]", cell)[0])
