"""Why the pieces cannot cover the graph: small integer weights, or residues."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import gcd
from typing import Any

import numpy as np
from flint import nmod_mat
from numpy.typing import NDArray

from .piece_cover import Floats, PieceCover

Integers = NDArray[np.int64]

_SCALES = (*range(1, 13), 20, 24, 30, 60, 120, 840, 10**4, 10**6, 10**9)
_SPARE_COMBINATIONS = 30
_PRODUCT_OF_PRIMES = 2 * 3 * 5 * 7 * 11 * 13  # A random number below it is uniform modulo each of them.


@dataclass(frozen=True)
class Barrier:
    """Weights on the vertices, whose total no cover by pieces can have.

    Without a modulus, each edge weighs at most 0 and each cycle at most `cycle`, and the total is too large.
    With one, each edge has the residue 0 and each cycle the residue `cycle`, and the total has a wrong residue.
    """

    weights: dict[int, int]
    cycle: int
    modulus: int | None = None

    @property
    def length(self) -> tuple[int, int]:
        """How hard it is to quote: the number of different weights, and then of vertices that have one."""
        return len(set(self.weights.values())), len(self.weights)


def _barrier(weights: Integers, cycle: int, modulus: int | None = None) -> Barrier:
    return Barrier({v: int(weights[v]) for v in np.flatnonzero(weights).tolist()}, cycle, modulus)


def whole_weights(cover: PieceCover, duals: Floats) -> Barrier | None:
    """The smallest multiple of the duals that is still a barrier once it is rounded to integers."""
    is_cycle = cover.matrix[-1].toarray()[0] > 0
    duals = duals * cover.wanted
    duals = duals / (np.abs(duals).max() or 1)
    for scale in _SCALES:
        # Rounding down keeps an edge at 0 or below.
        weights = _in_lowest_terms(np.floor(duals * scale + 1e-6).astype(np.int64))
        if is_cycle.all() and cover.fewest == cover.most and cover.has_only_triangles:
            # Among triangles alone, adding a constant changes nothing.
            weights = _in_lowest_terms(_less_the_commonest(weights, cover.wanted))
        if barrier := _as_barrier(cover, weights, is_cycle):
            return barrier
    return None


def _in_lowest_terms(weights: Integers) -> Integers:
    return weights // (gcd(*weights.tolist()) or 1)


def _less_the_commonest(weights: Integers, wanted: Integers) -> Integers:
    """Shift the weights of the wanted vertices, so that as many as possible become 0."""
    values, counts = np.unique(weights[wanted > 0], return_counts=True)
    return weights - int(values[counts.argmax()]) * wanted


def _as_barrier(cover: PieceCover, weights: Integers, is_cycle: NDArray[np.bool_]) -> Barrier | None:
    """The barrier with these weights, if no edge weighs more than 0 and the cycles cannot make up the total."""
    piece_weights = cover.matrix.T @ np.append(weights, 0)
    if piece_weights[~is_cycle].max(initial=0) > 0:
        return None
    total = int(weights.sum())
    if is_cycle.any():
        cycle = int(piece_weights[is_cycle].max())
    elif cover.fewest > 0:
        # A cycle is needed and there is none, so any weight may be claimed for one. This is low enough.
        cycle = -(abs(total) + 1)
    else:
        cycle = 0
    heaviest_cover = max(cycle * cover.fewest, cycle * cover.most)
    return _barrier(weights, cycle) if total > heaviest_cover else None


def residues(cover: PieceCover, primes: Iterable[int], deadline: float) -> Barrier | None:
    """The shortest barrier that elimination finds, modulo the first of the primes for which it finds one.

    An elimination can take a second, so it raises TimeoutError between two of them.
    """
    # The equations are those of the wanted vertices, and that for the number of cycles if it is fixed.
    rows = np.flatnonzero(np.append(cover.wanted, cover.fewest == cover.most))
    matrix = cover.matrix.tocsr()[rows]
    sums = np.append(cover.wanted, cover.fewest)[rows]
    combined = _with_few_columns(matrix)
    for prime in primes:
        if time.monotonic() >= deadline:
            raise TimeoutError
        found = []
        for vector in _left_null_space(combined, prime):
            # The combined columns may allow a vector that the pieces do not, so each is tested on the pieces.
            if vector @ sums % prime != 0 and not (matrix.T @ vector % prime).any():
                weights = np.zeros(len(cover.wanted) + 1, np.int64)
                weights[rows] = _with_leading_one(vector, prime)
                found.append(_barrier(weights[:-1], cycle=-int(weights[-1]) % prime, modulus=prime))
        if found:
            return min(found, key=lambda barrier: barrier.length)
    return None


def _with_few_columns(matrix: Any) -> Any:
    """A dense matrix whose columns almost surely span the same space, and are hardly more than its rows.

    If there are too many columns, random combinations take their place.
    """
    rows, columns = matrix.shape
    enough = rows + _SPARE_COMBINATIONS
    if columns <= enough:
        return matrix.toarray()
    return matrix @ np.random.default_rng(0).integers(0, _PRODUCT_OF_PRIMES, (columns, enough))


def _left_null_space(matrix: Integers, prime: int) -> Iterator[Integers]:
    """A basis of the weights on the rows under which every column weighs 0 modulo the prime."""
    rows, columns = matrix.shape
    basis, dimension = nmod_mat(columns, rows, (matrix.T % prime).ravel().tolist(), prime).nullspace()
    for j in range(dimension):
        yield np.array([int(basis[i, j]) for i in range(rows)])


def _with_leading_one(vector: Integers, prime: int) -> Integers:
    """The multiple, modulo the prime, whose first entry other than 0 is 1."""
    first = int(vector[vector != 0][0])
    return vector * pow(first, -1, prime) % prime
