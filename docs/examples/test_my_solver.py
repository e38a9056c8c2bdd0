import nashpy
import pytest

from exactad.testing import assert_equilibrium, corpus

TWO_PLAYERS = [case for case in corpus() if len(case.game.players) == 2]
SMALL = [case for case in TWO_PLAYERS if len(case.game.strategies[0]) <= 5]


@pytest.mark.parametrize("case", SMALL, ids=str)
def test_my_solver(case):
    answer = next(nashpy.Game(*case.game.payoff_arrays()).support_enumeration())
    assert_equilibrium(case.game, answer)
