"""The checker on the kind "lifted", on upper bounds, and on enclosures without a hint."""

import random
from collections import Counter
from contextlib import nullcontext
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from support.documents import (
    BUNDLES,
    DELETE,
    GOLDEN,
    NODES,
    PENNIES_BOX,
    ROAMER,
    assert_rejected,
    changed,
    lifted_star,
)
from support.euclid import euclid_value
from support.files import example
from support.truth import is_true

import exactad
from exactad.checker.core.attacker_defender import share_among
from exactad.checker.judgement import Invalid
from exactad.checker.kinds import lifted
from exactad.checker.limits import Budget
from exactad.checker.numbers.interval import Interval, OverBox, point
from exactad.checker.numbers.rounded import BITS, rounded
from exactad.checker.sorts.root_tests import require_newton_step_inside
from exactad.construct.best.documents import forest_keys
from exactad.construct.best.forest import Forest, Node

TRIANGLES = [[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5], [2, 3]]
BRIDGED = changed(
    GOLDEN,
    {
        "graph/edges": TRIANGLES,
        "bounds": {
            "edge_cover": [[0, 1, 1], [2, 3, 1], [4, 5, 1]],
            "independent_set": dict.fromkeys("012345", "1/2"),
            "independent_vertices": [0, 4],
            "min_hit_upper_bound": "2/3",
        },
    },
)


def test_what_is_valid():
    facts = exactad.check(GOLDEN).facts
    assert facts["best_possible"] and "min_hit" not in facts and facts["defense_optimal"] is False
    verdict = exactad.check(ROAMER)
    assert (verdict.min_hit, verdict.facts["best_possible"]) == (Fraction(3, 5), False)
    assert exactad.check(lifted_star(4, 2, "euclid", "1/2", best_possible=True)).defense_ratio == 2
    assert not exactad.check(changed(BRIDGED, {"best_possible": DELETE})).facts["best_possible"]
    assert is_true(GOLDEN) and is_true(ROAMER)


@pytest.mark.parametrize(
    ("document", "changes", "code", "words"),
    [
        (GOLDEN, {"min_hit": ["0.6180339887499", "0.62"]}, "forest", "sum to 1"),
        (GOLDEN, {"min_hit": ["0.61", "0.6180339887498"]}, "forest", "sum to 1"),
        (GOLDEN, {"min_hit": ["0.4", "0.62"]}, "forest", "node 2"),
        (GOLDEN, {"min_hit": "0.618"}, "forest", "sum to 1"),
        (GOLDEN, {"defenders": 3}, "forest", "sum to 1"),
        (GOLDEN, {"defenders": 4}, "forest", "node 0"),
        (GOLDEN, {"bundles": BUNDLES}, "forest", "one size"),
        (GOLDEN, {"bounds/independent_vertices": ["1", "2"]}, "best-possible", "not shown"),
        (GOLDEN, {"bounds/independent_vertices": DELETE}, "best-possible", "not shown"),
        (GOLDEN, {"bounds/independent_vertices": ["0", "1", "2"]}, "independent-vertices", "0–1"),
        (GOLDEN, {"bounds/min_hit_upper_bound": "0.6180339887498"}, "upper-bound", "at most"),
        (GOLDEN, {"bounds/min_hit_upper_bound": 0}, "upper-bound", "at most"),
        (BRIDGED, {}, "best-possible", "not shown"),
        (BRIDGED, {"bounds/independent_vertices": [0, 2, 4]}, "independent-vertices", "0–2"),
        (BRIDGED, {"bounds/min_hit_upper_bound": "0.62"}, "upper-bound", "at most"),
        (BRIDGED, {"bounds/min_hit_upper_bound": "0.66", "bounds/tutte_berge": []}, "upper-bound", "at most"),
        (ROAMER, {"best_possible": True}, "best-possible", "not shown"),
        (ROAMER, {"min_hit": "0.6000001"}, "forest", "sum to 1"),
        (ROAMER, {"min_hit": "1/2"}, "forest", "node 1"),
        (ROAMER, {"defenders": 3}, "forest", "too few defenders"),
        (ROAMER, {"forest/nodes/1/spenders/0/0": 2}, "forest", "too many defenders"),
        (ROAMER, {"forest/copies": 2}, "forest", "too many"),
        (ROAMER, {"forest/nodes/2/size": 3}, "forest", "too many bundles of size 3"),
        (ROAMER, {"bundles/0/count": 2}, "bundles", "exactly once"),
        (ROAMER, {"bundles/1/pieces": [[1, 3]]}, "bundles", "exactly once"),
    ],
)
def test_what_is_invalid(document, changes, code, words):
    assert_rejected(changed(document, changes), "invalid", code, words)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"best_possible": False}, "range"),
        ({"best_possible": True, "bounds/min_hit_upper_bound": DELETE}, "missing-key"),
        ({"min_hit": 1}, "range"),
        ({"min_hit": ["0.6", "0.6"]}, "range"),
        ({"min_hit": ["0.7", "0.6"]}, "range"),
        ({"forest": "greedy"}, "type"),
        ({"forest/nodes": []}, "range"),
        ({"forest/nodes": NODES[:2]}, "range"),
        ({"forest/nodes/3/fills": [[1, 1]]}, "range"),
        ({"forest/nodes/3/fills": [[1, 0], [1, 1], [1, 2]]}, "range"),
        ({"forest/nodes/1/spenders": [[1, 3]]}, "range"),
        ({"forest/nodes/3/fills": [[1, 1], [1, 2], [1, 2]]}, "duplicate"),
        ({"forest/nodes/0/size": 2}, "unknown-key"),
        ({"bundles": [*BUNDLES, {"count": 1, "pieces": []}]}, "empty"),
    ],
)
def test_what_is_malformed(changes, code):
    assert_rejected(changed(ROAMER, changes), "malformed", code)


@pytest.mark.parametrize(
    ("cover", "words"),
    [
        ([[0, 1, "1/3"], [2, 3, "1/3"], [1, 2, "2/3"], [3, 0, "2/3"], [4, 5, 1], [6, 4, 1]], "neither"),
        ([[0, 1, 1], [2, 3, 1], [4, 5, "1/2"], [7, 5, "1/2"], [6, 4, 1]], "two half edges"),
    ],
)
def test_a_cover_that_is_not_made_of_pieces(cover, words):
    edges = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [4, 6]]
    y = dict.fromkeys("0123", "1/2") | {"5": 1, "6": 1}
    if len(cover) == 5:
        edges, cover, y = [*edges, [7, 5], [7, 8]], [*cover, [7, 8, 1]], y | {"8": 1}
    document = changed(GOLDEN, {"graph/edges": edges, "bounds": {"edge_cover": cover, "independent_set": y}})
    assert_rejected(changed(document, {"best_possible": DELETE}), "invalid", "pieces", words)


def test_forests_that_balance_are_accepted_exactly_when_they_are_equilibria():
    """Seeded trees on stars, each at the MinHit that balances it."""
    chance, seen = random.Random(0), {True: 0, False: 0}
    for _ in range(1500):
        defenders, edges = (
            [Node(0) for _ in range(chance.randint(3, 5))],
            [Node(2) for _ in range(chance.randint(5, 8))],
        )
        delta, leaves = len(defenders), len(edges)
        while edges:
            d, e = chance.randrange(len(defenders)), chance.randrange(len(edges))
            if len(defenders) > 1 and (len(edges) == 1 or chance.random() < 0.35):
                edges[e] = edges[e].plus(defenders.pop(d), 1)
            else:
                defenders[d] = defenders[d].plus(edges.pop(e), 1)
        forest = Forest(defenders[0], 1, "")
        if min_hit := forest.solve(0.01, 0.99):
            ends = [str(Fraction(min_hit) + Fraction(side, 10**13)) for side in (-1, 1)]
            document = lifted_star(leaves, delta, None, None) | forest_keys(forest, ends)
            verdict = exactad.check(document)
            if seen[bool(verdict)] < 12:
                assert bool(verdict) is is_true(document)
            assert verdict or verdict.failures[0].code == "best-replies"
            seen[bool(verdict)] += 1
    assert min(seen.values()) >= 2


@pytest.mark.parametrize("name", ["golden-ratio", "lifted-star-40"])
def test_the_claim_to_be_best_falls_with_an_edge_that_allows_better(name):
    document = example(f"best/{name}")
    assert exactad.check(document).facts["best_possible"]
    document["graph"]["edges"].append(["1", "2"])
    assert not exactad.check(document)
    assert not exactad.check(changed(document, {"bounds/independent_vertices": ["1", "3"]}))


def test_result_d_on_the_bridged_triangles_in_theta_is_an_equilibrium_but_not_the_best():
    document = exactad.solve("path:6", 1, 2, "optimum").to_dict()
    halves = dict.fromkeys("012345", "1/2")
    assert document["bounds"]["independent_set"] == halves
    document["graph"]["edges"] += [["0", "2"], ["3", "5"]]
    assert_rejected(document, "invalid", "independent-vertices")
    document["bounds"] |= {"independent_vertices": ["0", "4"], "min_hit_upper_bound": "2/3"}
    assert_rejected(document, "invalid", "best-possible")
    assert exactad.check(changed(document, {"best_possible": DELETE})).facts["best_possible"] is False


def bound_claim(graph, delta, q, **witnesses):
    document = exactad.bounds(graph, delta).to_dict()
    document["bounds"] |= witnesses | {"min_hit_upper_bound": q}
    return document


def test_the_upper_test_accepts_just_above_e_and_not_just_below():
    for items in range(2, 30):
        names = [str(v) for v in range(1, items + 1)]
        for delta in range(1, items):
            low, high = euclid_value(items, delta, 1)
            options = [(f"star:{items}", {"independent_vertices": names}, low, high)]
            if 2 * delta < items and items % 2:
                options.append((f"cycle:{items}", {}, *euclid_value(items, delta, 2)))
            for graph, witnesses, low, high in options:
                assert exactad.check(bound_claim(graph, delta, high + Fraction(1, 10**25), **witnesses))
                assert not exactad.check(bound_claim(graph, delta, low - Fraction(1, 10**25), **witnesses))


def test_bounds_that_are_met_exactly():
    assert exactad.check(bound_claim("complete:5", 2, "3/4"))
    assert not exactad.check(bound_claim("complete:5", 2, Fraction(3, 4) - Fraction(1, 10**90)))
    triangles = nx.disjoint_union_all([nx.complete_graph(3)] * 3)
    assert "above 8/9" in str(exactad.check(bound_claim(triangles, 5, "8/9", tutte_berge=[])))
    assert not exactad.check(bound_claim(triangles, 5, "8/9"))
    assert not exactad.check(bound_claim(triangles, 5, "0.888", tutte_berge=[]))


def test_limits_on_a_forest():
    assert_rejected(ROAMER, "malformed", "limit", "forest", limits=exactad.Limits(steps=50))
    crowd = {"copies": 1, "nodes": [NODES[0], {"size": 6, "spenders": [[10**9, 0]]}, {"fills": [[1, 1]]}]}
    document = lifted_star(3, 10**9 + 1, crowd, "1/2", bundles=[{"count": 1, "pieces": [[3, 2]]}])
    assert_rejected(document, "malformed", "limit", "digits")


def test_rounded_intervals_hold_the_exact_result():
    chance = random.Random(0)
    for _ in range(400):
        a, b = (Fraction(chance.randint(-99, 99) or 1, chance.randint(1, 99)) for _ in "ab")
        x, y = rounded(a), rounded(b)
        pairs = [
            (x + y, a + b),
            (x - y, a - b),
            (x * y, a * b),
            (x / y, a / b),
            (x**5, a**5),
            (x / 7, a / 7),
            (x | y, b),
        ]
        assert all(found.low <= exact * 2**BITS <= found.high for found, exact in pairs)
        assert (x < y) is (a < b)


@pytest.mark.parametrize(
    "name", ["recovered/enclosure-graph", "recovered/enclosure-table", "best/climb-cycle-13"]
)
def test_newtons_test_needs_no_hint_and_rejects_a_moved_box(name):
    document = {key: value for key, value in example(name).items() if key != "inverse"}
    assert "Newton's test" in str(exactad.check(document))
    row = document["profile"][0] if "profile" in document else document["defenders"][0]["strategy"][0]
    row[-1] = [str(Fraction(end) + Fraction(1, 10**20)) for end in row[-1]]
    assert_rejected(document, "invalid", "newton", "Newton's test fails")


def test_newtons_test_rejects_a_continuum():
    flat = changed(PENNIES_BOX, {"inverse": DELETE, "game/payoffs": [[1, 0], [1, 0], [0, 0]] * 2})
    assert_rejected(flat, "invalid", "newton", "singular")


def test_an_enclosure_has_its_bound_checked_and_is_never_the_best():
    document = example("best/climb-cycle-13")
    assert exactad.check(document).facts["best_possible"] is False
    assert_rejected(changed(document, {"bounds/min_hit_upper_bound": "0.1"}), "invalid", "upper-bound")
    assert_rejected(document | {"best_possible": True}, "malformed", "unknown-key")


def test_a_forest_is_drawn_only_if_it_is_accepted(tmp_path):
    for document, is_drawn in ((GOLDEN, True), (ROAMER, True), (BRIDGED, False)):
        exactad.write_report(document, tmp_path / "out.html")
        assert ("defender 2" in (tmp_path / "out.html").read_text("utf-8")) is is_drawn


def test_newtons_step_is_the_solution_of_the_linear_system():
    """On seeded sparse systems, a box is accepted if it is a little wider than the step, and not otherwise."""
    chance, budget = random.Random(0), Budget(None, "")
    for _ in range(40):
        size = chance.randint(1, 6)
        rows = [
            {j: chance.randint(-3, 3) for j in chance.sample(range(size), size // 2)} for _ in range(size)
        ]
        rows = [row | {i: chance.choice([-11, 13])} for i, row in enumerate(rows)]
        step = [Fraction(chance.choice([-1, 1]) * chance.randint(1, 9), 7) for _ in range(size)]
        values = [OverBox(point(-sum(c * step[j] for j, c in row.items())), {}, budget) for row in rows]
        slopes = [OverBox(point(0), {j: point(c) for j, c in row.items()}, budget) for row in rows]
        for narrow in (None, *range(size)):
            radii = [abs(x) * Fraction(99 if j == narrow else 101, 100) for j, x in enumerate(step)]
            box = [Interval(1 - radius, 1 + radius) for radius in radii]
            with pytest.raises(Invalid) if narrow is not None else nullcontext():
                require_newton_step_inside(values, slopes, box, budget)


def test_wide_intervals_hold_every_product_and_quotient():
    ends = [Fraction(end, 3) for end in (-7, -2, 1, 5)]
    for (a, b), (c, d) in product(combinations(ends, 2), repeat=2):
        x, y = rounded(a) | rounded(b), rounded(c) | rounded(d)
        for u, v in product((a, b), (c, d)):
            assert x.low <= u * 2**BITS <= x.high and (x * y).low <= u * v * 2**BITS <= (x * y).high
            assert c < 0 < d or (x / y).low <= u / v * 2**BITS <= (x / y).high
        if c < 0 < d:
            with pytest.raises(ZeroDivisionError):
                x / y


def test_a_series_that_is_cut_short_still_holds_the_share():
    crowd = [(Fraction(1, 3), 1), (Fraction(1, 10), 9)]
    exact = [share_among(Counter(dict(crowd)) - Counter([own])) for own in (0, *dict(crowd))]
    for terms in range(1, 12):
        found = lifted._shares([(rounded(p), k) for p, k in crowd], 1 << BITS - terms, Budget(None, ""))
        assert all(
            share.low <= value * 2**BITS <= share.high for share, value in zip(found, exact, strict=True)
        )


def test_what_a_forests_verdict_says_of_optimality():
    matching = {
        "edge_cover": [[0, 1, 1], [2, 3, 1], [4, 5, 1]],
        "independent_set": dict.fromkeys("012345", "1/2"),
    }
    document = changed(BRIDGED, {"bounds": matching | {"min_hit_upper_bound": 1}, "defenders": 1})
    for min_hit, optimal in (("1/3", True), (["0.33", "0.34"], None)):
        facts = exactad.check(changed(document, {"min_hit": min_hit, "best_possible": DELETE})).facts
        # The high end of the interval is an upper bound too, but only the exact value shows equality.
        assert (facts["defense_optimal"], facts["best_possible"]) == (optimal, bool(optimal))


def test_a_spender_must_have_something_left():
    nodes = [NODES[2], {"fills": [[2, 0]]}, {"size": 2, "spenders": [[1, 1]]}, {"fills": [[1, 2]]}]
    document = lifted_star(3, 2, {"copies": 1, "nodes": nodes}, "3/5")
    assert_rejected(document, "invalid", "forest", "node 1")


def test_more_of_what_is_malformed():
    assert_rejected(changed(ROAMER, {"bundles/0/size": 4}), "malformed", "unknown-key")
    assert_rejected(changed(ROAMER, {"forest/nodes/1/spenders": [[1, 1]]}), "malformed", "range")
    assert_rejected(changed(ROAMER, {"min_hit": 0}), "malformed", "range")


def test_the_plain_bounds():
    assert exactad.check(bound_claim("star:5", 2, "2/5")) and not exactad.check(
        bound_claim("star:5", 2, "0.39")
    )
    assert exactad.check(bound_claim("triangle", 1, "2/3")) and not exactad.check(
        bound_claim("triangle", 1, "0.66")
    )
    assert not exactad.check(bound_claim("star:3", 3, "0.99", independent_vertices=[1, 2, 3]))


def test_a_probability_below_the_grid_is_not_divided_by():
    attack = {"a": ["0.4", "0.6"], "c": ["0.4", "0.6"]}
    defence = [[["a", "b", ["1e-60", "0.6"]], ["b", "c", ["0.4", "0.6"]]], [["b", "c", "1"]]]
    document = {"format": "exactad/1", "kind": "enclosure", "graph": {"edges": [["a", "b"], ["b", "c"]]}}
    document |= {"attackers": [{"strategy": attack}], "defenders": [{"strategy": each} for each in defence]}
    assert_rejected(document, "invalid", "positive")


@pytest.mark.parametrize("place", ["extra", "forest/extra", "bounds/extra"])
def test_an_unknown_key_of_a_forest(place):
    assert_rejected(changed(ROAMER, {place: 1}), "malformed", "unknown-key", "extra")


def test_the_exact_upper_test_has_a_limit_on_digits():
    just_below = euclid_value(40, 39, 1)[0] - Fraction(1, 10**32)
    document = bound_claim("star:40", 39, just_below, independent_vertices=list(range(1, 41)))
    assert_rejected(document, "invalid", "upper-bound")
    assert_rejected(
        document, "malformed", "limit", "test of the upper bound", limits=exactad.Limits(digits=500)
    )


def test_elimination_gives_up_on_huge_entries():
    payoffs = [[Fraction(payoff) * 10**300 for payoff in cell] for cell in PENNIES_BOX["game"]["payoffs"]]
    assert exactad.check(changed(PENNIES_BOX, {"inverse": DELETE}))
    assert_rejected(
        changed(PENNIES_BOX, {"inverse": DELETE, "game/payoffs": payoffs}), "invalid", "newton", "singular"
    )
