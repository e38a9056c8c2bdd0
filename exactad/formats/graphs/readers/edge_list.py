"""Edge lists: the plain one, KONECT's and CAIDA's."""

import re
from dataclasses import replace
from operator import itemgetter

from ....errors import InputError
from ...cells import is_number
from ...table import Table, read_table
from ..listing import Listing, ends_of, notes_on_weights

CAIDA_LINE = r"([0-9]+)\|([0-9]+)\|(?:-1|0|1)(?:\|.*)?"


def read_edge_list(table: Table, start: int, columns: tuple[int, int]) -> Listing:
    """The rows from `start` on, each with the ends of an edge in the two `columns`."""
    rows = table.rows[start:]
    widths = set(map(len, rows))
    ends = ends_of(map(itemgetter(*columns), rows)) if min(widths, default=0) > max(columns) else []
    if len(ends) < 2 * len(rows) or not all(ends):
        index = next(i for i, row in enumerate(rows) if not all(c < len(row) and row[c] for c in columns))
        where = "" if columns == (0, 1) else f" in columns {columns[0] + 1} and {columns[1] + 1}"
        raise InputError(f"{table.quote(start + index)} has one label or none{where}, and an edge needs two")
    return Listing(ends, notes=notes_on_weights(max(widths, default=0) > 2))


def read_konect(text: str) -> Listing:
    """In a bipartite network each side counts from 1, so its vertices become L1, L2, … and R1, R2, …"""
    table = read_table(text, None)
    listing = read_edge_list(table, 0, (0, 1))
    for index, row in enumerate(table.rows):
        if len(row) > 2 and not all(map(is_number, row[2:])):
            raise InputError(
                f"{table.quote(index)} should give two vertices, and perhaps a weight and a time"
            )
    ends, notes = list(listing.ends), list(listing.notes)
    is_bipartite = re.match(r"\s*%\s*bip\b", text) is not None
    if is_bipartite:
        ends = [end for row in table.rows for end in (f"L{row[0]}", f"R{row[1]}")]
        notes.append("the two sides are numbered apart, so their vertices are called L1, L2, … and R1, R2, …")
    elif re.match(r"\s*%\s*asym\b", text):
        notes.append("directions were ignored")
    if sizes := re.match(r"\s*%.*\n\s*%\s*([0-9]{1,18})[ \t]+([0-9]{1,18})[ \t]+([0-9]{1,18})\s", text):
        lines, left, right = map(int, sizes.groups())
        order = left + right if is_bipartite else left
        met = len(set(ends))
        if lines != len(table.rows) or order != met:
            notes.append(
                f"{lines:,} edges on {order:,} vertices are declared, and {len(table.rows):,} on {met:,} are listed"
            )
    return replace(listing, ends=ends, notes=notes)


def read_caida(text: str) -> Listing:
    """The third field says who is whose provider, which the game has no use for."""
    pattern, ends = re.compile(CAIDA_LINE), list[str]()
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := pattern.fullmatch(line):
            ends += match.groups()
        elif line and not line.startswith("#"):
            raise InputError(f"line {number} should be like 10|20|-1 or 10|20|0")
    return Listing(ends, notes=["the kind of each relationship was ignored"])


def read_numbered_pairs(lines: str) -> Listing:
    """The usual large file, two numbers on each line, without making a list for each row."""
    return Listing(lines.replace(",", " ").replace(";", " ").replace("{}", "").split())
