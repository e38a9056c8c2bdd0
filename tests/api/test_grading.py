import json
import random
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from support import reference
from support.files import cases, gambit_games
from support.games import random_profile

import exactad
from exactad.testing import assert_equilibrium, corpus

PENNIES = exactad.Game.from_arrays([[1, 0], [0, 1]], [[0, 1], [1, 0]])
# Not square: the first player's strategy changes fastest.
HEAD = 'NFG 1 R "t" { "Row" "Column" }'
LISTED = HEAD + " { 3 2 }\n1e3 1/3  .5 0  0 0  0 0  0 -2.5  7 1\n"
OUTCOMES = (
    HEAD
    + """ { { "a" "b" "c" } { "x" "y \\"z\\"" } } "a comment"
{ { "" 1e3, 1/3 } { "o" .5, 0 } { "" 0 -2.5 } { "" 7, 1 } } 1 2 0 0 3 4"""
)


def test_gambits_profiles():
    fields = Counter()
    for case in cases("gambit-profiles.jsonl"):
        game = exactad.Game(case["edges"], case["attackers"], case["defenders"])
        for profile in (case["profile"], [[f"{p:.6f}" for p in row] for row in case["profile"]]):
            grade = exactad.grade(game, profile, certify=True)
            assert (grade.status == "wrong") == (case["max_regret"] > 0.01) == (grade.certificate is None)
            assert float(grade.min_hit) == pytest.approx(case["min_hit"], abs=1e-5)
            assert not grade or (
                exactad.check(grade.certificate.to_dict()) and grade.distance < Fraction(2, 10**6)
            )
            fields[
                grade.certificate and str(grade.certificate.to_dict().get("theta", {}).get("polynomial"))
            ] += 1
        assert float(exactad.grade(game, case["profile"]).max_regret) == pytest.approx(
            case["max_regret"], abs=1e-14
        )
    assert fields == {None: 2 * 3, "None": 2 * 60, "['-5', '0', '1']": 2 * 14}


def test_naus_irrational_equilibrium():
    profile = [[0.619233, 0.380767], [0.479804, 0.520196], [0.378825, 0.621175]]
    document = exactad.grade(gambit_games()["nau2004-sec4"], profile, certify=True).certificate.to_dict()
    assert document["theta"]["polynomial"] == ["-601", "0", "1"]
    assert [row[0] for row in document["profile"]] == [
        ["53/46", "-1/46"],
        ["-13/24", "1/24"],
        ["-23/4", "1/4"],
    ]


def test_a_root_of_higher_degree():
    """Each of five players gets 1 if all take part, and 1/3 if she stays out. So p⁴ = 1/3."""
    cells = list(product((0, 1), repeat=5))
    tables = [
        np.array([Fraction(1, 3) if s[i] else int(not any(s)) for s in cells]).reshape((2,) * 5)
        for i in range(5)
    ]
    grade = exactad.grade(exactad.Game.from_arrays(*tables), [[0.759836, 0.240164]] * 5, certify=True)
    assert grade.certificate.to_dict()["theta"]["polynomial"] == ["-1", "0", "0", "0", "3"]


def test_a_small_regret_far_from_any_equilibrium_gets_no_certificate(cli):
    Path("g.nfg").write_text(HEAD + " { 3 1 }  1 0  0.999999999 0  0 0")
    Path("p.json").write_text("[[0.5, 0.5, 0], [1]]")
    run = cli("grade g.nfg p.json --certify out --json --tolerance 1e-5")
    assert (run.code, run.record["status"], run.record["certificate"]) == (3, "approximate", None)
    assert "no equilibrium was found within" in run.record["reason"] and not list(Path("out").iterdir())


def test_a_search_without_time_says_so():
    golden = [[0, 0.309017, 0.381966, 0.309017], [0.618034, 0.381966, 0], [0, 0.381966, 0.618034]]
    grade = exactad.grade(exactad.Game("star:3", 1, 2), golden, certify=True, time_limit=0)
    assert grade.certificate is None and "--time-limit" in grade.reason


def test_graph_table_checker_and_plain_sums_agree(tmp_path):
    chance = random.Random(3)
    for graph in reference.atlas(4):
        alpha, delta = chance.randint(1, 2), chance.randint(1, 3)
        game = exactad.Game(graph, alpha, delta)
        game.save(tmp_path / "g.nfg")
        profile = random_profile(game, chance)
        attackers = [dict(zip(graph, row, strict=True)) for row in profile[:alpha]]
        defenders = [dict(zip(graph.edges, row, strict=True)) for row in profile[alpha:]]
        expected = reference.Game(graph, graph.edges, attackers, defenders).max_regret()
        on_graph, on_table = exactad.grade(game, profile), exactad.grade(tmp_path / "g.nfg", profile)
        assert on_graph.max_regret == on_table.max_regret == expected
        assert (on_graph.relative_regret, on_graph.deviation) == (
            on_table.relative_regret,
            on_table.deviation,
        )
        arrays = game.payoff_arrays(exact=True)
        players = [
            {"name": name, "strategies": labels}
            for name, labels in zip(game.players, game.strategies, strict=True)
        ]
        table = {
            "players": players,
            "payoffs": [list(cell) for cell in zip(*(a.ravel("F") for a in arrays), strict=True)],
        }
        document = {
            "format": "exactad/1",
            "kind": "normal-form-equilibrium",
            "game": table,
            "profile": profile,
        }
        assert exactad.check(document).max_regret == expected
        assert game.payoff_profiles().shape == (*arrays[0].shape, alpha + delta)
        assert prod(arrays[0].shape) == len(graph) ** alpha * graph.size() ** delta


def test_six_decimals_pass_on_a_large_game():
    game = exactad.Game("cycle:301", 3, 2)
    assert exactad.grade(game, [[f"{1 / 301:.6f}"] * 301] * 5, certify=True).certificate


def test_the_tolerance_is_relative_to_each_player():
    game = exactad.Game.from_arrays([[10**9, 0], [0, 10**9]], [[0, "1e-9"], ["1e-9", 0]])
    assert exactad.grade(game, [[0.5, 0.5], [0.500001, 0.499999]]).status == "approximate"
    wrong = exactad.grade(game, [[0.6, 0.4], [0.500001, 0.499999]], tolerance="1e-3")
    assert (wrong.status, wrong.deviation.player, wrong.deviation.strategy) == ("wrong", "player 2", "2")


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        ([[1.003, -0.003], [0.5, 0.5]], "player 1 has the negative probability -0.003"),
        ([[0.5, 0.5], [0.5, 0.25, 0.25]], "player 2 has 2 strategies"),
        ([[0.5, 0.5], [0, 0]], "player 2's probabilities are all zero"),
        ([[0.5, 0.6], [0.5, 0.5]], "player 1's probabilities sum to 1.1"),
        ([[0.5, float("nan")], [0.5, 0.5]], "player 1: 'nan' is not a finite number"),
        ([[0.5, 0.5], [np.inf, 0]], "player 2: 'inf'"),
        ([[True, False], [0.5, 0.5]], "player 1: 'True'"),
        ([[0.5, 0.5]], "strategies for 1 players"),
        ([0.5, 0.5, 1], "3 probabilities"),
        ([[0.5, 0.5], 1], "player 2"),
        ([["1e999999999", 0], [1, 0]], "exponent"),
        (None, "a list of strategies"),
    ],
)
def test_malformed(profile, words):
    grade = exactad.grade(PENNIES, profile)
    assert grade.status == "malformed" and not grade
    assert words in grade.reason


@pytest.mark.parametrize("noise", [1.4e-17, -1e-17])
def test_noise_is_repaired_and_the_certificate_has_zero(noise):
    game = exactad.Game.from_arrays([[1], [1]], [[0], [0]])
    grade = exactad.grade(game, [[noise, 1.0], [0.999999]], certify=True)
    assert (grade.status, grade.max_regret) == ("approximate", 0)
    assert any(text.startswith("player 1") for text in grade.repairs) and "player 2" in grade.repairs[-1]
    assert grade.certificate.to_dict()["profile"] == [["0", "1"], ["1"]]


def test_python_inputs():
    half = np.full(2, 0.5, np.float32)
    for profiles in (
        (half, half),
        np.full((1, 2, 2), 0.5),
        iter([(half, half)]),
        [0.5] * 4,
        [["1/2", Fraction(1, 2)]] * 2,
    ):
        assert [grade.status for grade in exactad.grade_all(PENNIES, profiles)] == ["exact"]


GOOD, BAD = "[[0.5, 0.5], [0.5, 0.5]]", "[[1, 0], [1, 0]]"


@pytest.mark.parametrize(
    ("text", "statuses", "code"),
    [
        (
            "Compute Nash equilibria\nGambit version 16, 1994-2025\n\ncandidate,1,0,1,0\nNE,1/2,1/2,0.500000,.5\n",
            "exact",
            0,
        ),
        ("NE,0.500001,0.499999,0.5,0.5\r\nNE,1,0,1,0\r\n", "approximate wrong", 1),
        ("NE,0.5,0.5\n", "malformed", 2),
        (GOOD, "exact", 0),
        (json.dumps([json.loads(GOOD), json.loads(BAD)], indent=1), "exact wrong", 1),
        (f'{GOOD}\n\n{{"solver": "x", "profile": {BAD}}}\n', "exact wrong", 1),
        (f"{GOOD}\n[[0.5,\n{GOOD}\n", "exact malformed exact", 2),
        (f"{GOOD}\n[]\n", "exact malformed", 2),
        ("[[0.5, 0.5], [NaN, 0.5]]", "malformed", 2),
        ("[[0.5, 0.5], [0.50000000000000000001, 0.5]]", "approximate", 0),
        ("[" * 100_000, "malformed", 2),
        ("\ufeffH,T,H,T\n0.5,0.5,0.5,0.5\n1,0,1,0\n", "exact wrong", 1),
        (",0,1,2,3\n0,0.5,0.5,0.5,0.5\n", "exact", 0),
        ("0,5;0,5;0,5;0,5\n", "exact", 0),
        ("0.5,0.5\n0.5,0.5\n", "exact", 0),
        ("5.0e-01 5.0e-01 5.0e-01 5.0e-01\n", "exact", 0),
        ("#DIV/0!,0.5,0.5,0.5\n0.5,0.5,0.5,0.5\n", "malformed exact", 2),
        (f"// from the solver\n```json\n{GOOD}\n```\n", "exact", 0),
        ("None,None,None,None\n0.5,0.5,0.5,0.5\n", "malformed exact", 2),
        ("#DIV/0!,#DIV/0!,#DIV/0!,#N/A\n0.5,0.5,0.5,0.5\n", "malformed exact", 2),
        ("(array([0.5, 0.5]), array([0.5, 0.5]))\n", "exact", 0),
        ("nan,nan,nan,nan\n", "malformed", 2),
        ("0.5,0.5,0.5,0.5\na,b,c,d\n", "exact malformed", 2),
        ("", "none", 1),
        ("[]", "none", 1),
        ("Gambit version 16\ncandidate,0.5,0.5,0.5,0.5\n", "none", 1),
    ],
    ids=range(26),
)
def test_files_of_profiles(cli, text, statuses, code):
    PENNIES.save("g.nfg")
    Path("p").write_text(text, "utf-8")
    run = cli("grade g.nfg p --json --junit report.xml")
    assert (" ".join(record["status"] for record in run.records), run.code) == (statuses, code)
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("errors")) == (
        str(len(run.records)),
        str(statuses.count("malformed")),
    )
    assert int(suite.get("failures")) == statuses.count("wrong") + statuses.count("none")


@pytest.mark.parametrize("text", [LISTED, OUTCOMES])
def test_nfg_is_read_exactly_and_written_back(tmp_path, text):
    (tmp_path / "a.nfg").write_text(text)
    first = exactad.Game.read(tmp_path / "a.nfg")
    first.save(tmp_path / "b.nfg")
    for game in (first, exactad.Game.read(tmp_path / "b.nfg")):
        rows, columns = (array.tolist() for array in game.payoff_arrays(exact=True))
        assert rows == [[1000, 0], [Fraction(1, 2), 0], [0, 7]]
        assert columns == [[Fraction(1, 3), 0], [0, Fraction(-5, 2)], [0, 1]]
        assert game.strategies[1][1] == ("2" if text is LISTED else 'y "z"')


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LISTED + " 5", "expected 12 payoffs (6 cells, 2 players), found 13"),
        (LISTED[:-3], "expected 12 payoffs (6 cells, 2 players), found 11"),
        (OUTCOMES + " 1", "expected 6 outcome numbers, one for each cell, found 7"),
        (OUTCOMES.replace("7, 1", "7"), "expected 2 payoffs in outcome 4, found 1"),
        (OUTCOMES[:-1] + "9", "no outcome '9'"),
        (LISTED.replace("7", "nan"), "not a finite number"),
        (LISTED.replace("{ 3 2 }", "{ 3 }"), "2 players and strategies for 1"),
        (LISTED.replace("{ 3 2 }", "{ 3 0 }"), "at least one"),
        (LISTED.replace("{ 3 2 }", "{ 999999999 999999999 }"), "found 12"),
        (LISTED.replace('"t"', '"t'), "not closed"),
        (HEAD, "the end of the file"),
        ("EFG 2 R", "NFG 1 R"),
    ],
)
def test_bad_nfg(cli, text, words):
    Path("g.nfg").write_text(text)
    run = cli("grade g.nfg -")
    assert run.code == 2 and words in run.err


def test_export_then_grade(cli):
    assert cli("export path:3 -a 1 -d 2 -o g.nfg").code == 0
    assert '{ "attacker 1" "defender 1" "defender 2" }' in Path("g.nfg").read_text()
    Path("p").write_text("NE,0.333333,0.333333,0.333333,0,1,1,0\n")
    for game, kind in (("g.nfg", "normal-form-equilibrium"), ("path:3 -a 1 -d 2", "equilibrium")):
        record = cli(f"grade {game} p --certify out --json").record
        assert (record["status"], exactad.check(record["certificate"]).kind) == ("approximate", kind)
    assert [cli(f"grade {game} p").code for game in ("g.nfg -a 1 -d 2", "path:3", "path:3 -a 1")] == [2, 2, 2]
    assert cli("grade petersen p -a 1000000000 -d 1 --json").record["status"] == "malformed"


@pytest.mark.parametrize(("alpha", "words"), [(4, "236,250,000 payoffs"), (10**12, "about 10^")])
def test_a_table_that_is_too_large(cli, alpha, words):
    run = cli(f"export petersen -a {alpha} -d 3 -o g.nfg")
    assert run.code == 2 and "past the limit" in run.err and not Path("g.nfg").exists()
    assert words in run.err


def test_assert_equilibrium():
    assert_equilibrium(PENNIES, [[0.5, 0.5]] * 2)
    with pytest.raises(AssertionError, match="player 2 gains 1 by playing 2"):
        assert_equilibrium(PENNIES, [[1, 0]] * 2)
    with pytest.raises(AssertionError, match="every finite game"):
        assert_equilibrium(PENNIES, iter([]))


def test_the_corpus_is_seeded_and_its_facts_hold():
    names = [case.name for case in corpus()]
    assert names == [case.name for case in corpus(0)] != [case.name for case in corpus(1)]
    petersen = corpus()[names.index("petersen-a1-d1")]
    assert (petersen.ratio_lower_bound, petersen.worst_ratio) == (5, 5)
    assert all(1 <= case.ratio_lower_bound <= case.worst_ratio for case in corpus())
