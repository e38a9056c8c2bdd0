"""ℚ(θ): polynomials in one real algebraic number, modulo its irreducible polynomial."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from math import gcd, lcm
from typing import Any

from ..findings import about_theta
from ..judgement import Inconsistent, Invalid
from ..limits import Budget
from .number import ONE, ZERO, Irrational, Number
from .polynomial import Polynomial


class Root:
    """θ: the one root from low/scale to high/scale of the irreducible polynomial with the coefficients `minimal`."""

    def __init__(self, minimal: Sequence[int], low: int, high: int, scale: int, budget: Budget) -> None:
        self.minimal, self.degree, self.budget = minimal, len(minimal) - 1, budget
        self.low, self.high, self.scale = low, high, scale
        self._stride = 1

    @cached_property
    def without_budget(self) -> "Root":
        """For the values that a verdict hands out, on which a program may do any arithmetic."""
        return Root(self.minimal, self.low, self.high, self.scale, Budget(None, ""))

    def number(self, coefficients: Sequence[Fraction]) -> Number:
        """With these coefficients of 1, θ, θ², …"""
        whole = 1
        for c in coefficients:
            self.budget.spend_on_fractions(2, whole.bit_length() + c.denominator.bit_length())
            whole = lcm(whole, c.denominator)
        return self.reduced([c.numerator * (whole // c.denominator) for c in coefficients], whole)

    def reduced(self, parts: list[int], whole: int) -> Number:
        """The one form of Σ parts[k]·θ^k / whole: of a degree below θ's, and in lowest terms."""
        *lower, leading = self.minimal
        while len(parts) > self.degree:
            self.budget.spend_on_products(2 * len(parts), _bits(parts), _bits(self.minimal))
            top, shifted = parts.pop(), [0] * (len(parts) - self.degree) + lower
            parts, whole = (
                [leading * a - top * m for a, m in zip(parts, shifted, strict=True)],
                leading * whole,
            )
        while parts and parts[-1] == 0:
            parts.pop()
        self.budget.spend_on_fractions(4 + len(parts) // 4, _bits([whole, *parts]))
        if len(parts) < 2:
            return Fraction(sum(parts), whole)
        common = gcd(whole, *parts) * (1 if whole > 0 else -1)
        return ThetaNumber(tuple(part // common for part in parts), whole // common, self)

    def scaled_value(self, parts: Sequence[int], top: int, bottom: int) -> int:
        """Σ parts[k]·(top/bottom)^k, times `bottom` to the highest power."""
        length = _bits([top, bottom])
        self.budget.spend_on_products(len(parts), len(parts) * length // 2, 2 * length + _bits(parts))
        value, power = 0, 1
        for part in reversed(parts):
            value, power = value * top + part * power, power * bottom
        return value

    def narrow(self) -> None:
        """Cut the interval into 2^stride parts, and try the one that the secant points to (Abbott's method).

        It is taken only if the sign changes in it. The stride then doubles; otherwise the interval is halved.
        """
        at_low, at_high = (self.scaled_value(self.minimal, end, self.scale) for end in (self.low, self.high))
        width, parts = self.high - self.low, 1 << self._stride
        for count, place in ((parts, parts * at_low // (at_low - at_high)), (2, 0), (2, 1)):
            low, scale = self.low * count + place * width, self.scale * count
            if len({self.scaled_value(self.minimal, end, scale) > 0 for end in (low, low + width)}) == 2:
                self.low, self.high, self.scale = low, low + width, scale
                self._stride = 2 * self._stride if count == parts else self._stride // 2
                return


def _bits(integers: Sequence[int]) -> int:
    return max(map(int.bit_length, integers))


def isolate(coefficients: Sequence[Fraction], low: Fraction, high: Fraction, budget: Budget) -> Root:
    """With its irreducible factor as the modulus, two polynomials in θ are equal exactly when their remainders are."""
    from sympy import QQ
    from sympy.polys.rings import ring

    polynomial = ring("theta", QQ)[0].from_list(
        [QQ(c.numerator, c.denominator) for c in reversed(coefficients)]
    )
    if polynomial.degree() < 1 or low > high:
        raise Invalid(about_theta.theta_shape())
    factors = [
        [int(c) for c in reversed(factor.clear_denoms()[1].to_dense())]
        for factor, _ in polynomial.factor_list()[1]
    ]
    counts = [Polynomial(map(Fraction, factor), budget).roots_from(low, high) for factor in factors]
    if sum(counts) != 1:
        raise Invalid(about_theta.theta_roots(roots=sum(counts)))
    scale = low.denominator * high.denominator
    return Root(factors[counts.index(1)], int(low * scale), int(high * scale), scale, budget)


@dataclass(frozen=True)
class ThetaNumber(Irrational):
    """Σ parts[k]·θ^k / whole. Root.reduced makes it."""

    parts: tuple[int, ...]
    whole: int
    root: Root = field(compare=False)

    @cached_property
    def bits(self) -> int:
        return _bits([self.whole, *self.parts])

    def __add__(self, other: Any) -> Number:
        if not isinstance(other, ThetaNumber | Fraction | int):
            return NotImplemented
        parts, whole = _terms(other)
        self.root.budget.spend_on_products(2 * self.root.degree, self.bits, _bits([whole, *parts]))
        sums = [a * whole + b * self.whole for a, b in zip_longest(self.parts, parts, fillvalue=0)]
        return self.root.reduced(sums, self.whole * whole)

    def __mul__(self, other: Any) -> Number:
        if not isinstance(other, ThetaNumber | Fraction | int):
            return NotImplemented
        parts, whole = _terms(other)
        self.root.budget.spend_on_products(len(self.parts) * len(parts), self.bits, _bits([whole, *parts]))
        product = [0] * (len(self.parts) + len(parts) - 1)
        for i, a in enumerate(self.parts):
            for j, b in enumerate(parts):
                product[i + j] += a * b
        return self.root.reduced(product, self.whole * whole)

    def inverse(self) -> Number:
        """By Faddeev and LeVerrier, whose numbers grow far less than Euclid's. The result is checked."""
        *_, leading = minimal = self.root.minimal
        slope = self.root.reduced([power * m for power, m in enumerate(minimal)][1:], leading)
        adjugate: Number = ONE
        for step in range(1, self.root.degree):
            product = self * adjugate
            # Euler: the trace of x is the top coefficient of x·f′(θ), for a monic f.
            top = product * slope
            trace = (
                Fraction(sum(top.parts[self.root.degree - 1 :]), top.whole)
                if isinstance(top, ThetaNumber)
                else ZERO
            )
            adjugate = product - trace / step
        if not isinstance(norm := self * adjugate, Fraction):
            raise Inconsistent(about_theta.inverse_wrong())
        return adjugate / norm

    def enclosure(self) -> tuple[int, int, int]:
        """Two bounds over one denominator: the value at the low end of θ's interval, give or take the steepest
        slope times its width."""
        root, degree = self.root, len(self.parts) - 1
        reach = max(abs(root.low), abs(root.high)) // root.scale + 1
        steepest = root.scaled_value(
            [power * abs(part) for power, part in enumerate(self.parts)][1:], reach, 1
        )
        value, unit = root.scaled_value(self.parts, root.low, root.scale), root.scale ** (degree - 1)
        error = steepest * (root.high - root.low) * unit
        return value - error, value + error, unit * root.scale * self.whole

    def is_nonnegative(self) -> bool:
        """It is irrational, so the enclosure comes to exclude 0."""
        while (ends := self.enclosure())[0] <= 0 <= ends[1]:
            self.root.narrow()
        return ends[0] > 0


def _terms(number: ThetaNumber | Fraction | int) -> tuple[Sequence[int], int]:
    if isinstance(number, ThetaNumber):
        return number.parts, number.whole
    return [number.numerator], number.denominator
