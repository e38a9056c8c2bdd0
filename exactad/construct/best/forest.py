"""Equilibria on the pieces of a cover, in which who plays what forms a forest. Lifting carries them to the graph."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq

from ...algebra.root_bracket import Bracket
from ...game.shares import NEGLIGIBLE_FLOAT, expected_shares

Sizes = Counter[int]  # how many pieces, or bundles, have each number of vertices
Bundles = list[tuple[int, Sizes]]  # so many bundles, each of these pieces
BETTER = 1 + 1e-13  # Floats that differ by less may stand for the same number.
_MARGIN = 1e-10  # by which floats must show an inequality, for the checker's intervals to show it too


@dataclass(frozen=True, eq=False)
class Node:
    """A bundle with the defenders who spend all they have left on it, or a defender with the bundles that she fills."""

    size: int  # the vertices of a bundle, or 0 for a defender
    below: dict["Node", int] = field(default_factory=dict)

    def plus(self, other: "Node", count: int) -> "Node":
        return Node(self.size, self.below | {other: self.below.get(other, 0) + count})


@dataclass(frozen=True)
class Forest:
    """`copies` trees, each below a defender who has nothing left. Without `bundles` each piece is a bundle."""

    root: Node
    copies: int
    basis: str
    bundles: Bundles | None = None
    is_euclids: bool = False

    @cached_property
    def nodes(self) -> list[Node]:
        """Each comes after those below it."""
        order: dict[Node, None] = {}

        def visit(node: Node) -> None:
            for other in node.below:
                if other not in order:
                    visit(other)
            order[node] = None

        visit(self.root)
        return list(order)

    def values(self, min_hit: Any) -> dict[Node, Any]:
        """What each bundle needs from its filler, and what each defender has left. It takes any kind of number."""
        values: dict[Node, Any] = {}
        one = min_hit**0  # in the same sort of number
        for node in self.nodes:
            if node.size:
                all_miss = one
                for spender, count in node.below.items():
                    all_miss = all_miss * (1 - values[spender] * 2 / node.size) ** count
                values[node] = 1 - (1 - min_hit) / all_miss
            else:
                left = one
                for bundle, count in node.below.items():
                    left = left - values[bundle] * (count * bundle.size) / 2
                values[node] = left
        return values

    def left_at_the_root(self, min_hit: Any) -> Any:
        """It is 0 at the MinHit of the equilibrium."""
        return self.values(min_hit)[self.root]

    def surplus(self, min_hit: float) -> tuple[float, bool]:
        """What the root has left, which falls as MinHit rises, and whether all else is a probability.

        If not, the first value is 1 or −1, and says which way MinHit must go.
        """
        values: dict[Node, float] = {}
        for node in self.nodes:
            if node.size:
                all_miss = 1.0
                for spender, count in node.below.items():
                    all_miss *= max(0.0, 1 - values[spender] * 2 / node.size) ** count
                if all_miss <= 1 - min_hit:  # The spenders alone hit it too often.
                    return 1.0, False
                values[node] = 1 - (1 - min_hit) / all_miss
            else:
                left = 1.0
                for bundle, count in node.below.items():
                    left -= values[bundle] * count * bundle.size / 2
                if left <= 0 and node is not self.root:
                    return -1.0, False
                values[node] = left
        return values[self.root], True

    def solve(self, low: float, high: float, guess: float | None = None) -> float | None:
        """The MinHit between these at which the root has nothing left, if all probabilities are positive there."""
        min_hit = Bracket(low, high, guess or (low + high) / 2).root_of(self.surplus)
        for nearby in (min_hit * (1 - 1e-13), min_hit * (1 + 1e-13)):
            _, are_probabilities = self.surplus(nearby)
            if not are_probabilities:
                return None
        left, _ = self.surplus(min_hit)
        return min_hit if abs(left) < 1e-6 else None

    def refine(self, min_hit: float, digits: int) -> fmpq:
        """The same to this many decimals, by the secant method."""
        with localcontext(prec=digits + 25):
            old, new = Decimal(min_hit * (1 - 1e-14)), Decimal(min_hit)
            at_old = self.left_at_the_root(old)
            for _ in range(30):
                if abs(new - old).scaleb(digits) < 1:
                    break
                at_new = self.left_at_the_root(new)
                if at_new == at_old:
                    break
                step = at_new * (new - old) / (at_new - at_old)
                old, at_old = new, at_new
                new -= step
            return fmpq(*new.as_integer_ratio())

    def crowd(self, bundle: Node, values: dict[Node, Any]) -> list[tuple[Any, int]]:
        """The probability of the filler, and then that of each sort of spender, with how many have it."""
        spenders = [(values[spender] * 2 / bundle.size, count) for spender, count in bundle.below.items()]
        return [(values[bundle], 1), *spenders]

    def deters_outsiders(self, min_hit: float) -> bool:
        """Condition (*) in floats: no bundle is worth more to an outsider than any defender gets."""
        values = self.values(min_hit)
        # A node may stand at many places of a tree. This has the least and the greatest U of a defender, and of a
        # bundle's filler.
        utilities = {self.root: (1.0, 1.0)}
        least_utility, most_for_an_outsider = 1.0, 0.0

        def include(node: Node, low: float, high: float) -> None:
            least, most = utilities.get(node, (low, high))
            utilities[node] = min(least, low), max(most, high)

        for node in reversed(self.nodes):
            low, high = utilities[node]
            if node.size:
                outsider, (filler, *spenders) = expected_shares(self.crowd(node, values), NEGLIGIBLE_FLOAT)
                most_for_an_outsider = max(most_for_an_outsider, high * outsider / filler)
                for spender, share in zip(node.below, spenders, strict=True):
                    ratio = share / filler
                    include(spender, low * ratio, high * ratio)
            else:
                least_utility = min(least_utility, low)
                for bundle in node.below:
                    include(bundle, low, high)
        return most_for_an_outsider < least_utility - _MARGIN


class Solved(NamedTuple):
    """A forest that is an equilibrium, with its MinHit."""

    forest: Forest
    min_hit: float
