"""A new game is one class. Grading, recovery, enclosing and certificates then work for it."""

import math
import random
from fractions import Fraction

import pytest
from flint import fmpq

import exactad
from exactad.game.strategic import StrategicGame
from exactad.numeric.candidates import Search
from exactad.numeric.enclosing import enclose


class VolunteersDilemma(StrategicGame):
    """Everyone gets 1 if someone helps, and helping has a cost."""

    title = "the volunteer's dilemma"
    players = 3

    def __init__(self, cost):
        self.cost = cost

    def name(self, player):
        return f"witness {player + 1}"

    def strategies(self, player):
        return ["help", "wait"]

    @property
    def payoff_ranges(self):
        return [fmpq(1)] * self.players

    def values(self, profile):
        values = []
        for player in range(self.players):
            others = profile[:player] + profile[player + 1 :]
            nobody_helps = math.prod(waits for _, waits in others)
            certainty = math.prod(helps + waits for helps, waits in others)  # 1, but linear in each strategy
            values.append([(1 - self.cost) * certainty, certainty - nobody_helps])
        return values


# In the symmetric equilibrium, each waits with the square root of the cost.
RATIONAL, IRRATIONAL = VolunteersDilemma(fmpq(4, 9)), VolunteersDilemma(fmpq(1, 2))


def test_it_is_graded():
    assert exactad.grade(RATIONAL, [["1/3", "2/3"]] * 3).status == "exact"
    assert exactad.grade(RATIONAL, [[0.333, 0.667]] * 3).status == "approximate"
    wrong = exactad.grade(RATIONAL, [[0, 1]] * 3)
    assert (wrong.status, str(wrong.deviation)) == ("wrong", "witness 1 gains 5/9 by playing help")


def test_the_search_finds_its_equilibrium():
    start = [[fmpq(292893, 10**6), fmpq(707107, 10**6)]] * 3
    found = next(Search(IRRATIONAL, start, fmpq(1, 1000), math.inf).candidates(repaired=False))
    assert all(waits**2 % found.field.modulus == fmpq(1, 2) for _, waits in found.strategies)


@pytest.mark.parametrize(
    ("game", "waits", "form"), [(RATIONAL, 0.666667, "rational"), (IRRATIONAL, 0.707107, "algebraic")]
)
def test_its_equilibrium_is_certified(game, waits, form):
    grade = exactad.grade(game, [[round(1 - waits, 6), waits]] * 3, certify=True)
    assert grade.certified_as == form and exactad.check(grade.certificate.to_dict())


def test_its_equilibrium_is_enclosed():
    waits = fmpq(math.isqrt(10**100 // 2), 10**50)
    assert exactad.check(enclose(IRRATIONAL, [[1 - waits, waits]] * 3).document())


def test_it_gets_the_grades_of_its_table():
    chance, table, seen = random.Random(0), RATIONAL.as_table(), set()
    for _ in range(100):
        waits = [Fraction(667 + chance.randint(-2, 2), 1000) for _ in range(3)]
        profile = [[float(1 - p), float(p)] for p in waits]
        grade = exactad.grade(RATIONAL, profile)
        assert grade == exactad.grade(table, profile)
        seen.add(grade.status)
    assert seen == {"approximate", "wrong"}


def test_its_table_has_a_limit():
    with pytest.raises(exactad.InputError, match="more than 23 payoffs"):
        RATIONAL.as_table(23)
