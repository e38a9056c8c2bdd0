"""The kind "lifted": an equilibrium that is given on the pieces of an edge cover, as a forest."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from .bounds import Bounds, Witnesses, claims_best, read_bounds_beside, read_witnesses
from .fields import COMMON_KEYS, Field
from .graph import Graph


class Node(NamedTuple):
    """A bundle of pieces with the defenders who spend on it, or a defender with the bundles that she fills."""

    size: int  # the vertices of a bundle, or 0 for a defender
    below: dict[int, int]  # how many of each earlier node


class Forest(NamedTuple):
    nodes: list[Node]  # The last is the root.
    copies: int


class Lifted(NamedTuple):
    alpha: int
    bounds: Bounds
    bundles: list[tuple[int, Counter[int]]] | None  # so many bundles, each with so many pieces of each size
    forest: Forest | None  # None stands for Euclid's.
    ends: tuple[Fraction, Fraction]  # around MinHit, and equal if it is given exactly
    claims_best: bool

    @property
    def graph(self) -> Graph:
        return self.bounds.graph


def read_lifted(source: Field) -> Lifted:
    return read_lifted_beside(read_witnesses(source["bounds"], Graph(source["graph"])), source)


def read_lifted_beside(witnesses: Witnesses, source: Field) -> Lifted:
    keys = ("graph", "attackers", "defenders", "bounds", "bundles", "forest", "min_hit", "best_possible")
    source.allow_keys(*COMMON_KEYS, *keys)
    alpha, delta = (source[side].integer(least=1) for side in ("attackers", "defenders"))
    return Lifted(
        alpha,
        read_bounds_beside(witnesses, source["bounds"], delta),
        list(map(_bundles, source["bundles"])) if "bundles" in source else None,
        None if source["forest"].value == "euclid" else _forest(source["forest"]),
        _ends(source["min_hit"]),
        claims_best(source),
    )


def _ends(source: Field) -> tuple[Fraction, Fraction]:
    is_pair = isinstance(source.value, list | tuple)
    low, high = (end.rational() for end in source.entries(2)) if is_pair else [source.rational()] * 2
    if not 0 < low <= high < 1 or (is_pair and low == high):
        source.refuse("range", "expected a number, or an interval from low to high, strictly between 0 and 1")
    return low, high


def _counts(source: Field, least: int) -> dict[int, int]:
    """From [[count, what], …]."""
    pairs = (row.entries(2) for row in source)
    counts = {what.integer(least): count.integer(least=1) for count, what in pairs}
    if len(counts) < len(source.value):
        source.refuse("duplicate", "two pairs count the same thing")
    return counts


def _bundles(source: Field) -> tuple[int, Counter[int]]:
    source.allow_keys("count", "pieces")
    if not source["pieces"].sequence():
        source["pieces"].refuse("empty", "a bundle needs at least one piece")
    return source["count"].integer(least=1), Counter(_counts(source["pieces"], least=2))


def _forest(source: Field) -> Forest:
    source.allow_keys("copies", "nodes")
    nodes: list[Node] = []
    for item in source["nodes"]:
        item.allow_keys(*(("fills",) if "fills" in item else ("size", "spenders")))
        size = 0 if "fills" in item else item["size"].integer(least=2)
        below = _counts(item["spenders" if size else "fills"], least=0)
        if any(place >= len(nodes) or bool(nodes[place].size) == bool(size) for place in below):
            item.refuse("range", f"it may name only earlier {'defenders' if size else 'bundles'}")
        nodes.append(Node(size, below))
    if not nodes or nodes[-1].size:
        source["nodes"].refuse("range", "the last node must be a defender, the root")
    if len({place for node in nodes for place in node.below}) < len(nodes) - 1:
        source["nodes"].refuse("range", "every node but the last must be named by a later one")
    return Forest(nodes, source["copies"].integer(least=1))
