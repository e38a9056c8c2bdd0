"""Rational functions of one parameter on a closed interval, over ℚ or ℚ(θ)."""

from dataclasses import dataclass
from typing import Any

from .number import ONE, ZERO, Irrational, Number
from .polynomial import Polynomial


@dataclass(frozen=True)
class Parameter:
    name: str
    low: Number
    high: Number  # above low

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Number:
        """Its one form: in lowest terms with a monic denominator, or a number if it is constant."""
        if denominator.degree > 0:
            common = denominator.gcd(numerator)
            numerator, denominator = divmod(numerator, common)[0], divmod(denominator, common)[0]
        if (leading := denominator.coefficients[-1]) != 1:
            numerator, denominator = numerator.times(ONE / leading), denominator.times(ONE / leading)
        if numerator.degree > 0 or denominator.degree > 0:
            return Function(numerator, denominator, self)
        return numerator(ZERO)


@dataclass(frozen=True)
class Function(Irrational):
    """Parameter.quotient makes it. Its sign means something only if the denominator has no root in the interval."""

    numerator: Polynomial
    denominator: Polynomial
    parameter: Parameter

    @property
    def bits(self) -> int:
        return max(self.numerator.bits, self.denominator.bits)

    def __add__(self, other: Any) -> Number:
        top, bottom = self.numerator, self.denominator
        if not isinstance(other, Function):
            return self.parameter.quotient(top + bottom.times(other * ONE), bottom)
        if bottom == other.denominator:
            return self.parameter.quotient(top + other.numerator, bottom)
        return self.parameter.quotient(
            top * other.denominator + other.numerator * bottom, bottom * other.denominator
        )

    def __mul__(self, other: Any) -> Number:
        if not isinstance(other, Function):
            return self.parameter.quotient(self.numerator.times(other * ONE), self.denominator)
        return self.parameter.quotient(self.numerator * other.numerator, self.denominator * other.denominator)

    def inverse(self) -> Number:
        return self.parameter.quotient(self.denominator, self.numerator)

    def is_nonnegative(self) -> bool:
        low, high = self.parameter.low, self.parameter.high
        return self.numerator.times(self.denominator(low)).is_nonnegative(low, high)

    def is_ever_zero(self) -> bool:
        return self.numerator.roots_from(self.parameter.low, self.parameter.high) > 0


def value_at(number: Number, x: Number) -> Number:
    return number.numerator(x) / number.denominator(x) if isinstance(number, Function) else number
