"""Counting the real roots of a rational polynomial in an interval, by Sturm's theorem.

flint's complex_roots is not used. It cannot be stopped, and takes hours on roots that lie very close together.
"""

from itertools import pairwise

from flint import fmpq, fmpq_poly

from .work import Work, bits_of


def value_at(polynomial: fmpq_poly, x: fmpq, work: Work) -> fmpq:
    work.spend(2, bits_of(polynomial) + polynomial.length() * x.height_bits())
    value: fmpq = polynomial(x)
    return value


class RootCounter:
    """For a polynomial without a repeated factor."""

    def __init__(self, polynomial: fmpq_poly, work: Work) -> None:
        self.work, self.sequence = work, [polynomial, polynomial.derivative()]
        while self.sequence[-1].degree() > 0:
            remainder = -(self.sequence[-2] % self.sequence[-1]).numer()
            work.spend(remainder.length(), remainder.height_bits() // 4)
            self.sequence.append(fmpq_poly(remainder) / remainder.content())

    def count(self, low: fmpq, high: fmpq) -> int:
        """How many roots lie from `low` to `high`, both included."""
        if low > high:
            return 0
        above_low = self._sign_changes(low) - self._sign_changes(high)
        return above_low + 1 if self.sequence[0](low) == 0 else above_low

    def _sign_changes(self, x: fmpq) -> int:
        values = [value_at(member, x, self.work) for member in self.sequence]
        signs = [value > 0 for value in values if value]
        return sum(a != b for a, b in pairwise(signs))
