"""The forest of a lifted certificate, written out player by player. It imports nothing of exactad."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import networkx as nx


def written_out(document, x, delta):
    """The strategies at the MinHit that balances it, that MinHit, what the root has left, and each p."""
    y = {str(v): Fraction(weight) for v, weight in document["bounds"]["independent_set"].items()}
    halves = nx.Graph(tuple(edge) for edge in x if x[edge] != 1)
    pieces = [[edge] for edge in x if x[edge] == 1]
    pieces += [list(map(frozenset, halves.subgraph(part).edges)) for part in nx.connected_components(halves)]

    def size_of(edges):
        return 2 * sum(x[edge] for edge in edges)

    def draw(stock, size):
        return stock.pop([size_of(each) for each in stock].index(size))

    bundles = pieces
    if "bundles" in document:
        recipes = [sort["pieces"] for sort in document["bundles"] for _ in range(int(sort["count"]))]
        bundles = [
            [e for k, size in recipe for _ in range(k) for e in draw(pieces, size)] for recipe in recipes
        ]

    steps = []  # a defender, a bundle, and whether she fills it; each after those that it depends on
    if document["forest"] == "euclid":
        items, players = list(range(len(bundles))), list(range(delta))
        while items:
            fills = len(items) >= len(players)
            steps += (
                [(d, items.pop(), True) for d in players]
                if fills
                else [(players.pop(), i, False) for i in items]
            )
        roots = players
    else:
        nodes, numbers, stock, bundles = document["forest"]["nodes"], iter(range(delta)), bundles, []

        def place(node):
            if "fills" in node:
                own = next(numbers)
            else:
                own = len(bundles)
                bundles.append(draw(stock, node["size"]))
            for k, below in node.get("fills", node.get("spenders")):
                for _ in range(k):
                    other = place(nodes[below])
                    steps.append((own, other, True) if "fills" in node else (other, own, False))
            return own

        roots = [place(nodes[-1]) for _ in range(int(document["forest"]["copies"]))]

    def play(m):
        left, missed, p = [1] * delta, [1] * len(bundles), {}
        for d, i, fills in steps:
            p[d, i] = 1 - (1 - m) / missed[i] if fills else 2 * left[d] / size_of(bundles[i])
            left[d], missed[i] = left[d] - p[d, i] * size_of(bundles[i]) / 2, missed[i] * (1 - p[d, i])
        return left[roots[0]], p

    given = document["min_hit"]
    low, high = map(Fraction, given if isinstance(given, list) else [given] * 2)
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if play(middle)[0] > 0 else (low, middle)
    remainder, p = play(low)
    p = {key: Fraction(round(value * 10**35), 10**35) for key, value in p.items()}
    defenders = [Counter() for _ in range(delta)]
    for (d, i), value in p.items():
        defenders[d].update({tuple(edge): value * x[edge] for edge in bundles[i]})

    def share(d, i):
        others = [value for (k, j), value in p.items() if j == i and k != d]
        return sum(
            prod(v if hit else 1 - v for v, hit in zip(others, hits, strict=True))
            * Fraction(1, 1 + sum(hits))
            for hits in product((0, 1), repeat=len(others))
        )

    utility, attack = dict.fromkeys(roots, 1), {}
    b = {}
    for d, i, fills in reversed(steps):
        if fills:
            b[i] = utility[d] / share(d, i)
            attack |= {v: b[i] * y[v] for edge in bundles[i] for v in edge if y.get(v)}
        else:
            utility[d] = b[i] * share(d, i)
    attack = {v: weight / sum(attack.values()) for v, weight in attack.items()}
    return attack, defenders, low, remainder, p
