"""Products of some statements that add up to 0, by a linear program whose solution is then made exact."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations_with_replacement, islice
from math import prod

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly
from scipy.optimize import linprog
from scipy.sparse import csc_array

from ...algebra.multivariate import variables_of
from ...search.highs import by_highs
from .problem import Facts, Problem, Statement
from .steps import Product, ZeroSum

_MOST_PRODUCTS = 3000
_USED = 1e-11


def zero_sum(problem: Problem, goal: Statement, facts: Facts, length: int, deadline: float) -> ZeroSum | None:
    """With up to `length` facts in a product, perhaps times the opposite of the goal, or the square of a variable."""
    candidates = list(islice(_products(problem, goal, facts, length), _MOST_PRODUCTS))
    one = problem.ring.constant(1)
    expanded = [prod(p.factors, start=one if p.square is None else p.square**2) for p, _ in candidates]
    columns = problem.reduced_together(expanded, problem.roots_in([goal, *facts]))
    is_strict = [strict for _, strict in candidates]
    used = _support(columns, is_strict, [1 + len(p.factors) for p, _ in candidates], deadline)
    weights = used and _exact([columns[k] for k in used], [is_strict[k] for k in used])
    if not weights:
        return None
    return ZeroSum(
        [candidates[k][0]._replace(coefficient=w) for k, w in zip(used, weights, strict=True) if w]
    )


def _products(problem: Problem, goal: Statement, facts: Facts, length: int) -> Iterator[tuple[Product, bool]]:
    """The short ones first, each with whether it is positive."""
    squares = [problem.variable(place) for place in sorted(variables_of(goal.polynomial))]
    for size in range(length + 1):
        for chosen in combinations_with_replacement(facts, size):
            for statements in (chosen, (*chosen, goal.opposite())):
                factors = [statement.polynomial for statement in statements]
                yield Product(factors), all(statement.is_strict for statement in statements)
                if size + 2 <= length:
                    yield from ((Product(factors, square), False) for square in squares)


def _support(
    columns: list[fmpq_mpoly], is_strict: list[bool], costs: list[int], deadline: float
) -> list[int]:
    """The columns that a solution in floats uses. Row 0 makes the weights of the positive ones sum to 1."""
    rows: dict[object, int] = {}
    entries = []
    for place, column in enumerate(columns):
        largest = max(map(abs, column.coeffs()), default=fmpq(1))
        entries += [(rows.setdefault(m, len(rows) + 1), place, float(c / largest)) for m, c in column.terms()]
        entries.append((0, place, float(is_strict[place])))
    row, place_of, value = zip(*entries, strict=True)
    matrix = csc_array(
        (value, np.array([row, place_of], dtype=np.int32)), shape=(len(rows) + 1, len(columns))
    )
    program = partial(linprog, costs, A_eq=matrix, b_eq=[1] + [0] * len(rows), method="highs-ds")
    result = by_highs(program, {}, deadline)
    return [int(k) for k in np.flatnonzero(result.x > _USED)] if result.success else []


def _exact(columns: list[fmpq_mpoly], is_strict: list[bool]) -> list[fmpq] | None:
    """The weights, if the equations have a solution on these columns that is not negative."""
    terms = [column.to_dict() for column in columns]
    monomials = sorted({monomial for own in terms for monomial in own})
    equations = [[*(own.get(monomial, 0) for own in terms), 0] for monomial in monomials]
    echelon, rank = fmpq_mat([[*map(int, is_strict), 1], *equations]).rref()
    weights = [fmpq(0)] * len(columns)
    for row in echelon.tolist()[:rank]:
        pivot = next(place for place, entry in enumerate(row) if entry)
        if pivot == len(columns) or row[-1] < 0:
            return None
        weights[pivot] = row[-1]
    return weights
