import os
import subprocess
import sys

import pytest
from support.documents import DELETE, assert_rejected, changed, terms
from support.files import ROOT, example

import exactad
from exactad.checker.kinds import identity

FIVE, ALL = example("paper/lemma-3.1-n-5"), example("paper/lemma-3.1-every-n")


@pytest.mark.parametrize("n", [2, 3, 7, 12])
def test_one_n(n):
    polynomial = exactad.identity(n).to_dict()["polynomial"]
    assert len(polynomial) == 2 ** (n - 1)
    assert polynomial[-1] == {"coefficient": f"{'' if n % 2 else '-'}1/{n}", "powers": [1] * (n - 1)}


def test_another_form_of_the_gosper_certificate():
    # Both parts times (m + 2).
    numerator = terms((-1, 1, 1), (-2, 1, 0), (-1, 0, 1), (-2, 0, 0))
    assert exactad.check(
        ALL | {"gosper": {"numerator": numerator, "denominator": terms((1, 0, 2), (3, 0, 1), (2, 0, 0))}}
    )


@pytest.mark.parametrize(
    ("document", "changes", "status", "code", "words"),
    [
        (FIVE, {"polynomial/1/coefficient": "1/2"}, "invalid", "coefficient", "on both sides it is -1/2"),
        (FIVE, {"polynomial/-1": DELETE}, "invalid", "coefficient", "x2*x3*x4*x5"),
        (FIVE, {"polynomial/-1/powers/0": 2}, "invalid", "coefficient", ""),
        (FIVE, {"polynomial": []}, "invalid", "coefficient", "it is 1"),
        (FIVE, {"n": 6}, "malformed", "type", "a list of 5"),
        (FIVE, {"n": 1}, "malformed", "range", "at least 2"),
        (FIVE, {"n": 15}, "malformed", "limit", "--limit variables"),
        (FIVE, {"n": "all"}, "malformed", "unknown-key", "polynomial"),
        (FIVE, {"polynomial/1": FIVE["polynomial"][0]}, "malformed", "duplicate", "twice"),
        (FIVE, {"polynomial": "1 - x2/2"}, "malformed", "type", "a list"),
        (FIVE, {"polynomial/0/coefficient": "__import__('os')"}, "malformed", "number", ""),
        (ALL, {"gosper/numerator/0/coefficient": "-2"}, "invalid", "gosper", "is not T(k)"),
        (ALL, {"gosper/denominator/0/coefficient": "2"}, "invalid", "gosper", "is not T(k)"),
        (ALL, {"gosper/numerator": [], "gosper/denominator": []}, "invalid", "gosper", "may vanish"),
        (
            ALL,
            {
                "gosper/numerator": terms((-1, 1, 1), (-1, 0, 1)),
                "gosper/denominator": terms((1, 0, 2), (1, 0, 1)),
            },
            "invalid",
            "gosper",
            "may vanish",
        ),
        (
            ALL,
            {
                "gosper/numerator": terms((-1, 0, 0), (1, 2, 0)),
                "gosper/denominator": terms((1, 0, 0), (1, 0, 1), (-1, 1, 0), (-1, 1, 1)),
            },
            "invalid",
            "gosper",
            "may vanish",
        ),
        (ALL, {"gosper/numerator/0/powers/0": 10**9}, "malformed", "range", "above 30"),
    ],
)
def test_rejected(document, changes, status, code, words):
    assert_rejected(changed(document, changes), status, code, words)


def test_the_two_sides_are_compared(monkeypatch):
    right = identity.expand_sides
    monkeypatch.setattr(identity, "expand_sides", lambda ring: (right(ring)[0], right(ring)[1] + 1))
    assert_rejected(FIVE, "undecided", "lemma-3.1", "two sides differ")


def test_the_value_of_the_sum_is_compared(monkeypatch):
    # With another ratio of terms, R = k + 1 passes the recurrence, and telescopes to the wrong value.
    monkeypatch.setattr("sympy.hypersimp", lambda term, k: (k + 2) / (k + 2))
    other = {"numerator": terms((1, 1, 0), (1, 0, 0)), "denominator": terms((1, 0, 0))}
    assert_rejected(ALL | {"gosper": other}, "undecided", "lemma-3.1", "the sum is not")


def test_the_command(cli):
    assert "every n" in cli("identity").out
    assert cli("identity -n 4 --json").record["n"] == 4
    assert [cli("identity -n", n).code for n in (1, 15)] == [2, 2]


def test_the_symbolic_steps_do_not_need_flint():
    command = [sys.executable, "-m", "exactad", "check", "certificates/paper", "certificates/matchings"]
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"SYMPY_GROUND_TYPES": "python"}, capture_output=True
    )
    assert (run.returncode, run.stderr) == (0, b"")
