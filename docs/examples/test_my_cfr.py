import pyspiel
import pytest

from exactad.testing import assert_equilibrium, tree_corpus

ZERO_SUM = [case for case in tree_corpus() if case.payoffs and sum(case.payoffs) == 0]


@pytest.mark.parametrize("case", ZERO_SUM, ids=str)
def test_my_cfr(case):
    game = pyspiel.load_efg_game(case.game.to_efg())
    solver = pyspiel.CFRPlusSolver(game)
    for _ in range(1000):
        solver.evaluate_and_update_policy()
    assert_equilibrium(game, solver.average_policy(), tolerance=0.001)
