"""The tables of a tree. They need only its first sets, so the nodes of a large tree are not read again."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, cast

from ...checker import KINDS, Field, Pair, counted, printable
from .model import ShownTable, cut
from .tree_numbers import in_a_table

MOST_SETS_LISTED, MOST_IN_A_CELL = 200, 12
_LONGEST_LABEL = 60


def profile_table(source: Field) -> ShownTable:
    numbers = cast(Pair, KINDS[source["kind"].text()]).sort(source)
    sets = source["game"]["sets"]

    def rows() -> Iterator[list[str]]:
        for at in sets:
            name, moves = at["name"].label(), at["moves"]
            played = numbers.strategy_in_order(source["profile"][name], len(moves.sequence()))
            parts = (f"{_label(moves[branch].label())}: {in_a_table(p)}" for branch, p in played.items())
            yield [_label(at["player"].label()), _label(name), _cell(parts, len(played))]

    header = ["player", "set", "played moves and their probabilities"]
    return _table("The profile", header, rows(), len(sets.sequence()))


def belief_table(beliefs: dict[str, list[Any]]) -> ShownTable:
    rows = ([_label(name), _cell(map(in_a_table, there), len(there))] for name, there in beliefs.items())
    return _table("Beliefs", ["set", "belief at each node, from the first to the last"], rows, len(beliefs))


def _table(title: str, header: list[str], rows: Iterable[list[str]], count: int) -> ShownTable:
    listed = list(islice(rows, MOST_SETS_LISTED))
    if count > len(listed):
        listed.append([*["…"] * (len(header) - 1), f"and {counted(count - len(listed), 'more set')}"])
    return ShownTable(title, header, listed)


def _cell(parts: Iterable[str], count: int) -> str:
    more = f"; and {count - MOST_IN_A_CELL} more" if count > MOST_IN_A_CELL else ""
    return "; ".join(islice(parts, MOST_IN_A_CELL)) + more


def _label(text: str) -> str:
    return printable(cut(text, _LONGEST_LABEL))
