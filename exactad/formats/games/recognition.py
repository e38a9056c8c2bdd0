"""The first step of reading a game: which format it has, and where its matrices are."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import chain

from ...errors import InputError
from ...game.strategic import TableGame
from ..arrays import arrays_in
from ..cells import is_number, is_value, pair_in
from ..margins import frame, is_text
from ..source import Recognised, Source, refuse
from ..table import Row, Table, sheets_in, table_in
from .arrays import ONE_MATRIX, PRINTED_MATRIX, recognise_arrays, recognise_printed_arrays
from .blocks import are_side_by_side, as_one_matrix, blocks_in, split_at_blank_lines, table_of_payoffs, tidied
from .long_table import recognise_long_table
from .matrices import game_of_arrays, read_lrsnash_game, read_pairs, starts_with_sizes
from .nfg import read_nfg
from .two_matrices import notes_on, recognise_two_matrices, settled

_BY_GAMBIT = "convert it with pygambit.{}(file).to_nfg(), and grade profiles of that table"
_NOT_READ = [
    (r"#AGG\b", ".agg", "an action-graph game (.agg)", _BY_GAMBIT.format("read_agg")),
    (r"#BAGG\b", ".bagg", "a Bayesian action-graph game (.bagg)", _BY_GAMBIT.format("read_bagg")),
    (r"(?s)<.{0,200}<gambit:", ".gbt", "a Gambit workbook (.gbt)", "export it from Gambit as .nfg or .efg"),
    ("(?!)", ".gam", "a game of GameTracer (.gam)", "load it with QuantEcon, and pass that game in Python"),
]
_NO_GAME = (
    "no game was recognised. A table of payoffs is read from an .nfg file, lrsnash's input, arrays, two matrices, a"
    " list of cells such as Up,Left,3,-1, or one matrix with cells such as (3, -1), and a tree from an .efg file; a"
    " game on a graph needs both -a and -d"
)
_COMMON_DECIMALS = {"5", "50", "25", "75", "125", "375", "625", "875", "33", "67", "333", "667"}


def is_nfg(source: Source) -> bool:
    return source.suffix == ".nfg" or re.match(r'\s*NFG\s+\d+\s+\w\s+"', source.text) is not None


def is_efg(source: Source) -> bool:
    if re.match(r'\s*EFG\s+\d+\s+\w\s*"', source.text):
        return True
    return source.suffix == ".efg" and not is_nfg(source)


def has_a_suffix_of_gambit(path: str) -> bool:
    """For a file that has not been opened."""
    return path.lower().removesuffix(".gz").endswith((".nfg", ".efg"))


def refuse_unread_game(source: Source) -> None:
    start = source.text[:1000].lstrip()
    for pattern, suffix, what, advice in _NOT_READ:
        if re.match(pattern, start) or (source.suffix == suffix and not is_nfg(source)):
            refuse(what, advice)


def recognise_game(source: Source) -> Recognised[TableGame]:
    refuse_unread_game(source)
    if source.binary in ("npy", "npz"):
        return recognise_arrays(arrays_in(source), "numpy's array")
    if is_nfg(source):
        return Recognised(
            "Gambit's .nfg", "by its first line or its suffix", partial(read_nfg, source.require_text())
        )
    if source.binary == "xlsx":
        return _in_a_workbook(source)
    text = re.sub(r"#.*|(?<![\d.])%.*", "", source.text)
    if source.suffix == ".lrs":
        return _lrsnash(text.split())
    if PRINTED_MATRIX.search(text):
        return recognise_printed_arrays(source.text)
    table = table_of_payoffs(source.text)
    return _lrsnash(text.split()) if _is_lrsnash(text.split(), table) else _in_a_table(table)


def _lrsnash(words: list[str]) -> Recognised[TableGame]:
    return Recognised("lrsnash's input", "two sizes and two matrices", partial(read_lrsnash_game, words))


def _is_lrsnash(words: list[str], table: Table) -> bool:
    """lrsnash takes its numbers on any lines, so a table whose first two payoffs fit the count could pass for it."""
    if len(words) < 3 or not starts_with_sizes(words):
        return False
    heights = list(map(len, split_at_blank_lines(table.numbered_rows())))
    if len(heights) == 2 and heights[0] == heights[1]:
        return False
    count_fits = len(words) == 2 + 2 * int(words[0]) * int(words[1])
    is_one_rectangle = len(table.rows) > 1 and len(set(map(len, table.rows))) == 1
    if is_one_rectangle and (len(table.rows) % 2 == 0 or len(table.rows[0]) > 2):
        if count_fits:
            raise InputError(
                "this may be lrsnash's input, which starts with two sizes, or two matrices with nothing between them;"
                " give each row of a matrix its own line, with one blank line between the matrices"
            )
        return False
    sizes_stand_alone = len(heights) == 3 and heights[0] == 1 and len(table.rows[0]) == 2
    if sizes_stand_alone and 1 < heights[1] != heights[2] > 1:
        raise InputError("the two matrices have different numbers of rows; do not transpose the second")
    return sizes_stand_alone or count_fits


def _in_a_table(given: Table) -> Recognised[TableGame]:
    table, notes = tidied(given)
    return _layout_of(table).with_notes(notes)


def _layout_of(table: Table) -> Recognised[TableGame]:
    if not (blocks := blocks_in(table)):
        raise InputError(_NO_GAME)
    rows = [row for block in blocks for row in block]
    is_single = len(blocks) == 1
    # Blank lines may also stand inside a list of cells or a matrix of pairs, where the cells leave no doubt.
    may_be_single = not any(is_text(block[0].cells) for block in blocks[1:]) and not are_side_by_side(blocks)
    if may_be_single and (found := recognise_long_table(rows, needs_words=not is_single)):
        return found
    if may_be_single and _holds_pairs(rows, is_single, table.delimiter):
        return _matrix_of_pairs(as_one_matrix(table, "give one game in a file"))
    if is_single:
        is_a_matrix = len(rows) > 1 and all(is_value(cell) for row in frame(rows).rows for cell in row.cells)
        raise InputError(ONE_MATRIX if is_a_matrix else _NO_GAME)
    if len(blocks) > 2:
        lines = ", ".join(str(block[0].line) for block in blocks[:5])
        raise InputError(
            f"there are {len(blocks)} blocks of numbers, from the lines {lines}, and a game has two matrices; keep"
            " those, with a title above each or one blank line between them"
        )
    first, second = blocks
    captions = [_comments_between(table, 0, first), _comments_between(table, first[-1].line, second)]
    where = "side by side" if are_side_by_side(blocks) else "one below the other"
    return recognise_two_matrices(blocks, captions, table.delimiter == "space", where)


def _holds_pairs(rows: list[Row], is_single: bool, delimiter: str | None) -> bool:
    """3,-1 can only be a pair. 3,1 is one only in a single matrix: in each of two, its comma is decimal."""
    cells = [cell for row in frame(rows).rows for cell in row.cells]
    pairs = [cell for cell in cells if pair_in(cell)]
    if not all(map(is_number, pairs)):
        return True
    if not is_single or 2 * len(pairs) <= len(cells) or any(re.search(r",0\d", cell) for cell in pairs):
        return False
    endings = {cell.partition(",")[2] for cell in pairs} - {"0"}
    if delimiter not in ("comma", None) and endings and endings <= _COMMON_DECIMALS:
        raise InputError(
            f"{pairs[0]} may be two payoffs, or one with a decimal comma; write each pair in brackets, like (3, 5), or"
            " give the second player's matrix too"
        )
    return True


def _matrix_of_pairs(rows: list[Row]) -> Recognised[TableGame]:
    (block,) = settled([frame(rows)])
    if block.header and any(
        len(row.cells) == len(rows[-1].cells) and all(row.cells[1:]) for row in block.titles
    ):
        raise InputError(f"{block.header} should hold two numbers in each cell, like 3,-1; mend or remove it")
    why = "each cell holds both payoffs, the row player's first"
    return Recognised("one matrix", why, partial(read_pairs, block), notes_on([block]))


def _comments_between(table: Table, line: int, block: list[Row]) -> list[str]:
    return [" ".join(cells) for number, cells in table.comments if line < number < block[-1].line]


def _in_a_workbook(source: Source) -> Recognised[TableGame]:
    """A sheet that holds only text, such as notes, is passed over."""
    sheets = {title: table for title, table in sheets_in(source).items() if blocks_in(table)}
    if len(sheets) == 1:
        return _in_a_table(sheets.popitem()[1])
    if len(sheets) != 2:
        listed = "".join(f", {title!r}" for title in list(sheets)[:5])
        raise InputError(
            f"the workbook has {len(sheets)} sheets with numbers{listed}; keep one with the game, or one for each of"
            " two players"
        )
    return _one_in_each(list(sheets.values()), [[title] for title in sheets], "sheet")


def recognise_pair(sources: Sequence[Source]) -> Recognised[TableGame]:
    """One file for each of two players."""
    if all(source.binary == "npy" for source in sources):
        arrays = [array for source in sources for array in arrays_in(source).values()]
        return Recognised("two arrays", "one for each player", partial(game_of_arrays, arrays))
    if all(PRINTED_MATRIX.search(source.text) for source in sources):
        return recognise_printed_arrays("\n".join(source.text for source in sources))
    tables = [table_in(s) if s.binary else table_of_payoffs(s.text) for s in sources]
    return _one_in_each(
        tables, [[" ".join(cells) for _, cells in table.comments] for table in tables], "file"
    )


def _one_in_each(given: list[Table], captions: list[list[str]], place: str) -> Recognised[TableGame]:
    tables, notes = zip(*map(tidied, given), strict=True)
    blocks = [as_one_matrix(table, f"put one matrix in each {place}") for table in tables]
    found = recognise_two_matrices(blocks, captions, tables[0].delimiter == "space", f"one in each {place}")
    return found.with_notes(dict.fromkeys(chain(*notes)))
