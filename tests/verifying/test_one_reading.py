"""A verdict is about the claim that the user wrote, however she wrote it."""

import json
import random
from collections import OrderedDict, deque
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import flint
import numpy as np
import pytest
import sympy
from support.documents import changed
from support.files import example

import exactad
from exactad.api import verifying
from exactad.verifying import translation

NAMES = [
    "p",
    "t",
    "e1",
    "E2",
    "e10",
    "e1a",
    "e_1",
    "λ",
    "θ",
    "theta",
    "pi",
    "I",
    "inf",
    "nan",
    "sqrt2",
    "any",
]
SIDES = [{"name": "R", "strategies": ["a", "b"]}, {"name": "C", "strategies": ["x", "y"]}]
PENNIES = {"players": SIDES, "payoffs": [[1, 0], [0, 1], [0, 1], [1, 0]]}
ALONE = {"game": {"players": SIDES[:1], "payoffs": [[1], [1]]}, "profile": ["uniform"]}


def on_the_path(name, moved, end):
    """It is an equilibrium for as long as `moved` is from 0 to 1/6."""
    return {
        "graph": "path:4",
        "parameter": {"name": name, "interval": [0, end]},
        "attackers": [{"strategy": {"0": f"1/3 - {moved}", "1": moved, "2": "1/3", "3": "1/3"}}],
        "defenders": [{"strategy": [[0, 1]]}, {"strategy": [[2, 3]]}],
    }


def test_an_exponent_that_may_be_the_parameter_is_refused():
    verdict = exactad.verify(on_the_path("e1", "0.01e1", 30))
    assert verdict.status == "malformed" and "write 0.01*e1" in verdict.summary
    assert exactad.verify(on_the_path("p", "0.01p", 30)).status == "invalid"
    assert exactad.verify(on_the_path("e1", "0.01*e1", 30)).status == "invalid"
    assert exactad.verify(on_the_path("e1", "1e-2*e1", 16))


def test_so_it_is_in_a_claim_that_is_a_certificate_too(tmp_path):
    claim = {"format": "exactad/1", "kind": "normal-form-family", "game": ALONE["game"]}
    claim |= {"parameter": {"name": "e1", "interval": [0, 30]}, "profile": [["0.01e1", "0.9"]]}
    assert exactad.check(claim) and exactad.verify(claim).status == "malformed"
    (tmp_path / "bare.json").write_text(json.dumps(claim).replace('"0.01e1"', "0.01e1"))
    assert exactad.verify(tmp_path / "bare.json")  # Without quotes it can only be a number.


@pytest.mark.parametrize("name", NAMES)
def test_the_name_of_the_parameter_changes_no_verdict(name):
    chance, statuses = random.Random(name), set()
    for _ in range(25):
        factor, end = chance.choice(["0.01", "0.1", "1", "2.", ".5"]), chance.choice(["1/10", 1, 30, 40])
        form = chance.choice(["{k}{p}", "{k} {p}", "{k}*{p}", "{p}*{k}", "{k}({p})", "({k}{p})"])
        verdict = exactad.verify(on_the_path(name, form.format(k=factor, p=name), end))
        if "{k}{p}" in form and name in ("e1", "E2", "e10"):
            assert verdict.status == "malformed" and "may be one number" in verdict.summary
        else:
            holds = Fraction(factor) * Fraction(end) <= Fraction(1, 6)
            assert verdict.status == ("valid" if holds else "invalid")
            statuses.add(verdict.status)
    assert statuses == {"valid", "invalid"}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("pi", sympy.pi),
        ("I", sympy.I),
        ("oo", sympy.oo),
        ("nan", float("nan")),
        ("inf", np.float32("inf")),
        ("j", 1j),
    ],
)
def test_a_constant_is_not_the_parameter_that_it_prints_like(name, value):
    claim = ALONE | {"parameter": {"name": name, "interval": [0, 1]}, "profile": [[value, f"1 - {name}"]]}
    assert exactad.verify(claim).status == "malformed"


def rewrapped(value, chance):
    """The same claim, with each list and each object of some other Python type."""
    if isinstance(value, dict):
        wrap = chance.choice([dict, OrderedDict, MappingProxyType])
        return wrap({key: rewrapped(item, chance) for key, item in value.items()})
    if not isinstance(value, list):
        return value
    if chance.random() < 0.3 and all(isinstance(item, str) for item in value):
        return np.array(value)
    items = [rewrapped(item, chance) for item in value]
    array = np.empty(len(items), object)
    for place, item in enumerate(items):
        array[place] = item
    return chance.choice([items, tuple(items), deque(items), array])


WITH_ITS_OWN_THETA = {
    "game": PENNIES,
    "theta": {"polynomial": ["-1/4", 1], "interval": [0, 1]},
    "profile": [[[0, 0, "1/4"], [1, 0, "-1/4"]], ["1/2", "1/2"]],
    "parameter": {"name": "p", "interval": [0, "sqrt(2)"]},
}
GRID = {
    "graph": [[[0, 0], [0, 1]], [[0, 1], [1, 1]]],
    "attackers": [{"strategy": [[0, 0], [1, 1]]}],
    "defenders": [{"strategy": [[[0, 0], [0, 1]], [[0, 1], [1, 1]]]}],
}


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        (WITH_ITS_OWN_THETA, "invalid"),
        (changed(WITH_ITS_OWN_THETA, {"profile/0": [[0, 2], [1, -2]], "payoffs": ["1/2", [0, 2]]}), "valid"),
        (on_the_path("p", "p", "sqrt(1/37)"), "valid"),
        (on_the_path("p", "p", "sqrt(1/35)"), "invalid"),
        (example("recovered/golden-ratio") | {"min_hit": "(√5 - 1)/2 + √2 - √2"}, "valid"),
        (example("recovered/golden-ratio") | {"min_hit": "√2"}, "invalid"),
        (example("equilibria/theorem-6.3-petersen") | {"min_hit": "√(4/25)"}, "valid"),
        (GRID, "valid"),
    ],
)
def test_lists_tuples_and_arrays_are_alike(claim, status):
    expected, chance = exactad.verify(claim), random.Random(0)
    assert expected.status == status
    for _ in range(20):
        assert exactad.verify(rewrapped(claim, chance)).to_dict() == expected.to_dict()


def test_arrays_of_numbers():
    assert exactad.verify(
        {"game": PENNIES | {"payoffs": np.array(PENNIES["payoffs"])}, "profile": np.full((2, 2), 0.5)}
    )
    claim = {"graph": "path:3", "attackers": [{"count": np.int64(2), "strategy": np.array([0, 2])}]}
    assert exactad.verify(claim | {"defenders": [{"strategy": np.array([[0, 1, 0.5], [1, 2, 0.5]])}]})
    assert not exactad.verify(claim | {"defenders": [{"strategy": np.array([[0, 1, 0.25], [1, 2, 0.75]])}]})


def spellings(number):
    """Of a multiple of 1/8."""
    top, bottom, decimal = number.numerator, number.denominator, float(number)
    return [
        number, decimal, Decimal(decimal), np.float32(decimal), np.array(decimal), flint.fmpq(top, bottom),
        sympy.Rational(top, bottom), sympy.Float(decimal), sympy.Float(decimal, 40),
        f"{top}/{bottom}", f" {3 * top} / {3 * bottom} ", f"{decimal}", f"+{decimal:.6f}", f"{decimal:e}",
        f"{decimal * 1000:.0f}E-3", f"{top}⁄{bottom}", f"{top}×{bottom}⁻¹", f"√{top**2}/{bottom}",
        f"1 − {bottom - top}÷{bottom}", f"sqrt(2)*sqrt({2 * top**2})/(2*{bottom})",
        (sympy.sqrt(3) + 1) * (sympy.sqrt(3) - 1) * sympy.Rational(top, 2 * bottom),
    ]  # fmt: skip


def test_the_spelling_of_a_number_changes_no_verdict():
    chance, statuses = random.Random(1), set()

    def spelt(eighths):
        return chance.choice(spellings(Fraction(eighths, 8)))

    for _ in range(150):
        # Against a column player who has x/8 on her first strategy, these two rows pay x/8 and y/8.
        x, y, claimed = (chance.randint(3, 5) for _ in range(3))
        cells = [[spelt(8), 0], [spelt(y), 0], [spelt(0), 0], [spelt(y), 0]]
        profile = [[spelt(2), spelt(6)], [spelt(x), spelt(8 - x)]]
        claim = {"game": PENNIES | {"payoffs": cells}, "profile": profile, "payoffs": [spelt(claimed), 0]}
        statuses.add(status := exactad.verify(claim).status)
        assert status == ("valid" if x == y == claimed else "invalid"), claim
    assert statuses == {"valid", "invalid"}


def test_a_float_of_sympy_keeps_its_last_digit():
    assert exactad.verify(ALONE | {"payoffs": [sympy.Float(1 + 2**-52)]}).status == "invalid"


@pytest.mark.parametrize("text", ["2²^3", "2² ³", "0·5", "1 - 0·25", "2·5", "0.(3)", "0.1(6)", "2³√8"])
def test_text_with_two_readings_is_refused(text):
    verdict = exactad.verify(ALONE | {"payoffs": [text]})
    assert verdict.status == "malformed" and " may " in verdict.summary


@pytest.mark.parametrize("text", ["6/(2·3)", "1/2·2", "2·1/2", "2 · 0.5", "(2²)^0", "2·2⁻¹"])
def test_their_neighbours_with_one_reading_are_read(text):
    assert exactad.verify(ALONE | {"payoffs": [text]})


def test_every_number_of_the_bounds_may_be_an_expression():
    bounds = {
        "edge_cover": [[0, 1, "2 - 1"], [2, 3, "√1"]],
        "independent_set": {0: "½ + ½", 3: 1},
        "rho": "√4",
    }
    claim = on_the_path("p", "p", "1/6") | {"bounds": bounds}
    assert exactad.verify(claim).facts["rho"] == 2
    assert "must be rational" in exactad.verify(changed(claim, {"bounds/edge_cover/0/2": "√2"})).summary


@pytest.mark.parametrize(
    "fault",
    [
        {"theta/interval": ["-2", "0"]},
        {"profile/0/0/numerator/1": "1/1000000000000000000000"},
        {"profile/1": ["1", "0"]},
        {"parameter/interval/1": "1"},
        {"game/players/0/name": "C"},
    ],
)
def test_a_fault_in_the_translation_gives_no_verdict(fault, monkeypatch):
    claim = {"game": PENNIES | {"payoffs": [[0, 0]] * 4}, "profile": [["p/2", "1 - p/2"], "uniform"]}
    claim |= {"parameter": {"name": "p", "interval": [0, "sqrt(2)**2/2 + sqrt(2)/1000"]}}
    assert exactad.verify(claim)
    if "profile/0/0/numerator/1" in fault:  # The sum stays 1.
        fault = fault | {"profile/0/1/numerator/1": "-1/1000000000000000000000"}
    monkeypatch.setattr(verifying, "translate", lambda *given: changed(translation.translate(*given), fault))
    verdict = exactad.verify(claim)
    assert (verdict.status, verdict.certificate) == (
        "undecided",
        None,
    ) and "fault in exactad" in verdict.summary


@pytest.mark.parametrize("payoffs", [[np.ma.masked], np.ma.array([1.0], mask=[True])])
def test_a_masked_entry_is_no_number(payoffs):
    assert exactad.verify(ALONE | {"payoffs": payoffs}).status == "malformed"


@pytest.mark.parametrize(
    "defenders", [[{"strategy": "uniform"}] * 3000, [{"count": "10^200000", "strategy": [[0, 1]]}] * 20]
)
def test_a_short_claim_cannot_stand_for_a_certificate_past_the_limits(defenders):
    claim = {"graph": "complete:100", "attackers": [{"strategy": [0]}], "defenders": defenders}
    verdict = exactad.verify(claim)
    assert verdict.failures[0].code == "limit" and "steps" in verdict.summary


def test_a_claim_that_holds_itself_is_refused():
    endless = []
    endless.append(endless)
    assert exactad.verify(ALONE | {"payoffs": endless}).status == "malformed"
    assert exactad.verify(GRID | {"attackers": [{"strategy": endless}]}).status == "malformed"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 + sqrt(2 + 1e-3000) - sqrt(2)", "they differ by 3.53553390…e-3001"),
        ("(1 + 1e-100)**(1/37)", "claimed to be 1.000000000…, but it is 1; they differ by 2.70270270…e-102"),
        ("1 - 1e-200/3", "they differ by about 3.33333333e-201"),
        ("(√2 - 1)**20001", "claimed to be 1.26"),
    ],
)
def test_numbers_that_lie_very_close_are_told_apart(text, words):
    verdict = exactad.verify(ALONE | {"payoffs": [text]})
    assert verdict.status == "invalid" and words in str(verdict)


def test_roots_of_theta_that_lie_too_close_meet_a_limit():
    a = flint.fmpz(10) ** 4000
    theta = {"polynomial": ["-2", str(4 * a), str(-2 * a * a), 0, 0, 1], "interval": [0, f"1/{a}"]}
    verdict = exactad.verify(
        ALONE | {"theta": theta, "payoffs": ["theta + 1"]}, limits=exactad.Limits(steps=10**6)
    )
    assert verdict.failures[0].code == "limit" and "steps" in verdict.summary and flint.ctx.prec == 53
