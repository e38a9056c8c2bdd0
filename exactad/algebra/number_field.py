"""A real number field ℚ(θ). Its elements are polynomials in θ, and `InTheta` gives them operators."""

from collections.abc import Callable
from functools import total_ordering
from typing import Any

from flint import arb, ctx, fmpq, fmpq_poly, fmpz

from .sturm import RootCounter
from .work import Work, bits_of

Element = fmpq_poly
Locator = Callable[[], arb]  # gives a ball around a number, at flint's present precision
THETA, ONE = fmpq_poly([0, 1]), fmpq_poly([1])


class NumberField:
    """θ is a root of the irreducible `modulus`. `theta` says which: by many of its digits, or by a Locator.

    With digits, an element that is smaller than their error may get the wrong sign. A Locator has no such bound.
    """

    def __init__(self, modulus: fmpq_poly, theta: fmpq | Locator, work: Work | None = None) -> None:
        self.modulus = modulus
        self.degree: int = modulus.degree()
        self._theta = theta
        self._work = work or Work()
        self._balls: dict[int, arb] = {}  # around θ, by precision

    def inverse(self, element: Element) -> Element:
        """By Faddeev and LeVerrier, in short steps. flint's xgcd is one long call, and deaf to Ctrl-C."""
        self._work.spend(self.degree**3, self.degree * bits_of(element))
        adjugate = ONE
        for step in range(1, self.degree):
            product = element * adjugate % self.modulus
            adjugate = product - self._trace(product) / step
        return adjugate / (element * adjugate % self.modulus)[0]

    def _trace(self, element: Element) -> fmpq:
        """The sum of its conjugates, by Euler's formula."""
        return (element * self.modulus.derivative() % self.modulus)[self.degree - 1] / self.modulus[
            self.degree
        ]

    def approximation(self, element: Element) -> fmpq:
        """From all the digits of θ that were given, or else at flint's present precision."""
        theta = self._theta if isinstance(self._theta, fmpq) else self._theta().mid().fmpq()
        value: fmpq = element(theta)
        return value

    def ball(self, element: Element) -> arb:
        """At flint's present precision."""
        if ctx.prec not in self._balls:
            self._balls[ctx.prec] = arb(self._theta) if isinstance(self._theta, fmpq) else self._theta()
        return value_on_ball(element, self._balls[ctx.prec], self._work)

    def sign(self, element: Element) -> int:
        element %= self.modulus
        if element.degree() < 1:
            return _sign(element[0]) or 0
        return self._work.until_settled(lambda: _sign(self.ball(element)))

    def interval(self) -> tuple[fmpq, fmpq]:
        """Short decimals around an irrational θ, and around no other root of the modulus."""
        roots, places = RootCounter(self.modulus, self._work), 2
        while True:
            scale = fmpz(10) ** places
            low = fmpq(self._floor_of_theta_times(scale), scale)
            high = low + fmpq(1, scale)
            if roots.count(low, high) == 1:
                return low, high
            places += 1 if places < 16 else places // 2

    def _floor_of_theta_times(self, scale: fmpz) -> fmpz:
        return self._work.until_settled(lambda: (self.ball(THETA) * scale).floor().unique_fmpz())

    def section(self) -> dict[str, object]:
        """The key "theta" of a certificate, if it needs one."""
        if self.degree == 1:
            return {}
        polynomial = [str(coefficient) for coefficient in self.modulus.numer().coeffs()]
        return {"theta": {"polynomial": polynomial, "interval": [str(end) for end in self.interval()]}}


RATIONALS = NumberField(THETA, fmpq(0))


def written(element: Element) -> str | list[str]:
    """As a certificate has it."""
    if element.degree() < 1:
        return str(element[0])
    return [str(coefficient) for coefficient in element.coeffs()]


def value_on_ball(polynomial: fmpq_poly, x: arb, work: Work) -> arb:
    work.spend(polynomial.length(), ctx.prec // 4)
    value = arb(0)
    for coefficient in reversed(polynomial.coeffs()):
        value = value * x + coefficient
    return value


def _sign(number: fmpq | arb) -> int | None:
    """None if it may be 0."""
    if number > 0:
        return 1
    if number < 0:
        return -1
    return None


@total_ordering
class InTheta:
    """An element with its field, for code that is written for any sort of number."""

    def __init__(self, polynomial: Element, field: NumberField) -> None:
        self.polynomial, self.field = polynomial % field.modulus, field

    def __add__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial + _element(other), self.field)

    def __mul__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial * _element(other), self.field)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "InTheta":
        return InTheta(self.polynomial - _element(other), self.field)

    def __rsub__(self, other: Any) -> "InTheta":
        return InTheta(_element(other) - self.polynomial, self.field)

    def __truediv__(self, other: Any) -> "InTheta":
        if isinstance(other, InTheta):
            return self * self.field.inverse(other.polynomial)
        return InTheta(self.polynomial / other, self.field)

    def __rtruediv__(self, other: Any) -> "InTheta":
        return InTheta(_element(other) * self.field.inverse(self.polynomial), self.field)

    def __pow__(self, exponent: int) -> "InTheta":
        return InTheta(self.polynomial**exponent, self.field)

    def __lt__(self, other: Any) -> bool:
        return self.field.sign(self.polynomial - _element(other)) < 0

    def __eq__(self, other: object) -> bool:
        return bool(self.polynomial == _element(other))

    def __hash__(self) -> int:
        return hash(tuple(self.polynomial.coeffs()))

    def __repr__(self) -> str:
        return f"{float(self.field.approximation(self.polynomial)):.9f}…"


def _element(number: Any) -> Element:
    return number.polynomial if isinstance(number, InTheta) else fmpq_poly([]) + number
