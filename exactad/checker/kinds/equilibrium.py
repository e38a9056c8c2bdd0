"""The kind "equilibrium": a profile is a Nash equilibrium, with the stated values."""

from fractions import Fraction
from typing import Any

from ..fast.nash import MOST_FAILURES_OF_A_CONDITION, Conditions
from ..fast.shares import LEMMA_DEFENDERS
from ..reading.fields import Field
from ..reading.graph import Graph
from ..reading.profile import Profile
from ..text import short
from ..verdict import Invalid, Verdict, wrong_claims
from .bounds import verify_bounds
from .classes import CLASSES

KEYS = ("attackers", "defenders", "min_hit", "defense_ratio", "defense_optimal", "classes", "bounds")


def check_equilibrium(source: Field) -> Verdict:
    source.allow_keys("format", "kind", "graph", "theta", *KEYS)
    return judge_profile(source, Profile(source, Graph(source["graph"])))


def judge_profile(source: Field, profile: Profile) -> Verdict:
    """Decide whether the profile is an equilibrium, and recompute each claim that `source` makes of it."""
    claimed: dict[str, Any] = {
        name: profile.read_number(source[name]) for name in ("min_hit", "defense_ratio") if name in source
    }
    if "defense_optimal" in source:
        claimed["defense_optimal"] = source["defense_optimal"].boolean()
    classes = _claimed_classes(source)

    facts: dict[str, Any] = {"attackers": profile.alpha, "defenders": profile.delta}
    failures = wrong_claims(classes, {name: CLASSES[name](profile) for name in classes}, "classes.")
    if "bounds" in source:
        try:
            facts |= verify_bounds(source["bounds"], profile.graph, profile.delta)
        except Invalid as rejection:
            failures.append(rejection.failure)

    conditions = Conditions(profile)
    facts |= {"min_hit": conditions.min_hit, "max_regret": conditions.max_regret}
    if conditions.failures:
        # The Defense-Ratio is defined for equilibria alone, so claims about it have no true value here.
        claimed = {name: value for name, value in claimed.items() if name == "min_hit"}
        broken = " and ".join(
            f"condition {number}" for number, groups in conditions.deviating.items() if groups
        )
        left_out = sum(
            max(0, groups - MOST_FAILURES_OF_A_CONDITION) for groups in conditions.deviating.values()
        )
        return Verdict(
            "invalid",
            f"not a Nash equilibrium (Proposition 5.1, {broken})",
            conditions.failures + wrong_claims(claimed, facts) + failures,
            facts,
            [f"{left_out} more groups of players also gain by deviating"] if left_out else [],
        )

    ratio = profile.alpha / conditions.defender_total
    optimal = ratio == max(1, Fraction(profile.graph.order, 2 * profile.delta))  # Definition 6.1
    facts |= {"defense_ratio": ratio, "defense_optimal": optimal}
    failures = wrong_claims(claimed, facts) + failures
    if failures:
        return Verdict("invalid", "a Nash equilibrium, but a claim about it fails", failures, facts)
    notes = [
        f"MinHit {short(conditions.min_hit)}, Defense-Ratio {short(ratio)},"
        f" {'Defense-Optimal' if optimal else 'not Defense-Optimal'}",
        _what_was_checked(conditions),
    ]
    game = f"AD({short(profile.alpha)}, {short(profile.delta)}, G)"
    graph = f"|V| = {profile.graph.order} and |E| = {len(profile.graph.edges)}"
    return Verdict("valid", f"a Nash equilibrium of {game} with {graph}", [], facts, notes)


def _claimed_classes(source: Field) -> dict[str, bool]:
    if "classes" not in source:
        return {}
    source["classes"].allow_keys(*CLASSES)
    return {name: source["classes"][name].boolean() for name in source["classes"].mapping()}


def _what_was_checked(conditions: Conditions) -> str:
    payoffs, order = conditions.payoffs, conditions.profile.graph.order
    evaluated = sum(size for site, size in payoffs.sizes.items() if payoffs.crowds[site].lemma_evaluated)
    lemma = "Lemma 3.1 on every vertex"
    if evaluated < order:
        lemma = f"Lemma 3.1 on {evaluated} of {order} vertices (closed forms past {LEMMA_DEFENDERS} defenders on one)"
    return f"checked: both conditions of Proposition 5.1, Proposition 5.4, {lemma}"
