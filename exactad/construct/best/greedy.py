"""The greedy forest, for pieces of unequal sizes. It is a method without a proof."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import gcd, log1p

from ...algebra.root_bracket import Bracket
from .bundling import divided
from .forest import Forest, Node, Sizes, Solved

_MOST_STEPS, _GUESSES = 300, 32
# It ranks a piece by the probability that a defender can put on it, and its size.
Preference = Callable[[float, int], tuple[float, int]]
_PREFERENCES: list[Preference] = [
    lambda probability, size: (probability, size),  # Ties go to large pieces.
    lambda probability, size: (probability, -size),  # Ties go to small ones.
    lambda probability, size: (probability * size, 0),  # The piece that costs most goes first.
]


@dataclass
class _Pool:
    """Defenders with the same budget left, or pieces with the same need."""

    left: float
    count: int
    node: Node


def greedy_forests(sizes: Sizes, delta: int, low: float, high: float, thorough: bool) -> Iterator[Solved]:
    """Equilibria with a MinHit between `low` and `high`. Each is grown for a guess of that."""
    copies = gcd(delta, *sizes.values())
    sizes, delta = divided(sizes, copies), delta // copies
    for preference in _PREFERENCES:
        bracket = Bracket(low, high, high - (high - low) / 8)
        for _ in range(_GUESSES):
            guess = bracket.guess
            grown = _Growth(sizes, delta, guess, preference).finished()
            if grown is None:
                break
            root, surplus = grown
            forest = Forest(root, copies, "a greedy forest")
            if thorough or _is_near(forest, guess, surplus):
                min_hit = forest.solve(low, high, guess)
                if min_hit and forest.deters_outsiders(min_hit):
                    yield Solved(forest, min_hit)
                    if not thorough:
                        return
            # Halving passes more forests on its way, and one of those may be better.
            if not bracket.narrow(surplus, is_exact=not thorough):
                break


def _is_near(forest: Forest, guess: float, surplus: float) -> bool:
    if abs(surplus) >= 1:
        return False
    _, are_probabilities = forest.surplus(guess)
    return are_probabilities


class _Growth:
    """The defenders with the most left take the pieces on which they can put the most. Equal ones go together."""

    def __init__(self, sizes: Sizes, delta: int, min_hit: float, preference: Preference) -> None:
        self.preference = preference
        self.defenders = [_Pool(1.0, delta, Node(0))]
        self.pieces = [_Pool(min_hit, count, Node(size)) for size, count in sizes.items()]
        # The root, and a piece for her, are kept for the end.
        self.spare_defenders = delta - 1
        self.spare_pieces = sizes.total() - 1

    def finished(self) -> tuple[Node, float] | None:
        """The root, and the budgets less the needs at the moment when one side ran out. None if it got stuck."""
        surplus = None
        for _ in range(_MOST_STEPS):
            if surplus is None and (self.spare_defenders == 0 or self.spare_pieces == 0):
                surplus = self._budgets_less_needs()
            if self.spare_defenders == 0:
                root = self.defenders[0].node
                for pool in self.pieces:
                    root = root.plus(pool.node, pool.count)
                return root, surplus or 0.0
            if not self._step():
                break
        return None

    def _budgets_less_needs(self) -> float:
        budgets = sum(pool.left * pool.count for pool in self.defenders)
        needs = sum(pool.left * pool.count * pool.node.size / 2 for pool in self.pieces)
        return budgets - needs

    def _step(self) -> bool:
        """False if the richest defenders can neither fill nor spend."""
        rich = max(self.defenders, key=lambda pool: pool.left)
        budget, preference = 2 * rich.left, self.preference
        chosen = max(
            self.pieces, key=lambda pool: preference(min(budget / pool.node.size, pool.left), pool.node.size)
        )
        all_she_has = budget / chosen.node.size  # as a probability on that piece
        if self.spare_pieces and all_she_has > chosen.left:
            self._fill(rich, chosen, all_she_has)
        elif 0 < all_she_has < 1:
            self._spend(rich, chosen, all_she_has)
        else:
            return False
        self.defenders = [pool for pool in self.defenders if pool.count]
        self.pieces = [pool for pool in self.pieces if pool.count]
        return True

    def _fill(self, rich: _Pool, chosen: _Pool, all_she_has: float) -> None:
        """Some of the rich each fill the same number of the chosen pieces."""
        available = min(chosen.count, self.spare_pieces)
        affordable = int(all_she_has / chosen.left)
        each = max(1, min(available // (self.spare_defenders + 1), affordable))
        fillers = min(rich.count, available // each)
        left = rich.left - each * chosen.left * chosen.node.size / 2
        self.defenders.append(_Pool(left, fillers, rich.node.plus(chosen.node, each)))
        rich.count -= fillers
        chosen.count -= fillers * each
        self.spare_pieces -= fillers * each

    def _spend(self, rich: _Pool, chosen: _Pool, all_she_has: float) -> None:
        """Some of the chosen pieces each get all that the same number of the rich have left."""
        available = min(rich.count, self.spare_defenders)
        room = self.spare_defenders
        if self.spare_pieces:
            room = int(log1p(-chosen.left) / log1p(-all_she_has))  # More would pass its need.
        each = max(1, min(available // (self.spare_pieces + 1), room))
        served = min(chosen.count, available // each)
        need = 1 - (1 - chosen.left) / max(1e-300, (1 - all_she_has) ** each)
        self.pieces.append(_Pool(max(need, 1e-15), served, chosen.node.plus(rich.node, each)))
        chosen.count -= served
        rich.count -= served * each
        self.spare_defenders -= served * each
