"""Real arithmetic by z3, with a deadline. Its "no solution" is no proof for us, and only its solutions are used."""

import time
from collections.abc import Iterable, Sequence
from typing import Any

import z3
from flint import fmpq

Term = Any  # z3's
_LONGEST_MILLISECONDS = 2**31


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

    def solve(self, conditions: Sequence[Term], unknowns: Sequence[Term]) -> list[fmpq] | None:
        """None if z3 says that there is no solution. It raises TimeoutError if z3 cannot tell."""
        self.require_time()
        solver = z3.Solver(ctx=self.context)
        solver.set(timeout=int(min(1000 * (self.deadline - time.monotonic()) + 1, _LONGEST_MILLISECONDS)))
        solver.add(*conditions)
        answer = solver.check()
        if answer == z3.unsat:
            return None
        if answer != z3.sat:
            if "keyboard" in solver.reason_unknown():  # z3 takes Ctrl-C for itself.
                raise KeyboardInterrupt
            raise TimeoutError
        model = solver.model()
        values = [model.eval(unknown, model_completion=True) for unknown in unknowns]
        if not all(map(z3.is_rational_value, values)):
            raise NotRational
        return [fmpq(value.as_string()) for value in values]
