"""The value of an expression: a quotient of two polynomials in the parameter, over one field for the whole claim."""

from collections.abc import Iterator
from itertools import zip_longest

from flint import fmpq, fmpq_poly

from ..checker import Limits
from ..errors import InputError
from ..formats.limits import require_within
from ..formats.numbers import rational
from .expressions import Node
from .field import THETA, Element, Field, bits_of

Polynomial = list[Element]  # the coefficients of 1, p, p², …; the last is not 0
# Nothing is cancelled, so the denominator vanishes wherever the expression divides by 0. The checker reduces it.
Quotient = tuple[Polynomial, Polynomial]
_ONE: Polynomial = [fmpq_poly([1])]


class Evaluator:
    """First `take_in` every expression, which grows the field. Then ask for each `value`."""

    def __init__(self, parameter: str | None, given: Field | None, limits: Limits) -> None:
        self.parameter, self.limits, self.field, self.steps = parameter, limits, given or Field(), 0
        # The claim's own θ, by its name, and each root, by its radicand and its index.
        self.known: dict[str | tuple[Node, int], Element] = {"theta": THETA % given.modulus} if given else {}

    def take_in(self, node: Node) -> None:
        for base, exponent in (power.parts for power in _powers(node)):
            n = int(self._exponent(exponent).q)
            if n == 1 or (base, n) in self.known:
                continue
            radicand = self._constant(
                base, f"{self.parameter} under a root cannot be said; name that root instead"
            )
            if (sign := self.field.sign(radicand)) < 0:
                raise InputError("it takes a root of a negative number")
            if sign:
                self.field, theta, radicand = self.field.with_root(radicand, n, self.limits)
                self.known = {key: self._at(element, theta) for key, element in self.known.items()}
            self.known[base, n] = radicand

    def value(self, node: Node) -> Quotient:
        if node.kind == "number":
            return _polynomial([fmpq_poly([rational(node.text, "a number")])]), _ONE
        if node.kind == "name":
            return self._named(node.text), _ONE
        if node.kind == "**":
            return self._power(*node.parts)
        result = ([], _ONE) if node.kind == "+" else (_ONE, _ONE)
        for sign, part in zip(node.text, node.parts, strict=True):
            top, bottom = self.value(part)
            if sign in "+-":
                result = self._sum(result, ([-c for c in top] if sign == "-" else top, bottom))
            else:
                result = self._product(result, self._inverse((top, bottom)) if sign == "/" else (top, bottom))
        return result

    def _named(self, name: str) -> Polynomial:
        if name == self.parameter:
            return [fmpq_poly(), *_ONE]
        if name in ("theta", "θ") and "theta" in self.known:
            return _polynomial([self.known["theta"]])
        only = (
            f"the only parameter is {self.parameter}"
            if self.parameter
            else 'a claim may declare one "parameter"'
        )
        raise InputError(f"{name[:20]!r} has no value; {only}, and the only function is sqrt")

    def _constant(self, node: Node, otherwise: str) -> Element:
        top, bottom = self.value(node)
        if len(top) > 1 or bottom != _ONE:
            raise InputError(otherwise)
        return top[0] if top else fmpq_poly()

    def _exponent(self, node: Node) -> fmpq:
        if (exponent := self._constant(node, "an exponent must be a rational number")).degree() > 0:
            raise InputError("an exponent must be a rational number")
        return exponent[0]

    def _power(self, base: Node, exponent: Node) -> Quotient:
        times, n = int((ratio := self._exponent(exponent)).p), int(ratio.q)
        value = self.value(base) if n == 1 else (_polynomial([self.known[base, n]]), _ONE)
        value = self._inverse(value) if times < 0 else value
        size = max(map(bits_of, (*value[0], *value[1])))
        require_within(self.limits, "digits", abs(times) * size * 3 // 10, "a power")
        if not times:
            return value[1], value[1]  # 1, wherever the base has a value
        result = _ONE, _ONE
        for digit in f"{abs(times):b}":
            result = self._product(result, result)
            result = self._product(result, value) if digit == "1" else result
        return result

    def _inverse(self, value: Quotient) -> Quotient:
        top, bottom = value
        if not top:
            raise InputError("it divides by 0")
        if len(top) == 1 and bottom == _ONE:
            self._spend(self.field.degree**3, self.field.degree * bits_of(top[0]))
            return [self.field.inverse(top[0])], _ONE
        return self._times(bottom, bottom), self._times(top, bottom)

    def _sum(self, first: Quotient, second: Quotient) -> Quotient:
        (a, b), (c, d) = first, second
        if b != d:
            a, c, b = self._times(a, d), self._times(c, b), self._times(b, d)
        return self._bounded([x + y for x, y in zip_longest(a, c, fillvalue=fmpq_poly())]), b

    def _product(self, first: Quotient, second: Quotient) -> Quotient:
        return self._times(first[0], second[0]), self._times(first[1], second[1])

    def _times(self, first: Polynomial, second: Polynomial) -> Polynomial:
        if _ONE in (first, second):
            return second if first == _ONE else first
        require_within(self.limits, "degree", len(first) + len(second) - 2, f"its degree in {self.parameter}")
        longest = max(map(bits_of, (*first, *second)), default=0)
        self._spend(len(first) * len(second) * self.field.degree, longest)
        product = [fmpq_poly()] * (len(first) + len(second))
        for i, x in enumerate(first):
            for j, y in enumerate(second):
                product[i + j] = product[i + j] + x * y
        return self._bounded([c % self.field.modulus for c in product])

    def _bounded(self, coefficients: list[Element]) -> Polynomial:
        """The polynomial, once its length is within the limits."""
        longest = max(map(bits_of, coefficients), default=0)
        require_within(self.limits, "digits", longest * 3 // 10, "its value")
        self._spend(len(coefficients), longest)
        return _polynomial(coefficients)

    def _spend(self, operations: int, bits: int) -> None:
        self.steps += operations * (10 + bits // 4)
        require_within(self.limits, "steps", self.steps, "the arithmetic of its expressions")

    def _at(self, element: Element, theta: Element) -> Element:
        """An element of the previous field in the present one, where the previous θ is `theta`."""
        value = fmpq_poly()
        for coefficient in reversed(element.coeffs()):
            value = (value * theta + coefficient) % self.field.modulus
        return value


def _polynomial(coefficients: list[Element]) -> Polynomial:
    while coefficients and coefficients[-1].is_zero():
        coefficients.pop()
    return coefficients


def _powers(node: Node) -> Iterator[Node]:
    """The inner ones first."""
    for part in node.parts:
        yield from _powers(part)
    if node.kind == "**":
        yield node
