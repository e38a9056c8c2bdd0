"""Deciding the exact cover by pieces with a proof: a barrier, a cover from HiGHS, or a tree with barriers as leaves."""

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from .barriers import Barrier, residues, whole_weights
from .piece_cover import Floats, PieceCover
from .pieces import Piece

_PRIMES, _PRIMES_IN_A_TREE = (2, 3, 5, 7, 11, 13), (2, 3)
_MOST_VERTICES_TO_ELIMINATE, _MOST_ENTRIES_TO_COMBINE = 1500, 5 * 10**7
_NODES_PER_SLICE, _FIRST_NODES_OF_HIGHS, _MOST_NODES = 20, 50, 200_000
_FEW_TRIANGLES = 5  # for each vertex
_WHOLE = 1e-6


@dataclass(frozen=True)
class Tree:
    """Each piece is followed by the branch in which it is used, and then by the one in which it is not."""

    nodes: list[Piece | Barrier]


def decide_cover(
    cover: PieceCover, prefers_edges: bool, deadline: float
) -> Generator[str, None, list[Piece] | Tree | None]:
    """It yields what it has done after each slice of work."""
    found = _settle(cover, _PRIMES, deadline)
    if isinstance(found, Barrier):
        shorter = None if found.modulus else cover.sparse_weights(deadline)
        other = None if shorter is None else whole_weights(cover, shorter)
        return Tree([other if other and other.length <= found.length else found])
    if found is None:
        return None
    if _is_small(cover) and (tree := (yield from _by_tight_weights(cover, deadline))):
        return tree
    # On few triangles SAT is quicker than what follows, so it gets its turn first.
    if set(map(len, cover.pieces)) == {3} and len(cover.pieces) <= _FEW_TRIANGLES * len(cover.wanted):
        yield "no weights and no residues"
    # HiGHS is far quicker than the tree, but proves nothing. While it is in doubt, the two take turns.
    nodes: list[Piece | Barrier] = []
    cases: list[tuple[PieceCover, list[Piece]]] = [(cover, [])]
    most_nodes, answer = _FIRST_NODES_OF_HIGHS, cover.solved(_FIRST_NODES_OF_HIGHS, prefers_edges, deadline)
    while cases and isinstance(answer, bool) and len(nodes) < _MOST_NODES:
        case, used = cases.pop()
        if (found := _settle(case, _PRIMES_IN_A_TREE, deadline)) is None:
            return None
        if isinstance(found, Barrier):
            nodes.append(found)
        elif (column := _to_branch_on(case, found)) is None:
            return used + [case.pieces[j] for j in np.flatnonzero(found > 0.5)]
        else:
            nodes.append(piece := case.pieces[column])
            cases += ((case.without_piece(column), used), (case.with_piece(column), [*used, piece]))
        if len(nodes) % _NODES_PER_SLICE == 0:
            yield f"a tree of {len(nodes):,} nodes" + (
                "" if answer else ", where HiGHS says no without a proof"
            )
        if answer and len(nodes) == 2 * most_nodes:
            answer = cover.solved(most_nodes := 8 * most_nodes, prefers_edges, deadline)
    return answer if isinstance(answer, list) else None if cases else Tree(nodes)


def _is_small(case: PieceCover) -> bool:
    order = len(case.wanted)
    return order <= _MOST_VERTICES_TO_ELIMINATE and order * len(case.pieces) <= _MOST_ENTRIES_TO_COMBINE


def _by_tight_weights(cover: PieceCover, deadline: float) -> Generator[str, None, Tree | None]:
    """Where counting leaves no room, it rules out some pieces, and the others may have residues.

    Each piece that spoils those gets a branch of its own.
    """
    usable = cover.usable(deadline)
    if len(usable.pieces) == len(cover.pieces) or not (last := residues(usable, _PRIMES, deadline)):
        return None
    nodes: list[Piece | Barrier] = []
    for column, piece in enumerate(cover.pieces):
        if (sum(last.weights.get(v, 0) for v in piece) - last.cycle * (len(piece) > 2)) % (last.modulus or 1):
            if not isinstance(found := _settle(cover.with_piece(column), (), deadline), Barrier):
                return None
            nodes += (piece, found)
            if len(nodes) % (25 * _NODES_PER_SLICE) == 0:
                yield f"a tree of {len(nodes):,} nodes"
    return Tree([*nodes, last])


def _settle(case: PieceCover, primes: tuple[int, ...], deadline: float) -> Barrier | Floats | None:
    """A barrier, or else a fractional cover. None if HiGHS fails, or the weights cannot be rounded."""
    if case.most < case.fewest:
        return Barrier({}, 0)
    if (relaxed := case.relaxed(deadline)) is None:
        return None
    shares, duals = relaxed
    if shares is None:
        return whole_weights(case, duals)
    if _is_small(case) and _to_branch_on(case, shares) is not None:
        return residues(case, primes, deadline) or shares
    return shares


def _to_branch_on(case: PieceCover, shares: Floats) -> int | None:
    """Of the pieces that are used in part, one whose vertices have few others. None if there is none."""
    columns = np.flatnonzero((shares > _WHOLE) & (shares < 1 - _WHOLE))
    if not len(columns):
        return None
    scarcity = 1 / np.maximum(1, np.asarray(case.matrix.sum(axis=1)).ravel())
    scarcity[-1] = 0
    doubt = shares[columns] * (1 - shares[columns])
    return int(columns[np.round(doubt * (case.matrix[:, columns].T @ scarcity**2), 12).argmax()])
