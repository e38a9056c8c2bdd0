"""The divisions of result F, which are estimated many at a time."""

from collections import Counter

import pytest

from exactad.construct.best import roaming

SIZES, DELTA = Counter({2: 150, 3: 20, 5: 8}), 61
ALL = roaming._all_divisions(DELTA, 400)
EACH = [roaming._single(ALL, place) for place in range(len(ALL.main_size))]


def test_a_division_holds_all_defenders_but_the_roamer():
    for division in EACH:
        assert min(division) >= 0
        assert sum(crowds * size for crowds, size in division.crowds()) == DELTA - 1


def test_estimating_all_at_once_is_estimating_each():
    at_once = roaming._estimate(ALL, SIZES, DELTA)
    one_by_one = [roaming._estimate(division, SIZES, DELTA) for division in EACH]
    assert [estimate.min_hit for estimate in one_by_one] == pytest.approx(at_once.min_hit.tolist())
    assert [estimate.fits for estimate in one_by_one] == at_once.fits.tolist()
