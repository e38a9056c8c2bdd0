"""Proofs that a polynomial is positive, or not negative, wherever some others are.

Every proof assumes the opposite, splits into cases, and finds a contradiction in each. It is checked by arithmetic
alone, and nothing is searched for.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import NamedTuple

from ..numbers.multivariate import Monomial, Multivariate
from ..numbers.number import ONE, ZERO, Number, sign, total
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
        if not polynomial.variables:
            constant = polynomial.leading
            if constant > 0 or (constant == 0 and not must_be_strict):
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
    variables = {variable for polynomial in polynomials for variable in polynomial.variables}
    if len(variables) != 1:
        return False
    if not all(p.terms and known.has(Statement(p, is_strict=False)) for p in polynomials):
        return False
    is_strict = [known.has(Statement(p, is_strict=True)) for p in polynomials]
    for signs in _sign_patterns([_in_one_variable(p) for p in polynomials]):
        if all(s > 0 if strict else s >= 0 for s, strict in zip(signs, is_strict, strict=True)):
            return False  # At some value they all have the signs that are known.
    return True


def _sign_patterns(polynomials: Sequence[Polynomial]) -> Iterator[list[int]]:
    """Every list of signs that they have together at some real number.

    A sign changes only at a root of their product. So the line is halved until each piece has no such root inside, or
    just one and none at its ends. Sturm's theorem counts the roots.
    """
    product = reduce(mul, polynomials)
    bound = _beyond_every_root(product)
    pieces: list[tuple[Number, Number]] = [(0 - bound, bound)]
    while pieces:
        low, high = pieces.pop()
        middle = (low + high) / 2
        for x in (low, middle, high):
            yield [sign(p(x)) for p in polynomials]
        roots = product.roots_between(low, high)
        if roots == 1 and product(low) != 0 and product(high) != 0:
            # At that root, each of them is either 0 or has the sign that it has on the whole piece.
            yield [0 if p.roots_between(low, high) else sign(p(low)) for p in polynomials]
        elif roots:
            pieces += [(low, middle), (middle, high)]


def _beyond_every_root(polynomial: Polynomial) -> Number:
    """More than Cauchy's bound on the size of a root."""
    *lower, leading = polynomial.coefficients
    ratios = [c / leading for c in lower]
    return 2 + total(sign(ratio) * ratio for ratio in ratios)


def _in_one_variable(polynomial: Multivariate) -> Polynomial:
    by_power = {sum(monomial): c for monomial, c in polynomial.terms.items()}
    return Polynomial([by_power.get(power, ZERO) for power in range(max(by_power) + 1)], polynomial.budget)
