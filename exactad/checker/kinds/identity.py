"""The kind "identity": Lemma 3.1 as an identity of polynomials, for one n or for all."""

from collections import Counter
from itertools import combinations
from math import prod
from typing import Any

from ..reading.fields import Field
from ..verdict import Inconsistent, Invalid, Verdict

HIGHEST_POWER = 30


def check_identity(source: Field) -> Verdict:
    if source["n"].value == "all":
        source.allow_keys("format", "kind", "n", "gosper")
        _for_all(source["gosper"])
        notes = [
            "verified with m and k as symbols: the Gosper certificate of Σ C(m,k)(−1)^(m−k)/(k+1) = (−1)^m/(m+1)",
            "for the reader: that sum telescopes, and is the coefficient of a monomial of degree m on the left",
        ]
        return Verdict("valid", "Lemma 3.1 holds for every n", facts={"n": "all"}, notes=notes)
    source.allow_keys("format", "kind", "n", "polynomial")
    n = source["n"].integer(least=2)
    source.limits.require(
        "variables", n - 1, "expanding Lemma 3.1 (the certificate for every n has no limit)"
    )
    terms = _for_one(n, source["polynomial"])
    return Verdict(
        "valid", f"Lemma 3.1 holds for n = {n}: both sides expand to the same {terms} terms", facts={"n": n}
    )


def _read_polynomial(source: Field, polynomials: Any) -> Any:
    """A list of terms, each a coefficient and one power for each variable. No text is evaluated."""
    terms = {}
    for term in source:
        term.allow_keys("coefficient", "powers")
        powers = tuple(item.integer(least=0) for item in term["powers"].entries(polynomials.ngens))
        if max(powers) > HIGHEST_POWER:
            term["powers"].refuse("range", f"a power is above {HIGHEST_POWER}")
        if powers in terms:
            term.refuse("duplicate", "these powers are given twice")
        coefficient = term["coefficient"].rational()
        terms[powers] = polynomials.domain(coefficient.numerator, coefficient.denominator)
    return polynomials.from_dict(terms)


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


def _for_one(n: int, source: Field) -> int:
    from sympy import QQ
    from sympy.polys.rings import ring

    polynomials = ring([f"x{i}" for i in range(2, n + 1)], QQ)[0]
    claimed = _read_polynomial(source, polynomials)
    left, right = expand_sides(polynomials)
    if left != right:
        raise Inconsistent(
            "lemma-3.1", "the two sides differ; this is a fault in the checker, please report it"
        )
    if claimed != left:
        powers = min((claimed - left).keys())
        monomial = polynomials.from_dict({powers: 1})
        raise Invalid(
            "coefficient",
            f"the coefficient of {monomial} is wrong: on both sides it is {left.get(powers, 0)}",
        )
    return len(left)


def _for_all(source: Field) -> None:
    """R = P/Q must satisfy R(k+1)·T(k+1) − R(k)·T(k) = T(k), with T(k) = C(m,k)(−1)^(m−k)/(k+1)."""
    import sympy
    from sympy.polys.rings import ring

    source.allow_keys("numerator", "denominator")
    polynomials, k, m = ring("k, m", sympy.QQ)
    p, q = (_read_polynomial(source[part], polynomials) for part in ("numerator", "denominator"))
    if q.get((0, 0), 0) <= 0 or min(q.values()) < 0:
        raise Invalid(
            "gosper", "the denominator may vanish: it needs a positive constant and no negative coefficient"
        )

    k_symbol, m_symbol = polynomials.symbols
    term = sympy.binomial(m_symbol, k_symbol) * sympy.Integer(-1) ** (m_symbol - k_symbol) / (k_symbol + 1)
    top, bottom = map(polynomials.from_expr, sympy.fraction(sympy.hypersimp(term, k_symbol)))  # T(k+1)/T(k)
    p_next, q_next = p.compose(k, k + 1), q.compose(k, k + 1)
    if p_next * top * q - p * q_next * bottom != q * q_next * bottom:
        raise Invalid("gosper", "R(k+1)·T(k+1) − R(k)·T(k) is not T(k)")
    # The sum is then −R(0)·T(0), as T(m+1) = 0 and T(0) = (−1)^m. The right side has (−1)^m/(m+1).
    if -p.compose(k, 0) * (m + 1) != q.compose(k, 0):
        raise Inconsistent(
            "lemma-3.1", "the sum is not (−1)^m/(m+1); this is a fault in the checker, please report it"
        )
