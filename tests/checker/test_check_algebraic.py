"""Irrational equilibria, and the certificates of normal-form games."""

import operator
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support.documents import DELETE, PATH, assert_rejected, changed
from support.files import example

import exactad

GOLDEN = example("recovered/golden-ratio")
BATTLE, HUNT = example("recovered/normal-form-rational"), example("recovered/normal-form-irrational")
# The same equilibrium with θ = h, a root of h² + h − 1.
H, REST, HALF = [0, 1], [1, -1], [0, "1/2"]
IN_H = GOLDEN | {
    "theta": {"polynomial": [-1, 1, 1], "interval": [0, 1]},
    "attackers": [{"strategy": {"1": HALF, "2": [0, 0, 1], "3": HALF}}],
    "defenders": [
        {"strategy": [[0, 1, H], [0, 2, REST], [0, 3, [-1, 1, 1]]]},
        {"strategy": [[0, 2, REST], [0, 3, H]]},
    ],
    "min_hit": H,
    "defense_ratio": [1, 1],
}
RATIO = exactad.check(GOLDEN).defense_ratio


@pytest.mark.parametrize(
    "document",
    [
        GOLDEN,
        IN_H,
        changed(
            IN_H, {"theta/polynomial": [3, -4, -2, 1]}
        ),  # times h − 3: ties hold at θ, and not as polynomials
        changed(IN_H, {"theta/polynomial": [1, -2, -1, 2, 1]}),  # squared
        IN_H
        | {"classes": {"attacker-symmetric": True, "defender-symmetric": False, "vertex-balanced": False}},
    ],
)
def test_the_golden_ratio(document):
    verdict = exactad.check(document)
    assert verdict and verdict.max_regret == 0 and verdict.defense_optimal is False
    assert verdict.defense_ratio == RATIO and hash(verdict.defense_ratio) == hash(RATIO)
    assert verdict.min_hit < RATIO and verdict.min_hit != RATIO
    assert Fraction(3, 2) < verdict.defense_ratio < 1.8
    assert float(verdict.defense_ratio) == pytest.approx((1 + 5**0.5) / 2, abs=1e-15)


def test_radicals_are_shown():
    assert str(RATIO) == "(1 + √5)/2 = 1.618033988…"
    assert exactad.check(GOLDEN).to_dict()["min_hit"] == "(sqrt(5) - 1)/2"
    assert exactad.check(IN_H).to_dict()["defense_ratio"] == "1 + theta"
    assert str(-RATIO) == "(- 1 - √5)/2 = -1.618033988…"


def test_values_of_different_certificates_compare_exactly():
    other, tiny = exactad.check(IN_H).defense_ratio, Fraction(1, 10**40)
    assert other - tiny < RATIO < other + tiny and not other < RATIO and other + tiny != RATIO
    assert not RATIO - RATIO < 0
    assert 1 - other != RATIO and RATIO**-2 * RATIO**2 == 1 and abs(-RATIO) == abs(RATIO) == RATIO


def test_a_rational_theta():
    document = changed(
        PATH, {"theta": {"polynomial": [-1, 2], "interval": ["1/2", "1/2"]}, "attackers/0/strategy/a": [0, 1]}
    )
    assert type(exactad.check(document).min_hit) is Fraction


@given(st.lists(st.fractions(-5, 5, max_denominator=9), min_size=4, max_size=4))
def test_arithmetic_and_order_agree_with_sympy(numbers):
    ours, theirs = (
        [a + b * phi, c + d * phi]
        for phi in (RATIO, sympy.GoldenRatio.expand(func=True))
        for a, b, c, d in [numbers]
    )
    for operation in (operator.add, operator.sub, operator.mul, lambda x, y: x**3 / (y * y + 1)):
        assert float(operation(*ours)) == pytest.approx(float(operation(*theirs)), abs=1e-9)
    for comparison in (operator.lt, operator.le, operator.eq, operator.gt):
        assert comparison(*ours) == bool(comparison(*theirs))


TINY = f"1/{10**50}"


@pytest.mark.parametrize(
    ("document", "changes", "status", "code", "words"),
    [
        (IN_H, {"theta/interval": [-2, 1]}, "invalid", "theta", "2 real roots"),
        (IN_H, {"theta/interval": [1, 2]}, "invalid", "theta", "0 real roots"),
        (IN_H, {"theta/interval": [1, 0]}, "invalid", "theta", "from low to high"),
        (IN_H, {"theta/polynomial": [0, 0]}, "invalid", "theta", "not constant"),
        (IN_H, {"theta/polynomial": [1, 0, 1]}, "invalid", "theta", "0 real roots"),
        (IN_H, {"theta/polynomial": [1, -2, 0, 1]}, "invalid", "theta", "2 real roots"),
        (IN_H, {"theta/interval": [-2, 0]}, "malformed", "range", "negative"),
        (IN_H, {"theta/polynomial": []}, "invalid", "theta", "not constant"),
        (IN_H, {"theta/polynomial": [7]}, "invalid", "theta", "not constant"),
        (IN_H, {"theta/interval": [1, 1]}, "invalid", "theta", "0 real roots"),
        (IN_H, {"theta/interval": [1, 2], "defense_optimal": 7}, "malformed", "type", "at defense_optimal"),
        (IN_H, {"theta/interval": [1, 2], "min_hit": ["x"]}, "malformed", "number", "at min_hit[0]"),
        (IN_H, {"theta/interval": [1, 2], "attackers/0/strategy": {"1": 2}}, "malformed", "sum", ""),
        (HUNT, {"theta/interval": [5, 6]}, "invalid", "theta", "0 real roots"),
        (HUNT, {"profile/0": [[0, -1], [1, 1]]}, "malformed", "range", "negative"),
        (HUNT, {"payoffs": ["1/2", "1/2", [0, 1]]}, "invalid", "claim", "payoffs[2]"),
        (BATTLE, {"payoffs": ["2/3"]}, "malformed", "type", "a list of 2"),
        (IN_H, {"theta/polynomial": [1] * 50}, "malformed", "limit", "degree"),
        (IN_H, {"theta/polynomial": ["1e9999"] * 30}, "malformed", "limit", "isolating θ"),
        (IN_H, {"defenders/0/count": 10**12}, "malformed", "limit", "hit probability"),
        (IN_H, {"attackers/0/strategy/1": [f"-{TINY}", "1/2"]}, "malformed", "sum", ""),
        (IN_H, {"attackers/0/strategy/1": [0, "1/3"]}, "malformed", "sum", ""),
        (IN_H, {"theta": DELETE}, "malformed", "type", "a number"),
        (IN_H, {"attackers/0/strategy/1": [TINY, "1/2"]}, "malformed", "sum", ""),
        (
            IN_H,
            {"attackers/0/strategy/1": [TINY, "1/2"], "attackers/0/strategy/3": [f"-{TINY}", "1/2"]},
            "invalid",
            "condition-2",
            "",
        ),
        (
            IN_H,
            {"defenders/0/strategy": [[0, 1, [TINY, 1]], [0, 2, [1 - Fraction(TINY), -1]]]},
            "invalid",
            "condition-1",
            "",
        ),
        (GOLDEN, {"min_hit": "0.6180339887498949"}, "invalid", "claim", "(√5 - 1)/2"),
        (GOLDEN, {"defense_optimal": True}, "invalid", "claim", "defense_optimal"),
        (
            BATTLE,
            {"profile/1": [0, 1]},
            "invalid",
            "best-reply",
            "player 1 gets 0 on 1, and 1 on 2: a gain of 1",
        ),
        (BATTLE, {"game/payoffs/3/1": 2 + Fraction(TINY)}, "invalid", "best-reply", "player 2"),
        (BATTLE, {"profile/0": ["3/2", "-1/2"]}, "malformed", "range", "negative"),
        (BATTLE, {"profile/0": [1, 1]}, "malformed", "sum", "sum to 2"),
        (BATTLE, {"profile/0": [1]}, "malformed", "type", "a list of 2"),
        (BATTLE, {"profile/1": DELETE}, "malformed", "type", "at profile"),
        (BATTLE, {"game/payoffs/0": DELETE}, "malformed", "type", "a list of 4"),
        (BATTLE, {"game/payoffs/0": [1]}, "malformed", "type", "at game.payoffs[0]"),
        (BATTLE, {"game/players": []}, "malformed", "empty", "a player"),
        (BATTLE, {"game/players/0/strategies": []}, "malformed", "empty", "a strategy"),
        (
            HUNT,
            {"theta": {"polynomial": [-3, 0, 1], "interval": [1, 2]}},
            "invalid",
            "best-reply",
            "a gain of 1/4",
        ),
    ],
)
def test_rejected(document, changes, status, code, words):
    assert_rejected(changed(document, changes), status, code, words)


def test_an_empty_list_is_zero_and_names_may_repeat():
    assert exactad.check(changed(IN_H, {"attackers/0/strategy/0": []}))
    assert exactad.check(
        changed(BATTLE, {"game/players/1/name": "player 1", "game/players/0/strategies": ["x", "x"]})
    )


def test_the_public_class_is_still_its_own_numerator():
    assert (RATIO.denominator, RATIO.numerator, RATIO // 2) == (1, RATIO, RATIO / 2)
    assert (RATIO * RATIO - RATIO).simplest() == 1 and RATIO.simplest() is RATIO and RATIO.bits() > 0
    assert (RATIO**3000 * RATIO**-3000).simplest() == 1
    with pytest.raises(ZeroDivisionError):
        RATIO / (RATIO - RATIO)


@pytest.mark.parametrize("groups", [1, 2])
def test_the_limits_bound_the_work_with_theta(groups):
    defenders = [
        {"count": 10_000, "strategy": [["a", "b", p], ["b", "c", q]]} for p, q in ((H, REST), (REST, H))
    ]
    theta = {"polynomial": [-1, 1, *[0] * 38, 3], "interval": [0, 1]}
    document = PATH | {"theta": theta, "defenders": defenders[:groups]}
    assert_rejected(document, "malformed", "limit", "steps")


def test_the_decimals_in_a_message_are_paid_from_the_same_steps():
    """The verdict is kept, and the numbers that cost too much are left out."""
    claim = {key: PATH[key] for key in ("format", "kind", "graph", "attackers")} | {
        "theta": {"polynomial": [-1, *[0] * 36, 2], "interval": [0, 1]},
        "defenders": [{"count": 600, "strategy": [["a", "b", [0, 1]], ["b", "c", [1, -1]]]}],
    }
    verdicts = [exactad.check(claim, limits=exactad.Limits(steps=2**power)) for power in range(18, 25)]
    shortened = [
        verdict for verdict in verdicts if "its decimals are past the limit on steps" in str(verdict)
    ]
    assert shortened and all(verdict.status == "invalid" for verdict in shortened)
    assert verdicts[-1].status == "invalid" and "past the limit" not in str(verdicts[-1])


def test_a_sum_that_is_nearly_1_shows_what_is_missing():
    claim = changed(PATH, {"attackers/0/strategy/c": ["1/2", "1e-40"]})
    verdict = exactad.check(claim | {"theta": {"polynomial": [-2, 0, 1], "interval": [1, 2]}})
    assert verdict.status == "malformed" and "1.41421356…e-40" in verdict.summary


def test_long_rationals_in_a_table_count_as_steps():
    def claim(digits):
        players = [{"name": k, "strategies": ["a", "b"]} for k in range(8)]
        shares = [Fraction(1, 10**digits + k) for k in range(8)]
        game = {"players": players, "payoffs": [[0] * 8] * 2**8}
        heading = {"format": "exactad/1", "kind": "normal-form-equilibrium"}
        return heading | {"game": game, "profile": [[p, 1 - p] for p in shares]}

    assert exactad.check(claim(3), limits=exactad.Limits(steps=1))
    (failure,) = exactad.check(claim(4000)).failures
    assert failure.code == "limit" and failure.details["limit"] == "steps"
