"""Why the pieces cannot cover the graph: small integer weights, or residues."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd

import numpy as np
from flint import nmod_mat
from numpy.typing import NDArray

from .piece_cover import Floats, PieceCover

_SCALES = (*range(1, 13), 20, 24, 30, 60, 120, 840, 10**4, 10**6, 10**9)
_SPARE_COMBINATIONS = 30


@dataclass(frozen=True)
class Barrier:
    """Edges weigh at most 0 and cycles at most `cycle`, or exactly that modulo `modulus`. The whole does not fit."""

    weights: dict[int, int]
    cycle: int
    modulus: int | None = None

    @property
    def length(self) -> tuple[int, int]:
        """How hard it is to quote."""
        return len(set(self.weights.values())), len(self.weights)


def _barrier(weights: NDArray[np.int64], cycle: int, modulus: int | None = None) -> Barrier:
    return Barrier({v: int(weights[v]) for v in np.flatnonzero(weights).tolist()}, cycle, modulus)


def whole_weights(cover: PieceCover, duals: Floats) -> Barrier | None:
    """The smallest multiple of the duals that still works, once it is rounded."""
    is_cycle = cover.matrix[-1].toarray()[0] > 0
    duals = duals * cover.wanted / (np.abs(duals * cover.wanted).max() or 1)
    for scale in _SCALES:
        # Rounding down keeps an edge at 0 or below.
        weights = np.floor(duals * scale + 1e-6).astype(np.int64)
        weights //= gcd(*weights.tolist()) or 1
        if is_cycle.all() and cover.fewest == cover.most and {len(piece) for piece in cover.pieces} == {3}:
            # Among triangles alone, adding a constant changes nothing. Most weights become 0.
            values, counts = np.unique(weights[cover.wanted > 0], return_counts=True)
            weights -= values[counts.argmax()] * cover.wanted
            weights //= gcd(*weights.tolist()) or 1
        weighed, total = cover.matrix.T @ np.append(weights, 0), int(weights.sum())
        # With no cycle to hand, any weight may be claimed for one.
        cycle = int(weighed[is_cycle].max()) if is_cycle.any() else -(abs(total) + 1) * (cover.fewest > 0)
        if weighed[~is_cycle].max(initial=0) <= 0 and total > max(cycle * cover.fewest, cycle * cover.most):
            return _barrier(weights, cycle)
    return None


def residues(cover: PieceCover, primes: Iterable[int], deadline: float) -> Barrier | None:
    """By elimination on a few more random combinations of the pieces than there are vertices.

    An elimination can take a second, so it raises TimeoutError between two of them.
    """
    rows = np.flatnonzero(np.append(cover.wanted, cover.fewest == cover.most))
    matrix, sums = cover.matrix.tocsr()[rows], np.append(cover.wanted, cover.fewest)[rows]
    shape = len(cover.pieces), len(rows) + _SPARE_COMBINATIONS
    combined = (
        matrix @ np.random.default_rng(0).integers(0, 30030, shape)
        if shape[0] > shape[1]
        else matrix.toarray()
    )
    for prime in primes:
        if time.monotonic() >= deadline:
            raise TimeoutError
        basis, rank = nmod_mat(
            combined.shape[1], len(rows), (combined.T % prime).ravel().tolist(), prime
        ).nullspace()
        found = []
        for j in range(rank):
            vector = np.array([int(basis[i, j]) for i in range(len(rows))])
            if vector @ sums % prime and not (matrix.T @ vector % prime).any():
                weights = np.zeros(len(cover.wanted) + 1, np.int64)
                weights[rows] = vector * pow(int(vector[vector != 0][0]), -1, prime) % prime
                found.append(_barrier(weights[:-1], -int(weights[-1]) % prime, prime))
        if found:
            return min(found, key=lambda barrier: barrier.length)
    return None
