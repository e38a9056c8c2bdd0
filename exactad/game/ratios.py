"""Closed forms for MinHit and the Defense-Ratio; docs/theory.md proves results A, B and C."""

from math import expm1, log1p

from flint import fmpq


def optimal_ratio(order: int, delta: int) -> fmpq:
    """Definition 6.1."""
    return max(fmpq(1), fmpq(order, 2 * delta))


def ratio_lower_bound(twice_rho: int, delta: int) -> fmpq:
    """Result C."""
    return max(fmpq(1), fmpq(twice_rho, 2 * delta))


def min_hit_of_groups(twice_rho: int, delta: int, groups: int) -> fmpq:
    """Result A. With one group it is the least that any equilibrium has (result B)."""
    miss = 1 - fmpq(2 * groups, twice_rho)
    return 1 - miss ** (delta // groups) if miss else fmpq(1)


def min_hit_estimate(twice_rho: int, delta: int, groups: int) -> float:
    """The same as a float, for fewer groups than ρ."""
    return -expm1(delta // groups * log1p(-2 * groups / twice_rho))


def min_hit_digits(twice_rho: int, delta: int, groups: int) -> int:
    """About how long the denominator of `min_hit_of_groups` is."""
    return delta // groups * int(fmpq(2 * groups, twice_rho).q - 1).bit_length() * 3 // 10
