"""Each check of the kind "equilibrium" rejects, and for its own reason."""

import json
from decimal import Decimal
from fractions import Fraction

import pytest
from support.documents import DELETE, PATH, assert_rejected, changed

import exactad
from exactad.checker.core import attacker_defender
from exactad.checker.fast import payoffs, shares
from exactad.checker.games import evaluation

pytestmark = pytest.mark.usefixtures("either_path")

BARE = changed(PATH, dict.fromkeys(["min_hit", "defense_ratio", "defense_optimal", "graph/vertices"], DELETE))
BOUNDS = {
    "edge_cover": [["a", "b", "1"], ["b", "c", "1"]],
    "independent_set": {"a": "1", "c": "1"},
    "rho": "2",
    "ratio_lower_bound": "1",
    "worst_ratio": "4/3",
}
A, D = "attackers/0/strategy", "defenders/0/strategy"


@pytest.mark.parametrize(
    "document",
    [
        PATH,
        BARE,
        PATH | {"bounds": BOUNDS},
        PATH | {"source": "Example 1", "every_alpha": False},
        changed(PATH, {"every_alpha": True, "attackers/0/payoff": "1/4"}),
        changed(PATH, {"attackers/0/payoff": "1/4", "defenders/0/payoff": "3/4"}),
        changed(
            PATH,
            {f"{D}/0": ["b", "a", "0.5"], f"{A}/a": 0.5, f"{A}/c": Fraction(1, 2), "min_hit": Decimal(".75")},
        ),
        changed(PATH, {f"{A}/b": 0, f"{A}/a": "5e-1", f"{A}/c": " 2 / 4 ", "attackers/0/count": "2"}),
        changed(PATH, {"attackers": [{"strategy": {"a": 1}}, {"strategy": {"c": 1}}]}),
        changed(PATH, {"attackers/0/count": 10**9}),
        changed(
            BARE,
            {"graph/edges": [[1, 2], ["2", 3]], A: {1: ".5", "3": ".5"}, D: [[1, "2", ".5"], [3, 2, ".5"]]},
        ),
    ],
)
def test_accepted(document):
    verdict = exactad.check(document)
    assert verdict, str(verdict)
    assert (verdict.min_hit, verdict.defense_ratio) == (Fraction(3, 4), Fraction(4, 3))
    assert (verdict.max_regret, verdict.defense_optimal, verdict.failures) == (0, False, [])


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({A: {"b": 1}}, "condition-1", "gets 0 on b, and 1/4 on a: a gain of 1/4"),
        ({A: {"a": "1/2", "b": "1/2"}}, "condition-1", "a gain of 1/4, or 1/8 over her mixed strategy"),
        ({A: {"a": 1}}, "condition-2", "gets 0 on b–c, and 3/2 on a–b: a gain of 3/2"),
        ({"min_hit": "2/3"}, "claim", "min_hit is claimed to be 2/3, but it is 3/4"),
        ({"defense_ratio": "1.3333333333333333"}, "claim", "but it is 4/3"),
        ({"defense_optimal": True}, "claim", "claimed to be true, but it is false"),
        ({"attackers/0/payoff": "3/4"}, "claim", "attackers[0].payoff is claimed to be 3/4, but it is 1/4"),
        ({"defenders/0/payoff": "3/2"}, "claim", "defenders[0].payoff is claimed to be 3/2, but it is 3/4"),
        ({"classes": {"pure": True}}, "claim", "classes.pure is claimed to be true"),
        ({"bounds": BOUNDS | {"edge_cover": [["a", "b", "2"]]}}, "edge-cover", "gives c only 0"),
        ({"bounds": BOUNDS | {"independent_set": {"a": 1, "b": 1}}}, "independent-set", "puts 2 on a–b"),
        ({"bounds": BOUNDS | {"independent_set": {"a": 1}}}, "duality-gap", "do not fix ρ"),
        ({"bounds": BOUNDS | {"rho": "3/2"}}, "claim", "bounds.rho"),
        ({"bounds": BOUNDS | {"ratio_lower_bound": "4/3"}}, "claim", "bounds.ratio_lower_bound"),
        ({"bounds": BOUNDS | {"worst_ratio": "2"}}, "claim", "bounds.worst_ratio"),
    ],
)
def test_invalid(changes, code, words):
    verdict = assert_rejected(changed(PATH, changes), "invalid", code, words)
    assert verdict.min_hit == Fraction(3, 4)
    assert (verdict.max_regret > 0) == code.startswith("condition")


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"format": "exactad/2"}, "type", 'expected "exactad/1"'),
        ({"format": DELETE}, "missing-key", '"format"'),
        ({"kind": "lemma"}, "type", "at kind"),
        ({"kind": []}, "type", "at kind"),
        ({"source": 3}, "type", "at source"),
        ({"every_alpha": 1}, "type", "true or false"),
        ({"every_alpha": True, "attackers": PATH["attackers"] * 2}, "range", "one group of attackers"),
        ({"every_alpha": True, "defenders/0/payoff": "3/4"}, "range", "grows with α"),
        ({"minhit": "1"}, "unknown-key", '"minhit"'),
        ({"graph/directed": False}, "unknown-key", "at graph"),
        ({"attackers/0/cuont": 2}, "unknown-key", "at attackers[0]"),
        ({"classes": {"purest": True}}, "unknown-key", "at classes"),
        ({"bounds": BOUNDS | {"best": 1}}, "unknown-key", "at bounds"),
        ({"defenders": DELETE}, "missing-key", '"defenders"'),
        ({"graph": []}, "type", "expected an object"),
        ({"graph/edges": []}, "empty", "at least one edge"),
        ({"graph/edges/0": "ab"}, "type", "at graph.edges[0]"),
        ({"graph/edges/0": ["a", "b", "c"]}, "type", "a list of 2"),
        ({"graph/edges/0": ["a", True]}, "type", "at graph.edges[0][1]"),
        ({"graph/edges/0": ["a", 1.5]}, "type", "a label"),
        ({"graph/edges/0": ["a", "a"]}, "loop", "a–a"),
        ({"graph/edges/0": ["c", "b"]}, "duplicate", "at graph.edges[1]"),
        ({"graph/edges/1": ["b", "z"]}, "unknown-vertex", "at graph.edges[1]"),
        ({"graph/vertices": ["a", "b", "c", "d"]}, "isolated", "no edge meets d"),
        ({"graph/vertices": ["a", "b", "c", "a"]}, "duplicate", '"a" is listed twice'),
        ({"attackers": []}, "empty", "at least one attacker"),
        ({"defenders": []}, "empty", "at least one defender"),
        ({"attackers/0/count": 0}, "range", "at attackers[0].count"),
        ({"attackers/0/count": "3/2"}, "range", "whole number"),
        ({"attackers/0/count": True}, "type", "found true"),
        ({A: {"a": True}}, "type", "at attackers[0].strategy.a"),
        ({A: {"a": 1, "c": True}}, "type", "found true"),
        ({A: {"z": 1}}, "unknown-vertex", '"z"'),
        ({A: {"a": "3/2", "c": "-1/2"}}, "range", "-1/2 on c is negative"),
        ({A: {"a": "0.333", "c": "0.666"}}, "sum", "999/1000"),
        ({A: {}}, "sum", "sum to 0"),
        ({D: [["a", "c", 1]]}, "unknown-edge", "no edge a–c"),
        ({D: [["a", "a", 1]]}, "unknown-edge", "no edge a–a"),
        ({D: [["a", "b"]]}, "type", "a list of 3"),
        ({f"{D}/1": ["b", "a", "1/2"]}, "duplicate", "a–b is given twice"),
        ({f"{D}/1/2": "1/0"}, "number", "at defenders[0].strategy[1][2]"),
        ({"graph": {"edges": [[1, 2]]}, A: {1: "1/2", "1": "1/2"}}, "duplicate", "1 is given twice"),
        ({"min_hit": None}, "type", "found null"),
        ({"defense_optimal": 0}, "type", "true or false"),
        ({"min_hit": "1e999999999"}, "limit", "--limit exponent"),
        ({"min_hit": "1" * 300_000}, "limit", "at min_hit"),
        ({"min_hit": 10**300_000}, "limit", "at min_hit"),
        (
            {"defenders": [{"count": 400_000, "strategy": [["a", "b", 1]]}, *PATH["defenders"]]},
            "limit",
            "steps",
        ),
        ({"defenders/0/count": 10**12}, "limit", "hit probability"),
        ({"defenders/0/count": 10**12, D: [["a", "b", 1]], "bounds": BOUNDS}, "limit", "worst Defense-Ratio"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_malformed(changes, code, words):
    assert_rejected(changed(PATH, changes), "malformed", code, words)


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1_0", "٣/٤", "3/4\n", "0x1", "", "3/-4", "1/2/3", "1+1", "."]
)
def test_only_plain_numbers_are_numbers(text):
    assert_rejected(PATH | {"min_hit": text}, "malformed", "number")


def test_common_denominators_are_limited():
    strategy = {"a": f"1/{3**100}", "c": f"1/{7**60}"}
    assert_rejected(
        changed(PATH, {A: strategy}), "malformed", "limit", "common", limits=exactad.Limits(digits=60)
    )


@pytest.mark.parametrize("value", [None, 3, [], object()])
def test_what_is_no_certificate_gets_a_verdict(value):
    assert_rejected(value, "malformed", "type", "the top level")


@pytest.mark.parametrize(
    ("content", "code", "words"),
    [
        (b"", "json", "line 1, column 1"),
        (b'{\n"min_hit": 3/4}', "json", "a fraction goes in quotes"),
        (b'{"min_hit": "1", "min_hit": "3/4"}', "duplicate", '"min_hit"'),
        (b"[" * 100_000, "json", "nest"),
        (b'{"a":\n"\xe9"}', "encoding", "line 2"),
        (json.dumps(PATH).replace('"3/4"', "NaN").encode(), "number", "at min_hit"),
    ],
    ids=range(6),
)
def test_malformed_files(tmp_path, content, code, words):
    (tmp_path / "c.json").write_bytes(content)
    assert_rejected(tmp_path / "c.json", "malformed", code, words)


def test_file_errors(tmp_path):
    path = tmp_path / "c.json"
    assert_rejected(path, "malformed", "file", "No such file")
    path.write_text(json.dumps(PATH))
    assert_rejected(path, "malformed", "limit", "file_bytes", limits=exactad.Limits(file_bytes=10))
    assert_rejected(path, "malformed", "encoding", "not the name", encoding="klingon")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, encoding):
    text = json.dumps(PATH, indent=1).replace('"a"', '"é"').replace("\n", "\r\n")
    (tmp_path / "c.json").write_bytes(text.encode(encoding))
    assert exactad.check(tmp_path / "c.json", encoding=encoding if encoding == "cp1252" else None)


def test_bare_numbers_are_read_as_typed(tmp_path):
    path = tmp_path / "c.json"
    path.write_text(json.dumps(PATH).replace('"3/4"', "0.75000000000000000000000001"))
    assert_rejected(path, "invalid", "claim")
    path.write_text(json.dumps(PATH).replace('"count": 2', '"count": ' + "7" * 5000, 1))
    assert "(5000 digits)" in str(exactad.check(path))


@pytest.mark.parametrize(("side", "code"), [("attackers", "condition-2"), ("defenders", "condition-1")])
def test_a_deviation_of_ten_to_the_minus_fifty_is_caught(side, code):
    tiny = Fraction(1, 10**50)
    more, less = str(Fraction(1, 2) + tiny), str(Fraction(1, 2) - tiny)
    strategy = {"a": more, "c": less} if side == "attackers" else [["a", "b", more], ["b", "c", less]]
    verdict = assert_rejected(changed(BARE, {f"{side}/0/strategy": strategy}), "invalid", code)
    assert 0 < verdict.max_regret < 4 * tiny


@pytest.mark.parametrize(
    ("graph", "attack", "defenders", "better"),
    [
        ("path:6", {0: "1/5", 4: "2/5", 5: "2/5"}, [{(0, 1): 1}], {"4", "5"}),
        ("path:4", {1: "1/2", 2: "1/2"}, [{(0, 1): 1}, {(2, 3): 1}], {"1", "2"}),
        (
            [(0, 1), (2, 3), (1, 2), (1, 4), (2, 5), (4, 6), (5, 7)],
            {1: "1/5", 2: "1/5", 4: "3/10", 5: "3/10"},
            [{(0, 1): "1/2", (2, 3): "1/2"}, {(4, 6): 1}, {(5, 7): 1}],
            {"1", "2"},
        ),
    ],
    ids=["away from her vertices", "from her vertex to its best neighbour", "between two of her vertices"],
)
def test_every_place_of_a_best_reply_is_searched(graph, attack, defenders, better):
    verdict = exactad.check(exactad.Profile(graph, [attack], defenders).certificate())
    (failure,) = (f for f in verdict.failures if f.details["player"] == "defender 1")
    assert set(failure.details["better"]) == better


def test_a_long_list_of_failures_is_cut_and_counted():
    verdict = exactad.check(changed(BARE, {"attackers": [{"strategy": {"b": 1}}] * 25}))
    assert len(verdict.failures) == 20
    assert "5 more groups" in str(verdict)


def test_lemma_3_1_catches_a_wrong_share(monkeypatch):
    fast, plain = shares._shares_of_equals, attacker_defender.expected_share
    monkeypatch.setattr(
        shares, "_shares_of_equals", lambda counts: {p: 2 * s for p, s in fast(counts).items()}
    )
    monkeypatch.setattr(attacker_defender, "expected_share", lambda *given: 2 * plain(*given))
    assert_rejected(PATH, "undecided", "lemma-3.1")


@pytest.mark.parametrize("wrong", [(1, 0), (0, 1)])
def test_lemma_3_1_compares_each_side(monkeypatch, wrong):
    sides, left, right = shares.lemma_sides, evaluation.share_among, evaluation.total
    monkeypatch.setattr(
        shares, "lemma_sides", lambda ps: [a + b for a, b in zip(sides(ps), wrong, strict=True)]
    )
    monkeypatch.setattr(evaluation, "share_among", lambda others: left(others) + wrong[0])
    monkeypatch.setattr(evaluation, "total", lambda terms: right(terms) + wrong[1])
    assert_rejected(PATH, "undecided", "lemma-3.1")


@pytest.mark.parametrize("wrong", [1, 2])
def test_proposition_5_4_catches_a_wrong_utility(monkeypatch, wrong):
    for owner in (payoffs.Sites, attacker_defender.Payoffs):
        monkeypatch.setattr(owner, "defenders_total", lambda *_: Fraction(wrong))
    assert_rejected(PATH, "undecided", "proposition-5.4")


def test_the_verdict_says_where_lemma_3_1_was_evaluated():
    assert "on every vertex (Lemma 3.1)" in str(exactad.check(changed(BARE, {"defenders/0/count": 16})))
    assert "on 0 of 3 vertices (Lemma 3.1)" in str(exactad.check(changed(BARE, {"defenders/0/count": 17})))


@pytest.mark.parametrize("digits", [701, 5000])
@pytest.mark.parametrize("count", ["2", "7" * 5000])
def test_a_long_label_does_not_depend_on_other_numbers(tmp_path, digits, count):
    label, path = "9" * digits, tmp_path / "c.json"
    text = json.dumps(BARE).replace('"b"', label).replace('"count": 2', f'"count": {count}', 1)
    path.write_text(text)
    assert exactad.check(path)
    path.write_text(text.replace(label, f'"{label}"', 1))
    assert exactad.check(path)
