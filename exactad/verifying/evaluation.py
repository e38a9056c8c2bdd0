"""The value of an expression: a quotient of two polynomials in the parameter, over one field for the whole claim."""

from itertools import zip_longest

from flint import fmpq, fmpq_poly

from ..algebra.number_field import ONE, THETA, Element, NumberField
from ..algebra.work import bits_of
from ..errors import InputError
from ..formats.limits import require_within
from .adjoining import adjoin_root
from .claim import Parameter, Theta, at
from .expressions import Constant, Name, Node, Power, Product, Sum, nodes_of
from .real_roots import RealRoot
from .steps import Steps

Polynomial = list[Element]  # the coefficients of 1, p, p², …; the last is not 0
# Nothing is cancelled, so the denominator vanishes wherever the expression divides by 0. The checker reduces it.
Quotient = tuple[Polynomial, Polynomial]
_ONE: Polynomial = [ONE]


class Evaluator:
    """First `take_in` every expression, which grows the field. Then ask for each `value`."""

    def __init__(self, parameter: Parameter | None, theta: Theta | None, steps: Steps) -> None:
        self.parameter = parameter.name if parameter else None
        self.steps, self.limits = steps, steps.limits
        self.field = NumberField(THETA, fmpq(0), steps)
        if theta:
            with at("theta"):
                root = RealRoot(theta, steps)
            self.field = NumberField(root.polynomial, root.ball, steps)
        self.given_theta = THETA % self.field.modulus
        self.roots: dict[tuple[Node, int], Element] = {}  # by the radicand and the index

    def take_in(self, tree: Node) -> None:
        for node in nodes_of(tree):
            if isinstance(node, Power):
                n = int(self._exponent(node.exponent).q)
                if n > 1:
                    self._take_in_root(node.base, n)

    def _take_in_root(self, base: Node, n: int) -> None:
        if (base, n) in self.roots:
            return
        radicand = self._constant(
            base, f'{self.parameter} under a root needs "parameters" and "where" in the place of "parameter"'
        )
        if radicand.is_zero():
            self.roots[base, n] = radicand
            return
        if self.field.sign(radicand) < 0:
            raise InputError("it takes a root of a negative number")
        extension = adjoin_root(self.field, radicand, n, self.steps)
        if extension.field is not self.field:
            self.field, theta = extension.field, extension.old_theta
            self.given_theta = self._carried_over(self.given_theta, theta)
            self.roots = {key: self._carried_over(root, theta) for key, root in self.roots.items()}
        self.roots[base, n] = extension.root

    def _carried_over(self, element: Element, old_theta: Element) -> Element:
        """An element of the previous field, in the present one."""
        value = fmpq_poly()
        for coefficient in reversed(element.coeffs()):
            value = (value * old_theta + coefficient) % self.field.modulus
            self.steps.spend(self.field.degree, bits_of(value) // 4)
        return value

    def value(self, node: Node) -> Quotient:
        match node:
            case Constant(value):
                return _polynomial([fmpq_poly([value])]), _ONE
            case Name(text) if text == self.parameter:
                return [fmpq_poly(), ONE], _ONE
            case Name():
                return _polynomial([self.given_theta]), _ONE
            case Power(base, exponent):
                return self._power(base, exponent)
            case Sum(added, subtracted):
                result: Quotient = ([], _ONE)
                for part in added:
                    result = self._sum(result, self.value(part))
                for part in subtracted:
                    top, bottom = self.value(part)
                    result = self._sum(result, ([-c for c in top], bottom))
                return result
            case Product(factors, divisors):
                result = (_ONE, _ONE)
                for part in factors:
                    result = self._product(result, self.value(part))
                for part in divisors:
                    result = self._product(result, self._inverse(self.value(part)))
                return result

    def _constant(self, node: Node, otherwise: str) -> Element:
        top, bottom = self.value(node)
        if len(top) > 1 or bottom != _ONE:
            raise InputError(otherwise)
        return top[0] if top else fmpq_poly()

    def _exponent(self, node: Node) -> fmpq:
        complaint = "an exponent must be a rational number"
        exponent = self._constant(node, complaint)
        if exponent.degree() > 0:
            raise InputError(complaint)
        return exponent[0]

    def _power(self, base: Node, exponent: Node) -> Quotient:
        ratio = self._exponent(exponent)
        times, n = int(ratio.p), int(ratio.q)
        value = self.value(base) if n == 1 else (_polynomial([self.roots[base, n]]), _ONE)
        if times < 0:
            value = self._inverse(value)
        size = max(map(bits_of, (*value[0], *value[1])))
        require_within(self.limits, "digits", abs(times) * size * 3 // 10, "a power")
        if not times:
            return value[1], value[1]  # 1, wherever the base has a value
        result = _ONE, _ONE
        for digit in f"{abs(times):b}":
            result = self._product(result, result)
            if digit == "1":
                result = self._product(result, value)
        return result

    def _inverse(self, value: Quotient) -> Quotient:
        top, bottom = value
        if not top:
            raise InputError("it divides by 0")
        if len(top) == 1 and bottom == _ONE:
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
        if first == _ONE:
            return second
        if second == _ONE:
            return first
        require_within(self.limits, "degree", len(first) + len(second) - 2, f"its degree in {self.parameter}")
        longest = max(map(bits_of, (*first, *second)), default=0)
        self.steps.spend(len(first) * len(second) * self.field.degree, longest)
        product = [fmpq_poly()] * (len(first) + len(second))
        for i, x in enumerate(first):
            for j, y in enumerate(second):
                product[i + j] = product[i + j] + x * y
        return self._bounded([c % self.field.modulus for c in product])

    def _bounded(self, coefficients: list[Element]) -> Polynomial:
        """The polynomial, once its length is within the limits."""
        longest = max(map(bits_of, coefficients), default=0)
        require_within(self.limits, "digits", longest * 3 // 10, "its value")
        self.steps.spend(len(coefficients), longest)
        return _polynomial(coefficients)


def _polynomial(coefficients: list[Element]) -> Polynomial:
    while coefficients and coefficients[-1].is_zero():
        coefficients.pop()
    return coefficients
