"""The kind "equilibrium": a profile is a Nash equilibrium, with the stated values."""

from fractions import Fraction
from typing import Any

from ..judgement import Finding, Inconsistent, Invalid, Judgement, wrong_claims
from ..limits import Settings
from ..numbers.function import Function
from ..numbers.number import Number
from ..numbers.rounded import rounded_outwards
from ..reading.equilibria import Equilibrium
from ..wording.deviations import explain_on_a_graph
from .bounds import require_best, standing, verify_bounds
from .classes import CLASSES
from .evaluation import Evaluation, evaluate
from .measures import Measures
from .upper_bound import ends_of, is_upper_bound


def judge_equilibrium(claim: Equilibrium, settings: Settings) -> Judgement:
    if claim.numbers.no_theta:
        raise claim.numbers.no_theta
    profile = claim.profile
    found, lemma_vertices = evaluate(profile, claim.numbers.budget, settings)
    attackers = [a for a in range(len(profile.attackers)) if not found.meets_condition_1(a)]
    defenders = [d for d in range(len(profile.defenders)) if not found.meets_condition_2(d)]
    if found.min_hit is not None and not attackers and not defenders:
        return judge_its_claims(claim, found, found.min_hit, lemma_vertices, settings)
    # The Defense-Ratio is defined for equilibria alone, so only the claim about MinHit is compared.
    facts, faults = _side_claims(claim, None, settings)
    facts["min_hit"] = found.min_hit
    faults = (
        wrong_claims({name: claim.claimed[name] for name in claim.claimed if name == "min_hit"}, facts)
        + faults
    )
    return Judgement(False, *explain_on_a_graph(profile, found, (attackers, defenders), facts, faults))


def judge_its_claims(
    claim: Equilibrium, found: Evaluation, min_hit: Number, lemma_vertices: int, settings: Settings
) -> Judgement:
    """For a profile that meets both conditions."""
    profile, graph = claim.profile, claim.profile.graph
    caught = found.defenders_total()
    if caught != profile.alpha * min_hit:  # Proposition 5.4
        raise Inconsistent("proposition-5.4/differs", total=caught, expected=profile.alpha * min_hit)
    ratio = profile.alpha / caught
    optimal = _is_zero(ratio - max(1, Fraction(graph.order, 2 * profile.delta)))  # Definition 6.1
    facts, side_faults = _side_claims(claim, min_hit, settings)
    facts |= {
        "min_hit": min_hit,
        "max_regret": Fraction(0),
        "defense_ratio": ratio,
        "defense_optimal": optimal,
    }
    faults = wrong_claims(claim.claimed, facts)
    for (side, place), payoff in claim.payoffs.items():
        actual = 1 - min_hit if side == "attackers" else found.utility(place)
        faults += wrong_claims({"payoff": payoff}, {"payoff": actual}, f"{side}[{place}].")
    if faults or side_faults:
        return Judgement(False, Finding("false-claim"), facts, faults=faults + side_faults)
    headline = Finding(
        "equilibrium",
        alpha="α" if claim.every_alpha else profile.alpha,
        delta=profile.delta,
        order=graph.order,
        size=len(graph.edges),
        every_alpha=claim.every_alpha,
    )
    values = Finding("equilibrium-values", min_hit=min_hit, ratio=ratio, optimal=optimal)
    checked = Finding("equilibrium-checks", confirmed=lemma_vertices, order=graph.order)
    remarks = [values, checked, *[Finding("every-alpha")] * claim.every_alpha, *standing(facts)]
    return Judgement(True, headline, facts, remarks)


def _is_zero(number: Number) -> bool | None:
    """None for a function that is 0 at some values of the parameter only."""
    return None if isinstance(number, Function) and number.is_ever_zero() else number == 0


def _side_claims(
    claim: Equilibrium, min_hit: Number | None, settings: Settings
) -> tuple[dict[str, Any], list[Finding]]:
    """The classes and the bounds, which hold of any profile. `min_hit` is given for an equilibrium only."""
    profile = claim.profile
    facts: dict[str, Any] = {
        "attackers": "any" if claim.every_alpha else profile.alpha,
        "defenders": profile.delta,
    }
    faults = wrong_claims(claim.classes, {name: CLASSES[name](profile) for name in claim.classes}, "classes.")
    if claim.bounds:
        try:
            measures = Measures(claim.bounds.witnesses)
            facts |= verify_bounds(claim.bounds, measures, settings)
            if "min_hit_upper_bound" in facts and min_hit is not None and not claim.numbers.parameter:
                low, high = ends_of(min_hit)
                facts["min_hit_interval"] = [low, high] if low == high else rounded_outwards(low, high)
                shown = is_upper_bound(min_hit, measures, profile.delta, settings.limits)
                facts["best_possible"] = require_best(claim.claims_best, shown)
        except Invalid as rejection:
            faults.append(rejection.finding)
    return facts, faults
