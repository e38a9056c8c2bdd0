"""The exact cover by pieces as an integer program, for HiGHS. scipy is loaded only when one is built."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..search.highs import by_highs
from .pieces import Piece

Floats = NDArray[np.float64]
_FEASIBLE = 1e-7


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
            pieces, matrix, np.ones(order, np.int64), parts * (size % 2), parts * most_cycles_in_a_part(size)
        )

    def with_piece(self, column: int) -> "PieceCover":
        piece, wanted = self.pieces[column], self.wanted.copy()
        wanted[list(piece)] = 0
        rest = self._keeping(self.matrix.T @ np.append(1 - wanted, 0) == 0)
        is_cycle = len(piece) > 2
        return replace(rest, wanted=wanted, fewest=abs(self.fewest - is_cycle), most=self.most - is_cycle)

    def without_piece(self, column: int) -> "PieceCover":
        return self._keeping(np.arange(len(self.pieces)) != column)

    def _keeping(self, kept: NDArray[np.bool_]) -> "PieceCover":
        columns = np.flatnonzero(kept)
        return replace(
            self, pieces=[self.pieces[j] for j in columns.tolist()], matrix=self.matrix[:, columns]
        )

    def relaxed(self, deadline: float) -> tuple[Floats | None, Floats] | None:
        """A fractional cover if there is one, and otherwise weights on the vertices that show why not.
        None if HiGHS fails.

        The program minimises by how much the equations are missed, so its duals are Farkas' weights.
        """
        from scipy import sparse
        from scipy.optimize import linprog

        rows, count = self.matrix.shape
        slack = sparse.eye(rows, format="csc")
        bounds = np.tile([0.0, np.inf], (count + 2 * rows + 1, 1))
        bounds[-1, 1] = self.most - self.fewest
        result = by_highs(
            partial(
                linprog,
                np.concatenate((np.zeros(count), np.ones(2 * rows), [0])),
                A_eq=sparse.hstack([self.matrix, slack, -slack, -slack[:, -1]]),
                b_eq=np.append(self.wanted, self.fewest),
                bounds=bounds,
            ),
            {},
            deadline,
        )
        if not result.success:
            return None
        return result.x[:count] if result.fun < _FEASIBLE else None, result.eqlin.marginals[:-1]

    def usable(self, deadline: float) -> "PieceCover":
        """With only the pieces that some fractional cover uses. A multiple of one cover then has 1 or more on each."""
        from scipy import sparse
        from scipy.optimize import linprog

        count = len(self.pieces)
        sums = np.array([np.append(self.wanted, cycles) for cycles in (self.fewest, self.most)]).T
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

        sums = [np.append(-self.wanted, -count) for count in (self.fewest, self.most)]
        rows = sparse.vstack([self.matrix.T, sparse.csr_matrix(np.array(sums))])
        costs = np.tile(np.append(np.ones(len(self.wanted)), 0.001), 2)
        limits = [0] * len(self.pieces) + [-1, -1]
        result = by_highs(partial(linprog, costs, sparse.hstack([rows, -rows]), limits), {}, deadline)
        return np.subtract(*result.x.reshape(2, -1))[:-1] if result.success else None

    def solved(self, most_nodes: int, prefers_edges: bool, deadline: float) -> list[Piece] | bool:
        """A cover; or False if HiGHS says that there is none, and True if it needs more nodes."""
        from scipy.optimize import Bounds, LinearConstraint, milp

        limits = (np.append(self.wanted, count) for count in (self.fewest, self.most))
        result = by_highs(
            partial(
                milp,
                [len(piece) * (prefers_edges and len(piece) > 2) for piece in self.pieces],
                constraints=LinearConstraint(self.matrix.astype(float), *limits),
                integrality=1,
                bounds=Bounds(0, 1),
            ),
            {"node_limit": most_nodes, "mip_rel_gap": 0.5},
            deadline,
        )
        if result.x is None:
            return bool(result.status != 2)
        return [self.pieces[j] for j in np.flatnonzero(result.x > 0.5)]


def most_cycles_in_a_part(size: int) -> int:
    return size // 3 - (size // 3 - size) % 2
