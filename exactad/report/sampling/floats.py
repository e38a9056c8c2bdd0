"""The checker's polynomials and formulas, evaluated in floats at many points at once."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import inf

import numpy as np
from numpy.typing import NDArray

from ...checker import Formula, Monomial, Multivariate, Number, Region, public

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
_UNKNOWN_WEIGHT = 0.5


def as_float(number: Number) -> float:
    """Of a constant. It is infinite if no float is that large."""
    try:
        return float(public(number))
    except OverflowError:
        return inf


def monomials_at(monomials: Sequence[Monomial], variables: Floats) -> Floats:
    """A row for each monomial. `variables` has a row for each variable, and a column for each point."""
    products = np.ones((len(monomials), variables.shape[1]))
    for values, exponents in zip(variables, zip(*monomials, strict=True), strict=False):
        if highest := max(exponents):
            powers = np.cumprod([np.ones_like(values), *[values] * highest], axis=0)
            products *= powers[list(exponents)]
    return products


def _quotient_at(numerator: Multivariate, denominators: Sequence[Multivariate], variables: Floats) -> Floats:
    def at(polynomial: Multivariate) -> Floats:
        coefficients = np.array(list(map(as_float, polynomial.terms.values())))
        return np.asarray(coefficients @ monomials_at(list(polynomial.terms), variables))

    quotient: Floats = at(numerator) / np.prod(list(map(at, denominators)), axis=0)
    return quotient


def with_roots(region: Region, parameters: Floats) -> Floats:
    """All the variables. A root that has no value is 0, since an inequality of its own excludes such points."""
    variables = np.vstack([parameters, np.zeros((len(region.radicands), parameters.shape[1]))])
    for place, radicand in region.radicands.items():
        value = _quotient_at(radicand.numerator, radicand.denominators, variables)
        variables[place] = np.fmax(value, 0) ** (1 / region.variables.roots[place].degree)
    return variables


def weigher(region: Region, point: Mapping[str, Number]) -> Callable[[Number], float]:
    """How heavy to draw a probability, from 0 to 1 even if the claim is false. The point may be empty."""
    values = np.array([as_float(point[name]) if point else np.nan for name in region.parameters])
    with np.errstate(all="ignore"):
        variables = with_roots(region, values.reshape(-1, 1))

    def weight(probability: Number) -> float:
        if not isinstance(probability, Formula):
            return as_float(min(Fraction(1), max(Fraction(0), public(probability))))
        if region.parameters and not point:
            return _UNKNOWN_WEIGHT
        with np.errstate(all="ignore"):
            [value] = _quotient_at(probability.numerator, list(probability.denominator.elements()), variables)
        return float(np.clip(value, 0, 1)) if np.isfinite(value) else _UNKNOWN_WEIGHT

    return weight
