import gzip

import networkx as nx
import pytest
from support.graphs import edges

import exactad

ABC = ["a|b", "b|c"]


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("a b\nb c", ABC, None),
        ("\ufeff a\tb \r\n\r\nb   c\r\n", ABC, None),
        ("a,b\rb,c\r", ABC, None),
        ("a; b;;\n;;;\nb; c;;\n", ABC, None),
        ("a, b\nb, c\n", ABC, None),
        (",a,,b\n,b,,c\n", ABC, None),
        ("a b\nB a\n", ["a|b", "a|B"], "only in case"),
        ('"a","b"\n"b","c"\n', ABC, None),
        ("# two edges\n% really\na b  # first\nb c {}\n", ABC, None),
        ("a b\nb c\n".encode("utf-16"), ABC, None),
        ("a b\nb c\n".encode("utf-16-le"), ABC, None),
        (gzip.compress(b"a b\nb c\n", mtime=0), ABC, None),
        ("C# F#\nF# #G\n", ["C#|F#", "F#|#G"], None),
        ("10 30\n30 7\n", ["10|30", "30|7"], None),
        ("01 1\n1 1.0\n", ["01|1", "1|1.0"], "count as two vertices"),
        ("0,1\na,b\nb,c\n", ABC, "header"),
        (",0,1\n0,a,b\n1,b,c\n", ABC, "header"),
        ("#1,#2\na,b\nb,c\n", ABC, "read as a comment"),
        ("a,0.0,1.0,0.0\nb,1.0,0.0,1.0\nc,0.0,1.0,0.0\n", ABC, None),
        ("東京 大阪\n大阪 Київ\n", ["東京|大阪", "大阪|Київ"], None),
        ("New York,Boston\nBoston,Rome\n", ["New York|Boston", "Boston|Rome"], None),
        ("New York\tSan Jose\nSan Jose\tRome\n", ["New York|San Jose", "San Jose|Rome"], None),
        ('"New York" Boston\nBoston Rome\n', ["New York|Boston", "Boston|Rome"], None),
        ("source target\ntarget x\n", ["source|target", "target|x"], None),
        ("a b\nb a\nb c\na b\n", ABC, "repeated edges count once (2"),
        ("a b 0.5\nb c 2\n", ABC, "no weights"),
        ("a;b;0,5\nb;c;2,5\n", ABC, "no weights"),
        ("a b {'weight': 3, 'x': 1}\nb c {'weight': 1}\n", ABC, "no weights"),
        ("Source,Target\na,b\nb,c\n", ABC, "header"),
        ("My small network\n\nfrom to weight\na b 1\nb c 1\n", ABC, "title or header"),
        ("sep=;\nnode1;node2\na;b\nb;c\n", ABC, "title or header"),
        (",source,target,type\n0,a,b,road\n1,b,c,rail\n", ABC, "header"),
        ("left right\n1 2\n2 3\n", ["1|2", "2|3"], "header"),
        ("x y\na b\nb c\n", ["x|y", *ABC], "may be a header"),
        ("é a\ne\u0301 a\n", ["é|a", "a|e\u0301"], "Unicode form"),
        (">>graph6<<Bg\n", ["0|1", "1|2"], None),
        ("Bg", ["0|1", "1|2"], None),
        (":Bd\n", ["0|1", "1|2"], None),
    ],
)
def test_read(read, content, expected, note):
    graph = read(content)
    assert edges(graph) == expected
    assert any(note in text for text in graph.notes) if note else not graph.notes


@pytest.mark.parametrize(
    ("content", "words", "options", "expected"),
    [
        ("Ť b\nb c\n".encode("cp1250"), "--encoding", {"encoding": "cp1250"}, ["Ť|b", "b|c"]),
        ("Person Friend\na b\nb c\n", "--header or --no-header", {"header": True}, ABC),
        ("Person Friend\na b\n", "--header or --no-header", {"header": False}, ["Person|Friend", "a|b"]),
        ("3 2\n7 8\n8 9\n", "numbers of vertices and edges", {"header": True}, ["7|8", "8|9"]),
        ("a b,c\nd e,c\n", "--delimiter", {"delimiter": "comma"}, ["a b|c", "c|d e"]),
        ("a b\nb b\nb c\n", "loop at 'b'.*--drop-loops", {"drop_loops": True}, ABC),
        ("Cg", "no edge meets '3'.*--drop-isolated", {"drop_isolated": True}, ["0|1", "1|2"]),
    ],
)
def test_what_a_flag_settles(read, content, words, options, expected):
    with pytest.raises(exactad.InputError, match=words):
        read(content)
    assert edges(read(content, **options)) == expected


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        ("", "g", "no edges"),
        ("a b\nc\n", "g", "line 2 .* one label"),
        ("a b\nb c d\n", "g", "line 2"),
        ("a b c\nb c\n", "g", "line 1"),
        ("a,b\n,c\n", "g", "line 2"),
        ("a #b\n#b c\n", "g", "line 2 may be a comment"),
        ('a,"b\nc"\n', "g", "line 1 opens a quote"),
        ("source,target\na,\0b\n", "g", "NUL"),
        ("(0, 1)\n(1, 2)\n", "g", "brackets or a dash"),
        ("1 - 2\n3 - 4\n", "g", "brackets or a dash"),
        ("B>", "g.g6", "outside the range"),
        ("Dg", "g.g6", "not graph6"),
        ("~", "g.g6", "cut short"),
        (":~~~~~~~~", "g", "more than"),
        ("Bg\nBw\n", "g.g6", "2 graph6 codes"),
        (b"\x1f\x8b\x08broken", "g.gz", "cannot read"),
        (b"\x89PNG\0\0\0\0\xff\xd8", "g", "cannot read"),
    ],
)
def test_refused(read, content, name, words):
    with pytest.raises(exactad.InputError, match=words):
        read(content, name)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("petersen", nx.petersen_graph()),
        ("cycle:9", nx.cycle_graph(9)),
        ("star:4", nx.star_graph(4)),
        ("grid:3x4", nx.grid_2d_graph(3, 4)),
        ("bipartite:2x3", nx.complete_bipartite_graph(2, 3)),
    ],
)
def test_names(name, expected):
    assert edges(exactad.read_graph(name)) == edges(exactad.read_graph(expected))
    assert exactad.read_graph(name).labels == [str(node) for node in expected]


@pytest.mark.parametrize(
    "name", ["cycle", "cycle:2", "cycle:x", "grid:3", "petersen:3", "complete:999999", "nope"]
)
def test_bad_names(name):
    with pytest.raises(exactad.InputError, match=name.split(":")[0]):
        exactad.read_graph(name)
