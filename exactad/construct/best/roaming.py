"""Result F: crowds on territories, and one roamer who tops them up. These equilibria are rational."""

from collections import Counter
from collections.abc import Iterator
from math import ceil, expm1, gcd, isqrt, log1p

import numpy as np

from .bundling import divided, take, vertices_of
from .forest import BETTER, Bundles, Forest, Node, Sizes

Crowds = list[tuple[int, int]]  # so many territories, each with so many defenders
_FEW_DEFENDERS, _PLANS_TRIED, _ROUNDS = 48, 4, 8


def roaming_forest(sizes: Sizes, delta: int, to_beat: float, most_digits: int) -> tuple[Forest, float] | None:
    """The best that is found with a MinHit above `to_beat`, in numbers of about `most_digits` digits at most."""
    best = None
    for copies in {1, gcd(delta, *sizes.values())} - {delta}:
        stock = divided(sizes, copies)
        for crowds, start in _plans(stock, delta // copies, to_beat, most_digits):
            if (found := _realise(stock, crowds, start, copies)) and found[1] > to_beat * BETTER:
                best, to_beat = found, found[1]
    return best


def _plans(sizes: Sizes, delta: int, to_beat: float, most_digits: int) -> Iterator[tuple[Crowds, float]]:
    """Crowds of c, and one sort of crowd for the defenders left over. Each comes with an estimate from above.

    With many defenders, all plans are estimated at once as if pieces of any size were at hand, and the best go on.
    """
    total = vertices_of(sizes)
    c = np.arange(1, min(delta, 40 + 4 * isqrt(total)))
    whole, rest = np.divmod(delta - 1, c)
    # The rest make a crowd of their own, or join one crowd, or join as many as they are.
    main = np.tile(c, 3)
    other = np.concatenate((np.maximum(rest, 1), c + rest, c + 1))
    others = np.concatenate((rest > 0, rest > 0, rest)).astype(int)
    mains = np.concatenate((whole, whole - (rest > 0), whole - rest))
    digits = (main + other * (others > 0)) * np.log10(2 + main * total / delta)
    usable = (mains >= 0) & (digits <= most_digits) & ((others > 0) | (np.arange(len(main)) < len(c)))
    counts, crowds = np.stack((mains, others))[:, usable], np.stack((main, other))[:, usable]
    estimate = np.full(crowds.shape[1], min(0.999999, 2 * delta / total))
    order = list(range(len(estimate)))
    if delta > _FEW_DEFENDERS:
        unit = np.where(counts <= sizes.total() - sizes[2], 1, 2) if sizes[2] else min(sizes)
        for _ in range(_ROUNDS // 2):
            needed = np.maximum(3, np.ceil(-2 / np.expm1(np.log1p(-estimate) / crowds) / unit) * unit)
            excess = (counts * needed * np.expm1(-crowds * np.log1p(-2 / needed))).sum(axis=0)
            estimate = np.minimum(estimate, value := 1 - (total - 2) / (total + excess))
        fits = ((counts * needed).sum(axis=0) <= total) & (value >= estimate) & (value > to_beat)
        order = [
            plan for plan in np.argsort(-value * fits, kind="stable")[:_PLANS_TRIED].tolist() if fits[plan]
        ]
    for plan in order:
        pairs = zip(counts[:, plan].tolist(), crowds[:, plan].tolist(), strict=True)
        yield [(count, crowd) for count, crowd in pairs if count], float(estimate[plan])


def _realise(sizes: Sizes, crowds: Crowds, target: float, copies: int) -> tuple[Forest, float] | None:
    """Small territories give the most, but a crowd alone must not pass MinHit. So the target falls until it is met."""
    total = vertices_of(sizes)
    for _ in range(_ROUNDS):
        stock, excess = Counter(sizes), 0.0
        bundles: Bundles = []
        root = Node(0)
        for count, crowd in crowds:
            least = max(3, ceil(-2 / expm1(log1p(-target) / crowd) + 1e-9))
            for size in range(least, least + max(sizes) + 1):
                bundles += (taken := take(stock, size, count))
                if number := sum(times for times, _ in taken):
                    root = root.plus(Node(size, {Node(0): crowd}), number)
                    excess += number * size * expm1(-crowd * log1p(-2 / size))
                if not (count := count - number):
                    break
            else:
                return None
        if (min_hit := 1 - (total - 2) / (total + excess)) >= target:
            if rest := +stock:
                root, bundles = root.plus(Node(vertices_of(rest)), 1), [*bundles, (1, rest)]
            return Forest(root, copies, "result F", [(times * copies, x) for times, x in bundles]), min_hit
        target = min_hit
    return None
