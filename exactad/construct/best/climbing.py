"""Climbing: raise the least hit probability by a sequence of linear programs, as if the defenders agreed.

It is a method without a proof. Where it ends is nearly always an equilibrium, which `climb_end.py` makes exact.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ...graphs.graph import Edge, Graph, ordered
from ...graphs.pieces import Piece, cycle_edges
from ...search.highs import by_highs
from ...search.round_robin import listener

Floats = NDArray[np.float64]
_MOST_ROUNDS = 100
_NEARLY_SURE = 1 - 1e-6  # The tangent at a sure hit would be vertical.


def starts(graph: Graph, pieces: list[Piece], delta: int, seed: int = 0) -> Iterator[Floats]:
    """Each has a row of probabilities on the edges for each defender. They never end, and are the same on every run."""
    chance = np.random.default_rng(seed)
    number_of = {edge: number for number, edge in enumerate(graph.edges)}
    while True:
        stretches = _equal_stretches(number_of, pieces, delta)
        yield stretches
        yield chance.dirichlet(np.full(graph.size, 0.3), delta)
        yield 0.7 * stretches + 0.3 * chance.dirichlet(np.full(graph.size, 0.1), delta)
        yield chance.dirichlet(np.full(graph.size, 0.05), delta)
        pieces = [pieces[place] for place in chance.permutation(len(pieces))]


def _equal_stretches(number_of: dict[Edge, int], pieces: list[Piece], delta: int) -> Floats:
    """The cover is laid out in a row, each edge as long as its weight, and each defender takes an equal stretch."""
    row = [(edge, 1) for piece in pieces if len(piece) > 2 for edge in cycle_edges(piece)]
    row += [(ordered(*piece), 2) for piece in pieces if len(piece) == 2]
    marks = np.cumsum([0, *(length for _, length in row)])
    # How much of each defender's stretch lies before each mark.
    reached = np.clip(marks * delta / marks[-1] - np.arange(delta)[:, None], 0, 1)
    stretches = np.zeros((delta, len(number_of)))
    stretches[:, [number_of[edge] for edge, _ in row]] = np.diff(reached)
    return stretches


def hit_probabilities(graph: Graph, strategies: Floats) -> Floats:
    hits: Floats = 1 - np.prod(1 - graph.incidence() @ strategies.T, axis=1)
    return hits


def climb(graph: Graph, strategies: Floats, deadline: float) -> Floats | None:
    """None if time runs out. −log(1 − p) is convex, so its tangents promise no more than they deliver."""
    from scipy import sparse
    from scipy.optimize import linprog

    # The unknowns are all probabilities, and then the height: the least −log(1 − hit probability).
    delta, meets = len(strategies), graph.incidence()
    height = -1.0
    sums = sparse.hstack([sparse.kron(sparse.eye(delta), np.ones((1, graph.size))), np.zeros((delta, 1))])
    for _ in range(_MOST_ROUNDS):
        p = np.minimum(meets @ strategies.T, _NEARLY_SURE).T
        slopes = 1 / (1 - p)
        tangents = sparse.hstack([*(-sparse.diags(row) @ meets for row in slopes), np.ones((graph.order, 1))])
        program = partial(
            linprog,
            c=[0] * strategies.size + [-1],
            A_ub=tangents,
            b_ub=(-np.log1p(-p) - slopes * p).sum(axis=0),
            A_eq=sums,
            b_eq=np.ones(delta),
            method="highs-ds",
        )
        listener.get()("climbing")
        try:
            result = by_highs(program, {}, deadline)
        except TimeoutError:
            return None
        if not result.success:
            return None
        strategies = result.x[:-1].reshape(strategies.shape)
        if -result.fun < height + 1e-13:
            break
        height = -result.fun
    return strategies
