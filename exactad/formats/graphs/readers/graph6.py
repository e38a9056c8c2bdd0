"""graph6 and sparse6, one graph a line."""

import re
from typing import Any

from ....errors import InputError
from ..listing import MOST_VERTICES, Listing, of_networkx

HEADERS = (">>graph6<<", ">>sparse6<<")


def require_code(line: str) -> str:
    """The line without its header, if it is a code. networkx reads some faulty ones as other graphs."""
    code = line.strip()
    for header in HEADERS:
        code = code.removeprefix(header)
    body = code.removeprefix(":")
    if stray := re.search(r"[^?-~]", body):
        raise InputError(f"not graph6: the character {stray[0]!r} is outside the range from '?' to '~'")
    start, end = (2, 8) if body.startswith("~~") else (1, 4) if body.startswith("~") else (0, 1)
    if len(body) < end:
        raise InputError("not graph6: the code is cut short")
    order = sum((ord(letter) - 63) << 6 * place for place, letter in enumerate(reversed(body[start:end])))
    if order > MOST_VERTICES:
        raise InputError(f"the graph6 code declares more than {MOST_VERTICES:,} vertices")
    expected = end + (order * (order - 1) // 2 + 5) // 6
    if code == body and len(body) != expected:
        raise InputError(
            f"not graph6: a graph of {order} vertices takes {expected} characters, not {len(body)}"
        )
    return code


def decode_line(line: str) -> Any:
    """The networkx graph of one line."""
    import networkx as nx

    code = require_code(line)
    return (nx.from_sparse6_bytes if code.startswith(":") else nx.from_graph6_bytes)(code.encode())


def read_graph6(text: str) -> Listing:
    lines = [line for line in text.split() if line not in HEADERS]
    if len(lines) != 1:
        raise InputError(f"the file holds {len(lines):,} graph6 codes; give a file with one")
    return of_networkx(decode_line(lines[0]))
