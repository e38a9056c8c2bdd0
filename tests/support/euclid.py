"""The bounds of result E from their definitions. It imports nothing of exactad."""

from fractions import Fraction

import mpmath
import networkx as nx


def euclid_value(items, delta, budget):
    """Two ends around E(L, δ, B), by halving on z."""
    steps = []
    while items != delta:  # one item or one defender at a time
        steps.append(items > delta)
        items, delta = (items - delta, delta) if items > delta else (items, delta - items)

    def backwards(z):
        left = need = z
        for fills in reversed(steps):
            left, need = (left + need, need) if fills else (left, 1 - (1 - need) * (1 - min(left, 1)))
        return left, need

    with mpmath.workdps(60):
        low, high = mpmath.mpf(0), mpmath.mpf(1)
        for _ in range(110):
            middle = (low + high) / 2
            low, high = (middle, high) if backwards(middle)[0] < budget else (low, middle)
        return tuple(Fraction(str(backwards(z)[1])) for z in (low, high))


def upper_bound(graph, delta, rho):
    """Two ends around the least bound of result E, with the best witnesses that there are."""
    independent = nx.max_weight_clique(nx.complement(graph), None)[1]
    options = [(min(1, Fraction(delta + len(nx.max_weight_matching(graph)), len(graph))),) * 2]
    for items, budget in ((independent, 1), (int(2 * rho), 2)):
        options += [euclid_value(items, delta, budget)] if items > delta * budget else []
    return min(options)
