"""Building a formula, and running the SAT solver on it a slice at a time."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass, field

from .deadlines import BackgroundCall

# Slices are counted in the solver's own steps, not in seconds, so a search gives the same answer on any machine.
PROPAGATIONS_PER_SLICE = 1_000_000
_CLAUSES_PER_SLICE = 100_000


@dataclass
class Formula:
    variables: int = 0
    clauses: list[list[int]] = field(default_factory=list)

    def new_variables(self, count: int) -> list[int]:
        self.variables += count
        return list(range(self.variables - count + 1, self.variables + 1))

    def count_between(self, literals: Sequence[int], low: int, high: int) -> None:
        """A unary counter, as docs/certificates.md specifies it.

        After i literals, at_least[j] says that more than j of them are true.
        """
        at_least: list[int] = []
        for number, literal in enumerate(literals):
            before, at_least = at_least, self.new_variables(min(number, high) + 1)
            for j, counter in enumerate(at_least):
                already = before[j : j + 1]
                one_fewer = [before[j - 1]] if j else []
                self.clauses += [[-earlier, counter] for earlier in already]
                self.clauses.append([-literal, *(-earlier for earlier in one_fewer), counter])
                self.clauses.append([-counter, *already, literal])
                self.clauses += [[-counter, *already, earlier] for earlier in one_fewer]
        if low > 0:
            self.clauses.append(at_least[low - 1 : low])
        if high < len(at_least):
            self.clauses.append([-at_least[high]])


@dataclass(frozen=True)
class Model:
    true: frozenset[int]


@dataclass(frozen=True)
class Unsatisfiable:
    log: list[str]  # the solver's lemmas and deletions, in DRUP


def solve_in_slices(formula: Formula, deadline: float) -> Generator[None, None, Model | Unsatisfiable | None]:
    """None if time.monotonic() passes `deadline` in the middle of a slice."""
    from pysat.solvers import Glucose4

    solver, call = Glucose4(with_proof=True), None
    try:
        for start in range(0, len(formula.clauses), _CLAUSES_PER_SLICE):
            if start:
                yield None
            solver.append_formula(formula.clauses[start : start + _CLAUSES_PER_SLICE])
        while True:
            solver.prop_budget(PROPAGATIONS_PER_SLICE)
            # Glucose looks at its budget, and at an interrupt, only when it restarts, which it can put off
            # for long. With expect_interrupt it releases the GIL and leaves Ctrl-C to Python.
            call = BackgroundCall(lambda: solver.solve_limited(expect_interrupt=True))
            if not call.ends_by(deadline):
                return None
            if satisfiable := call.result():
                return Model(frozenset(literal for literal in solver.get_model() if literal > 0))
            if satisfiable is not None:
                return Unsatisfiable(solver.get_proof())
            yield None
    finally:
        if call:
            call.afterwards(solver.delete)
        else:
            solver.delete()
