from collections import Counter
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import reference
from support.documents import DELETE, assert_rejected, changed, graph_section
from support.files import example
from support.truth import sums_of

import exactad
from exactad.checker.kinds.matchings import has_even_cycle
from exactad.graphs.reductions import even_cycle


def weights_of(rows):
    return {frozenset((u, v)): Fraction(weight) for u, v, weight in rows}


def assert_reduced(document):
    """The end of a run, judged by listing cycles."""
    before, after = weights_of(document["matching"]), weights_of(document["result"])
    assert set(after) <= set(before) and sums_of(after) == sums_of(before)
    support = nx.Graph(map(tuple, after))
    assert all(len(cycle) % 2 for cycle in nx.simple_cycles(support))
    if document["algorithm"] != "eliminate-even-cycles":
        assert set(after.values()) <= {1, Fraction(1, 2)} and max(dict(support.degree).values()) <= 2


def test_even_cycles_are_found_on_every_small_graph():
    for graph in reference.atlas(7):
        expected = any(len(cycle) % 2 == 0 for cycle in nx.simple_cycles(graph))
        cycle = even_cycle(graph)
        assert has_even_cycle(graph.edges) is (cycle is not None) is expected
        if cycle:
            assert (
                len(set(cycle)) == len(cycle) and len(cycle) % 2 == 0 and nx.is_path(graph, cycle + cycle[:1])
            )


@given(st.sampled_from(reference.atlas(7)), st.data())
def test_random_fractional_matchings(graph, data):
    raw = {edge: data.draw(st.integers(0, 9)) for edge in graph.edges}
    whole = max(sums_of(raw).values()) + 1
    certificate = exactad.reduce(graph, {edge: Fraction(part, whole) for edge, part in raw.items()})
    assert certificate.verdict.facts["algorithm"] == "eliminate-even-cycles"
    assert_reduced(certificate.to_dict())


@given(st.integers(3, 12), st.data())
def test_random_perfect_matchings(order, data):
    weights = Counter()
    shares = data.draw(st.lists(st.integers(1, 9), min_size=1, max_size=3))
    for share in shares:
        tour = data.draw(st.permutations(range(order)))
        cut = data.draw(st.sampled_from([0, *range(2, order - 1)]))
        for cycle in (tour[:cut], tour[cut:]):
            for edge in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                weights[tuple(sorted(edge))] += Fraction(share, 2 * sum(shares))
    certificate = exactad.reduce(list(weights), weights)
    assert certificate.verdict.facts["algorithm"] == "cascade"
    assert_reduced(certificate.to_dict())


@pytest.mark.parametrize("between", [0, 1, 2, 3, 4], ids=lambda edges: f"path of {edges}")
@given(
    st.sampled_from([3, 5, 7]), st.sampled_from([3, 5]), st.integers(1, 9), st.randoms(use_true_random=False)
)
def test_bicycles(between, first, second, tenths, chance):
    """Two odd cycles that share a vertex, or are joined by an odd or an even path."""
    share, weights = Fraction(tenths, 10), {}
    path = [f"p{k}" for k in range(between + 1)]
    weights |= {(path[k], path[k + 1]): 1 - share if k % 2 else share for k in range(between)}
    for name, length, joint, left in (
        ("a", first, path[0], 1 - share),
        ("b", second, path[-1], 1 - share if between % 2 else share),
    ):
        cycle = [joint, *(f"{name}{k}" for k in range(1, length)), joint]
        weights |= {(cycle[k], cycle[k + 1]): 1 - left / 2 if k % 2 else left / 2 for k in range(length)}
    edges = chance.sample(list(weights), len(weights))
    document = exactad.reduce(edges, weights, algorithm="isolate-odd-cycles").to_dict()
    (step,) = document["steps"]
    assert step["path"].index(step["path"][-1]) == between
    assert_reduced(document)


def test_the_default_start_uses_every_edge_that_it_can():
    for graph in reference.atlas(6):
        if not reference.partitionable(graph, 1):
            with pytest.raises(exactad.DoesNotExist):
                exactad.reduce(graph)
            continue
        document = exactad.reduce(graph).to_dict()
        double = nx.tensor_product(graph, nx.path_graph(2))
        usable = {
            frozenset((str(u), str(v)))
            for u, v in graph.edges
            if len(nx.max_weight_matching(nx.restricted_view(double, [(u, 0), (v, 1)], []))) == len(graph) - 1
        }
        assert set(weights_of(document["matching"])) == usable
        assert_reduced(document)


def test_a_large_complete_graph():
    assert exactad.reduce("complete:60").verdict.facts["steps"] > 1000


EVEN, CASCADE = example("matchings/even-cycles"), example("matchings/cascade-complete-5")
BICYCLE, PARTS = example("matchings/cascade-bridged-triangles"), example("matchings/cascade-with-partites")
LEMMA = example("paper/lemma-2.11b-refuted")
STEP = EVEN["steps"][0]


def trace(graph, weight, step, algorithm="cascade"):
    """One step on the given weights. g and e0 are placeholders, for steps that fail on their shape."""
    section = graph_section(graph)
    matching = [[u, v, weight(u, v)] for u, v in section["edges"]]
    size = len(step["cycle"]) + len(step["path"]) - 1
    full = {"g": [1] * size, "e0": section["edges"][0], "length": 1} | step
    return EVEN | {
        "graph": section,
        "algorithm": algorithm,
        "matching": matching,
        "steps": [full],
        "result": matching,
    }


def on_complete(cycle, path):
    return trace("complete:7", lambda u, v: "1/6", {"cycle": cycle, "path": path})


@pytest.mark.parametrize(
    ("document", "changes", "code", "words"),
    [
        (EVEN, {"matching/0/2": "9/10"}, "matching", "not a fractional matching"),
        (EVEN, {"algorithm": "cascade"}, "matching", "not a fractional perfect matching"),
        (EVEN, {"partites": [[0, 1, 2, 3]]}, "matching", "not a fractional perfect matching"),
        (EVEN, {"steps": []}, "unfinished", "even cycle"),
        (EVEN, {"steps": [STEP, STEP]}, "shape", "not in the support"),
        (EVEN, {"steps/0/cycle": [0, 1, 0, 1]}, "shape", "all different"),
        (EVEN, {"steps/0/cycle": [0, 1], "steps/0/g": [1, -1]}, "shape", "at least three"),
        (EVEN, {"steps/0/cycle": [0, 1, 2], "steps/0/g": [1, -1, 1]}, "shape", "must be even"),
        (EVEN, {"steps/0/g/0": "0"}, "vertex-sum", "depends on t"),
        (
            EVEN,
            {"steps/0/g": [2 * int(g) for g in STEP["g"]], "steps/0/length": "1/10"},
            "direction",
            "alternate",
        ),
        (
            EVEN,
            {"steps/0/g": [-int(g) for g in STEP["g"]], "steps/0/length": "-1/5"},
            "direction",
            "negative",
        ),
        (EVEN, {"steps/0/length": "1/4"}, "range", "-1/20, outside [0, 1]"),
        (EVEN, {"steps/0/length": "1/6"}, "support", "keeps the weight 1/30"),
        (
            EVEN,
            {"steps/0/g": [-int(g) for g in STEP["g"]], "steps/0/e0": [2, 3], "steps/0/length": "1/4"},
            "choice",
            "1/5 and not 1/4",
        ),
        (EVEN, {"result/0/2": "1/9"}, "result", "is given 1/9"),
        (EVEN, {"result/0": DELETE}, "result", "is given 0"),
        (EVEN, {"refutes_lemma_2_11b": True}, "claim", "but it is false"),
        (LEMMA, {"refutes_lemma_2_11b": False}, "claim", "but it is true"),
        (CASCADE, {"algorithm": "isolate-odd-cycles"}, "shape", "takes no such step"),
        (BICYCLE, {"algorithm": "eliminate-even-cycles"}, "shape", "takes no such step"),
        (BICYCLE, {"steps": []}, "unfinished", "not isolated"),
        (BICYCLE, {"steps/0/g/3": "1/2"}, "vertex-sum", "depends on t"),
        (on_complete([0, 1, 2, 3], [0, 4, 5, 0]), {}, "shape", "must be odd"),
        (on_complete([0, 1, 2], [1, 4, 5, 1]), {}, "shape", "start at v0"),
        (on_complete([0, 1, 2], [0, 3, 4, 3]), {}, "shape", "l ≤ r − 3"),
        (on_complete([0, 1, 2], [0, 3, 4, 5]), {}, "shape", "first repeat"),
        (on_complete([0, 1, 2], [0, 3, 4, 3, 5, 0]), {}, "shape", "first repeat"),
        (on_complete([0, 1, 2], [0]), {}, "shape", "first repeat"),
        (on_complete([0, 1, 2], [0, 3, 1, 4, 3]), {}, "lemma-2.7", "meets the cycle at 1"),
        (on_complete([0, 1, 2], [0, 3, 4, 5, 0]), {}, "shape", "that the path closes must be odd"),
        (on_complete([0, 1, 2], [0, 3, 4, 0]), {}, "order", "while an even cycle is left"),
        (PARTS, {"partites": [[0, 1, 2, 4], [3, 5, 6, 7]]}, "partites", "in the input, 0–3 joins"),
        (PARTS, {"partites": [[0, 1, 2, 3]]}, "partites", "exactly once"),
        (PARTS, {"partites": [[0, 1, 2, 3], [4, 5, 6, 7], [0]]}, "partites", "exactly once"),
        (PARTS, {"partites": []}, "partites", "exactly once"),
        (PARTS, {"partites": [list(range(8)), []]}, "partites", "weighs 4, not |V|/2δ = 2"),
        (PARTS, {"result": [[0, 4, 1], [1, 5, 1], [2, 6, 1], [3, 7, 1]]}, "partites", "Proposition 2.16"),
    ],
)
def test_rejected_traces(document, changes, code, words):
    assert_rejected(changed(document, changes), "invalid", code, words)


@pytest.mark.parametrize("document", [CASCADE, PARTS, LEMMA])
def test_no_step_can_be_dropped(document):
    for number in range(len(document["steps"])):
        assert exactad.check(changed(document, {f"steps/{number}": DELETE})).status == "invalid"


def test_an_inner_loop_must_be_finished():
    # Four triangles hang on a star. The first step loses a far edge, so the inner loop has to go on.
    weights = {}
    for name, stem in zip(
        "abcd", (Fraction(4, 10), Fraction(1, 10), Fraction(2, 10), Fraction(3, 10)), strict=True
    ):
        x, y, z = (f"{name}{k}" for k in range(3))
        weights |= {(x, y): (1 - stem) / 2, (x, z): (1 - stem) / 2, (y, z): (1 + stem) / 2, (x, "hub"): stem}
    document = exactad.reduce(list(weights), weights).to_dict()
    first, second = document["steps"][:2]
    assert (first["cycle"], first["path"][:2]) == (second["cycle"], second["path"][:2])
    other = second | {"cycle": ["d0", "d1", "d2"], "path": ["d0", "hub", "c0", "c1", "c2", "c0"]}
    assert_rejected(changed(document, {"steps/1": other}), "invalid", "order", "same C, v0 and v1")


TRIANGLES, TO_GAME = example("matchings/triangles-to-matching"), example("matchings/matching-to-equilibrium")
ON_A_CYCLE = exactad.correspond("matching-to-equilibrium", "cycle:4", defenders=1).to_dict()
WORST = exactad.solve("proposition-6.6", 1, 2, "worst").to_dict()


@pytest.mark.parametrize(
    ("document", "changes", "code", "words"),
    [
        (TRIANGLES, {"matching/0/2": "1/3"}, "matching", "sum to 5/6"),
        (TRIANGLES, {"partites": [["v1", "v2", "v4"], ["v3", "v5", "v6"]]}, "partites", "joins two parts"),
        (TRIANGLES, {"triangles/0": ["v2", "v3", "v4"]}, "triangles", "triangles[0]"),
        (TRIANGLES, {"triangles/0": ["v1", "v2"]}, "triangles", "triangles[0]"),
        (TRIANGLES, {"triangles/1": DELETE}, "image", "not the parts"),
        (TO_GAME, {"equilibrium/attackers/0/strategy": {"v1": 1}}, "condition-2", "a gain of"),
        (TO_GAME, {"equilibrium/defenders": WORST["defenders"]}, "image", "not Defense-Optimal"),
        (TO_GAME, {"partites": TO_GAME["partites"][::-1]}, "image", "does not hit exactly"),
        (TO_GAME, {"partites": [[f"v{k}" for k in range(1, 7)]]}, "image", "one defender for each"),
        (ON_A_CYCLE, {"matching": [[0, 1, 1], [2, 3, 1]]}, "image", "0–1 is given 1"),
        (ON_A_CYCLE, {"equilibrium/attackers/0/strategy": {0: "1/2", 2: "1/2"}}, "image", "uniform"),
    ],
)
def test_rejected_correspondences(document, changes, code, words):
    assert_rejected(changed(document, changes), "invalid", code, words)


def test_only_a_rational_optimal_equilibrium_corresponds():
    with pytest.raises(exactad.InputError, match="needs a Defense-Optimal"):
        exactad.correspond("equilibrium-to-matching", example("recovered/golden-ratio"))
    with_theta = exactad.solve("path:2", 1, 1).to_dict() | {
        "theta": example("recovered/golden-ratio")["theta"]
    }
    with pytest.raises(exactad.InputError, match="only rationals"):
        exactad.correspond("equilibrium-to-matching", with_theta)


def test_theorem_7_4_there_and_back():
    for graph in reference.atlas(6):
        for delta in (1, 2, 3):
            if 2 * delta <= len(graph) and reference.partitionable(graph, delta):
                there = exactad.correspond("matching-to-equilibrium", graph, defenders=delta).to_dict()
                game = {
                    "format": "exactad/1",
                    "kind": "equilibrium",
                    "graph": there["graph"],
                    **there["equilibrium"],
                }
                back = exactad.correspond("equilibrium-to-matching", game).to_dict()
                assert weights_of(back["matching"]) == weights_of(there["matching"])


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1/2\n1 2 0.5\n2 3 .5\n3 0 5e-1\n",
        "\ufeffu;v;weight\r\n0;1;0,5\r\n2;1;0,5\r\n2;3;0,5\r\n0;3;0,5\r\n",
    ],
)
def test_weights_file(cli, text):
    Path("w.txt").write_text(text, "utf-8")
    run = cli("reduce cycle:4 --weights w.txt --json -o r.json")
    assert (run.code, run.record["algorithm"], run.record["steps"], cli("check r.json").code) == (
        0,
        "cascade",
        1,
        0,
    )


@pytest.mark.parametrize(
    ("command", "text", "code", "words"),
    [
        ("reduce cycle:4 --weights f", "0 1 1\n1 2 1/2", 2, "at '1' sum to 3/2"),
        ("reduce cycle:4 --weights f", "0 1 1\n0 2 0", 2, "line 2: the graph has no edge"),
        ("reduce cycle:4 --weights f", "0 1 1\n1 0 1", 2, "already has a weight"),
        ("reduce cycle:4 --weights f", "0 1 -1", 2, "negative"),
        ("reduce cycle:4 --weights f", "0 1", 2, "two labels and a weight"),
        ("reduce cycle:4 --weights f", "0 9 1", 2, "no vertex '9'"),
        ("reduce cycle:4 --weights f", "", 2, "no weights"),
        ("reduce cycle:4 --weights f --algorithm cascade", "0 1 1", 2, "needs a fractional perfect matching"),
        ("reduce cycle:4 --algorithm isolate-odd-cycles", "", 2, "takes no even cycle"),
        ("reduce cycle:4 --partites f", "0 1\n2", 2, "exactly once"),
        ("reduce cycle:6 --partites f", "0 1\n2 3 4 5", 2, "same number"),
        ("reduce cycle:6 --partites f", "0 1 2\n3 4 5", 1, "within these parts"),
        ("reduce complete:6 --partites f", "0,1,2\n3,4,5", 0, "2 parts survive"),
        ("reduce star:3", "", 1, "no fractional perfect matching"),
        ("correspond triangles-to-matching cycle:6", "", 1, "bipartite"),
        ("correspond triangles-to-matching cycle:6 --partites f", "0 1 2\n3 4 5", 2, "not a triangle"),
        ("correspond matching-to-triangles complete:6 --partites f", "0 1 2\n3 4 5", 0, "Proposition 2.19"),
        ("correspond matching-to-equilibrium cycle:6", "", 2, "-d"),
        ("correspond equilibrium-to-matching f", "{}", 2, "missing"),
    ],
)
def test_commands(cli, command, text, code, words):
    Path("f").write_text(text)
    run = cli(command)
    assert run.code == code
    assert words in run.out + run.err
