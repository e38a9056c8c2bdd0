"""Building a tree from nodes in preorder: unique names, the order of the sets, and chances that were rounded."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from ...algebra.rationals import simplest_near
from ...errors import InputError
from ...game.tree import Chance, InformationSet, Leaf, Node, Tree
from ...game.utilities import total
from .. import limits
from ..numbers import decimals_typed, rational, scientific

MOST_PLAYERS = 100
_ROUNDED_FROM = 6  # decimals. Shorter chances, such as 0.333, are taken as they stand.
_FLOAT_DECIMALS = 15
_SIMPLE = 10**6  # A fraction with a larger denominator says nothing about what a float was meant to be.


@dataclass(frozen=True)
class GivenSet:
    """An information set as its source describes it. Any label may be empty, or repeated."""

    player: int
    number: int  # among her sets, in the source
    label: str
    moves: Sequence[str]
    other_names: Sequence[str] | None = None  # None for those that Gambit would give
    state: Any = None


@dataclass(frozen=True, eq=False)
class GivenChance:
    where: str
    moves: Sequence[str]
    typed: Sequence[object]


class TreeBuilder:
    def __init__(self, title: str, players: Sequence[str]) -> None:
        if not 1 <= len(players) <= MOST_PLAYERS:
            raise InputError(f"a tree has 1 to {MOST_PLAYERS} players, and this one has {len(players)}")
        self.title, self.players = title, players
        self.sets: dict[Hashable, GivenSet] = {}  # in the order of their first nodes
        self._nodes: list[GivenSet | GivenChance | Leaf] = []
        self._most_nodes = limits.current.get().nodes

    def add(self, node: GivenSet | GivenChance | Leaf) -> None:
        """A set must be one of `sets`."""
        self._nodes.append(node)
        if len(self._nodes) > self._most_nodes:
            limits.require("nodes", len(self._nodes), "the tree")

    def tree(self) -> tuple[Tree, list[str]]:
        """With notes. The sets come player by player, as a behaviour profile lists them."""
        given = sorted(self.sets.values(), key=lambda at: at.player)
        place = {id(at): number for number, at in enumerate(given)}
        sets = [
            InformationSet(name, at.player, _unique(at.moves), at.other_names or _as_gambit_names(at.moves))
            for at, name in zip(given, _names_of_sets(given), strict=True)
        ]
        chances, notes = _exact_chances([node for node in self._nodes if isinstance(node, GivenChance)])
        nodes: list[Node] = []
        for node in self._nodes:
            if isinstance(node, GivenSet):
                nodes.append(place[id(node)])
            else:
                nodes.append(chances[node] if isinstance(node, GivenChance) else node)
        states = [at.state for at in given if at.state is not None]
        return Tree(
            self.title, _unique(self.players), sets, nodes, _as_gambit_names(self.players), states
        ), notes


def _as_gambit_names(labels: Sequence[str]) -> Sequence[str]:
    """Gambit turns a, a and an empty label into a_1, a_2 and _1."""
    if all(labels) and len(set(labels)) == len(labels):
        return labels
    counts, seen, names = Counter(labels), Counter[str](), []
    for label in labels:
        seen[label] += 1
        names.append(label if label and counts[label] == 1 else f"{label}_{seen[label]}")
    return names


def _unique(labels: Sequence[str]) -> Sequence[str]:
    """As Gambit has them, but an empty one is its number. If even those clash, each gets its number in front."""
    if (gambits := _as_gambit_names(labels)) is labels:
        return labels
    names = [
        name if label else str(k) for k, (label, name) in enumerate(zip(labels, gambits, strict=True), 1)
    ]
    return names if len(set(names)) == len(names) else [f"{k}:{label}" for k, label in enumerate(labels, 1)]


def _names_of_sets(sets: Sequence[GivenSet]) -> list[str]:
    """A set goes by its label if no other could, and else by its player's number and its own, as in 2:1."""
    numbered = [f"{at.player + 1}:{at.number}" for at in sets]
    counts = Counter([*numbered, *(at.label for at in sets)])
    return [
        at.label if at.label and counts[at.label] == 1 else name
        for at, name in zip(sets, numbered, strict=True)
    ]


def _exact_chances(nodes: Sequence[GivenChance]) -> tuple[dict[GivenChance, Chance], list[str]]:
    """If some chances miss their sum by rounding, the source has floats, and so all its long decimals are rounded."""
    typed = {
        node: [rational(p, f"{node.where}: a chance") for p in node.typed] for node in dict.fromkeys(nodes)
    }
    has_floats = any(total(chances) != 1 for chances in typed.values())
    exact, rounded = {}, []
    for node, chances in typed.items():
        if min(chances) < 0:
            raise InputError(f"{node.where}: the chance {scientific(min(chances))} is negative")
        meant = _meant(node, chances)
        if meant != chances:
            rounded.append((node, meant))
        exact[node] = Chance(_unique(node.moves), meant if has_floats else chances)
    if not rounded:
        return exact, []
    if has_floats:
        return exact, [f"{_some(rounded)} rounded, and were repaired"]
    return exact, [f"{_some(rounded)} perhaps rounded, but sum to 1, and so were read as they stand"]


def _meant(node: GivenChance, chances: list[fmpq]) -> list[fmpq]:
    """Simple fractions that round to them and sum to 1. Failing that, floats are rescaled."""
    decimals = list(map(decimals_typed, node.typed))
    is_off = total(chances) != 1
    least_decimals = _ROUNDED_FROM if is_off else _FLOAT_DECIMALS
    # A little less than a unit of the last place, since some programs cut off.
    errors = [
        fmpq(9, 10 ** (min(d, _FLOAT_DECIMALS) + 1)) if d >= least_decimals else fmpq(0) for d in decimals
    ]
    simple = [simplest_near(p, error) if p and error else p for p, error in zip(chances, errors, strict=True)]
    if total(simple) == 1 and all(
        p.q <= _SIMPLE and bool(p) == bool(q) for p, q in zip(simple, chances, strict=True)
    ):
        return simple
    if not is_off or (max(decimals) >= _FLOAT_DECIMALS and abs(total(chances) - 1) < fmpq(1, 10**12)):
        return [p / total(chances) for p in chances]
    raise InputError(
        f"{node.where}: the chances sum to {scientific(total(chances), 17)}, not 1; write them as fractions, like 1/3"
    )


def _some(nodes: list[tuple[GivenChance, list[fmpq]]]) -> str:
    first, meant = nodes[0]
    example = next(
        f"{typed} for {p if p.q <= _SIMPLE else 'its share of their sum'}"
        for typed, p in zip(first.typed, meant, strict=True)
        if rational(typed, "") != p
    )
    others = f", and at {len(nodes) - 1} more nodes," if len(nodes) > 1 else ""
    return f"the chances at {first.where} ({example}){others} are"
