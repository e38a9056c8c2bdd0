"""The root that a claim names by a polynomial and an interval, enclosed as narrowly as is asked."""

from flint import arb, ctx, fmpq, fmpq_poly

from ..algebra.sturm import RootCounter, value_at
from ..errors import InputError
from .claim import Theta
from .steps import Steps


class RealRoot:
    """The root that a "theta" names. `polynomial` is the irreducible factor that has it."""

    def __init__(self, theta: Theta, steps: Steps) -> None:
        self.low, self.high = theta.low, theta.high
        self.steps = steps
        self._parts = 4
        factors = []
        if theta.polynomial.degree() > 0:
            factors = [factor for factor, _ in theta.polynomial.factor()[1]]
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
            self.low, self.high = start, start + width
            self._parts **= 2
            return
        self._parts = 4
        middle = (self.low + self.high) / 2
        if (self._at(middle) > 0) == (at_low > 0):
            self.low = middle
        else:
            self.high = middle

    def _at(self, x: fmpq) -> fmpq:
        return value_at(self.polynomial, x, self.steps)
