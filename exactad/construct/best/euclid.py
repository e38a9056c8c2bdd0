"""Euclid's steps: the equilibrium of result D, its form on bundles, and the value E(L, δ, B) of result E."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import expm1, gcd, log1p

from ...algebra.root_bracket import Bracket
from .bundling import bundles_in, take, vertices_of
from .forest import Bundles, Forest, Node, Sizes

_BUNDLE_SIZES = range(2, 8)
_PRIVATE_SIZES_TRIED = 3


def _steps(items: int, defenders: int) -> list[int]:
    """Each k, positive for a fill and negative for a spend."""
    steps = []
    while items != defenders:
        if items > defenders:
            k = (items - 1) // defenders
            items -= k * defenders
            steps.append(k)
        else:
            k = (defenders - 1) // items
            defenders -= k * items
            steps.append(-k)
    return steps


def euclid_value(items: int, defenders: int, budget: int) -> float:
    """E(L, δ, B), for L > δ·B, with a relative error of a few times 10⁻¹⁶."""
    steps = _steps(items, defenders)[::-1]

    def backwards(last: float) -> tuple[float, float]:
        """A defender's budget and an item's need at the start, if both are `last` at the end."""
        left = need = last
        for k in steps:
            if k > 0:
                left += k * need
            elif max(left, need) < 1:
                need = -expm1(log1p(-need) - k * log1p(-left))
            else:
                need = 1.0
        return left, need

    def unspent(last: float) -> tuple[float, bool]:
        spent, _ = backwards(last)
        return budget - spent, True

    guess = budget * gcd(items, defenders) / items
    _, need = backwards(Bracket(0, 1, guess).root_of(unspent))
    return need


def euclid_forest(
    size: int, count: int, delta: int, private: int = 0, bundles: Bundles | None = None
) -> Forest:
    """On `count` bundles of one size. Each defender first fills a bundle of the size `private`, unless that is 0."""
    defender, bundle = Node(0), Node(size)
    if private:
        defender = defender.plus(Node(private), 1)
    for k in _steps(count, delta):
        if k > 0:
            defender = defender.plus(bundle, k)
        else:
            bundle = bundle.plus(defender, -k)
    root = defender.plus(bundle, 1)
    basis = "result D" if size == 2 and not bundles else "result D on bundles"
    return Forest(root, gcd(count, delta), basis, bundles, is_euclids=not private)


def on_bundles(sizes: Sizes, delta: int) -> Iterator[Forest]:
    """Small bundles of one size, beside private ones that are as large as they can be, or absent."""
    total = vertices_of(sizes)
    for size in sorted({*_BUNDLE_SIZES, *sizes}):
        largest = (total - size) // delta
        fitting = (private for private in range(largest, 1, -1) if (total - delta * private) % size == 0)
        for private in [*islice(fitting, _PRIVATE_SIZES_TRIED), 0]:
            private_count = delta if private else 0
            count = (total - delta * private) // size
            stock = Counter(sizes)
            bundles = take(stock, private, private_count) + take(stock, size, count)
            if stock.total() == 0 and bundles_in(bundles) == private_count + count:
                yield euclid_forest(size, count, delta, private, bundles)
