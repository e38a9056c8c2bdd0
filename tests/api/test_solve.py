from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from support import reference
from support.files import partition_cases

import exactad
from exactad.construct import documents


@pytest.mark.parametrize(
    ("graph", "delta", "optimal", "best", "worst"),
    [
        ("triangle", 1, True, "3/2", "3/2"),
        ("proposition-6.6", 2, True, "3/2", "9/5"),
        ("cycle:6", 2, False, "5/3", "9/5"),
        ("cycle:8", 2, True, "2", "16/7"),
        ("petersen", 2, True, "5/2", "25/9"),
        ("star:4", 2, False, "2", "16/7"),
        ("star:4", 3, False, "8/5", "64/37"),
        ("star:4", 4, True, "1", "256/175"),
    ],
)
def test_known_values(graph, delta, optimal, best, worst):
    for want, ratio in (("best", best), ("worst", worst)):
        solution = exactad.solve(graph, 3, delta, want)
        assert solution.verdict.defense_ratio == Fraction(ratio)
        assert solution.verdict.facts["worst_ratio"] == Fraction(worst)
        assert solution.graph_defense_optimal is optimal


OPTIMAL_COUNTS = {4: [6, 6, 7], 5: [13, 0, 22, 23], 6: [102, 26, 101, 121, 122]}


@pytest.mark.parametrize("delta", range(1, 8))
def test_every_graph_of_up_to_seven_vertices(delta):
    graphs, counts = reference.atlas(7), Counter()
    assert len(graphs) == 1043
    for graph in graphs:
        solution = exactad.solve(graph, 1 + len(graph.edges) % 4, delta)
        assert solution.verdict.status == "valid"
        optimal = reference.defense_optimal(graph, delta)
        assert solution.verdict.defense_optimal is solution.graph_defense_optimal is optimal
        counts[len(graph)] += optimal
    for order, row in OPTIMAL_COUNTS.items():
        assert counts[order] == row[min(delta, len(row)) - 1]


@pytest.mark.parametrize(("graph", "delta", "optimal"), partition_cases())
def test_partition_cases(graph, delta, optimal):
    solution = exactad.solve(graph, 2, delta)
    assert solution.verdict.defense_optimal is solution.graph_defense_optimal is optimal


@pytest.mark.parametrize(
    ("graph", "alpha", "delta", "want", "construction"),
    [
        ("cycle:8", 1, 2, "best", "Proposition 7.9"),
        ("complete:9", 1, 3, "best", "Theorem 6.3"),
        ("star:4", 3, 5, "best", "Theorem 9.2"),
        ("star:4", 20, 5, "best", "Theorem 9.5"),
        ("star:12", 1, 8, "best", "result F"),
        ("star:12", 1, 6, "best", "g = 6"),
        ("complete:15", 1, 6, "best", "g = 3"),
        ("cycle:12", 1, 4, "perfect-matching", "g = 2"),
        ("cycle:6", 1, 2, "perfect-matching", "g = 1"),
        ("cycle:6", 1, 9, "perfect-matching", "g = 3"),
        ("petersen", 3, 7, "defender-pure", "Theorem 9.2"),
        ("star:3", 1, 3, "pure", "search"),
        ("path:3", 10**9 + 1, 2, "pure", "search"),
    ],
)
def test_constructions(graph, alpha, delta, want, construction):
    solution = exactad.solve(graph, alpha, delta, want)
    assert construction in solution.construction
    assert (solution.verdict.facts["attackers"], solution.verdict.facts["defenders"]) == (alpha, delta)
    assert solution.to_dict().get("classes") == (None if want == "best" else {want: True})


def test_the_largest_g_is_searched_for_without_a_fractional_perfect_matching():
    graph = nx.disjoint_union(nx.complete_graph(6), nx.star_graph(2))  # ρ = 5: a triangle and an edge, twice
    solution = exactad.solve(graph, 1, 2)
    assert solution.verdict.defense_ratio == solution.verdict.facts["ratio_lower_bound"] == Fraction(5, 2)
    assert solution.graph_defense_optimal is False


@pytest.mark.parametrize(
    ("graph", "delta", "want"),
    [
        ("petersen", 4, "pure"),
        ("petersen", 4, "defender-pure"),
        ("cycle:5", 1, "perfect-matching"),
        ("proposition-5.10", 6, "pure"),
    ],
)
def test_what_does_not_exist(graph, delta, want):
    with pytest.raises(exactad.DoesNotExist):
        exactad.solve(graph, 2, delta, want)


def test_a_search_without_time_is_undecided_and_not_a_no():
    graph, delta, _ = partition_cases()[-1]
    solution = exactad.solve(graph, 1, delta, time_limit=0)
    assert solution.verdict and solution.timed_out
    assert (solution.verdict.defense_optimal, solution.graph_defense_optimal) == (False, None)


def test_a_certificate_that_the_checker_rejects_is_never_returned(monkeypatch):
    monkeypatch.setattr(documents, "optimal_ratio", lambda order, delta: 0)
    with pytest.raises(exactad.Undecided, match="did not accept"):
        exactad.solve("petersen", 1, 2)


def test_large_numbers_of_players():
    verdict = exactad.solve("petersen", 10**9, 10**4, "worst").verdict
    assert verdict.min_hit == 1 - Fraction(4, 5) ** 10**4
    assert "(6990 digits)" in str(verdict)
    assert exactad.solve("petersen", 7, 10**30).verdict.min_hit == 1
    with pytest.raises(exactad.InputError, match="--limit digits"):
        exactad.solve("petersen", 1, 10**12, "worst")


def test_the_same_input_gives_the_same_bytes(tmp_path):
    graph, delta, _ = partition_cases()[-2]
    exactad.solve(graph, 1, delta).save(tmp_path / "first.json")
    assert (tmp_path / "first.json").read_text("utf-8") == exactad.solve(graph, 1, delta).to_json()


@pytest.mark.parametrize(
    "arguments",
    [
        {"attackers": 0},
        {"defenders": 1.5},
        {"defenders": True},
        {"want": "nice"},
        {"time_limit": float("nan")},
        {"graph": 5},
        {"graph": [(1, 2, 3)]},
        {"graph": nx.DiGraph([(0, 1)])},
        {"graph": nx.Graph([(1, "1")])},
    ],
)
def test_bad_arguments(arguments):
    with pytest.raises(exactad.InputError):
        exactad.solve(**{"graph": "triangle", "attackers": 1, "defenders": 1} | arguments)


def test_regimes():
    assert [exactad.regime("star:4", delta) for delta in (2, 3, 4)] == ["few", "many", "too-many"]
