"""Certifying at any algebraic degree, and the checker's interval proof."""

import random
from fractions import Fraction
from math import isqrt

import numpy as np
import pytest
from flint import fmpq
from support.documents import AROUND, DELETE, PENNIES_BOX, assert_rejected, changed
from support.files import cases, example
from support.truth import is_true

import exactad
from exactad.api.games import as_game
from exactad.checker import Limits
from exactad.checker.limits import Budget
from exactad.checker.numbers.interval import Interval, OverBox, point
from exactad.numeric.enclosing import Singular, enclose

PATH = {
    "format": "exactad/1",
    "kind": "enclosure",
    "graph": {"edges": [["a", "b"], ["b", "c"]]},
    "attackers": [{"strategy": {"a": list(AROUND), "c": list(AROUND)}}],
    "defenders": [{"strategy": [["a", "b", list(AROUND)], ["b", "c", list(AROUND)]]}],
    "inverse": [["0.5", 0, 0, "-0.5"], ["0.5", 0, 0, "0.5"], [0, "0.5", "0.5", 0], [0, "0.5", "-0.5", 0]],
}


@pytest.mark.parametrize("case", cases("uncertified.jsonl"), ids=lambda case: case["name"])
def test_regular_equilibria_are_certified_at_any_degree(case):
    grade = exactad.grade(exactad.Game.from_arrays(*case["payoffs"]), case["profile"], certify=True)
    assert grade.status == "approximate" and grade.distance < Fraction(1, 10**7), str(grade)
    assert f"({grade.certified_as})" in str(grade) and exactad.check(grade.certificate.to_dict())
    assert (grade.certified_as == "enclosure") == ("enclosure" in grade.certificate.verdict.kind)


def test_simple_numbers_are_preferred():
    forms = [
        exactad.grade(exactad.Game.from_arrays(*case["payoffs"]), case["profile"], certify=True).certified_as
        for case in cases("uncertified.jsonl")[:3]
    ]
    assert forms == ["algebraic", "rational", "enclosure"]


def test_a_large_game_with_float_payoffs():
    chance = np.random.default_rng(1)
    x, y = (weights / weights.sum() for weights in chance.uniform(1, 2, (2, 100)))
    rows, columns = chance.random((2, 100, 100))
    game = exactad.Game.from_arrays(rows - (rows @ y)[:, None], columns - x @ columns)
    assert exactad.grade(game, [x, y], certify=True).distance < Fraction(1, 10**12)


@pytest.mark.parametrize("document", [PENNIES_BOX, PATH])
def test_boxes_made_by_hand(document):
    assert exactad.check(document) and is_true(document)


@pytest.mark.parametrize("ends", [["0.499", "0.6"], ["0.4", "0.501"]])
def test_a_root_may_lie_close_to_an_end(ends):
    assert exactad.check(changed(PENNIES_BOX, {"profile/0/0": ends}))


def test_the_facts_are_intervals_around_the_truth():
    low, high = exactad.check(PATH).facts["min_hit_interval"]
    assert Fraction(2, 5) < low < Fraction(1, 2) < high < Fraction(3, 5)
    verdict = exactad.check(changed(PATH, {"defenders/0/count": 1}))
    assert (verdict.facts["attackers"], verdict.facts["defenders"], verdict.min_hit) == (1, 1, None)
    assert all(
        low < Fraction(1, 2) < high for low, high in exactad.check(PENNIES_BOX).facts["payoff_intervals"]
    )


@pytest.mark.parametrize(
    ("document", "changes", "status", "code"),
    [
        (PENNIES_BOX, {"profile/0/0": ["0.501", "0.52"]}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"profile/1/1": ["0.48", "0.499"]}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"profile/1/1": ["0.5", "0.52"]}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"profile/1/1": ["0.48", "0.5"]}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"inverse": [[0] * 4] * 4}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"profile/1": ["1/2", "1/2"], "inverse": [[1, 0], [0, 1]]}, "invalid", "krawczyk"),
        (PENNIES_BOX, {"profile/0/0": [0, 1]}, "invalid", "positive"),
        (PENNIES_BOX, {"profile/0/0": ["-0.1", 1]}, "invalid", "positive"),
        (PENNIES_BOX, {"game/payoffs/2/0": "0.7"}, "invalid", "strictly-less"),
        (PENNIES_BOX, {"game/payoffs/2/0": "0.6"}, "invalid", "strictly-less"),
        (PENNIES_BOX, {"profile": [[1, 0, 0], [1, 0]], "inverse": []}, "invalid", "strictly-less"),
        (
            PENNIES_BOX,
            {"profile": [[1, 0, 0], [1, 0]], "inverse": [], "game/payoffs/3/1": 0},
            "invalid",
            "strictly-less",
        ),
        (PENNIES_BOX, {"profile/0/0": ["0.51", "0.49"]}, "malformed", "range"),
        (PENNIES_BOX, {"profile/0/0": ["0.5", "0.5"]}, "malformed", "range"),
        (PENNIES_BOX, {"profile/0/2": "-0.001"}, "malformed", "range"),
        (PENNIES_BOX, {"profile/1": ["1/2", "1/3"]}, "malformed", "sum"),
        (PENNIES_BOX, {"profile/1": ["1/2", "2/3"]}, "malformed", "sum"),
        (PENNIES_BOX, {"inverse/3": DELETE}, "malformed", "type"),
        (PENNIES_BOX, {"payoffs": [0, 0]}, "malformed", "unknown-key"),
        (PATH, {"attackers/0/strategy/a": ["0.51", "0.53"]}, "invalid", "krawczyk"),
        (PATH, {"graph/edges": [["a", "b"], ["b", "c"], ["a", "c"]]}, "invalid", "strictly-less"),
        (PATH, {"graph/edges": [["a", "b"], ["b", "c"], ["b", "d"]]}, "invalid", "strictly-less"),
        (PATH, {"defenders/0/strategy/1": ["b", "a", AROUND]}, "malformed", "duplicate"),
        (PATH, {"defenders/0/count": 0}, "malformed", "range"),
        (PATH, {"defenders/0/count": 10**9}, "malformed", "limit"),
        (PATH, {"defenders/0/payoff": 0}, "malformed", "unknown-key"),
        (PATH, {"attackers": PATH["attackers"] * 2, "inverse": [[0] * 6] * 6}, "invalid", "krawczyk"),
        (PATH, {"attackers": []}, "malformed", "empty"),
        (PATH, {"min_hit": "1/2"}, "malformed", "unknown-key"),
    ],
)
def test_rejections(document, changes, status, code):
    assert_rejected(changed(document, changes), status, code)


@pytest.mark.parametrize("name", ["recovered/enclosure-table", "recovered/enclosure-graph"])
def test_the_work_is_limited(name):
    assert_rejected(example(name), "malformed", "limit", limits=Limits(steps=2000))


@pytest.mark.parametrize("shift", [-(10**-9), -(10**-23), 10**-23, 10**-9])
def test_a_box_moved_off_its_root(shift):
    document = example("recovered/enclosure-table")
    for player, row in enumerate(document["profile"]):
        for s, ends in enumerate(row):
            moved = [str(Fraction(end) + Fraction(shift)) for end in ends]
            assert_rejected(changed(document, {f"profile/{player}/{s}": moved}), "invalid", "krawczyk")


def test_a_root_with_a_negative_probability():
    """The row player is indifferent only against (2, −1)."""
    profile = [[AROUND, AROUND, 0], [["1.99", "2.01"], ["-1.01", "-0.99"]]]
    changes = {"game/payoffs/4/0": 0, "game/payoffs/3/0": 2, "profile": profile}
    assert_rejected(changed(PENNIES_BOX, changes), "invalid", "positive")


@pytest.mark.parametrize("alpha", [1, 2, 3])
def test_an_enclosure_on_a_graph_holds_the_golden_ratio(alpha):
    g = fmpq(isqrt(5 * 10**100) - 10**50, 2 * 10**50)
    profile = [[fmpq(0), g / 2, 1 - g, g / 2]] * alpha + [[g, 1 - g, fmpq(0)], [fmpq(0), 1 - g, g]]
    document = enclose(as_game(exactad.Game("star:3", alpha, 2)), profile).document()
    low, high = exactad.check(document).facts["min_hit_interval"]
    assert low < exactad.check(example("recovered/golden-ratio")).min_hit < high < low + Fraction(1, 10**14)


def test_a_continuum_has_no_enclosure():
    with pytest.raises(Singular):
        enclose(as_game(exactad.Game("cycle:4", 1, 1)), [[fmpq(1, 4)] * 4] * 2)


def test_intervals_hold_every_value_and_slope():
    chance, budget = random.Random(1), Budget(Limits(), "the test")
    for _ in range(200):
        ends = [sorted(Fraction(chance.randint(-20, 20), 7) for _ in "lh") for _ in "xy"]
        x, y = (OverBox(Interval(*pair), {j: point(1)}, budget) for j, pair in enumerate(ends))
        found = (x * y - 3) * x + 1 / (y + 5)
        for share in (0, Fraction(1, 3), 1):
            a, b = (
                low + t * (high - low)
                for (low, high), t in zip(ends, (share, chance.randint(0, 1)), strict=True)
            )
            true = [(a * b - 3) * a + 1 / (b + 5), 2 * a * b - 3, a * a - 1 / (b + 5) ** 2]
            assert all(
                box.low <= value <= box.high
                for box, value in zip([found.value, found.slopes[0], found.slopes[1]], true, strict=True)
            )
