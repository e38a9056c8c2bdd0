"""Each check of a region rejects, for its own reason."""

import random
from fractions import Fraction

import pytest
import sympy
from support.documents import DELETE, assert_rejected, changed, tree

import exactad

X, Y, R = {"x": 1}, {"y": 1}, {"r": 1}
MINUS_X = {"x": -1}


def formula(numerator, *denominators):
    return {"numerator": numerator, "denominators": list(denominators)}


def at_least_0(payoff, where=(), witnesses=(), **more):
    """The claim that this formula is not negative."""
    return {
        "format": "exactad/1",
        "kind": "normal-form-region",
        "parameters": ["x", "y"],
        "where": list(where),
        "game": {"players": [{"name": "A", "strategies": ["a", "b"]}], "payoffs": [[payoff], [0]]},
        "profile": [[1, 0]],
        "point": {"x": 1, "y": 1},
        "witnesses": list(witnesses),
        **more,
    }


def zero_sum(*products):
    """Each product is a list of factors."""
    return {"sum": [{"coefficient": 1, "factors": factors} for factors in products]}


POSITIVE_X, POSITIVE_Y = [0, "<", formula(X)], [0, "<", formula(Y)]
# x·y ≥ 0, since −x·y + x·y = 0.
PRODUCT = at_least_0(
    formula({"x y": 1}),
    [POSITIVE_X, POSITIVE_Y],
    [{"nonnegative": {"x y": 1}, "proof": [zero_sum([{"x y": -1}], [X, Y])]}],
)
# 1/x ≥ 0, which needs x² > 0.
INVERSE = at_least_0(
    formula({"1": 1}, X), [POSITIVE_X], [{"positive": {"x^2": 1}, "proof": [zero_sum([{"x^2": -1}], [X, X])]}]
)
ROOT_OF_X = [{"name": "r", "degree": 2, "of": formula(X)}]


def test_the_starting_points_are_valid():
    assert exactad.check(PRODUCT) and exactad.check(INVERSE)
    assert exactad.check(changed(PRODUCT, {"where/0/1": "<="}))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"parameters": ["x", "x"]}, "duplicate"),
        ({"parameters": ["x", "y z"]}, "type"),
        ({"parameters": ["x", "y" * 21]}, "type"),
        ({"roots": [{"name": f"r{k}", "degree": 2, "of": 2} for k in range(23)]}, "limit"),
        ({"witnesses/0/proof/0": {}}, "type"),
        ({"parameters": [f"x{k}" for k in range(25)]}, "limit"),
        ({"roots": [{"name": "x", "degree": 2, "of": 2}]}, "duplicate"),
        ({"roots": [{"name": "r", "degree": 1, "of": 2}]}, "range"),
        ({"roots": [{"name": "r", "degree": 41, "of": 2}]}, "limit"),
        ({"roots": [{"name": "r", "degree": 2, "of": formula(R)}]}, "range"),
        ({"where": DELETE}, "missing-key"),
        ({"where/0/1": ">"}, "type"),
        ({"where/0/2": formula({"z": 1})}, "unknown-name"),
        ({"where/0/2": formula({"x^0": 1})}, "unknown-name"),
        ({"where/0/2": formula({"x*y": 1})}, "unknown-name"),
        ({"where/0/2": formula({"x y": 1, "y x": 1})}, "duplicate"),
        ({"where/0/2": formula({"x^41": 1})}, "limit"),
        ({"where/0/2": formula(X, {"x": 0})}, "number"),
        ({"point": {"x": 1}}, "missing-key"),
        ({"point/z": 1}, "unknown-name"),
        ({"profile/0": [1, 1]}, "sum"),
        ({"witnesses/0/positive": X}, "unknown-key"),
        ({"witnesses/0/proof/0/split": X}, "type"),
        ({"witnesses/0/proof/0/sum/0/coefficient": 0}, "range"),
        ({"witnesses/0/proof/0/sum/0/coefficient": -1}, "range"),
    ],
)
def test_malformed(changes, code):
    assert_rejected(changed(PRODUCT, changes), "malformed", code)


def test_the_limit_on_terms():
    many = formula({"x": 1, "y": 1, "1": 1})
    claim = at_least_0(formula(X, many["numerator"]))
    assert_rejected(claim, "malformed", "limit", "terms", limits=exactad.Limits(terms=4))


@pytest.mark.parametrize(
    ("document", "changes"),
    [
        (PRODUCT, {"where/1": DELETE}),
        (PRODUCT, {"where/1/1": "!="}),
        (PRODUCT, {"where/1/0": -1}),
        (PRODUCT, {"witnesses/0/proof/0/sum/1/coefficient": 2}),
        (PRODUCT, {"witnesses/0/proof": []}),
        (PRODUCT, {"witnesses/0/proof": [{"sum": []}]}),
        (PRODUCT, {"witnesses/0/proof": PRODUCT["witnesses"][0]["proof"] * 2}),
        (PRODUCT, {"witnesses/0/proof": [{"split": X}, *PRODUCT["witnesses"][0]["proof"]]}),
        (INVERSE, {"where/0/1": "<="}),  # Then no product is positive.
        (INVERSE, {"witnesses/0/proof/0/sum/1": {"coefficient": 1, "factors": [], "square": X}}),
    ],
)
def test_witnesses_that_fail(document, changes):
    assert_rejected(changed(document, changes), "invalid", "witness")


def test_each_case_has_only_its_own_assumptions():
    both = [zero_sum([{"x^2": -1}], [X, X]), zero_sum([{"x^2": -1}], [MINUS_X, MINUS_X])]
    square = at_least_0(
        formula({"x^2": 1}), [], [{"nonnegative": {"x^2": 1}, "proof": [{"split": X}, *both]}]
    )
    assert exactad.check(square)
    assert_rejected(changed(square, {"witnesses/0/proof/2": both[0]}), "invalid", "witness", "proof[2]")
    strict = {"positive": {"x^2": 1}, "proof": [{"split": X}, *both]}
    assert_rejected(changed(square, {"witnesses/0": strict}), "invalid", "witness", "proof[2]")


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (changed(PRODUCT, {"witnesses": []}), "x*y ≥ 0, so that b pays A no more than a"),
        (changed(PRODUCT, {"point": DELETE}), "no point"),
        (changed(PRODUCT, {"payoffs": [formula(X)]}), "so that payoffs[0], which is x*y, equals x"),
        (changed(PRODUCT, {"profile/0": [formula(X), 0]}), "sum to 1"),
        (
            changed(PRODUCT, {"profile/0": [formula(X), formula({"1": 1, "x": -1})]}),
            "profile[0][1] is not negative",
        ),
        (at_least_0(formula(X, X)), "x**2 > 0, so that the number at game.payoffs[0][0] has a value"),
        (at_least_0(0, roots=ROOT_OF_X), "x ≥ 0, so that the root of x has a value"),
        (changed(INVERSE, {"where/0/1": "<=", "witnesses": []}), "x**2 > 0"),
    ],
)
def test_what_is_not_shown(document, words):
    assert_rejected(document, "undecided", "evidence", words)


def test_a_root_cannot_show_that_it_exists():
    """If r² = x could be used, then x = r² ≥ 0."""
    proof = [
        {"sum": [{"coefficient": 1, "factors": [MINUS_X]}, {"coefficient": 1, "factors": [], "square": R}]}
    ]
    claim = at_least_0(formula(R), [], [{"nonnegative": X, "proof": proof}], roots=ROOT_OF_X)
    assert_rejected(claim, "invalid", "witness")
    # A constraint with the root confines the region to where it exists.
    assert exactad.check(changed(claim, {"where": [[formula(R), "<", 2]], "point/r": 1}))


@pytest.mark.parametrize(
    "changes",
    [
        {"point/x": 0},
        {"where/1": [formula(Y, {"x": 1, "1": -1}), "<", 5]},
        {"where/1": [formula(Y), "!=", 1]},
        {"roots": ROOT_OF_X, "where/1": [formula(R), "<", 5]},
        {"roots": ROOT_OF_X, "where/1": [formula(R), "<", 5], "point/r": -1},
        {"roots": ROOT_OF_X, "where/1": [formula(R), "<", 5], "point/r": 2},
    ],
)
def test_a_point_must_lie_in_the_region(changes):
    assert_rejected(changed(PRODUCT, changes), "invalid", "point")


@pytest.mark.parametrize(
    ("changes", "status", "code"),
    [
        ({}, "invalid", "best-reply"),
        ({"counterexample/y": 1}, "undecided", "evidence"),
        ({"counterexample/x": -1}, "invalid", "point"),
        ({"game/payoffs/1": [formula(X, {"y": 1, "1": 1})]}, "invalid", "pole"),
        ({"roots": [{"name": "r", "degree": 3, "of": formula(Y)}]}, "invalid", "root"),
        ({"profile/0": [formula(Y), formula({"1": 1, "y": -1})]}, "invalid", "probability"),
        ({"profile/0": [formula(X), 1]}, "invalid", "probability"),
        ({"profile/0": [formula({"x": "1/2"}), 0]}, "invalid", "probability"),
        ({"counterexample/y": 2, "payoffs": [formula(X)]}, "invalid", "claim"),
        (
            {"theta": {"polynomial": [-2, 0, 1], "interval": [-2, 0]}, "counterexample/y": [0, 1]},
            "invalid",
            "best-reply",
        ),
    ],
)
def test_counterexamples(changes, status, code):
    claim = changed(PRODUCT, {"where/1": DELETE, "counterexample": {"x": 1, "y": -1}})
    assert_rejected(changed(claim, changes), status, code)


def test_a_root_that_a_point_names_must_be_right():
    claim = at_least_0(1, roots=[{"name": "r", "degree": 2, "of": 4}])
    assert exactad.check(changed(claim, {"point/r": 2}))
    assert_rejected(changed(claim, {"point/r": -2}), "invalid", "point")


def test_a_denominator_that_cancels_in_a_constraint_is_still_stated():
    assert exactad.check(at_least_0(1, [[formula(X, X), "<", 2]])).facts["where"] == ["1 < 2", "x != 0"]


def test_a_message_that_is_past_the_limit_is_a_verdict_too():
    """The text of each root has that of the last one several times."""
    roots = [{"name": "r0", "degree": 9, "of": formula(X)}]
    for k in range(12):
        powers = {f"r{k}^{power}": 1 for power in range(1, 9)}
        roots.append({"name": f"r{k + 1}", "degree": 9, "of": formula(powers)})
    assert_rejected(at_least_0(formula({"r12": 1}), roots=roots), "malformed", "limit", "steps")


def test_sturm_agrees_with_sympy():
    chance, x, seen = random.Random(1), sympy.Symbol("x"), set()
    factors = [x, x - 1, 2 * x - 1, x**2 - 2, x**2 + 1, x + 2, x**2 - x - 1]
    for _ in range(120):
        polynomials = [
            sympy.Poly(
                chance.choice([1, -1]) * sympy.prod(chance.choices(factors, k=chance.randint(1, 3))), x
            )
            for _ in range(chance.randint(1, 3))
        ]
        strict = [chance.random() < 0.5 for _ in polynomials]
        written = [{f"x^{k}" if k else "1": int(c) for (k,), c in p.terms()} for p in polynomials]
        roots = sorted(set(sympy.prod(polynomials).real_roots(radicals=True)))
        points = [
            point
            for root in roots
            for point in (root - sympy.Rational(1, 99), root, root + sympy.Rational(1, 99))
        ]
        values = ([sympy.expand(p.as_expr().subs(x, point)) for p in polynomials] for point in [0, *points])
        is_empty = not any(
            all(v > 0 if s else v >= 0 for v, s in zip(row, strict, strict=True)) for row in values
        )
        where = [[0, "<" if s else "<=", formula(p)] for p, s in zip(written, strict, strict=True)]
        claim = at_least_0(0, where, [{"positive": {}, "proof": [{"sturm": written}]}])
        assert (exactad.check(changed(claim, {"point": DELETE})).status == "undecided") == is_empty
        seen.add(is_empty)
    assert len(seen) == 2


@pytest.mark.parametrize("polynomials", [[], [X, Y], [MINUS_X, X], [{}, X]])
def test_sturm_takes_only_known_signs_in_one_variable(polynomials):
    claim = changed(PRODUCT, {"witnesses/0/proof/0": {"sturm": polynomials}})
    assert_rejected(claim, "invalid", "witness")


ONLY_0 = {"parameters": ["x"], "where": [[0, "<=", formula(X)], [formula(X), "<=", 0]], "point": {"x": 0}}
REST = formula({"1": 1, "x": -1})
AT_MOST_1 = [{"nonnegative": REST["numerator"], "proof": [{"sturm": [{"x": 1, "1": -1}, MINUS_X]}]}]


def test_a_move_that_vanishes_in_the_whole_region_hides_no_deviation():
    profile = {"s": [REST, formula(X)], "t": [1, 0]}
    claim = tree({"s": "A oi", "t": "A lr"}, ["s", [0], "t", [0], [1]], profile, "tree-region", **ONLY_0)
    assert_rejected(claim | {"witnesses": AT_MOST_1}, "undecided", "evidence", "r at t")


def test_beliefs_whose_weights_all_vanish_show_nothing():
    """B's set is reached with the probability x, and behind both doors her move is the worse."""
    nodes = ["s", [0, 0], {"chance": [["l", "1/2"], ["r", "1/2"]]}, "t", [0, 0], [0, 1], "t", [0, 0], [0, 1]]
    profile = {"s": [REST, formula(X)], "t": [1, 0]}
    claim = tree({"s": "A oi", "t": "B ab"}, nodes, profile, "tree-region", **ONLY_0, witnesses=AT_MOST_1)
    assert_rejected(
        claim | {"refinement": "sequential", "trembles": {}}, "undecided", "evidence", "the beliefs at t"
    )


def test_chances_with_parameters():
    nodes = [{"chance": [["l", formula(X)], ["r", REST]]}, "s", [1], [0], [3]]
    claim = tree({"s": "A ab"}, nodes, {"s": [1, 0]}, "tree-region", **ONLY_0, witnesses=AT_MOST_1)
    assert exactad.check(claim).facts["point"] == {"x": Fraction(0)}
    assert_rejected(changed(claim, {"witnesses": []}), "undecided", "evidence", "is not negative")
    sequential = claim | {"refinement": "sequential", "trembles": {}}
    assert_rejected(sequential, "undecided", "evidence", "the chance of l")
    assert_rejected(sequential | {"counterexample": {"x": 0}}, "invalid", "game", "chance of 0")
    objection = {"set": "s", "played": [1, 0], "better": [0, 1]}
    assert_rejected(claim | {"refinement": "sequential", "objection": objection}, "malformed", "missing-key")
    with_a_formula = objection | {"played": [formula(X), REST]}
    assert_rejected(
        sequential | {"counterexample": {"x": 0}, "objection": with_a_formula}, "malformed", "type"
    )


@pytest.mark.parametrize("key", ["point", "counterexample"])
def test_a_point_needs_its_theta(key):
    no_root = {"theta": {"polynomial": [-2, 0, 1], "interval": [2, 3]}, key: {"x": 1, "y": 1}}
    assert_rejected(changed(PRODUCT, no_root), "invalid", "theta")


def test_a_wrong_claim_to_be_defense_optimal():
    edge = {
        "format": "exactad/1",
        "kind": "equilibrium-region",
        "parameters": ["x"],
        "where": [[0, "<=", formula(X)], [formula(X), "<=", 1]],
        "point": {"x": 0},
        "graph": {"vertices": ["a", "b"], "edges": [["a", "b"]]},
        "attackers": [{"strategy": {"a": formula(X), "b": formula({"1": 1, "x": -1})}}],
        "defenders": [{"strategy": [["a", "b", 1]]}],
    }
    assert exactad.check(edge | {"defense_optimal": True})
    assert_rejected(edge | {"defense_optimal": False}, "invalid", "claim", "defense_optimal")


def test_a_limit_at_a_counterexample_refutes_nothing():
    """The claim is true, and the steps run out at one place after another."""
    claim = at_least_0(
        0,
        profile=[[formula(X), formula({"1": 1, "x": -1})]],
        theta={"polynomial": [-1, 0, 2], "interval": [0, 1]},
        counterexample={"x": [0, 1], "y": 1},
    )
    statuses = {exactad.check(claim, limits=exactad.Limits(steps=k)).status for k in range(1, 6000, 20)}
    assert statuses == {"malformed", "undecided"}


def test_theta_is_checked_without_a_point_too():
    claim = changed(PRODUCT, {"theta": {"polynomial": [-2, 0, 1], "interval": [2, 3]}, "point": DELETE})
    assert_rejected(claim, "invalid", "theta")
    assert_rejected(claim | {"counterexample": {"x": -1, "y": 1}}, "invalid", "theta")


@pytest.mark.parametrize(
    ("payoff", "step"),
    [
        ({"1": -1}, zero_sum([{}])),  # 0 is not positive.
        ({"1": -1}, {"sturm": [X, {"y": -1}]}),  # x > 0 and y < 0 would clash only in one variable.
        ({"1": 1, "x": "-1/1000"}, {"sturm": [{"1": -1, "x": "1/1000"}]}),  # The root is far out.
    ],
)
def test_a_step_that_only_seems_to_close_its_case(payoff, step):
    where, witness = [POSITIVE_X, [formula(Y), "<", 0]], {"nonnegative": payoff, "proof": [step]}
    claim = at_least_0(formula(payoff), where, [witness], point={"x": 1, "y": -1})
    assert_rejected(claim, "invalid", "witness")


def test_an_outer_root_cannot_show_that_an_inner_one_exists():
    """With r = √x and s = √(x − r²), it seems that x = r² + s² ≥ 0."""
    roots = [*ROOT_OF_X, {"name": "s", "degree": 2, "of": formula({"x": 1, "r^2": -1})}]
    step = zero_sum([MINUS_X])
    step["sum"] += [{"coefficient": 1, "factors": [], "square": root} for root in (R, {"s": 1})]
    claim = at_least_0(formula(X), [], [{"nonnegative": X, "proof": [step]}], roots=roots)
    assert_rejected(claim, "invalid", "witness")


def test_formulas_with_the_same_hash_are_still_told_apart():
    """A formula is hashed by its value at x = 663/1013, where these two meet."""
    claim = changed(at_least_0(formula(X)), {"game/payoffs/1": [formula({"x": 2, "1": "-663/1013"})]})
    assert_rejected(claim, "undecided", "evidence")


def test_a_denominator_cancels_with_its_coefficient():
    claim = changed(INVERSE, {"game/payoffs/0": [formula({"x": 6}, {"x": 2})]})
    assert exactad.check(claim).facts["payoffs"] == [3]
