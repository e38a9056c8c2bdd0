"""Euclid's steps: the equilibrium of result D, its form on bundles, and the value E(L, δ, B) of result E."""

from collections import Counter
from collections.abc import Iterator
from math import expm1, gcd, log1p

from ...algebra.root_bracket import Bracket
from .bundling import take, vertices_of
from .forest import Bundles, Forest, Node, Sizes

_BUNDLE_SIZES, _PRIVATE_SIZES = range(2, 8), 3


def _steps(items: int, defenders: int) -> list[int]:
    """Each k, positive for a fill and negative for a spend."""
    steps = []
    while items != defenders:
        steps.append((items - 1) // defenders if items > defenders else -((defenders - 1) // items))
        items, defenders = items - max(steps[-1], 0) * defenders, defenders + min(steps[-1], 0) * items
    return steps


def euclid_value(items: int, defenders: int, budget: int) -> float:
    """E(L, δ, B), for L > δ·B, with a relative error of a few times 10⁻¹⁶."""
    steps = _steps(items, defenders)[::-1]

    def backwards(z: float) -> tuple[float, float]:
        left = need = z
        for k in steps:
            if k > 0:
                left += k * need
            else:
                need = -expm1(log1p(-need) - k * log1p(-left)) if max(left, need) < 1 else 1.0
        return left, need

    guess = budget * gcd(items, defenders) / items
    return backwards(Bracket(0, 1, guess).root_of(lambda z: (budget - backwards(z)[0], True)))[1]


def euclid_forest(
    size: int, count: int, delta: int, private: int = 0, bundles: Bundles | None = None
) -> Forest:
    """On `count` bundles of one size, after each defender has filled a private one of its own size, if that is
    not 0."""
    defender, bundle = Node(0, {Node(private): 1} if private else {}), Node(size)
    for k in [*_steps(count, delta), 1]:
        defender, bundle = (
            (defender.plus(bundle, k), bundle) if k > 0 else (defender, bundle.plus(defender, -k))
        )
    basis = "result D" if size == 2 and not bundles else "result D on bundles"
    return Forest(defender, gcd(count, delta), basis, bundles, is_euclids=not private)


def on_bundles(sizes: Sizes, delta: int) -> Iterator[Forest]:
    """Small bundles of one size, beside private ones that are as large as they can be, or absent."""
    total = vertices_of(sizes)
    for size in sorted({*_BUNDLE_SIZES, *sizes}):
        fitting = (k for k in range((total - size) // delta, 1, -1) if (total - delta * k) % size == 0)
        for private in (*(k for k, _ in zip(fitting, range(_PRIVATE_SIZES), strict=False)), 0):
            stock, count = Counter(sizes), (total - delta * private) // size
            bundles = (take(stock, private, delta) if private else []) + take(stock, size, count)
            if not +stock and sum(times for times, _ in bundles) == count + delta * bool(private):
                yield euclid_forest(size, count, delta, private, bundles)
