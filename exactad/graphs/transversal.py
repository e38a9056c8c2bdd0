"""A few vertices that meet every odd cycle. They rule out many partites of odd size."""

from collections.abc import Generator
from dataclasses import dataclass

from .graph import Graph
from .sat import Formula, Model, solve_in_slices

_MOST_COUNTER_VARIABLES = 300_000


@dataclass(frozen=True)
class Transversal:
    vertices: list[int]


def greedy_transversal(graph: Graph) -> Transversal:
    """Colour in breadth-first order, and give up each vertex that sees both colours."""
    colour: dict[int, int | None] = {}
    for start in range(graph.order):
        queue = [start]
        for u in queue:
            if u not in colour:
                free = {0, 1}.difference(map(colour.get, graph.neighbours[u]))
                colour[u] = min(free, default=None)
                queue += graph.neighbours[u] if free else []
    return Transversal(sorted(vertex for vertex, value in colour.items() if value is None))


def search_transversal(graph: Graph, most: int) -> Generator[None, None, Transversal | None]:
    if graph.order * (most + 1) > _MOST_COUNTER_VARIABLES:
        return None
    formula = Formula()
    left, right, removed = (formula.new_variables(graph.order) for _ in range(3))
    formula.clauses += [list(options) for options in zip(left, right, removed, strict=True)]
    formula.clauses += [[-side[u], -side[v]] for u, v in graph.edges for side in (left, right)]
    formula.count_between(removed, 0, most)
    answer = yield from solve_in_slices(formula)
    if not isinstance(answer, Model):
        return None
    return Transversal(
        [v for v in range(graph.order) if left[v] not in answer.true and right[v] not in answer.true]
    )
