"""Counting arguments that the pieces cannot cover each vertex exactly once: weights, residues, and a tree of them."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..judgement import Finding, Invalid
from ..limits import Budget, Limits
from ..reading.decision import Barrier
from ..reading.graph import Graph
from .pieces import Piece, cycle_counts, pieces_of
from .witnesses import part_size


@dataclass(frozen=True)
class Branch:
    """What is left to do: cover all but the `covered` vertices by some of `pieces`, with a number of cycles in
    `cycles`."""

    covered: frozenset[int]
    pieces: list[Piece]
    cycles: range


def no_cover(nodes: Sequence[Barrier | Piece], graph: Graph, delta: int, limits: Limits) -> Finding:
    """The nodes of a tree, each before its branches. A lone barrier is a tree too."""
    size, budget = part_size(graph, delta), Budget(limits, "listing and weighing the pieces")
    open_cases = [Branch(frozenset(), pieces_of(graph, size, budget), cycle_counts(size, delta))]
    for number, node in enumerate(nodes):
        if not open_cases:
            raise Invalid("tree/closed", number=number)
        case = open_cases.pop()
        budget.spend(graph.order + len(case.pieces) * (1 + size // 4))
        if isinstance(node, Barrier):
            where = f"at nodes[{number}]: " if len(nodes) > 1 else ""
            reason = (_residues if node.modulus else _weights)(node, case, graph, size, where)
            continue
        if node not in case.pieces:
            raise Invalid("tree/piece", number=number)
        cycles = case.cycles
        if len(node) > 2:
            cycles = range(abs(cycles.start - 1), cycles.stop - 1, 2)
        apart = set(node).isdisjoint
        open_cases.append(
            Branch(case.covered, [piece for piece in case.pieces if piece != node], case.cycles)
        )
        open_cases.append(Branch(case.covered.union(node), list(filter(apart, case.pieces)), cycles))
    if open_cases:
        raise Invalid("tree/open", branches=len(open_cases))
    return reason if len(nodes) == 1 else Finding("branching", cases=len(nodes) // 2 + 1)


def _weighed(barrier: Barrier, case: Branch, graph: Graph) -> tuple[int, list[int]]:
    """The weight of all that is to be covered, and by how much each piece passes what it is allowed."""
    weight = [0] * graph.order
    for v, value in barrier.weights.items():
        weight[v] = 0 if v in case.covered else value
    excess = [sum(map(weight.__getitem__, piece)) - barrier.cycle * (len(piece) > 2) for piece in case.pieces]
    return sum(weight), excess


def _weights(barrier: Barrier, case: Branch, graph: Graph, size: int, where: str) -> Finding:
    """Farkas: edges weigh at most 0 and cycles at most `cycle`, so a cover weighs less than the vertices do."""
    total, excess = _weighed(barrier, case, graph)
    if (worst := max(excess, default=0)) > 0:
        raise Invalid(
            "weights/piece", at=where, piece=_named(case.pieces[excess.index(worst)], graph), excess=worst
        )
    most = max((barrier.cycle * count for count in (*case.cycles[:1], *case.cycles[-1:])), default=total - 1)
    if total <= most:
        raise Invalid("weights/total", at=where, total=total, most=most)
    return Finding(
        "weights", weights=_by_value(barrier, graph), size=size, cycle=barrier.cycle, total=total, most=most
    )


def _residues(barrier: Barrier, case: Branch, graph: Graph, size: int, where: str) -> Finding:
    """The same modulo a number: edges weigh 0 and cycles `cycle`, and no count of cycles gives the whole."""
    (total, excess), modulus, cycles = _weighed(barrier, case, graph), barrier.modulus, case.cycles
    for piece, extra in zip(case.pieces, excess, strict=True):
        if extra % modulus:
            raise Invalid("residues/piece", at=where, piece=_named(piece, graph))
    if any((total - barrier.cycle * count) % modulus == 0 for count in cycles):
        raise Invalid("residues/total", at=where, total=total % modulus)
    values = {"modulus": modulus, "cycle": barrier.cycle % modulus, "total": total % modulus}
    return Finding("residues", weights=_by_value(barrier, graph), size=size, cycles=cycles, **values)


def _named(piece: Piece, graph: Graph) -> tuple[str, ...]:
    return tuple(graph.labels[v] for v in piece)


def _by_value(barrier: Barrier, graph: Graph) -> dict[int, list[str]]:
    having: dict[int, list[str]] = {}
    for v, value in sorted(barrier.weights.items()):
        having.setdefault(value, []).append(graph.labels[v])
    having.pop(0, None)
    return having
