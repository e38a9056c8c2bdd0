import networkx as nx
import pytest
from support import reference
from support.graphs import finish, instances, random_graphs

from exactad.graphs import partition
from exactad.graphs.cycle_picking import pick_cycles
from exactad.graphs.fractional import fractional_cover
from exactad.graphs.graph import Graph
from exactad.graphs.matching import maximum_matching
from exactad.graphs.odd_cycles import induced_odd_cycles
from exactad.graphs.pieces import halves, pack


def full_of_blossoms():
    for seed in range(60):
        source = nx.random_geometric_graph(120, 0.1 + seed / 1500, seed=seed)
        yield source, Graph.numbered(120, source.edges)


def test_matchings_are_maximum_and_their_barriers_prove_it():
    for source, graph in (*random_graphs(300, range(2, 60), 2), *full_of_blossoms()):
        size = len(nx.max_weight_matching(source))
        for start in ((), fractional_cover(graph).rounded_matching()):
            matching = maximum_matching(graph.neighbours, start=start)
            assert nx.is_matching(source, set(matching.edges)) and len(matching.edges) == size
            rest = source.subgraph(set(source) - set(matching.barrier))
            odd = sum(len(part) % 2 for part in nx.connected_components(rest))
            assert odd - len(matching.barrier) == len(matching.exposed)


def test_fractional_covers_certify_themselves():
    for source, graph in random_graphs(300, range(2, 60), 2):
        cover = fractional_cover(graph)
        x, y = halves(cover.pieces), cover.y_halves
        assert all(source.has_edge(*edge) for edge in x)
        assert all(sum(w for edge, w in x.items() if v in edge) >= 2 for v in source)
        assert all(y[u] + y[v] <= 2 for u, v in graph.edges)
        assert sum(x.values()) == sum(y) == sum(map(len, cover.pieces))


def test_induced_odd_cycles():
    for source, graph in random_graphs(100, range(5, 16), 2):
        for longest in (3, 5, 9):
            ours = sorted(sorted(cycle) for cycle in induced_odd_cycles(graph.neighbours, longest) if cycle)
            assert ours == sorted(sorted(c) for c in nx.chordless_cycles(source, longest) if len(c) % 2)


@pytest.mark.parametrize(
    ("lengths", "count", "fits"),
    [
        ([3, 3, 2, 2], 2, True),
        ([3, 3, 3, 7, 2], 2, True),
        ([3, 5, 2, 2, 2, 2], 2, True),
        ([5, 5, 2], 2, False),
        ([2, 2, 2], 2, False),
        ([3, 3, 3, 3, 3], 3, False),
        ([7, 3], 2, False),
    ],
)
def test_packing(lengths, count, fits):
    pieces = [tuple(range(10 * number, 10 * number + length)) for number, length in enumerate(lengths)]
    groups = pack(pieces, count)
    assert (groups is not None) == fits
    if fits:
        assert sorted(piece for group in groups for piece in group) == pieces
        assert {sum(map(len, group)) for group in groups} == {sum(lengths) // count}


@pytest.mark.parametrize("method", [partition.by_exact_cover, partition.by_vertex_classes])
def test_each_encoding_agrees_with_plain_search(method):
    for source, graph, parts in instances():
        found = finish(method(graph, parts))
        assert isinstance(found, list if reference.partitionable(source, parts) else partition.Refutation)
        if isinstance(found, list):
            assert_partition(source, found, parts)


def assert_partition(source, groups, parts):
    assert [sum(map(len, group)) for group in groups] == [len(source) // parts] * parts
    assert sorted(v for group in groups for piece in group for v in piece) == sorted(source)
    assert all(source.has_edge(*edge) for group in groups for edge in halves(group))


def test_cycle_picking_reaches_graphs_too_large_to_encode():
    source = nx.random_regular_graph(6, 1000, seed=1)
    graph = Graph.numbered(1000, source.edges)
    assert_partition(source, finish(pick_cycles(graph, 8, maximum_matching(graph.neighbours))), 8)
