"""All equilibria of a two-player game, and what a solver missed."""

import random
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import reference
from support.documents import DELETE, assert_rejected, changed
from support.files import ROOT, example, gambit_games
from support.games import random_bimatrix

import exactad
from exactad.checker import Limits
from exactad.testing import assert_complete

SAMPLES = ROOT / "tests/data/solver-files"
BATTLE = exactad.Game.from_arrays([[2, 0], [0, 1]], [[1, 0], [0, 2]])
ALL = [[[1, 0], [1, 0]], [[0, 1], [0, 1]], [[2 / 3, 1 / 3], [1 / 3, 2 / 3]]]


def pairs(found):
    return {(tuple(x), tuple(y)) for x, y in found}


@pytest.mark.parametrize("most", [1, 2, 4, 100])
def test_it_agrees_with_trying_every_set_of_equations(most):
    chance = random.Random(most)
    for _ in range(40):
        matrices = random_bimatrix(chance.randint(1, 4), chance.randint(1, 4), most, chance)
        found = exactad.enumerate_equilibria(exactad.Game.from_arrays(*matrices))
        assert pairs(found) == reference.extreme_equilibria(*matrices) and len(pairs(found)) == len(found)


def test_continua_are_the_largest_sets_that_mix():
    chance = random.Random(7)
    for _ in range(40):
        game = exactad.Game.from_arrays(*random_bimatrix(3, 3, 2, chance))
        found = exactad.enumerate_equilibria(game)
        for a, (x, y) in enumerate(found, 1):
            for b, (u, v) in enumerate(found[a:], a + 1):
                together = any({a, b} <= set(members) for members in found.continua)
                assert together == all(exactad.grade(game, crossed) for crossed in ([x, v], [u, y]))
        assert not any(set(one) < set(other) for one in found.continua for other in found.continua)


def test_scales_and_shifts_change_nothing():
    rows, columns = random_bimatrix(4, 3, 3, random.Random(2))
    moved = [[Fraction(x, 7) - 10**9 for x in row] for row in rows]
    first, second = (
        exactad.enumerate_equilibria(exactad.Game.from_arrays(a, columns)) for a in (rows, moved)
    )
    assert first.equilibria == second.equilibria


def test_a_game_with_75():
    found = exactad.enumerate_equilibria(gambit_games()["vonstengel1999-6x6_game_with_75_eq"])
    assert len(found) == 75 and not found.continua


def test_a_graph_is_its_table():
    for graph in reference.atlas(4):
        game = exactad.Game(graph, 1, 1)
        matrices = [array.tolist() for array in game.payoff_arrays(exact=True)]
        found = exactad.enumerate_equilibria(game)
        assert "graph" in found.to_dict() and pairs(found) == reference.extreme_equilibria(*matrices)


@pytest.mark.parametrize("name", ["enumerated/degenerate", "enumerated/path-4"])
def test_nothing_can_be_left_out(name):
    document = example(name)
    for place in range(len(document["equilibria"])):
        assert_rejected(changed(document, {f"equilibria/{place}": DELETE}), "invalid", "equilibria")
    for side, bases in enumerate(document["bases"]):
        for place in range(len(bases)):
            assert_rejected(changed(document, {f"bases/{side}/{place}": DELETE}), "invalid", "bases")


def test_rejections():
    document = exactad.enumerate_equilibria(BATTLE).to_dict()
    listed, bases = document["equilibria"], document["bases"][0]
    for changes, status, code in [
        ({"equilibria": [*listed, [["1", "0"], ["0", "1"]]]}, "invalid", "equilibria"),
        ({"equilibria/0/0": ["2", "0"]}, "invalid", "equilibria"),
        ({"equilibria": [], "bases": [[], []]}, "invalid", "bases"),
        ({"bases/0": [*bases, [0, 2]]}, "invalid", "bases"),
        ({"bases/0": [*bases, bases[0][::-1]]}, "malformed", "duplicate"),
        ({"equilibria": listed * 2}, "malformed", "duplicate"),
        *(
            ({"bases/0/0": basis}, "malformed", "range")
            for basis in ([0, 4], [-1, 0], [1, 1], [1], [], [0, 1, 1], [0, 1, 2])
        ),
        ({"game": example("recovered/normal-form-irrational")["game"]}, "malformed", "type"),
        ({"graph": {"edges": [[0, 1]]}}, "malformed", "unknown-key"),
        ({"game": {"players": document["game"]["players"][:1], "payoffs": [[0], [0]]}}, "malformed", "type"),
        ({"continua": []}, "malformed", "unknown-key"),
    ]:
        assert_rejected(changed(document, changes), status, code)
    assert_rejected(document, "malformed", "limit", limits=Limits(steps=10))


def test_the_command(cli):
    run = cli("enumerate -o all.json", SAMPLES / "bos.lrs")
    assert run.code == 0 and "3 extreme equilibria" in run.out and cli("check all.json").code == 0
    record = cli("enumerate path:4 -a 1 -d 1 --json").record
    assert (len(record["equilibria"]), record["continua"]) == (3, [[1, 2, 3]])
    assert cli("report all.json -o all.html").code == 0


def test_more_players_are_refused(cli):
    Path("p.json").write_text("[[1, 0, 0], [1, 0], [1, 0]]")
    for words in ("enumerate path:3 -a 1 -d 2", "grade path:3 p.json -a 1 -d 2 --complete"):
        run = cli(words)
        assert run.code == 2 and "only for two players" in run.err and not run.out
    with pytest.raises(exactad.InputError, match="two players"):
        assert_complete(exactad.Game("path:3", 1, 2), [[1, 0, 0], [1, 0], [1, 0]])


def test_without_time_it_is_undecided(cli):
    assert cli("enumerate petersen -a 1 -d 1 --time-limit 0").code == 3


def test_duplicates_and_what_is_missing(cli):
    files = SAMPLES / "bos.nfg", SAMPLES / "duplicates.txt"
    run = cli("grade --json", *files)
    assert run.code == 0 and [record["duplicate_of"] for record in run.records] == [None, 1, 1]
    run = cli("grade --complete --json --junit j.xml", *files)
    last = run.records[-1]
    assert (run.code, last["status"], last["equilibria_count"], len(last["missing"])) == (
        1,
        "incomplete",
        3,
        2,
    )
    assert "missed 2" in ElementTree.parse("j.xml").find(".//failure").text
    Path("all.json").write_text(str(ALL))
    run = cli("grade --complete", SAMPLES / "bos.nfg", "all.json")
    assert run.code == 0 and "complete: none of" in run.out


def test_rounded_profiles_are_duplicates_and_close_exact_ones_are_not():
    short = [["0.667", "0.333"], ["0.333", "0.667"]]
    assert [g.duplicate_of for g in exactad.grade_all(BATTLE, [*ALL, short, ALL[0]])] == [None] * 3 + [3, 1]
    flat = exactad.Game.from_arrays([[0], [0]], [[0], [0]])
    close = [[[p, 1 - p], [1]] for p in (Fraction(0), Fraction(1, 10**9))]
    close.append([["0.001", "0.999"], [1]])
    assert [g.duplicate_of for g in exactad.grade_all(flat, close)] == [None] * 3


def test_the_assertion_names_what_is_missing():
    assert len(assert_complete(BATTLE, ALL)) == 3
    with pytest.raises(AssertionError, match=r"(?s)missed 1 of .* 2/3 on 1, 1/3 on 2"):
        assert_complete(BATTLE, [*ALL[:2], *ALL[:2], ALL[0]])
    with pytest.raises(AssertionError, match="wrong"):
        assert_complete(BATTLE, [*ALL, [[1, 0], [0, 1]]])


def test_a_point_inside_a_continuum_stands_for_none_of_its_ends():
    with pytest.raises(AssertionError, match="missed 2 of"):
        assert_complete(exactad.Game.from_arrays([[0], [0]], [[0], [0]]), [[0.5, 0.5], [1]])


def test_a_rounded_end_of_a_continuum_stands_for_it():
    rounded = [[[1, 0, 0], [1, 0]], [[1, 0, 0], [0.666667, 0.333333]], [[0, 1 / 3, 2 / 3], [1 / 3, 2 / 3]]]
    game = exactad.Game.from_arrays([[3, 3], [2, 5], [0, 6]], [[3, 3], [2, 6], [3, 1]])
    assert assert_complete(game, rounded)[1].status == "exact"
    rounded[1][1] = [0.667, 0.333]
    assert assert_complete(game, rounded)
    rounded[1][1] = [0.675, 0.325]
    with pytest.raises(AssertionError, match="missed 1 of"):
        assert_complete(game, rounded)


def test_exponentially_many_continua_meet_the_limit():
    unequal = [[int(i != j) for j in range(18)] for i in range(18)]
    with pytest.raises(exactad.InputError, match="listing the continua"):
        exactad.enumerate_equilibria(exactad.Game.from_arrays(unequal, unequal))


def test_the_table_of_a_graph_is_limited():
    document = example("enumerated/path-4")
    assert_rejected(document, "malformed", "limit", "the table of this graph", limits=Limits(steps=100))


@pytest.mark.parametrize(
    ("profile", "flags", "words", "distance"),
    [
        ("1,0,1,0", "", "only at the distance 0", "0"),
        ("0.667,0.333,0.333,0.667", "", "within the distance 0.01 ", "1/100"),
        ("0.667,0.333,0.333,0.667", "--max-distance 0.00001", "within the distance 0.00001 ", "1/100000"),
    ],
)
def test_the_distance_that_was_used_is_named(cli, profile, flags, words, distance):
    BATTLE.save("g.nfg")
    Path("p").write_text(profile)
    assert words in cli(f"grade g.nfg p --complete {flags}").out
    assert cli(f"grade g.nfg p --complete --json {flags}").records[-1]["max_distance"] == distance
