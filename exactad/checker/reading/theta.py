"""The real algebraic number θ in which an irrational equilibrium is written."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, cast

from ..numbers.algebraic import Algebraic, Root
from ..verdict import Invalid
from .fields import Field

Reader = Callable[[Field], Fraction]


def number_reader(source: Field) -> Reader:
    """Reads a rational or, if the certificate has "theta", also a list of coefficients of 1, θ, θ², ….

    An Algebraic has the arithmetic and the order of a Fraction, so the same checks serve both.
    """
    if "theta" not in source:
        return Field.rational
    root = _read_root(source["theta"])

    def read(item: Field) -> Fraction:
        if not isinstance(item.value, list | tuple):
            return item.rational()
        return cast(Fraction, Algebraic(root, _polynomial(item, root.minimal.ring)).simplest())

    return read


def _polynomial(source: Field, ring: Any) -> Any:
    source.limits.require("degree", len(source.sequence()) - 1, f"the polynomial at {source.where}")
    values = [item.rational() for item in source]
    return ring.from_dict(
        {(power,): ring.domain(c.numerator, c.denominator) for power, c in enumerate(values)}
    )


def _read_root(source: Field) -> Root:
    from sympy import QQ
    from sympy.polys.rings import ring

    source.allow_keys("polynomial", "interval")
    polynomials = ring("theta", QQ)[0]
    polynomial = _polynomial(source["polynomial"], polynomials)
    low, high = (
        QQ(end.numerator, end.denominator) for end in map(Field.rational, source["interval"].entries(2))
    )
    if polynomial.degree() < 1 or low > high:
        raise Invalid("theta", "θ needs a polynomial that is not constant, and an interval from low to high")
    bits = max(
        int(max(abs(c.numerator), c.denominator)).bit_length() for c in (*polynomial.values(), low, high)
    )
    source.limits.require("digits", bits * polynomial.degree() ** 2 // 3, "isolating θ")
    # With its irreducible factor as the modulus, two polynomials in θ are equal exactly when their remainders are.
    factors = [factor for factor, _ in polynomial.factor_list()[1]]
    counts = [polynomials.dup_count_real_roots(factor, low, high) for factor in factors]
    if sum(counts) != 1:
        raise Invalid("theta", f"the interval holds {sum(counts)} real roots of the polynomial, not one")
    return Root(factors[counts.index(1)], low, high)
