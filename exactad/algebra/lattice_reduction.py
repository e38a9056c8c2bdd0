"""From many digits of some numbers to the numbers, as polynomials in one θ, by LLL."""

from collections.abc import Sequence
from math import isqrt

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from .number_field import RATIONALS, NumberField
from .rationals import as_rational, rounded


def _relation(numbers: Sequence[fmpq], bits: int) -> list[fmpz] | None:
    """Small integers, far smaller than chance would give, whose combination of the numbers is 0."""
    usable, size = bits - 64, len(numbers)
    scale = fmpz(2) ** usable / max(map(abs, numbers))
    lattice = fmpz_mat(
        [[*(int(i == j) for j in range(size)), (x * scale).floor()] for i, x in enumerate(numbers)]
    )
    shortest: list[fmpz] = lattice.lll().tolist()[0]
    return shortest[:-1] if max(entry.bit_length() for entry in shortest) * size < 0.85 * usable else None


def _powers(theta: fmpq, count: int, bits: int) -> list[fmpq]:
    return [rounded(theta**power, bits + 16) for power in range(count)]


def _field_of(theta: fmpq, degree: int, bits: int) -> NumberField | None:
    """The field that θ generates, if LLL finds its polynomial of at most this degree."""
    if (relation := _relation(_powers(theta, degree + 1, bits), bits)) is None:
        return None
    modulus = min(
        (fmpq_poly(factor) for factor, _ in fmpz_poly(relation).factor()[1]), key=lambda p: abs(p(theta))
    )
    if modulus.degree() != 2:
        return NumberField(modulus, theta)
    # A square root as θ lets the checker show radicals.
    radicand = (modulus[1] ** 2 - 4 * modulus[0] * modulus[2]).p
    for base, exponent in radicand.factor_smooth(30):
        radicand //= base ** (exponent - exponent % 2)
    return NumberField(
        fmpq_poly([-radicand, 0, 1]), fmpq(isqrt(int(radicand) << 2 * bits + 32), 2 ** (bits + 16))
    )


def _express(number: fmpq, field: NumberField, bits: int) -> fmpq_poly | None:
    """Times the derivative of the modulus, a number of the field has much shorter coefficients."""
    slope = field.modulus.derivative()
    weight = slope(field.theta)
    unit = fmpq(2) ** (weight.p.bit_length() - weight.q.bit_length())
    powers = _powers(field.theta, field.modulus.degree(), bits)
    relation = _relation([*powers, rounded(number * weight / unit, bits + 16)], bits)
    if relation is None or relation[-1] == 0:
        return None
    return fmpq_poly(relation[:-1]) * (-unit / relation[-1]) * field.inverse(slope) % field.modulus


def as_algebraic(
    numbers: Sequence[fmpq], degree: int, bits: int
) -> tuple[NumberField, list[fmpq_poly]] | None:
    """All the numbers in one field of at most this degree. θ takes in each number that its field lacks."""
    rationals = [as_rational(number, bits) for number in numbers]
    field, theta, found = RATIONALS, fmpq(0), list[fmpq_poly]()
    for weight in (1, 2, 3, 5, 7, 11):
        for number, exact in zip(numbers[len(found) :], rationals[len(found) :], strict=True):
            if exact is not None:
                found.append(fmpq_poly([exact]))
            elif field is not RATIONALS and (polynomial := _express(number, field, bits)) is not None:
                found.append(polynomial)
            else:
                theta += weight * number
                break
        else:
            return field, found
        if (larger := _field_of(theta, degree, bits)) is None:
            return None
        field, found = larger, []
    return None
