"""Quotients of polynomials in several parameters and in roots of them.

Arithmetic treats a root as one more free variable. Its equation is used only in `Variables.reduced`. No greatest
common divisor is ever computed: a denominator is kept as its factors, and each is cancelled if it divides.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

from ..limits import Budget
from .multivariate import Monomial, Multivariate
from .number import ONE, Irrational, Number, total

# The factors of a denominator, each with its power. No factor is constant, and each has the leading coefficient 1.
Factors = Counter[Multivariate]


class RootOf(NamedTuple):
    """The number, 0 or more, of which this power is the radicand."""

    degree: int
    radicand: Number  # in the variables before it


@dataclass(eq=False)
class Variables:
    """The parameters, and then the roots."""

    names: list[str]
    budget: Budget
    roots: dict[int, RootOf] = field(default_factory=dict)
    radicands_in_words: dict[int, str] = field(default_factory=dict)  # those that a message has needed so far

    def constant(self, value: Fraction) -> Multivariate:
        return Multivariate([((0,) * len(self.names), value)], self.budget)

    def variable(self, place: int) -> Multivariate:
        return Multivariate([(tuple(int(k == place) for k in range(len(self.names))), ONE)], self.budget)

    def product(self, factors: Iterable[Multivariate]) -> Multivariate:
        return prod(factors, start=self.constant(ONE))

    def quotient(self, numerator: Multivariate, denominators: Iterable[Multivariate] = ()) -> Number:
        """A Fraction if it is constant. No denominator is the polynomial 0."""
        left: Factors = Counter()
        for factor in denominators:
            if (cancelled := numerator.divided_by(factor)) is not None:
                numerator = cancelled
            else:
                numerator = numerator.times(ONE / factor.leading)
                left[factor.times(ONE / factor.leading)] += 1
        return Formula(numerator, left, self) if left or numerator.variables else numerator.leading

    def parts(self, number: Number | int) -> tuple[Multivariate, Factors]:
        if isinstance(number, Formula):
            return number.numerator, number.denominator
        if not isinstance(number, Fraction | int):
            raise TypeError("a formula has only rational coefficients")
        return self.constant(ONE * number), Counter()

    def reduced(self, number: Number, roots: Collection[int]) -> Number:
        """With the radicand in the place of its power of each of these roots."""
        for place in sorted(roots, reverse=True):
            (numerator, denominator), (degree, radicand) = self.parts(number), self.roots[place]
            by_power: defaultdict[int, list[tuple[Monomial, Fraction]]] = defaultdict(list)
            for monomial, c in numerator.terms.items():
                power, rest = divmod(monomial[place], degree)
                by_power[power].append(((*monomial[:place], rest, *monomial[place + 1 :]), c))
            if any(by_power):
                number = total(
                    self.quotient(Multivariate(terms, self.budget)) * radicand**power
                    for power, terms in by_power.items()
                ) * self.quotient(self.constant(ONE), denominator.elements())
        return number


@dataclass(frozen=True, eq=False)
class Formula(Irrational):
    """Variables.quotient makes it. Two are equal if they are so for all values of the variables.

    It knows no region, so ≥ holds only between two that differ by a constant.
    """

    numerator: Multivariate
    denominator: Factors
    variables: Variables

    @property
    def bits(self) -> int:
        return self.numerator.bits

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Formula) and (self is other or not self._sum(other, -ONE)[0].terms)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Equal formulas may have different factors, but they have the same value at any point, such as this one."""
        point: list[Number] = [Fraction(pow(7, k + 5, 1009), 1013) for k in range(len(self.variables.names))]
        bottom = prod((factor.at(point) for factor in self.denominator.elements()), start=ONE)
        return hash(self.numerator.at(point) / bottom) if bottom != 0 else 0

    def _sum(self, other: Number | int, sign: Fraction) -> tuple[Multivariate, Factors]:
        numerator, denominator = self.variables.parts(other)
        common = self.denominator | denominator
        first, second = self.numerator, numerator if sign == 1 else numerator.times(sign)
        for factor in (common - self.denominator).elements():
            first *= factor
        for factor in (common - denominator).elements():
            second *= factor
        return first + second, common

    def __add__(self, other: Any) -> Number:
        numerator, denominator = self._sum(other, ONE)
        return self.variables.quotient(numerator, denominator.elements())

    def __mul__(self, other: Any) -> Number:
        numerator, denominator = self.variables.parts(other)
        return self.variables.quotient(
            self.numerator * numerator, (self.denominator + denominator).elements()
        )

    def inverse(self) -> Number:
        return self.variables.quotient(self.variables.product(self.denominator.elements()), [self.numerator])

    def is_nonnegative(self) -> bool:
        return False
