"""A game that the checker has never seen is judged with every sort of number. docs/architecture.md points here."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod

import pytest

import exactad
from exactad.checker import KINDS
from exactad.checker.core.best_reply import Condition
from exactad.checker.games.game import Game, Play
from exactad.checker.judgement import remark
from exactad.checker.kinds.equilibrium import Pair
from exactad.checker.sorts.box import Box
from exactad.checker.sorts.exact import Exact
from exactad.checker.sorts.parameter import WithAParameter

CHOICES = ["volunteer", "wait"]
WAIT = 1


@remark
def title(players):
    return f"a Nash equilibrium of the volunteer's dilemma with {players} players"


@dataclass(frozen=True)
class VolunteersDilemma(Game):
    """Everyone gets 1 if anyone volunteers, and a volunteer pays the cost."""

    cost: Fraction
    profile: list

    @property
    def strategies(self):
        return self.profile

    def play(self, strategies, arithmetic):
        conditions = []
        for i, strategy in enumerate(strategies):
            others_wait = prod(other.get(WAIT, Fraction(0)) for j, other in enumerate(strategies) if j != i)
            payoffs = [1 - self.cost, 1 - others_wait]
            conditions.append(Condition.on_one_player(f"player {i + 1}", strategy, payoffs, CHOICES))
        return Play(title(len(strategies)), conditions)


def read_dilemma(source, numbers):
    profile = [numbers.strategy_in_order(row, len(CHOICES)) for row in source["profile"]]
    return VolunteersDilemma(source["cost"].rational(), profile)


@pytest.fixture
def check(monkeypatch):
    def check(sort, cost, profile, **more):
        monkeypatch.setitem(KINDS, "dilemma", Pair(read_dilemma, sort, ["cost", "profile", *more]))
        return exactad.check(
            {"format": "exactad/1", "kind": "dilemma", "cost": cost, "profile": profile} | more
        )

    return check


def codes(verdict):
    return verdict.status, {failure.code for failure in verdict.failures}


def test_with_rationals(check):
    halves = [["1/2", "1/2"]] * 3
    assert check(Exact, "1/4", halves).facts["payoffs"] == [Fraction(3, 4)] * 3
    wrong = check(Exact, "1/3", halves)
    assert codes(wrong) == ("invalid", {"best-reply"})
    assert "player 1 gets 2/3 on volunteer, and 3/4 on wait" in str(wrong)


def test_with_theta(check):
    theta = {"polynomial": ["-1", "0", "2"], "interval": ["0", "1"]}
    wait_with_theta = [[["1", "-1"], ["0", "1"]]] * 3
    assert check(Exact, "1/2", wait_with_theta, theta=theta).facts["payoffs"] == [Fraction(1, 2)] * 3
    assert codes(check(Exact, "0.500001", wait_with_theta, theta=theta)) == ("invalid", {"best-reply"})


def test_with_a_parameter(check):
    parameter = {"name": "p", "interval": ["0", "1"]}
    one_mixes = [[{"numerator": ["0", "1"]}, {"numerator": ["1", "-1"]}], ["0", "1"], ["0", "1"]]
    assert check(WithAParameter, "1", one_mixes, parameter=parameter).facts["holds_on"] == [[0, 1]]
    cheaper = check(WithAParameter, "1/2", one_mixes, parameter=parameter)
    assert cheaper.status == "invalid" and cheaper.facts["holds_on"] == [[1, 1]]


def test_with_a_box(check):
    box = [[["0.2928", "0.2930"], ["0.7070", "0.7072"]]] * 3
    assert "the box holds a Nash equilibrium of the volunteer's dilemma" in check(Box, "1/2", box).summary
    assert codes(check(Box, "0.51", box)) == ("invalid", {"newton"})
