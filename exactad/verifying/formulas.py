"""The numbers of a claim with a region: quotients of polynomials in its parameters, and in a variable for each root."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from ..algebra.multivariate import Ring, content_of, factors_of
from ..algebra.rationals import split_off_square
from ..errors import InputError
from ..formats.certificate import Document
from ..formats.limits import require_within
from .claim import Allowed, Expression, Region
from .expressions import Constant, Name, Node, Power, Product, Sum, nodes_of
from .steps import Steps

_SMALL_FACTORS = 20  # bits


class _Quotient(NamedTuple):
    """In lowest terms. The expression divides by each of the `poles`, even if that has been cancelled."""

    top: fmpq_mpoly
    bottom: fmpq_mpoly
    poles: dict[str, fmpq_mpoly]


class FormulaWriter:
    def __init__(self, region: Region, expressions: Sequence[Expression], steps: Steps) -> None:
        self.region, self.steps, self.limits = region, steps, steps.limits
        powers = {node for e in expressions for node in nodes_of(e.tree) if isinstance(node, Power)}
        prefix = "r"
        while any(name.startswith(prefix) and name[len(prefix) :].isdecimal() for name in region.parameters):
            prefix += "r"
        spare = [f"{prefix}{number + 1}" for number in range(min(len(powers), self.limits.parameters))]
        self.ring = Ring([*region.parameters, *spare])
        self.roots: list[Document] = []
        self._in_the_constraints = {side for left, _, right in region.constraints for side in (left, right)}

    def section(self) -> Document:
        return {"roots": self.roots} if self.roots else {}

    def number(self, expression: Expression, times: int) -> object:
        """The constraints must come first."""
        known = len(self.roots)
        written = self._written(self._value(expression.tree), times)
        if expression.allowed is Allowed.RATIONAL and not isinstance(written, str):
            raise InputError("this number must be rational")
        if expression in self._in_the_constraints:
            self._require_mentioned(self.roots[known:], written)
        return written

    def _require_mentioned(self, roots: list[Document], written: object) -> None:
        """A root in a constraint confines the region to where it has a value, but only if the certificate shows it."""
        numbers = [written, *(root["of"] for root in roots)]
        mentioned = {name for number in numbers for name in self.ring.names_in(number)}
        if any(root["name"] not in mentioned for root in roots):
            raise InputError("a root cancels out of this constraint; leave it out")

    def _written(self, value: _Quotient, times: int = 1) -> object:
        top, bottom, poles = value
        for pole in poles.values():
            if not (bottom % pole).is_zero():
                top, bottom = self._times(top, pole), self._times(bottom, pole)
        unit, factors = factors_of(bottom)
        top /= unit
        for coefficient in (*top.coeffs(), *bottom.coeffs()[1:]):
            self.steps.spend_on_writing(coefficient.height_bits(), times)
        if not factors:
            terms = self.ring.written(top)
            return terms.get("1", "0") if top.is_constant() else {"numerator": terms}
        denominators = [self.ring.written(factor) for factor, power in factors for _ in range(power)]
        return {"numerator": self.ring.written(top), "denominators": denominators}

    def _whole(self, polynomial: fmpq_mpoly) -> _Quotient:
        return _Quotient(polynomial, self.ring.constant(1), {})

    def _value(self, node: Node) -> _Quotient:
        match node:
            case Constant(value):
                return self._whole(self.ring.constant(value))
            case Name(text):
                return self._whole(self.ring.variable(text))
            case Power(base, exponent):
                return self._power(self._value(base), self._exponent(exponent))
            case Sum(added, subtracted):
                result = self._whole(self.ring.constant(0))
                for sign, parts in ((1, added), (-1, subtracted)):
                    for top, bottom, poles in map(self._value, parts):
                        both = self._times(result.top, bottom) + sign * self._times(top, result.bottom)
                        result = self._reduced(both, self._times(result.bottom, bottom), result.poles | poles)
                return result
            case Product(factors, divisors):
                result = self._whole(self.ring.constant(1))
                for part in (*map(self._value, factors), *(self._inverse(self._value(d)) for d in divisors)):
                    result = self._product(result, part)
                return result

    def _exponent(self, node: Node) -> fmpq:
        if not isinstance(written := self._written(self._value(node)), str):
            raise InputError("an exponent must be a rational number")
        return fmpq(written)

    def _power(self, base: _Quotient, exponent: fmpq) -> _Quotient:
        if exponent.q > 1:
            base = self._root(base, int(exponent.q))
        if exponent < 0:
            base = self._inverse(base)
        result = _Quotient(self.ring.constant(1), self.ring.constant(1), base.poles)
        for digit in f"{abs(int(exponent.p)):b}":
            result = self._product(result, result)
            if digit == "1":
                result = self._product(result, base)
        return result

    def _root(self, radicand: _Quotient, degree: int) -> _Quotient:
        require_within(self.limits, "degree", degree, "a root")
        outside = fmpq(1)
        if degree == 2 and not radicand.top.is_zero():
            # With squares taken outside, √8 and √2 share their variable, and so do √(4x) and √x.
            content = content_of(radicand.top) / content_of(radicand.bottom)
            outside = fmpq(split_off_square(content.p * content.q, _SMALL_FACTORS)[0], content.q)
        written = self._written(radicand._replace(top=radicand.top / outside**2))
        if written in ("0", "1"):
            return self._whole(self.ring.constant(outside * fmpq(written)))
        if isinstance(written, str) and fmpq(written) < 0:
            raise InputError("it takes a root of a negative number")
        root = next((root for root in self.roots if (root["degree"], root["of"]) == (degree, written)), None)
        if root is None:
            variables = len(self.region.parameters) + len(self.roots) + 1
            require_within(self.limits, "parameters", variables, "the number of its parameters and roots")
            self.roots.append(
                root := {"name": self.ring.names[variables - 1], "degree": degree, "of": written}
            )
        return self._whole(outside * self.ring.variable(root["name"]))

    def _inverse(self, value: _Quotient) -> _Quotient:
        if value.top.is_zero():
            raise InputError("it divides by 0")
        self.steps.spend(len(value.top) ** 2, 0)
        poles = {str(factor): factor for factor, _ in factors_of(value.top)[1]}
        return _Quotient(value.bottom, value.top, value.poles | poles)

    def _product(self, first: _Quotient, second: _Quotient) -> _Quotient:
        top, bottom = self._times(first.top, second.top), self._times(first.bottom, second.bottom)
        return self._reduced(top, bottom, first.poles | second.poles)

    def _reduced(self, top: fmpq_mpoly, bottom: fmpq_mpoly, poles: dict[str, fmpq_mpoly]) -> _Quotient:
        require_within(self.limits, "terms", len(top), "its value")
        common = top.gcd(bottom)
        return _Quotient(top / common, bottom / common, poles)

    def _times(self, first: fmpq_mpoly, second: fmpq_mpoly) -> fmpq_mpoly:
        degree = int(first.total_degree() + second.total_degree())
        require_within(self.limits, "degree", degree, "its degree in the parameters")
        bits = sum(max((c.height_bits() for c in p.coeffs()), default=0) for p in (first, second))
        require_within(self.limits, "digits", bits * 3 // 10, "its value")
        self.steps.spend(1 + len(first) * len(second) // 4, bits)
        product = first * second
        require_within(self.limits, "terms", len(product), "its value")
        return product
