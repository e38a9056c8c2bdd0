"""Equilibria with a parameter: true on the whole interval, or false at a value that the verdict names."""

import random
from fractions import Fraction

import pytest
from support.documents import DELETE, assert_rejected, changed
from support.files import example

import exactad
from exactad.checker.games import on_a_graph
from exactad.checker.limits import Budget
from exactad.checker.numbers.function import Parameter
from exactad.checker.numbers.polynomial import Polynomial

FAMILY, KUHN = example("verified/path-4-family"), example("verified/kuhn-poker")
# The row player is indifferent. The column player's first strategy pays 0, and her second x − 1/2 against (x, 1 − x).
TIE = exactad.Game.from_arrays([[0, 0], [0, 0]], [[0, "1/2"], [0, "-1/2"]])


def in_tie(x, low="0", high="1", **more):
    parameter = {"name": "p", "interval": [low, high]}
    return exactad.verify(
        {"game": TIE, "parameter": parameter, "profile": [[x, f"1 - ({x})"], [1, 0]], **more}
    )


def on_path(attack, defenders, low, high, graph="path:4", **more):
    claim = {
        "graph": graph,
        "parameter": {"name": "p", "interval": [low, high]},
        "attackers": [{"strategy": attack}],
    }
    return exactad.verify(claim | {"defenders": [{"strategy": strategy} for strategy in defenders], **more})


def holds_on(verdict):
    return verdict.to_dict()["holds_on"]


def test_a_stretch_of_width_one_millionth_is_found():
    verdict = in_tie("1/2 - (p - 0.3)(p - 0.300001)")
    (failure,) = verdict.failures
    value, details = failure.details["value"], failure.details
    assert verdict.status == "invalid" and Fraction("0.3") < value < Fraction("0.300001")
    assert (details["player"], details["gain"]) == (
        "player 2",
        -(value - Fraction("0.3")) * (value - Fraction("0.300001")),
    )
    assert holds_on(verdict) == [["0", "3/10"], ["300001/1000000", "1"]]


@pytest.mark.parametrize(
    "x",
    [
        "1/2 - (p - 0.3)^2",
        "1/2 - (p^2 - 1/2)^2",
        "1/2 - (p - √2/2)^2/2",
        "(p - 1/2)^2",
        "p/2",
        "p/(1 + p)",
        "1/3",
    ],
)
def test_touching_a_tie_or_zero_is_no_fault(x):
    verdict = in_tie(x)
    assert verdict and holds_on(verdict) == [["0", "1"]] and "for every p in [0, 1]" in verdict.summary
    assert exactad.check(verdict.certificate.to_dict()).kind == "normal-form-family"


@pytest.mark.parametrize(
    ("x", "code", "expected"),
    [
        ("1/2 - (p - 0.3)^2 + 1e-40", "best-reply", None),
        ("1/2 + (p - 0.3)^2/2", "best-reply", [["3/10", "3/10"]]),
        ("1/2 + (p^2 - 1/2)^2", "best-reply", [["0.707106781186547…", "0.707106781186547…"]]),
        ("1/2 + (p - 1/3)^3", "best-reply", [["0", "1/3"]]),
        ("p*√2/2 + 1/4", "best-reply", [["0", "sqrt(2)/4"]]),
        ("(1 - p)/(1 + p)", "best-reply", [["1/3", "1"]]),
        ("1/2 + p/2", "best-reply", [["0", "0"]]),
        ("2/3", "best-reply", []),
        ("(p - 1/2)^2 - 1e-30", "probability", None),
        ("p/2 - 1/8", "probability", [["1/4", "1"]]),
        (
            "1/2 - (p - 1/4)(p - 1/2)(p - 3/4)(p - 1)",
            "best-reply",
            [["0", "1/4"], ["1/2", "3/4"], ["1", "1"]],
        ),
    ],
)
def test_where_a_false_family_holds(x, code, expected):
    verdict = in_tie(x)
    assert (verdict.status, verdict.failures[0].code) == ("invalid", code)
    assert expected is None or holds_on(verdict) == expected
    there = exactad.verify(
        {
            "game": TIE,
            "profile": substituted([[x, f"1 - ({x})"], [1, 0]], verdict.failures[0].details["value"]),
        }
    )
    assert there.failures[0].code == {"probability": "range"}.get(code, code)


def test_a_gain_counts_only_where_the_strategy_is_played():
    dilemma = exactad.Game.from_arrays([[1], [0]], [[0], [0]])
    claim = {
        "game": dilemma,
        "parameter": {"name": "t", "interval": [0, 1]},
        "profile": [["1 - t", "t"], [1]],
    }
    assert holds_on(exactad.verify(claim)) == [["0", "0"]]


@pytest.mark.parametrize(
    ("x", "value"),
    [
        ("1/(8p - 4)^2", "1/2"),
        ("p/(4p)", "0"),
        ("1/(1/(1 - p) + 4)", "1"),
        ("(p^2 - 1/2)/(4p^2 - 2)", "0.707106781186547…"),
        ("(1/p)^0/4", "0"),
    ],
)
def test_a_formula_must_have_a_value_everywhere(x, value):
    (failure,) = in_tie(x).failures
    assert (failure.code, failure.to_dict()["value"]) == ("pole", value)


def test_ends_and_claimed_values_may_be_irrational_or_functions():
    assert in_tie("p", high="sqrt(2) - 1", payoffs=[0, "p - p"])
    assert in_tie("p^2", high="1/sqrt(2)") and not in_tie("p^2", high="1/sqrt(2) + 1e-50")
    assert in_tie("1/(1 - p)", "-3", "-1") and in_tie("p^2", "-1/2", "1/2")
    (failure,) = in_tie("p/2", payoffs=[0, "p(1 - p)"]).failures
    assert failure.code == "claim" and failure.details["value"] == Fraction(1, 2) and "1/4" in failure.message


def test_families_on_a_graph():
    uniform = dict.fromkeys(range(4), "1/4")
    alike = [[[0, 1, "p"], [1, 2, "1/2 - p"], [2, 3, "p"], [0, 3, "1/2 - p"]]] * 2
    verdict = on_path(uniform, alike, "0", "1/2", "cycle:4", min_hit="3/4", defense_optimal=False)
    assert verdict and verdict.min_hit == Fraction(3, 4)
    traded = [[[0, 1, "p"], [2, 3, "1 - p"]], [[0, 1, "1 - p"], [2, 3, "p"]]]
    assert holds_on(on_path(uniform, traded, "0", "1")) == [["0", "0"], ["1/2", "1/2"], ["1", "1"]]
    lone = on_path(uniform, [[[0, 1, "p"], [2, 3, "1 - p"]]], "0", "1")
    assert holds_on(lone) == [["1/2", "1/2"]] and lone.failures[0].code == "condition-1"


def test_a_value_that_is_defense_optimal_at_one_end_only():
    """The test for a Defense-Ratio that varies with the parameter."""
    parameter, budget = Parameter("p", Fraction(0), Fraction(1)), Budget(None, "")
    one = Polynomial([Fraction(1)], budget)
    gaps = [parameter.quotient(Polynomial([Fraction(c), Fraction(1)], budget), one) for c in (0, 1)]
    assert [on_a_graph._is_zero(gap) for gap in (*gaps, Fraction(0))] == [None, False, True]


def test_the_core_on_functions_agrees_with_the_core_at_values():
    chance, agreed = random.Random(4), {True: 0, False: 0}
    for _ in range(60):
        a, b, c = (Fraction(chance.randint(0, 4), 12) for _ in range(3))
        attack = {0: f"{a} + p", 1: f"{b} - p", 2: f"{c}", 3: f"{1 - a - b - c}"}
        defenders = chance.choice(
            [[[[0, 1]], [[2, 3]]], [[[0, 1]], [[2, 3]], [[0, 1, "1/2 + p"], [2, 3, "1/2 - p"]]]]
        )
        stretches = [
            list(map(Fraction, ends)) for ends in holds_on(on_path(attack, defenders, "-1/4", "1/4"))
        ]
        for k in range(-6, 7):
            x = Fraction(k, 24)
            claim = {
                "graph": "path:4",
                "attackers": [{"strategy": attack}],
                "defenders": [{"strategy": s} for s in defenders],
            }
            holds = bool(exactad.verify(substituted(claim, x)))
            assert holds == any(low <= x <= high for low, high in stretches)
            agreed[holds] += 1
    assert min(agreed.values()) > 20


def substituted(value, x):
    if isinstance(value, dict):
        return {key: item if key == "graph" else substituted(item, x) for key, item in value.items()}
    if isinstance(value, list):
        return [substituted(item, x) for item in value]
    return value.replace("p", f"({x})") if isinstance(value, str) else value


P = "attackers/0/strategy/1"


@pytest.mark.parametrize(
    ("document", "changes", "status", "code", "words"),
    [
        (FAMILY, {"parameter/interval/1": "1/5"}, "invalid", "condition-2", "at p = "),
        (FAMILY, {"parameter/interval/0": "-1e-30"}, "invalid", "probability", "attacker 1"),
        (FAMILY, {"min_hit": {"numerator": [1, 1]}}, "invalid", "claim", "at p = 1/6 that is 1, and not 7/6"),
        (FAMILY, {"defense_optimal": False}, "invalid", "claim", "defense_optimal"),
        (FAMILY, {"min_hit": {"numerator": [0, 1], "denominator": [0, 1]}}, "invalid", "pole", "at min_hit"),
        (FAMILY, {"defenders/1": DELETE}, "invalid", "condition-1", "attacker 1"),
        (
            FAMILY,
            {"theta": {"polynomial": [1, 0, 1], "interval": [0, 1]}},
            "invalid",
            "theta",
            "0 real roots",
        ),
        (KUHN, {"parameter/interval/1": "0.34"}, "invalid", "probability", "player 1"),
        (KUHN, {"payoffs/0": "0"}, "invalid", "claim", "-1/18"),
        (FAMILY, {"parameter/interval": ["1/6", "0"]}, "malformed", "range", "below the second"),
        (FAMILY, {"parameter/interval": ["0", "0"]}, "malformed", "range", "below the second"),
        (FAMILY, {"parameter/interval/0": {"numerator": [0]}}, "malformed", "type", "a number"),
        (FAMILY, {"parameter/name": "p q"}, "malformed", "type", "a short name"),
        (FAMILY, {"parameter": DELETE}, "malformed", "missing-key", "parameter"),
        (KUHN, {"parameter": DELETE}, "malformed", "missing-key", "parameter"),
        (FAMILY, {"kind": "equilibrium"}, "malformed", "unknown-key", "exactad verify"),
        (FAMILY, {"classes": {"pure": False}}, "malformed", "unknown-key", "classes"),
        (FAMILY, {P: {"numerator": [0, 2]}}, "malformed", "sum", "1 + p"),
        (FAMILY, {P: {"numerator": [0, 1], "denominator": [0]}}, "malformed", "number", "denominator is 0"),
        (FAMILY, {P: {"numerator": [0] * 42}}, "malformed", "limit", "degree"),
        (FAMILY, {P: {"numerator": [[0, 1]]}}, "malformed", "type", "a number"),
    ],
)
def test_rejected(document, changes, status, code, words):
    assert_rejected(changed(document, changes), status, code, words)


def test_a_family_is_false_even_if_there_is_no_time_to_say_where():
    document = in_tie("1/2 + (p^2 - 1/2)^2").certificate.to_dict()
    assert_rejected(document, "invalid", "family", "--limit steps", limits=exactad.Limits(steps=10_000))


def test_every_group_of_attackers_is_held_to_condition_1():
    parameter = {"name": "p", "interval": [0, "1/8"]}
    # Together they keep both edges equal, but the second also plays the middle, which is always hit.
    attackers = [{"strategy": [0, 2]}, {"strategy": {0: "1/2 - p", 1: "2p", 2: "1/2 - p"}}]
    claim = {"graph": "path:3", "parameter": parameter, "attackers": attackers}
    verdict = exactad.verify(claim | {"defenders": [{"strategy": "uniform"}]})
    assert [failure.code for failure in verdict.failures] == ["condition-1"]


def test_functions_with_different_denominators():
    game = exactad.Game.from_arrays([1, 1, 1])
    claim = {"game": game, "parameter": {"name": "p", "interval": [0, 1]}, "payoffs": [1]}
    assert exactad.verify(claim | {"profile": [["1/(p + 2)", "p/(p + 3)", "1 - 1/(p + 2) - p/(p + 3)"]]})
