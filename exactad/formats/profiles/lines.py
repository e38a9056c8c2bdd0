"""One line of a solver's output: its cells, its probabilities, and whether it is a title."""

import re
from collections.abc import Sequence

from ..cells import is_failed_number, with_a_point
from ..margins import is_text
from ..printed import plain_number
from ..table import split_cells

# A spreadsheet's error, such as #N/A, #NV or ####, is a faulty number and not a comment.
COMMENT_MARK = r"#(?![A-Z/0#¡]+[!?]?(?:[,;\t]|(?<=[!?A])(?: |$)))|//"
_WITH_A_DECIMAL_COMMA = r"-?(?:\d(?:,\d+)?(?:[eE][-+]?\d+)?|\d+(?:,\d+)?%)"
_DECIMAL_COMMAS = re.compile(rf"{_WITH_A_DECIMAL_COMMA}( +{_WITH_A_DECIMAL_COMMA})+")
_FAILURE = re.compile(
    r"(?i)\b(\w*error|\w*exception|traceback|fail\w*|fault|time(d[ -]?)?out|g[ai]ve up|abort\w*|killed|crash\w*"
    r"|diverged|infeasible|unbounded|singular|unable|cannot|(did|could|can|does) ?n[o']t|not (found|converged?)"
    r"|no (nash|equilibri\w+|solutions?|results?|convergence))\b"
)
_LIST_OF_NUMBERS = re.compile(r"[\[(]\s*[-\d.]+[,\s]+[-\d.]")
_R_VECTOR = re.compile(r"[ \t]*\[(\d+)(,?)\]((?:[ \t]+[-+\w./]+)+)[ \t]*")
_R_HEADING = re.compile(r"[ \t]*(?:(?:\[\[\d+\]\])+|(?:\[,\d+\][ \t]*)+)[ \t]*")


def delimiter_of(line: str) -> str:
    """The first of semicolon, tab, bar and comma that it has, or a space. Among spaces, a comma may be decimal."""
    if _DECIMAL_COMMAS.fullmatch(line):
        return " "
    return next((mark for mark in ";\t|," if mark in line), " ")


def cells_of(line: str) -> list[str]:
    if line.rstrip().endswith("%"):
        line = re.sub(r"(?<=\d)\s%", "%", line)
    line = re.sub(rf"(?<=[\s,;])({COMMENT_MARK}|%\s).*", "", line).strip(" ")
    return split_cells(line, delimiter_of(line.strip()))


def probabilities_in(cells: Sequence[str]) -> list[str]:
    # No probability is above 1, so a comma inside one is a decimal comma.
    numbers = [plain_number(with_a_point(cell)) for cell in cells]
    while numbers and not numbers[-1]:
        numbers.pop()
    return numbers


def is_title(cells: Sequence[str], by_spaces: bool) -> bool:
    """Words that may stand above profiles. A message that a solver failed is none, nor is a row of x or of dashes."""
    filled = list(filter(None, cells))
    if not is_text(cells) or (len(filled) > 1 and len(set(filled)) == 1):
        return False
    if _LIST_OF_NUMBERS.search(" ".join(filled)):
        return False
    if by_spaces or len(filled) == 1:
        return not _FAILURE.search(" ".join(filled))
    # In a header, one word such as "error" names a column.
    return not any(is_failed_number(cell) or (" " in cell and _FAILURE.search(cell)) for cell in filled)


def as_if_not_by_r(text: str) -> str:
    """R starts a vector with [1], and each further line of it with the place where that goes on."""
    lines = text.split("\n")
    if not any(map(_R_VECTOR.fullmatch, lines)):
        return text
    start = 0
    for place, line in enumerate(lines):
        if vector := _R_VECTOR.fullmatch(line):
            index, is_row_of_a_matrix, numbers = vector.groups()
            if is_row_of_a_matrix or index == "1":
                name = re.fullmatch(r"(?:\$|> )`?([\w .]+)`?\s*", lines[place - 1]) if place else None
                start, lines[place] = place, f"{name[1]}:{numbers}" if name else numbers
                if name:
                    lines[place - 1] = ""
            elif index == str(len(lines[start].rpartition(":")[2].split()) + 1):
                lines[start], lines[place] = lines[start] + numbers, ""
        elif _R_HEADING.fullmatch(line):
            lines[place] = ""
    return "\n".join(lines)
