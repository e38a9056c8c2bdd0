"""Polynomials in one variable over ℚ or ℚ(θ), and their real roots by Sturm's theorem."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise, zip_longest

from ..limits import Budget
from .number import ONE, ZERO, Number, bits, sign


class Polynomial:
    """`coefficients` are those of 1, x, x², …, and the last is not 0. All arithmetic is paid from `budget`."""

    def __init__(self, coefficients: Iterable[Number], budget: Budget) -> None:
        listed = list(coefficients)
        while listed and listed[-1] == 0:
            listed.pop()
        self.coefficients, self.degree, self.budget = tuple(listed), len(listed) - 1, budget
        self.bits = max(map(bits, listed), default=0)
        # Each coefficient was just made, by a product and a sum.
        budget.spend_on_fractions(2 + 2 * len(listed), self.bits)

    def _with(self, coefficients: Iterable[Number]) -> "Polynomial":
        return Polynomial(coefficients, self.budget)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return self._with(
            a + b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        )

    def times(self, factor: Number, power: int = 0) -> "Polynomial":
        """Multiplied by factor·x^power."""
        return self._with([*[ZERO] * power, *(factor * c for c in self.coefficients)])

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        product = self._with([])
        for power, c in enumerate(other.coefficients):
            product += self.times(c, power)
        return product

    def __divmod__(self, divisor: "Polynomial") -> tuple["Polynomial", "Polynomial"]:
        quotient, rest, inverse = self._with([]), self, ONE / divisor.coefficients[-1]
        while (power := rest.degree - divisor.degree) >= 0:
            factor = rest.coefficients[-1] * inverse
            quotient += self._with([ONE]).times(factor, power)
            rest += divisor.times(0 - factor, power)
        return quotient, rest

    def __call__(self, x: Number) -> Number:
        value: Number = ZERO
        for c in reversed(self.coefficients):
            value = value * x + c
            self.budget.spend_on_fractions(2, bits(value))
        return value

    def derivative(self) -> "Polynomial":
        return self._with(power * c for power, c in enumerate(self.coefficients) if power)

    def _remainders(self, other: "Polynomial") -> list["Polynomial"]:
        """Euclid's sequence with each remainder negated, as Sturm has it. A positive factor keeps it short."""
        sequence = [self]
        while other.degree >= 0:
            leading = other.coefficients[-1]
            sequence.append(other.times(sign(leading) / leading))
            other = divmod(sequence[-2], sequence[-1])[1].times(-ONE)
        return sequence

    def gcd(self, other: "Polynomial") -> "Polynomial":
        return self._remainders(other)[-1]

    @cached_property
    def _sturm_sequence(self) -> list["Polynomial"]:
        """Divided by its last member, so that it also counts rightly from a multiple root."""
        sequence = self._remainders(self.derivative())
        return [divmod(member, sequence[-1])[0] for member in sequence]

    def roots_between(self, low: Number, high: Number) -> int:
        """How many distinct roots lie strictly between the two. The polynomial is not 0, and low < high."""

        def changes(x: Number) -> int:
            signs = filter(None, (sign(member(x)) for member in self._sturm_sequence))
            return sum(a != b for a, b in pairwise(signs))

        up_to_high = changes(low) - changes(high)
        return up_to_high - 1 if self(high) == 0 else up_to_high

    def roots_from(self, low: Number, high: Number) -> int:
        """The same with both ends, for low ≤ high."""
        ends = sum(self(end) == 0 for end in {low, high})
        return ends if low == high else ends + self.roots_between(low, high)

    def is_nonnegative(self, low: Number, high: Number) -> bool:
        """On the whole interval. A piece is settled once it holds no root, or one with both ends positive."""
        pieces = [(low, high)]
        while pieces:
            a, b = pieces.pop()
            middle = (a + b) / 2
            if sign(self(middle)) < 0:
                return False
            roots = self.roots_between(a, b)
            if roots > 1 or (roots == 1 and not sign(self(a)) == sign(self(b)) == 1):
                pieces += [(a, middle), (middle, b)]
        return True
