"""Real arithmetic by z3, with a deadline. Its "no solution" is no proof for us, and only its solutions are used."""

import time
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import z3
from flint import fmpq

Term = Any  # z3's
_LONGEST_MILLISECONDS = 2**31
_DECIMALS = 40


class AlgebraicNumber(NamedTuple):
    """A root of the polynomial with these coefficients of 1, x, x², …"""

    coefficients: list[fmpq]
    low: fmpq
    high: fmpq


class NotRational(Exception):
    """The solution that z3 found has an irrational number."""


class Reals:
    """Unknowns and constants of one context, so that threads do not share any."""

    def __init__(self, deadline: float) -> None:
        self.deadline, self.context = deadline, z3.Context()

    def unknown(self) -> Term:
        return z3.FreshReal(ctx=self.context)

    def constant(self, number: fmpq | int) -> Term:
        return z3.RealVal(str(number), self.context)

    def sum(self, terms: Iterable[Term]) -> Term:
        return z3.Sum([self.constant(0), *terms])

    def product(self, terms: Iterable[Term]) -> Term:
        return z3.Product([self.constant(1), *terms])

    def any_of(self, conditions: Iterable[Term]) -> Term:
        return z3.Or(*conditions, self.context)

    def where(self, condition: Term, term: Term) -> Term:
        """The term if the condition holds, and else 0."""
        return z3.If(condition, term, self.constant(0), self.context)

    def require_time(self) -> None:
        if time.monotonic() >= self.deadline:
            raise TimeoutError

    def polynomial(self, terms: Iterable[tuple[Sequence[int], fmpq]], unknowns: Sequence[Term]) -> Term:
        """Each term has the power of each unknown, and a coefficient."""

        def factors(powers: Sequence[int]) -> list[Term]:
            return [unknown for unknown, power in zip(unknowns, powers, strict=False) for _ in range(power)]

        return self.sum(z3.Product([self.constant(c), *factors(powers)]) for powers, c in terms)

    def solve(self, conditions: Sequence[Term], unknowns: Sequence[Term]) -> list[fmpq] | None:
        """None if z3 says that there is no solution. It raises TimeoutError if z3 cannot tell."""
        found = self._solution(z3.Solver(ctx=self.context), conditions, unknowns, self.deadline)
        rationals = [value for value in found or [] if isinstance(value, fmpq)]
        if found is not None and len(rationals) < len(found):
            raise NotRational
        return None if found is None else rationals

    def real_solution(
        self, conditions: Sequence[Term], unknowns: Sequence[Term], deadline: float
    ) -> list[fmpq | AlgebraicNumber] | None:
        """The same for conditions that each compare polynomials, by a method that is complete for those."""
        solver = z3.Tactic("qfnra-nlsat", self.context).solver()
        return self._solution(solver, conditions, unknowns, deadline)

    def _solution(
        self, solver: Any, conditions: Sequence[Term], unknowns: Sequence[Term], deadline: float
    ) -> list[fmpq | AlgebraicNumber] | None:
        self.require_time()
        solver.set(timeout=int(min(max(1, 1000 * (deadline - time.monotonic()) + 1), _LONGEST_MILLISECONDS)))
        solver.add(*conditions)
        answer = solver.check()
        if answer == z3.unsat:
            return None
        if answer != z3.sat:
            if "keyboard" in solver.reason_unknown():  # z3 takes Ctrl-C for itself.
                raise KeyboardInterrupt
            raise TimeoutError
        model = solver.model()
        return [_number(model.eval(unknown, model_completion=True)) for unknown in unknowns]


def _number(value: Term) -> fmpq | AlgebraicNumber:
    if z3.is_rational_value(value):
        return fmpq(value.as_string())
    near, radius = fmpq(value.approx(_DECIMALS).as_string()), fmpq(1, 10**_DECIMALS)
    return AlgebraicNumber([fmpq(c.as_string()) for c in value.poly()], near - radius, near + radius)
