"""The layout of a file that does not announce its format: rows of labels and numbers."""

import re
from dataclasses import replace
from functools import partial

from ....errors import InputError
from ...margins import without_row_and_column_of_totals
from ...source import Recognised, Source, refuse
from ...table import COMMENT_MARKS, Table, table_in
from ..listing import Listing, one_way
from ..options import ReadOptions
from ..readers.adjacency import read_adjacency_list, rows_with_colons
from ..readers.edge_list import read_edge_list, read_numbered_pairs
from ..readers.metis import WrongCount, read_metis
from .edge_lists import recognise_edge_list
from .foreign import refuse_foreign_table
from .headers import may_count_rows
from .matrices import recognise_matrix

LAYOUTS = ("edges", "matrix", "adjacency-list")
_SHOWG_TITLE = re.compile(r"^Graph \d+, order \d+\.[ \t]*$", re.MULTILINE)
_NUMBERED_LISTS_AND_MORE = re.compile(
    r"(?P<lists>(?:\s*+\d++:[ \t\d]*+\n)++)(?P<more>(?:\s*+(?!\d++:)[^:\n]++:.*+)++)\s*+"
)
_ADJACENCY = "an adjacency list"


def recognise_table(source: Source, options: ReadOptions) -> Recognised[Listing]:
    """With a `format`, only that layout is tried."""
    asked = options.format
    if source.text.lstrip().startswith("Graph ") and (titles := len(_SHOWG_TITLE.findall(source.text))):
        source = replace(source, text=_SHOWG_TITLE.sub("", source.text))
        if titles > 1 or not (":" in source.text or re.fullmatch(r"(\s*[01]( [01])+)+\s*", source.text)):
            refuse("the listing of showg, with several graphs or in a packed form", "give one graph6 code")
    if not (options.header or options.delimiter or options.columns):
        if asked in (None, "edges") and (found := _numbered_pairs(source)):
            return found
        if asked is None and (found := _metis(source)):
            return found
        if asked in (None, "adjacency-list") and (found := _lists_with_colons(source.text, bool(asked))):
            return found
    table, totals = without_row_and_column_of_totals(table_in(_without_brackets(source), options.delimiter))
    return _layout_of(table, source.suffix, options).with_notes(totals)


def _without_brackets(source: Source) -> Source:
    """Sage and numpy print each row of a matrix in brackets."""
    if not re.fullmatch(r"\s*+(?:\[?\[[-\d. ]++\]\]?\s*+){3,}+", source.text):
        return source
    rows = re.findall(r"\[([^][]+)\]", source.text)
    is_square = all(len(row.split()) == len(rows) for row in rows)
    return replace(source, text="\n".join(rows)) if is_square else source


def _layout_of(table: Table, suffix: str, options: ReadOptions) -> Recognised[Listing]:
    asked = options.format
    if not table.rows:
        raise InputError("the graph has no edges; the game needs at least one")
    if asked is None:
        refuse_foreign_table(table, suffix)
    if asked in (None, "adjacency-list") and (found := _adjacency_list(table, suffix, options)):
        return found
    if asked in (None, "matrix") and (found := recognise_matrix(table, bool(asked))):
        return found
    return recognise_edge_list(table, options)


def _numbered_pairs(source: Source) -> Recognised[Listing] | None:
    """The fast path for the usual large file, SNAP's and networkx's among them. The table would give the same."""
    text = source.text
    match = re.fullmatch(
        r"(?:[#%] \S+[ \t]+\S.*\n)*+(?P<lines>(?=(\d++).(\d++))(?:\d++[ \t,;]\d++(?: \{\})?+\n){4,}+)",
        text,
        re.ASCII,
    )
    if not match:
        return None
    rows = text.count("\n", match.start("lines")) - 1
    for number in (match[2], match[3]):  # The table decides on a first line that may count the edges.
        is_label = partial(re.compile(rf"\b{number}\b").search, text, match.end(3))
        if number in (str(rows), str(rows // 2)) or (may_count_rows(number, rows) and not is_label()):
            return None
    return Recognised("an edge list", "two numbers a line", partial(read_numbered_pairs, match["lines"]))


def _metis(source: Source) -> Recognised[Listing] | None:
    """METIS has no mark, but it confirms itself: both counts hold, and every neighbour lists the vertex back."""
    if not (sizes := re.match(r"(?:\s*+%.*\n)*+\s*+([0-9]{1,9})(?:[ \t]+[0-9]+){1,3}[ \t]*\n", source.text)):
        return None
    if source.text.count("\n") < int(sizes[1]):
        return None
    try:
        listing = read_metis(source.text)
    except InputError as error:
        if isinstance(error, WrongCount) and (error.is_doubled or source.suffix == ".graph"):
            raise InputError(f"{error} (read as METIS, by its layout; --format names another)") from None
        # Edge lists are called .graph too, but their lines have from two to four numbers.
        if source.suffix == ".graph" and re.search(r"(?m)^ *\d+(( +\d+){4,} *)?$", source.text):
            raise InputError(f"{error} (read as METIS, by its suffix; --format names another)") from None
        return None
    return Recognised("METIS", "its counts hold, and each edge is there from both ends", lambda: listing)


def _lists_with_colons(text: str, declared: bool) -> Recognised[Listing] | None:
    text, notes = _without_invariants(text)
    lines = (line.strip() for line in text[:10_000].split("\n"))
    first = next((line for line in lines if line and not line.startswith(COMMENT_MARKS)), "")
    if not re.match(r"[^:{,\t]+:", first):
        return None
    spaced_labels = re.search(r"(?m)^\s*[^\s:#%/\"]+ +[^\s:][^:\n]*:", text)
    separator = "," if spaced_labels or re.search(r"(?m)^[^#%\n]*:.*,.*\S", text) else " "
    try:
        rows = rows_with_colons(text, separator)
    except InputError:
        if declared and re.match(r"[^:]+:(\s|$)", first):
            raise
        return None
    heads, neighbours = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    numbered = "".join(heads | neighbours).isdecimal() and re.match(r"[^:]+:(\s|$)", first)
    if not (declared or (len(heads) == len(rows) and (numbered or not heads.isdisjoint(neighbours)))):
        return None
    return Recognised(_ADJACENCY, "a colon follows each vertex", partial(read_adjacency_list, rows), notes)


def _without_invariants(text: str) -> tuple[str, tuple[str, ...]]:
    """House of Graphs lists numbered vertices, and then lines such as "Chromatic Number: 3"."""
    match = _NUMBERED_LISTS_AND_MORE.fullmatch(text)
    if not match:
        return text, ()
    named = [line.partition(":") for line in match["more"].split("\n") if line.strip()]
    arcs = [(row[0], cell) for row in rows_with_colons(match["lists"], " ") for cell in row[1:]]
    values = {word for _, _, value in named for word in value.split()}
    if not arcs or one_way(arcs) or any(name.strip() in values for name, _, _ in named):
        return text, ()
    return match["lists"], (f"the lines from {named[0][0][:40]!r} on are invariants, and were passed over",)


def _adjacency_list(table: Table, suffix: str, options: ReadOptions) -> Recognised[Listing] | None:
    rows = table.rows[1:] if options.header else table.rows
    why = "as --format says" if options.format else _why_adjacency(rows, table, suffix)
    if why is None:
        return None
    if options.format is None and min(map(len, rows)) > 1:
        firsts = {frozenset(row[:2]) for row in rows}
        if all(frozenset((row[0], cell)) in firsts for row in rows for cell in row[2:]):
            why = f"{table.how}; as an adjacency list it is the same graph"
            return Recognised(
                "an edge list", why, partial(read_edge_list, table, len(table.rows) - len(rows), (0, 1))
            )
    return Recognised(_ADJACENCY, f"{table.how}; {why}", partial(read_adjacency_list, rows))


def _why_adjacency(rows: list[list[str]], table: Table, suffix: str) -> str | None:
    widths = set(map(len, rows))
    if widths in ({1}, {2}) or len(heads := {row[0] for row in rows}) < len(rows):
        return None
    if any(
        cells[:2] == ["#", "GMT"] or cells[0].startswith("# GMT ") for _, cells in table.comments[:3] if cells
    ):
        return "it has the comments of networkx.write_adjlist"
    if all(heads.issuperset(row) and len(set(row)) == len(row) for row in rows):
        if 1 in widths and not (len(rows[0]) == 1 and widths == {1, 2}):  # That may be a count above edges.
            return "each neighbour has a line of its own"
        if not one_way([(row[0], cell) for row in rows for cell in row[1:]]):
            return "each neighbour lists the vertex back"
    return "by its suffix" if suffix == ".adjlist" and "".join(map("".join, rows)).count("{") == 0 else None
