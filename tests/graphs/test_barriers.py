"""Weights, residues, trees and the direct witnesses: how they are found, and how they are checked."""

import io
import random
import sys
from collections import Counter
from math import inf

import networkx as nx
import pytest
from support import reference
from support.documents import DELETE, assert_rejected, changed, decision_claim, graph_section
from support.files import cases, example
from support.graphs import finish

import exactad
from exactad.construct.decisions import decision_document
from exactad.construct.optimality import Obstacle
from exactad.graphs import partition
from exactad.graphs.branching import Tree
from exactad.graphs.independent import search_independent_set
from exactad.graphs.piece_cover import NoCoverFound, PieceCover
from exactad.graphs.structure import Structure
from exactad.report import progress
from exactad.search import round_robin

NEW = ["independent-set", "odd-components", "weights", "residues", "branching"]
STORED = {name: example(f"decisions/no-{name}") for name in NEW}
NODES = STORED["branching"]["evidence"]["nodes"]


@pytest.mark.parametrize(
    "case", cases("barriers.jsonl"), ids=lambda case: f"{case['family']}-{case['vertices']}"
)
def test_the_barrier_cases(case):
    decision = exactad.decide(nx.from_graph6_bytes(case["graph6"].encode()), case["defenders"])
    assert decision.answer is exactad.check(decision.certificate).facts["answer"] is case["defense_optimal"]
    assert decision.verdict.facts["evidence"] != "refutation"


def test_the_words():
    joined = nx.complete_multipartite_graph(7, *[1] * 11)
    assert "no edge joins two of {0, 1, 2, 3, 4, 5, 6}" in exactad.decide(joined, 6).reason
    cliques = nx.disjoint_union(nx.complete_graph(10), nx.complete_graph(11))
    cliques.add_edge(0, 10)
    reason = exactad.decide(cliques, 7).reason
    assert (
        reason.startswith("modulo 3, with the weight 1 on {0, 1, 2,") and "every triangle weighs 0" in reason
    )
    assert "weigh at most" in str(exactad.check(STORED["weights"]))


@pytest.mark.parametrize("size", [6, 7, 8])
def test_counting_and_parity_together(size):
    """Each triangle must take one independent vertex and an edge of a clique, and the cliques are odd."""
    low = size - 1 + size % 2
    cliques = nx.disjoint_union(nx.complete_graph(low), nx.complete_graph(2 * size - low))
    graph = nx.full_join(nx.empty_graph(size), cliques, rename=("a", "b"))
    assert exactad.decide(graph, size).verdict.facts["evidence"] == "branching"


def test_residues_need_miss_only_the_counts_that_there_are():
    evidence = {"type": "residues", "modulus": 3, "weights": {"0": 2, "1": 1, "2": 1, "3": 1}, "cycle": 2}
    assert exactad.check(decision_claim([(0, 1), (0, 2), (0, 3), (4, 5)], 1, evidence))


def by_tree(source, delta):
    """The linear programs alone. The certificate of a no, or the parts."""
    graph = exactad.read_graph(source)
    found = finish(partition.by_linear_programs(graph, delta))
    if not isinstance(found, Tree):
        return found
    return decision_document(
        Structure(graph), "defense-optimal", 1, delta, Obstacle("branching", tree=found), inf
    )


def seeded_graphs(size):
    chance = random.Random(size)
    for _ in range(70):
        delta = chance.randint(2, 15 // size)
        graph = nx.gnp_random_graph(size * delta, chance.uniform(0.12, 0.6 if size == 3 else 0.35), chance)
        graph.add_edges_from((v, (v + 1) % len(graph)) for v in list(nx.isolates(graph)))
        yield graph, delta


@pytest.mark.parametrize("size", range(3, 8))
def test_they_agree_with_plain_search(size, monkeypatch):
    answers, evidences = Counter(), {}
    for number, (graph, delta) in enumerate(seeded_graphs(size)):
        if number == 35:  # From here on the tree has to find the yes too.
            monkeypatch.setattr(PieceCover, "solved", lambda *_: NoCoverFound.NEEDS_MORE_NODES)
        expected, found = reference.partitionable(graph, delta), by_tree(graph, delta)
        decision = exactad.decide(graph, delta)
        assert isinstance(found, list) is decision.answer is expected
        answers[expected] += 1
        if expected:
            for evidence in evidences.get(delta, [])[-6:]:
                assert exactad.check(decision_claim(graph, delta, evidence)).status == "invalid"
        else:
            assert exactad.check(found)
            evidences.setdefault(delta, []).extend(
                (found["evidence"], decision.certificate.to_dict()["evidence"])
            )
    assert min(answers[True], answers[False]) >= 8


@pytest.mark.parametrize("copies", [1, 2])
def test_a_tree_is_found_where_no_barrier_is_enough(copies):
    document = STORED["branching"]
    graph = nx.disjoint_union_all([nx.Graph(document["graph"]["edges"])] * copies)
    found = by_tree(graph, document["defenders"] * copies)
    assert found["evidence"]["type"] == "branching" and exactad.check(found)


@pytest.mark.parametrize("name", NEW)
def test_evidence_is_rejected_as_soon_as_edges_make_the_answer_yes(name):
    document, chance = STORED[name], random.Random(0)
    assert exactad.check(document).facts["evidence"] == name
    for _ in range(4):
        graph = nx.Graph(document["graph"]["edges"])
        while not exactad.decide(graph, document["defenders"]).answer:
            graph.add_edge(*chance.choice(sorted(map(sorted, nx.non_edges(graph)))))
        assert exactad.check(document | {"graph": graph_section(graph)}).status == "invalid"


def test_a_tree_that_lacks_any_node_or_branch_is_rejected():
    for start in range(len(NODES)):
        for end in range(start + 1, len(NODES) + 1):
            assert not exactad.check(
                changed(STORED["branching"], {"evidence/nodes": NODES[:start] + NODES[end:]})
            )


def weights(values, cycle, modulus=None):
    kind = {"type": "residues", "modulus": modulus} if modulus else {"type": "weights"}
    return kind | {"weights": dict(zip("0123456789", values, strict=False)), "cycle": cycle}


def tree(*nodes):
    listed = [{"type": "piece", "vertices": list(node)} if isinstance(node, str) else node for node in nodes]
    return {"type": "branching", "nodes": listed}


def of_set(kind, vertices):
    return {"type": kind, "vertices": list(vertices)}


NOTHING = weights([], 0)
TRIANGLES = nx.disjoint_union(nx.complete_graph(3), nx.complete_graph(3))
BESIDE = nx.disjoint_union(nx.complete_graph(3), nx.complete_graph(2))


@pytest.mark.parametrize(
    ("graph", "delta", "evidence", "code", "words"),
    [
        ("cycle:6", 4, NOTHING, "regime", "δ ≤ |V|/2"),
        ("cycle:7", 2, NOTHING, "regime", "divide"),
        ("cycle:7", 2, of_set("independent-set", "024"), "regime", "divide"),
        ("cycle:7", 2, of_set("odd-components", ""), "regime", "divide"),
        ("complete:6", 2, of_set("independent-set", "012"), "witness", "0–1 is an edge"),
        (TRIANGLES, 2, of_set("independent-set", "03"), "witness", "can hold 2"),
        ("cycle:8", 2, of_set("independent-set", "0246"), "witness", "can hold 4"),
        (TRIANGLES, 2, of_set("odd-components", ""), "witness", "the 2 odd cycles"),
        (TRIANGLES, 1, of_set("odd-components", ""), "witness", "the 2 odd cycles"),
        (TRIANGLES, 2, NOTHING, "weights", "weigh 0, and a cover can weigh up to 0"),
        (TRIANGLES, 2, weights([1], 0), "weights", "piece on 0, 1, 2 weighs 1 too much"),
        (TRIANGLES, 2, weights([1, 0, 0, 1], 1), "weights", "up to 2"),
        ("cycle:8", 2, weights([1], 0), "weights", "piece on 0, 1"),
        ("cycle:6", 1, weights([], -1), "weights", "up to 0"),  # No cycle is needed.
        (TRIANGLES, 1, weights([-1] * 6, -3), "weights", "up to 0"),
        (TRIANGLES, 2, weights([1], 0, 3), "residues", "piece on 0, 1, 2"),
        (TRIANGLES, 2, weights([1] * 6, 0, 3), "residues", "residue 0"),
        (TRIANGLES, 2, weights([1, 0, 0, 1], 1, 5), "residues", "residue 2"),
        (TRIANGLES, 1, weights([2] * 6, 2, 4), "residues", "residue 0"),
        (
            nx.disjoint_union(TRIANGLES, nx.complete_graph(3)),
            1,
            weights([1] * 9, 1, 2),
            "residues",
            "residue 1",
        ),
        (TRIANGLES, 2, tree(), "tree", "left open: 1"),
        (TRIANGLES, 2, tree("012"), "tree", "left open: 2"),
        (TRIANGLES, 2, tree("01"), "tree", "nodes[0] is not a piece"),
        (TRIANGLES, 2, tree("012", "012"), "tree", "nodes[1] is not a piece"),
        # Vertices that are covered already do not count.
        (
            TRIANGLES,
            2,
            tree("012", weights([1], 0), weights([1], 0)),
            "weights",
            "at nodes[1]: the vertices weigh 0",
        ),
        (
            TRIANGLES,
            2,
            tree("012", weights([1] * 3, 0), NOTHING),
            "weights",
            "at nodes[1]: the vertices weigh 0",
        ),
        # One cycle is left to be used, not two.
        (TRIANGLES, 2, tree("012", weights([0, 0, 0, -1], -1), weights([1], 0)), "weights", "up to -1"),
        # An edge that is used leaves the counts as they are: the triangle is still to come.
        (BESIDE, 1, tree("34", weights([], 1), NOTHING), "weights", "can weigh up to 1"),
        # The largest count is tried too, and each one between.
        (nx.disjoint_union(TRIANGLES, TRIANGLES), 1, weights([], 1), "weights", "up to 4"),
        ("cycle:12", 1, weights([], 1, 7), "residues", "residue 0"),
        ("cycle:6", 2, tree(weights([1], 0), NOTHING), "tree", "complete before nodes[1]"),
    ],
)
def test_what_is_invalid(graph, delta, evidence, code, words):
    assert_rejected(decision_claim(graph, delta, evidence), "invalid", code, words)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"evidence/modulus": 1}, "range"),
        ({"evidence/modulus": DELETE}, "missing-key"),
        ({"evidence/type": "weights"}, "unknown-key"),
        ({"evidence/type": "piece"}, "type"),
        ({"evidence/cycle": "1/2"}, "range"),
        ({"evidence/cycle": 10**19}, "range"),
        ({"evidence/weights": {"z": 1}}, "unknown-vertex"),
        ({"evidence": tree(tree())}, "type"),
        ({"evidence": tree() | {"extra": 1}}, "unknown-key"),
        ({"evidence": tree(of_set("piece", "abc") | {"extra": 1})}, "unknown-key"),
        ({"evidence": of_set("independent-set", "a") | {"extra": 1}}, "unknown-key"),
        ({"property": "defender-pure"}, "type"),
    ],
)
def test_what_is_malformed(changes, code):
    assert_rejected(changed(STORED["residues"], changes), "malformed", code)


def test_a_vertex_cannot_have_two_weights():
    assert_rejected(
        decision_claim(TRIANGLES, 2, NOTHING | {"weights": {0: 1, "0": 1}}), "malformed", "duplicate"
    )


def test_the_pieces_count_against_the_limit():
    assert_rejected(STORED["residues"], "malformed", "limit", "pieces", limits=exactad.Limits(steps=20))


def test_an_independent_set_is_searched_for():
    graph = exactad.read_graph(nx.gnp_random_graph(30, 0.3, 1))
    largest = nx.max_weight_clique(nx.complement(nx.Graph(graph.edges)), None)[1]
    assert len(finish(search_independent_set(graph, largest, inf)).vertices) == largest
    assert finish(search_independent_set(graph, largest + 1, inf)) is None


def test_undecided_says_what_was_tried(monkeypatch):
    def too_slow(*_):
        yield "half way"
        raise TimeoutError

    monkeypatch.setattr(partition, "by_linear_programs", too_slow)
    for name in ("by_exact_cover", "by_vertex_classes", "search_transversal"):
        monkeypatch.setattr(partition, name, lambda *_: (step for step in ()))
    graph = STORED["residues"]["graph"]["edges"]
    reason = exactad.decide(graph, 3).reason
    assert (
        "Tried: picking odd cycles at random; linear programs on the pieces (half way); SAT on the pieces (given up)"
        in reason
    )
    assert "need no search" in exactad.decide(graph, 3, time_limit=0).reason


def test_a_terminal_is_shown_whose_turn_it_is(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    monkeypatch.setenv("TERM", "xterm")
    with progress.search_progress(60):
        round_robin.listener.get()("SAT on the pieces")
    assert "of searching left: SAT on the pieces" in terminal.getvalue()


@pytest.mark.parametrize(
    ("name", "words"),
    list(
        zip(
            NEW,
            ["too many independent", "odd component", "weight 1", "residue 1", "branches on first"],
            strict=True,
        )
    ),
)
def test_each_is_drawn(name, words, tmp_path):
    exactad.write_report(STORED[name], tmp_path / "out.svg")
    assert words in (tmp_path / "out.svg").read_text("utf-8")


def test_the_counts_after_a_cycle_is_used():
    """Parts of 12 have 0, 2 or 4 cycles, so 1 or 3 are left: the weight of 3 is met, and that of 4 is not."""
    graph = nx.complete_graph(3)
    graph.add_edges_from((3, leaf) for leaf in range(4, 12))
    for total, code in ((3, "residues"), (4, "tree")):
        values = [0, 0, 0, total, *[-total] * 8]  # Each edge of the star weighs 0, and the star −7·total.
        leaf = {"type": "residues", "modulus": 11, "weights": dict(enumerate(values)), "cycle": -7}
        assert_rejected(decision_claim(graph, 1, tree("012", leaf)), "invalid", code)


def test_a_case_with_more_cycles_than_fit_is_closed_by_any_weights():
    assert_rejected(
        decision_claim("complete:10", 2, tree("012", "345", "678", NOTHING)), "invalid", "tree", "open: 3"
    )
