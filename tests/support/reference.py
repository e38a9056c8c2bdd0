"""The third computation: the game and the graph problems by their definitions. It imports nothing of exactad."""

from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from math import prod

import networkx as nx
from flint import fmpq, fmpq_mat


def payoffs(vertices, edges):
    """Every player's utility in a pure profile, attackers first."""
    guards = {v: sum(v in edge for edge in edges) for v in {*vertices, *(v for edge in edges for v in edge)}}
    return [Fraction(guards[v] == 0) for v in vertices] + [
        sum(Fraction(vertices.count(v), guards[v]) for v in edge) for edge in edges
    ]


class Game:
    """A profile, as one dict of probabilities for each player. An edge is a frozenset."""

    def __init__(self, vertices, edges, attackers, defenders):
        self.vertices, self.edges = list(vertices), [frozenset(edge) for edge in edges]
        self.alpha, self.delta = len(attackers), len(defenders)
        self.strategies = [*attackers, *({frozenset(e): p for e, p in d.items()} for d in defenders)]

    @classmethod
    def of_certificate(cls, document):
        def expand(groups, read):
            return [read(group["strategy"]) for group in groups for _ in range(int(group.get("count", 1)))]

        edges = [tuple(map(str, edge)) for edge in document["graph"]["edges"]]
        return cls(
            dict.fromkeys(v for edge in edges for v in edge),
            edges,
            expand(document["attackers"], lambda s: {str(v): Fraction(p) for v, p in s.items()}),
            expand(document["defenders"], lambda s: {(str(u), str(v)): Fraction(p) for u, v, p in s}),
        )

    @staticmethod
    def expectation(strategies, value):
        return sum(
            prod(p for _, p in draw) * value([choice for choice, _ in draw])
            for draw in product(*([item for item in strategy.items() if item[1]] for strategy in strategies))
        )

    def utility(self, player, instead=None):
        strategies = list(self.strategies)
        if instead is not None:
            strategies[player] = {instead: 1}
        return self.expectation(strategies, lambda s: payoffs(s[: self.alpha], s[self.alpha :])[player])

    def regret(self, player):
        choices = self.vertices if player < self.alpha else self.edges
        return max(self.utility(player, choice) for choice in choices) - self.utility(player)

    def max_regret(self):
        return max(map(self.regret, range(len(self.strategies))))

    def hit_probability(self, vertex):
        return self.expectation(self.strategies[self.alpha :], lambda s: any(vertex in edge for edge in s))

    def min_hit(self):
        return min(map(self.hit_probability, self.vertices))

    def share(self, defender, vertex):
        others = [s for number, s in enumerate(self.strategies[self.alpha :]) if number != defender]
        return self.expectation(others, lambda s: Fraction(1, 1 + sum(vertex in edge for edge in s)))

    def defense_ratio(self):
        return self.alpha / sum(map(self.utility, range(self.alpha, len(self.strategies))))


@cache
def atlas(most_vertices):
    return [g for g in nx.graph_atlas_g() if 2 <= len(g) <= most_vertices and not list(nx.isolates(g))]


def has_fractional_perfect_matching(graph, part):
    """By Hall's condition on the subgraph."""
    subsets = (set(s) for size in range(1, len(part) + 1) for s in combinations(part, size))
    return all(len({w for v in s for w in graph[v]} & set(part)) >= len(s) for s in subsets)


def partitionable(graph, parts):
    size, remainder = divmod(len(graph), parts)

    def split(left):
        return not left or any(
            has_fractional_perfect_matching(graph, (left[0], *rest))
            and split([v for v in left[1:] if v not in rest])
            for rest in combinations(left[1:], size - 1)
        )

    return remainder == 0 and split(list(graph))


def edge_cover_number(graph):
    return len(graph) - len(nx.max_weight_matching(graph))


def defense_optimal(graph, delta):
    return partitionable(graph, delta) if 2 * delta <= len(graph) else delta >= edge_cover_number(graph)


def has_pure_equilibrium(graph, alpha, delta):
    def stable(vertices, edges):
        now = payoffs(vertices, edges)
        return all(
            payoffs((*vertices[:a], v, *vertices[a + 1 :]), edges)[a] <= now[a]
            for a in range(alpha)
            for v in graph
        ) and all(
            payoffs(vertices, (*edges[:d], e, *edges[d + 1 :]))[alpha + d] <= now[alpha + d]
            for d in range(delta)
            for e in graph.edges
        )

    return any(
        stable(vertices, edges)
        for edges in combinations_with_replacement(graph.edges, delta)
        for vertices in combinations_with_replacement(graph, alpha)
    )


def subsets(items):
    items = list(items)
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def least_vertex_cover_of_an_edge_cover(graph):
    return next(
        len(chosen)
        for chosen in subsets(graph)
        if {v for edge in graph.edges if set(edge) & set(chosen) for v in edge} == set(graph)
    )


def extreme_equilibria(rows, columns):
    """Every pair of vertices of the two best-reply polyhedra that is an equilibrium."""

    def corners(matrix):
        """Of {(z, v): z is a distribution, and matrix·z ≤ v}, each with its best replies."""
        size = len(matrix[0])
        sides = [[*row, -1] for row in matrix] + [[int(s == t) for t in range(size + 1)] for s in range(size)]
        for tight in combinations(sides, size):
            system = fmpq_mat(
                [[1] * size + [0], *([fmpq(x.numerator, x.denominator) for x in row] for row in tight)]
            )
            if system.det():
                *z, v = (Fraction(str(row[0])) for row in system.inv().tolist())
                values = [sum(a * p for a, p in zip(row, z, strict=True)) for row in matrix]
                if min(z) >= 0 and max(values) == v:
                    yield tuple(z), frozenset(s for s, value in enumerate(values) if value == v)

    return {
        (x, y)
        for (x, replies), (y, own) in product(
            set(corners(list(zip(*columns, strict=True)))), set(corners(rows))
        )
        if all(s in own for s, p in enumerate(x) if p) and all(s in replies for s, p in enumerate(y) if p)
    }
