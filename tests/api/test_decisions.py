import time
from pathlib import Path

import networkx as nx
import pytest
from support import reference
from support.documents import DELETE, assert_rejected, changed, decision_claim, graph_section
from support.files import example, partition_cases
from support.graphs import finish, instances

import exactad
from exactad.checker.kinds import formulas
from exactad.checker.reading.fields import Field
from exactad.checker.reading.graph import Graph as CheckerGraph
from exactad.construct.decisions import decision_document
from exactad.construct.optimality import Obstacle
from exactad.graphs import encodings, partition
from exactad.graphs.odd_cycles import induced_odd_cycles
from exactad.graphs.structure import Structure


@pytest.mark.parametrize("delta", range(1, 8))
def test_every_small_graph_gets_a_certified_answer(delta):
    for graph in reference.atlas(7):
        decision = exactad.decide(graph, delta)
        assert decision.answer is reference.defense_optimal(graph, delta)
        assert decision.verdict.status == "valid" and decision.verdict.facts["rests_on"]


def test_the_other_properties_agree_with_plain_search():
    for graph in reference.atlas(5):
        cover = reference.edge_cover_number(graph)
        assert exactad.decide(graph, 1, "perfect-matching").answer is (2 * cover == len(graph))
        for delta in range(1, 5):
            assert exactad.decide(graph, delta, "defender-pure").answer is (delta >= cover)
            for alpha in (1, 2, 3) if len(graph.edges) <= 5 else (1,):
                expected = reference.has_pure_equilibrium(graph, alpha, delta)
                assert exactad.decide(graph, delta, "pure", alpha).answer is expected
                exhausted = decision_claim(graph, delta, {"type": "exhaustion"}, "pure", attackers=alpha)
                assert bool(exactad.check(exhausted)) is not expected


def test_domination_agrees_with_the_papers_minimum_over_edge_covers():
    for graph in reference.atlas(5):
        least = reference.least_vertex_cover_of_an_edge_cover(graph)
        for alpha in (1, 2):
            verdict = exactad.check(decision_claim(graph, 4, {"type": "domination"}, "pure", attackers=alpha))
            assert bool(verdict) is (alpha < least)


@pytest.mark.parametrize(("graph", "delta", "optimal"), partition_cases())
def test_partition_cases(graph, delta, optimal):
    decision = exactad.decide(graph, delta)
    assert decision.answer is exactad.check(decision.certificate).facts["answer"] is optimal


def test_generator_and_checker_build_the_same_formulas():
    limits = exactad.Limits()
    large = [(None, exactad.read_graph(graph), delta) for graph, delta, _ in partition_cases()[:17]]
    for _, graph, parts in (*list(instances())[::3], *large):
        theirs = CheckerGraph(Field(graph_section(graph), limits))
        cycles = filter(
            None, induced_odd_cycles(graph.neighbours, encodings.longest_cycle(graph.order // parts))
        )
        for encoding in (encodings.exact_cover(graph, parts, cycles), encodings.vertex_classes(graph, parts)):
            built = formulas.ENCODINGS[encoding.name](theirs, parts, limits)
            assert (built.variables, list(map(list, built.clauses))) == (
                encoding.formula.variables,
                encoding.formula.clauses,
            )


def refutation_of(graph, parts, method):
    found = finish(method(graph, parts))
    if not isinstance(found, partition.Refutation):
        return None
    obstacle = Obstacle("refutation", refutation=found)
    return decision_document(Structure(graph), "defense-optimal", 1, parts, obstacle, time.monotonic() + 600)


@pytest.mark.parametrize("method", [partition.by_exact_cover, partition.by_vertex_classes])
def test_the_solvers_refutations_replay(method):
    larger = [(None, exactad.read_graph(graph), delta) for graph, delta, _ in partition_cases()[:8]]
    documents = [refutation_of(graph, parts, method) for _, graph, parts in (*instances(), *larger)]
    assert sum(document is not None for document in documents) > 200
    assert all(exactad.check(document) for document in documents if document)


def test_no_evidence_survives_a_move_to_a_yes():
    graphs = [graph for graph in reference.atlas(6) if len(graph) == 6]
    noes = {}
    for graph in graphs:
        for delta in (1, 2, 3, 4):
            evidence = exactad.decide(graph, delta).certificate.to_dict()["evidence"]
            noes[repr(evidence)] = evidence
        for method in (partition.by_exact_cover, partition.by_vertex_classes):
            if len(graph.edges) == 7 and (document := refutation_of(exactad.read_graph(graph), 2, method)):
                noes[repr(document["evidence"])] = document["evidence"]
    evidences = [evidence for evidence in noes.values() if evidence["type"] != "equilibrium"] + [
        {"type": "indivisible"}
    ]
    assert len({evidence["type"] for evidence in evidences}) >= 7
    for graph in graphs[::5]:
        for delta in range(1, 7):
            if reference.defense_optimal(graph, delta):
                assert {exactad.check(decision_claim(graph, delta, e)).status for e in evidences} == {
                    "invalid"
                }


def witness(kind, *vertices):
    return {"type": kind, "vertices": list(vertices)}


@pytest.mark.parametrize(
    ("document", "code", "words"),
    [
        (decision_claim("star:4", 4, {"type": "indivisible"}), "regime", "δ ≤ |V|/2"),
        (decision_claim("star:4", 4, witness("hall-set", 1, 2)), "regime", "δ ≤ |V|/2"),
        (decision_claim("path:2", 2, witness("odd-cycle-transversal")), "regime", "δ ≤ |V|/2"),
        (decision_claim("triangle", 1, witness("tutte-berge")), "regime", "δ ≥ |V|/2"),
        (decision_claim("cycle:7", 2, witness("odd-cycle-transversal", 0)), "regime", "divide"),
        (decision_claim("cycle:6", 3, {"type": "indivisible"}), "witness", "does divide"),
        (decision_claim("cycle:4", 2, witness("hall-set", 0, 2)), "witness", "not fewer"),
        (decision_claim("cycle:4", 2, witness("hall-set")), "witness", "not fewer"),
        (decision_claim("cycle:8", 2, witness("odd-cycle-transversal")), "witness", "is even"),
        (
            decision_claim("proposition-6.6", 2, witness("odd-cycle-transversal", "v3", "v4")),
            "witness",
            "not fewer",
        ),
        (
            decision_claim("proposition-6.6", 2, witness("odd-cycle-transversal", "v3")),
            "witness",
            "odd cycle through v5–v6",
        ),
        (decision_claim("star:4", 4, witness("tutte-berge", 0)), "witness", "only β′ ≥ 4"),
        (decision_claim("star:4", 4, witness("tutte-berge", 0), "defender-pure"), "witness", "only β′ ≥ 4"),
        (
            decision_claim("cycle:6", 1, witness("tutte-berge", 0), "perfect-matching"),
            "witness",
            "only β′ ≥ 3",
        ),
        (decision_claim("star:3", 3, {"type": "domination"}, "pure", attackers=1), "search", "0 dominate"),
        (
            decision_claim("star:3", 3, {"type": "exhaustion"}, "pure", attackers=1),
            "search",
            "attackers on 0",
        ),
    ],
)
def test_rejected_witnesses(document, code, words):
    assert_rejected(document, "invalid", code, words)


REFUTED, YES = example("decisions/no-refutation"), example("decisions/yes-petersen")
PROOF = REFUTED["evidence"]["proof"]
WORST = example("equilibria/result-b-worst-petersen")


@pytest.mark.parametrize(
    ("document", "changes", "status", "code", "words"),
    [
        (REFUTED, {"evidence/proof": PROOF[:-1]}, "invalid", "proof", "stops short"),
        (REFUTED, {"evidence/proof": []}, "invalid", "proof", "stops short"),
        (REFUTED, {"evidence/proof": PROOF[1:]}, "invalid", "proof", "does not follow"),
        (REFUTED, {"evidence/proof/-1/hints": []}, "invalid", "proof", "without a conflict"),
        (
            REFUTED,
            {"evidence/proof/-1/hints": PROOF[-1]["hints"][:-1]},
            "invalid",
            "proof",
            "without a conflict",
        ),
        (REFUTED, {"evidence/proof/-1/hints": [1]}, "invalid", "proof", "2 open literals"),
        (
            REFUTED,
            {"evidence/proof/-1/hints": [1, *PROOF[-1]["hints"]]},
            "invalid",
            "proof",
            "2 open literals",
        ),
        (REFUTED, {"evidence/proof/-1/hints": [0]}, "invalid", "proof", "no clause 0"),
        (REFUTED, {"evidence/proof/-1/hints": [-1]}, "invalid", "proof", "no clause -1"),
        (REFUTED, {"evidence/proof/-1/hints": [10**6]}, "invalid", "proof", "no clause"),
        (REFUTED, {"evidence/proof/0/clause": [0]}, "invalid", "proof", "outside"),
        (REFUTED, {"evidence/proof/0/clause": [-(10**6)]}, "invalid", "proof", "outside"),
        (REFUTED, {"evidence/encoding": "vertex-classes"}, "invalid", "proof", "does not follow"),
        (REFUTED, {"defenders": 1}, "invalid", "proof", ""),
        (REFUTED, {"defenders": 3}, "invalid", "regime", "divide"),
        (REFUTED, {"defenders": 10}, "invalid", "regime", "δ ≤ |V|/2"),
        (REFUTED, {"evidence/formula": [[]]}, "malformed", "unknown-key", "formula"),
        (REFUTED, {"evidence/proof/0/hints": [True]}, "malformed", "type", "integers"),
        (REFUTED, {"answer": True}, "malformed", "type", "equilibrium"),
        (REFUTED, {"property": "defender-pure"}, "malformed", "type", "tutte-berge"),
        (REFUTED, {"attackers": 1}, "malformed", "unknown-key", "attackers"),
        (YES, {"answer": False}, "malformed", "type", "at evidence.type"),
        (YES, {"defenders": 5}, "invalid", "evidence", "2 defenders, not 5"),
        (YES, {"property": "defender-pure"}, "invalid", "evidence", "not a Defender-Pure one"),
        (YES, {"property": "pure", "attackers": 2}, "invalid", "evidence", "1 attacker, not 2"),
        (YES, {"evidence/defenders": WORST["defenders"]}, "invalid", "evidence", "not a Defense-Optimal one"),
        (YES, {"evidence/attackers/0/strategy": {"0": 1}}, "invalid", "condition-2", "a gain of"),
        (YES, {"evidence/min_hit": "1"}, "invalid", "claim", "min_hit"),
        (example("decisions/no-hall-set"), {"evidence/vertices": [1, 1]}, "malformed", "duplicate", "twice"),
        (
            example("paper/proposition-5.10-not-pure"),
            {"attackers": DELETE},
            "malformed",
            "missing-key",
            "attackers",
        ),
        (example("paper/proposition-5.10-not-pure"), {"attackers": 10**9}, "malformed", "limit", "steps"),
        (example("paper/proposition-5.10-not-pure"), {"defenders": 10**9}, "malformed", "limit", "steps"),
        (
            decision_claim("path:2", 29_000_000, {"type": "exhaustion"}, "pure", attackers=1),
            {},
            "malformed",
            "limit",
            "steps",
        ),
        (
            decision_claim("complete:12", "1e9999", {"type": "exhaustion"}, "pure", attackers="1e9999"),
            {},
            "malformed",
            "limit",
            "steps",
        ),
        (example("equilibria/bounds-star-4"), {"defenders": 2}, "invalid", "claim", "ratio_lower_bound"),
        (
            example("equilibria/bounds-star-4"),
            {"graph": graph_section("complete:5")},
            "invalid",
            "independent-set",
            "",
        ),
    ],
)
def test_rejected_decisions(document, changes, status, code, words):
    assert_rejected(changed(document, changes), status, code, words)


def test_a_lemma_cannot_cite_itself():
    graph = CheckerGraph(Field(REFUTED["graph"], exactad.Limits()))
    own_number = len(formulas.exact_cover(graph, 2, exactad.Limits()).clauses) + 1
    circular = changed(REFUTED, {"evidence/proof": [{"clause": [], "hints": [own_number]}]})
    assert_rejected(circular, "invalid", "proof", "no clause")


def test_what_the_checker_cannot_repeat_is_undecided():
    decision = exactad.decide("proposition-5.10", 6, "pure", 2, limits=exactad.Limits(steps=100))
    assert (decision.answer, decision.certificate) == (None, None)
    assert "--limit steps" in decision.reason
    assert_rejected(REFUTED, "malformed", "limit", "formula", limits=exactad.Limits(steps=100))
    with pytest.raises(TypeError, match="answer"):
        bool(decision)


@pytest.mark.parametrize(
    ("name", "evidence", "rests_on"),
    [
        ("no-indivisible", "indivisible", "Corollary 7.5"),
        ("no-hall-set", "hall-set", "Theorem 7.4"),
        ("no-perfect-matching", "tutte-berge", "Corollary 7.6"),
        ("no-odd-cycle-transversal", "odd-cycle-transversal", "Proposition 2.17"),
        ("no-many-defenders", "tutte-berge", "Theorem 8.1"),
        ("no-refutation", "refutation", "Theorem 7.4"),
        ("no-pure-domination", "domination", "Proposition 5.9(ii)"),
    ],
)
def test_each_verdict_names_what_it_rests_on(name, evidence, rests_on):
    verdict = exactad.check(example(f"decisions/{name}"))
    assert verdict.facts["evidence"] == evidence
    assert rests_on in verdict.facts["rests_on"] and rests_on in str(verdict)


def test_the_command(cli):
    no = cli("decide cycle:6 -d 2 --json -o no.json")
    assert (no.code, no.record["answer"], cli("check no.json --json").record["answer"]) == (0, False, False)
    assert cli("decide petersen -d 2 --json").record["answer"] is True
    assert cli("decide proposition-5.10 -d 6 -a 2 --property pure --json").record["answer"] is False
    assert cli("decide petersen -d 5 --property pure").code == 2
    nx.write_graph6(partition_cases()[-1][0], "hard.g6")
    open_question = cli("decide hard.g6 -d 50 --time-limit 0 --json -o open.json")
    assert (open_question.code, open_question.record["answer"], Path("open.json").exists()) == (
        3,
        None,
        False,
    )


def test_files_for_outside_checkers(cli):
    from pysat.formula import CNF
    from pysat.solvers import Minisat22

    assert cli("decide cycle:10 -d 2 --dimacs f.cnf --proof f.drat").code == 0
    assert cli("decide cycle:10 -d 2 --proof f.lrat").code == 0
    clauses = CNF(from_file="f.cnf").clauses
    lemmas = [list(map(int, line.split()[:-1])) for line in Path("f.drat").read_text().splitlines()]
    assert lemmas[-1] == []
    assert Path("f.lrat").read_text().splitlines()[-1].startswith(f"{len(clauses) + len(lemmas)} 0 ")
    with Minisat22(
        bootstrap_with=[clause for clause in clauses if clause] + [[1], [-1]] * ([] in clauses)
    ) as solver:
        assert not solver.solve()

    yes = cli("decide petersen -d 2 --dimacs yes.cnf --proof yes.drat")
    assert "satisfiable" in yes.err and not Path("yes.drat").exists()
    with Minisat22(bootstrap_with=CNF(from_file="yes.cnf").clauses) as solver:
        assert solver.solve()
    assert "no formula" in cli("decide petersen -d 3 --dimacs none.cnf").err
