"""The kind "decision": the graph has, or lacks, an equilibrium of some class."""

from dataclasses import replace

from ..findings import about_decisions
from ..games.classes import CLASSES
from ..judgement import Facts, Finding, Invalid, Judgement
from ..limits import Settings
from ..numbers.number import Number
from ..reading.decision import RESTS_ON, Decision, Obstacle
from ..reading.equilibria import Profile
from . import pure_search, witnesses
from .barriers import no_cover
from .equilibrium import judge_equilibrium
from .refutation import refutation


def judge_decision(claim: Decision, settings: Settings) -> Judgement:
    asked, evidence = claim.asked, claim.evidence
    facts: Facts[Number] = {}
    if isinstance(evidence, Obstacle):
        kind, reason, rests_on = evidence.type, _no(claim, evidence, settings), _rests_on(claim, evidence)
    else:
        shown = judge_equilibrium(evidence, settings)
        if not shown.valid:
            return replace(shown, headline=about_decisions.false_evidence(shown.headline))
        _require_what_was_asked(claim, evidence.game.profile, shown)
        kind, reason, rests_on = (
            "equilibrium",
            about_decisions.such_an_equilibrium(shown.remarks[0]),
            ["Proposition 5.1"],
        )
        if asked == "defense-optimal":
            rests_on.append("Definition 6.1")
        facts |= shown.facts
    if claim.alpha is not None:
        facts["attackers"] = claim.alpha
    answer = kind == "equilibrium"
    facts |= {
        "defenders": claim.delta,
        "property": asked,
        "answer": answer,
        "evidence": kind,
        "rests_on": rests_on,
    }
    headline = about_decisions.answer(answer, asked, claim.alpha, claim.delta)
    return Judgement(True, headline, facts, [reason, about_decisions.rests_on(" and ".join(rests_on))])


def _rests_on(claim: Decision, evidence: Obstacle) -> list[str]:
    if (
        claim.asked == "defense-optimal"
        and evidence.type == "tutte-berge"
        and 2 * claim.delta == claim.graph.order
    ):
        return ["Corollary 7.6"]
    return list(RESTS_ON[claim.asked][evidence.type])


def _require_what_was_asked(claim: Decision, profile: Profile, shown: Judgement) -> None:
    """For a profile that is an equilibrium."""
    if claim.alpha is not None and claim.alpha != profile.alpha:
        raise Invalid(about_decisions.evidence_players("attacker", profile.alpha, claim.alpha))
    if claim.delta != profile.delta:
        raise Invalid(about_decisions.evidence_players("defender", profile.delta, claim.delta))
    is_of_the_class = (
        shown.facts["defense_optimal"] if claim.asked == "defense-optimal" else CLASSES[claim.asked](profile)
    )
    if not is_of_the_class:
        raise Invalid(about_decisions.evidence_class(claim.asked))


def _no(claim: Decision, evidence: Obstacle, settings: Settings) -> Finding:
    graph, alpha, delta = claim.graph, claim.alpha, claim.delta
    match evidence.type:
        case "indivisible":
            return witnesses.indivisible(graph, delta)
        case "hall-set":
            return witnesses.hall_set(evidence.vertices, graph, delta)
        case "odd-cycle-transversal":
            return witnesses.odd_cycle_transversal(evidence.vertices, graph, delta)
        case "independent-set":
            return witnesses.independent_set(evidence.vertices, graph, delta)
        case "odd-components":
            return witnesses.odd_components(evidence.vertices, graph, delta)
        case "weights" | "residues" | "branching":
            return no_cover(evidence.nodes, graph, delta, settings.limits)
        case "refutation":
            return refutation(evidence, graph, delta, settings.limits)
        case "domination" if alpha:
            return pure_search.domination(graph, alpha, settings.limits)
        case "exhaustion" if alpha:
            return pure_search.exhaustion(graph, alpha, delta, settings.limits)
    if claim.asked == "defense-optimal" and 2 * delta < graph.order:
        raise Invalid(about_decisions.regime_too_few(delta=delta, order=graph.order))
    edges = graph.order // 2 if claim.asked == "perfect-matching" else delta
    return witnesses.tutte_berge(evidence.vertices, graph, edges)
