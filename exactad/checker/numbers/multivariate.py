"""Polynomials in several variables over ℚ."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from operator import add, sub

from ..limits import Budget
from .number import ONE, ZERO, Number, bits, total

Monomial = tuple[int, ...]  # the power of each variable


class Multivariate:
    """`terms` has no coefficient 0. All arithmetic is paid from `budget`."""

    def __init__(self, terms: Iterable[tuple[Monomial, Fraction]], budget: Budget) -> None:
        """The coefficients of equal monomials are added."""
        sums: dict[Monomial, Fraction] = {}
        for monomial, c in terms:
            sums[monomial] = sums[monomial] + c if monomial in sums else c
        self.terms, self.budget = {monomial: c for monomial, c in sums.items() if c}, budget
        self.bits = max(map(bits, self.terms.values()), default=0)
        budget.require("terms", len(self.terms), "a polynomial in the parameters")
        budget.spend_on_fractions(4 + 2 * len(sums), self.bits)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Multivariate) and self.terms == other.terms

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(frozenset(self.terms.items()))

    @cached_property
    def variables(self) -> set[int]:
        return {variable for monomial in self.terms for variable, power in enumerate(monomial) if power}

    @cached_property
    def leading(self) -> Fraction:
        """The coefficient of the last monomial in lexicographic order. Of a constant, that is its value."""
        return self.terms[max(self.terms)] if self.terms else ZERO

    def __add__(self, other: "Multivariate") -> "Multivariate":
        return Multivariate([*self.terms.items(), *other.terms.items()], self.budget)

    def times(self, factor: Fraction) -> "Multivariate":
        return Multivariate(((monomial, factor * c) for monomial, c in self.terms.items()), self.budget)

    def __mul__(self, other: "Multivariate") -> "Multivariate":
        self.budget.spend_on_fractions(4 * len(self.terms) * len(other.terms), self.bits + other.bits)
        products = (
            (tuple(map(add, one, another)), a * b)
            for one, a in self.terms.items()
            for another, b in other.terms.items()
        )
        return Multivariate(products, self.budget)

    def divided_by(self, divisor: "Multivariate") -> "Multivariate | None":
        """None unless it is a multiple of the divisor, which is not 0."""
        # In a product, the first monomials multiply to the first, and the last ones to the last.
        if self.terms and _ratio(min(self.terms), min(divisor.terms)) is None:
            return None
        quotient, rest, last = [], self, max(divisor.terms)
        while rest.terms:
            if (monomial := _ratio(max(rest.terms), last)) is None:
                return None
            quotient.append((monomial, c := rest.leading / divisor.leading))
            rest += divisor * Multivariate([(monomial, -c)], self.budget)
        return Multivariate(quotient, self.budget)

    def up_to_scale(self) -> "Multivariate":
        """The one form of all its positive multiples."""
        return self.times(ONE / abs(self.leading)) if self.terms else self

    def at(self, values: Sequence[Number]) -> Number:
        def term(monomial: Monomial, product: Number) -> Number:
            for value, power in zip(values, monomial, strict=True):
                if power:
                    self.budget.spend_on_fractions(2, power * bits(value) + bits(product))
                    product *= value**power
            return product

        return total(term(monomial, c) for monomial, c in self.terms.items())


def _ratio(monomial: Monomial, divisor: Monomial) -> Monomial | None:
    powers = tuple(map(sub, monomial, divisor))
    return powers if all(power >= 0 for power in powers) else None
