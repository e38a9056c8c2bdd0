import nashpy
import pytest

from exactad.testing import assert_equilibrium, corpus

TWO_PLAYERS = [case for case in corpus(random_games=0) if len(case.game.players) == 2]


@pytest.mark.parametrize("case", TWO_PLAYERS, ids=str)
def test_my_solver(case):
    answer = next(nashpy.Game(*case.game.payoff_arrays()).support_enumeration())
    assert_equilibrium(case.game, answer)
