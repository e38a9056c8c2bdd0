"""graph6 and sparse6, one graph a line."""

from typing import Any

from ..errors import InputError

HEADERS = (">>graph6<<", ">>sparse6<<")
MOST_VERTICES = 20_000_000


def decode_line(line: str) -> Any:
    """The networkx graph of one line."""
    import networkx as nx

    code = line.strip()
    for header in HEADERS:
        code = code.removeprefix(header)
    body = code.removeprefix(":")
    # networkx takes bytes below 63 and returns some other graph.
    if stray := next((letter for letter in body if not "?" <= letter <= "~"), None):
        raise InputError(f"not graph6: the character {stray!r} is outside the range from '?' to '~'")
    if (
        body.startswith("~~")
        and sum((ord(c) - 63) << 6 * i for i, c in enumerate(body[7:1:-1])) > MOST_VERTICES
    ):
        raise InputError(f"the graph6 code declares more than {MOST_VERTICES:,} vertices")
    try:
        return (nx.from_sparse6_bytes if code != body else nx.from_graph6_bytes)(code.encode())
    except (nx.NetworkXError, IndexError, ValueError) as error:
        cause = error if isinstance(error, nx.NetworkXError) else "the code is cut short"
        raise InputError(f"not graph6: {cause}") from None


def decode_single(text: str) -> Any:
    lines = [line for line in text.split() if line not in HEADERS]
    if len(lines) != 1:
        raise InputError(f"the file holds {len(lines):,} graph6 codes; give a file with one")
    return decode_line(lines[0])
