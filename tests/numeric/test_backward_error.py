"""By default a profile is approximate if, and only if, its rounding could explain it."""

import random
from fractions import Fraction

import numpy as np
import pytest
from support.files import ROOT, cases
from support.games import game_with_equilibrium

import exactad

SAMPLES = ROOT / "tests/data/solver-files"
BATTLE = exactad.Game.from_arrays([[2, 0], [0, 1]], [[1, 0], [0, 2]])
SHAPES = [(2, 2), (3, 4), (6, 6), (2, 2, 2), (3, 2, 3), (2, 2, 2, 2)]


def rounded(profile, decimals):
    return [[f"{round(p * 10**decimals)}e-{decimals}" for p in row] for row in profile]


def with_dominated(arrays, chance):
    """Each player gets a last strategy that pays less than her first: by a twentieth of her payoffs' size, or by
    far more. What the others get against it is arbitrary, and may be huge."""
    shape = arrays[0].shape
    larger = []
    for player, array in enumerate(arrays):
        size = max(map(abs, array.flat))
        grown = np.empty([n + 1 for n in shape], dtype=object)
        grown.flat = [size * chance.randint(-9, 9) * chance.choice([1, 10**6]) for _ in range(grown.size)]
        grown[tuple(map(slice, shape))] = array
        own = np.moveaxis(grown, player, 0)
        own[-1] = own[0] - size * chance.choice([Fraction(1, 20), 10**3, 10**9])
        larger.append(grown)
    return larger


@pytest.mark.parametrize("decimals", range(3, 17))
def test_rounded_equilibria_pass_and_dominated_strategies_do_not(decimals):
    chance = random.Random(decimals)
    for shape in SHAPES * 3:
        arrays, profile = game_with_equilibrium(shape, chance)
        scaled = [array * Fraction(10) ** chance.randint(-9, 9) for array in arrays]
        assert exactad.grade(exactad.Game.from_arrays(*scaled), rounded(profile, decimals))
        game = exactad.Game.from_arrays(*with_dominated(scaled, chance))
        profile = [[*row, 0] for row in profile]
        assert exactad.grade(game, rounded(profile, decimals))
        row, share = chance.choice(profile), chance.choice([1, Fraction(1, 2), Fraction(1, 50)])
        row[:] = [*(p * (1 - share) for p in row[:-1]), share]
        assert exactad.grade(game, rounded(profile, decimals)).status == "wrong"


@pytest.mark.parametrize("decimals", [3, 4, 6, 16])
def test_an_error_far_above_the_rounding_is_wrong(decimals):
    chance = random.Random(decimals)
    for shape in SHAPES * 3:
        arrays, profile = game_with_equilibrium(shape, chance)
        moved = [
            [p * Fraction(3, 5) + Fraction(2, 5) * (s == 0) for s, p in enumerate(row)] for row in profile
        ]
        assert exactad.grade(exactad.Game.from_arrays(*arrays), rounded(moved, decimals)).status == "wrong"


@pytest.mark.parametrize("decimals", [3, 4, 5, 9])
def test_rounded_equilibria_on_graphs_pass(decimals):
    for case in cases("gambit-profiles.jsonl"):
        game = exactad.Game(case["edges"], case["attackers"], case["defenders"])
        grade = exactad.grade(game, [[f"{p:.{decimals}f}" for p in row] for row in case["profile"]])
        assert bool(grade) == (case["max_regret"] < 0.01), (case, str(grade))


@pytest.mark.parametrize(
    ("defence", "status"),
    [
        ([0.01] * 100, "exact"),
        ([0.010000001, 0.009999999] * 50, "approximate"),
        ([1] + [0] * 99, "wrong"),
        ([0.0098] * 100, "malformed"),
    ],
)
def test_many_players_do_not_loosen_it(defence, status):
    game = exactad.Game("cycle:100", 250, 1)
    assert exactad.grade(game, [[0.01] * 100] * 250 + [defence]).status == status


def test_a_large_penalty_does_not_loosen_it(cli):
    files = SAMPLES / "dilemma-penalty.nfg", SAMPLES / "cooperate.txt"
    assert cli("grade --json", *files).record["status"] == "wrong"
    record = cli("grade --json --tolerance 1e-5", *files).record
    assert (record["status"], record["judged_by"]) == ("approximate", "tolerance")


def test_the_rounding_is_taken_from_the_digits_and_named(cli):
    run = cli("grade", SAMPLES / "bos.nfg", SAMPLES / "four-decimals.csv")
    assert run.code == 0 and "approximate" in run.out and "for 4 decimals" in run.out
    grade = exactad.grade(BATTLE, [["0.667", "0.333"], ["0.333", "0.667"]], certify=True)
    assert (grade.status, grade.decimals, grade.certified_as) == ("approximate", 3, "rational")
    # The same numbers, said to be good to six decimals.
    assert exactad.grade(BATTLE, [["0.667000", "0.333000"], ["0.333000", "0.667000"]]).status == "wrong"


@pytest.mark.parametrize(
    ("row", "status", "hinted"),
    [
        (["0.67", "0.33"], "wrong", True),
        (["0.66", "0.33"], "malformed", True),
        (["0.25", "0.75"], "wrong", False),
    ],
)
def test_fewer_than_three_decimals_are_exact(row, status, hinted):
    grade = exactad.grade(BATTLE, [row, row[::-1]])
    assert (grade.status, "--tolerance" in str(grade), grade.decimals) == (status, hinted, None)


def test_fractions_are_not_rounded():
    assert exactad.grade(BATTLE, [["667/1000", "333/1000"], ["1/3", "2/3"]]).status == "wrong"


@pytest.mark.parametrize(
    ("row", "decimals"),
    [
        (["1.000", "0.000"], 3),
        (["1", "0.000333"], 3),
        (["1.000", "0.000333"], 3),
        (["0.9997", "0.0003333"], 4),
        (["0.999667", "0.000333"], 6),
    ],
)
def test_a_probability_close_to_1(row, decimals):
    grade = exactad.grade(exactad.Game.from_arrays([[0, 2999], [1, 0]], [[1, 0], [0, 2999]]), [row, row])
    assert (grade.status, grade.decimals) == ("approximate", decimals)


def test_zeros_may_hide_a_little_of_the_sum():
    game = exactad.Game.from_arrays([[0] * 100], [[1] * 100])
    found = [exactad.grade(game, [[1], [first] + ["0.000"] * 99]).status for first in ("0.998", "0.980")]
    assert found == ["approximate", "malformed"]


def test_cooperation_to_three_decimals_is_still_wrong():
    assert exactad.grade(SAMPLES / "dilemma-penalty.nfg", [["1.000", "0.000", "0.000"]] * 2).status == "wrong"
