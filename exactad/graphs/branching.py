"""Deciding the exact cover by pieces with a proof: a barrier, a cover from HiGHS, or a tree with barriers as leaves."""

from collections.abc import Generator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .barriers import Barrier, residues, whole_weights
from .piece_cover import Floats, NoCoverFound, PieceCover
from .pieces import Piece

_PRIMES = (2, 3, 5, 7, 11, 13)
_PRIMES_IN_A_TREE = (2, 3)
_MOST_VERTICES_TO_ELIMINATE = 1500
_MOST_ENTRIES_TO_COMBINE = 5 * 10**7
_NODES_PER_SLICE = 20
_NODES_PER_SLICE_WITHOUT_RESIDUES = 25 * _NODES_PER_SLICE
_FIRST_NODES_OF_HIGHS = 50
_MOST_NODES = 200_000
_FEW_TRIANGLES = 5  # for each vertex
_WHOLE = 1e-6  # A share this close to 0 or 1 counts as whole.


@dataclass(frozen=True)
class Tree:
    """Each piece is followed by the branch in which it is used, and then by the one in which it is not."""

    nodes: list[Piece | Barrier]


@dataclass(frozen=True)
class _Branch:
    """A branch of the tree that is still open."""

    used: list[Piece]  # on the way to it
    rest: PieceCover  # what is left to cover


def decide_cover(
    cover: PieceCover, prefers_edges: bool, deadline: float
) -> Generator[str, None, list[Piece] | Tree | None]:
    """A cover, or a tree that shows there is none, or None if it gives up.

    The cheap proofs are tried first. After each slice of work it yields a few words on how far it is.
    """
    found = _barrier_or_shares(cover, _PRIMES, deadline)
    if found is None:
        return None
    if isinstance(found, Barrier):
        return Tree([_shortened(found, cover, deadline)])
    if _is_small(cover):
        tree = yield from _by_tight_weights(cover, deadline)
        if tree is not None:
            return tree
    # On few triangles SAT is quicker than what follows, so it gets its turn first.
    if cover.has_only_triangles and len(cover.pieces) <= _FEW_TRIANGLES * len(cover.wanted):
        yield "no weights and no residues"
    return (yield from _by_branching(cover, prefers_edges, deadline))


def _shortened(barrier: Barrier, cover: PieceCover, deadline: float) -> Barrier:
    """The barrier, or the one of the least total size if that is no harder to quote."""
    if barrier.modulus:
        return barrier
    weights = cover.sparse_weights(deadline)
    if weights is None:
        return barrier
    other = whole_weights(cover, weights)
    return other if other is not None and other.length <= barrier.length else barrier


def _by_branching(
    cover: PieceCover, prefers_edges: bool, deadline: float
) -> Generator[str, None, list[Piece] | Tree | None]:
    """Branch on pieces, depth first, until a cover turns up or every branch ends in a barrier.

    HiGHS is far quicker than the tree, but proves nothing. While it is in doubt, the two take turns.
    """
    nodes_of_highs = _FIRST_NODES_OF_HIGHS
    answer_of_highs = cover.solved(nodes_of_highs, prefers_edges, deadline)
    nodes: list[Piece | Barrier] = []
    open_branches = [_Branch([], cover)]
    while isinstance(answer_of_highs, NoCoverFound):
        if not open_branches:
            return Tree(nodes)
        if len(nodes) >= _MOST_NODES:
            return None

        branch = open_branches.pop()
        found = _barrier_or_shares(branch.rest, _PRIMES_IN_A_TREE, deadline)
        if found is None:
            return None
        if isinstance(found, Barrier):
            nodes.append(found)
        else:
            column = _to_branch_on(branch.rest, found)
            if column is None:
                return branch.used + branch.rest.pieces_used(found)
            piece = branch.rest.pieces[column]
            nodes.append(piece)
            # The last to be added is the first to be taken up.
            open_branches.append(_Branch(branch.used, branch.rest.without_piece(column)))
            open_branches.append(_Branch([*branch.used, piece], branch.rest.with_piece(column)))

        if len(nodes) % _NODES_PER_SLICE == 0:
            progress = f"a tree of {len(nodes):,} nodes"
            if answer_of_highs is NoCoverFound.SAYS_THERE_IS_NONE:
                progress += ", where HiGHS says no without a proof"
            yield progress
        if answer_of_highs is NoCoverFound.NEEDS_MORE_NODES and len(nodes) == 2 * nodes_of_highs:
            nodes_of_highs *= 8
            answer_of_highs = cover.solved(nodes_of_highs, prefers_edges, deadline)
    return answer_of_highs


def _is_small(case: PieceCover) -> bool:
    """Whether it is small enough to look for residues."""
    order = len(case.wanted)
    return order <= _MOST_VERTICES_TO_ELIMINATE and order * len(case.pieces) <= _MOST_ENTRIES_TO_COMBINE


def _by_tight_weights(cover: PieceCover, deadline: float) -> Generator[str, None, Tree | None]:
    """A tree for a graph on which counting and residues succeed only together.

    Some pieces are in no fractional cover, and the others may have a barrier of residues. Each piece that spoils
    that barrier then gets a branch, which weights close at once. The residues close the last branch.
    """
    usable = cover.usable(deadline)
    if len(usable.pieces) == len(cover.pieces):
        return None
    last = residues(usable, _PRIMES, deadline)
    if last is None:
        return None
    nodes: list[Piece | Barrier] = []
    for column, piece in enumerate(cover.pieces):
        if _has_the_right_residue(piece, last):
            continue
        found = _barrier_or_shares(cover.with_piece(column), (), deadline)
        if not isinstance(found, Barrier):
            return None
        nodes += (piece, found)
        if len(nodes) % _NODES_PER_SLICE_WITHOUT_RESIDUES == 0:
            yield f"a tree of {len(nodes):,} nodes"
    return Tree([*nodes, last])


def _has_the_right_residue(piece: Piece, barrier: Barrier) -> bool:
    weight = sum(barrier.weights.get(vertex, 0) for vertex in piece)
    expected = barrier.cycle if len(piece) > 2 else 0
    return (weight - expected) % (barrier.modulus or 1) == 0


def _barrier_or_shares(case: PieceCover, primes: tuple[int, ...], deadline: float) -> Barrier | Floats | None:
    """A barrier, or else the shares of a fractional cover. None if HiGHS fails, or the weights cannot be rounded."""
    if case.most < case.fewest:  # No number of cycles fits, so any weights will do.
        return Barrier({}, 0)
    relaxed = case.relaxed(deadline)
    if relaxed is None:
        return None
    if relaxed.shares is None:
        return whole_weights(case, relaxed.duals)
    if _is_small(case) and len(_used_in_part(relaxed.shares)) > 0:
        barrier = residues(case, primes, deadline)
        if barrier is not None:
            return barrier
    return relaxed.shares


def _used_in_part(shares: Floats) -> NDArray[np.intp]:
    """The columns whose share is neither 0 nor 1."""
    return np.flatnonzero((shares > _WHOLE) & (shares < 1 - _WHOLE))


def _to_branch_on(case: PieceCover, shares: Floats) -> int | None:
    """The column of a piece whose share is far from whole, and whose vertices are in few other pieces.

    None if every share is whole.
    """
    columns = _used_in_part(shares)
    if len(columns) == 0:
        return None
    pieces_at_each_vertex = np.asarray(case.matrix.sum(axis=1)).ravel()
    scarcity = 1 / np.maximum(1, pieces_at_each_vertex)
    scarcity[-1] = 0  # The last row is no vertex.
    doubt = shares[columns] * (1 - shares[columns])
    scores = doubt * (case.matrix[:, columns].T @ scarcity**2)
    # Rounding keeps the noise of floats from breaking a tie.
    return int(columns[np.round(scores, 12).argmax()])
