"""The matching behind the fractional cover: equal to a plain computation, and with little work on lattices."""

from random import Random

import networkx as nx
import pytest
from support.graphs import random_graphs

import exactad
from exactad.graphs import double_cover
from exactad.graphs.graph import Graph
from exactad.graphs.matching import FREE, maximum_matching
from exactad.graphs.structure import Structure


def numbered(source):
    return Graph.numbered(len(source), nx.convert_node_labels_to_integers(source).edges)


def with_holes(source, holes):
    source.remove_nodes_from(Random(1).sample(list(source), holes))
    source.remove_nodes_from(list(nx.isolates(source)))
    return source


@pytest.mark.parametrize("worth_numpy", [1, 6, 10**9], ids=["numpy", "mixed", "plain"])
def test_it_agrees_with_edmonds_on_the_double_cover(monkeypatch, worth_numpy):
    monkeypatch.setattr(double_cover, "_WORTH_NUMPY", worth_numpy)
    graphs = [graph for _, graph in random_graphs(150, range(2, 120), 1.5)]
    graphs += [numbered(with_holes(nx.grid_2d_graph(side, 15), side)) for side in range(2, 20)]
    graphs += [Graph.numbered(order, edges) for order, edges in ((0, []), (3, []), (40, [(1, 2), (2, 7)]))]
    for graph in graphs:
        order = graph.order
        plain = maximum_matching(
            [[v + order for v in around] for around in graph.neighbours] + graph.neighbours
        )
        found = double_cover.match_double_cover(graph)
        pairs = [(u, v) for u, v in enumerate(found.successor.tolist()) if v != FREE]
        assert all(v in graph.neighbours[u] for u, v in pairs)
        assert len(pairs) == len({v for _, v in pairs}) == len(plain.edges)
        assert found.missable.nonzero()[0].tolist() == [v for v in plain.missable if v < order]


HARD = {
    "grid": lambda: with_holes(nx.grid_2d_graph(130, 130), 60),
    "honeycomb": lambda: with_holes(nx.hexagonal_lattice_graph(90, 90), 165),
    "cubic": lambda: with_holes(nx.grid_graph((22, 22, 22)), 100),
    "complete": lambda: nx.complete_graph(301),
    "lopsided": lambda: nx.complete_bipartite_graph(3, 5000),
}


@pytest.mark.parametrize("name", HARD)
def test_a_few_passes_over_the_edges_suffice(monkeypatch, name):
    passes, measure = [], double_cover._Auction.measure_heights
    monkeypatch.setattr(double_cover._Auction, "measure_heights", lambda self: passes.append(measure(self)))
    assert exactad.solve(numbered(HARD[name]()), 1, 1).verdict
    assert 0 < len(passes) <= 25


def test_the_order_of_the_questions_changes_no_answer():
    for _, graph in random_graphs(50, range(2, 60), 2):
        one, other = Structure(graph), Structure(graph)
        cover, matching = one.cover, other.matching
        assert (cover, one.matching) == (other.cover, matching)
