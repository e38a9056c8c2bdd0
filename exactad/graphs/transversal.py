"""A few vertices that meet every odd cycle. They rule out many parts of odd size."""

from collections.abc import Generator
from dataclasses import dataclass

from ..search.sat import Formula, Model, solve_in_slices
from .graph import Graph

_MOST_COUNTER_VARIABLES = 300_000
_LEFT, _RIGHT, _BOTH = 0b01, 0b10, 0b11


@dataclass(frozen=True)
class Transversal:
    vertices: list[int]


def greedy_transversal(graph: Graph) -> Transversal:
    """Colour in breadth-first order, and give up each vertex that sees both colours."""
    neighbours, queued = graph.neighbours, bytearray(graph.order)
    sees = bytearray(graph.order)  # a bit for each colour among the neighbours
    given_up = []
    for start in range(graph.order):
        if queued[start]:
            continue
        queue = [start]
        queued[start] = True
        for u in queue:
            if sees[u] == _BOTH:
                given_up.append(u)
                continue
            colour = _RIGHT if sees[u] == _LEFT else _LEFT
            for v in neighbours[u]:
                sees[v] |= colour
                if not queued[v]:
                    queued[v] = True
                    queue.append(v)
    return Transversal(sorted(given_up))


def search_transversal(graph: Graph, most: int, deadline: float) -> Generator[None, None, Transversal | None]:
    """One of at most `most` vertices, by SAT. None if there is none, or the search gives up."""
    if graph.order * (most + 1) > _MOST_COUNTER_VARIABLES:
        return None
    formula = Formula()
    left, right, removed = (formula.new_variables(graph.order) for _ in range(3))
    formula.clauses += [list(options) for options in zip(left, right, removed, strict=True)]
    formula.clauses += [[-side[u], -side[v]] for u, v in graph.edges for side in (left, right)]
    formula.count_between(removed, 0, most)
    answer = yield from solve_in_slices(formula, deadline)
    if not isinstance(answer, Model):
        return None
    return Transversal(
        [v for v in range(graph.order) if left[v] not in answer.true and right[v] not in answer.true]
    )
