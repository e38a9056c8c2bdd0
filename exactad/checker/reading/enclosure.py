"""The kinds "enclosure" and "normal-form-enclosure"."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..numbers.interval import Interval
from .bounds import Bounds, read_bounds_section
from .fields import COMMON_KEYS, Field
from .graph import Graph
from .normal_form import Game, read_game
from .weights import Listed, on_edges, on_vertices

Box = dict[
    Any, Interval
]  # on the support of one strategy, in the order of the file. An interval may be a point.


@dataclass(frozen=True)
class OnAGraph:
    graph: Graph
    attackers: list[tuple[int, Box]]  # each group's count and strategy
    defenders: list[tuple[int, Box]]
    inverse: list[list[Fraction]] | None
    bounds: Bounds | None


@dataclass(frozen=True)
class InATable:
    game: Game
    profile: list[Box]
    inverse: list[list[Fraction]] | None


def read_enclosure(source: Field) -> OnAGraph:
    source.allow_keys(*COMMON_KEYS, "graph", "attackers", "defenders", "inverse", "bounds")
    graph = Graph(source["graph"])
    attackers = _groups(source["attackers"], lambda item: on_vertices(item, graph))
    defenders = _groups(source["defenders"], lambda item: on_edges(item, graph))
    delta = sum(count for count, _ in defenders)
    bounds = read_bounds_section(source["bounds"], graph, delta) if "bounds" in source else None
    return OnAGraph(
        graph, attackers, defenders, _inverse(source, [box for _, box in attackers + defenders]), bounds
    )


def read_normal_form_enclosure(source: Field) -> InATable:
    source.allow_keys(*COMMON_KEYS, "game", "profile", "inverse")
    game = read_game(source["game"])
    rows = zip(source["profile"].entries(len(game.players)), game.strategies, strict=True)
    profile = [_box(row, enumerate(row.entries(len(labels)))) for row, labels in rows]
    return InATable(game, profile, _inverse(source, profile))


def _groups(source: Field, listed: Callable[[Field], Listed[Any]]) -> list[tuple[int, Box]]:
    groups = []
    for item in source:
        item.allow_keys("count", "strategy")
        given = listed(item["strategy"])
        if len(set(given.keys)) < len(given.keys):
            item["strategy"].refuse("duplicate", "a vertex or an edge is given twice")
        box = _box(item["strategy"], ((key, given.item_at(place)) for place, key in enumerate(given.keys)))
        groups.append((item["count"].integer(least=1) if "count" in item else 1, box))
    if not groups:
        source.refuse("empty", "the game needs at least one player on each side")
    return groups


def _box(source: Field, entries: Iterable[tuple[Any, Field]]) -> Box:
    box = {}
    for key, item in entries:
        is_pair = isinstance(item.value, list | tuple)
        low, high = (end.rational() for end in item.entries(2)) if is_pair else [item.rational()] * 2
        if low >= high if is_pair else low < 0:
            item.refuse("range", "expected a probability, or an interval whose first end is below its second")
        if is_pair or low:
            box[key] = Interval(low, high)
    if (
        all(entry.low == entry.high for entry in box.values())
        and sum(entry.low for entry in box.values()) != 1
    ):
        source.refuse("sum", "a strategy without an interval must sum to exactly 1")
    return box


def _inverse(source: Field, boxes: list[Box]) -> list[list[Fraction]] | None:
    if "inverse" not in source:
        return None
    size = sum(entry.low != entry.high for box in boxes for entry in box.values())
    return [[item.rational() for item in row.entries(size)] for row in source["inverse"].entries(size)]
