"""A second route from a claim to its certificate, so that a fault in the translation cannot become a verdict.

The translation works exactly, in a number field. Here each expression is simply evaluated in ball arithmetic, and so
is the number that stands for it in the certificate. The two balls must overlap, and be narrow.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import prod
from typing import Any

from flint import arb, ctx, fmpq, fmpq_poly

from ..checker import Limits
from ..errors import Undecided
from ..formats.certificate import Document
from .claim import THETA_NAMES, Claim, Expression, Theta
from .expressions import Constant, Name, Node, Power, Product, Sum
from .real_roots import RealRoot
from .steps import Steps

_NARROW = fmpq(1, 10**30)


def require_agreement(claim: Claim, certificate: Document, limits: Limits) -> None:
    """Raises Undecided unless the certificate says what the claim says."""
    written = {key: value for key, value in certificate.items() if key not in ("format", "theta", "roots")}
    pairs = _expressions_beside_their_numbers(claim.layout(), written, "the top level")
    waiting = list({(expression, id(number)): (expression, number) for expression, number in pairs}.values())
    steps = Steps(limits)
    roots = [RealRoot(theta, steps) if theta else None for theta in (claim.theta, theta_of(certificate))]

    def all_agree() -> bool | None:
        # These are transcendental. So no formula of a claim has a pole there, and no two different ones agree.
        values = [arb.pi() / 10, arb(2).log(), -arb(1).exp()] if claim.parameter or claim.region else [None]
        points = [_Point(claim, roots[0], roots[1], value, steps) for value in values]
        for point in points:
            point.add_roots(certificate.get("roots", []))
        waiting[:] = [pair for pair in waiting if not all(point.shows_equal(*pair) for point in points)]
        return None if waiting else True

    steps.until_settled(all_agree)


def _differs(where: str) -> Undecided:
    return Undecided(
        f"at {where}: the certificate does not say what the claim says; this is a fault in exactad, please report it"
    )


def _expressions_beside_their_numbers(
    layout: Any, written: Any, where: str
) -> Iterator[tuple[Expression, Any]]:
    """All else, such as labels and plain rationals, is compared exactly on the way."""
    if isinstance(layout, Expression):
        yield layout, written
    elif isinstance(layout, dict) and isinstance(written, dict) and layout.keys() == written.keys():
        for key in layout:
            yield from _expressions_beside_their_numbers(layout[key], written[key], key)
    elif isinstance(layout, list | tuple) and isinstance(written, list) and len(layout) == len(written):
        for ours, theirs in zip(layout, written, strict=True):
            if ours is not theirs:
                yield from _expressions_beside_their_numbers(ours, theirs, where)
    elif isinstance(layout, Fraction) and isinstance(written, str):
        if fmpq(layout.numerator, layout.denominator) != fmpq(written):
            raise _differs(where)
    elif layout != written:
        raise _differs(where)


def theta_of(certificate: Document) -> Theta | None:
    if "theta" not in certificate:
        return None
    low, high = map(fmpq, certificate["theta"]["interval"])
    return Theta(fmpq_poly(list(map(fmpq, certificate["theta"]["polynomial"]))), low, high)


class _Point:
    """One value of the parameter, with the claim's θ and the certificate's, at flint's present precision."""

    def __init__(
        self,
        claim: Claim,
        given: RealRoot | None,
        written: RealRoot | None,
        parameter: arb | None,
        steps: Steps,
    ) -> None:
        self.parameter, self.steps = parameter, steps
        self.written_theta = written.ball() if written else None
        self.names = dict.fromkeys(THETA_NAMES, given.ball()) if given else {}
        if claim.parameter and parameter is not None:
            self.names[claim.parameter.name] = parameter
        if claim.region and parameter is not None:  # These are as unrelated as can be.
            self.names = {
                name: (parameter * (k + 2) ** arb.pi()).sin()
                for k, name in enumerate(claim.region.parameters)
            }
        self.has_a_region = claim.region is not None
        self.variables = dict(self.names)  # those of the certificate

    def add_roots(self, roots: list[Document]) -> None:
        for root in roots:
            radicand = self._written(root["of"], root["name"])
            self.variables[root["name"]] = self._power(radicand, arb(1) / root["degree"])

    def shows_equal(self, expression: Expression, written: Any) -> bool:
        """False if more precision is needed. It raises Undecided if they differ."""
        claimed = self._value(expression.tree)
        difference = claimed - self._written(written, expression.where)
        if not difference.contains(0):
            raise _differs(expression.where)
        return bool(difference.rad() < _NARROW * (1 + claimed.abs_lower()))

    def _value(self, node: Node) -> arb:
        self.steps.spend(1, ctx.prec // 8)
        match node:
            case Constant(value):
                return arb(value)
            case Name(text):
                return self.names[text]
            case Sum(added, subtracted):
                return sum(map(self._value, added), arb(0)) - sum(map(self._value, subtracted), arb(0))
            case Product(factors, divisors):
                return prod(map(self._value, factors), start=arb(1)) / prod(
                    map(self._value, divisors), start=arb(1)
                )
            case Power(base, exponent):
                return self._power(self._value(base), self._value(exponent))

    def _power(self, base: arb, exponent: arb) -> arb:
        # An exponent is a fraction with a small denominator, so a narrow ball shows whether it is whole.
        if not exponent.rad() < fmpq(1, 10**9):
            return arb("nan")
        whole = exponent.unique_fmpz()
        if whole is None:
            self.steps.spend(50, ctx.prec // 8)
            base = abs(base)  # The point need not lie in a claim's region, so both sides take roots of sizes.
        if base.contains(0) and base.is_finite() and exponent > 0:  # flint has no answer here.
            return arb(0, 1) * base.abs_upper() ** exponent
        return base ** (exponent if whole is None else whole)

    def _written(self, number: Any, where: str) -> arb:
        """By the definitions of docs/certificates.md."""
        if isinstance(number, dict) and self.has_a_region:
            denominators = map(self._polynomial, number.get("denominators", []))
            return self._polynomial(number["numerator"]) / prod(denominators, start=arb(1))
        if isinstance(number, dict):
            top, bottom = number["numerator"], number.get("denominator", ["1"])
            return self._series(top, self.parameter, where) / self._series(bottom, self.parameter, where)
        if isinstance(number, list):
            return self._series(number, self.written_theta, where)
        return arb(fmpq(number))

    def _polynomial(self, terms: dict[str, str]) -> arb:
        self.steps.spend(len(terms), ctx.prec // 8)
        result = arb(0)
        for monomial, coefficient in terms.items():
            powers = (word.partition("^") for word in monomial.split() if word != "1")
            result += prod(
                (self.variables[name] ** int(k or 1) for name, _, k in powers), start=arb(fmpq(coefficient))
            )
        return result

    def _series(self, coefficients: list[Any], x: arb | None, where: str) -> arb:
        if x is None:
            raise _differs(where)
        self.steps.spend(len(coefficients), ctx.prec // 8)
        return sum((self._written(c, where) * x**power for power, c in enumerate(coefficients)), arb(0))
