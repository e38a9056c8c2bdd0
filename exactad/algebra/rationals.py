"""Rationals: their sizes, and short ones near a long one, by rounding or by continued fractions."""

from flint import fmpq, fmpz


def rounded(number: fmpq, bits: int) -> fmpq:
    scale = fmpz(2) ** bits
    return fmpq((number * scale + fmpq(1, 2)).floor(), scale)


def simplest_near(number: fmpq, radius: fmpq) -> fmpq:
    """The rational of least denominator that is no further away than `radius`."""
    low, high = number - radius, number + radius
    quotients = []
    while low.ceil() > high:
        quotients.append(low.floor())
        low, high = 1 / (high - quotients[-1]), 1 / (low - quotients[-1])
    result = fmpq(low.ceil())
    for quotient in reversed(quotients):
        result = quotient + 1 / result
    return result


def as_rational(number: fmpq, bits: int) -> fmpq | None:
    """Any number has a close fraction with half as many bits, so only a much shorter one counts."""
    candidate = simplest_near(number, fmpq(2) ** (40 - bits))
    return candidate if 2 * candidate.q.bit_length() < bits - 80 else None


def of_float(number: float) -> fmpq:
    """Its exact value."""
    return fmpq(*float(number).as_integer_ratio())


def log2(number: fmpq) -> int:
    """The binary exponent of its size, give or take 1."""
    return int(number.p.bit_length() - number.q.bit_length())


def split_off_square(number: fmpz, factor_bits: int) -> tuple[fmpz, fmpz]:
    """a and b with √number = a·√b. It looks only for factors of up to about `factor_bits` bits."""
    outside, inside = fmpz(1), number
    for base, exponent in number.factor_smooth(factor_bits):
        outside *= fmpz(base) ** (exponent // 2)
        inside //= base ** (exponent - exponent % 2)
    return outside, inside
