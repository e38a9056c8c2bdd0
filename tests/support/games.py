"""Seeded games and profiles."""

from fractions import Fraction
from math import prod

import numpy as np


def random_profile(game, chance):
    rows = [[chance.randint(0, 3) + (s == 0) for s in range(len(labels))] for labels in game.strategies]
    return [[Fraction(part, sum(row)) for part in row] for row in rows]


def game_with_equilibrium(shape, chance):
    """Random payoffs, each strategy's shifted so that a random totally mixed profile makes them all tie."""
    weights = [[chance.randint(20, 99) for _ in range(size)] for size in shape]
    profile = [[Fraction(w, sum(row)) for w in row] for row in weights]
    arrays = []
    for player in range(len(shape)):
        array = np.array([Fraction(chance.randint(-99, 99)) for _ in range(prod(shape))]).reshape(shape)
        own = values = np.moveaxis(array, player, 0)
        for row in reversed(profile[:player] + profile[player + 1 :]):
            values = values @ np.array(row)
        own -= values.reshape(-1, *[1] * (len(shape) - 1))
        arrays.append(array)
    return arrays, profile


def random_bimatrix(m, n, most, chance):
    """Few different payoffs make it degenerate."""
    return [[[chance.randint(0, most) for _ in range(n)] for _ in range(m)] for _ in "AB"]
