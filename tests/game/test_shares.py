"""Both ways to Prop agree with its definition."""

import random
from collections import Counter
from itertools import product
from math import prod

import pytest
from flint import fmpq

from exactad.game.shares import NEGLIGIBLE_FLOAT, Hitters, expected_shares


def by_definition(others):
    """She shares the vertex equally with those of the others who hit it."""
    return sum(
        prod((p if hit else 1 - p for p, hit in zip(others, hits, strict=True)), start=fmpq(1))
        / (1 + sum(hits))
        for hits in product((False, True), repeat=len(others))
    )


@pytest.mark.parametrize("seed", range(30))
def test_the_plain_and_the_fast_share_are_the_defined_one(seed):
    chance = random.Random(seed)
    defenders = [fmpq(chance.randint(1, 4), 4) for _ in range(1 + seed % 6)]
    crowd = list(Counter(defenders).items())
    plain, fast = expected_shares(crowd), Hitters(frozenset(crowd))
    assert plain.outsider == fast.expected_share(fmpq(0)) == by_definition(defenders)
    for (own, _), share in zip(crowd, plain.members, strict=True):
        others = list(defenders)
        others.remove(own)
        assert share == fast.expected_share(own) == by_definition(others)


def test_floats_may_stop_early_in_a_large_crowd():
    exact = Hitters(frozenset({(fmpq(1, 1000), 900), (fmpq(1, 4), 1)})).expected_share(fmpq(1, 4))
    shares = expected_shares([(0.001, 900), (0.25, 1)], NEGLIGIBLE_FLOAT)
    assert shares.members[1] == pytest.approx(float(exact), rel=1e-13)
