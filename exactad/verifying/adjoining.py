"""Adjoining a root to a number field, so that one θ holds each root in a claim."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import arb, fmpq, fmpq_mat, fmpq_poly

from ..algebra.number_field import ONE, THETA, Element, Locator, NumberField, value_on_ball
from ..algebra.rationals import split_off_square
from ..algebra.work import bits_of
from ..formats.limits import require_within
from .steps import Steps

_DEGREE = "the degree of a field that holds all its roots"


@dataclass(frozen=True)
class Extension:
    """A field, and two of its elements: the θ of the field before it, and the root that it was made for."""

    field: NumberField
    old_theta: Element
    root: Element


def adjoin_root(field: NumberField, radicand: Element, n: int, steps: Steps) -> Extension:
    """A field that also holds y, the positive n-th root of a positive radicand."""
    size = field.degree * n
    require_within(steps.limits, "degree", size // 2, _DEGREE)
    require_within(
        steps.limits, "digits", (bits_of(radicand) + bits_of(field.modulus)) * size**2 // 3, "a root"
    )
    if field.degree == 1 and n == 2:
        return _adjoin_rational_square_root(field, radicand[0], steps)

    # For all but a few k, both θ and y are polynomials in θ + k·y.
    k = 1
    while True:
        *basis, last_power = _powers_of_sum(field, k, radicand, n, steps)
        just_theta, just_y = THETA % field.modulus, THETA**field.degree  # laid out as those powers are
        try:
            lower_terms, theta, y = _combinations(basis, [last_power, just_theta, just_y])
            break
        except ZeroDivisionError:
            k += 1

    def locate_sum() -> arb:
        return field.ball(THETA) + k * field.ball(radicand).root(n)

    larger = _field_of(THETA**size - lower_terms, locate_sum, steps)
    theta, y = theta % larger.modulus, y % larger.modulus
    if larger.degree == field.degree:  # The root was there already, so θ stays.
        old_basis = [ONE]
        for _ in range(field.degree - 1):
            old_basis.append(old_basis[-1] * theta % larger.modulus)
        return Extension(field, THETA, _combinations(old_basis, [y])[0])
    require_within(steps.limits, "degree", larger.degree, _DEGREE)
    return Extension(larger, theta, y)


def _powers_of_sum(field: NumberField, k: int, radicand: Element, n: int, steps: Steps) -> list[fmpq_poly]:
    """(θ + k·y)^j for j from 0 to degree·n, where yⁿ = radicand.

    Each is a list of coefficients, kept as a polynomial. That of θ^a·y^b stands at the place a + degree·b.
    """
    by_power_of_y = [ONE] + [fmpq_poly()] * (n - 1)
    powers = []
    for _ in range(field.degree * n + 1):
        parts = (part.left_shift(b * field.degree) for b, part in enumerate(by_power_of_y))
        powers.append(sum(parts, fmpq_poly()))
        times_y = [by_power_of_y[-1] * radicand, *by_power_of_y[:-1]]
        by_power_of_y = [
            (THETA * part + k * shifted) % field.modulus
            for part, shifted in zip(by_power_of_y, times_y, strict=True)
        ]
    # The caller solves a system in these. Its numbers grow as long as a whole row.
    steps.spend(len(powers) ** 2 // 16, sum(map(bits_of, powers)))
    return powers


def _adjoin_rational_square_root(field: NumberField, radicand: fmpq, steps: Steps) -> Extension:
    """With the root of an integer as θ, the checker can show radicals. √(p/q) is √(p·q)/q."""
    whole = radicand.p * radicand.q
    if whole.is_square():
        return Extension(field, THETA, fmpq_poly([fmpq(whole.isqrt(), radicand.q)]))
    outside, inside = split_off_square(whole, 15)
    larger = NumberField(THETA**2 - inside, lambda: arb(inside).sqrt(), steps)
    return Extension(larger, THETA % field.modulus, THETA * fmpq(outside, radicand.q))


def _field_of(polynomial: fmpq_poly, locate: Locator, steps: Steps) -> NumberField:
    """The field of a simple root of the polynomial. Only one factor vanishes there."""
    factors = [factor for factor, _ in polynomial.factor()[1]]

    def its_factor() -> fmpq_poly | None:
        root = locate()
        possible = [factor for factor in factors if value_on_ball(factor, root, steps).contains(0)]
        return possible[0] if len(possible) == 1 else None

    return NumberField(steps.until_settled(its_factor), locate, steps)


def _combinations(basis: Sequence[fmpq_poly], targets: Sequence[fmpq_poly]) -> list[fmpq_poly]:
    """For each target, its coefficients in the basis, as a polynomial. It raises ZeroDivisionError if that is none."""

    def as_columns(polynomials: Sequence[fmpq_poly]) -> fmpq_mat:
        return fmpq_mat([[polynomial[row] for polynomial in polynomials] for row in range(len(basis))])

    solution = as_columns(basis).solve(as_columns(targets))
    return [fmpq_poly(column) for column in solution.transpose().tolist()]
