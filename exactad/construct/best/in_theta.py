"""Arithmetic in ℚ(θ), for lifting a forest whose MinHit has a low degree."""

from typing import Any

from flint import fmpq_poly

from ..recognition import NumberField


class InTheta:
    def __init__(self, polynomial: fmpq_poly, field: NumberField) -> None:
        self.polynomial, self.field = polynomial % field.modulus, field

    def __add__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial + _polynomial(other), self.field)

    def __mul__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial * _polynomial(other), self.field)

    __radd__ = __add__

    def __sub__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial - _polynomial(other), self.field)

    def __rsub__(self, other: int) -> "InTheta":
        return self * -1 + other

    def __truediv__(self, other: Any) -> "InTheta":
        return self * (
            self.field.inverse(other.polynomial) if isinstance(other, InTheta) else 1 / _polynomial(other)[0]
        )

    def __pow__(self, exponent: int) -> "InTheta":
        return InTheta(self.polynomial**exponent, self.field)

    def __eq__(self, other: object) -> bool:
        return bool(self.polynomial == _polynomial(other))

    def __hash__(self) -> int:
        return hash(tuple(self.polynomial.coeffs()))


def _polynomial(number: Any) -> fmpq_poly:
    return number.polynomial if isinstance(number, InTheta) else fmpq_poly(number)
