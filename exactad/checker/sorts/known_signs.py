"""What is known of signs in a region, and the statements about polynomials that say something of a formula."""

from collections.abc import Iterator

from ..core.signs import Known, Statement, first_faulty_step
from ..numbers.multivariate import Multivariate
from ..numbers.number import Number
from ..reading.region import Region, Witness, Written


class SignsInARegion:
    """A root's equation says that its radicand is not negative. So it is used only once that is known."""

    def __init__(self, region: Region) -> None:
        self.region, self.variables, self.known = region, region.variables, Known()
        self._usable_roots: set[int] = set()
        for statement in self._given():
            self.known.add(statement)
        self._use_the_roots_that_exist()
        self.given = self.known.statements()

    def _given(self) -> Iterator[Statement]:
        """At a point of the region, every constraint has a value and holds."""
        for place in self.region.own_roots:
            yield from self.root_exists(place)
        for left, relation, right in self.region.constraints:
            yield from (*self.is_defined(left), *self.is_defined(right))
            difference = right.value - left.value
            if relation == "!=":
                yield self.is_not_zero(difference)
            else:
                yield from self.has_sign(difference, strictly=relation == "<")

    def _reduced(self, number: Number) -> tuple[Multivariate, list[tuple[Multivariate, int]]]:
        numerator, denominator = self.variables.parts(self.variables.reduced(number, self.variables.roots))
        return numerator, list(denominator.items())

    def is_not_zero(self, number: Number) -> Statement:
        """Where it has a value."""
        numerator, _ = self._reduced(number)
        return Statement(numerator * numerator, is_strict=True)

    def is_defined(self, number: Written) -> list[Statement]:
        return [self.is_not_zero(self.variables.quotient(factor)) for factor in number.denominators]

    def has_sign(self, number: Number, strictly: bool) -> list[Statement]:
        """That it has a value, and that this is positive, or not negative. A quotient has the sign of a product."""
        numerator, factors = self._reduced(number)
        product = self.variables.product([numerator, *(factor for factor, power in factors if power % 2)])
        defined = [self.is_not_zero(self.variables.quotient(factor)) for factor, _ in factors]
        return [*defined, Statement(product, strictly)]

    def root_exists(self, place: int) -> list[Statement]:
        radicand = self.region.radicands[place]
        return [*self.is_defined(radicand), *self.has_sign(radicand.value, strictly=False)]

    def _use_the_roots_that_exist(self) -> None:
        for place, radicand in self.region.radicands.items():
            inner_roots = radicand.places & self.region.radicands.keys()
            is_next = place not in self._usable_roots and inner_roots <= self._usable_roots
            if is_next and all(map(self.known.has, self.root_exists(place))):
                self._usable_roots.add(place)
                self.known.add(Statement(self.variables.variable(place), is_strict=False))

    def fault_in(self, witness: Witness) -> int | None:
        """The place of the first step that fails. If none does, the witness's claim is known from then on."""
        faulty = first_faulty_step(witness.claim, witness.proof, self.known, self._is_zero)
        if faulty is None:
            self.known.add(witness.claim)
            self._use_the_roots_that_exist()
        return faulty

    def _is_zero(self, polynomial: Multivariate) -> bool:
        return self.variables.reduced(self.variables.quotient(polynomial), self._usable_roots) == 0
