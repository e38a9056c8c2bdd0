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
    order, order_length = _declared_order(body)
    if order > MOST_VERTICES:
        raise InputError(f"the graph6 code declares more than {MOST_VERTICES:,} vertices")
    pairs = order * (order - 1) // 2
    expected = order_length + (pairs + 5) // 6  # a bit for each pair, and six bits to a character
    is_sparse6 = code.startswith(":")
    if not is_sparse6 and len(body) != expected:
        raise InputError(
            f"not graph6: a graph of {order} vertices takes {expected} characters, not {len(body)}"
        )
    return code


def _declared_order(body: str) -> tuple[int, int]:
    """The number of vertices, and how many characters it takes. Each is a digit in base 64, from '?' upwards."""
    if body.startswith("~~"):
        start, end = 2, 8
    elif body.startswith("~"):
        start, end = 1, 4
    else:
        start, end = 0, 1
    if len(body) < end:
        raise InputError("not graph6: the code is cut short")
    order = 0
    for letter in body[start:end]:
        order = 64 * order + ord(letter) - ord("?")
    return order, end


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
