"""P(Hit(v)) and Prop on one vertex, from the hit probabilities of the defenders who can reach it."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from math import lcm, prod

from ..findings import about_equilibria
from ..judgement import Inconsistent
from ..limits import Budget, Limits, digits_of

# Up to this many defenders on a vertex, both sides of Lemma 3.1 are evaluated from their definitions.
LEMMA_DEFENDERS = 16


class Crowd:
    """The defenders on a vertex: counts[p] of them hit it with probability p > 0.

    share[p] is Prop for one of those, and share[0] is Prop for a defender who never hits the vertex.
    Each is ∫₀¹ ∏ (1 − p_k·s) ds over the other defenders k.
    """

    def __init__(self, counts: Mapping[Fraction, int], limits: Limits, budget: Budget) -> None:
        size = sum(counts.values())
        digits = sum(digits_of(count * (p.denominator - 1).bit_length()) for p, count in counts.items())
        if len(counts) > 1:
            digits += size * 44 // 100  # lcm(1, …, size) has about size · log₁₀ e digits
        limits.require("digits", digits, "the hit probability of a vertex")
        # Integrating takes size · len(counts) passes over such numbers, and reducing a fraction many more.
        passes = size * len(counts) if len(counts) > 1 else 0
        budget.spend((passes + digits // 50) * digits // 300)
        self.hit_probability = 1 - prod(((1 - p) ** count for p, count in counts.items()), start=Fraction(1))
        self.share = _shares_of_equals(counts) if len(counts) == 1 else _shares(counts)
        self.lemma_evaluated = size <= LEMMA_DEFENDERS
        if self.lemma_evaluated:
            for own, share in self.share.items():
                others = Counter(counts) - Counter([own])
                _confirm_lemma(list(others.elements()), share)


def _shares_of_equals(counts: Mapping[Fraction, int]) -> dict[Fraction, Fraction]:
    """With c defenders of equal p, herself included, Prop = (1 − (1 − p)^c) / (c·p)."""
    ((p, count),) = counts.items()
    return {own: (1 - (1 - p) ** c) / (c * p) for own, c in ((p, count), (Fraction(0), count + 1))}


def _shares(counts: Mapping[Fraction, int]) -> dict[Fraction, Fraction]:
    """Integrate F = ∏ (b − a·s)^c and each G = F / (b − a·s) term by term, where p = a/b.

    The coefficients of s^j follow from F = (b − a·s)·G and F′ = −Σ c·a·G. F starts scaled by
    lcm(1, …, degree + 1), so that every division is exact.
    """
    factors = [(p.numerator, p.denominator, count) for p, count in counts.items()]
    powers = range(1, sum(counts.values()) + 2)
    scale = lcm(*powers) * prod(b**c for _, b, c in factors)
    f, f_integral = scale, 0
    g, g_integrals = [0] * len(factors), [0] * len(factors)
    for power in powers:  # j + 1
        g = [(f + a * previous) // b for previous, (a, b, _) in zip(g, factors, strict=True)]
        f_integral += f // power
        g_integrals = [total + term // power for total, term in zip(g_integrals, g, strict=True)]
        f = -sum(c * a * term for term, (a, _, c) in zip(g, factors, strict=True)) // power
    shares = {p: Fraction(total * p.denominator, scale) for p, total in zip(counts, g_integrals, strict=True)}
    return shares | {Fraction(0): Fraction(f_integral, scale)}


def lemma_sides(others: list[Fraction]) -> tuple[Fraction, Fraction]:
    """Both sides of Lemma 3.1 at the given probabilities.

    On the left, exactly[k] sums the products with k positive literals and the rest negative.
    On the right, chosen[k] sums the products of k of the probabilities. Both are scaled by ∏ b.
    """
    exactly, chosen = [1], [1]
    for p in others:
        a, b = p.numerator, p.denominator
        exactly = [
            (b - a) * same + a * fewer for same, fewer in zip([*exactly, 0], [0, *exactly], strict=True)
        ]
        chosen = [b * same + a * fewer for same, fewer in zip([*chosen, 0], [0, *chosen], strict=True)]
    multiple = lcm(*range(1, len(others) + 2))
    left = sum(term * (multiple // (k + 1)) for k, term in enumerate(exactly))
    right = sum((-1) ** k * term * (multiple // (k + 1)) for k, term in enumerate(chosen))
    whole = multiple * prod(p.denominator for p in others)
    return Fraction(left, whole), Fraction(right, whole)


def _confirm_lemma(others: list[Fraction], share: Fraction) -> None:
    left, right = lemma_sides(others)
    if not left == right == share:
        raise Inconsistent(about_equilibria.lemma_3_1_on_a_vertex(left=left, right=right, share=share))
