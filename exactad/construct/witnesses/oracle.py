"""What z3 thinks of some statements. It steers the search for a witness and proposes points, and decides nothing."""

import time
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly

from ...algebra.rationals import simplest_near
from ...search.smt import AlgebraicNumber, Reals, Term
from .problem import Facts, Problem, Statement

Point = list[fmpq | AlgebraicNumber]  # a value for each parameter
_SIMPLE_VALUES = [
    fmpq(text) for text in ("1", "2", "1/2", "0", "3", "-1", "4", "1/3", "1/4", "5", "3/4", "10", "-2")
]
_SIMPLE_VALUES += [fmpq(top, bottom) for bottom in (3, 5, 6, 8, 10) for top in range(1, bottom)]
_SECONDS_FOR_A_HINT = 1.0


class Answer(NamedTuple):
    """`is_possible` is None if z3 cannot tell in time."""

    is_possible: bool | None
    point: Point


class Oracle:
    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem, self.deadline, self._reals = problem, deadline, Reals(deadline)
        self._unknowns = [self._reals.unknown() for _ in problem.ring.names]
        self._terms: dict[str, Term] = {}
        self._possible: dict[frozenset[Statement], bool | None] = {}

    def require_time(self) -> None:
        self._reals.require_time()

    def _term(self, polynomial: fmpq_mpoly) -> Term:
        if (key := str(polynomial)) not in self._terms:
            self.require_time()
            self._terms[key] = self._reals.polynomial(polynomial.terms(), self._unknowns)
        return self._terms[key]

    def _conditions(self, statements: Facts) -> list[Term]:
        terms = [(self._term(s.polynomial), s.is_strict) for s in statements]
        return [term > 0 if is_strict else term >= 0 for term, is_strict in terms]

    def ask(self, statements: Facts, seconds: float, fixed: Mapping[int, fmpq] | None = None) -> Answer:
        """Whether they can all hold, with these values of some parameters."""
        conditions = self._conditions(statements)
        for place in self.problem.roots_in(statements):
            conditions += [self._term(self.problem.equation(place)) == 0, self._unknowns[place] >= 0]
        conditions += [self._unknowns[place] == self._reals.constant(x) for place, x in (fixed or {}).items()]
        return self._answer(conditions, seconds)

    def _answer(self, conditions: list[Term], seconds: float) -> Answer:
        parameters = self._unknowns[: len(self.problem.parameters)]
        try:
            point = self._reals.real_solution(
                conditions, parameters, min(self.deadline, time.monotonic() + seconds)
            )
        except TimeoutError:
            self.require_time()
            return Answer(None, [])
        return Answer(point is not None, point or [])

    def is_possible(self, statements: Facts) -> bool | None:
        if (key := frozenset(statements)) not in self._possible:
            self._possible[key] = self.ask(statements, _SECONDS_FOR_A_HINT).is_possible
        return self._possible[key]

    def seems_true(self, statement: Statement, facts: Facts) -> bool:
        return statement.is_among(facts) or self.is_possible((*facts, statement.opposite())) is False

    def seems_true_of_any_number(self, statement: Statement, facts: Facts) -> bool:
        """Without the equations of roots, which Sturm's theorem does not see."""
        conditions = self._conditions((*facts, statement.opposite()))
        return self._answer(conditions, 10 * _SECONDS_FOR_A_HINT).is_possible is False

    def in_a_corner(self, statements: Facts) -> Facts:
        """With further ones, which keep a point on or near as many boundaries of the region as can be."""
        for fact in self.problem.given:
            for distance in (0, fmpq(1, 1000)):
                closer = (*statements, Statement(distance - fact.polynomial, False))
                if self.is_possible(closer):
                    statements = closer
                    break
        return statements

    def simplified(self, statements: Facts, point: Point) -> Point:
        """One parameter after another gets the simplest value with which the statements can still hold."""
        fixed: dict[int, fmpq] = {}
        for place in range(len(point)):
            for value in _values_to_try(point[place]):
                answer = self.ask(statements, _SECONDS_FOR_A_HINT, fixed | {place: value})
                if answer.is_possible:
                    fixed[place], point = value, answer.point
                if answer.is_possible is not False:
                    break
        return point


def _values_to_try(found: fmpq | AlgebraicNumber) -> Sequence[fmpq]:
    near = found if isinstance(found, fmpq) else found.low
    size = max(fmpq(1), abs(near))
    rounded = [simplest_near(near, size / 10**digits) for digits in (1, 2, 3, 5, 8, 12, 20)]
    return list(dict.fromkeys([*_SIMPLE_VALUES, *rounded, near]))
