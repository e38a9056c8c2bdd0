"""From many digits of some numbers to the numbers, as polynomials in one θ, by LLL."""

from collections.abc import Sequence
from math import isqrt

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from .number_field import RATIONALS, THETA, Element, NumberField
from .rationals import as_rational, log2, rounded, split_off_square


def _relation(numbers: Sequence[fmpq], bits: int) -> list[fmpz] | None:
    """Small integers, far smaller than chance would give, whose combination of the numbers is 0."""
    usable, size = bits - 64, len(numbers)
    scale = fmpz(2) ** usable / max(map(abs, numbers))
    rows: list[list[int | fmpz]] = []
    for place, number in enumerate(numbers):
        unit_vector = [0] * size
        unit_vector[place] = 1
        rows.append([*unit_vector, (number * scale).floor()])
    shortest: list[fmpz] = fmpz_mat(rows).lll().tolist()[0]
    length = max(entry.bit_length() for entry in shortest)
    return shortest[:-1] if length * size < 0.85 * usable else None


def _powers(theta: fmpq, count: int, bits: int) -> list[fmpq]:
    return [rounded(theta**power, bits + 16) for power in range(count)]


def _field_of(theta: fmpq, degree: int, bits: int) -> NumberField | None:
    """The field that θ generates, if LLL finds its polynomial of at most this degree."""
    relation = _relation(_powers(theta, degree + 1, bits), bits)
    if relation is None:
        return None
    factors = [fmpq_poly(factor) for factor, _ in fmpz_poly(relation).factor()[1]]
    modulus = min(factors, key=lambda factor: abs(factor(theta)))
    if modulus.degree() != 2:
        return NumberField(modulus, theta)
    # A square root as θ lets the checker show radicals.
    discriminant = modulus[1] ** 2 - 4 * modulus[0] * modulus[2]
    _, radicand = split_off_square(discriminant.p, 30)
    scale = 2 ** (bits + 16)
    return NumberField(THETA**2 - radicand, fmpq(isqrt(int(radicand) * scale**2), scale))


def _express(number: fmpq, field: NumberField, bits: int) -> Element | None:
    """Times the derivative of the modulus, a number of the field has much shorter coefficients."""
    slope = field.modulus.derivative()
    weight = field.approximation(slope)
    unit = fmpq(2) ** log2(weight)
    powers = _powers(field.approximation(THETA), field.degree, bits)
    relation = _relation([*powers, rounded(number * weight / unit, bits + 16)], bits)
    if relation is None or relation[-1] == 0:
        return None
    return fmpq_poly(relation[:-1]) * (-unit / relation[-1]) * field.inverse(slope) % field.modulus


def as_algebraic(numbers: Sequence[fmpq], degree: int, bits: int) -> tuple[NumberField, list[Element]] | None:
    """All the numbers in one field of at most this degree. θ takes in each number that its field lacks."""
    rationals = [as_rational(number, bits) for number in numbers]

    def until_one_is_lacking(field: NumberField) -> list[Element]:
        elements = []
        for number, rational in zip(numbers, rationals, strict=True):
            if rational is not None:
                elements.append(fmpq_poly([rational]))
                continue
            element = None if field is RATIONALS else _express(number, field, bits)
            if element is None:
                break
            elements.append(element)
        return elements

    field, theta = RATIONALS, fmpq(0)
    for weight in (1, 2, 3, 5, 7, 11):
        elements = until_one_is_lacking(field)
        if len(elements) == len(numbers):
            return field, elements
        lacking = numbers[len(elements)]
        theta += weight * lacking
        larger = _field_of(theta, degree, bits)
        if larger is None:
            return None
        field = larger
    return None
