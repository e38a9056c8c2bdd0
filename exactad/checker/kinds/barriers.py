"""Counting arguments that the pieces cannot cover each vertex exactly once: weights, residues, and a tree of them."""

from collections.abc import Sequence
from typing import NamedTuple

from ..findings import about_covers
from ..judgement import Finding, Invalid
from ..limits import Budget, Limits
from ..reading.decision import Barrier
from ..reading.graph import Graph
from .pieces import Piece, cycle_counts, pieces_of
from .witnesses import part_size


class Branch(NamedTuple):
    """What is left to do: cover all but the `covered` vertices by some of `pieces`, with a number of cycles in
    `cycles`."""

    covered: frozenset[int]
    pieces: list[Piece]
    cycles: range


def no_cover(nodes: Sequence[Barrier | Piece], graph: Graph, delta: int, limits: Limits) -> Finding:
    """The nodes of a tree, each before its branches. A lone barrier is a tree too."""
    size, budget = part_size(graph, delta), Budget(limits, "listing and weighing the pieces")
    open_branches = [Branch(frozenset(), pieces_of(graph, size, budget), cycle_counts(size, delta))]
    for number, node in enumerate(nodes):
        if not open_branches:
            raise Invalid(about_covers.tree_closed(number=number))
        branch = open_branches.pop()
        budget.spend(graph.order + len(branch.pieces) * (1 + size // 4))
        if isinstance(node, Barrier):
            where = f"at nodes[{number}]: " if len(nodes) > 1 else ""
            reason = (_residues if node.modulus else _weights)(node, branch, graph, size, where)
            continue
        if node not in branch.pieces:
            raise Invalid(about_covers.tree_piece(number=number))
        cycles = branch.cycles
        if len(node) > 2:
            cycles = range(abs(cycles.start - 1), cycles.stop - 1, 2)
        apart = set(node).isdisjoint
        open_branches.append(
            Branch(branch.covered, [piece for piece in branch.pieces if piece != node], branch.cycles)
        )
        open_branches.append(Branch(branch.covered.union(node), list(filter(apart, branch.pieces)), cycles))
    if open_branches:
        raise Invalid(about_covers.tree_open(branches=len(open_branches)))
    return reason if len(nodes) == 1 else about_covers.branching(cases=len(nodes) // 2 + 1)


def _weighed(barrier: Barrier, branch: Branch, graph: Graph) -> tuple[int, list[int]]:
    """The weight of all that is to be covered, and by how much each piece passes what it is allowed."""
    weight = [0] * graph.order
    for v, value in barrier.weights.items():
        weight[v] = 0 if v in branch.covered else value
    excess = [
        sum(map(weight.__getitem__, piece)) - (barrier.cycle if len(piece) > 2 else 0)
        for piece in branch.pieces
    ]
    return sum(weight), excess


def _weights(barrier: Barrier, branch: Branch, graph: Graph, size: int, where: str) -> Finding:
    """Farkas: edges weigh at most 0 and cycles at most `cycle`, so a cover weighs less than the vertices do."""
    total, excess = _weighed(barrier, branch, graph)
    if (worst := max(excess, default=0)) > 0:
        raise Invalid(
            about_covers.weights_piece(
                at=where, piece=_named(branch.pieces[excess.index(worst)], graph), excess=worst
            )
        )
    most = max(
        (barrier.cycle * count for count in (*branch.cycles[:1], *branch.cycles[-1:])), default=total - 1
    )
    if total <= most:
        raise Invalid(about_covers.weights_total(at=where, total=total, most=most))
    return about_covers.weights(
        having=_by_value(barrier, graph), size=size, cycle=barrier.cycle, total=total, most=most
    )


def _residues(barrier: Barrier, branch: Branch, graph: Graph, size: int, where: str) -> Finding:
    """The same modulo a number: edges weigh 0 and cycles `cycle`, and no count of cycles gives the whole."""
    (total, excess), modulus, cycles = _weighed(barrier, branch, graph), barrier.modulus, branch.cycles
    for piece, extra in zip(branch.pieces, excess, strict=True):
        if extra % modulus:
            raise Invalid(about_covers.residues_piece(at=where, piece=_named(piece, graph)))
    if any((total - barrier.cycle * count) % modulus == 0 for count in cycles):
        raise Invalid(about_covers.residues_total(at=where, total=total % modulus))
    cycle, total = barrier.cycle % modulus, total % modulus
    return about_covers.residues(
        having=_by_value(barrier, graph), size=size, cycles=cycles, modulus=modulus, cycle=cycle, total=total
    )


def _named(piece: Piece, graph: Graph) -> tuple[str, ...]:
    return tuple(graph.labels[v] for v in piece)


def _by_value(barrier: Barrier, graph: Graph) -> dict[int, list[str]]:
    having: dict[int, list[str]] = {}
    for v, value in sorted(barrier.weights.items()):
        having.setdefault(value, []).append(graph.labels[v])
    having.pop(0, None)
    return having
