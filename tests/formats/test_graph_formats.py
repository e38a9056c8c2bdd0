"""Every format of graph, as other programs write it and as people save it."""

import gzip
import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.io

import exactad

SOURCE = nx.Graph([(0, 1), (0, 3), (1, 2), (1, 3), (3, 4)])
SOURCE = nx.from_numpy_array(nx.to_numpy_array(SOURCE, range(5)), edge_attr=None)


def written(write, value, **options):
    stream = io.BytesIO()
    write(stream, value, **options)
    return stream.getvalue().decode()


MATRIX = nx.to_numpy_array(SOURCE)
FILES = {
    "edges": ("\n".join(nx.generate_edgelist(SOURCE)), 0),
    "matrix": (written(np.savetxt, MATRIX), 0),
    "matrix of integers": ("A title\n" + written(np.savetxt, MATRIX, fmt="%d", delimiter=";"), 0),
    "weighted matrix": (written(np.savetxt, MATRIX * 2.5, fmt="%g", delimiter=","), 0),
    "labelled matrix": (
        ",1,2,3,4,5\n" + "".join(f"{v + 1},{','.join(f'{x:g}' for x in MATRIX[v])}\n" for v in SOURCE),
        1,
    ),
    "graph6": (nx.to_graph6_bytes(SOURCE).decode(), 0),
    "sparse6": (nx.to_sparse6_bytes(SOURCE).decode(), 0),
    "graphml": ("\n".join(nx.generate_graphml(SOURCE)), 0),
    "gml": ("\n".join(nx.generate_gml(SOURCE)), 0),
    "node-link": (json.dumps(nx.node_link_data(SOURCE, edges="links"), indent=1), 0),
    "pairs": (json.dumps(list(SOURCE.edges)), 0),
    "certificate": (exactad.solve(SOURCE, 1, 1).to_json(), 0),
    "dimacs": ("c made up\np edge 5 5\n" + "".join(f"e {u + 1} {v + 1}\n" for u, v in SOURCE.edges), 1),
    "symmetric mtx": (written(scipy.io.mmwrite, nx.to_scipy_sparse_array(SOURCE)), 1),
    "general mtx": (written(scipy.io.mmwrite, nx.to_scipy_sparse_array(SOURCE), symmetry="general"), 1),
    "dense mtx": (written(scipy.io.mmwrite, MATRIX), 1),
    "dense general mtx": (written(scipy.io.mmwrite, MATRIX, symmetry="general"), 1),
}
SAVED = [
    str.encode,
    lambda text: ("\n" + text.replace("\n", "\r\n\r\n")).encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: gzip.compress(text.encode()),
]


def read(tmp_path, content, **options):
    (tmp_path / "graph").write_bytes(content if isinstance(content, bytes) else content.encode())
    return exactad.read_graph(tmp_path / "graph", **options)


@pytest.mark.parametrize("name", FILES)
def test_each_format_however_it_is_saved(tmp_path, name):
    text, first = FILES[name]
    for save in SAVED:
        graph = read(tmp_path, save(text))
        assert {tuple(sorted(int(label) - first for label in graph.names(e))) for e in graph.edges} == set(
            SOURCE.edges
        )


GRAPHML = '<graphml><graph edgedefault="{}"><node id="é"/><node id="b"/><node id="c"/>{}</graph></graphml>'
TWO = '<edge source="c" target="b"/><edge source="é" target="b"/>'
GML = "graph [ {} node [ id 7 {} ] node [ id 3 {} ] edge [ source 3 target 7 ] ]"
MTX = "%MatrixMarket matrix coordinate {}\n"


@pytest.mark.parametrize(
    ("text", "labels", "edges"),
    [
        (GRAPHML.format("undirected", TWO), "é b c", [(1, 2), (0, 1)]),
        (
            ('<?xml version="1.0" encoding="cp1252"?>' + GRAPHML.format("", TWO)).encode("cp1252"),
            "é b c",
            [(1, 2), (0, 1)],
        ),
        (GML.format("", "", ""), "7 3", [(0, 1)]),
        ('Creator "x"\n' + GML.format("# [\n", 'label "Zo&#235;"', 'label "東]"'), "Zoë 東]", [(0, 1)]),
        (GML.format("", 'label "x"', 'label "x"'), "7 3", [(0, 1)]),
        (MTX.format("pattern symmetric") + "3 3 2\n3 2\n2 1\n", "1 2 3", [(1, 2), (0, 1)]),
        (MTX.format("real symmetric") + "3 3 3\n3 2 1e-3\n2 1 5\n3 1 0.0e10\n", "1 2 3", [(1, 2), (0, 1)]),
        ("p edge 2 1\ne 1 2\ne 2 1\n", "1 2", [(0, 1)]),
        ("p sp 2 2\na 1 2 9\na 2 1 9\n", "1 2", [(0, 1)]),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', "a b", [(0, 1)]),
        ("a b c\n0 1 0\n1 0 1\n0 1 0\n", "a b c", [(0, 1), (1, 2)]),
        ("  a b\na 0 3\nb 3 0\n", "a b", [(0, 1)]),
        ("1 2 3\n2 3 1\n3 1 2\n", "1 2 3", [(0, 1), (1, 2), (0, 2)]),
        ("source target weight\n1 2 3\n2 3 1\n3 1 2\n", "1 2 3", [(0, 1), (1, 2), (0, 2)]),
        ("0 1 5\n1 2 5\n2 3 5\n3 0 5\n", "0 1 2 3", [(0, 1), (1, 2), (2, 3), (0, 3)]),
        (",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5 6 7 8", [(0, 1), (1, 2), (2, 3)]),
        ("c d\np q\n", "c d p q", [(0, 1), (2, 3)]),
    ],
)
def test_labels_and_order(tmp_path, text, labels, edges):
    graph = read(tmp_path, text)
    assert (graph.labels, graph.edges) == (labels.split(), edges)


@pytest.mark.parametrize(
    ("text", "words", "option"),
    [
        ("p edge 3 1\ne 1 2\n", "no edge meets '3'.*--drop-isolated", "drop_isolated"),
        (MTX.format("pattern symmetric") + "3 3 1\n2 1\n", "no edge meets '3'", "drop_isolated"),
        (MTX.format("pattern symmetric") + "2 2 2\n2 1\n2 2\n", "loop at '2'", "drop_loops"),
        (MTX.format("pattern general") + "2 2 1\n2 1\n", "--undirected", "undirected"),
        ("0 1 1\n0 0 1\n0 0 0\n", "--undirected", "undirected"),
        (GRAPHML.format("directed", TWO), "--undirected", "undirected"),
        (GML.format("directed 1", "", ""), "--undirected", "undirected"),
        ('{"directed": true, "nodes": [], "edges": [[1, 2]]}', "--undirected", "undirected"),
    ],
)
def test_what_is_named_and_can_be_dropped(tmp_path, text, words, option):
    with pytest.raises(exactad.InputError, match=words):
        read(tmp_path, text)
    assert read(tmp_path, text, **{option: True}).notes


def test_a_table_that_may_be_either(tmp_path):
    text = "0 1 2\n1 0 3\n2 3 0\n"
    with pytest.raises(exactad.InputError, match="--format edges or --format matrix"):
        read(tmp_path, text)
    assert [len(read(tmp_path, text, format=name).edges) for name in ("edges", "matrix")] == [2, 3]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", "not square"),
        (",A,B,C\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "the same labels"),
        (",a,b,c\na,,1,1\nb,1,0,0\nc,1,0,0\n", "a number in every cell"),
        ("p edge 3 5\ne 1 2\ne 2 3\n", "5 edges are declared, and there are 2"),
        ("p edge 2 1\ne 1 3\n", "line 2 should give two vertices from 1 to 2"),
        ("p edge 999999999999 1\ne 1 2\n", "more than"),
        (MTX.format("pattern general") + "2 3 1\n1 2\n", "square"),
        (MTX.format("pattern general") + "2 2 3\n1 2\n", "3 entries are declared"),
        ("<graphml><graph>", "not XML"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entities"),
        (GRAPHML.format("", '<edge source="z" target="b"/>'), "'z', which is not among the nodes"),
        (GRAPHML.format("", '<edge source="b"/>'), "lacks its source or its target"),
        ("graph [ node [ id 1 ]", "brackets close"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "same id"),
        ('{"nodes": 3}', "node-link"),
        ("[" * 5000 + " 1", "not JSON"),
    ],
    ids=lambda value: value[:20],
)
def test_refused(tmp_path, text, words):
    with pytest.raises(exactad.InputError, match=words):
        read(tmp_path, text)


def test_limits_on_reading_can_be_changed(cli, tmp_path):
    (tmp_path / "g.gz").write_bytes(gzip.compress(b"a b\n" * 1000))
    refused = cli("solve g.gz -a 1 -d 1 --limit file_bytes=1000")
    assert refused.code == 2 and "--limit file_bytes" in refused.err
    assert cli("solve g.gz -a 1 -d 1").code == 0
    (tmp_path / "w").write_text("0 1 1e-20000")
    assert [cli(f"reduce path:2 --weights w {flag}").code for flag in ("", "--limit exponent=30000")] == [
        2,
        0,
    ]
