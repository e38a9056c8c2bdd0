"""The greedy forest, for pieces of unequal sizes. It is a method without a proof."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd, log1p

from ...algebra.root_bracket import Bracket
from .bundling import divided
from .forest import Forest, Node, Sizes

_MOST_STEPS, _GUESSES = 300, 32


@dataclass
class _Pool:
    """Defenders with the same budget left, or pieces with the same need."""

    left: float
    count: int
    node: Node


def greedy_forests(
    sizes: Sizes, delta: int, low: float, high: float, thorough: bool
) -> Iterator[tuple[Forest, float]]:
    """Equilibria with their MinHit, which lies between `low` and `high`. Each is grown for a guess of that."""
    copies = gcd(delta, *sizes.values())
    sizes, delta = divided(sizes, copies), delta // copies
    for order in (1, -1, 0):
        bracket = Bracket(low, high, high - (high - low) / 8)
        for _ in range(_GUESSES):
            root, surplus = _grow(sizes, delta, guess := bracket.guess, order)
            if root is None:
                break
            forest = Forest(root, copies, "a greedy forest")
            is_near = thorough or (abs(surplus) < 1 and forest.surplus(guess)[1])
            if is_near and (min_hit := forest.solve(low, high, guess)) and forest.deters_outsiders(min_hit):
                yield forest, min_hit
                if not thorough:
                    return
            # Halving passes more forests on its way, and one of those may be better.
            if not bracket.narrow(surplus, is_exact=not thorough):
                break


def _grow(sizes: Sizes, delta: int, min_hit: float, order: int) -> tuple[Node | None, float]:
    """The defenders with the most left take the pieces on which they can put the most. Equal ones go together.

    Ties go to large pieces if `order` is 1, and to small ones if it is −1. With 0, the piece that costs most
    goes first.
    It returns the root, and the budgets less the needs at the moment when one side has run out.
    """
    defenders = [_Pool(1.0, delta, Node(0))]
    pieces = [_Pool(min_hit, count, Node(size)) for size, count in sizes.items()]
    spare_defenders, spare_pieces = delta - 1, sizes.total() - 1  # The root, and a piece for her, are kept.
    surplus = None
    for _ in range(_MOST_STEPS):
        if surplus is None and not (spare_defenders and spare_pieces):
            needed = sum(pool.left * pool.count * pool.node.size / 2 for pool in pieces)
            surplus = sum(pool.left * pool.count for pool in defenders) - needed
        if not spare_defenders:
            root = defenders[0].node
            for pool in pieces:
                root = root.plus(pool.node, pool.count)
            return root, surplus or 0.0
        rich = max(defenders, key=lambda pool: pool.left)
        budget = 2 * rich.left
        chosen = max(
            pieces,
            key=lambda pool: (
                min(budget / pool.node.size, pool.left) * (1 if order else pool.node.size),
                order * pool.node.size,
            ),
        )
        most = budget / chosen.node.size
        if spare_pieces and most > chosen.left:
            k = max(1, min(min(chosen.count, spare_pieces) // (spare_defenders + 1), int(most / chosen.left)))
            n = min(rich.count, min(chosen.count, spare_pieces) // k)
            left = rich.left - k * chosen.left * chosen.node.size / 2
            defenders.append(_Pool(left, n, rich.node.plus(chosen.node, k)))
            rich.count, chosen.count, spare_pieces = (
                rich.count - n,
                chosen.count - n * k,
                spare_pieces - n * k,
            )
        elif 0 < most < 1:
            room = int(log1p(-chosen.left) / log1p(-most)) if spare_pieces else spare_defenders
            k = max(1, min(min(rich.count, spare_defenders) // (spare_pieces + 1), room))
            n = min(chosen.count, min(rich.count, spare_defenders) // k)
            need = 1 - (1 - chosen.left) / max(1e-300, (1 - most) ** k)
            pieces.append(_Pool(max(need, 1e-15), n, chosen.node.plus(rich.node, k)))
            rich.count, chosen.count, spare_defenders = (
                rich.count - n * k,
                chosen.count - n,
                spare_defenders - n * k,
            )
        else:
            return None, 0.0
        defenders, pieces = ([pool for pool in side if pool.count] for side in (defenders, pieces))
    return None, 0.0
