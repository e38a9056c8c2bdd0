"""Two formulas for "G has a δ-partitionable fractional perfect matching".

docs/certificates.md fixes the order of their variables and clauses, because the checker builds them too.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..search.sat import Formula, Model
from .graph import Graph
from .piece_cover import fewest_cycles_in_a_part, most_cycles_in_a_part
from .pieces import Piece, pack, pieces_of_successors


@dataclass(frozen=True)
class Encoding:
    """`formula` is satisfiable whenever the partition exists. `decode` may fail unless it is exact."""

    name: str
    formula: Formula
    decode: Callable[[Model], list[list[Piece]] | None]


def longest_cycle(size: int) -> int:
    """In a part of even size, an odd cycle leaves room for another."""
    return size if size % 2 else size - 3


def exact_cover(graph: Graph, parts: int, cycles: Iterable[Piece]) -> Encoding:
    """Cover each vertex once by edges and the given cycles, with as many cycles as the parts can hold.

    It is exact for parts of up to 7 vertices. For larger ones the cycles of a model may not pack.
    """
    size = graph.order // parts
    pieces: list[Piece] = [] if size == 3 else list(graph.edges)
    pieces = sorted([*pieces, *cycles], key=sorted)
    formula = Formula()
    chosen = formula.new_variables(len(pieces))
    covering: list[list[int]] = [[] for _ in range(graph.order)]
    led_by: list[list[int]] = [[] for _ in range(graph.order)]
    for piece, variable in zip(pieces, chosen, strict=True):
        for vertex in piece:
            covering[vertex].append(variable)
        if len(piece) > 2:
            led_by[min(piece)].append(variable)
    for variables in covering:
        formula.count_between(variables, 1, 1)
    if size > 3:
        leaders = _leaders(formula, led_by)
        formula.count_between(
            leaders, parts * fewest_cycles_in_a_part(size), parts * most_cycles_in_a_part(size)
        )

    def decode(model: Model) -> list[list[Piece]] | None:
        used = [piece for piece, variable in zip(pieces, chosen, strict=True) if variable in model.true]
        return pack(used, parts)

    return Encoding("exact-cover", formula, decode)


def _leaders(formula: Formula, led_by: list[list[int]]) -> list[int]:
    """For each vertex that is the least of some cycles, a new variable that says whether one of them is chosen.

    Cycles with a common vertex exclude each other, so counting these variables counts the chosen cycles.
    """
    leaders = []
    for cycles in led_by:
        if cycles:
            (leader,) = formula.new_variables(1)
            formula.clauses.append([-leader, *cycles])
            formula.clauses += [[-cycle, leader] for cycle in cycles]
            leaders.append(leader)
    return leaders


def exact_cover_literals(graph: Graph, parts: int, cycles: list[Piece]) -> int:
    """About how many literals `exact_cover` writes."""
    counter = 0 if graph.order == 3 * parts else 4 * graph.order * min(graph.order, len(cycles))
    return 18 * (sum(map(len, cycles)) + 2 * graph.size) + counter


def vertex_classes(graph: Graph, parts: int) -> Encoding:
    """Give each vertex a class and a successor in it, so that the successors are a permutation along edges."""
    formula = Formula()
    member = [formula.new_variables(parts) for _ in range(graph.order)]
    arcs = sorted([*graph.edges, *((v, u) for u, v in graph.edges)])
    follows = dict(zip(arcs, formula.new_variables(len(arcs)), strict=True))
    for u in range(graph.order):
        around = sorted(graph.neighbours[u])
        formula.count_between(member[u], 1, 1)
        formula.count_between([follows[u, v] for v in around], 1, 1)
        formula.count_between([follows[v, u] for v in around], 1, 1)
    for (u, v), arc in follows.items():
        for here, there in zip(member[u], member[v], strict=True):
            formula.clauses += [[-arc, -here, there], [-arc, here, -there]]
    size = graph.order // parts
    for part in range(parts):
        formula.count_between([classes[part] for classes in member], size, size)
    # The classes are numbered in the order of their first vertices.
    for v in range(graph.order):
        for part in range(1, parts):
            formula.clauses.append([-member[v][part], *(member[u][part - 1] for u in range(v))])

    def decode(model: Model) -> list[list[Piece]]:
        groups: list[list[Piece]] = [[] for _ in range(parts)]
        successors = [v for (_, v), arc in follows.items() if arc in model.true]
        for piece in pieces_of_successors(successors):
            classes = member[piece[0]]
            part = next(part for part in range(parts) if classes[part] in model.true)
            groups[part].append(piece)
        return groups

    return Encoding("vertex-classes", formula, decode)


def vertex_classes_literals(graph: Graph, parts: int) -> int:
    """About how many literals `vertex_classes` writes."""
    return graph.order**2 * (10 + parts // 2) + 12 * graph.size * (parts + 6)
