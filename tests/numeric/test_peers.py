"""Against the real pygambit, Nashpy and lrsnash: make test-peers."""

import random
import subprocess
from fractions import Fraction
from itertools import product
from urllib.parse import unquote

import pytest
from support import reference
from support.files import gambit_games
from support.games import random_bimatrix, random_profile

import exactad
from exactad.testing import assert_complete, assert_equilibrium, corpus

pytestmark = pytest.mark.peers


@pytest.fixture
def gambit():
    import pygambit

    return pygambit


def gambit_regret(game, profile):
    return game.mixed_strategy_profile(data=profile, rational=True).max_regret()


@pytest.mark.parametrize("want", ["best", "worst"])
@pytest.mark.parametrize(("alpha", "delta"), [(1, 1), (2, 2), (1, 3)])
def test_gambit_finds_no_regret_in_our_equilibria(gambit, tmp_path, alpha, delta, want):
    for graph in [*reference.atlas(4), *reference.atlas(5)[10::4]]:
        exactad.Game(graph, alpha, delta).save(tmp_path / "g.nfg")
        plain = reference.Game.of_certificate(exactad.solve(graph, alpha, delta, want).to_dict())
        choices = [list(map(str, graph))] * alpha + [plain.edges] * delta
        profile = [
            [s.get(c, 0) for c in options] for s, options in zip(plain.strategies, choices, strict=True)
        ]
        assert gambit_regret(gambit.read_nfg(str(tmp_path / "g.nfg")), profile) == 0


def test_gambit_reads_any_label(gambit, tmp_path):
    labels = ['say "x"', "a_b%", "é", "end\\", " two  spaces ", "\x1b[31m", "{ }", "%41"]
    exactad.Game([("hub", label) for label in labels], 1, 1).save(tmp_path / "g.nfg")
    attacker = next(iter(gambit.read_nfg(str(tmp_path / "g.nfg")).players))
    assert [unquote(strategy.label) for strategy in attacker.strategies] == ["hub", *labels]


def test_regrets_agree_on_gambits_games(gambit):
    chance = random.Random(5)
    for path in gambit_games().values():
        ours, theirs = exactad.Game.read(path), gambit.read_nfg(str(path))
        for _ in range(10):
            profile = random_profile(ours, chance)
            expected = gambit_regret(theirs, profile)
            assert (
                exactad.grade(ours, profile).max_regret
                == exactad.grade(theirs, profile).max_regret
                == expected
            )


@pytest.mark.parametrize(
    ("name", "solver", "count"),
    [("2x2x2", "enumpoly_solve", 9), ("vonstengel1999-6x6_game_with_75_eq", "enummixed_solve", 75)],
)
def test_all_equilibria_of_a_game_are_certified(gambit, name, solver, count):
    game = gambit.read_nfg(str(gambit_games()[name]))
    grades = exactad.grade_all(game, getattr(gambit.nash, solver)(game), certify=True)
    assert len({grade.certificate.to_json() for grade in grades}) == count


def test_the_wrong_answer_of_logit(gambit):
    game = exactad.Game("path:3", 2, 2)
    (grade,) = exactad.grade_all(
        game, gambit.nash.logit_solve(gambit.Game.from_arrays(*game.payoff_arrays(exact=True)))
    )
    assert grade.status == "wrong" and round(grade.max_regret, 3) == Fraction(34, 1000)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_nashpy():
    import nashpy

    for case in corpus(random_games=0)[:4]:
        game = nashpy.Game(*case.game.payoff_arrays())
        assert_equilibrium(game, game.support_enumeration())
        grade = exactad.grade(case.game, next(game.support_enumeration()), certify=True)
        assert case.ratio_lower_bound <= grade.certificate.verdict.defense_ratio <= case.worst_ratio


def test_behaviour_profiles(gambit, tmp_path):
    """Player 1 moves twice, so her strategies in the table are not her actions."""
    (tmp_path / "g.efg").write_text(
        'EFG 2 R "" { "A" "B" } ""\np "" 1 1 "" { "in" "out" } 0\np "" 2 1 "" { "l" "r" } 0\n'
        'p "" 1 2 "" { "x" "y" } 0\nt "" 1 "a" { 3, 0 }\nt "" 2 "b" { 0, 2 }\n'
        'p "" 1 2 "" { "x" "y" } 0\nt "" 3 "c" { 0, 1 }\nt "" 4 "d" { 2, 0 }\nt "" 5 "e" { 1, 1 }\n'
    )
    game = gambit.read_efg(str(tmp_path / "g.efg"))
    result = gambit.nash.lcp_solve(game, rational=True)
    assert hasattr(result.equilibria[0], "as_strategy")
    assert {grade.status for grade in exactad.grade_all(game, result)} == {"exact"}
    uniform = game.mixed_behavior_profile(rational=True)
    assert exactad.grade(game, uniform).max_regret == uniform.as_strategy().max_regret() > 0


def test_what_gambit_prints(gambit, tmp_path):
    game = gambit.Game.from_arrays([[2, 0], [0, 1]], [[1, 0], [0, 2]])
    (tmp_path / "p").write_text(str(gambit.nash.enummixed_solve(game)))
    assert [grade.status for grade in exactad.grade_all(game, tmp_path / "p")] == ["exact"] * 3


def seeded_bimatrices():
    chance = random.Random(12)
    for most in [1, 2, 3, 5, 1000] * 30:
        yield random_bimatrix(chance.randint(2, 7), chance.randint(2, 7), most, chance)


def test_enumerate_agrees_with_lrsnash(tmp_path):
    for matrices in seeded_bimatrices():
        lines = [(len(matrices[0]), len(matrices[0][0])), *matrices[0], *matrices[1]]
        (tmp_path / "g.lrs").write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        printed = subprocess.run(
            ["lrsnash", tmp_path / "g.lrs"], capture_output=True, text=True, check=True
        ).stdout
        theirs = set()
        for block in printed.split("\n\n"):
            rows = [line.split() for line in block.splitlines()]
            xs, ys = (
                [tuple(map(Fraction, row[1:-1])) for row in rows if row[:1] == [player]] for player in "12"
            )
            theirs |= set(product(xs, ys))
        assert {(tuple(x), tuple(y)) for x, y in exactad.enumerate_equilibria(tmp_path / "g.lrs")} == theirs
        (tmp_path / "out").write_text(printed)
        assert_complete(tmp_path / "g.lrs", tmp_path / "out")


def test_enumerate_agrees_with_enummixed(gambit):
    for matrices in seeded_bimatrices():
        game = gambit.Game.from_arrays(*matrices)
        theirs = {
            tuple(tuple(Fraction(profile[s]) for s in player.strategies) for player in game.players)
            for profile in gambit.nash.enummixed_solve(game, rational=True).equilibria
        }
        assert {(tuple(x), tuple(y)) for x, y in exactad.enumerate_equilibria(game)} == theirs
