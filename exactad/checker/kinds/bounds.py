"""The range of Defense-Ratios that ρ fixes (results B and C), and an upper bound on MinHit (result E)."""

from fractions import Fraction

from ..findings import about_bounds
from ..judgement import Facts, Finding, Invalid, Judgement, require_claims
from ..limits import Settings, digits_of
from ..numbers.number import Number
from ..reading.bounds import Bounds
from .measures import Measures
from .upper_bound import is_upper_bound


def judge_bounds(claim: Bounds, settings: Settings) -> Judgement:
    facts = verify_bounds(claim, Measures(claim.witnesses), settings)
    remarks = [about_bounds.lower_bound(facts["ratio_lower_bound"])]
    if "worst_ratio" in facts:
        remarks.append(about_bounds.worst_ratio(facts["worst_ratio"]))
    headline = about_bounds.rho_bounds_the_game(facts["rho"], claim.delta)
    return Judgement(True, headline, {"defenders": claim.delta, **facts}, remarks + standing(facts))


def verify_bounds(claim: Bounds, measures: Measures, settings: Settings) -> Facts[Number]:
    rho, delta = measures.rho, claim.delta
    facts: Facts[Number] = {"rho": rho, "ratio_lower_bound": max(Fraction(1), rho / delta)}
    if "worst_ratio" in claim.claimed:
        digits = digits_of(delta * (rho.numerator - 1).bit_length())
        settings.limits.require("digits", digits, "the worst Defense-Ratio")
        facts["worst_ratio"] = 1 / (1 - (1 - 1 / rho) ** delta)
    require_claims(claim.claimed, facts, "bounds.")
    if claim.upper_bound is not None:
        if not is_upper_bound(claim.upper_bound, measures, delta, settings.limits):
            raise Invalid(about_bounds.upper_bound_unshown(claim.upper_bound))
        facts["min_hit_upper_bound"] = claim.upper_bound
    return facts


def standing(facts: Facts[Number]) -> list[Finding]:
    """The remark on the upper bound, if there is one."""
    if "min_hit_upper_bound" not in facts:
        return []
    if facts.get("best_possible"):
        return [about_bounds.best_possible()]
    return [about_bounds.upper_bound(facts["min_hit_upper_bound"])]


def require_best(claimed: bool, shown: bool) -> bool:
    if claimed and not shown:
        raise Invalid(about_bounds.best_possible_unshown())
    return shown
