"""Real roots of rational polynomials: counted by Sturm's theorem, and enclosed as narrowly as is asked.

flint's complex_roots is not used. It cannot be stopped, and takes hours on roots that lie very close together.
"""

from itertools import pairwise

from flint import arb, ctx, fmpq, fmpq_poly

from ..errors import InputError
from .claim import Theta
from .steps import Steps


def bits_of(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))


def _value(polynomial: fmpq_poly, x: fmpq, steps: Steps) -> fmpq:
    steps.spend(2, bits_of(polynomial) + polynomial.length() * x.height_bits())
    value: fmpq = polynomial(x)
    return value


class RootCounter:
    """For a polynomial without a repeated factor."""

    def __init__(self, polynomial: fmpq_poly, steps: Steps) -> None:
        self.steps, self.sequence = steps, [polynomial, polynomial.derivative()]
        while self.sequence[-1].degree() > 0:
            remainder = -(self.sequence[-2] % self.sequence[-1]).numer()
            steps.spend(remainder.length(), remainder.height_bits() // 4)
            self.sequence.append(fmpq_poly(remainder) / remainder.content())

    def count(self, low: fmpq, high: fmpq) -> int:
        """How many roots lie from `low` to `high`, both included."""
        if low > high:
            return 0
        return self._sign_changes(low) - self._sign_changes(high) + (self.sequence[0](low) == 0)

    def _sign_changes(self, x: fmpq) -> int:
        values = [_value(member, x, self.steps) for member in self.sequence]
        return sum(a != b for a, b in pairwise(value > 0 for value in values if value))


class RealRoot:
    """The root that a "theta" names. `polynomial` is the irreducible factor that has it."""

    def __init__(self, theta: Theta, steps: Steps) -> None:
        self.low, self.high, self.steps, self._parts = theta.low, theta.high, steps, 4
        factors = (
            [factor for factor, _ in theta.polynomial.factor()[1]] if theta.polynomial.degree() > 0 else []
        )
        counts = [RootCounter(factor, steps).count(self.low, self.high) for factor in factors]
        if sum(counts) != 1:
            raise InputError(f"the interval of θ holds {sum(counts)} real roots of its polynomial, not one")
        self.polynomial: fmpq_poly = factors[counts.index(1)]
        if self.polynomial.degree() == 1:
            self.low = self.high = -self.polynomial[0] / self.polynomial[1]

    def ball(self) -> arb:
        """At flint's present precision."""
        while (self.high - self.low) * fmpq(2) ** ctx.prec > max(abs(self.low), abs(self.high)):
            self._narrow()
        return arb(self.low).union(arb(self.high))

    def _narrow(self) -> None:
        """Abbott's method: cut the interval into parts, and try the one that the secant points to.

        If the root is there, the next cut has the square of that number of parts. Otherwise the interval is halved.
        """
        at_low, at_high = self._at(self.low), self._at(self.high)
        width = (self.high - self.low) / self._parts
        start = self.low + width * (self._parts * at_low / (at_low - at_high)).floor()
        if (self._at(start) > 0) != (self._at(start + width) > 0):
            self.low, self.high, self._parts = start, start + width, self._parts**2
            return
        middle, self._parts = (self.low + self.high) / 2, 4
        if (self._at(middle) > 0) == (at_low > 0):
            self.low = middle
        else:
            self.high = middle

    def _at(self, x: fmpq) -> fmpq:
        return _value(self.polynomial, x, self.steps)
