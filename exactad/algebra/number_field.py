"""A real number field ℚ(θ), and its elements."""

from dataclasses import dataclass
from functools import total_ordering
from typing import Any

from flint import fmpq, fmpq_poly


@dataclass(frozen=True)
class NumberField:
    """ℚ(θ), where θ is the root of the irreducible `modulus` next to `theta`."""

    modulus: fmpq_poly
    theta: fmpq

    def inverse(self, number: fmpq_poly) -> fmpq_poly:
        """By Faddeev and LeVerrier, in short steps. flint's xgcd is one long call, and deaf to Ctrl-C."""
        adjugate = fmpq_poly([1])
        for step in range(1, self.modulus.degree()):
            product = number * adjugate % self.modulus
            adjugate = product - self._trace(product) / step
        return adjugate / (number * adjugate % self.modulus)[0]

    def _trace(self, number: fmpq_poly) -> fmpq:
        """The sum of its conjugates, by Euler's formula."""
        degree = self.modulus.degree()
        return (number * self.modulus.derivative() % self.modulus)[degree - 1] / self.modulus[degree]

    def section(self) -> dict[str, object]:
        """The key "theta" of a certificate, if it needs one."""
        if self.modulus.degree() == 1:
            return {}
        return {"theta": {"polynomial": written(self.modulus), "interval": list(map(str, self.interval()))}}

    def interval(self) -> tuple[fmpq, fmpq]:
        """Short decimals around θ, between which the modulus changes sign and its derivative cannot vanish."""
        scale, slope = 100, self.modulus.derivative()
        while True:
            low = fmpq((self.theta * scale).floor(), scale)
            high = low + fmpq(1, scale)
            at_low, *higher = slope(fmpq_poly([low, high - low])).coeffs()
            if abs(at_low) > sum(map(abs, higher)):
                return low, high
            scale *= 100


RATIONALS = NumberField(fmpq_poly([0, 1]), fmpq(0))


def written(number: fmpq_poly) -> str | list[str]:
    """A polynomial in θ as a certificate has it."""
    return str(number[0]) if number.degree() < 1 else [str(coefficient) for coefficient in number.coeffs()]


@total_ordering
class InTheta:
    def __init__(self, polynomial: fmpq_poly, field: NumberField) -> None:
        self.polynomial, self.field = polynomial % field.modulus, field

    def __add__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial + _polynomial(other), self.field)

    def __mul__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial * _polynomial(other), self.field)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial - _polynomial(other), self.field)

    def __rsub__(self, other: int) -> "InTheta":
        return self * -1 + other

    def __truediv__(self, other: Any) -> "InTheta":
        return self * (
            self.field.inverse(other.polynomial) if isinstance(other, InTheta) else 1 / _polynomial(other)[0]
        )

    def __rtruediv__(self, other: Any) -> "InTheta":
        return InTheta(self.field.inverse(self.polynomial) * _polynomial(other), self.field)

    def __lt__(self, other: Any) -> bool:
        """Equal numbers are told exactly, and unequal ones by the many digits of θ that the field holds."""
        return bool((self - other).polynomial(self.field.theta) < 0)

    def __repr__(self) -> str:
        return f"{float(self.polynomial(self.field.theta)):.9f}…"

    def __pow__(self, exponent: int) -> "InTheta":
        return InTheta(self.polynomial**exponent, self.field)

    def __eq__(self, other: object) -> bool:
        return bool(self.polynomial == _polynomial(other))

    def __hash__(self) -> int:
        return hash(tuple(self.polynomial.coeffs()))


def _polynomial(number: Any) -> fmpq_poly:
    return number.polynomial if isinstance(number, InTheta) else fmpq_poly([]) + number
