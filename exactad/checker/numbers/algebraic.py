"""Exact arithmetic and order in ℚ(θ), on sympy's polynomials over the rationals."""

from collections.abc import Callable
from fractions import Fraction
from functools import total_ordering
from math import floor, lcm
from typing import Any, cast

from ..text import exact, short


def _fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


class Root:
    """θ: the one root of the irreducible polynomial `minimal` from `low` to `high`."""

    def __init__(self, minimal: Any, low: Any, high: Any) -> None:
        self.minimal, self.low, self.high = minimal, low, high

    def narrow(self, halvings: int) -> None:
        low_is_negative = self.minimal(self.low) < 0
        for _ in range(halvings):
            middle = (self.low + self.high) / 2
            if (self.minimal(middle) < 0) == low_is_negative:
                self.low = middle
            else:
                self.high = middle


@total_ordering
class Algebraic:
    """A polynomial in θ. It compares exactly with rationals and with its own kind, prints, and converts to float."""

    # The checker works on numerators over a common denominator, where a division is known to be exact.
    # An Algebraic takes part as its own numerator, and never turns into an int, which // would round.
    denominator = 1

    def __init__(self, root: Root, polynomial: Any) -> None:
        self._root, self._polynomial = root, polynomial.rem(root.minimal)

    @property
    def numerator(self) -> "Algebraic":
        return self

    def simplest(self) -> "Algebraic | Fraction":
        return _fraction(self._polynomial.get((0,), 0)) if self._polynomial.degree() < 1 else self

    def bits(self) -> int:
        """About how much longer its coefficients get with each further power."""
        coefficients = map(_fraction, (*self._polynomial.values(), *self._root.minimal.values()))
        return sum(c.numerator.bit_length() + c.denominator.bit_length() for c in coefficients)

    def _lift(self, other: object) -> Any:
        if isinstance(other, Algebraic) and other._root is self._root:
            return other._polynomial
        if not isinstance(other, int | Fraction):
            raise TypeError(f"no exact arithmetic between this algebraic number and {other!r}")
        return self._polynomial.ring(self._polynomial.ring.domain(other.numerator, other.denominator))

    def __add__(self, other: object) -> "Algebraic":
        return Algebraic(self._root, self._polynomial + self._lift(other))

    def __mul__(self, other: object) -> "Algebraic":
        return Algebraic(self._root, self._polynomial * self._lift(other))

    def __neg__(self) -> "Algebraic":
        return self * -1

    def __sub__(self, other: object) -> "Algebraic":
        return Algebraic(self._root, self._polynomial - self._lift(other))

    def __rsub__(self, other: object) -> "Algebraic":
        return -self + other

    def __truediv__(self, other: object) -> "Algebraic":
        return self * Algebraic(self._root, self._lift(other))._inverse()

    def __rtruediv__(self, other: object) -> "Algebraic":
        return self._inverse() * other

    __radd__, __rmul__, __floordiv__ = __add__, __mul__, __truediv__

    def _inverse(self) -> "Algebraic":
        if not self:
            raise ZeroDivisionError
        return Algebraic(self._root, self._polynomial.gcdex(self._root.minimal)[0])

    def __pow__(self, exponent: int) -> "Algebraic":
        if exponent <= 0:
            return self._inverse() ** -exponent if exponent else self * 0 + 1
        half = self ** (exponent // 2)
        return half * half * (self if exponent % 2 else 1)

    def __abs__(self) -> "Algebraic":
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return bool(self._polynomial)

    def _enclosure(self) -> tuple[Fraction, Fraction]:
        """Horner's rule on the interval of θ."""
        low = high = self._polynomial.ring.domain.zero
        for coefficient in self._polynomial.to_dense():
            corners = [end * theta for end in (low, high) for theta in (self._root.low, self._root.high)]
            low, high = min(corners) + coefficient, max(corners) + coefficient
        return _fraction(low), _fraction(high)

    def _settled(self, step: Callable[[Fraction], int]) -> int:
        """The value of a step function with rational steps. An irrational is on none, so the narrowing ends."""
        halvings = 8
        while len(values := set(map(step, self._enclosure()))) > 1:
            self._root.narrow(halvings)
            halvings *= 2
        return values.pop()

    def _floor(self, scale: int) -> int:
        return self._settled(lambda end: floor(end * scale))

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Algebraic) or other._root is self._root:
            difference = self - (Fraction(other) if isinstance(other, float) else other)
            return bool(difference._settled(lambda end: end < 0))
        scale = 2**32
        while self._floor(scale) == other._floor(scale) and self != other:
            scale *= scale
        return self._floor(scale) < other._floor(scale)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return self._polynomial.degree() < 1 and self.simplest() == other
        if other._root is self._root:
            return bool(self._polynomial == other._polynomial)
        return bool(self._as_sympy_root() == other._as_sympy_root())

    def __hash__(self) -> int:
        return hash(self.simplest() if self._polynomial.degree() < 1 else self._floor(2**32))

    def _as_sympy_root(self) -> Any:
        """A form that does not depend on θ, to compare the values of two certificates."""
        import sympy

        x, theta = sympy.Symbol("x"), self._polynomial.ring.symbols[0]
        vanishing = sympy.Poly(
            sympy.resultant(self._root.minimal.as_expr(), x - self._polynomial.as_expr(), theta), x
        )
        vanishing, scale = vanishing.sqf_part().monic(), 2**32
        while vanishing.count_roots(*(sympy.Rational(self._floor(scale) + k, scale) for k in (0, 1))) > 1:
            scale *= scale
        return vanishing, vanishing.count_roots(None, sympy.Rational(self._floor(scale) + 1, scale))

    def __float__(self) -> float:
        return self._floor(2**256) / 2**256

    def formula(self) -> str:
        """In Python's syntax: with a square root when θ is one, and otherwise as a polynomial in theta."""
        coefficients = [_fraction(c) for c in reversed(self._polynomial.to_dense())]
        whole = lcm(*(c.denominator for c in coefficients))
        minimal = [_fraction(c) for c in self._root.minimal.monic().to_dense()]
        name = "theta"
        if minimal[1:-1] == [0] and minimal[-1].denominator == 1:
            name = f"sqrt({exact(-minimal[-1])})"
            if Algebraic(self._root, self._polynomial.ring.gens[0]) < 0:
                coefficients[1:] = [-c for c in coefficients[1:]]
        terms = []
        for power, coefficient in enumerate(coefficients):
            factors = [exact(abs(coefficient * whole)), name + f"**{power}" * (power > 1)][: 1 + (power > 0)]
            if coefficient:
                terms.append(("- " if coefficient < 0 else "+ ") + "*".join(factors).removeprefix("1*"))
        text = " ".join(sorted(terms, key=lambda term: term[0])).removeprefix("+ ") or "0"
        return (
            text if whole == 1 else f"({text})/{exact(whole)}" if len(terms) > 1 else f"{text}/{exact(whole)}"
        )

    def __str__(self) -> str:
        if not isinstance(simplest := self.simplest(), Algebraic):
            return short(simplest)
        billionths = abs(self)._floor(10**9)
        decimal = f"{'-' * (self < 0)}{short(billionths // 10**9)}.{billionths % 10**9:09}…"
        formula = self.formula()
        if len(formula) > 60 or "theta" in formula:
            return decimal
        before, _, after = formula.replace("*", "").partition("sqrt(")
        return f"{before}√{after.replace(')', '', 1)} = {decimal}"

    def __repr__(self) -> str:
        return f"<Algebraic {self}>"


def ratio(part: Any, whole: int) -> Fraction:
    """part / whole, exactly, for an int or an Algebraic. The result is a Fraction or stands in for one."""
    quotient: Any = (part / whole).simplest() if isinstance(part, Algebraic) else Fraction(part, whole)
    return cast(Fraction, quotient)
