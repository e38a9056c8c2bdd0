"""The numbers of a region at one of its points, where they are rationals or polynomials in θ."""

from collections.abc import Iterable

from ..findings import about_regions
from ..judgement import Invalid
from ..numbers.number import ZERO, Number
from ..reading.fields import Field
from ..reading.region import Constraint, Region, Written
from .exact import Exact


class Undefined(Invalid):
    """A number has no value at the point."""


class AtAPoint(Exact):
    """`point` has a value for each parameter, and for each root that has one."""

    def __init__(self, source: Field, point: Field, region: Region) -> None:
        super().__init__(source)
        self.region, self._point = region, point
        point.allow_keys_of(region.variables.names, "the parameters and roots")
        self.parameters = {name: self.constant(point[name]) for name in region.parameters}
        self._given_roots = {
            place: self.constant(point[name])
            for place in region.radicands
            if (name := region.variables.names[place]) in point
        }
        self._values = dict(enumerate(self.parameters.values()))
        self._of_written: dict[Written, Number] = {}

    def value(self, item: Field) -> Number:
        return self.evaluated(self.region.number(item)) if isinstance(item.value, dict) else item.rational()

    def in_the_game(self, item: Field) -> Number:
        return self.value(item)

    def evaluated(self, number: Written) -> Number:
        if number not in self._of_written:
            self.require_roots(number.places)
            values = [self._values.get(place, ZERO) for place in range(len(self.region.variables.names))]
            result = number.numerator.at(values)
            for factor in number.denominators:
                if (divisor := factor.at(values)) == 0:
                    polynomial = self.region.variables.quotient(factor)
                    raise Undefined(about_regions.pole(number.source.where, polynomial))
                result /= divisor
            self._of_written[number] = result
        return self._of_written[number]

    def require_roots(self, places: Iterable[int]) -> None:
        for place in sorted(set(places) - self._values.keys()):
            written = self.region.radicands[place]
            if not (radicand := self.evaluated(written)) >= 0:
                raise Undefined(about_regions.negative_radicand(written.value, radicand))
            root, degree = self._given_roots.get(place), self.region.variables.roots[place].degree
            if root is None or not root >= 0 or root**degree != radicand:
                raise Invalid(about_regions.wrong_root(self._point.where, self.region.variables.names[place]))
            self._values[place] = root

    def require_in_the_region(self) -> None:
        if self._no_theta:
            raise self._no_theta
        for place, constraint in enumerate(self.region.constraints):
            if not self._meets(constraint):
                raise Invalid(about_regions.outside(self._point.where, f"where[{place}]"))

    def require_its_own_roots(self) -> None:
        self.require_roots(self._given_roots)

    def _meets(self, constraint: Constraint) -> bool:
        try:
            left, right = self.evaluated(constraint.left), self.evaluated(constraint.right)
        except Undefined:
            return False
        holds = {"<": left <= right and left != right, "<=": left <= right, "!=": left != right}
        return holds[constraint.relation]
