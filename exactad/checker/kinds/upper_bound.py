"""Result E: no profile has a MinHit above a given number."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ..limits import Limits, digits_of
from ..numbers.number import Number, bits
from ..numbers.rounded import NOUGHT, UNIT, rounded
from ..numbers.theta import ThetaNumber
from .measures import Measures

_TINY = Fraction(1, 2**100)


def is_upper_bound(q: Number, measures: Measures, delta: int, limits: Limits) -> bool:
    """Whether the witnesses show that no profile has a MinHit above q, which is a rational or a number in θ."""
    if q >= min(Fraction(1), delta / measures.rho, Fraction(delta + measures.matched, measures.order)):
        return True
    above = ends_of(q)[1]
    for items, budget in ((measures.independent, 1), (int(2 * measures.rho), 2)):
        if items <= delta * budget or not above > 0:
            continue
        if isinstance(q, Fraction) and _passes(rounded(q), items, delta, budget, limits):
            return True
        # Rounding cannot show q = E. The exact run is long, so it is made only where that may be the case.
        if _passes(rounded(above + _TINY), items, delta, budget, limits) and _passes(
            q, items, delta, budget, limits
        ):
            return True
    return False


def ends_of(number: Any) -> tuple[Fraction, Fraction]:
    """Around a rational or a number in θ, and at most 2⁻¹⁰⁰ apart."""
    while isinstance(number, ThetaNumber):
        low, high, scale = number.enclosure()
        if high - low <= _TINY * scale:
            return Fraction(low, scale), Fraction(high, scale)
        number.root.narrow()
    return number, number


def euclid_steps(items: int, defenders: int) -> Iterator[tuple[bool, int]]:
    """Whether each defender fills k items or k defenders spend on each item, and k, until both are as many."""
    while items != defenders:
        if fills := items > defenders:
            items -= (k := (items - 1) // defenders) * defenders
        else:
            defenders -= (k := (defenders - 1) // items) * items
        yield fills, k


def _passes(q: Any, items: int, delta: int, budget: int, limits: Limits) -> bool:
    """The upper test of docs/theory.md, for E(items, δ, budget) ≤ q.

    A Rounded q is compared only where that is certain.
    """
    is_exact = isinstance(q, Fraction | ThetaNumber)
    zero: Any = Fraction(0) if is_exact else NOUGHT
    one: Any = Fraction(1) if is_exact else UNIT
    left, need = one * budget, q

    def is_positive(number: Any) -> bool:
        return not number <= zero if is_exact else bool(zero < number)

    for fills, k in euclid_steps(items, delta):
        if left <= zero:
            return True
        if not is_positive(need):
            return False
        if fills:
            left -= need * k
            continue
        if is_exact:
            limits.require("digits", digits_of(k * bits(left) + bits(need)), "the test of the upper bound")
        if not is_positive(one - left) or not is_positive(missed := (one - left) ** k):
            return False
        need = one - (one - need) / missed
    return bool(left <= zero or left <= need)
