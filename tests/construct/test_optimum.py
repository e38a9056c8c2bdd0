"""`solve --want optimum`, the rational default, and the sweep that shows both."""

import csv
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from support import reference
from support.files import cases
from support.graphs import random_graphs

import exactad
from exactad.api import sweep_rows
from exactad.checker.kinds import measures
from exactad.construct.best import optimum
from exactad.construct.best.euclid import euclid_value
from exactad.graphs import structure as structures
from exactad.graphs.structure import Structure

BEST = {case["name"]: case for case in cases("best.jsonl")}
SLOW = {"tri10-d19", "cycle1001-d8", "karate-d16", "karate-d20", "mixed-d12", "lesmis-d10", "sparse40-d9"}
CLOSE = Fraction(1, 10**12)


@pytest.mark.parametrize("name", sorted(BEST.keys() - SLOW))
def test_the_known_cases(name):
    case = BEST[name]
    known, worst, upper = (Fraction(case[key]) for key in ("min_hit", "worst", "upper"))
    solution = exactad.solve(list(map(tuple, case["edges"])), 2, case["defenders"], "optimum")
    facts = exactad.check(solution).facts
    low, high = facts["min_hit_interval"]
    assert 0 <= high - low <= CLOSE and high <= facts["min_hit_upper_bound"]
    assert known - CLOSE <= facts["min_hit_upper_bound"] <= upper + CLOSE
    assert low - worst >= (known - worst) * Fraction(99, 100)
    assert facts["best_possible"] is case["optimal"]
    assert ("best_possible" in solution.to_dict()) is case["optimal"]


@pytest.mark.parametrize(
    ("graph", "delta", "kind", "construction", "min_hit", "is_best"),
    [
        ("star:3", 2, "equilibrium", "result D", "(sqrt(5) - 1)/2", True),
        ("star:4", 2, "equilibrium", "result A with g = 2", "1/2", True),
        ("star:4", 9, "equilibrium", "Theorem 9.2", "1", True),
        ("proposition-6.6", 2, "equilibrium", "Theorem 6.3", "2/3", True),
        ("complete:5", 2, "equilibrium", "climbing", "3/4", True),
        ("star:100", 61, "lifted", "result D", None, True),
        ("cycle:21", 8, "enclosure", "climbing", None, False),
    ],
)
def test_the_forms(graph, delta, kind, construction, min_hit, is_best, cli):
    record = cli(f"solve {graph} -a 3 -d {delta} --want optimum -o best.json --json").record
    assert (record["kind"], record["construction"], record["min_hit"]) == (kind, construction, min_hit)
    assert (record["best_possible"], record["attackers"]) == (is_best, 3)
    assert record["graph_defense_optimal"] is (min_hit in ("1", "2/3"))
    assert record["defense_optimal"] is record["graph_defense_optimal"]
    checked = cli("check best.json --json").record
    assert all(
        checked[key] == record[key] for key in ("min_hit_interval", "min_hit_upper_bound", "best_possible")
    )
    assert ("the best possible" in cli(f"solve {graph} -a 3 -d {delta} --want optimum").out) is is_best
    assert cli("report best.json -o best.html").code == 0


def test_very_many_defenders_on_one_piece():
    facts = exactad.solve("star:3001", 1, 3000, "optimum").verdict.facts
    low, high = (float(end) for end in facts["min_hit_interval"])
    assert facts["best_possible"] and low**3000 + low < 1 + 1e-9 and high**3000 + high > 1 - 1e-9


def test_a_climb_that_cannot_be_certified_is_named(monkeypatch, cli):
    monkeypatch.setattr(optimum, "of_a_climb", lambda *_: [])
    assert "a climb reached a MinHit of about 0.692021" in cli("solve cycle:5 -a 1 -d 2 --want optimum").out


def test_without_time_there_is_still_an_equilibrium():
    solution = exactad.solve("cycle:9", 1, 4, "optimum", time_limit=0)
    assert solution.timed_out and solution.verdict.min_hit == solution.verdict.facts["worst_ratio"] ** -1


def test_on_small_graphs_the_best_lies_between_the_default_and_the_bound():
    for graph in reference.atlas(5):
        for delta in range(1, 5):
            default, facts = (
                exactad.solve(graph, 1, delta),
                exactad.solve(graph, 1, delta, "optimum").verdict.facts,
            )
            assert default.verdict.min_hit <= facts["min_hit_interval"][1] <= facts["min_hit_upper_bound"]
            assert facts["best_possible"] or not nx.is_bipartite(graph)


@pytest.mark.parametrize(
    ("items", "delta", "value"),
    [(3, 2, 0.618033988749895), (4, 3, 0.682327803828019), (7, 3, 0.417561174240683), (6, 3, 0.5)],
)
def test_values_of_e(items, delta, value):
    assert euclid_value(items, delta, 1) == pytest.approx(value, abs=2e-15)


def test_the_default_is_rational_and_beats_the_worst_on_the_karate_club():
    for delta in range(2, 21):
        solution = exactad.solve("karate", 1, delta)
        assert isinstance(solution.verdict.min_hit, Fraction) and solution.verdict.kind == "equilibrium"
        assert solution.verdict.defense_ratio < solution.verdict.facts["worst_ratio"]
    assert solution.better_estimate == pytest.approx(0.9045, abs=1e-3)


def test_the_summary_names_the_flag(cli):
    assert "about 3% more (--want optimum)" in cli("solve star:3 -a 1 -d 2").out
    assert "--want optimum looks for a better one" in cli("solve cycle:7 -a 1 -d 2").out


@pytest.mark.parametrize("leaves", [3, 5, 9, 41])
def test_result_f_with_two_defenders(leaves):
    assert exactad.solve(f"star:{leaves}", 1, 2).verdict.min_hit == Fraction(2 * leaves, leaves**2 + 1)


def test_a_tiny_gain_is_not_searched_for(monkeypatch):
    """Two equal groups would need the long cycle to be split, and would gain one part in 10⁴."""
    graph = nx.disjoint_union_all([nx.cycle_graph(3001), nx.cycle_graph(3), nx.star_graph(2)])
    monkeypatch.setattr(structures, "search_partition", None)
    assert not exactad.solve(graph, 1, 2).timed_out


def test_the_light_cover_and_the_independent_set():
    chance = random.Random(2)
    strung = []
    for _ in range(150):  # odd cycles and lone vertices, on a few hubs
        graph = nx.disjoint_union_all([nx.cycle_graph(chance.choice([3, 3, 5, 7])) for _ in range(4)])
        graph.add_edges_from(
            (f"hub{chance.randrange(3)}", chance.choice([*range(12), "a", "b"])) for _ in range(8)
        )
        strung.append(graph)
    for source in [*reference.atlas(7), *(g for g, _ in random_graphs(150, (12, 15, 40), 1.8)), *strung]:
        found = Structure(exactad.read_graph(source))
        graph, pieces, chosen = found.graph, found.light_pieces, found.independent_set
        assert {v for piece in pieces for v in piece} == set(range(graph.order))
        assert all(
            tuple(sorted(e)) in graph.edge_set for p in pieces for e in zip(p, [*p[1:], p[0]], strict=True)
        )
        assert sum(map(len, pieces)) == found.cover.twice_rho
        cover_number = graph.order - len(nx.max_weight_matching(source))
        assert sum(len(piece) > 2 for piece in pieces) == 2 * cover_number - found.cover.twice_rho
        assert graph.edge_set.isdisjoint(combinations(chosen, 2))
        if graph.order <= 15:
            largest = nx.max_weight_clique(nx.complement(source), None)[1]
            assert (len(chosen) == cover_number) is (largest == cover_number)


def test_a_long_cycle_with_a_chord_gives_way_to_a_triangle():
    graph = nx.cycle_graph(21)
    graph.add_edge(5, 7)
    assert Structure(exactad.read_graph(graph)).light_sizes == Counter({2: 9, 3: 1})


@pytest.mark.parametrize("graph", ["star:7", "path:30", "karate", "complete:15", "cycle:7"])
def test_the_rows_of_a_sweep_are_those_of_whole_certificates(graph):
    for row in exactad.sweep(graph)[:7]:
        default = exactad.solve(graph, 1, row.defenders)
        assert (row.defense_optimal, row.worst_ratio) == (
            default.graph_defense_optimal,
            default.verdict.facts["worst_ratio"],
        )
        assert row.best_ratio == default.verdict.defense_ratio
        low, high = row.optimum_ratio_interval
        assert row.ratio_lower_bound <= low <= high <= row.best_ratio
        assert not row.best_possible or high - low < CLOSE
        if graph != "karate":
            facts = exactad.solve(graph, 1, row.defenders, "optimum").verdict.facts
            assert abs(1 / high - facts["min_hit_interval"][0]) < CLOSE or graph == "complete:15"
            assert abs(1 / low - facts["min_hit_upper_bound"]) < CLOSE


def test_a_sweep_checks_the_witnesses_once(monkeypatch):
    calls = []
    monkeypatch.setattr(measures, "_rho", lambda given, rho=measures._rho: calls.append(1) or rho(given))
    assert all(row.best_possible for row in exactad.sweep("star:40"))
    assert len(calls) == 1


def test_a_row_that_the_checker_rejects_is_never_returned(monkeypatch):
    monkeypatch.setattr(sweep_rows, "interval_of", lambda plan: ["0.7", "0.71"])
    with pytest.raises(exactad.Undecided, match="did not accept"):
        exactad.sweep("star:3")


def test_a_stopped_sweep_keeps_its_rows(cli, monkeypatch):
    def row(self, delta, plain=sweep_rows.Rows.row):
        if delta == 4:
            raise KeyboardInterrupt
        return plain(self, delta)

    monkeypatch.setattr(sweep_rows.Rows, "row", row)
    run = cli("sweep star:9 --json -o sweep_rows.csv")
    assert run.code == 130 and [record["defenders"] for record in run.records[:3]] == [1, 2, 3]
    with open("sweep_rows.csv") as file:
        saved = list(csv.DictReader(file))
    assert [line["optimum_ratio_high_decimal"] for line in saved] == ["9.000000", "4.531129", "3.000000"]


@pytest.mark.parametrize(
    ("graph", "share", "needed"),
    [
        ("karate", "90%", (20, 20, 47)),
        ("karate", "0.92", (20, 21, 51)),
        ("star:4", "1/2", (2, 2, 3)),
        ("star:4", "7/16", (2, 2, 2)),
        ("star:3", "0.618", (2, 2, 3)),
        ("star:3", "0.6181", (3, 3, 3)),
        ("star:4", "1", (4, 4, None)),
        ("path:2", "1", (1, 1, 1)),
    ],
)
def test_catching_a_share(graph, share, needed, cli):
    record = cli(f"sweep {graph} --json --catch", share).record
    assert (record["best_at_least"], record["best_at_most"], record["worst"]) == needed


@pytest.mark.parametrize("share", ["0", "90", "-1", "most", "%", "nan"])
def test_a_share_that_is_none(share, cli):
    run = cli("sweep star:3", f"--catch={share}")
    assert run.code == 2 and "share" in run.err


def test_one_piece_is_not_called_pieces():
    edges = [[0, 1], [1, 2], [0, 2]]
    bounds = {
        "edge_cover": [[*edge, "1/2"] for edge in edges],
        "independent_set": dict.fromkeys("012", "1/2"),
    }
    claim = {
        "format": "exactad/1",
        "kind": "lifted",
        "graph": {"edges": edges},
        "attackers": 1,
        "defenders": 1,
    }
    verdict = exactad.check(claim | {"bounds": bounds, "forest": "euclid", "min_hit": "2/3"})
    assert "on the 1 piece of an edge cover" in str(verdict)
