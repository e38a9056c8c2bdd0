"""The kind "decision": the graph has, or lacks, an equilibrium of some class."""

from dataclasses import replace

from ..reading.fields import Field
from ..reading.graph import Graph
from ..reading.profile import Profile
from ..text import short
from ..verdict import Invalid, Verdict
from . import pure_search, witnesses
from .classes import CLASSES
from .equilibrium import KEYS, judge_profile
from .refutation import refutation

_NAMES = {
    "defense-optimal": "Defense-Optimal",
    "defender-pure": "Defender-Pure",
    "pure": "Pure",
    "perfect-matching": "Perfect-Matching",
}
# The evidence that can show each "no", and the statements of the paper that the argument takes on trust.
_RESTS_ON = {
    "defense-optimal": {
        "indivisible": ["Corollary 7.5"],
        "hall-set": ["Theorem 7.4"],
        "tutte-berge": ["Theorem 8.1"],
        "odd-cycle-transversal": ["Theorem 7.4", "Proposition 2.17"],
        "refutation": ["Theorem 7.4", "Proposition 2.17"],
    },
    "defender-pure": {"tutte-berge": ["Corollary 9.4"]},
    "pure": {
        "tutte-berge": ["Proposition 5.9(i)"],
        "domination": ["Proposition 5.9(ii)"],
        "exhaustion": ["Proposition 5.8"],
    },
    "perfect-matching": {"tutte-berge": ["Section 4.6"]},
}
_AGAINST_PARTITIONS = {
    "indivisible": witnesses.indivisible,
    "hall-set": witnesses.hall_set,
    "odd-cycle-transversal": witnesses.odd_cycle_transversal,
    "refutation": refutation,
}


def check_decision(source: Field) -> Verdict:
    asked = source["property"].choice(_NAMES)
    # The other properties do not depend on α: attackers can all play the average of their strategies.
    players = ("attackers", "defenders") if asked == "pure" else ("defenders",)
    source.allow_keys("format", "kind", "graph", "property", *players, "answer", "evidence")
    graph = Graph(source["graph"])
    counts = {role: source[role].integer(least=1) for role in players}
    answer, evidence = source["answer"].boolean(), source["evidence"]
    kind = evidence["type"].choice(["equilibrium"] if answer else _RESTS_ON[asked])
    if answer:
        shown = _yes(asked, evidence, graph, counts)
        if not shown:
            return shown
        reason, facts = f"here is such an equilibrium: {shown.notes[0]}", shown.facts
        rests_on = (
            ["Proposition 5.1", "Definition 6.1"] if asked == "defense-optimal" else ["Proposition 5.1"]
        )
    else:
        reason, facts, rests_on = _no(asked, evidence, graph, counts), {}, _RESTS_ON[asked][kind]
        if (asked, kind, 2 * counts["defenders"]) == ("defense-optimal", "tutte-berge", graph.order):
            rests_on = ["Corollary 7.6"]
    game = " and ".join(
        f"{'α' if role == 'attackers' else 'δ'} = {short(count)}" for role, count in counts.items()
    )
    return Verdict(
        "valid",
        f"{'yes' if answer else 'no'}, the graph has {'a' if answer else 'no'} {_NAMES[asked]} equilibrium for {game}",
        facts={
            **facts,
            **counts,
            "property": asked,
            "answer": answer,
            "evidence": kind,
            "rests_on": list(rests_on),
        },
        notes=[reason, f"rests on {' and '.join(rests_on)} of arXiv:0812.4206"],
    )


def _yes(asked: str, evidence: Field, graph: Graph, counts: dict[str, int]) -> Verdict:
    evidence.allow_keys("type", *KEYS)
    profile = Profile(evidence, graph)
    verdict = judge_profile(evidence, profile)
    if not verdict:
        return replace(verdict, summary=f"the evidence is {verdict.summary}")
    for role, count in counts.items():
        if verdict.facts[role] != count:
            raise Invalid(
                "evidence", f"the evidence has {short(verdict.facts[role])} {role}, not {short(count)}"
            )
    if not (verdict.defense_optimal if asked == "defense-optimal" else CLASSES[asked](profile)):
        raise Invalid("evidence", f"the evidence is an equilibrium, but not a {_NAMES[asked]} one")
    return verdict


def _no(asked: str, evidence: Field, graph: Graph, counts: dict[str, int]) -> str:
    kind, delta = evidence["type"].value, counts["defenders"]
    if kind in _AGAINST_PARTITIONS:
        return _AGAINST_PARTITIONS[kind](evidence, graph, delta)
    if kind == "domination":
        return pure_search.domination(evidence, graph, counts["attackers"])
    if kind == "exhaustion":
        return pure_search.exhaustion(evidence, graph, counts["attackers"], delta)
    if asked == "defense-optimal" and 2 * delta < graph.order:
        raise Invalid("regime", f"this evidence needs δ ≥ |V|/2, but δ = {delta} and |V| = {graph.order}")
    return witnesses.tutte_berge(evidence, graph, graph.order // 2 if asked == "perfect-matching" else delta)
