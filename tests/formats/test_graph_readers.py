"""The corners of each format's specification."""

import json

import networkx as nx
import pytest
from support.graphs import edges

import exactad

ABC, NUMBERED = ["a|b", "b|c"], ["1|2", "2|3"]
GRAPHML = """<graphml xmlns:y="y"><key id="d0" for="node" attr.name="name"/><key id="d1" for="node"/><graph>
<node id="n0"><data key="d0">a</data><data key="d1"><y:Shape><y:NodeLabel> A </y:NodeLabel></y:Shape></data></node>
<node id="n1"><data key="d0">{}</data><data key="d1"><y:Shape><y:NodeLabel>B</y:NodeLabel></y:Shape></data></node>
<edge source="n1" target="n0"/></graph></graphml>"""
GEXF = """<?xml version="1.0"?><!-- by hand --><gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="{}">
<attributes class="node"><attribute id="0" title="city"/></attributes><nodes>
<node id="0" label="a"><attvalues><attvalue for="0" value="Rome"/></attvalues></node>
<node id="1" label="b"><attvalues><attvalue for="0" value="Oslo"/></attvalues></node>
</nodes><edges><edge source="0" target="1" {}/></edges></graph></gexf>"""
PROJECT = """*Network one\n*Vertices 3\n1 "a" 0.1 0.2\n2 "b"\n3 c\n*Edges\n1 2\n2 3
*Partition sides\n*Vertices 3\n1\n2\n1\n"""


def links(nodes, *pairs, **extra):
    return json.dumps(extra | {"nodes": nodes, "links": [{"source": u, "target": v} for u, v in pairs]})


def named(key, *values):
    return [{key: value} for value in values]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("3 2 1\n2 5\n1 5 3 7\n2 7\n", {}, NUMBERED),
        ("3 2 110 2\n9 1 1 2\n% a comment\n9 1 1 1 3\n9 1 1 2\n", {}, NUMBERED),
        ("5 2\n2\n1 3\n2\n\n\n", {"drop_isolated": True}, NUMBERED),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", {}, ["1|2", "1|5", "2|3", "3|4", "4|5"]),
        ("p ocr 1 2 2\n1 2\n1 3\n", {}, ["1|2", "1|3"]),
        ("p edge 3 2\nn 1 5\nd 2 LINF\nv 1 0.5 0.5\nx SEED 7\ne 1 2\ne 2 3\n", {}, NUMBERED),
        (PROJECT, {}, ABC),
        (PROJECT, {"labels": "id"}, NUMBERED),
        ('% note\n*vertices 3\n1 "x"\n2 "x"\n*arcslist\n1 2\n2 1 3\n3 2\n', {}, NUMBERED),
        ("*Vertices 3 1\n*Matrix\n1 1\n", {}, ["1|2", "1|3"]),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", {"undirected": True}, NUMBERED),
        ("graph{a--b--c}", {}, ABC),
        (
            '/* x */ strict GRAPH "g" { rankdir=LR; node [shape=box]\n# 1\n a:n -- "b":p:s // y\n b--<c> }',
            {},
            ABC,
        ),
        ("graph { b; a -- { b; c -- d } }", {}, ["c|d", "b|a", "a|c", "a|d"]),
        ("graph { subgraph s { a } subgraph s { c } -- b }", {}, ["a|b", "c|b"]),
        ('graph { "x" + "\\"y" -- -1.5, "node" [a=<<b>--</b>>][c="]"] }', {}, ['x"y|-1.5', 'x"y|node']),
        ("digraph { 0 [label=a]; 1 [label=b]; 0 -> 1 }", {"undirected": True, "labels": "label"}, ["a|b"]),
        (GRAPHML.format("b"), {}, ["n0|n1"]),
        (GRAPHML.format("b"), {"labels": "name"}, ["a|b"]),
        (GRAPHML.format("b"), {"labels": "label"}, ["A|B"]),
        (GEXF.format("mutual", ""), {}, ["0|1"]),
        (GEXF.format("directed", 'type="undirected"'), {"labels": "label"}, ["a|b"]),
        (GEXF.format("undirected", ""), {"labels": "city"}, ["Rome|Oslo"]),
        (
            'graph [ node [ id 1 label "R&D&copy=1" ] node [ id 2 label "&copy;&#65;&notit;" ]'
            " edge [ source 1 target 2 ] ]",
            {},
            ["R&D&copy=1|©A&notit;"],
        ),
        ("% bip unweighted\n1 1\n2 1\n", {}, ["L1|R1", "R1|L2"]),
        ("% asym unweighted\n1\t2\n2\t3\n", {}, NUMBERED),
        (links(named("id", 2, 0, 1), (2, 0)), {"drop_isolated": True}, ["2|0"]),
        (links(named("id", "a", "b", "c"), (0, 1), (1, 2)), {}, ABC),
        (links(named("name", "1", "0"), (0, 1)), {}, ["1|0"]),
        (links(named("name", 5, 7), (7, 5)), {}, ["5|7"]),
        (links(named("who", 2, 0, 1), (2, 0), (0, 1), multigraph=False), {}, ["2|0", "0|1"]),
        (links([{"id": 1, "x": "a"}, {"id": 2, "x": "b"}], (1, 2)), {"labels": "x"}, ["a|b"]),
        ('{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"from": 1, "to": 2}]}', {}, ["1|2"]),
        ("Graph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n", {}, ["0|1", "1|2"]),
        ("New York: Los Angeles\nLos Angeles: New York\n", {}, ["New York|Los Angeles"]),
    ],
)
def test_read(read, text, options, expected):
    assert edges(read(text, **options)) == expected


@pytest.mark.parametrize("key", ["id", "name"])
@pytest.mark.parametrize(
    "source", [nx.grid_2d_graph(2, 3), nx.line_graph(nx.grid_2d_graph(2, 3))], ids=range(2)
)
def test_tuples_as_ids(read, source, key):
    graph = read(json.dumps(nx.node_link_data(source, name=key, edges="edges")))
    assert (graph.labels, graph.edges) == (list(map(str, source)), exactad.read_graph(source).edges)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p edge 3 4\ne 1 2\ne 2 3\n", "4 edges are declared, and there are 2"),
        ("% sym unweighted\n% 5 4 4\n1 2\n2 3\n", "5 edges on 4 vertices are declared, and 2 on 3"),
        ("% asym unweighted\n1 2\n", "directions were ignored"),
        ("% bip unweighted\n% 1 1 1\n1 1\n", "L1, L2"),
    ],
)
def test_notes(read, text, words):
    (note,) = read(text).notes
    assert words in note


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("3 2\n2\n1 3\n1\n", {"format": "metis"}, "vertex 2 lists 3, which does not list it back"),
        ("3 3\n2\n1 3\n2\n", {"name": "g.graph"}, "3 edges are declared, and there are 2.*METIS"),
        ("4 2\n2\n1 3\n2\n", {"name": "g.metis"}, "4 vertices are declared, and 3 have a line"),
        ("2 1 1\n2\n1\n", {"format": "metis"}, "line 2 should list .* the code 1"),
        ("2 1 2\n2\n1\n", {"format": "metis"}, "line 1 should give"),
        ("4 2\n2\n1 3\n2\n\n", {}, "no edge meets '4'"),
        ("p tw 3 3\n1 2\n2 3\n", {}, "3 edges are declared"),
        ("p tw 3 1\n1 2 3\n", {}, "line 2 should give the two ends"),
        ("p hs 3 1\n1 2 3\n", {}, "hypergraph"),
        ("s td 1 2 2\nb 1 1 2\n", {}, "tree decomposition"),
        ("p edge 2 1\nq 1\ne 1 2\n", {}, "line 2 should start"),
        (
            "%%MatrixMarket matrix coordinate pattern genral\n2 2 1\n2 1\n",
            {},
            "'genral'.*general or symmetric",
        ),
        ("%%MatrixMarket vector coordinate real general\n2 2 1\n2 1 1\n", {}, "'vector'"),
        ("*Vertices 2\n*Arcs\n1 2\n", {}, "--undirected"),
        ("*Vertices 3\n1 2\n1 3\n", {}, r"line 3 .* \*Edges missing"),
        ("*Vertices 2\n*Edges\n1 3\n", {}, "line 3 should give two vertices from 1 to 2"),
        ("*Vertices 2\n*Matrix\n0 1\n", {}, "2 rows of 2"),
        ("*Vertices 2\n*Events\nAE 1 2\n", {}, "events, which is not read"),
        (PROJECT * 2, {}, "one network"),
        ("digraph { a -> b }", {}, "--undirected"),
        ("graph { a -> b }", {}, "line 1 has '->' where -- should be"),
        ("graph { a -- b }\ngraph { c -- d }", {}, "line 2 has 'graph' where the end of the file"),
        ("graph { a -- b; c }", {}, "no edge meets 'c'"),
        ("graph { a -- 2b }", {}, "double quotes"),
        ("graph { a -- b", {}, "the end of the file"),
        ("graph { a -- <b }", {}, "does not close"),
        ('graph { a -- "b }', {}, "stray"),
        ("graph " + "{" * 5000, {}, "more than 100 subgraphs"),
        (
            "graph { {0} -- {0} }".replace("{0}", "{" + " ".join(map(str, range(4000))) + "}"),
            {},
            "past 10,000,000",
        ),
        (GEXF.format("directed", ""), {}, "--undirected"),
        (GEXF.format("undirected", 'type="directed"'), {}, "--undirected"),
        (
            '<gexf><graph><nodes><node id="a"><nodes><node id="b"/></nodes></node></nodes></graph></gexf>',
            {},
            "inside",
        ),
        (GRAPHML.format("a"), {"labels": "name"}, "'n0' and 'n1' have the same 'name'"),
        (GRAPHML.format(""), {"labels": "name"}, "'n1' has no 'name'"),
        (GRAPHML.format("b"), {"labels": "nome"}, "--labels can be id, label, name"),
        ("<html><body>Not found</body></html>", {}, "neither GraphML nor GEXF"),
        ("% sym unweighted\n1 2\n3\n", {}, "line 3"),
        ("1|2|-1\n2|3\n", {"format": "caida"}, "line 2 should be like"),
        (links(named("name", 2, 0, 1), (2, 0), (0, 1)), {}, "position of each node or its 'name'"),
        (links(named("id", 1, 2), (0, 1)), {}, "'0', which is not among the nodes"),
        ('{"source": [1, 2], "target": [2, 3]}', {}, "expected node-link"),
        ("Graph 1, order 2.\n01\n10\n", {}, "showg"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", {}, "git lfs pull"),
        ("&B?o\n", {}, "digraph6"),
        ("a pp b c\n", {"name": "g.sif"}, "SIF"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_refused(read, text, options, words):
    with pytest.raises(exactad.InputError, match=words):
        read(text, **options)


@pytest.mark.parametrize("name", ["g.graph", "g.net", "g.gr", "g.adjlist", "g.sif", "g.xlsx", "g.zip"])
def test_an_edge_list_is_one_under_any_of_these_names(read, name):
    assert edges(read("1 2\n2 3\n", name)) == NUMBERED
