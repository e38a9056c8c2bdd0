"""An interval cut into pieces, on each of which some polynomials keep their signs."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from ..numbers.function import Parameter
from ..numbers.number import Number, sign
from ..numbers.polynomial import Polynomial
from ..numbers.theta import ThetaNumber
from ..text import truncated
from .algebraic import Algebraic

_DECIMALS = 15


class Piece(NamedTuple):
    """A point if low = high. Otherwise an open stretch without roots, or one that isolates the common root of
    `vanishing`. That stands for the root alone, since on either side of it the signs are those of its ends."""

    low: Number
    high: Number
    vanishing: tuple[Polynomial, ...] = ()

    @property
    def middle(self) -> Number:
        return (self.low + self.high) / 2

    def sign_of(self, polynomial: Polynomial) -> int:
        return 0 if polynomial in self.vanishing else sign(polynomial(self.middle))

    def point(self) -> Number | str:
        """Exactly if it is of a low height or of degree 1, and otherwise as decimals with … after them."""
        if not self.vanishing:
            return self.low
        common = reduce(Polynomial.gcd, self.vanishing)
        common = divmod(common, common.gcd(common.derivative()))[0]
        if common.degree == 1:
            return 0 - common.coefficients[0] / common.coefficients[1]
        low, high, at_low = self.low, self.high, sign(common(self.low))
        while high - low >= Fraction(1, 10 ** (3 * _DECIMALS)):
            middle = (low + high) / 2
            low, high = (middle, high) if sign(common(middle)) == at_low else (low, middle)
        near = rational_near(low)
        if (
            common(simple := near.limit_denominator(10**_DECIMALS)) == 0
            and self.low <= simple
            and self.high >= simple
        ):
            return simple
        return truncated(near < 0, lambda scale: int(abs(near) * scale), _DECIMALS, 3 * _DECIMALS - 1)


def pieces(polynomials: Collection[Polynomial], parameter: Parameter) -> Iterator[Piece]:
    """From left to right."""
    low, high = parameter.low, parameter.high
    varying = tuple(polynomial for polynomial in polynomials if polynomial.degree > 0)
    waiting = [Piece(high, high), Piece(low, high, varying), Piece(low, low)]
    while waiting:
        piece = waiting.pop()
        a, b = piece.low, piece.high
        counts = {polynomial: polynomial.roots_between(a, b) for polynomial in piece.vanishing}
        inside = tuple(polynomial for polynomial, count in counts.items() if count)
        if not inside or (
            max(counts.values()) == 1
            and reduce(Polynomial.gcd, inside).roots_between(a, b)
            and all(polynomial(a) != 0 != polynomial(b) for polynomial in varying)
        ):
            yield Piece(a, b, inside)
        else:
            middle = piece.middle
            waiting += [Piece(middle, b, inside), Piece(middle, middle), Piece(a, middle, inside)]


def rational_near(number: Any) -> Fraction:
    near: Fraction = number
    return Algebraic(number.root, number).approximation(10**60) if isinstance(number, ThetaNumber) else near


def simple_values(piece: Piece, parameter: Parameter) -> Iterator[Number]:
    """Values in the interval that come ever closer to the middle of the piece, and end with it."""
    near = rational_near(piece.middle)
    candidates = (near.limit_denominator(most) for most in (1, 2, 3, 4, 6, *(10**k for k in range(1, 40))))
    yield from (x for x in candidates if parameter.low <= x and parameter.high >= x)
    yield piece.middle
