"""Statements about the signs of polynomials, in the parameters and the roots of a certificate."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flint import fmpq_mpoly

from ...algebra.multivariate import Ring, content_of, variables_of
from ...formats.certificate import Document


@dataclass(frozen=True)
class Statement:
    """polynomial > 0 if it is strict, and else polynomial ≥ 0. Positive multiples are the same statement."""

    polynomial: fmpq_mpoly = field(compare=False)
    is_strict: bool
    key: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "key", str(self.polynomial / content_of(self.polynomial)))

    def opposite(self) -> "Statement":
        return Statement(-self.polynomial, not self.is_strict)

    def is_among(self, facts: Iterable["Statement"]) -> bool:
        """Or true of a constant."""
        if self.key == "1" or (self.key == "0" and not self.is_strict):
            return True
        return any(fact.key == self.key and fact.is_strict >= self.is_strict for fact in facts)


Facts = tuple[Statement, ...]


class Root(NamedTuple):
    """denominator·root^degree = numerator."""

    degree: int
    numerator: fmpq_mpoly
    denominator: fmpq_mpoly


class Problem:
    """`given` are the statements that the checker takes from the region, as its verdict lists them."""

    def __init__(self, certificate: Document, given: Sequence[Any]) -> None:
        self.parameters: list[str] = certificate["parameters"]
        listed = certificate.get("roots", [])
        self.ring = Ring([*self.parameters, *(root["name"] for root in listed)])
        self.roots = {
            self.ring.place[root["name"]]: Root(root["degree"], *self.ring.quotient(root["of"]))
            for root in listed
        }
        self.given: Facts = tuple(map(self.read, given))

    def read(self, written: Any) -> Statement:
        is_strict = "positive" in written
        return Statement(self.ring.read(written["positive" if is_strict else "nonnegative"]), is_strict)

    def variable(self, place: int) -> fmpq_mpoly:
        return self.ring.variable(self.ring.names[place])

    def roots_in(self, statements: Iterable[Statement]) -> list[int]:
        """With those in their radicands. The last comes first."""
        places = {place for statement in statements for place in variables_of(statement.polynomial)}
        for place, root in reversed(self.roots.items()):
            if place in places:
                places |= variables_of(root.numerator) | variables_of(root.denominator)
        return sorted(places & self.roots.keys(), reverse=True)

    def facts_for(self, goal: Statement) -> Facts:
        """A root that neither the goal nor the region has may not exist, so nothing is said of it."""
        signs = (Statement(self.variable(place), False) for place in self.roots_in([goal, *self.given]))
        return tuple(dict.fromkeys([*self.given, *signs]))

    def equation(self, place: int) -> fmpq_mpoly:
        """It is 0."""
        degree, numerator, denominator = self.roots[place]
        return denominator * self.variable(place) ** degree - numerator

    def reduced_together(self, polynomials: list[fmpq_mpoly], roots: Sequence[int]) -> list[fmpq_mpoly]:
        """Without high powers of the roots, and all times one polynomial that is not 0."""
        for place in roots:
            divisions = [self.ring.pseudo_division(p, self.equation(place), place) for p in polynomials]
            common = self.ring.constant(1)
            for multiplier, _, _ in divisions:
                common *= multiplier / common.gcd(multiplier)
            polynomials = [rest * (common / multiplier) for multiplier, _, rest in divisions]
        return polynomials
