"""The pages in a real browser and the figures in pdflatex: make test-rendering."""

import html
import json
import os
import re
import shutil
import subprocess
from itertools import combinations

import pytest
from report.drawn_regions import samples
from report.drawn_trees import awkward_tree, random_tree
from support.documents import AWKWARD_LABELS, awkward_certificates
from support.files import example

import exactad
from exactad.checker.text import printable

pytestmark = pytest.mark.rendering
QUIET = "--headless --disable-gpu --disable-quic --no-first-run"
QUIET += " --disable-background-networking --disable-component-update --disable-sync"


def in_chromium(certificate, folder, expression):
    """The value of a JavaScript expression, once the page has loaded."""
    page = folder / "page.html"
    exactad.write_report(certificate, page)
    text = page.read_text("utf-8")
    assert not re.search(r"\b(src|href)=|url\(|@import", text)
    probe = f"<script>document.body.dataset.probe = JSON.stringify({expression})</script></body>"
    page.write_text(text.replace("</body>", probe), "utf-8")
    flags = [*QUIET.split(), f"--user-data-dir={folder / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0)]
    command = [shutil.which("chromium") or "chromium", *flags, "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    return json.loads(html.unescape(re.search(r'data-probe="([^"]*)"', dom)[1]))


def test_stepping_through_a_trace(tmp_path):
    shown = '[...document.querySelectorAll(".frame")].filter(f => f.offsetHeight)'
    shown += ".map(f => f.firstChild.innerText.slice(0, 6))"
    clicks = (
        f'["back", "next", "next", "next", "back"].map(id => (document.getElementById(id).click(), {shown}))'
    )
    seen = in_chromium(example("paper/lemma-2.11b-refuted"), tmp_path, clicks)
    assert seen == [["Step 1"], ["Step 2"], ["The re"], ["The re"], ["Step 2"]]


def test_labels_are_text_in_the_browser(tmp_path):
    texts = '[...document.querySelectorAll("svg text")].map(t => t.textContent)'
    probe = f"[document.scripts.length, {texts}, document.body.innerText]"
    scripts, labels, text = in_chromium(awkward_certificates()[0], tmp_path, probe)
    assert scripts == 1  # the probe
    assert set(map(printable, AWKWARD_LABELS)) <= set(labels)
    assert text.startswith("valid: ") and "Condition 2" in text and "11/61" in text


def compiles(folder, name):
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "-no-shell-escape", name], cwd=folder, capture_output=True, timeout=120
    )
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0 and "Output written" in log, log[-2000:]


def test_latex_alone_and_in_a_paper(tmp_path):
    stored = [
        "recovered/golden-ratio",
        "recovered/normal-form-irrational",
        "paper/lemma-3.1-every-n",
        "decisions/no-many-defenders",
    ]
    certificates = [
        *awkward_certificates(),
        *map(example, stored),
        exactad.solve("karate", 2, 21),
        exactad.solve("path:300", 1, 90),
    ]
    for number, certificate in enumerate(certificates):
        exactad.write_report(certificate, tmp_path / f"part{number}.tex")
    compiles(tmp_path, "part0.tex")
    parts = "".join(rf"\input{{part{number}}}\clearpage " for number in range(len(certificates)))
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{parts}\typeout{{the end}}\end{{document}}"
    )
    compiles(tmp_path, "paper.tex")
    assert "the end" in (tmp_path / "paper.log").read_text(errors="replace")


def test_no_two_labels_of_a_tree_overlap_in_the_browser(tmp_path):
    probe = '[...document.querySelectorAll("svg text")].map(t => t.getBBox()).map(b => [b.x, b.y, b.width, b.height])'
    boxes = in_chromium(random_tree(0), tmp_path, probe)
    assert len(boxes) > 50
    for (x, y, w, h), (u, v, s, t) in combinations(boxes, 2):
        assert x + w <= u or u + s <= x or y + h <= v or v + t <= y


@pytest.mark.parametrize("document", [awkward_tree(), random_tree(0)])
def test_a_tree_fits_a_page_of_latex(tmp_path, document):
    exactad.write_report(document, tmp_path / "tree.tex")
    compiles(tmp_path, "tree.tex")
    log = (tmp_path / "tree.log").read_text(errors="replace")
    assert "Overfull" not in log and "Float too large" not in log


@pytest.mark.parametrize(
    "preamble", ["", r"\usepackage{amsmath,amsthm}\newtheorem{theorem}{Theorem}[section]"]
)
def test_statements_about_regions_alone_and_in_a_paper(tmp_path, preamble):
    for number, document in enumerate(samples().values()):
        exactad.write_report(document, tmp_path / f"part{number}.tex")
    compiles(tmp_path, "part0.tex")
    parts = "".join(rf"\input{{part{number}}}\clearpage " for number in range(len(samples())))
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}{preamble}\begin{{document}}{parts}\end{{document}}"
    )
    for _ in range(2):
        compiles(tmp_path, "paper.tex")
    log = (tmp_path / "paper.log").read_text(errors="replace")
    assert not re.findall("Overfull.*|Float too large|Missing character.*|undefined|multiply.defined", log)
