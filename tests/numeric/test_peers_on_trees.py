"""Against the real pygambit and OpenSpiel: make test-peers."""

import io
import random
from fractions import Fraction

import pytest
from support.files import shared_cases
from support.games import seeded_trees, tree_claim

import exactad
from exactad.testing import assert_equilibrium, tree_corpus

pytestmark = pytest.mark.peers


def in_gambit(game):
    import pygambit

    return pygambit.read_efg(io.StringIO(game.to_efg()))


def behaviour_in(theirs, rows):
    """Gambit may order the sets otherwise, so they go by their labels."""
    profile = theirs.mixed_behavior_profile(rational=True)
    for at in theirs.infosets:
        for action, p in zip(at.actions, rows[at.label], strict=True):
            profile[action] = p
    return profile


def test_regrets_agree_on_seeded_trees(tmp_path):
    chance = random.Random(3)
    for game, plain in seeded_trees(chance, 150):
        theirs, rows = in_gambit(game), plain.random_profile(chance)
        profile = behaviour_in(theirs, rows)
        (tmp_path / "printed").write_text(repr(profile))
        regrets = [
            exactad.check(tree_claim(game, rows)).max_regret,
            exactad.grade(game, rows).max_regret,
            exactad.grade(game, profile).max_regret,
            exactad.grade(theirs, profile).max_regret,
            exactad.grade_all(game, tmp_path / "printed")[0].max_regret,
        ]
        assert set(regrets) == {profile.as_strategy().max_regret()}


def test_gambit_orders_the_sets_by_their_first_nodes(tmp_path):
    import pygambit

    (tmp_path / "g.efg").write_text(
        'EFG 2 R "" { "A" } ""\np "" 1 2 "" { "l" "r" } 0\nt "" 1 "a" { 1 }\n'
        'p "" 1 1 "" { "x" "y" } 0\nt "" 2 "b" { 3 }\nt "" 3 "c" { 0 }\n'
    )
    result = pygambit.nash.enumpure_agent_solve(pygambit.read_efg(str(tmp_path / "g.efg")))
    (tmp_path / "printed").write_text(str(result))
    for profiles in (result, tmp_path / "printed"):
        assert sorted(grade.max_regret for grade in exactad.grade_all(tmp_path / "g.efg", profiles)) == [0, 2]


def test_gambits_own_trees():
    import pygambit

    for path in (shared_cases() / "efg").glob("*.efg"):
        if "openspiel" not in path.name and (theirs := pygambit.read_efg(str(path))).is_perfect_recall:
            profile = theirs.random_behavior_profile(denom=7)
            assert exactad.grade(path, profile).max_regret == profile.as_strategy().max_regret()


def test_logit_on_the_corpus_is_certified():
    import pygambit

    for case in tree_corpus(random_games=0):
        result = pygambit.nash.logit_solve(in_gambit(case.game))
        (grade,) = exactad.grade_all(case.game, result, certify=True)
        assert case.payoffs in (None, tuple(grade.certificate.verdict.facts["payoffs"]))


def test_a_profile_over_the_strategic_form():
    (case,) = (case for case in tree_corpus(random_games=0) if case.name == "two-changes")
    theirs = in_gambit(case.game)
    uniform = theirs.mixed_strategy_profile(rational=True)
    assert exactad.grade(theirs, uniform).max_regret == uniform.max_regret()
    assert "reduced strategic form" in exactad.grade(case.game, uniform).reason


@pytest.mark.parametrize("name", ["kuhn_poker", "kuhn_poker(players=3)", "leduc_poker"])
def test_regrets_agree_with_open_spiel(name):
    import pyspiel
    from open_spiel.python.algorithms.exploitability import nash_conv
    from open_spiel.python.policy import pyspiel_policy_to_python_policy

    theirs = pyspiel.load_game(name)
    solver, ours = pyspiel.CFRPlusSolver(theirs), exactad.Game.from_library(theirs)
    for _ in range(5):
        solver.evaluate_and_update_policy()
    tabular = pyspiel_policy_to_python_policy(theirs, solver.tabular_average_policy())
    expected = max(nash_conv(theirs, tabular, return_only_nash_conv=False).player_improvements)
    for policy in (solver.average_policy(), solver.tabular_average_policy().policy_table(), tabular):
        assert exactad.grade(ours, policy).max_regret == pytest.approx(expected, abs=1e-12)


def test_cfr_on_kuhn_poker_is_certified():
    import pyspiel

    theirs = pyspiel.load_game("kuhn_poker")
    solver = pyspiel.CFRPlusSolver(theirs)
    for _ in range(5000):
        solver.evaluate_and_update_policy()
    assert_equilibrium(theirs, solver.average_policy(), tolerance=1e-4)
    grade = exactad.grade(theirs, solver.average_policy(), tolerance=1e-4, certify=True)
    assert grade.certificate.verdict.facts["payoffs"][0] == Fraction(-1, 18)


def test_games_of_open_spiel_that_are_no_tree():
    import pyspiel

    with pytest.raises(exactad.InputError, match="convert_to_turn_based"):
        exactad.Game.from_library(pyspiel.load_game("matrix_rps"))
