"""The kind "decision": the graph has, or lacks, an equilibrium of some class."""

from collections.abc import Sequence
from dataclasses import replace

from ..judgement import Finding, Invalid, Judgement
from ..limits import Settings
from ..reading.decision import RESTS_ON, Decision, Obstacle
from ..reading.equilibria import Equilibrium
from . import pure_search, witnesses
from .barriers import no_cover
from .classes import CLASSES
from .equilibrium import judge_equilibrium
from .refutation import refutation


def judge_decision(claim: Decision, settings: Settings) -> Judgement:
    asked, evidence = claim.asked, claim.evidence
    if isinstance(evidence, Equilibrium):
        shown = _yes(claim, evidence, settings)
        if not shown.valid:
            return replace(shown, headline=Finding("false-evidence", what=shown.headline))
        kind, reason, facts = (
            "equilibrium",
            Finding("such-an-equilibrium", values=shown.remarks[0]),
            shown.facts,
        )
        rests_on: Sequence[str] = (
            ["Proposition 5.1", "Definition 6.1"] if asked == "defense-optimal" else ["Proposition 5.1"]
        )
    else:
        kind, reason, facts = evidence.type, _no(claim, evidence, settings), {}
        rests_on = RESTS_ON[asked][kind]
        if (asked, kind, 2 * claim.counts["defenders"]) == (
            "defense-optimal",
            "tutte-berge",
            claim.graph.order,
        ):
            rests_on = ["Corollary 7.6"]
    answer = kind == "equilibrium"
    return Judgement(
        True,
        Finding("decision", answer=answer, asked=asked, counts=claim.counts),
        {
            **facts,
            **claim.counts,
            "property": asked,
            "answer": answer,
            "evidence": kind,
            "rests_on": list(rests_on),
        },
        [reason, Finding("rests-on", statements=" and ".join(rests_on))],
    )


def _yes(claim: Decision, evidence: Equilibrium, settings: Settings) -> Judgement:
    shown = judge_equilibrium(evidence, settings)
    if not shown.valid:
        return shown
    for role, count in claim.counts.items():
        if shown.facts[role] != count:
            raise Invalid("evidence/players", role=role, has=shown.facts[role], count=count)
    asked = claim.asked
    if not (
        shown.facts["defense_optimal"] if asked == "defense-optimal" else CLASSES[asked](evidence.profile)
    ):
        raise Invalid("evidence/class", asked=asked)
    return shown


def _no(claim: Decision, evidence: Obstacle, settings: Settings) -> Finding:
    graph, delta = claim.graph, claim.counts["defenders"]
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
        case "domination":
            return pure_search.domination(graph, claim.counts["attackers"], settings.limits)
        case "exhaustion":
            return pure_search.exhaustion(graph, claim.counts["attackers"], delta, settings.limits)
    if claim.asked == "defense-optimal" and 2 * delta < graph.order:
        raise Invalid("regime/too-few", delta=delta, order=graph.order)
    edges = graph.order // 2 if claim.asked == "perfect-matching" else delta
    return witnesses.tutte_berge(evidence.vertices, graph, edges)
