"""exactad.Algebraic: an irrational value as a verdict hands it out, to print, convert and compare."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import total_ordering
from math import floor, lcm
from typing import Any

from ..numbers.number import Number, bits
from ..numbers.theta import Root, ThetaNumber
from ..text import exact, short, truncated


def _arithmetic(operation: Callable[[Any, Any], Number]) -> Callable[["Algebraic", object], "Algebraic"]:
    return lambda self, other: Algebraic(self._root, operation(self._value, self._lift(other)))


@total_ordering
class Algebraic:
    """A polynomial in θ. It compares exactly with rationals and with its own kind, prints, and converts to float."""

    # Programs may treat it as a fraction that is its own numerator, and // as an exact division.
    denominator = 1

    def __init__(self, root: Root, value: Number) -> None:
        self._root, self._value = root, value

    @classmethod
    def of(cls, number: ThetaNumber) -> "Algebraic":
        root = number.root.without_budget
        return cls(root, ThetaNumber(number.parts, number.whole, root))

    @property
    def numerator(self) -> "Algebraic":
        return self

    def simplest(self) -> "Algebraic | Fraction":
        return self._value if isinstance(self._value, Fraction) else self

    def bits(self) -> int:
        """About how much longer its coefficients get with each further power."""
        return bits(self._value) + max(map(int.bit_length, self._root.minimal))

    def _lift(self, other: object) -> Number:
        if isinstance(other, Algebraic) and other._root is self._root:
            return other._value
        if not isinstance(other, int | Fraction):
            raise TypeError(f"no exact arithmetic between this algebraic number and {other!r}")
        return Fraction(other)

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __truediv__ = __floordiv__ = _arithmetic(operator.truediv)
    __sub__ = _arithmetic(operator.sub)
    __rsub__ = _arithmetic(lambda own, other: other - own)
    __rtruediv__ = _arithmetic(lambda own, other: other / own)

    def __neg__(self) -> "Algebraic":
        return Algebraic(self._root, 0 - self._value)

    def __pow__(self, exponent: int) -> "Algebraic":
        return Algebraic(self._root, (1 / self._value if exponent < 0 else self._value) ** abs(exponent))

    def __abs__(self) -> "Algebraic":
        return self if self._value >= 0 else -self

    def __bool__(self) -> bool:
        return self._value != 0

    def _coefficients(self) -> list[Fraction]:
        value: Any = self._value
        return (
            [Fraction(part, value.whole) for part in value.parts]
            if isinstance(value, ThetaNumber)
            else [value]
        )

    def _floor(self, scale: int) -> int:
        """Of the number times `scale`. An irrational is no integer, so the narrowing ends."""
        if not isinstance(self._value, ThetaNumber):
            return floor(self._coefficients()[0] * scale)
        while True:
            low, high, whole = self._value.enclosure()
            if (high - low) * scale < whole and (result := low * scale // whole) == high * scale // whole:
                return result
            self._root.narrow()

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, Algebraic) or other._root is self._root:
            return not self._value >= self._lift(Fraction(other) if isinstance(other, float) else other)
        scale = 2**32
        while self._floor(scale) == other._floor(scale) and self != other:
            scale *= scale
        return self._floor(scale) < other._floor(scale)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            return self._value == other
        if other._root is self._root:
            return self._value == other._value
        return bool(self._as_sympy_root() == other._as_sympy_root())

    def __hash__(self) -> int:
        return hash(self._value if isinstance(self._value, Fraction) else self._floor(2**32))

    def _as_sympy_root(self) -> Any:
        """A form that does not depend on θ, to compare the values of two certificates."""
        import sympy

        x, theta = sympy.symbols("x theta")
        minimal, value = (
            sympy.Poly(list(map(sympy.Rational, reversed(coefficients))), theta).as_expr()
            for coefficients in (self._root.minimal, self._coefficients())
        )
        vanishing, scale = sympy.Poly(sympy.resultant(minimal, x - value, theta), x).sqf_part().monic(), 2**32
        while vanishing.count_roots(*(sympy.Rational(self._floor(scale) + k, scale) for k in (0, 1))) > 1:
            scale *= scale
        return vanishing, vanishing.count_roots(None, sympy.Rational(self._floor(scale) + 1, scale))

    def __float__(self) -> float:
        return self._floor(2**256) / 2**256

    def approximation(self, scale: int) -> Fraction:
        """The greatest multiple of 1/scale that is not above it."""
        return Fraction(self._floor(scale), scale)

    def formula(self) -> str:
        """In Python's syntax: with a square root when θ is one, and otherwise as a polynomial in theta."""
        coefficients, minimal, name = self._coefficients(), self._root.minimal, "theta"
        if list(minimal[1:-1]) == [0] and minimal[0] % minimal[2] == 0:
            name = f"sqrt({exact(-minimal[0] // minimal[2])})"
            if self._root.reduced([0, 1], 1) <= 0:
                coefficients[1:] = [-c for c in coefficients[1:]]
        return polynomial_text(coefficients, name)

    def __str__(self) -> str:
        if isinstance(self._value, Fraction):
            return short(self._value)
        decimal = self._decimal()
        formula = self.formula() if self._root.degree == 2 else "theta"
        if len(formula) > 60 or "theta" in formula:
            return decimal
        before, _, after = formula.replace("*", "").partition("sqrt(")
        return f"{before}√{after.replace(')', '', 1)} = {decimal}"

    def _decimal(self) -> str:
        """Nine decimals of an irrational, or nine digits and an exponent if it is tiny."""
        places = 20
        while abs(scaled := self._floor(10**places)) < 10**9:
            places *= 2
        size = -scaled - 1 if scaled < 0 else scaled  # the floor of the absolute value
        return truncated(scaled < 0, lambda scale: size * scale // 10**places, 9, places)

    def __repr__(self) -> str:
        return f"<Algebraic {self}>"


def polynomial_text(coefficients: list[Fraction], name: str) -> str:
    """In Python's syntax, over one denominator and with the positive terms first."""
    whole = lcm(*(c.denominator for c in coefficients))
    positive: list[str] = []
    negative: list[str] = []
    for power, coefficient in enumerate(coefficients):
        if not coefficient:
            continue
        term = exact(abs(coefficient * whole))
        if power:
            term = f"{term}*{power_text(name, power)}".removeprefix("1*")
        if coefficient > 0:
            positive.append(f"+ {term}")
        else:
            negative.append(f"- {term}")
    text = " ".join(positive + negative).removeprefix("+ ") or "0"
    if whole == 1:
        return text
    return f"({text})/{exact(whole)}" if len(positive + negative) > 1 else f"{text}/{exact(whole)}"


def power_text(name: str, power: int) -> str:
    return name if power == 1 else f"{name}**{power}"
