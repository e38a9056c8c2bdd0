"""`grade --certify` ends soon after its time limit: Python code is cut off, and calls into C are short."""

import math
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest
from flint import fmpq, fmpq_poly

import exactad
from exactad.algebra.number_field import NumberField
from exactad.numeric.equations import free_directions
from exactad.search.deadlines import run_until

STAR = exactad.Game("star:3", 1, 2)
GOLDEN = [[0, 0.309017, 0.381966, 0.309017], [0.618034, 0.381966, 0], [0, 0.381966, 0.618034]]


def endless(*_, **__):
    for _ in range(3000):
        with suppress(Exception):
            time.sleep(0.01)
    pytest.fail("nothing cut this off")


@pytest.mark.parametrize("step", ["algebra.lattice_reduction._relation", "api.checked.check"])
def test_a_step_that_ignores_the_clock_is_cut_off(monkeypatch, step):
    monkeypatch.setattr(f"exactad.{step}", endless)
    monkeypatch.setattr("exactad.api.certifying._GRACE", 0, raising=False)
    grade = exactad.grade(STAR, GOLDEN, certify=True, time_limit=1)
    assert (grade.status, grade.certificate) == ("approximate", None) and "--time-limit" in grade.reason


def test_the_cutoff_works_outside_the_main_thread():
    with ThreadPoolExecutor(1) as pool, pytest.raises(TimeoutError):
        pool.submit(lambda: run_until(time.monotonic() + 0.05, endless)).result()


def test_no_timer_is_left_behind():
    def interrupted():
        raise KeyboardInterrupt

    assert exactad.grade(STAR, GOLDEN, certify=True, time_limit=math.inf).certificate
    with pytest.raises(KeyboardInterrupt):
        run_until(math.inf, interrupted)
    assert not any(isinstance(thread, threading.Timer) for thread in threading.enumerate())


@pytest.mark.parametrize(("rows", "free"), [(2, 3), (5, 1), (500, 1)])
def test_the_directions_of_a_continuum_need_no_square_of_the_ties(monkeypatch, rows, free):
    def svd(*arguments, plain=np.linalg.svd, **options):
        factors = plain(*arguments, **options)
        assert factors[0].size <= jacobian.size
        return factors

    chance = np.random.default_rng(0)
    jacobian = chance.random((rows, 4)) @ chance.random((4, 5))
    monkeypatch.setattr(np.linalg, "svd", svd)
    directions = free_directions(jacobian)
    assert directions.shape == (5, free) and np.allclose(jacobian @ directions, 0)


@pytest.mark.parametrize("degree", [1, 2, 3, 8])
def test_an_inverse_is_not_one_long_call(degree):
    class WithoutXgcd(fmpq_poly):
        xgcd = None

    chance = random.Random(degree)
    modulus = fmpq_poly([2, *(2 * chance.randint(-9, 9) for _ in range(degree - 1)), 3])  # Eisenstein at 2
    number = WithoutXgcd([fmpq(chance.randint(1, 99), chance.randint(1, 99)) for _ in range(degree)])
    assert NumberField(modulus, fmpq(0)).inverse(number) == fmpq_poly(number).xgcd(modulus)[1]
