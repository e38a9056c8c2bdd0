"""The first step of reading a game: which format it has, and where its matrices are."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from ...errors import InputError
from ...game.strategic import TableGame
from ..arrays import arrays_in
from ..source import Recognised, Source, refuse
from ..table import Table, is_name, table_in
from .matrices import Block, game_of_arrays, read_blocks, read_lrsnash_game, starts_with_sizes
from .nfg import read_nfg

_BY_GAMBIT = "convert it with pygambit.{}(file).to_nfg(), and grade profiles of that table"
_NOT_READ = [
    (r'EFG\s+\d+\s+\w\s+"', ".efg", "an extensive-form game (.efg)", _BY_GAMBIT.format("read_efg")),
    (r"#AGG\b", ".agg", "an action-graph game (.agg)", _BY_GAMBIT.format("read_agg")),
    (r"#BAGG\b", ".bagg", "a Bayesian action-graph game (.bagg)", _BY_GAMBIT.format("read_bagg")),
    (r"(?s)<.{0,200}<gambit:", ".gbt", "a Gambit workbook (.gbt)", "export it from Gambit as .nfg"),
    ("(?!)", ".gam", "a game of GameTracer (.gam)", "load it with QuantEcon, and pass that game in Python"),
]
_NO_GAME = (
    "no game was recognised. A table of payoffs is read from an .nfg file, lrsnash's input, numpy's arrays, or two"
    " matrices with a blank line between them; a game on a graph needs both -a and -d"
)


def is_nfg(source: Source) -> bool:
    return source.suffix == ".nfg" or re.match(r'\s*NFG\s+\d+\s+\w\s+"', source.text) is not None


def has_nfg_suffix(path: str) -> bool:
    """For a file that has not been opened."""
    return path.lower().removesuffix(".gz").endswith(".nfg")


def refuse_unread_game(source: Source) -> None:
    start = source.text[:1000].lstrip()
    for pattern, suffix, what, advice in _NOT_READ:
        if re.match(pattern, start) or (source.suffix == suffix and not is_nfg(source)):
            refuse(what, advice)


def recognise_game(source: Source) -> Recognised[TableGame]:
    refuse_unread_game(source)
    if source.binary in ("npy", "npz"):
        return _arrays(source)
    if is_nfg(source):
        return Recognised(
            "Gambit's .nfg", "by its first line or its suffix", partial(read_nfg, source.require_text())
        )
    words = re.sub(r"[#%].*", "", source.text).split()
    lrsnash = Recognised("lrsnash's input", "two sizes and two matrices", partial(read_lrsnash_game, words))
    if source.suffix == ".lrs":
        return lrsnash
    try:
        table = table_in(source)
    except InputError:
        if source.binary:
            raise
        raise InputError(_NO_GAME) from None
    blocks = _blocks(table)
    # The line of sizes would make the first of two blocks the longer one.
    if len(blocks) == 2 and len(blocks[0].rows) == len(blocks[1].rows):
        return _two_matrices(blocks, "one below the other")
    if len(words) > 2 and starts_with_sizes(words):
        sizes_stand_alone = len(blocks) == 3 and len(blocks[0].rows) == 1
        if sizes_stand_alone and 1 < len(blocks[1].rows) != len(blocks[2].rows) > 1:
            raise InputError("the two matrices have different numbers of rows; do not transpose the second")
        if sizes_stand_alone or len(words) == 2 + 2 * int(words[0]) * int(words[1]):
            return lrsnash
    if len(blocks) == 2:
        return _two_matrices(blocks, "one below the other")
    raise InputError(_NO_GAME)


def recognise_pair(sources: Sequence[Source]) -> Recognised[TableGame]:
    """One file for each of two players."""
    if all(source.binary == "npy" for source in sources):
        arrays = [array for source in sources for array in arrays_in(source).values()]
        return Recognised("two arrays", "one for each player", partial(game_of_arrays, arrays))
    blocks = [_blocks(table_in(source)) for source in sources]
    if any(len(found) != 1 for found in blocks):
        raise InputError("each of two files should hold one matrix of payoffs")
    return _two_matrices([found[0] for found in blocks], "one in each file")


def _two_matrices(blocks: Sequence[Block], where: str) -> Recognised[TableGame]:
    why = f"{where}; the rows of both are the first player's strategies"
    tops = [block.table.rows[block.rows[0]] for block in blocks]
    notes = [
        "both matrices start with the row 0, 1, …; it was read as payoffs, so remove it if it is pandas' header"
    ]
    counting = all(len(top) > 1 and top == list(map(str, range(len(top)))) for top in tops)
    return Recognised("two matrices", why, partial(read_blocks, blocks), tuple(notes * counting))


def _arrays(source: Source) -> Recognised[TableGame]:
    arrays = arrays_in(source)
    if len(arrays) != 1:
        why = f"one for each player: {', '.join(list(arrays)[:5])}"
        return Recognised("numpy's arrays", why, partial(game_of_arrays, list(arrays.values())))
    (array,) = arrays.values()
    axes = [axis for axis in (0, -1) if array.ndim > 2 and array.shape[axis] == array.ndim - 1]
    if len(axes) != 1:
        raise InputError(
            f"the shape {array.shape} does not show whether the players are on the first axis or the last;"
            " save one array for each player, as in numpy.savez(file, a, b)"
        )
    why = f"the players are on its {'last' if axes[0] else 'first'} axis"
    return Recognised("numpy's array", why, partial(game_of_arrays, list(np.moveaxis(array, axes[0], 0))))


def _blocks(table: Table) -> list[Block]:
    """Runs of rows between blank lines, comments or titles."""
    rows, lines = table.rows, table.lines
    spacing = min((after - before for before, after in pairwise(lines)), default=1)
    runs: list[list[int]] = []
    for index, row in enumerate(rows):
        if _is_title(row, table):
            continue
        if not runs or runs[-1][-1] != index - 1 or lines[index] - lines[index - 1] > spacing:
            runs.append([])
        runs[-1].append(index)
    blocks = []
    for run in runs:
        top = rows[run[0]]
        below = [rows[index] for index in run[1:]]
        named_left = bool(below) and all(is_name(row[0]) for row in below)
        # pandas leaves the corner blank, R leaves it out, and a spreadsheet may name the matrix there.
        corner = len(top) > 1 and (
            not top[0] or (is_name(top[0]) and not named_left and not any(map(is_name, top[1:])))
        )
        above = bool(below) and (corner or all(map(is_name, top)))
        left = (above and (corner or len(top) < len(below[0]))) or all(
            is_name(rows[i][0]) for i in run[above:]
        )
        blocks.append(Block(table, range(run[0], run[-1] + 1), above, left))
    return blocks


def _is_title(row: list[str], table: Table) -> bool:
    if table.delimiter == "space":  # Any other words may be the names of columns.
        return bool(re.fullmatch(r"(?i)[AB]:?|(row |column )?player( [12AB])?:?", " ".join(row)))
    return len(row) == 1 and is_name(row[0])
