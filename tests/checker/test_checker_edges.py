"""Cases at the edge of each check. Most were written to kill a survivor of `make mutants`."""

import io
import random
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from support import reference
from support.documents import PATH, assert_rejected, changed, decision_claim, graph_section, places, terms
from support.files import ROOT, example

import exactad
from exactad.checker import Limits
from exactad.checker.kinds import formulas
from exactad.checker.reading.fields import Field
from exactad.checker.reading.graph import Graph


def some_strategy(choices, chance):
    weights = {
        choice: chance.randint(1, 3)
        for choice in chance.sample(choices, chance.randint(1, min(4, len(choices))))
    }
    return {choice: Fraction(weight, sum(weights.values())) for choice, weight in weights.items()}


def test_best_replies_agree_with_a_scan_of_all_edges(either_path):
    chance = random.Random(7)
    for graph in chance.sample(reference.atlas(7), 400):
        attackers = [some_strategy(list(graph), chance) for _ in range(chance.randint(1, 4))]
        defenders = [some_strategy(list(graph.edges), chance) for _ in range(chance.randint(1, 3))]
        profile = exactad.Profile(graph, attackers, defenders)
        failures = exactad.check(profile.certificate()).failures
        regrets = {failure.details["regret"] for failure in failures if failure.code == "condition-2"}
        assert regrets == {profile.defender_regret(d + 1) for d in range(len(defenders))} - {0}


@pytest.mark.parametrize(
    ("graph", "attack", "defenders", "player"),
    [
        (
            [(0, 1), (2, 3), (1, 2), (1, 4), (2, 5), (4, 6), (5, 7)],
            {1: "0.19", 2: "0.19", 4: "0.31", 5: "0.31"},
            [{(0, 1): "1/2", (2, 3): "1/2"}, {(4, 6): 1}, {(5, 7): 1}],
            "defender 1",
        ),
        (
            "path:4",
            {0: "0.3", 1: "0.2", 2: "0.3", 3: "0.2"},
            [{(0, 1): "1/2", (1, 2): "1/4", (2, 3): "1/4"}],
            None,
        ),
        ("path:3", {0: "0.35", 1: "0.35", 2: "0.3"}, [{(0, 1): "1/2", (1, 2): "1/2"}], "defender 1"),
        ("path:4", {0: "0.45", 1: "0.45", 2: "0.05", 3: "0.05"}, [{(0, 1): 1}, {(2, 3): 1}], "defender 2"),
    ],
)
def test_the_short_cuts_of_condition_2(either_path, graph, attack, defenders, player):
    failures = exactad.check(exactad.Profile(graph, [attack], defenders).certificate()).failures
    assert next((f.details["player"] for f in failures if f.code == "condition-2"), None) == player


@pytest.mark.parametrize("path", sorted((ROOT / "certificates").rglob("*.json")), ids=lambda path: path.stem)
def test_no_object_takes_an_unknown_key(path):
    document = example(f"{path.parent.name}/{path.stem}")
    assert_rejected(document | {"extra": 1}, "malformed", "unknown-key")
    for place, value in places(document):
        if isinstance(value, dict):
            assert exactad.check(changed(document, {place: value | {"extra": 1}})).status == "malformed"


ON_K4 = exactad.correspond("matching-to-equilibrium", "complete:4", defenders=1).to_dict()
TRIANGLES, YES = example("matchings/triangles-to-matching"), example("decisions/yes-petersen")
ON_A_CYCLE = exactad.correspond("matching-to-equilibrium", "cycle:4", defenders=1).to_dict()
SIDES = [{"strategy": {0: "1/2", 2: "1/2"}}, *ON_A_CYCLE["equilibrium"]["attackers"]]
ON_TWO_EDGES = exactad.correspond("matching-to-equilibrium", "path:4", defenders=2).to_dict()
ONE_ON_TWO_EDGES = exactad.correspond("matching-to-equilibrium", "path:4", defenders=1).to_dict()[
    "equilibrium"
]
BICYCLE, ALL = example("matchings/cascade-bridged-triangles"), example("paper/lemma-3.1-every-n")


@pytest.mark.parametrize(
    "document",
    [
        changed(PATH, {"attackers/0/count": "1"}),
        changed(YES, {"graph/vertices/0": 0}),
        changed(YES, {"graph/vertices": list(range(10))}),
        ON_A_CYCLE
        | {
            "direction": "equilibrium-to-matching",
            "equilibrium": ON_A_CYCLE["equilibrium"] | {"attackers": SIDES},
        },
        {
            "format": "exactad/1",
            "kind": "equilibrium",
            "graph": {"edges": [[1, 10**5000]]},
            "attackers": [{"strategy": {1: 1}}],
            "defenders": [{"strategy": [[1, 10**5000, 1]]}],
        },
        # R with both parts times (k + 1)/2.
        ALL
        | {
            "gosper": {
                "numerator": terms(("-1/2", 2, 0), (-1, 1, 0), ("-1/2", 0, 0)),
                "denominator": terms(("1/2", 1, 1), ("1/2", 1, 0), ("1/2", 0, 1), ("1/2", 0, 0)),
            }
        },
        exactad.bounds("triangle", 1).to_dict(),
    ],
    ids=range(7),
)
def test_accepted(document):
    assert exactad.check(document)


@pytest.mark.parametrize(
    ("document", "changes", "status", "code"),
    [
        (PATH, {"graph/vertices": ["z", "a", "b", "c"]}, "malformed", "isolated"),
        (PATH, {"graph/vertices": ["a", "b", "c", None]}, "malformed", "type"),
        (PATH, {"attackers/0/strategy": ["a"]}, "malformed", "type"),
        (PATH, {"attackers/0/strategy": {None: 1}}, "malformed", "type"),
        (PATH, {"defenders/0/strategy": ["ab1"]}, "malformed", "type"),
        (PATH, {"defenders/0/strategy/1": ["b", "c", "1/2", 0]}, "malformed", "type"),
        (PATH, {"defenders/0/strategy/1/0": []}, "malformed", "type"),
        (PATH, {"min_hit": "1/" + "3" * 300_000}, "malformed", "limit"),
        (
            example("recovered/normal-form-rational"),
            {"profile": [["1/3", "1/6"], ["1/3", "2/3"]]},
            "malformed",
            "sum",
        ),
        (
            TRIANGLES | {key: ON_K4[key] for key in ("graph", "matching", "partites")},
            {"triangles": [[0, 1, 2, 3]]},
            "invalid",
            "triangles",
        ),
        (TRIANGLES, {"triangles": TRIANGLES["triangles"] * 2}, "invalid", "image"),
        (TRIANGLES, {"triangles": TRIANGLES["triangles"][::-1]}, "invalid", "image"),
        (ON_A_CYCLE, {"equilibrium/attackers": SIDES}, "invalid", "image"),
        (
            ON_TWO_EDGES,
            {"equilibrium/defenders/0/count": 2, "equilibrium/defenders/1/count": 2},
            "invalid",
            "image",
        ),
        (
            ON_TWO_EDGES,
            {"equilibrium/defenders": ON_TWO_EDGES["equilibrium"]["defenders"] * 2},
            "invalid",
            "image",
        ),
        (ON_TWO_EDGES, {"equilibrium": ONE_ON_TWO_EDGES}, "invalid", "image"),
        (ON_K4, {"partites": [[0, 1], [2, 3]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[0, 2], [1, 3]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[1, 3], [0, 2]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[0, 1], [1, 2]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[0, 1, 2], [2]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[0], [1, 2, 3]]}, "invalid", "partites"),
        (ON_TWO_EDGES, {"partites": [[1, 2, 3], [0]]}, "invalid", "partites"),
        (YES, {"defenders": 1}, "invalid", "evidence"),
        (YES, {"property": "perfect-matching"}, "invalid", "evidence"),
        (BICYCLE, {"steps/0/e0": ["v1", "v2"], "steps/0/g": [0] * 7}, "invalid", "direction"),
        (example("matchings/cascade-with-partites"), {"steps/0/e0": [0, 7]}, "invalid", "direction"),
        (
            example("matchings/cascade-complete-5"),
            {"steps/0/cycle": [0, 1, 2], "steps/0/g": [1, -1, 1]},
            "invalid",
            "shape",
        ),
        (
            example("matchings/cascade-complete-5"),
            {"steps/0/cycle": [2, 3, 4], "steps/0/path": [0, 1, 2, 0], "steps/0/g": [1] * 6},
            "invalid",
            "shape",
        ),
    ],
)
def test_rejected(document, changes, status, code):
    assert_rejected(changed(document, changes), status, code)


def test_an_empty_trace_is_finished_only_without_an_even_cycle():
    chance = random.Random(2)
    for graph in (graph for graph in reference.atlas(7) if graph.size() <= 9):
        shuffled = nx.Graph(chance.sample(list(graph.edges), graph.size()))
        weights = [[u, v, "1/7"] for u, v in graph.edges]
        trace = {"graph": graph_section(shuffled), "matching": weights, "steps": [], "result": weights}
        finished = all(len(cycle) % 2 for cycle in nx.simple_cycles(graph))
        assert bool(exactad.check(example("matchings/even-cycles") | trace)) is finished


@pytest.mark.parametrize("stems", [(17, 1, 2), (1, 17, 2), (9, 8, 3), (12, 5, 2, 1)])
def test_an_inner_loop_may_end_on_its_cycle(stems):
    """A tree of bridges with a triangle at each leaf."""
    weights = {}
    for name, twentieths in zip("abcd", stems, strict=False):
        stem, (x, y, z) = Fraction(twentieths, 20), (f"{name}{k}" for k in range(3))
        weights |= {(x, y): (1 - stem) / 2, (x, z): (1 - stem) / 2, (y, z): (1 + stem) / 2, (x, "hub"): stem}
    twice = weights | {(u.upper(), v.upper()): weight for (u, v), weight in weights.items()}
    assert exactad.reduce(list(twice), twice).verdict.facts["steps"] >= 2


def test_domination_on_sparse_graphs_of_seven_vertices():
    for graph in (graph for graph in reference.atlas(7) if graph.size() <= 7):
        least = reference.least_vertex_cover_of_an_edge_cover(graph)
        for alpha in {least, max(1, least - 1)}:
            assert bool(
                exactad.check(decision_claim(graph, 7, {"type": "domination"}, "pure", attackers=alpha))
            ) is (alpha < least)


def test_no_short_list_of_hints_refutes_a_satisfiable_formula():
    document = decision_claim("triangle", 1, {})
    for hints in (*product(range(1, 10), repeat=2), *product(range(1, 10), repeat=3)):
        for clause in ([], [-1]):
            proof = [{"clause": clause, "hints": list(hints)}, {"clause": [], "hints": [3, 2, 10]}]
            assert not exactad.check(
                document | {"evidence": {"type": "refutation", "encoding": "exact-cover", "proof": proof}}
            )


def test_a_hint_with_two_open_literals_forces_neither():
    # The first three clauses on one edge are ¬e ∨ s, ¬s ∨ e and s. Choosing ¬e from the first would end in a conflict.
    for hints in ([1, 3, 2], [2, 3], [1, 2, 3]):
        evidence = {
            "type": "refutation",
            "encoding": "exact-cover",
            "proof": [{"clause": [], "hints": hints}],
        }
        assert_rejected(decision_claim("path:2", 1, evidence), "invalid", "proof", "2 open literals")
    evidence["proof"] = [{"clause": [-1, 2], "hints": [1]}]
    assert_rejected(decision_claim("path:2", 1, evidence), "invalid", "proof", "stops short")


def test_a_proof_is_held_to_the_letter():
    refuted = example("decisions/no-refutation")
    proof = refuted["evidence"]["proof"]
    after_the_conflict = changed(
        refuted, {"evidence/proof/-1/hints": proof[-1]["hints"] + proof[-1]["hints"][-1:]}
    )
    assert_rejected(after_the_conflict, "invalid", "proof", "0 open literals")
    formula = formulas.exact_cover(Graph(Field(refuted["graph"], Limits())), 2, Limits())
    last = formula.variables
    for literal, status in ((last, "valid"), (last + 1, "invalid"), (0, "invalid")):
        assert (
            exactad.check(
                changed(
                    refuted,
                    {
                        "evidence/proof": [
                            *proof,
                            {"clause": [literal], "hints": proof[-1]["hints"]},
                            proof[-1],
                        ]
                    },
                )
            ).status
            == status
        )
    first_clause = {"clause": list(formula.clauses[0]), "hints": [1]}
    assert exactad.check(changed(refuted, {"evidence/proof": [*proof, first_clause, proof[-1]]}))


def test_vertex_balanced_divides_by_the_defenders():
    profile = exactad.Profile("path:3", [{0: "1/4", 1: "1/2", 2: "1/4"}], [{(0, 1): 1}, {(1, 2): 1}])
    assert exactad.check(profile.certificate().to_dict() | {"classes": {"vertex-balanced": True}})


def test_the_input_of_a_reduction_must_respect_its_partites():
    half = [(u, (u + 1) % 4, "1/2") for u in range(4)]
    document = exactad.reduce("cycle:4", half, algorithm="eliminate-even-cycles").to_dict()
    partites = [row[:2] for row in document["result"]]
    assert_rejected(document | {"partites": partites}, "invalid", "partites", "the input")


FAMILY = example("verified/path-4-family")
NO_THETA = {"polynomial": [1], "interval": [0, 1]}


@pytest.mark.parametrize(
    ("document", "changes", "status", "code"),
    [
        (PATH, {"graph/edges": [["a", "b", "b"], ["c"]]}, "malformed", "type"),
        (PATH, {"graph/edges": [["a", "b"], ["b", "c", "a", "c"]]}, "malformed", "type"),
        (PATH, {"min_hit": {"numerator": ["3/4"]}}, "malformed", "type"),
        (PATH, {"min_hit": "3" + "0" * 250_000 + "/4"}, "malformed", "limit"),
        (PATH, {"theta": {"polynomial": [-2, 1], "interval": [2, 1]}}, "invalid", "theta"),
        (PATH, {"theta": {"polynomial": [-2, 1], "interval": [3, 2]}}, "invalid", "theta"),
        (PATH, {"theta": NO_THETA, "attackers/0/strategy/a": ["1/2"]}, "invalid", "theta"),
        (FAMILY, {"theta": NO_THETA, "parameter/interval": [[0], [1]]}, "invalid", "theta"),
        (FAMILY, {"parameter/name": "p" * 21}, "malformed", "type"),
        (BICYCLE, {"algorithm": "other"}, "malformed", "type"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faults_of_syntax_at_the_edge(document, changes, status, code):
    assert_rejected(changed(document, changes), status, code)


def test_syntax_that_is_just_allowed():
    halved = {"numerator": [2], "denominator": [2]}
    assert exactad.check(changed(FAMILY, {"min_hit": halved, "parameter/name": "p" * 20}))
    assert exactad.check(exactad.identity(3), limits=Limits(variables=2))


def test_limits_on_a_stream():
    assert_rejected(
        io.BytesIO(b"{}" + b" " * 20), "malformed", "limit", "file_bytes", limits=Limits(file_bytes=10)
    )
    long = io.BytesIO(b'{"n": ' + b"7" * 5000 + b"}")
    assert_rejected(long, "malformed", "limit", "an unquoted integer", limits=Limits(digits=4500))


def test_running_out_of_memory_is_a_limit(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(exactad.checker.checking, "load", exhausted)
    assert_rejected(PATH, "malformed", "limit", "more memory")
