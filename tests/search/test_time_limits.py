"""A search does a bounded amount of work between two looks at the clock, and little once its time is up."""

import math
import threading
from itertools import combinations
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from pysat.solvers import Glucose4
from support.files import partition_cases
from support.graphs import finish, random_graphs

import exactad
from exactad.construct import pure
from exactad.construct.best import climb_end
from exactad.graphs import barriers, matching, partition, perfect_core, piece_cover, structure
from exactad.graphs.graph import Graph
from exactad.graphs.odd_cycles import induced_odd_cycles
from exactad.graphs.piece_cover import PieceCover
from exactad.graphs.transversal import greedy_transversal
from exactad.search import sat
from exactad.search.round_robin import Turns


def forbidden(*_):
    pytest.fail("this work should have been spared")


def test_searches_without_time_share_one_pass_over_the_graph(monkeypatch):
    calls = []
    monkeypatch.setattr(
        perfect_core, "greedy_transversal", lambda g: calls.append(g) or greedy_transversal(g)
    )
    monkeypatch.setattr(structure, "search_partition", forbidden)
    assert exactad.solve("cycle:315", 1, 105, time_limit=0).graph_defense_optimal is False
    assert len(calls) == 1
    assert exactad.solve("complete:45", 1, 15, time_limit=0).timed_out


def test_the_core_inherits_its_matching():
    for _, graph in random_graphs(400, range(2, 60), 1.5):
        whole = structure.Structure(graph)
        core = perfect_core.PerfectCore(graph, whole.cover)
        inherited = core.restrict(whole.matching)
        assert core.graph.order == whole.cover.twice_rho
        assert core.graph.edge_set.issuperset(inherited.edges)
        assert matching.maximum_matching(core.graph.neighbours, start=inherited.mate) == inherited


def test_a_matching_comes_in_slices(monkeypatch):
    monkeypatch.setattr(matching, "_VERTICES_PER_SLICE", 10)
    around = Graph.numbered(101, nx.cycle_graph(101).edges).neighbours
    assert len(list(matching.matching_in_slices(around, (), ()))) >= 10
    assert len(finish(matching.matching_in_slices(around, (), ())).edges) == 50


def test_a_solver_that_overruns_is_left_behind_and_freed_when_it_stops(monkeypatch):
    released, freed, delete = threading.Event(), threading.Event(), Glucose4.delete
    monkeypatch.setattr(Glucose4, "solve_limited", lambda *_, **__: released.wait(60))
    monkeypatch.setattr(Glucose4, "delete", lambda self: (delete(self), freed.set()))
    assert finish(sat.solve_in_slices(sat.Formula(1, [[1]]), deadline=0)) is None
    assert not freed.is_set()
    released.set()
    assert freed.wait(60)


def test_an_error_in_the_solver_reaches_the_caller(monkeypatch):
    monkeypatch.setattr(Glucose4, "solve_limited", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        finish(sat.solve_in_slices(sat.Formula(1, [[1]]), math.inf))


def test_a_hub_counts_as_many_steps():
    star = Graph.numbered(641, [(leaf, 640) for leaf in range(640)])
    assert len(list(induced_odd_cycles(star.neighbours, 3))) >= 640 * 10


def test_no_cycles_are_listed_for_a_formula_that_is_too_large(monkeypatch):
    monkeypatch.setattr(partition, "MOST_LITERALS", 100)
    monkeypatch.setattr(partition, "induced_odd_cycles", forbidden)
    assert finish(partition.by_exact_cover(Graph.numbered(9, combinations(range(9), 2)), 3)) is None


def test_a_large_pure_profile_is_not_tested_without_time(monkeypatch):
    monkeypatch.setattr(pure, "_QUICK_TEST_EDGES", 0)
    monkeypatch.setattr(pure, "_better_edge", forbidden)
    assert exactad.decide("cycle:30", 15, "pure", 16, time_limit=0).answer is None
    assert exactad.decide("cycle:30", 15, "pure", 3, time_limit=0).answer is False


def test_dominating_sets_agree_with_plain_search():
    for source, graph in random_graphs(100, range(2, 12), 1.5):
        least = next(
            size
            for size in range(1, graph.order + 1)
            if any(nx.is_dominating_set(source, chosen) for chosen in combinations(source, size))
        )
        assert pure._dominating_set(graph, least - 1, math.inf) is None
        found = pure._dominating_set(graph, least, math.inf)
        assert len(found) == least and nx.is_dominating_set(source, found)


def test_a_greedy_transversal_leaves_no_odd_cycle():
    for source, graph in random_graphs(200, range(2, 40), 2):
        removed = greedy_transversal(graph).vertices
        assert nx.is_bipartite(source.subgraph(set(source) - set(removed)))
        assert bool(removed) != nx.is_bipartite(source)


def test_no_elimination_starts_after_the_deadline(monkeypatch):
    cover = PieceCover.of(3, 1, [(0, 1, 2)])
    monkeypatch.setattr(barriers, "nmod_mat", forbidden)
    with pytest.raises(TimeoutError):
        barriers.residues(cover, [2], deadline=0)


def test_a_linear_program_that_fails_leaves_the_other_methods_their_turn(monkeypatch):
    failed = []
    monkeypatch.setattr(
        piece_cover, "by_highs", lambda *_: failed.append(1) or SimpleNamespace(success=False)
    )
    graph, delta, _ = next(case for case in partition_cases() if not case[2] and len(case[0]) == 3 * case[1])
    core = Graph.numbered(len(graph), graph.edges)
    found = partition.search_partition(
        core, delta, matching.maximum_matching(core.neighbours), Turns(math.inf)
    )
    assert failed and found is not None and not isinstance(found, list)


def test_the_attackers_of_a_climb_are_looked_for_within_a_time_limit(monkeypatch):
    graph = Graph.numbered(3, [(0, 1), (1, 2)])
    assert climb_end.ClimbEnd(graph, np.array([[0.5, 0.5]]), deadline=0).refined(1, 64)[1] * 2 == 1
    monkeypatch.setattr(climb_end, "_LATE_SECONDS", 0)
    with pytest.raises(climb_end.NoEquilibrium):
        climb_end.ClimbEnd(graph, np.array([[0.5, 0.5]]), deadline=0).refined(1, 64)
