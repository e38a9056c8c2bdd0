"""Claims as papers print them."""

import copy
import json
import random
import runpy
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
import sympy
from support.documents import PATH, changed
from support.files import ROOT, example

import exactad

EXAMPLES = ROOT / "docs/examples"
GOLDEN, FAMILY = (
    json.loads((EXAMPLES / f"{name}.json").read_text("utf-8")) for name in ("golden-ratio", "path-4-family")
)
# One player, who gets 1 on her first strategy and 1 on her second. So any number can be claimed, and compared with 1.
ALONE = {"game": exactad.Game.from_arrays([1, 1]), "profile": ["uniform"]}


def value_of(expression):
    """The claimed payoff, as the checker read it from the certificate."""
    verdict = exactad.verify(ALONE | {"payoffs": [expression]})
    assert verdict.status != "malformed", str(verdict)
    return 1 if verdict else verdict.failures[0].details["claimed"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/3 + 1/6", "1/2"),
        ("2 - 3 - 4", "-5"),
        ("12/3/2", "2"),
        ("-2**2", "-4"),
        ("2**3**2", "512"),
        ("2^-2", "1/4"),
        ("2(3 + 1)", "8"),
        ("(1 + 1)(1 + 2)", "6"),
        ("3 × 2 − 1", "5"),
        ("½ + 3²", "19/2"),
        ("1e-2 + .5", "51/100"),
        ("√9/4", "3/4"),
        ("2√9", "6"),
        ("√1⁄4 + √¼", "1"),
        ("1/1⁄2 + 1/½", "4"),
        ("2^2(3)", "12"),
        ("sqrt(4/9) + sqrt(0)", "2/3"),
        ("8**(2/3)", "4"),
        ("√2√3 - √6", "0"),
        ("√8 - 2√2", "0"),
        ("sqrt(3 + 2√2) - √2", "1"),
        ("sqrt(5 - 2√6) + √2 - √3", "0"),
        ("sqrt((1 - √2)^2) - √2", "-1"),
        ("(2**(1/3))^3 + 1/(√2 + √3) - √3 + √2", "2"),
        ("2**(√4)", "4"),
        ("(0.3 - 3/10)^2 + (√2√2 - 2)^(1/39) + (0.1 - 1/10)^0", "1"),
        ("+".join(["1"] * 2000), "2000"),
    ],
    ids=lambda text: text[:30],
)
def test_exact_values(text, value):
    assert value_of(text) == Fraction(value)


def test_random_radicals_agree_with_sympy():
    chance = random.Random(2)

    def expression(depth):
        if not depth:
            return sympy.Rational(chance.randint(1, 12), chance.randint(1, 3))
        a, b = expression(depth - 1), expression(chance.randrange(depth))
        return chance.choice(
            [a + b, a - 2 * b, a * b, a / (b * b + 1), sympy.sqrt(a * a + 1) - b, sympy.sqrt(abs(a))]
        )

    for _ in range(80):
        theirs = expression(2) + expression(1)
        assert float(value_of(theirs)) == pytest.approx(float(theirs), rel=1e-12, abs=1e-12), theirs


def test_python_values():
    phi = exactad.check(example("recovered/golden-ratio")).defense_ratio
    assert value_of(sympy.GoldenRatio) == value_of(phi) == value_of(phi.formula()) == phi
    assert [value_of(x) for x in (Fraction(1, 3), 0.1, sympy.Rational(2, 7))] == [
        Fraction(1, 3),
        Fraction(1, 10),
        Fraction(2, 7),
    ]
    p = sympy.Symbol("p")
    assert exactad.verify(
        changed(FAMILY, {"attackers/0/strategy/0": sympy.Rational(1, 3) - p, "attackers/0/strategy/1": p})
    )
    grid = nx.grid_2d_graph(2, 2)
    claim = {
        "graph": grid,
        "attackers": [{"strategy": list(grid)}],
        "defenders": [{"strategy": dict.fromkeys(grid.edges, 0.25)}],
    }
    before = copy.deepcopy(claim["attackers"]), copy.deepcopy(claim["defenders"])
    assert exactad.verify(claim).defense_ratio == 2 and (claim["attackers"], claim["defenders"]) == before


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("9**9**9**9", "limit"),
        ("(1 + √2)**800000", "limit"),
        ("2**(1/99999999999)", "limit"),
        ("√2 + √3 + √5 + √7 + √11 + √13", "degree"),
        ("sqrt(10**60000 + 1) + sqrt(10**60000 + 3)", "limit"),
        ("1e99999 + 1", "exponent"),
        ("(" * 500 + "1" + ")" * 500, "nests"),
        ("√(" * 500 + "1" + ")" * 500, "nests"),
        ("-" * 500 + "1", "nests"),
        ("1+" * 5000 + "1", "5,000 characters"),
        ("__import__('os').system('true')", "out of place"),
        ("exp(1)", "'exp' has no value"),
        ("q", 'may declare "parameters"'),
        ("1/2√5", "add brackets"),
        ("√2x", "add brackets"),
        ("√2(1 + 1)", "add brackets"),
        ("√½x", "add brackets"),
        ("√2²x", "add brackets"),
        ("1 1/2", "out of place"),
        ("1½", "sum or a product"),
        ("1/(√4 - 2)", "divides by 0"),
        ("0**-1", "divides by 0"),
        ("sqrt(1 - √2)", "negative"),
        ("2**√2", "rational number"),
        ("(1 + 2", "too early"),
        ("", "too early"),
        ("sqrt 2", "out of place"),
    ],
    ids=lambda text: text[:20],
)
def test_expressions_that_are_refused(text, words):
    verdict = exactad.verify(ALONE | {"payoffs": [text]})
    assert (verdict.status, verdict.certificate) == ("malformed", None)
    assert verdict.summary.startswith("at payoffs[0]: ") and words in verdict.summary


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"defenders/0/count": "any"}, "symbolic δ"),
        ({"defenders/0/count": "p"}, "symbolic δ"),
        ({"defenders/0/count": "2p"}, "only in probabilities"),
        ({"attackers": FAMILY["attackers"] * 2}, "the one group of attackers"),
        ({"graph": "path:n"}, "symbolic δ or |V|"),
        ({"parameter": [FAMILY["parameter"]] * 2}, 'under "parameters"'),
        ({"min_hit": "q"}, "the only parameter is p"),
        ({"min_hit": "sqrt(p)"}, "under a root"),
        ({"min_hit": "2**p"}, "exponent"),
        ({"min_hit": "p**41"}, "degree"),
        ({"parameter/interval/1": "p"}, "only in probabilities"),
        ({"parameter/name": "e"}, "other than e"),
        ({"attackers/0/strategy": [0, 0]}, "twice"),
        ({"attackers/0/strategy": []}, "sum to 0"),
        ({"attackers/0/strategy": [9]}, 'no vertex "9"'),
        ({"defenders/0/strategy": [[0, 1], [1, 2, "1/2"]]}, "a list of 3"),
        ({"every_alpha": False}, "is not true"),
        ({"min_hit": [0, 1], "defense_ratio": "√2"}, 'has no "theta"'),
        ({"min_hit": {"numerator": [[0, 1]]}, "defense_ratio": "√2"}, 'has no "theta"'),
        ({"parameter/interval/1": [0, 1], "min_hit": "√2"}, 'has no "theta"'),
        ({"min_hit": {"numerator": [1], "divisor": [2]}}, '"denominator"'),
        ({"min_hit": {"numerator": [1], "denominator": []}}, "divides by 0"),
        ({"defenders/0/count": "√2"}, "must be rational"),
        ({"minhit": 1}, "unknown key"),
        ({"kind": "normal-form-equilibrium"}, 'a claim has a "graph"'),
        ({"format": "exactad/9"}, "at format"),
        ({"payoffs": [0]}, "each of the 3 groups"),
        ({"theta": {"polynomial": [-2, 0, 1], "interval": [-2, 2]}}, "2 real roots"),
    ],
)
def test_claims_that_are_refused(changes, words):
    verdict = exactad.verify(changed(FAMILY, changes))
    assert (
        verdict.status == "malformed"
        and words in verdict.summary
        and "use exactad verify" not in str(verdict)
    )


def test_uniform_strategies_and_every_alpha():
    claim = {"graph": "petersen", "attackers": [{"count": "any", "strategy": "uniform"}]}
    verdict = exactad.verify(
        claim | {"defenders": [{"count": "1 + 1", "strategy": "uniform"}], "min_hit": "1 - (4/5)^2"}
    )
    assert verdict and "for every α" in verdict.summary and verdict.facts["attackers"] == "any"
    assert exactad.check(verdict.certificate).summary == verdict.summary
    assert exactad.verify(
        changed(PATH, {"defenders/0/strategy": "uniform", "attackers/0/strategy": ["a", "c"]})
    )


def test_claimed_payoffs():
    assert exactad.verify(GOLDEN | {"payoffs": ["(3 - √5)/2", "(√5 - 1)/4", "(√5 - 1)/4"]})
    (failure,) = exactad.verify(changed(GOLDEN, {"defenders/1/payoff": "(√5 - 1)/2"})).failures
    assert failure.details["claim"] == "defenders[1].payoff"


def test_a_claim_may_have_its_own_theta():
    stored = example("recovered/golden-ratio")
    assert exactad.verify(stored | {"min_hit": "(theta - 1)/2", "defense_ratio": "(1 + θ)/2 + √2√3 - √6"})
    assert exactad.verify(stored | {"min_hit": "(√5 - 1)/2"}) and not exactad.verify(
        stored | {"min_hit": "-theta"}
    )


@pytest.mark.parametrize(("end", "status"), [("1/3", "valid"), ("√3/5", "valid"), ("√3/2", "invalid")])
@pytest.mark.parametrize(
    "row",
    [
        [{"numerator": [0, [4, -1]]}, {"numerator": [1, [-4, 1]]}],
        [{"numerator": [0, "8 - √8"], "denominator": [2]}, "1 - (4 - theta)p"],
    ],
)
def test_functions_keep_their_meaning_when_the_field_grows(row, end, status):
    theta = {"polynomial": [-2, 0, 1], "interval": [1, 2]}
    parameter = {"name": "p", "interval": [0, end]}
    assert exactad.verify(ALONE | {"theta": theta, "parameter": parameter, "profile": [row]}).status == status


def test_tiny_irrationals_are_not_shown_as_0():
    assert str(value_of("√2/10^20 + √3/10^30")) == "1.41421356…e-20"
    parameter = {"name": "p", "interval": ["1e-21", 1]}
    verdict = exactad.verify(ALONE | {"parameter": parameter, "profile": [["1e40*p^2/2", "1 - 1e40*p^2/2"]]})
    assert verdict.facts["holds_on"][0][1] == "1.41421356237309…e-20"


@pytest.mark.parametrize("path", sorted((ROOT / "certificates").rglob("*.json")), ids=lambda path: path.stem)
def test_a_certificate_is_a_claim(path):
    verdict = exactad.verify(path)
    assert verdict.to_dict() == exactad.check(path).to_dict() == exactad.check(verdict.certificate).to_dict()


@pytest.mark.parametrize("third", ["0.333", "0.333333"])
@pytest.mark.parametrize("last", ["0.333", "0.334"])
def test_rounded_decimals_get_a_hint(third, last):
    claim = {"graph": "triangle", "attackers": [{"strategy": {0: third, 1: third, 2: last}}]}
    verdict = exactad.verify(claim | {"defenders": [{"strategy": "uniform"}]})
    assert not verdict and "grade" in str(verdict) and "--certify" in verdict.to_dict()["hint"]
    assert "--certify" not in str(exactad.verify(changed(FAMILY, {"min_hit": "1/2"})))


@pytest.mark.parametrize(
    ("changes", "points"),
    [
        ({"min_hit": "(sqrt(5) - 1)/2"}, True),
        ({"min_hit": "1/3 - p"}, True),
        ({"graph": "path:3"}, True),
        ({"attackers/0/strategy": "uniform"}, True),
        ({"attackers/0/count": "any"}, True),
        ({"defenders/0/strategy": [["a", "b"]]}, True),
        ({"min_hit": "1/0"}, False),
        ({"min_hit": None}, False),
    ],
)
def test_check_stays_strict_and_points_here(changes, points):
    verdict = exactad.check(changed(PATH, changes))
    assert verdict.status == "malformed" and ("exactad verify" in verdict.summary) == points


def test_the_command(cli):
    Path("paper").mkdir()
    Path("paper/g.txt").write_text("0 1\n0 2\n0 3\n")
    Path("paper/claim.json").write_text(json.dumps(GOLDEN | {"graph": "g.txt", "source": "Example <3>"}))
    run = cli("verify paper/claim.json -o c.json --json")
    assert run.code == 0 and "g.txt as an edge list" in run.err
    assert run.record == cli("check c.json --json").record | {"file": "paper/claim.json"}
    for suffix, shown in (("html", "Example &lt;3&gt;"), ("svg", "Example &lt;3&gt;"), ("tex", "Example")):
        assert cli(f"report c.json -o r.{suffix}").code == 0 and shown in Path(f"r.{suffix}").read_text(
            "utf-8"
        )
    assert (
        cli("verify paper/claim.json -o paper/g.txt").code == 2 and Path("paper/g.txt").read_text()[0] == "0"
    )
    false = cli("verify -o false.json", EXAMPLES / "too-wide.json")
    assert false.code == 1 and "no certificate was written" in false.err and not Path("false.json").exists()
    assert cli("verify missing.json --json").record["status"] == "malformed"


def test_the_table_of_kuhn_poker_is_that_of_its_rules():
    assert (
        runpy.run_path(str(EXAMPLES / "kuhn_poker.py"))["nfg"]() == (EXAMPLES / "kuhn-poker.nfg").read_text()
    )
