"""Intervals that are rounded outwards at every step, so that a long computation keeps short numbers."""

from fractions import Fraction
from math import ceil, floor

BITS = 256


class Rounded:
    """A real number from low/2^BITS to high/2^BITS. A comparison is true only if it holds for all such numbers."""

    __slots__ = ("high", "low")

    def __init__(self, low: int, high: int) -> None:
        self.low, self.high = low, high

    def __add__(self, other: "Rounded") -> "Rounded":
        return Rounded(self.low + other.low, self.high + other.high)

    def __sub__(self, other: "Rounded") -> "Rounded":
        return Rounded(self.low - other.high, self.high - other.low)

    def __mul__(self, other: "Rounded | int") -> "Rounded":
        """An integer factor is not negative."""
        if isinstance(other, int):
            return Rounded(self.low * other, self.high * other)
        if self.low >= 0 <= other.low:
            return Rounded(self.low * other.low >> BITS, -(-self.high * other.high >> BITS))
        corners = self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high
        return Rounded(min(corners) >> BITS, -(-max(corners) >> BITS))

    def __truediv__(self, other: "Rounded | int") -> "Rounded":
        """An integer divisor is positive, and an interval does not hold 0."""
        if isinstance(other, int):
            return Rounded(self.low // other, -(-self.high // other))
        if other.low <= 0 <= other.high:
            raise ZeroDivisionError
        square = 1 << 2 * BITS
        return self * Rounded(square // other.high, -(-square // other.low))

    def __pow__(self, exponent: int) -> "Rounded":
        """For an exponent of 1 or more."""
        result = self
        for digit in f"{exponent:b}"[1:]:
            result = result * result * self if digit == "1" else result * result
        return result

    def __le__(self, other: "Rounded") -> bool:
        return self.high <= other.low

    def __lt__(self, other: "Rounded") -> bool:
        return self.high < other.low

    def __or__(self, other: "Rounded") -> "Rounded":
        """The least interval that holds both."""
        return Rounded(min(self.low, other.low), max(self.high, other.high))


def rounded(number: Fraction | int) -> Rounded:
    whole, rest = divmod(number.numerator << BITS, number.denominator)
    return Rounded(whole, whole + 1 if rest else whole)


def rounded_outwards(low: Fraction, high: Fraction) -> list[Fraction]:
    """The ends of an interval as a verdict certifies them: to 15 decimals, or to more for a small number."""
    scale = 10**15
    while scale < 10**300 and 0 < max(abs(low), abs(high)) * scale < 10**13:
        scale *= 1000
    return [Fraction(floor(low * scale), scale), Fraction(ceil(high * scale), scale)]


NOUGHT, UNIT = rounded(0), rounded(1)
