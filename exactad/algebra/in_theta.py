"""Arithmetic in ℚ(θ), in the place of rationals."""

from functools import total_ordering
from typing import Any

from flint import fmpq_poly

from .lattice_reduction import NumberField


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
