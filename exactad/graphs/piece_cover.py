"""The exact cover by pieces as an integer program, for HiGHS. scipy is loaded only when one is built."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..search.highs import INFEASIBLE, by_highs
from .pieces import Piece

Floats = NDArray[np.float64]
_FEASIBLE = 1e-7
_COST_OF_A_CYCLE_WEIGHT = 0.001  # beside 1 for the weight of a vertex


@dataclass(frozen=True)
class Relaxation:
    """The answer when pieces may be used in part."""

    shares: Floats | None  # of each piece in a fractional cover; None if there is no such cover
    duals: Floats  # for each vertex; if there is no cover, these are weights that show why not


class NoCoverFound(Enum):
    """Why HiGHS came back without a cover."""

    NEEDS_MORE_NODES = auto()
    SAYS_THERE_IS_NONE = auto()


@dataclass(frozen=True)
class PieceCover:
    """Cover each vertex that is `wanted` once, by pieces of which from `fewest` to `most` are cycles.

    `matrix` has a row for each vertex, a last row that counts the cycles, and a column for each piece.
    """

    pieces: list[Piece]
    matrix: Any
    wanted: NDArray[np.int64]
    fewest: int
    most: int

    @classmethod
    def of(cls, order: int, parts: int, pieces: list[Piece]) -> "PieceCover":
        from scipy import sparse

        columns = [(*piece, order) if len(piece) > 2 else piece for piece in pieces]
        rows = np.fromiter(chain.from_iterable(columns), np.int32)
        starts = np.cumsum([0, *map(len, columns)])
        matrix = sparse.csc_matrix((np.ones(len(rows), np.int64), rows, starts), (order + 1, len(pieces)))
        size = order // parts
        return cls(
            pieces,
            matrix,
            wanted=np.ones(order, np.int64),
            fewest=parts * fewest_cycles_in_a_part(size),
            most=parts * most_cycles_in_a_part(size),
        )

    @property
    def has_only_triangles(self) -> bool:
        return {len(piece) for piece in self.pieces} == {3}

    def with_piece(self, column: int) -> "PieceCover":
        """What is left to cover once this piece is used."""
        piece = self.pieces[column]
        wanted = self.wanted.copy()
        wanted[list(piece)] = 0
        covered_vertices_in_each_piece = self.matrix.T @ np.append(1 - wanted, 0)
        rest = replace(self._keeping(covered_vertices_in_each_piece == 0), wanted=wanted)
        if len(piece) == 2:
            return rest
        # The number of cycles has a fixed parity. So where none was needed, this one needs a second.
        fewest = self.fewest - 1 if self.fewest > 0 else 1
        return replace(rest, fewest=fewest, most=self.most - 1)

    def without_piece(self, column: int) -> "PieceCover":
        return self._keeping(np.arange(len(self.pieces)) != column)

    def _keeping(self, kept: NDArray[np.bool_]) -> "PieceCover":
        columns = np.flatnonzero(kept)
        return replace(
            self, pieces=[self.pieces[j] for j in columns.tolist()], matrix=self.matrix[:, columns]
        )

    def _row_sums(self, cycles: int) -> NDArray[np.int64]:
        """What the rows of the matrix add up to, over a cover with this many cycles."""
        return np.append(self.wanted, cycles)

    def relaxed(self, deadline: float) -> Relaxation | None:
        """A fractional cover, or weights that show why there is none. None if HiGHS fails.

        The program minimises by how much the equations are missed, so its duals are Farkas' weights.
        """
        from scipy import sparse
        from scipy.optimize import linprog

        rows, count = self.matrix.shape
        # The variables are the share of each piece, the shortfall and the excess in each row,
        # and the number of cycles beyond the fewest.
        slack = sparse.eye(rows, format="csc")
        equations = sparse.hstack([self.matrix, slack, -slack, -slack[:, -1]])
        costs = np.concatenate((np.zeros(count), np.ones(2 * rows), [0]))
        bounds = np.tile([0.0, np.inf], (len(costs), 1))
        bounds[-1, 1] = self.most - self.fewest
        program = partial(linprog, costs, A_eq=equations, b_eq=self._row_sums(self.fewest), bounds=bounds)
        result = by_highs(program, {}, deadline)
        if not result.success:
            return None
        shares = result.x[:count] if result.fun < _FEASIBLE else None
        return Relaxation(shares, duals=result.eqlin.marginals[:-1])

    def usable(self, deadline: float) -> "PieceCover":
        """The same problem with only the pieces that some fractional cover uses.

        The average of such covers uses all those pieces, so a multiple of it has 1 or more on each.
        The program looks for the multiple of a cover that reaches 1 on the most pieces.
        """
        from scipy import sparse
        from scipy.optimize import linprog

        count = len(self.pieces)
        # The variables are each piece's share up to 1, its share beyond 1, and the multiples of the two row sums.
        sums = np.array([self._row_sums(self.fewest), self._row_sums(self.most)]).T
        program = partial(
            linprog,
            [-1] * count + [0] * (count + 2),
            A_eq=sparse.hstack([self.matrix, self.matrix, sparse.csc_matrix(-sums)]),
            b_eq=np.zeros(len(sums)),
            bounds=[(0, 1)] * count + [(0, None)] * (count + 2),
        )
        result = by_highs(program, {}, deadline)
        return self._keeping(result.x[:count] > 0.5) if result.success else self

    def sparse_weights(self, deadline: float) -> Floats | None:
        """Farkas' weights of the least total size, which are the easiest to quote."""
        from scipy import sparse
        from scipy.optimize import linprog

        # There is a weight for each vertex, and a last one for being a cycle. With them each piece must weigh
        # at most 0, and the whole at least 1, both with the fewest cycles and with the most.
        wholes = np.array([self._row_sums(self.fewest), self._row_sums(self.most)])
        rows = sparse.vstack([self.matrix.T, sparse.csr_matrix(-wholes)])
        limits = [0] * len(self.pieces) + [-1, -1]
        # Each weight is the difference of two non-negative variables, so that its size is their sum.
        costs = np.tile(np.append(np.ones(len(self.wanted)), _COST_OF_A_CYCLE_WEIGHT), 2)
        result = by_highs(partial(linprog, costs, sparse.hstack([rows, -rows]), limits), {}, deadline)
        if not result.success:
            return None
        positive, negative = result.x.reshape(2, -1)
        weights: Floats = positive - negative
        return weights[:-1]

    def solved(self, most_nodes: int, prefers_edges: bool, deadline: float) -> list[Piece] | NoCoverFound:
        """A cover by whole pieces. With `prefers_edges`, HiGHS tries to put few vertices on cycles."""
        from scipy.optimize import Bounds, LinearConstraint, milp

        costs = [len(piece) if prefers_edges and len(piece) > 2 else 0 for piece in self.pieces]
        rows = LinearConstraint(
            self.matrix.astype(float), self._row_sums(self.fewest), self._row_sums(self.most)
        )
        program = partial(milp, costs, constraints=rows, integrality=1, bounds=Bounds(0, 1))
        result = by_highs(program, {"node_limit": most_nodes, "mip_rel_gap": 0.5}, deadline)
        if result.x is not None:
            return self.pieces_used(result.x)
        if result.status == INFEASIBLE:
            return NoCoverFound.SAYS_THERE_IS_NONE
        return NoCoverFound.NEEDS_MORE_NODES

    def pieces_used(self, shares: Floats) -> list[Piece]:
        """The pieces of a cover whose shares are all 0 or 1, up to rounding."""
        return [self.pieces[column] for column in np.flatnonzero(shares > 0.5)]


def fewest_cycles_in_a_part(size: int) -> int:
    """Edges alone cannot cover an odd number of vertices."""
    return size % 2


def most_cycles_in_a_part(size: int) -> int:
    """Each odd cycle takes 3 vertices or more, and the number of cycles has the parity of the size."""
    triangles = size // 3
    return triangles if triangles % 2 == size % 2 else triangles - 1
