"""Seeded games and profiles."""

from fractions import Fraction
from math import prod

import numpy as np

from exactad.api.games import as_game
from exactad.testing import tree_corpus
from exactad.testing.trees import random_tree
from support.trees import PlainTree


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


def section_of(game):
    return as_game(game).tree.section()


def named_tree(name):
    return next(case.game for case in tree_corpus(random_games=0) if case.name == name)


def seeded_trees(chance, count):
    """With many ties, and few enough strategies to list."""
    while count:
        game = random_tree("", chance, chance.randint(1, 3), chance.randint(2, 4), chance.choice([1, 2, 5]))
        if max(map(len, game.information_sets)) <= 5:
            count -= 1
            yield game, PlainTree(section_of(game))


def tree_claim(game, profile, kind="tree-equilibrium", **more):
    return {"format": "exactad/1", "kind": kind, "game": section_of(game), "profile": profile, **more}
