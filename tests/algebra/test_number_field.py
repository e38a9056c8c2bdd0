from math import isqrt

import pytest
from flint import arb, fmpq

from exactad.algebra.number_field import ONE, THETA, InTheta, NumberField, written

BY_DIGITS = NumberField(THETA**2 - 2, fmpq(isqrt(2 * 10**200), 10**100))
BY_BALLS = NumberField(THETA**2 - 2, lambda: arb(2).sqrt())


@pytest.mark.parametrize("field", [BY_DIGITS, BY_BALLS])
def test_either_way_of_naming_theta_gives_the_same_field(field):
    root = InTheta(THETA, field)
    assert root * root == 2 and 1 / (root - 1) == root + 1 and (3 - root) / 2 * 2 + root == 3
    assert 0 < (root - 1) ** 60 < fmpq(1, 10**22) and not root < root
    assert repr(root) == "1.414213562…"
    assert field.section() == {"theta": {"polynomial": ["-2", "0", "1"], "interval": ["141/100", "71/50"]}}


def test_the_interval_leaves_out_a_root_close_by():
    centre, gap = fmpq(1, 3), fmpq(1, 10**40)
    field = NumberField((THETA - centre) ** 2 - 2 * gap**2, lambda: centre + arb(2).sqrt() * gap)
    low, high = field.interval()
    assert field.modulus(low) < 0 < field.modulus(high)


def test_only_an_irrational_element_is_written_as_a_list():
    assert [written(x) for x in (ONE - 1, ONE / 2, THETA / 2)] == ["0", "1/2", ["0", "1/2"]]
