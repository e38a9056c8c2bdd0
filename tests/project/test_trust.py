"""docs/trust.md tells a referee what to read. It must name every file that a valid verdict runs, with its length."""

import re
import sys

import pytest
from support.files import ROOT

import exactad

FOLDER, PAGE = ROOT / "exactad/checker", (ROOT / "docs/trust.md").read_text("utf-8")
ROWS = dict(re.findall(r"^\| \*\*(.+?)\*\* \|(.*)\|$", PAGE, re.MULTILINE))


def files_of(row):
    """With those of the rows that it builds on."""
    others = (files_of(other) for other in re.findall(r"\*(.+?)\*", ROWS[row]))
    return set(re.findall(r"`([\w/]+\.py)`", ROWS[row])).union(*others)


def length(name):
    return len((FOLDER / name).read_text("utf-8").splitlines())


@pytest.mark.parametrize("row", ROWS)
def test_the_lengths_are_right_to_a_tenth(row):
    stated = int(ROWS[row].rpartition("|")[2].replace(",", ""))
    own = sum(map(length, re.findall(r"`([\w/]+\.py)`", ROWS[row])))
    assert stated == pytest.approx(own, rel=0.1)


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests/data/frozen").rglob("*.json")), ids=lambda path: path.stem
)
def test_a_valid_verdict_runs_only_the_listed_files(path):
    exactad.check(path)  # This loads its modules, which would otherwise count as running.
    ran, previous = set(), sys.getprofile()
    sys.setprofile(lambda frame, *_: ran.add(frame.f_code.co_filename))
    try:
        kind = exactad.check(path, plain=True).kind
    finally:
        sys.setprofile(previous)
    ours = {name[len(str(FOLDER)) + 1 :].replace("\\", "/") for name in ran if name.startswith(str(FOLDER))}
    listed = (
        files_of(kind)
        | files_of("every kind")
        | (files_of("θ") if '"theta"' in path.read_text("utf-8") else set())
    )
    assert ours and {name for name in ours if not name.startswith(("findings/", "wording/"))} <= listed
