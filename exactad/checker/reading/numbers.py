"""The numbers of an equilibrium: rationals, polynomials in θ, and functions of a parameter."""

from collections.abc import Iterable
from fractions import Fraction

from ..judgement import Invalid
from ..limits import Budget
from ..numbers.function import Function, Parameter
from ..numbers.number import ONE, Number, bits
from ..numbers.polynomial import Polynomial
from ..numbers.theta import Root, isolate
from .fields import Field


class Numbers:
    """Reads the numbers of one certificate, by its "theta" and its "parameter" if it has them."""

    def __init__(self, source: Field) -> None:
        self.budget = Budget(source.limits, "the arithmetic on the probabilities")
        self.root: Root | None = None
        # If θ is not defined, the certificate is invalid. That is said only once the rest is known to be well-formed.
        self.no_theta: Invalid | None = None
        self.parameter: Parameter | None = None
        self.denominators: list[tuple[str, Polynomial]] = []  # as written, with the place of each
        if "theta" in source:
            self._read_theta(source["theta"])
        if "parameter" in source:
            self.parameter = self._read_parameter(source["parameter"])

    def read(self, item: Field) -> Number:
        if not (self.parameter and isinstance(item.value, dict)):
            return self._constant(item)
        item.allow_keys("numerator", "denominator")
        numerator, denominator = self._polynomial(item["numerator"]), Polynomial([ONE], self.budget)
        if "denominator" in item:
            denominator = self._polynomial(item["denominator"])
            if denominator.degree < 0:
                item.refuse("number", "the denominator is 0")
            self.denominators.append((item.where, denominator))
        return self.parameter.quotient(numerator, denominator)

    def can_judge(self, typed: Iterable[object]) -> bool:
        """Whether these values, as the file has them, stand for numbers. Without θ some do not."""
        return not self.no_theta or not any(isinstance(value, list | tuple | dict) for value in typed)

    def _constant(self, item: Field) -> Number:
        if not (isinstance(item.value, list | tuple) and (self.root or self.no_theta)):
            return item.rational()
        coefficients = [c.rational() for c in _coefficients(item)]
        return self.root.number(coefficients) if self.root else ONE

    def _polynomial(self, source: Field) -> Polynomial:
        return Polynomial(map(self._constant, _coefficients(source)), self.budget)

    def _read_theta(self, source: Field) -> None:
        source.allow_keys("polynomial", "interval")
        coefficients = [c.rational() for c in _coefficients(source["polynomial"])]
        low, high = (end.rational() for end in source["interval"].entries(2))
        degree = max((power for power, c in enumerate(coefficients) if c), default=0)
        source.limits.require(
            "digits", max(map(bits, [*coefficients, low, high])) * degree**2 // 3, "isolating θ"
        )
        try:
            self.root = isolate(coefficients, low, high, self.budget)
        except Invalid as rejection:
            self.no_theta = rejection

    def _read_parameter(self, source: Field) -> Parameter:
        source.allow_keys("name", "interval")
        if not (name := source["name"].text()).isidentifier() or len(name) > 20:
            source["name"].expected("a short name, such as p")
        low, high = map(self._constant, source["interval"].entries(2))
        if self.can_judge(source["interval"].value) and low >= high:
            source["interval"].refuse("range", "the first end must be below the second")
        return Parameter(name, low, high)


def is_negative(number: Number) -> bool:
    """The sign of a function is a claim about the whole interval, and is left to the judge."""
    if isinstance(number, Fraction):
        return number.numerator < 0
    return not isinstance(number, Function) and number <= 0


def _coefficients(source: Field) -> list[Field]:
    source.limits.require("degree", len(source.sequence()) - 1, f"the polynomial at {source.where}")
    return list(source)
