"""The formulas that a refutation refutes, built from G and δ alone.

Each is satisfiable whenever G has a δ-partitionable fractional perfect matching. docs/certificates.md
proves that, and fixes the order of the variables and the clauses.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence

from ..limits import Budget, Limits
from ..reading.graph import Graph
from .pieces import cycle_counts, pieces_of


class Formula:
    def __init__(self, limits: Limits) -> None:
        self.variables = 0
        self.clauses: list[Sequence[int]] = []
        self.budget = Budget(limits, "building the formula")

    def variable(self) -> int:
        self.budget.spend(1)
        self.variables += 1
        return self.variables

    def add(self, *literals: int) -> None:
        self.budget.spend(len(literals))
        self.clauses.append(literals)

    def between(self, literals: Sequence[int], low: int, high: int) -> None:
        """From `low` to `high` of the literals are true. s[i, j]: at least j of the first i are."""
        s: dict[tuple[int, int], int] = {}
        for i, x in enumerate(literals, 1):
            for j in range(1, min(i, high + 1) + 1):
                s[i, j] = self.variable()
                without_x = [s[i - 1, j]] if j < i else []
                if j < i:
                    self.add(-s[i - 1, j], s[i, j])
                if j > 1:
                    self.add(-x, -s[i - 1, j - 1], s[i, j])
                else:
                    self.add(-x, s[i, j])
                self.add(-s[i, j], *without_x, x)
                if j > 1:
                    self.add(-s[i, j], *without_x, s[i - 1, j - 1])
        if low > len(literals):
            self.add()
        elif low > 0:
            self.add(s[len(literals), low])
        if high < len(literals):
            self.add(-s[len(literals), high + 1])


def exact_cover(graph: Graph, delta: int, limits: Limits) -> Formula:
    size = graph.order // delta
    formula = Formula(limits)
    pieces = pieces_of(graph, size, formula.budget)
    containing: defaultdict[int, list[int]] = defaultdict(list)
    cycles_from: defaultdict[int, list[int]] = defaultdict(list)
    for piece in pieces:
        chosen = formula.variable()
        for vertex in piece:
            containing[vertex].append(chosen)
        if len(piece) % 2:
            cycles_from[piece[0]].append(chosen)
    for vertex in range(graph.order):
        formula.between(containing[vertex], 1, 1)
    if size > 3:
        leaders = []
        for vertex in sorted(cycles_from):
            leader = formula.variable()
            leaders.append(leader)
            formula.add(-leader, *cycles_from[vertex])
            for chosen in cycles_from[vertex]:
                formula.add(-chosen, leader)
        formula.between(leaders, cycle_counts(size, delta)[0], cycle_counts(size, delta)[-1])
    return formula


def vertex_classes(graph: Graph, delta: int, limits: Limits) -> Formula:
    formula = Formula(limits)
    vertices, classes = range(graph.order), range(delta)
    inside = {(v, c): formula.variable() for v in vertices for c in classes}
    around = [sorted(neighbours) for neighbours in graph.neighbours]
    successor = {(u, v): formula.variable() for u in vertices for v in around[u]}
    for v in vertices:
        formula.between([inside[v, c] for c in classes], 1, 1)
        formula.between([successor[v, w] for w in around[v]], 1, 1)
        formula.between([successor[u, v] for u in around[v]], 1, 1)
    for u, v in successor:
        for c in classes:
            formula.add(-successor[u, v], -inside[u, c], inside[v, c])
            formula.add(-successor[u, v], inside[u, c], -inside[v, c])
    for c in classes:
        formula.between([inside[v, c] for v in vertices], graph.order // delta, graph.order // delta)
    for v in vertices:
        for c in classes[1:]:
            formula.add(-inside[v, c], *(inside[u, c - 1] for u in range(v)))
    return formula


ENCODINGS: dict[str, Callable[[Graph, int, Limits], Formula]] = {
    "exact-cover": exact_cover,
    "vertex-classes": vertex_classes,
}
