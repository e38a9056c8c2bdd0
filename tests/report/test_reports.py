import csv
import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from support.documents import AWKWARD_LABELS, PATH, awkward_certificates, changed
from support.files import ROOT, example, partition_cases

import exactad
from exactad.checker.text import printable
from exactad.graphs import structure
from exactad.report.scenes.model import COLOURS, HIGHLIGHT


def drawn(certificate, folder):
    exactad.write_report(certificate, folder / "out.svg")
    root = ElementTree.parse(folder / "out.svg").getroot()
    return {tag: root.findall("{*}" + tag) for tag in ("line", "circle", "text")}


def words(shapes):
    return " ".join(text.text for text in shapes["text"])


@pytest.mark.parametrize("path", sorted((ROOT / "certificates").rglob("*.json")), ids=lambda path: path.stem)
def test_every_example_is_drawn_with_its_verdict(tmp_path, path):
    assert words(drawn(path, tmp_path)).startswith(f"valid: {exactad.check(path).summary}")
    for suffix in ("html", "tex"):
        exactad.write_report(path, tmp_path / f"out.{suffix}")
        assert "valid: " in (tmp_path / f"out.{suffix}").read_text("utf-8")


def test_colours_widths_and_sizes(tmp_path):
    defenders = [{(0, 1): "3/4", (1, 2): "1/4"}, {(2, 3): 1}]
    shapes = drawn(exactad.Profile("path:4", [{0: "4/5", 3: "1/5"}], defenders).certificate(), tmp_path)
    first, second = (
        [float(x.get("stroke-width")) for x in shapes["line"] if x.get("stroke") == c] for c in COLOURS[:2]
    )
    assert second[0] > first[0] > first[1]
    radii = [float(x.get("r")) for x in shapes["circle"] if x.get("fill") not in (HIGHLIGHT, "none")]
    assert radii[0] > radii[3] >= radii[1] == radii[2]


def test_a_deviation_and_a_witness_stand_out(tmp_path):
    shapes = drawn(ROOT / "docs/examples/not-an-equilibrium.json", tmp_path)
    marked = next(line for line in shapes["line"] if line.get("stroke") == HIGHLIGHT)
    assert {marked.get("x1"), marked.get("x2")} == {
        t.get("x") for t in shapes["text"] if t.text in ("v2", "v3")
    }
    assert words(shapes).startswith("invalid") and "defender 1 gains 3/10" in words(shapes)
    shapes = drawn(example("decisions/no-hall-set"), tmp_path)
    assert (
        sum(circle.get("fill") == HIGHLIGHT for circle in shapes["circle"]) == 3 + 1
    )  # and one in the legend


def test_a_large_graph_gets_a_summary(tmp_path):
    shapes = drawn(exactad.solve("grid:30x30", 1, 2), tmp_path)
    assert not shapes["line"] and "900 vertices" in words(shapes) and "MinHit: 1/225" in words(shapes)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("recovered/golden-ratio", {"theta/interval": [0, 1]}),
        ("matchings/even-cycles", {"steps/0/length": "1e999"}),
        ("matchings/even-cycles", {"matching/0/2": "1e999"}),
        ("matchings/matching-to-equilibrium", {"matching/0/2": "1"}),
        ("decisions/no-odd-cycle-transversal", {"graph/edges/0": [0, 2]}),
        ("equilibria/bounds-star-4", {"bounds/independent_set": {}}),
        ("recovered/normal-form-rational", {"profile/0": [1, 0]}),
        ("verified/path-4-family", {"parameter/interval/1": "1/3"}),
        ("verified/path-4-family", {"parameter/interval/0": "-1"}),
        ("verified/kuhn-poker", {"parameter/interval/1": "1/2"}),
    ],
)
def test_false_claims_are_drawn_as_false(tmp_path, name, changes):
    document = changed(example(name), changes)
    assert words(drawn(document, tmp_path)).startswith("invalid")
    assert not exactad.write_report(document, tmp_path / "out.html")


def test_labels_stay_text(cli, tmp_path):
    true, false, *others = awkward_certificates()
    assert {printable(label) for label in AWKWARD_LABELS} <= {
        text.text for text in drawn(true, tmp_path)["text"]
    }
    for certificate in (true, false, *others):
        certificate.save("c.json")
        runs = [cli(f"report c.json -o out.{suffix}") for suffix in ("html", "png", "tex")]
        assert {run.code for run in runs} == {int(certificate is false)}
        assert "\x1b" not in runs[0].out + Path("out.html").read_text("utf-8")
        assert "<script>x" not in Path("out.html").read_text("utf-8") + certificate._repr_html_()
        assert (
            "\\input{x}" not in Path("out.tex").read_text("utf-8") and Path("out.tex").read_bytes().isascii()
        )
        assert Path("out.png").read_bytes().startswith(b"\x89PNG")
    assert "&lt;script&gt;" in exactad.check(false)._repr_html_()


def test_notebooks():
    certificate = exactad.solve("petersen", 4, 2)
    assert "<svg" in certificate._repr_html_() and "valid: a Nash equilibrium" in certificate._repr_html_()
    assert "<b>valid: " in certificate.verdict._repr_html_()


def test_what_cannot_be_reported(cli):
    Path("c.json").write_text(json.dumps(PATH))
    Path("bad.json").write_text("{}")
    assert [cli(command).code for command in ("report c.json -o out.doc", "report bad.json -o out.svg")] == [
        2,
        2,
    ]
    assert not list(Path().glob("out.*"))


def test_the_manuals_picture_is_current(tmp_path):
    exactad.write_report(example("equilibria/theorem-6.3-petersen"), tmp_path / "out.svg")
    assert (tmp_path / "out.svg").read_bytes() == (ROOT / "docs/petersen.svg").read_bytes(), (
        "run make certificates"
    )


def test_a_sweep_does_the_graphs_work_once(monkeypatch):
    calls = []
    for name in ("fractional_cover", "maximum_matching", "search_partition"):
        original = getattr(structure, name)
        monkeypatch.setattr(structure, name, lambda *given, f=original: calls.append(f.__name__) or f(*given))
    rows = exactad.sweep("petersen")
    assert sorted(calls) == ["fractional_cover", "maximum_matching", "search_partition"]
    assert [row.defense_optimal for row in rows] == [True, True, False, False, True]
    assert (rows[3].best_ratio, rows[3].ratio_lower_bound, rows[3].worst_ratio) == tuple(
        map(Fraction, ("25/16", "5/4", "625/369"))
    )


def test_the_sweep_command(cli):
    Path("$x^$ =1+1.txt").write_text("=1+1 a\n=1+1 b\n=1+1 c\n=1+1 d\n")
    runs = [
        cli("sweep --json", "$x^$ =1+1.txt", "-o", f"out.{kind}") for kind in ("csv", "svg", "png", "pdf")
    ]
    assert [record["regime"] for record in runs[0].records] == ["few", "few", "many", "too-many"]
    with open("out.csv") as file:
        third = list(csv.DictReader(file))[2]
    assert (third["defense_optimal"], third["worst_ratio"], third["worst_ratio_decimal"]) == (
        "false",
        "64/37",
        "1.729730",
    )
    texts = [text.text for text in ElementTree.parse("out.svg").findall(".//{*}text")]
    assert {"|V|/2", "β′", "$x^$ =1+1.txt: |V| = 5, |E| = 4, β′ = 4"} <= set(texts)
    assert cli("sweep petersen -o out.doc").code == 2


def test_a_sweep_that_runs_out_of_time_says_so(cli):
    nx.write_graph6(partition_cases()[1][0], "g.g6")
    run = cli("sweep g.g6 --time-limit 0 --max-defenders 4")
    assert run.code == 3 and "undecided" in run.out.splitlines()[-1]


def test_pdf_and_no_banner(cli):
    exactad.solve("petersen", 4, 2).save("c.json")
    assert cli("report c.json -o out.pdf").code == 0 and Path("out.pdf").read_bytes().startswith(b"%PDF")
    for suffix in ("svg", "html", "tex"):
        assert "valid: " in cli(f"report c.json --no-banner -o out.{suffix}").out
        text = Path(f"out.{suffix}").read_text("utf-8")
        assert "valid" not in text and "defender 1" in text


def test_no_two_badges_overlap(tmp_path):
    exactad.write_report(exactad.solve("karate", 1, 21), tmp_path / "out.svg")
    root = ElementTree.parse(tmp_path / "out.svg").getroot()
    boxes = [
        [float(r.get(key)) for key in ("x", "y", "width", "height")] for r in root.findall("{*}rect")[1:]
    ]
    assert {f"d{number}" for number in range(1, 22)} <= {text.text for text in root.findall("{*}text")}
    assert len(boxes) == 21
    for (x, y, w, h), (u, v, s, t) in combinations(boxes, 2):
        assert x + w <= u or u + s <= x or y + h <= v or v + t <= y


def test_a_reduction_is_shown_before_and_after(tmp_path):
    shapes = drawn(example("matchings/cascade-complete-5"), tmp_path)
    assert "Before" in words(shapes) and "After" in words(shapes)
    assert (
        sum(line.get("stroke") == COLOURS[0] for line in shapes["line"]) == 10 + 5 + 1
    )  # and one in the legend


def test_tikz_names_its_vertices_colours_and_styles(tmp_path):
    exactad.write_report(exactad.solve([("a", "b"), ("b", "c d")], 1, 1), tmp_path / "out.tex")
    text = (tmp_path / "out.tex").read_text("utf-8")
    assert r"\definecolor{defender-1}" in text and "defender-1/.style" in text and "rgb,255" not in text
    assert r"\coordinate (v-a)" in text and "(v-a) -- (v-b);" in text and "(v-b) -- (v2);" in text
