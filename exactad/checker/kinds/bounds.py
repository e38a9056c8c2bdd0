"""The range of Defense-Ratios that ρ fixes (results B and C), and an upper bound on MinHit (result E)."""

from fractions import Fraction
from typing import Any

from ..judgement import Finding, Invalid, Judgement, require_claims
from ..limits import Settings, digits_of
from ..reading.bounds import Bounds
from .measures import Measures
from .upper_bound import is_upper_bound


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
