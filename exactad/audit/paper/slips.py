"""Slips in the paper. Where one can be computed, the flawed sentence is a claim that the audit must refute."""

from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from typing import Any

import networkx as nx
from flint import fmpq

from ...api.reducing import reduce
from ...formats.certificate import Certificate
from ...graphs.pieces import cycle_edges
from ..claims import Claim, Status, assume, statement
from ..instances.games import fixed
from ..instances.matchings import sums
from ..references import oracles
from ..references.plain import Plain, uniform
from .section_2 import inner_loop_ends_the_cycle
from .section_5 import NOT_PURE, simple_conditions

FALSE = "false statement"
WORDING = "misstated; true as meant"
PROOF = "flawed step in the proof of a true statement"


@dataclass(frozen=True)
class Slip:
    where: str
    kind: str
    text: str
    step: Claim | None = None  # None: confirmed by reading alone


def _on(case: object, *certificates: str) -> Callable[[Callable[[Any], object]], Claim]:
    instances = fixed("one instance", Status.SAMPLES, [case])
    return statement("slip", "", instances, known_false=True, certificates=certificates)


def _profile(graph: Any, attackers: list[list[int]], defenders: list[list[tuple[int, int]]]) -> Plain:
    return Plain(graph, list(map(uniform, attackers)), list(map(uniform, defenders)))


_PATH = _profile(nx.path_graph(4), [[0, 0, 1, 1, 2, 2, 2, 3, 3, 3]], [[(0, 1)], [(2, 3)]])
_CYCLE = _profile(nx.cycle_graph(8), [list(range(8))], [[(0, 1), (2, 3)], [(4, 5), (6, 7)]])


@_on([0, 1, 2, 1])
def any_walk_closes_an_odd_cycle(walk: list[int]) -> bool:
    last = len(walk) - 1
    assume(walk.index(walk[last]) <= last - 2)
    return (last - walk.index(walk[last])) % 2 == 1


@_on([(0, 1), (2, 3)])
def the_weights_are_defined(partite: list[tuple[int, int]]) -> bool:
    assume(oracles.only_edges_and_odd_cycles(partite))
    return len(partite) == 1 or bool(nx.is_connected(nx.Graph(partite)))


@_on(nx.complete_graph(6))
def triangles_partition_the_edges(graph: Any) -> bool:
    f = {edge: fmpq(1, 2) for triangle in ((0, 1, 2), (3, 4, 5)) for edge in cycle_edges(triangle)}
    assume(sums(f) == dict.fromkeys(graph, 1))
    return set(f) == set(graph.edges)


@_on(_PATH)
def every_edge_has_a_defender(p: Plain) -> bool:
    assume(all(p.hitters(v) == 1 for v in p.vertices))
    return p.guarded == set(p.edges)


@_on(_CYCLE)
def the_display_holds_for_one(p: Plain) -> bool:
    # At ℓ = 1 the left is the sum over single defenders, and the right has an empty product for each.
    return bool(sum(p.hits(0)) == sum(prod(()) for _ in p.defenders))


@_on(_profile(nx.path_graph(3), [[1]], [[(0, 1)]]))
def any_mixture_gains(p: Plain) -> bool:
    assume(p.hit[2] < p.hit[1])
    return bool(p.utility(0, uniform([1, 2])) == 1 - p.hit[2])


@_on(_PATH, "paper/proposition-5.3-needs-one-defender")
def simple_conditions_for_any_delta(p: Plain) -> bool:
    return p.is_equilibrium == simple_conditions(p)


@_on(_profile(nx.path_graph(4), [[2, 3]], [[(0, 1)]]))
def attacker_sits_on_the_uncovered_vertex(p: Plain) -> bool:
    assume(p.hit[2] == 0 and not p.can_gain(0))
    return bool(p.attackers[0][2] == 1)


@_on(_profile(NOT_PURE, [[1], [3]], [[(3, 4)], [(3, 5)], [(3, 6)], [(3, 7)], [(1, 2)], [(0, 3)]]))
def a_quarter_and_one_cover(p: Plain) -> bool:
    second_cover = all({2, 3} & set(edge) for edge in p.guarded)
    return bool(p.utility(p.alpha) == fmpq(1, 4)) or not second_cover


@_on(_CYCLE)
def defenders_are_symmetric(p: Plain) -> bool:
    assume(p.is_equilibrium and p.is_defense_optimal)
    return p.defenders[0] == p.defenders[1]


@_on(_CYCLE, "equilibria/proposition-7.9-cycle-8")
def shares_are_at_most_half(p: Plain) -> bool:
    return any(p.share(0, v) <= fmpq(1, 2) for v in (3, 4))


@_on(_CYCLE)
def one_support_is_perfect(p: Plain) -> bool:
    assume(2 * len(p.guarded) == p.order)
    return len(oracles.ends(p.defenders[0])) == p.order


@_on(_profile(nx.path_graph(3), [[0, 1, 1, 2]], [[(0, 1)], [(1, 2)]]))
def moving_adds_one_at_both_ends(p: Plain) -> bool:
    return bool(
        p.utility(1, {(1, 2): 1}) == sum(p.expected_attackers(v) / (p.hitters(v) + 1) for v in (1, 2))
    )


SLIPS = [
    Slip(
        "Lemma 2.11(b)",
        FALSE,
        "The inner loop can end by removing only v₀v₁, and leave C attached at another vertex."
        " Take the triangles abc, prs and qxy, with ab = 3/8, ac = bc = 1/2, rs = xy = 9/16,"
        " 7/16 on their other edges, and 1/8 on the bridges ap"
        " and bq; start at C = abc and v₀ = a."
        " Proposition 2.6 stands, because the outer loop goes on.",
        inner_loop_ends_the_cycle,
    ),
    Slip(
        "Section 2.1",
        WORDING,
        "Paths and cycles are defined as walks, which makes any edge, there and back, an even cycle."
        " Their vertices have to be distinct.",
    ),
    Slip(
        "IsolateOddCycles, step (2/a)",
        WORDING,
        "The walk v₀ v₁ v₂ v₁ fits the step and closes no odd cycle. The path needs edges of the support,"
        " distinct v₀ … v_{r−1}, and l ≤ r − 3.",
        any_walk_closes_an_odd_cycle,
    ),
    Slip(
        "Section 4.3.3",
        WORDING,
        "In a monodefender profile, an edge outside the supports has no defender, and not exactly one.",
        every_edge_has_a_defender,
    ),
    Slip(
        "Proposition 5.3",
        WORDING,
        "The statement leaves out δ = 1. On the path 0–1–2–3, defenders on 01 and 23 against"
        " (1/5, 1/5, 3/10, 3/10) are an equilibrium that breaks (2′).",
        simple_conditions_for_any_delta,
    ),
    Slip(
        "Proposition 5.8",
        WORDING,
        "Condition (2) calls the defender an attacker, and indexes her by an undefined j.",
    ),
    Slip(
        "Theorems 9.2 and 9.5, step (2)",
        WORDING,
        "The defenders cannot get distinct edges of the cover when δ > β′.",
    ),
    Slip(
        "Lemma 2.4",
        PROOF,
        "Only the vertex sums are checked. That f′ ≥ 0 is not shown; it follows from the choice of e₀.",
    ),
    Slip(
        "Proposition 2.17",
        PROOF,
        "f is defined only for a part that is one edge or one cycle. It has to be defined on each component.",
        the_weights_are_defined,
    ),
    Slip(
        "Proposition 2.19",
        PROOF,
        "The triangles are said to partition E. They partition only the support: in K₆ they hold 6 of 15 edges.",
        triangles_partition_the_edges,
    ),
    Slip(
        "Lemma 4.7",
        PROOF,
        "One display multiplies over D′ where it needs D′ ∪ {d}, and fails already at ℓ = 1.",
        the_display_holds_for_one,
    ),
    Slip(
        "Lemma 5.2",
        PROOF,
        "The deviation has to be the vertex u itself. A mixture that includes u pays less.",
        any_mixture_gains,
    ),
    Slip("Proposition 5.4", PROOF, "It cites condition (2) of Proposition 5.1 where it uses condition (1)."),
    Slip(
        "Proposition 5.5",
        PROOF,
        "With several uncovered vertices an attacker may mix among them, so σ(v) need not be 1.",
        attacker_sits_on_the_uncovered_vertex,
    ),
    Slip(
        "Proposition 5.10",
        PROOF,
        "For v = v₄ the defender gets 1/5 and not 1/4, and {v₃, v₄} is a second vertex cover.",
        a_quarter_and_one_cover,
    ),
    Slip("Theorem 6.3", PROOF, "The profile is not defender-symmetric when δ ≥ 2.", defenders_are_symmetric),
    Slip(
        "Proposition 7.9",
        PROOF,
        "Prop ≤ 1/2 fails: on the cycle of 8 with δ = 2 it is 3/4 or 1. Prop ≤ 1 is enough.",
        shares_are_at_most_half,
    ),
    Slip(
        "Proposition 7.10",
        PROOF,
        "The union of the supports is a perfect matching. One defender's support is not.",
        one_support_is_perfect,
    ),
    Slip(
        "Proposition 9.1",
        PROOF,
        "It counts one more defender at each end of the new edge, also at an end that she already covers.",
        moving_adds_one_at_both_ends,
    ),
]


def false_lemma_certificate() -> Certificate:
    """Three triangles and two bridges. The first step removes the bridge ap, and leaves abc attached by bq."""
    weights = {"ab": "3/8", "ac": "1/2", "bc": "1/2", "ap": "1/8", "bq": "1/8", "rs": "9/16", "xy": "9/16"}
    weights |= dict.fromkeys(("pr", "ps", "qx", "qy"), "7/16")
    triples = [(*pair, weight) for pair, weight in weights.items()]
    return reduce([triple[:2] for triple in triples], triples, algorithm="isolate-odd-cycles")
