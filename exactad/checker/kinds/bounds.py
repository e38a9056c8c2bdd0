"""The range of Defense-Ratios that ρ fixes (results B and C), and an upper bound on MinHit (result E)."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ..judgement import Finding, Invalid, Judgement, require_claims
from ..limits import Limits, digits_of
from ..numbers.number import Number, bits
from ..numbers.rounded import NOUGHT, UNIT, rounded
from ..numbers.theta import ThetaNumber
from ..reading.bounds import Bounds
from .measures import Measures
from .settings import Settings

_TINY = Fraction(1, 2**100)


def judge_bounds(claim: Bounds, settings: Settings) -> Judgement:
    facts = verify_bounds(claim, Measures(claim.witnesses), settings)
    remarks = [Finding("lower-bound", ratio=facts["ratio_lower_bound"])]
    if "worst_ratio" in facts:
        remarks.append(Finding("worst-ratio", ratio=facts["worst_ratio"]))
    headline = Finding("bounds", rho=facts["rho"], delta=claim.delta)
    return Judgement(True, headline, {"defenders": claim.delta, **facts}, remarks + standing(facts))


def verify_bounds(claim: Bounds, measures: Measures, settings: Settings) -> dict[str, Any]:
    rho, delta = measures.rho, claim.delta
    facts = {"rho": rho, "ratio_lower_bound": max(Fraction(1), rho / delta)}
    if "worst_ratio" in claim.claimed:
        digits = digits_of(delta * (rho.numerator - 1).bit_length())
        settings.limits.require("digits", digits, "the worst Defense-Ratio")
        facts["worst_ratio"] = 1 / (1 - (1 - 1 / rho) ** delta)
    require_claims(claim.claimed, facts, "bounds.")
    if claim.upper_bound is not None:
        if not is_upper_bound(claim.upper_bound, measures, delta, settings.limits):
            raise Invalid("upper-bound/unshown", bound=claim.upper_bound)
        facts["min_hit_upper_bound"] = claim.upper_bound
    return facts


def standing(facts: dict[str, Any]) -> list[Finding]:
    """The remark on the upper bound, if there is one."""
    if "min_hit_upper_bound" not in facts:
        return []
    if facts.get("best_possible"):
        return [Finding("best-possible")]
    return [Finding("upper-bound", bound=facts["min_hit_upper_bound"])]


def require_best(claimed: bool, shown: bool) -> bool:
    if claimed and not shown:
        raise Invalid("best-possible/unshown")
    return shown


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
