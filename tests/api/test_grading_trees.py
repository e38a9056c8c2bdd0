"""The tolerance, the recovery and the corpus, on trees."""

from fractions import Fraction
from xml.etree import ElementTree

import pytest
from support.games import named_tree, section_of
from support.trees import PlainTree
from support.truth import is_true

import exactad
from exactad.testing import assert_complete, assert_equilibrium, tree_corpus

THIRD = Fraction(1, 3)


def kuhn_poker(bluff, decimals):
    """Kuhn's equilibria, with the chance of the second move at each set."""
    second = {"J": bluff, "Q": 0, "K": 3 * bluff, "J, raised": 0, "Q, raised": bluff + THIRD, "K, raised": 1}
    second |= {"J, after check": THIRD, "Q, after check": 0, "K, after check": 1}
    second |= {"J, after bet": 0, "Q, after bet": THIRD, "K, after bet": 1}
    return {at: [f"{float(x):.{decimals}f}" for x in (1 - p, p)] for at, p in second.items()}


@pytest.mark.parametrize("decimals", [3, 6, 12])
@pytest.mark.parametrize("bluff", [0, 0.123456789123, THIRD])
def test_rounding_explains_a_rounded_equilibrium(bluff, decimals):
    grade = exactad.grade(named_tree("kuhn-poker"), kuhn_poker(bluff, decimals), certify=True)
    assert grade.status == "approximate" and grade.distance <= 10 ** (1 - min(decimals, 6))
    assert grade.certificate.verdict.facts["payoffs"] == [Fraction(-1, 18), Fraction(1, 18)]


def test_rounding_explains_no_more_than_itself():
    game, profile = named_tree("kuhn-poker"), kuhn_poker(0.1, 6) | {"Q, after bet": ["0.666000", "0.334000"]}
    assert exactad.grade(game, profile).status == "wrong"
    assert exactad.grade(game, profile, tolerance="1e-3").status == "approximate"


def test_a_penalty_that_nobody_meets_loosens_nothing(tmp_path):
    (tmp_path / "g.efg").write_text(
        'EFG 2 R "" { "A" "B" }\np "" 1 1 "" { "l" "r" } 0\nt "" 1 "" { 1 0 }\n'
        'p "" 2 1 "" { "calm" "ruin" } 0\nt "" 2 "" { 2 0 }\nt "" 3 "" { -1e9 -1e9 }\n'
    )
    assert exactad.grade(tmp_path / "g.efg", [[["0.500000", "0.500000"]], [[1, 0]]]).status == "wrong"


def test_an_irrational_equilibrium_is_recovered():
    grade = exactad.grade(named_tree("irrational"), [[[0.707107, 0.292893]]] * 3, certify=True)
    assert grade.certified_as == "algebraic" and is_true(grade.certificate.to_dict())


def test_junit_and_what_needs_a_table(cli, tmp_path):
    named_tree("entry").save("entry.efg")
    (tmp_path / "out").write_text("NE,0,1,0,1\nNE,0,1,1,0\nNE,0,1\n")
    assert cli("grade entry.efg out --junit out.xml").code == 2
    cases = ElementTree.parse("out.xml").iter("testcase")
    assert [[part.tag for part in case if part.tag != "system-out"] for case in cases] == [
        [],
        ["failure"],
        ["error"],
    ]
    for command in ("grade entry.efg out --complete", "enumerate entry.efg"):
        run = cli(command)
        assert run.code == 2 and "the game is a tree" in run.err


def test_the_assertions():
    game = named_tree("two-changes")
    assert_equilibrium(game, [[[0, 1], [0, 1]], [[1, 0]]])
    with pytest.raises(AssertionError, match="Ann gains 1 by playing go at first, go at second"):
        assert_equilibrium(game, [[[1, 0], [1, 0]], [[1, 0]]])
    with pytest.raises(exactad.InputError, match="is a tree"):
        assert_complete(game, [])


def test_the_corpus_is_seeded():
    first, again, other = ([case.game.to_efg() for case in tree_corpus(seed)] for seed in (0, 0, 1))
    assert first == again and len(first) == 18 and first[:8] == other[:8] and first[8:] != other[8:]


@pytest.mark.parametrize("name", ["two-changes", "centipede-6", "idle-players"])
def test_the_payoffs_of_the_corpus_at_its_pure_equilibria(name):
    (case,) = (case for case in tree_corpus(random_games=0) if case.name == name)
    plain = PlainTree(section_of(case.game))
    equilibria = [plan for plan in plain.plans(list(plain.moves)) if plain.max_regret(plan) == 0]
    paid = {tuple(plain.value(plan, i) for i in range(len(plain.players))) for plan in equilibria}
    assert paid == {case.payoffs}
