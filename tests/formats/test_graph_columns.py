"""Which columns of a table are the ends of an edge, and when only the user can say."""

import pytest
from support.graphs import edges

import exactad

PATH = ["10|20", "20|30", "30|40"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("edge_id,u,v\n1,10,20\n2,20,30\n3,30,40\n", PATH),
        ("index;gene1;gene2;p\n0;10;20;7\n1;20;30;7\n2;30;40;7\n", PATH),
        (",a,b,weight\n0,10,20,0.5\n1,20,30,1\n2,30,40,2\n3,40,50,3\n4,50,60,1\n", [*PATH, "40|50", "50|60"]),
        ("person,friend,type\nann,bob,work\ncat,bob,school\n", ["ann|bob", "bob|cat"]),
        ("v,u,edge_id\n20,10,1\n30,20,2\n40,30,3\n", PATH),
        ("u v 0.5\nw x 0.5\n", ["u|v", "w|x"]),
        ("10| 20| -1\n20| 30| 0\n30| 40| -1\n", PATH),
        ("from,to,start,end\n10,20,1990,1995\n", PATH[:1]),
        ("sep=;\nvon;nach\n10;20\n20;30\n", PATH[:2]),
        ("4\n3\n0 1\n1 2\n2 3\n", ["0|1", "1|2", "2|3"]),
        ("10 20 1082040961\n30 20 1082155839\n", ["10|20", "20|30"]),
        ("10,20,-3,1407470400\n30,20,10,1407470400\n", ["10|20", "20|30"]),
        ("10 20 5\n20 30 7\n30 40 1\n", PATH),
        ("20 30 1\n10 20 1\n", ["20|30", "20|10"]),
        ("0 1 2\n0 2 3\n0 3 1\n", ["0|1", "0|2", "0|3"]),
        ("ann 101 5\nann 102 3\nbob 101 4\n", ["ann|101", "ann|102", "101|bob"]),
        ("Distance between cities\n10 20 0.5\n20 30 0.5\n30 40 0.5\n", PATH),
        ("node1 node2\nnode3 node4\n", ["node1|node2", "node3|node4"]),
        ("1 2\n2 3\n", ["1|2", "2|3"]),
        ("12\n" + "1 2\n" * 12, ["1|2"]),
        ("TP53|7157 MDM2|4193\nTP53|7157 ATM|472\n", ["TP53|7157|MDM2|4193", "TP53|7157|ATM|472"]),
        ("# c\n10 20\n20 30\n30 40\n", PATH),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", ["1|2", "1|3", "2|3"]),
    ],
)
def test_without_a_flag(read, text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "words", "options", "expected"),
    [
        (
            "1 10 20\n2 20 30\n3 30 40\n",
            "--columns 1,2.*adjacency-list.*--columns 2,3",
            {"columns": "2,3"},
            PATH,
        ),
        ("1 10 20\n2 20 30\n", "--columns 1,2", {"columns": (1, 2)}, ["1|10", "2|20"]),
        ("1 10 20\n2 20 30\n", "--columns 1,2", {"format": "edges"}, ["1|10", "2|20"]),
        (
            "1 2 3\n2 4 5\n3 6\n",
            "adjacency-list",
            {"format": "adjacency-list"},
            ["1|2", "1|3", "2|4", "2|5", "3|6"],
        ),
        ("0 1 2\n1 2 3\n2 3 4\n", "--columns 2,3", {"columns": "2,3"}, ["1|2", "2|3", "3|4"]),
        ("id,a,b\n9,10,20\n7,20,30\n8,30,40\n", "--columns 2,3", {"columns": "a, b"}, PATH),
        ("id,a,b\n1,ann,bob\n2,bob,cat\n", "--columns", {"columns": "2,3"}, ["ann|bob", "bob|cat"]),
        ("layer,x,y\n1,10,20\n1,20,30\n1,20,10\n", "--columns 2,3", {"columns": ["x", "y"]}, PATH[:2]),
        ("60 1 2\n60 2 3\n80 3 4\n", "--columns 2,3", {"columns": "2,3"}, ["1|2", "2|3", "3|4"]),
        ("10 pp 20\n10 pd 30\n", "--columns 1,3", {"columns": "1,3"}, ["10|20", "10|30"]),
        ("a likes b\nb likes c\n", "--columns", {"columns": "1,3"}, ["a|b", "b|c"]),
        ("a,b,c\n10,20,x\n30,40,y\n", "--columns", {"columns": "1,2"}, ["10|20", "30|40"]),
        ("a: b c\n", "--format adjacency-list", {"format": "adjacency-list"}, ["a|b", "a|c"]),
        ("4 3\n1 2\n2 3\n3 4\n", "numbers of vertices and edges", {"header": True}, ["1|2", "2|3", "3|4"]),
        ("person friend\nann bob\nbob cat\n", "--header", {"header": True}, ["ann|bob", "bob|cat"]),
        ("0.5 1.25\n0.75 3.5\n", "measurements", {"columns": "1,2"}, ["0.5|1.25", "0.75|3.5"]),
        ("Id,Label\n1,Ann\n2,Bob\n", "table of vertices", {"columns": "1,2"}, ["1|Ann", "2|Bob"]),
    ],
)
def test_what_a_flag_settles(read, text, words, options, expected):
    with pytest.raises(exactad.InputError, match=words):
        read(text)
    assert edges(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("1 2 3\n1 3 4\n2 3 5\n2 4 5\n", {}, "adjacency-list"),
        ("a,b,weight\nann,bob,NA\ncat,dan,5\n", {}, "line 2 .* mend it"),
        ("7 8 x\n1 2 0.5\n2 3 0.5\n", {}, "line 1 .* mend it"),
        ("edge_id,u\n1,10\n2,20\n", {}, "only one end"),
        ("4 6 1\n1 2 2\n2 3 2\n2 4 1\n1 3 5\n3 4 3\n1 4 4\n", {}, "numbers of vertices and edges"),
        ("3 2\n0 1 4\n1 2 8\n0 2\n", {}, "numbers of vertices and edges"),
        ("4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n0 3\n1 2\n", {}, "numbers of vertices and edges"),
        ("0,1,2\n1,2,7\n1,3,2\n2,3,5\n", {}, "pandas numbers its columns"),
        (
            "trip,start,end,from_station,to_station\n1,10,20,5,6\n",
            {},
            "or as 'from_station' and 'to_station'",
        ),
        ("person1,person2,from,to\nAnn,Bob,1990,1995\n", {}, "or as 'person1' and 'person2'"),
        ("userId,movieId,rating\n1,2,4.5\n2,3,4.0\n", {}, "'2' is both a userId and a movieId"),
        ("0 1 inf\n1 0 2\ninf 2 0\n", {}, "'inf' where there is no edge"),
        ("0 1 1 2\n1 0 2 1\n", {}, "may have"),
        ("0 0 1 2 3\n0 1 2 3 4\n1 2 3 4 0\n", {}, "may have"),
        ("s,p,o\nann,knows,bob\nann,likes,cat\nbob,knows,cat\n", {"header": True}, "--columns 1,3"),
        ("source,target\n1,5,2\n2,5,9\n3,1,4\n", {}, "--columns 2,3"),
        ("source,target\na,b\nsource,target\nb,c\n", {}, "line 3 .* repeats"),
        (",b,0.5\na,c,1\nb,c,2\n", {}, "line 1 .* lacks its first label"),
        (",x,y\np,1,2\nq,2,3\nr,3,1\n", {}, "may have"),
        ("name,A,B,C\na,0,2,3\nB,2,0,1\nC,3,1,0\n", {}, "looks like a matrix"),
        ("New York Boston\nBoston Rome\n", {}, "line 1 .* seems to name a vertex"),
        ("Dear all, this is not a graph at all\nKind regards, the author of this letter\n", {}, "sentences"),
        ("The quick brown fox\njumps over the lazy dog\n", {}, "no format was recognised"),
        ("hello\nworld\n", {}, "no format was recognised"),
        ("name: test\nversion: 2\n", {}, "ends in ':'"),
        ("1: 2 3\n2: 1\n3: 4\n4:\n", {}, "--undirected"),
        ("a b\n", {"columns": "1"}, "two different columns"),
        ("a b\n", {"columns": "0,1"}, "counted from 1"),
        ("a b\n", {"columns": 3}, "two different columns"),
        ("a b\nb c\n", {"columns": "1,3"}, "line 1 .* in columns 1 and 3"),
        ("x,y\n1,2\n", {"columns": "x,z"}, "no header has"),
        ("x,y\n1,2,3\n", {"columns": "x,y"}, "fewer names"),
        ("graph { a -- b }", {"columns": "1,2"}, "it is DOT"),
        ("a b\n", {"labels": "name"}, "--labels needs"),
        ("a b\n", {"format": "csv"}, "must be one of"),
    ],
)
def test_refused(read, text, options, words):
    with pytest.raises(exactad.InputError, match=words):
        read(text, **options)


def test_a_missing_value_is_pointed_out(read):
    assert "'NA' may stand for a missing value" in read("a,b\nb,NA\n").notes[0]
    assert "'#REF!' may stand for a missing value" in read("a,b\n#REF!,b\n").notes[0]


@pytest.mark.parametrize("command", ["solve g.csv -a 1 -d 1 --json", "sweep g.csv --json"])
def test_a_command_says_how_it_read_the_file(cli, tmp_path, command):
    (tmp_path / "g.csv").write_text("1,10,20\n2,20,30\n")
    run = cli(command, "--columns", "2,3")
    assert run.code == 0 and run.records
    assert run.err.splitlines()[0] == (
        "read g.csv as an edge list (split at commas; the ends are in columns 2 and 3, as --columns says):"
        " |V| = 3, |E| = 2"
    )
    assert not cli(command.replace("g.csv", "petersen")).err
