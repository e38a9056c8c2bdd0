"""Proofs that a polynomial is positive, or not negative, wherever some others are.

Every proof assumes the opposite, splits into cases, and finds a contradiction in each. It is checked by arithmetic
alone, and nothing is searched for.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import NamedTuple

from ..numbers.multivariate import Monomial, Multivariate
from ..numbers.number import ONE, ZERO, Number, sign
from ..numbers.polynomial import Polynomial


class Statement(NamedTuple):
    """polynomial > 0 if it is strict, and else polynomial ≥ 0."""

    polynomial: Multivariate
    is_strict: bool

    def opposite(self) -> "Statement":
        return Statement(self.polynomial.times(-ONE), not self.is_strict)


class Known:
    """Statements that hold, each up to a positive factor. Those of an `outer` one hold too."""

    def __init__(self, outer: "Known | None" = None) -> None:
        self._is_strict: dict[Multivariate, bool] = {}
        self._outer = outer

    def add(self, statement: Statement) -> None:
        key = statement.polynomial.up_to_scale()
        self._is_strict[key] = statement.is_strict or self._is_strict.get(key, False)

    def has(self, statement: Statement) -> bool:
        polynomial, must_be_strict = statement
        if not polynomial.variables and sign(polynomial.leading) >= must_be_strict:
            return True
        is_strict = self._is_strict.get(polynomial.up_to_scale())
        if is_strict is not None and (is_strict or not must_be_strict):
            return True
        return self._outer is not None and self._outer.has(statement)

    def statements(self) -> list[Statement]:
        return [Statement(*pair) for pair in self._is_strict.items()]


class Split(NamedTuple):
    """In the first case the polynomial is positive, and in the second it is not."""

    polynomial: Multivariate


class Product(NamedTuple):
    """A positive coefficient, times polynomials that are known not to be negative, perhaps times a square."""

    coefficient: Multivariate
    factors: Sequence[Multivariate]
    square: Multivariate | None


class ZeroSum(NamedTuple):
    """The products add up to 0, though none is negative and one is positive."""

    products: Sequence[Product]


class NoCommonValue(NamedTuple):
    """No value of their one variable gives these polynomials the signs that they are known to have."""

    polynomials: Sequence[Multivariate]


Step = Split | ZeroSum | NoCommonValue


def first_faulty_step(
    claim: Statement, proof: Sequence[Step], known: Known, is_zero: Callable[[Multivariate], bool]
) -> int | None:
    """None if the proof holds, and its length if it ends too early. `is_zero` may use the equations of roots."""
    cases = [[claim.opposite()]]  # each with its assumptions. The next one is last.
    for place, step in enumerate(proof):
        if not cases:
            return place
        assumed = cases.pop()
        if isinstance(step, Split):
            positive = Statement(step.polynomial, is_strict=True)
            step.polynomial.budget.spend(len(assumed))
            cases += [[*assumed, positive.opposite()], [*assumed, positive]]
            continue
        in_this_case = Known(known)
        for statement in assumed:
            in_this_case.add(statement)
        if isinstance(step, ZeroSum):
            is_closed = _is_positive(step, in_this_case) and is_zero(_sum_of(step))
        else:
            is_closed = _has_no_common_value(step.polynomials, in_this_case)
        if not is_closed:
            return place
    return len(proof) if cases else None


def _is_positive(step: ZeroSum, known: Known) -> bool:
    def all_are(factors: Sequence[Multivariate], strict: bool) -> bool:
        return all(known.has(Statement(factor, strict)) for factor in factors)

    none_is_negative = all(all_are(product.factors, strict=False) for product in step.products)
    without_a_square = (product for product in step.products if product.square is None)
    return none_is_negative and any(all_are(product.factors, strict=True) for product in without_a_square)


def _sum_of(step: ZeroSum) -> Multivariate:
    terms: list[tuple[Monomial, Fraction]] = []
    for coefficient, factors, square in step.products:
        product = reduce(mul, factors, coefficient if square is None else coefficient * square * square)
        terms += product.terms.items()
    return Multivariate(terms, step.products[0].coefficient.budget)


def _has_no_common_value(polynomials: Sequence[Multivariate], known: Known) -> bool:
    """By Sturm's theorem. The signs change only at the roots, so a point at each, and between each two, is enough."""
    variables = {variable for polynomial in polynomials for variable in polynomial.variables}
    if len(variables) != 1 or not all(p.terms and known.has(Statement(p, False)) for p in polynomials):
        return False
    univariate = list(map(_in_one_variable, polynomials))
    least_signs = [int(known.has(Statement(p, True))) for p in polynomials]

    def all_hold(signs: list[int]) -> bool:
        return all(found >= least for found, least in zip(signs, least_signs, strict=True))

    def signs_at(x: Number) -> list[int]:
        return [sign(polynomial(x)) for polynomial in univariate]

    product = reduce(mul, univariate)
    *lower, leading = product.coefficients
    beyond_every_root = 1 + sum((sign(c / leading) * c / leading for c in lower), ONE)  # Cauchy's bound
    pieces: list[tuple[Number, Number]] = [(0 - beyond_every_root, beyond_every_root)]
    while pieces:
        low, high = pieces.pop()
        middle = (low + high) / 2
        if any(all_hold(signs_at(x)) for x in (low, middle, high)):
            return False
        roots = product.roots_between(low, high)
        if roots == 1 and product(low) != 0 and product(high) != 0:
            at_the_root = [0 if p.roots_between(low, high) else sign(p(low)) for p in univariate]
            if all_hold(at_the_root):
                return False
        elif roots:
            pieces += [(low, middle), (middle, high)]
    return True


def _in_one_variable(polynomial: Multivariate) -> Polynomial:
    by_power: defaultdict[int, Fraction] = defaultdict(lambda: ZERO)
    by_power.update((sum(monomial), c) for monomial, c in polynomial.terms.items())
    return Polynomial([by_power[power] for power in range(max(by_power) + 1)], polynomial.budget)
