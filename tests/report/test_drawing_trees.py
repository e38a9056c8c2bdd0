import json
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from report.drawn_trees import awkward_tree, chain, horse, out_of_time, pennies, random_tree, tree
from support.documents import AWKWARD_LABELS

import exactad
from exactad.checker import Limits, printable
from exactad.report.painting.painter import Painter
from exactad.report.painting.shapes import Line, Text
from exactad.report.scenes import trees
from exactad.report.scenes.by_kind import scene_of
from exactad.report.scenes.model import COLOURS, HIGHLIGHT
from exactad.report.writers.canvas import drawable

HALVES = ["1/2", "1/2"]
P, NOT_P = {"numerator": [0, 1]}, {"numerator": [1, -1]}
ROOT_OF_A_HALF = {"polynomial": [-1, 0, 2], "interval": [0, 1]}


def drawing_of(document):
    verdict = exactad.check(document)
    assert verdict.status != "malformed", verdict
    return Painter(scene_of(document, verdict, Limits()), drawable).picture()


def texts(drawing, role=""):
    return [s.text for s in drawing.shapes if isinstance(s, Text) and s.role.endswith(role)]


def lines(drawing, role):
    return [s for s in drawing.shapes if isinstance(s, Line) and s.role.endswith(role)]


def marked(drawing):
    """The nodes that the yellow moves lead to."""
    return [line.anchors[1] for line in lines(drawing, "deviation") if line.colour == HIGHLIGHT]


def family(low, high):
    return {"kind": "tree-family", "parameter": {"name": "p", "interval": [low, high]}}


def test_players_sets_moves_and_payoffs():
    drawing = drawing_of(horse([1, 0], [1, 0], ["1/4", "3/4"]))
    nodes = [(s.text, s.colour) for s in drawing.shapes if isinstance(s, Text) and s.is_badge]
    assert nodes == [("1 (first)", COLOURS[0]), ("2 (second)", COLOURS[1]), *[("3 (third)", COLOURS[2])] * 2]
    moves = dict(zip(texts(drawing, "move name"), texts(drawing, "probability"), strict=True))
    assert moves == {"C": "1", "D": "0", "c": "1", "d": "0", "L": "1/4", "R": "3/4"}
    assert texts(drawing, "payoffs") == ["1, 1, 1", "4, 4, 0", "0, 0, 1", "3, 3, 2", "0, 0, 0"]
    width = {line.anchors[1]: line.width for line in lines(drawing, "move")}
    assert width["n1"] > width["n5"] > width["n4"] > width["n6"]
    (link,) = lines(drawing, "set")
    assert link.dashed and link.anchors == ("n3", "n6") and link.start[0] == link.end[0]
    assert {"player 3", "one information set", "not played"} <= set(texts(drawing, "legend"))
    assert texts(drawing)[0].startswith("valid: ") and not marked(drawing)


def test_a_deviation_is_marked_at_every_node_of_its_set():
    drawing = drawing_of(pennies(["2/3", "1/3"], HALVES))
    assert marked(drawing) == ["n2", "n5"] and "Bob gains 1/3 by these moves" in texts(drawing)


@pytest.mark.parametrize("length", [3, 12])  # The verdict shortens a long path.
def test_the_subgame_of_a_deviation_is_marked(length):
    drawing = drawing_of(chain(length, refinement="subgame-perfect"))
    assert marked(drawing) == [f"n{2 * length}"]
    assert [line.anchors[0] for line in lines(drawing, "subgame")] == [f"n{2 * length - 2}"]


def test_beliefs_and_sequential_failures():
    trembles = {"first": {"D": [1, 1]}, "second": {"d": [3, 1]}}
    drawing = drawing_of(horse([1, 0], [1, 0], [0, 1], refinement="sequential", trembles=trembles))
    assert texts(drawing, "3 node") == ["3 (third) [3/4]", "3 (third) [1/4]"]
    drawing = drawing_of(horse([1, 0], [1, 0], [0, 1], refinement="sequential", trembles={}))
    assert marked(drawing) == ["n4", "n7"]
    objection = {"set": "second", "played": [1, 0], "better": HALVES}
    drawing = drawing_of(horse([0, 1], [1, 0], [1, 0], refinement="sequential", objection=objection))
    assert marked(drawing) == ["n2", "n3"]


def test_a_family_has_formulas_and_fails_at_a_value():
    drawing = drawing_of(horse([1, 0], [1, 0], [P, NOT_P], **family(0, "1/4")))
    assert texts(drawing, "3 probability") == ["p", "1 - p"] * 2
    assert "The widths are for p = 1/8." in texts(drawing)
    document = horse([1, 0], [1, 0], [P, NOT_P], **family(0, "1/3"))
    value = exactad.check(document).failures[0].details["value"]
    assert f"The widths and the deviation are for p = {value}." in texts(drawing_of(document))
    assert marked(drawing_of(document)) == ["n3"]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (pennies([[0, 1], [1, -1]], HALVES, theta=ROOT_OF_A_HALF), ["θ ≈ 0.707", "1 - θ ≈ 0.293"]),
        (pennies(["1234/56789", "55555/56789"], HALVES), ["1234/56789 ≈ 0.0217", "55555/56789 ≈ 0.978"]),
        (pennies([f"1/{10**400}", f"{10**400 - 1}/{10**400}"], HALVES), ["≈1e-400", "≈1.00"]),
        (pennies(*[[["0.499", "0.501"]] * 2] * 2, kind="tree-enclosure"), ["≈0.5", "≈0.5"]),
    ],
)
def test_numbers_that_need_a_decimal(document, expected):
    assert texts(drawing_of(document), "1 probability") == expected


POLE = [{"numerator": [1], "denominator": [0, 1]}, {"numerator": [-1, 1], "denominator": [0, 1]}]


@pytest.mark.parametrize(
    ("document", "status", "shows"),
    [
        (tree(["Ann"], {}, [["1e400"]], {}), "valid", "≈1.00e+400"),
        (horse([1, 0], [1, 0], [0, 1], refinement="sequential"), "undecided", "3 (third)"),
        (pennies(POLE, HALVES, **family(-1, 1)), "invalid", "(1)/(p)"),
        (pennies([P, NOT_P], HALVES, **family(2, "1e400")), "invalid", "1 - p"),
        (pennies([[-9, -5], [5, "1e400"]], HALVES, kind="tree-enclosure"), "invalid", "≈-7"),
        (
            pennies([[0, 1], [1, -1]], HALVES, theta=ROOT_OF_A_HALF | {"interval": [2, 3]}),
            "invalid",
            "Without θ",
        ),
    ],
)
def test_odd_claims(tmp_path, document, status, shows):
    for suffix in ("tex", "html", "svg"):
        assert exactad.write_report(document, tmp_path / f"out.{suffix}").status == status
    assert shows in (tmp_path / "out.svg").read_text("utf-8")


def box_of(text):
    """By the font's own measures, and not by the painter's estimate."""
    font = FontProperties(family="DejaVu Sans", size=text.size)
    width = text_to_path.get_text_width_height_descent(text.text, font, ismath=False)[0]
    if text.is_badge:
        assert width < 2 * text.half_size[0]
        width = 2 * text.half_size[0]
    left = text.at[0] - (width / 2 if text.anchor == "middle" else 0)
    return left, text.at[1] - text.size / 2, left + width, text.at[1] + text.size / 2


def meet(first, second):
    return all(first[k] < second[k + 2] and second[k] < first[k + 2] for k in (0, 1))


@pytest.mark.parametrize("document", [out_of_time(), awkward_tree(), *map(random_tree, range(12))])
def test_nothing_overprints_a_label(document):
    drawing = drawing_of(document)
    labels = [(s, box_of(s)) for s in drawing.shapes if isinstance(s, Text) and s.anchors]
    assert len(labels) >= 2 * len(document["game"]["nodes"])
    assert not [(a.text, b.text) for (a, one), (b, other) in combinations(labels, 2) if meet(one, other)]
    assert all(box[0] > 0 and box[2] < drawing.width for _, box in labels)
    for line in (*lines(drawing, "set"), *lines(drawing, "move")):
        for (x1, y1), (x2, y2) in pairwise(line.points):
            span = min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)
            for text in (text for text, box in labels if meet(span, box)):
                assert text.is_badge and text.anchors[0] in line.anchors


def test_sets_without_an_order_in_time_are_still_linked():
    links = lines(drawing_of(out_of_time()), "set")
    assert {frozenset(link.anchors) for link in links} == {frozenset(("n1", "n8")), frozenset(("n3", "n6"))}
    assert sorted(len(link.bends) for link in links) == [0, 2]


def test_long_labels_are_cut():
    drawing = drawing_of(tree(["P" * 9999], {"s": ("P" * 9999, ["m" * 9999])}, ["s", [0]], {"s": [1]}))
    assert texts(drawing, "move name") == ["m" * 23 + "…"] and drawing.width < 1000


def fan(moves):
    nodes, profile = ["s", *[[0]] * moves], {"s": [f"1/{moves}"] * moves}
    return tree(["Ann"], {"s": ("Ann", map(str, range(moves)))}, nodes, profile)


@pytest.mark.parametrize(
    ("within", "past", "why"), [(chain(16), chain(17), "a path of 17 moves"), (fan(64), fan(65), "65 leaves")]
)
def test_the_limits(within, past, why):
    assert lines(drawing_of(within), "move") and not lines(drawing_of(past), "")
    assert f"too large to draw: it has {why}" in " ".join(texts(drawing_of(past)))


def test_a_large_tree_is_not_read_again_and_its_table_is_bounded(tmp_path, monkeypatch):
    monkeypatch.delattr(trees, "claim_in")
    exactad.write_report(chain(1000), tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "it has 2,001 nodes" in page and "<svg" not in page
    assert "<td>s199</td><td>stop: 1</td>" in page and "s200" not in page and "and 800 more sets" in page
    exactad.write_report(fan(1000), tmp_path / "out.tex")
    assert "11: 1/1000; and 988 more" in (tmp_path / "out.tex").read_text("utf-8")


def test_every_format_keeps_labels_as_text(cli):
    Path("c.json").write_text(json.dumps(awkward_tree()))
    assert {cli(f"report c.json -o out.{kind}").code for kind in ("svg", "html", "tex", "pdf", "png")} == {1}
    in_svg = {text.text for text in ElementTree.parse("out.svg").findall("{*}text")}
    assert set(map(printable, AWKWARD_LABELS)) <= in_svg
    notebook = exactad.Certificate(awkward_tree())._repr_html_()
    for page in (Path("out.html").read_text("utf-8"), notebook):
        assert "<polyline" in page and "<script>x" not in page and "\x1b" not in page
    tex = Path("out.tex").read_text("utf-8")
    assert tex.isascii() and "\\input{x}" not in tex and "\x1b" not in tex
    assert Path("out.pdf").read_bytes().startswith(b"%PDF")


def test_tikz_and_no_banner(tmp_path):
    exactad.write_report(pennies(HALVES, HALVES), tmp_path / "out.tex", banner=False)
    tex = (tmp_path / "out.tex").read_text("utf-8")
    assert "valid" not in tex and "Bob & seek & h: 1/2; t: 1/2" in tex
    assert "player-2-set/.style={draw=player-2-move,dashed}" in tex and "(n1) -- (n4);" in tex
