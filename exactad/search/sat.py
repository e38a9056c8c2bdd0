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
        """Require that from `low` to `high` of the literals are true, by the unary counter of docs/certificates.md.

        After each literal, more_than[j] says that more than j of those so far are true.
        """
        more_than: list[int] = []
        for number, literal in enumerate(literals):
            before = more_than
            more_than = self.new_variables(min(number, high) + 1)
            for j, counter in enumerate(more_than):
                # The counter is true exactly if it was so already, or if the literal is true and the count
                # was one short. The highest counter can be new, and the lowest is never more than one short.
                already = [before[j]] if j < len(before) else []
                if already:
                    self.clauses.append([-before[j], counter])
                if j == 0:
                    self.clauses.append([-literal, counter])
                    self.clauses.append([-counter, *already, literal])
                else:
                    one_short = before[j - 1]
                    self.clauses.append([-literal, -one_short, counter])
                    self.clauses.append([-counter, *already, literal])
                    self.clauses.append([-counter, *already, one_short])
        if low > len(more_than):
            self.clauses.append([])  # There are too few literals, so nothing satisfies the formula.
        elif low > 0:
            self.clauses.append([more_than[low - 1]])
        if high < len(more_than):
            self.clauses.append([-more_than[high]])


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
            satisfiable = call.result()  # None if the slice ended without an answer
            if satisfiable:
                return Model(frozenset(literal for literal in solver.get_model() if literal > 0))
            if satisfiable is not None:
                return Unsatisfiable(solver.get_proof())
            yield None
    finally:
        if call:
            call.afterwards(solver.delete)
        else:
            solver.delete()
