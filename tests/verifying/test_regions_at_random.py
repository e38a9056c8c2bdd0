"""On seeded claims, verdicts agree with exact evaluation at many points, and with z3 on the definition."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import z3
from support.documents import changed
from support.first_course import CLAIMS, claim, inequality
from support.games import section_of, seeded_trees
from support.truth import GRID, at_a_point, holds_at, is_in_the_region, region

import exactad

CONSTRAINTS = [
    "0 < x",
    "0 <= x",
    "0 <= y",
    "0 < y",
    "x <= 1",
    "x < y",
    "y <= x",
    "y < 1",
    "x + y <= 1",
    "x*y <= 1/4",
]
TERMS = ["x", "y", "x*y", "x*x", "y*y", "1", "(x - y)**2", "(1 - x)", "(1 - y)*x"]


def combination(chance, terms=TERMS):
    return " + ".join(
        f"{chance.choice([-1, 1, 1, 2])}*{term}" for term in chance.sample(terms, chance.randint(1, 3))
    )


def z3_finds_a_point(where, *more):
    """From the text of the claim, and none of exactad's translation."""
    names = {"x": z3.Real("x"), "y": z3.Real("y")}
    solver = z3.SolverFor("QF_NRA")
    solver.add(*(eval(text.replace("**2", "*(x - y)"), names) for text in (*where, *more)))  # noqa: S307
    return solver.check() == z3.sat


def test_inequalities_agree_with_z3():
    chance, seen = random.Random(1), Counter()
    for _ in range(80):
        where, expression = chance.sample(CONSTRAINTS, chance.randint(2, 5)), combination(chance)
        result = exactad.verify(inequality("x y", where, expression))
        if z3_finds_a_point(where):
            assert result.status == (
                "invalid" if z3_finds_a_point(where, f"{expression} < 0") else "valid"
            ), str(result)
            assert not result or region(result.certificate.to_dict())
            seen[result.status] += 1
        else:
            assert result.status == "undecided"
    assert min(seen["valid"], seen["invalid"]) > 15


def assert_agrees_with_points(given, seen):
    result = exactad.verify(given, time_limit=5)
    document = result.certificate.to_dict()
    is_rational = "theta" not in document
    if result and is_rational:
        assert region(document)
    elif result.status == "invalid" and is_rational:
        point = {name: Fraction(value) for name, value in document["counterexample"].items()}
        assert is_in_the_region(document, point) and not holds_at(document, point)
        # What the rejection says is needed is also enough.
        if "needs" in result.facts and "mended" not in given.get("source", ""):
            mended = given | {"where": given["where"] + result.facts["needs"], "source": "mended"}
            assert assert_agrees_with_points(mended, seen) != "invalid"
    seen[result.status] += 1
    return result.status


def test_tables_agree_with_their_points():
    chance, seen = random.Random(2), Counter()
    rows = [[1, 0], [0, 1], [0, 1], ["x", "rest"], ["x/(x + y)", "rest"]]
    for _ in range(18):
        cells = [[[combination(chance, TERMS[:6]) for _ in "12"] for _ in "12"] for _ in "12"]
        given = claim("x y", chance.sample(CONSTRAINTS, 2), {"table": cells}, chance.choices(rows, k=2))
        assert_agrees_with_points(given, seen)
    assert min(seen["valid"], seen["invalid"]) > 5


def test_trees_agree_with_their_points():
    chance, seen = random.Random(3), Counter()
    for game, plain in seeded_trees(chance, 30):
        section, profile = section_of(game), plain.random_profile(chance)
        for node in section["nodes"]:
            if isinstance(node, list) and chance.random() < 0.4:
                node[chance.randrange(len(node))] += chance.choice([" + x", " - y", " + x*y"])
        at = chance.choice(list(profile))
        profile[at] = ["x", "rest", 0][: len(profile[at])] if chance.random() < 0.4 else profile[at]
        refinement = chance.choice([{}, {"refinement": "subgame-perfect"}])
        assert_agrees_with_points(
            claim("x y", ["0 <= x <= 1", "0 <= y"], section, profile, **refinement), seen
        )
    assert min(seen["valid"], seen["invalid"]) > 8


def test_no_witness_survives_a_region_that_makes_its_claim_false():
    """Each constraint is left out, or made weak, or moved."""
    turned_false = 0
    for name in (
        "battle of the sexes",
        "penalty kicks",
        "war of attrition",
        "bluffing",
        "a repeated stage game",
    ):
        document = exactad.verify(CLAIMS[name][0]).certificate.to_dict()
        names = document["parameters"]
        points = [dict(zip(names, values, strict=True)) for values in product(GRID, repeat=len(names))]
        failing = [point for point in points if not holds_at(document, point)]
        everything_weak = [[left, "<=", right] for left, _, right in document["where"]]
        regions = [everything_weak]
        for k, (left, _, right) in enumerate(document["where"]):
            for instead in ([], [[left, "<=", right]], [[left, "!=", right]], [["-5", "<", right]]):
                regions.append(document["where"][:k] + instead + document["where"][k + 1 :])
        for widened in (changed(document, {"where": where}) for where in regions):
            if any(is_in_the_region(widened, point) for point in failing):
                assert not exactad.check(widened), widened["where"]
                turned_false += 1
    assert turned_false > 20


def test_the_statements_of_a_verdict_are_enough_at_each_point():
    """Also at a point where a move is unplayed, so that a deviation must go two sets deep."""
    chance, held = random.Random(4), 0
    for game, plain in seeded_trees(chance, 60):
        start = plain.settled(plain.random_profile(chance), chance)
        ends = {at: zip(start[at], plain.random_row(at, chance), strict=True) for at in start}
        profile = {at: [f"{a} + x*({b - a})" for a, b in row] for at, row in ends.items()}
        document = exactad.verify(claim("x", [], game, profile), time_limit=0).certificate.to_dict()
        unshown = exactad.check(document).facts["unshown"]
        for point in ({"x": x} for x in (Fraction(0), Fraction(1, 2), Fraction(1))):
            if all(at_a_point({"numerator": need["nonnegative"]}, point) >= 0 for need in unshown):
                assert holds_at(document, point)
                held += 1
    assert held > 10
