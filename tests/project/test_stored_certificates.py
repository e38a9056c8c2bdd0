import runpy

import pytest
from support.files import ROOT

import exactad

# Frozen samples of each released format. They are never regenerated.
FROZEN = sorted((ROOT / "tests/data/frozen").rglob("*.json"))


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.json")}


def test_the_examples_are_regenerated_byte_for_byte(tmp_path):
    runpy.run_path(str(ROOT / "certificates/regenerate.py"))["main"](tmp_path)
    assert contents(tmp_path) == contents(ROOT / "certificates"), "run make certificates"


def test_the_examples_are_valid(cli):
    assert cli("check", ROOT / "certificates").code == 0


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.stem)
def test_frozen_samples_stay_valid(path):
    assert exactad.check(path)


def test_every_kind_has_a_frozen_sample():
    assert {exactad.check(path).kind for path in FROZEN} == set(exactad.checker.KINDS)
