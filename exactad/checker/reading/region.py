"""The parameters of a certificate, their roots and their region, and the witnesses of signs in it."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..core.signs import NoCommonValue, Product, Split, Statement, Step, ZeroSum
from ..limits import Budget
from ..numbers.formula import RootOf, Variables
from ..numbers.multivariate import Monomial, Multivariate
from ..numbers.number import Number
from ..text import quoted
from .fields import Field

RELATIONS = ("<", "<=", "!=")
_POWER = re.compile(r"([^\s^]+)(?:\^([1-9][0-9]{0,8}))?")


@dataclass(frozen=True, eq=False)
class Written:
    """A number as the certificate has it. It is defined only where no denominator is 0, even one that cancels."""

    numerator: Multivariate
    denominators: list[Multivariate]
    source: Field
    variables: Variables

    @cached_property
    def value(self) -> Number:
        return self.variables.quotient(self.numerator, self.denominators)

    @property
    def places(self) -> set[int]:
        """Of the variables that it mentions."""
        return self.numerator.variables.union(*(factor.variables for factor in self.denominators))


class Constraint(NamedTuple):
    left: Written
    relation: str
    right: Written


class Witness(NamedTuple):
    claim: Statement
    proof: list[Step]


class Region:
    """It also reads the numbers of the game, and keeps all that are not plain rationals."""

    def __init__(self, source: Field, budget: Budget) -> None:
        roots = list(source["roots"]) if "roots" in source else []
        source.limits.require("parameters", len(source["parameters"].sequence()) + len(roots), "the claim")
        self.variables = Variables([], budget)
        for item in (*source["parameters"], *(root["name"] for root in roots)):
            self._add_name(item)
        self.parameters = self.variables.names[: len(source["parameters"].value)]
        self.radicands: dict[int, Written] = {}
        for place, root in enumerate(roots, len(self.parameters)):
            self._add_root(place, root)
        self.constraints = list(map(self._constraint, source["where"]))
        self.numbers: dict[str, Written] = {}  # by their text, since a large table repeats a few

    def _add_name(self, item: Field) -> None:
        if not (name := item.text()).isidentifier() or len(name) > 20:
            item.expected("a short name, such as p")
        if name in self.variables.names:
            item.refuse("duplicate", f"the name {quoted(name)} is given twice")
        self.variables.names.append(name)

    def _add_root(self, place: int, root: Field) -> None:
        root.allow_keys("name", "degree", "of")
        degree, radicand = root["degree"].integer(2), self._written(root["of"])
        root.limits.require("degree", degree, root["degree"])
        if any(mentioned >= place for mentioned in radicand.places):
            root["of"].refuse(
                "range", "a radicand may have only the parameters, and the roots before its own"
            )
        self.radicands[place], self.variables.roots[place] = radicand, RootOf(degree, radicand.value)

    def _constraint(self, item: Field) -> Constraint:
        left, relation, right = item.entries(3)
        return Constraint(self._written(left), relation.choice(RELATIONS), self._written(right))

    @cached_property
    def own_roots(self) -> set[int]:
        """Those that the constraints mention, or the radicands of such roots. All points of the region have them."""
        places = {place for left, _, right in self.constraints for place in left.places | right.places}
        for place in reversed(self.radicands):
            if place in places:
                places |= self.radicands[place].places
        return places & self.radicands.keys()

    def number(self, item: Field) -> Written:
        """For one that is an object."""
        try:
            text = repr(item.value)
        except (ValueError, RecursionError):
            # It has an integer that is too long to print, or is no number at all.
            text = item.where
        if text not in self.numbers:
            self.numbers[text] = self._written(item)
        return self.numbers[text]

    def _written(self, item: Field) -> Written:
        if not isinstance(item.value, dict):
            return Written(self.variables.constant(item.rational()), [], item, self.variables)
        item.allow_keys("numerator", "denominators")
        denominators = list(map(self.polynomial, item["denominators"])) if "denominators" in item else []
        if not all(factor.terms for factor in denominators):
            item.refuse("number", "a denominator is 0")
        return Written(self.polynomial(item["numerator"]), denominators, item, self.variables)

    def polynomial(self, item: Field) -> Multivariate:
        item.limits.require("terms", len(item.mapping()), item)
        terms = {self._monomial(key, item): item[key].rational() for key in item.mapping()}
        if len(terms) < len(item.value):
            item.refuse("duplicate", "a monomial is given twice")
        return Multivariate(terms.items(), self.variables.budget)

    def _monomial(self, key: object, item: Field) -> Monomial:
        powers = dict.fromkeys(self.variables.names, 0)
        for word in [] if key == "1" else str(key).split(" "):
            match = _POWER.fullmatch(word)
            if type(key) is not str or not match or match[1] not in powers:
                item.refuse(
                    "unknown-name",
                    f'{quoted(str(key))} is not a monomial in the variables, like "x y^2" or "1"',
                )
            powers[match[1]] += int(match[2] or 1)
        item.limits.require("degree", sum(powers.values()), item)
        return tuple(powers.values())

    def witness(self, item: Field) -> Witness:
        key = "positive" if "positive" in item else "nonnegative"
        item.allow_keys(key, "proof")
        claim = Statement(self.polynomial(item[key]), is_strict=key == "positive")
        return Witness(claim, list(map(self._step, item["proof"])))

    def _step(self, item: Field) -> Step:
        item.allow_keys("split", "sum", "sturm")
        if len(item.value) != 1:
            item.expected('an object with one of the keys "split", "sum" and "sturm"')
        if "split" in item:
            return Split(self.polynomial(item["split"]))
        if "sturm" in item:
            return NoCommonValue(list(map(self.polynomial, item["sturm"])))
        return ZeroSum(list(map(self._product, item["sum"])))

    def _product(self, item: Field) -> Product:
        item.allow_keys("coefficient", "factors", "square")
        if (coefficient := item["coefficient"].rational()) <= 0:
            item["coefficient"].refuse("range", "a coefficient must be positive")
        return Product(
            self.variables.constant(coefficient),
            list(map(self.polynomial, item["factors"])),
            self.polynomial(item["square"]) if "square" in item else None,
        )
