"""Polynomials in several named variables, in python-flint and as a certificate writes them."""

from collections.abc import Iterator, Mapping, Sequence
from math import gcd, lcm
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx


class Ring:
    def __init__(self, names: Sequence[str]) -> None:
        self.names = list(names)
        self.place = {name: place for place, name in enumerate(names)}
        # flint takes only ASCII for a name, and needs a variable.
        self._size = max(1, len(names))
        self._context = fmpq_mpoly_ctx.get(("x", self._size), "lex")

    def constant(self, value: fmpq | int) -> fmpq_mpoly:
        return self._context.constant(value)

    def variable(self, name: str) -> fmpq_mpoly:
        return self._context.gen(self.place[name])

    def read(self, written: Mapping[str, str]) -> fmpq_mpoly:
        terms = {}
        for monomial, coefficient in written.items():
            powers = [0] * self._size
            for name, power in _powers_in(monomial):
                powers[self.place[name]] = power
            terms[tuple(powers)] = fmpq(coefficient)
        return self._context.from_dict(terms)

    def written(self, polynomial: fmpq_mpoly) -> dict[str, str]:
        def monomial(powers: Sequence[int]) -> str:
            named = zip(self.names, powers, strict=False)
            return (
                " ".join(name if power == 1 else f"{name}^{power}" for name, power in named if power) or "1"
            )

        return {monomial(powers): str(coefficient) for powers, coefficient in polynomial.terms()}

    def quotient(self, number: Any) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """The numerator and the denominator of a number in a certificate."""
        if isinstance(number, str):
            return self.constant(fmpq(number)), self.constant(1)
        bottom = self.constant(1)
        for factor in number.get("denominators", []):
            bottom *= self.read(factor)
        return self.read(number["numerator"]), bottom

    def names_in(self, number: Any) -> set[str]:
        """Of a number in a certificate."""
        return {self.names[place] for part in self.quotient(number) for place in variables_of(part)}

    def coefficient(self, polynomial: fmpq_mpoly, place: int, power: int) -> fmpq_mpoly:
        """Of that power of one variable."""
        terms = {(*m[:place], 0, *m[place + 1 :]): c for m, c in polynomial.terms() if m[place] == power}
        return self._context.from_dict(terms)

    def swapped(self, polynomial: fmpq_mpoly, one: int, other: int) -> fmpq_mpoly:
        """With two variables in each other's places."""
        variables = list(self._context.gens())
        variables[one], variables[other] = variables[other], variables[one]
        return polynomial.compose(*variables)

    def pseudo_division(
        self, dividend: fmpq_mpoly, divisor: fmpq_mpoly, place: int
    ) -> tuple[fmpq_mpoly, fmpq_mpoly, fmpq_mpoly]:
        """m, q and r with m·dividend = q·divisor + r, where r has a lower degree than the divisor in one variable."""
        degree = divisor.degrees()[place]
        leading = self.coefficient(divisor, place, degree)
        multiplier, quotient, rest = self.constant(1), self.constant(0), dividend
        while (power := rest.degrees()[place]) >= degree:
            top = self.coefficient(rest, place, power)
            common = top.gcd(leading)
            scale, term = leading / common, top / common * self._context.gen(place) ** (power - degree)
            multiplier, quotient, rest = (
                scale * multiplier,
                scale * quotient + term,
                scale * rest - term * divisor,
            )
        return multiplier, quotient, rest


def _powers_in(monomial: str) -> Iterator[tuple[str, int]]:
    for word in monomial.split():
        if word != "1":
            name, _, power = word.partition("^")
            yield name, int(power or 1)


def variables_of(polynomial: fmpq_mpoly) -> set[int]:
    return {place for place, degree in enumerate(polynomial.degrees()) if degree > 0}


def content_of(polynomial: fmpq_mpoly) -> fmpq:
    """The positive number that leaves whole coefficients without a common factor."""
    coefficients = polynomial.coeffs()
    return fmpq(gcd(*(int(c.p) for c in coefficients)) or 1, lcm(*(int(c.q) for c in coefficients)))


def factors_of(polynomial: fmpq_mpoly) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """A number, and the irreducible factors with their powers, the shortest first."""
    unit, factors = polynomial.factor()
    listed = [(factor, int(power)) for factor, power in factors]
    return unit, sorted(listed, key=lambda pair: (len(pair[0]), pair[0].total_degree(), str(pair[0])))
