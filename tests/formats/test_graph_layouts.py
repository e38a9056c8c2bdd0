"""Whatever the layout, a graph comes back as itself or is refused."""

import json
import re
from random import Random

import networkx as nx
import pytest
from support import layouts
from support.files import ROOT, cases

import exactad

SAMPLES = ROOT / "tests/data/graph-files"


def graphs(count=30):
    """Edges on the vertices 1 to n. Sparse and regular graphs are the ones that layouts can be mistaken on."""
    chance = Random(10)
    makers = [
        lambda n, seed: nx.gnm_random_graph(n, chance.randint(n - 1, 3 * n), seed),
        lambda n, seed: nx.random_regular_graph(chance.choice((2, 3)), n + n % 2, seed),
        lambda n, seed: nx.random_labeled_tree(n, seed=seed),
        lambda n, seed: chance.choice((nx.path_graph, nx.cycle_graph, nx.star_graph, nx.complete_graph))(n),
        lambda n, seed: nx.bipartite.gnmk_random_graph(n // 2, n // 2, n, seed),
    ]
    for seed in range(count):
        source = makers[seed % len(makers)](chance.randint(4, 14), seed)
        met = [vertex for vertex in source if source.degree(vertex)]
        edges = [(met.index(u) + 1, met.index(v) + 1) for u, v in source.edges]
        yield chance.sample(edges, len(edges)) if seed % 2 else edges


GRAPHS = list(graphs())


def read_back(path, write, edges):
    content = write(edges, Random(len(edges)))
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    graph = exactad.read_graph(path)
    numbers = [re.fullmatch(r"(?:v|9606\.)?(\d+)|.*", label)[1] or label for label in graph.labels]
    return [{numbers[u], numbers[v]} for u, v in graph.edges]


def as_sets(edges):
    return [set(map(str, edge)) for edge in edges]


def same(found, edges):
    return sorted(map(sorted, found)) == sorted(map(sorted, as_sets(edges)))


@pytest.mark.parametrize("name", layouts.IN_ORDER)
def test_read_in_order(tmp_path, name):
    for edges in GRAPHS:
        assert read_back(tmp_path / "g", layouts.IN_ORDER[name], edges) == as_sets(edges)


@pytest.mark.parametrize("name", layouts.IN_ANY_ORDER)
def test_read(tmp_path, name):
    for edges in GRAPHS:
        assert same(read_back(tmp_path / "g", layouts.IN_ANY_ORDER[name], edges), edges), edges


@pytest.mark.parametrize("name", layouts.READ_OR_REFUSED)
def test_read_or_refused(tmp_path, name):
    for edges in GRAPHS:
        try:
            found = read_back(tmp_path / "g", layouts.READ_OR_REFUSED[name], edges)
        except exactad.InputError as error:
            assert re.search("pass|write|mend|one label|loop", str(error))
        else:
            assert same(found, edges), (tmp_path / "g").read_text()


@pytest.mark.parametrize("name", layouts.REFUSED)
def test_refused_by_name(tmp_path, name):
    write, words = layouts.REFUSED[name]
    for edges in GRAPHS:
        with pytest.raises(exactad.InputError, match=words):
            read_back(tmp_path / "g", write, edges)


@pytest.mark.parametrize(
    "case",
    cases("graph-files/expected.jsonl"),
    ids=lambda case: case["file"],
)
def test_samples(cli, case):
    run = cli("solve -a 1 -d 1 -o c.json", SAMPLES / case["file"], *case["flags"])
    assert run.code in {"read": (0,), "refuse": (2,), "read or refuse": (0, 2)}[case["must"]]
    if run.code == 0:
        with open("c.json") as file:
            assert same(as_sets(json.load(file)["graph"]["edges"]), case["edges"])


def test_files_that_the_first_release_read_give_the_same_vertices_and_edges(tmp_path):
    for case in cases("frozen/exactad-1/graph-files.jsonl"):
        (tmp_path / "g").write_text(case["text"])
        graph = exactad.read_graph(tmp_path / "g")
        assert (graph.labels, list(map(list, graph.edges))) == (case["labels"], case["edges"]), case["text"]


@pytest.mark.parametrize("name", ["pairs", "SNAP", "write_edgelist"])
def test_the_fast_path_agrees_with_the_table(tmp_path, name):
    taken = 0
    for edges in GRAPHS:
        read_back(tmp_path / "g", layouts.READ_OR_REFUSED[name], edges)
        fast, plain = (exactad.read_graph(tmp_path / "g", delimiter=mark) for mark in (None, "space"))
        assert (fast.labels, fast.edges) == (plain.labels, plain.edges)
        taken += fast.read_as != plain.read_as
    assert taken > len(GRAPHS) / 2


def test_counts_of_edges_and_vertices_are_no_edge(tmp_path):
    for edges in GRAPHS:
        if nx.is_connected(nx.Graph(edges)):
            with pytest.raises(exactad.InputError, match="pass --header or --no-header"):
                read_back(tmp_path / "g", layouts.rows("{u} {v}", "{m} {n}\n"), edges)


@pytest.mark.parametrize(
    "text", ["[0 1 1]\n[1 0 0]\n[1 0 0]\n", "[[0. 1. 1.]\n [1. 0. 0.]\n [1. 0. 0.]]", "[[1,2],[0],[0]]"]
)
def test_printed_matrices_and_lists(read, text):
    assert list(read(text).edges) == [(0, 1), (0, 2)]


def test_a_subgraph_goes_on_only_beside_its_namesake(read):
    assert len(read("graph { subgraph s {a} x -- subgraph s {b} }").edges) == 2
    assert len(read("graph { {subgraph s {a}} x -- subgraph s {b} a -- b }").edges) == 2


def test_the_order_below_a_cutwidth_must_list_each_vertex(read):
    with pytest.raises(exactad.InputError, match="each vertex should follow"):
        read("p ocr 1 1 1 1\n1\n1 2\n")
