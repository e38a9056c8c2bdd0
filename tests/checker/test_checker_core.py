"""The plain core against the fast path and against sums over pure profiles, and the numbers that it works over."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy
from support import reference
from support.documents import PATH, assert_rejected, changed, places
from support.files import ROOT, example

import exactad
from exactad.checker.core.best_reply import Condition
from exactad.checker.games import evaluation
from exactad.checker.games.classes import CLASSES
from exactad.checker.judgement import Inconsistent
from exactad.checker.limits import Budget
from exactad.checker.numbers.polynomial import Polynomial
from exactad.checker.numbers.theta import Root, isolate
from exactad.checker.reading.equilibria import CLASS_NAMES

FREE = Budget(None, "")


def some_documents():
    chance = random.Random(11)

    def groups(choices):
        for _ in range(chance.randint(1, 3)):
            weights = {
                c: chance.randint(1, 3)
                for c in chance.sample(choices, chance.randint(1, min(4, len(choices))))
            }
            yield (
                {c: Fraction(w, sum(weights.values())) for c, w in weights.items()},
                chance.choice((1, 1, 2, 9)),
            )

    for graph in chance.sample(reference.atlas(7), 150):
        yield (
            exactad.Profile(graph, list(groups(list(graph))), list(groups(list(graph.edges))))
            .certificate()
            .to_dict()
        )
        solved = exactad.solve(graph, chance.randint(1, 3), chance.randint(1, 5), time_limit=0).to_dict()
        yield changed(solved, {"defenders/0/payoff": chance.choice(("1", "1/2"))})
        yield solved


def essentials(verdict):
    """Among equally good strategies, the two may name different ones."""
    failures = [
        {k: v for k, v in f.to_dict().items() if k not in ("message", "played", "better")}
        for f in verdict.failures
    ]
    return verdict.status, verdict.facts, verdict.notes, failures


def test_the_fast_path_equals_the_core(monkeypatch):
    documents = list(some_documents())
    monkeypatch.setattr(evaluation, "CHEAP", 0)
    for document in documents:
        assert essentials(exactad.check(document)) == essentials(exactad.check(document, plain=True))


def test_which_of_the_two_decides(cli, monkeypatch):
    small, large = exactad.solve("petersen", 4, 2), exactad.solve("grid:90x90", 1, 3)
    large.save("large.json")
    monkeypatch.setattr(Condition, "is_met_by", lambda self, player: False)
    assert not exactad.check(small) and not exactad.check(example("recovered/golden-ratio"))
    assert [cli(f"check large.json {flag}").code for flag in ("", "--plain")] == [0, 1]


def test_the_core_is_not_refused_for_the_size_of_the_graph():
    assert exactad.check(exactad.solve("grid:30x30", 1, 3), plain=True, limits=exactad.Limits(steps=20_000))


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests/data/frozen").rglob("*.json")), ids=lambda path: path.stem
)
def test_frozen_samples_get_one_verdict_on_both_paths(path, monkeypatch):
    monkeypatch.setattr(evaluation, "CHEAP", 0)
    assert exactad.check(path).to_dict() == exactad.check(path, plain=True).to_dict()


@pytest.mark.parametrize(
    ("name", "false"),
    [
        ("matchings/triangles-to-matching", {"matching/0/2": "1"}),
        ("matchings/matching-to-equilibrium", {"matching/0/2": "1"}),
        ("matchings/cascade-bridged-triangles", {"matching/0/2": "1"}),
        ("recovered/golden-ratio", {"theta/interval": [0, 1]}),
        ("recovered/normal-form-irrational", {"theta/interval": [5, 6]}),
        ("verified/path-4-family", {"theta": {"polynomial": [1], "interval": [0, 1]}}),
        ("decisions/no-refutation", {"defenders": 7}),
        ("decisions/no-hall-set", {"defenders": 7}),
        ("equilibria/bounds-star-4", {"bounds/edge_cover/0/2": "0"}),
        ("paper/lemma-3.1-every-n", {"gosper/denominator/0/coefficient": "-1"}),
    ],
)
def test_a_syntax_error_is_malformed_beside_any_false_claim(name, false):
    document = changed(example(name), false)
    assert exactad.check(document).status == "invalid"
    for place, _ in places(document):
        assert exactad.check(changed(document, {place: None})).status == "malformed", place


def test_triangles_that_are_a_number_beside_a_wrong_matching():
    document = changed(example("matchings/triangles-to-matching"), {"matching/0/2": "1", "triangles": 7})
    assert_rejected(document, "malformed", "type", "at triangles")


def test_every_class_has_a_test():
    assert set(CLASS_NAMES) == set(CLASSES)


def test_a_source_is_carried_and_cannot_pose_as_a_verdict():
    verdict = exactad.check(PATH | {"min_hit": "1", "source": "x\nvalid: yes"})
    assert verdict.to_dict()["source"] == "x\nvalid: yes"
    assert str(verdict).splitlines()[-1] == r"  source, as given: x\nvalid: yes"


def some_polynomials(count):
    """With multiple roots, and roots at the ends of the interval and at its halving points."""
    chance, x = random.Random(3), sympy.Symbol("x")
    for _ in range(count):
        factors = [x - sympy.Rational(chance.randint(-4, 4), 4) for _ in range(2)] + [
            3 * x**2 - chance.randint(-1, 2)
        ]
        product = sympy.Poly(
            chance.choice((1, -2)) * sympy.prod(f ** chance.randint(0, 3) for f in factors), x
        )
        low, high = (Fraction(k, 4) for k in sorted(chance.sample(range(-4, 5), 2)))
        yield (
            product,
            Polynomial([Fraction(c.p, c.q) for c in reversed(product.all_coeffs())], FREE),
            low,
            high,
        )


def test_roots_and_signs_agree_with_sympy():
    for theirs, ours, low, high in some_polynomials(300):
        roots = sorted({root for root in theirs.real_roots() if low <= root <= high})
        assert ours.roots_from(low, high) == len(roots)
        assert ours.roots_between(low, high) == sum(bool(low < root < high) for root in roots)
        stops = [
            Fraction(str(sympy.N(stop, 30))) for stop in sorted({*roots, *map(sympy.Rational, (low, high))})
        ]
        between = [(a + b) / 2 for a, b in pairwise(stops)]
        assert ours.is_nonnegative(low, high) == all(theirs.eval(x) > 0 for x in between)


@pytest.mark.parametrize("minimal", [[-2, 0, 1], [-1, 1, 0, 3], [5, -7, 0, 0, 0, -2], [-1, 0, 1000]])
def test_arithmetic_and_signs_in_theta_agree_with_many_digits(minimal):
    chance, x = random.Random(1), sympy.Symbol("x")
    for exact in sympy.Poly(minimal[::-1], x).real_roots():
        theta = Fraction(str(exact.evalf(120)))
        ends = theta - Fraction(1, 40), theta + Fraction(1, 30)
        for _ in range(10):
            root = isolate(list(map(Fraction, minimal)), *ends, FREE)
            lists = [
                [Fraction(chance.randint(1, 99), chance.choice((-7, 1, 3))) for _ in range(7)]
                for _ in range(2)
            ]
            (a, b), (s, t) = (
                map(root.number, lists),
                (sum(c * theta**k for k, c in enumerate(cs)) for cs in lists),
            )
            for ours, theirs in ((a * b, s * t), (a / b - a, s / t - s), (1 - a**3, 1 - s**3)):
                for gap in (Fraction(1, 10**60), Fraction(1, 1000), 1):
                    assert theirs - gap <= ours <= theirs + gap and not ours >= theirs + gap


@pytest.mark.parametrize(
    ("square", "low", "high"), [(2, 1, 2), (5, 2, 3), (7, 0, 9), (50, -8, -1), (3, -2, 0)]
)
def test_bounds_on_wide_intervals_agree_with_floats(square, low, high):
    theta = (1 if high > 0 else -1) * square ** (1 / 6)
    chance = random.Random(square)
    for _ in range(150):
        # θ is a sixth root, and the interval is as wide as it may be.
        root = Root([-square, 0, 0, 0, 0, 0, 1], *((0, high) if high > 0 else (low, 0)), 1, FREE)
        parts = [chance.choice([0, 0, 1, -1, 9, -30]) for _ in range(chance.randint(1, 5))] + [
            chance.choice([1, -7, 300])
        ]
        number, value = (
            root.number(list(map(Fraction, parts))),
            sum(c * theta**k for k, c in enumerate(parts)),
        )
        for _ in range(5):
            least, most, whole = number.enclosure()
            assert root.low < theta * root.scale < root.high and least < value * whole < most
            root.narrow()
    number = Root([-square, 0, 1], low, high, 1, FREE).number([Fraction(0), Fraction(1)])
    assert number.is_nonnegative() == (high > 0)
    root = Root([-square, 0, 1], low, high, 1, FREE)
    root.narrow()
    assert root.low < theta**3 * root.scale < root.high


def test_a_wrong_inverse_is_noticed(monkeypatch):
    number = Root([-2, 0, 1], 1, 2, 1, FREE).number([Fraction(1), Fraction(1)])
    assert number.inverse() * number == 1
    monkeypatch.setattr(type(number), "__sub__", lambda self, other: self)
    with pytest.raises(Inconsistent):
        number.inverse()
