"""Prop: the share of a vertex's attackers that a defender expects, given that she hits it.

By Lemma 3.1 it is ∫₀¹ ∏ (1 − p·s) ds, where p runs over the hit probabilities of the other defenders.
`expected_shares` computes that in any sort of number. `Hitters` is the fast way for rationals.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

Crowd = Sequence[tuple[Any, int]]  # the defenders who hit one vertex: a probability, and how many have it
NEGLIGIBLE_FLOAT = 1e-17


class Shares(NamedTuple):
    outsider: Any  # Prop of a defender who is not in the crowd
    members: list[Any]  # Prop of one defender of each entry of the crowd


def expected_shares(crowd: Crowd, negligible: float = 0) -> Shares:
    """The integral, one power of s at a time. It stops early at a coefficient smaller than `negligible`.

    Let F be the product over the whole crowd, and Fᵢ the same without one defender of entry i. Then
    F′ = −Σ countᵢ·pᵢ·Fᵢ and Fᵢ = F + pᵢ·s·Fᵢ, which give each coefficient from those of the power before.
    """
    one = crowd[0][0] ** 0  # in the crowd's sort of number
    without_one = [one] * len(crowd)  # the coefficient of each Fᵢ
    outsider, members = one, [one] * len(crowd)
    for power in range(1, sum(count for _, count in crowd) + 1):
        carried = [p * coefficient for (p, _), coefficient in zip(crowd, without_one, strict=True)]
        of_all = sum(term * -count for term, (_, count) in zip(carried, crowd, strict=True)) / power
        without_one = [of_all + term for term in carried]
        # The integral of this power of s is 1/(power + 1).
        outsider = outsider + of_all / (power + 1)
        members = [share + term / (power + 1) for share, term in zip(members, without_one, strict=True)]
        if negligible and abs(of_all) < negligible:
            break
    return Shares(outsider, members)


class Hitters:
    """A crowd with rational probabilities, none of them 0. It may be empty, or have very many equal defenders."""

    def __init__(self, crowd: frozenset[tuple[fmpq, int]]) -> None:
        self._crowd = list(crowd)
        self.miss_probability = fmpq(1)
        for p, count in crowd:
            self.miss_probability *= _power(1 - p, count)
        self._shares: dict[fmpq, fmpq] = {}

    def expected_share(self, own: fmpq) -> fmpq:
        """Prop of a member who hits the vertex with the probability `own`, or of an outsider if that is 0."""
        if own not in self._shares:
            if len(self._crowd) == 1:
                self._shares[own] = self._share_among_equals(own)
            else:
                of_the_others = self._distribution // fmpq_poly([1 - own, own])
                self._shares[own] = of_the_others.integral()(fmpq(1))
        return self._shares[own]

    def _share_among_equals(self, own: fmpq) -> fmpq:
        """The integral in closed form."""
        ((p, count),) = self._crowd
        with_her = count if own else count + 1
        return (1 - _power(1 - p, with_her)) / (with_her * p)

    @cached_property
    def _distribution(self) -> fmpq_poly:
        """Its coefficient of t^k is the probability that exactly k of them hit the vertex. Here t is 1 − s."""
        product = fmpq_poly([1])
        for p, count in self._crowd:
            product *= fmpq_poly([1 - p, p]) ** count
        return product


def _power(base: fmpq, exponent: int) -> fmpq:
    # A count of pure players can be past what flint takes as an exponent.
    return base if base == 0 else base**exponent
