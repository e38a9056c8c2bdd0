"""The kind "identity": Lemma 3.1 as an identity of polynomials, for one n or for all."""

from collections import Counter
from itertools import combinations
from math import prod
from typing import Any

from ..findings import about_identities
from ..judgement import Inconsistent, Invalid, Judgement
from ..limits import Settings
from ..reading.identity import ForAll, ForOne, Terms


def judge_identity(claim: ForOne | ForAll, _: Settings) -> Judgement:
    if isinstance(claim, ForOne):
        return Judgement(
            True, about_identities.lemma_for_one(n=claim.n, terms=_for_one(claim)), {"n": claim.n}
        )
    _for_all(claim)
    return Judgement(
        True,
        about_identities.lemma_for_all(),
        {"n": "all"},
        [about_identities.gosper_verified(), about_identities.telescopes()],
    )


def _polynomial(terms: Terms, polynomials: Any) -> Any:
    return polynomials.from_dict(
        {powers: polynomials.domain(c.numerator, c.denominator) for powers, c in terms.items()}
    )


def expand_sides(polynomials: Any) -> tuple[Any, Any]:
    """Both sides from their definitions: a sum over the sets of positive literals, each with 1/ℓ."""
    xs, one = polynomials.gens, polynomials.one
    left, right = polynomials.zero, polynomials.zero
    for positives in range(len(xs) + 1):
        weight = polynomials.domain(1, positives + 1)
        # Terms are collected in place, since adding two polynomials copies the larger.
        with_negatives: Counter[tuple[int, ...]] = Counter()
        without: Counter[tuple[int, ...]] = Counter()
        for chosen in combinations(range(len(xs)), positives):
            positive = prod((xs[i] for i in chosen), start=one)
            without.update(positive)
            with_negatives.update(prod((1 - x for i, x in enumerate(xs) if i not in chosen), start=positive))
        left += polynomials.from_dict(with_negatives) * weight
        right += polynomials.from_dict(without) * weight * (-1) ** positives
    return left, right


def _for_one(claim: ForOne) -> int:
    from sympy import QQ
    from sympy.polys.rings import ring

    polynomials = ring([f"x{i}" for i in range(2, claim.n + 1)], QQ)[0]
    claimed = _polynomial(claim.polynomial, polynomials)
    left, right = expand_sides(polynomials)
    if left != right:
        raise Inconsistent(about_identities.lemma_3_1_sides())
    if claimed != left:
        powers = min((claimed - left).keys())
        monomial = polynomials.from_dict({powers: 1})
        raise Invalid(about_identities.coefficient_wrong(monomial=monomial, true=left.get(powers, 0)))
    return len(left)


def _for_all(claim: ForAll) -> None:
    """R = P/Q must satisfy R(k+1)·T(k+1) − R(k)·T(k) = T(k), with T(k) = C(m,k)(−1)^(m−k)/(k+1)."""
    import sympy
    from sympy.polys.rings import ring

    polynomials, k, m = ring("k, m", sympy.QQ)
    p, q = _polynomial(claim.numerator, polynomials), _polynomial(claim.denominator, polynomials)
    if q.get((0, 0), 0) <= 0 or min(q.values()) < 0:
        raise Invalid(about_identities.gosper_denominator())

    k_symbol, m_symbol = polynomials.symbols
    term = sympy.binomial(m_symbol, k_symbol) * sympy.Integer(-1) ** (m_symbol - k_symbol) / (k_symbol + 1)
    top, bottom = map(polynomials.from_expr, sympy.fraction(sympy.hypersimp(term, k_symbol)))  # T(k+1)/T(k)
    p_next, q_next = p.compose(k, k + 1), q.compose(k, k + 1)
    if p_next * top * q - p * q_next * bottom != q * q_next * bottom:
        raise Invalid(about_identities.gosper_equation())
    # The sum is then −R(0)·T(0), as T(m+1) = 0 and T(0) = (−1)^m. The right side has (−1)^m/(m+1).
    if -p.compose(k, 0) * (m + 1) != q.compose(k, 0):
        raise Inconsistent(about_identities.lemma_3_1_sum())
