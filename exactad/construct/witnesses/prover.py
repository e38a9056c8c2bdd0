"""The search for a witness.

Each method writes a positive multiple of the goal as a sum of simpler polynomials, and then proves their signs in the
same way. The oracle is asked first, so that only true lemmas are tried. Where a sign varies, the region is split.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_mpoly

from ...algebra.multivariate import factors_of, variables_of
from .linear import zero_sum
from .oracle import Oracle
from .problem import Facts, Statement
from .steps import Product, Proof, Split, Sturm, ZeroSum, with_lemma

_MOST_SPLITS_TRIED = 4  # for one goal


class Effort(NamedTuple):
    """How deep lemmas and splits may still nest, and how many facts a product of the linear program has."""

    lemmas: int
    splits: int
    length: int


_EFFORTS = [Effort(2, 0, 2), Effort(4, 1, 2), Effort(6, 2, 3), Effort(10, 4, 3), Effort(14, 6, 4)]


class Argument(NamedTuple):
    """Once the lemmas are known, these products add up to 0."""

    lemmas: Sequence[Statement]
    products: Sequence[Product]


class Identity(NamedTuple):
    """multiplier·goal is the sum of the parts."""

    multiplier: fmpq_mpoly
    parts: Sequence[fmpq_mpoly]

    def terms(self) -> int:
        return len(self.multiplier) + sum(map(len, self.parts))


class Prover:
    def __init__(self, oracle: Oracle, most_degree: int, most_terms: int) -> None:
        """The checker takes no larger polynomials."""
        self.oracle, self.problem, self.ring = oracle, oracle.problem, oracle.problem.ring
        self._most_degree, self._most_terms = most_degree, most_terms
        self._proofs: dict[tuple[Statement, Facts], Proof] = {}
        self._failed: dict[tuple[Statement, Facts], Effort] = {}
        self._under_way: set[tuple[Statement, Facts]] = set()
        self._programs_tried: set[tuple[Statement, Facts, int]] = set()

    def prove(self, goal: Statement) -> Proof | None:
        """It raises TimeoutError at the oracle's deadline."""
        for effort in _EFFORTS:
            # A lemma may get rid of only one variable.
            effort = effort._replace(lemmas=effort.lemmas + len(variables_of(goal.polynomial)))
            if proof := self._show(goal, self.problem.facts_for(goal), effort):
                return proof
        return None

    def _show(self, goal: Statement, facts: Facts, effort: Effort) -> Proof | None:
        self.oracle.require_time()
        task = goal, facts
        if task in self._proofs or task in self._under_way:
            return self._proofs.get(task)
        if task in self._failed and all(a <= b for a, b in zip(effort, self._failed[task], strict=True)):
            return None
        self._under_way.add(task)
        proof = next(filter(None, self._attempts(goal, facts, effort)), None)
        self._under_way.remove(task)
        if proof:
            self._proofs[task] = proof
        else:
            self._failed[task] = effort
        return proof

    def _attempts(self, goal: Statement, facts: Facts, effort: Effort) -> Iterator[Proof | None]:
        if goal.is_among(facts):
            yield [ZeroSum([Product([-goal.polynomial]), Product([goal.polynomial])])]
        if effort.lemmas:
            yield from (self._carried_out(a, facts, effort) for a in self._by_a_factor(goal))
        yield self._by_a_program(goal, facts, 1)
        yield self._by_sturm(goal, facts)
        yield self._by_a_program(goal, facts, 2)
        if effort.lemmas:
            yield from (self._carried_out(a, facts, effort) for a in self._by_division(goal, facts))
        yield self._by_a_program(goal, facts, effort.length)
        if effort.splits:
            effort = effort._replace(splits=effort.splits - 1)
            yield from self._by_contraposition(goal, facts, effort)
            yield from self._by_cases(goal, facts, effort)

    def _fits(self, polynomial: fmpq_mpoly) -> bool:
        return bool(polynomial.total_degree() <= self._most_degree and len(polynomial) <= self._most_terms)

    def _carried_out(self, argument: Argument, facts: Facts, effort: Effort) -> Proof | None:
        lemmas = [lemma for lemma in argument.lemmas if not lemma.is_among(facts)]
        if not all(self._fits(lemma.polynomial) and self.oracle.seems_true(lemma, facts) for lemma in lemmas):
            return None
        proof: Proof = [ZeroSum(argument.products)]
        for lemma in lemmas:
            if not (its_proof := self._show(lemma, facts, effort._replace(lemmas=effort.lemmas - 1))):
                return None
            proof = with_lemma(lemma, its_proof, proof)
        return proof

    def _by_a_program(self, goal: Statement, facts: Facts, length: int) -> Proof | None:
        if (goal, facts, length) in self._programs_tried:
            return None
        self._programs_tried.add((goal, facts, length))
        found = zero_sum(self.problem, goal, facts, length, self.oracle.deadline)
        return [found] if found else None

    def _by_sturm(self, goal: Statement, facts: Facts) -> Proof | None:
        variables = variables_of(goal.polynomial)
        if len(variables) != 1:
            return None
        alone = tuple(fact for fact in facts if variables_of(fact.polynomial) == variables)
        if not self.oracle.seems_true_of_any_number(goal, alone):
            return None
        return [Sturm([-goal.polynomial, *(fact.polynomial for fact in alone)])]

    def _by_a_factor(self, goal: Statement) -> Iterator[Argument]:
        polynomial, denial = goal.polynomial, Product([-goal.polynomial])
        _, factors = factors_of(polynomial)
        if sum(power for _, power in factors) < 2:
            return
        for factor, power in factors:
            if power > 1 and not goal.is_strict:
                rest = polynomial / factor**2
                yield Argument([Statement(rest, False)], [denial, Product([rest], factor)])
            for sign in (1, -1):
                both = [sign * factor, sign * polynomial / factor]
                yield Argument([Statement(part, goal.is_strict) for part in both], [denial, Product(both)])
            if not goal.is_strict:
                # A factor that is 0 leaves the rest free, as f·h = f·(h + 1)²/4 − f·(h − 1)²/4.
                rest = polynomial / factor
                halves = [Product([sign * factor], rest + sign, fmpq(1, 4)) for sign in (1, -1)]
                yield Argument([Statement(factor, False), Statement(-factor, False)], [denial, *halves])

    def _by_division(self, goal: Statement, facts: Facts) -> Iterator[Argument]:
        """The arguments with the shortest lemmas first."""
        for multiplier, parts in sorted(self._identities(goal.polynomial, facts), key=Identity.terms):
            for sign in (1, -1):
                signed = [sign * part for part in parts if not part.is_zero()]
                products = [
                    Product([sign * multiplier, -goal.polynomial]),
                    *(Product([part]) for part in signed),
                ]
                # For a strict goal, one of the parts must be positive.
                for strict in range(len(signed)) if goal.is_strict else [None]:
                    lemmas = [Statement(part, place == strict) for place, part in enumerate(signed)]
                    yield Argument([Statement(sign * multiplier, True), *lemmas], products)

    def _identities(self, goal: fmpq_mpoly, facts: Facts) -> Iterator[Identity]:
        for fact in facts:  # A fact may be a multiple of the goal.
            if not goal.is_constant() and (fact.polynomial % goal).is_zero():
                yield Identity(fact.polynomial / goal, [fact.polynomial])
        for fact in facts:
            if (tangent := self._slope_at_the_boundary(goal, fact.polynomial)) is not None:
                yield Identity(self.ring.constant(1), [tangent, goal - tangent])
        equations = list(map(self.problem.equation, self.problem.roots_in(facts)))
        for place in sorted(variables_of(goal)):
            yield from self._remainders(goal, facts, place)
            yield from self._with_equations_of_roots(goal, equations, place)

    def _remainders(self, goal: fmpq_mpoly, facts: Facts, place: int) -> Iterator[Identity]:
        """The goal is its value where a divisor is 0, plus a multiple of that divisor."""
        for divisor in self._divisors(goal, facts, place):
            multiplier, quotient, rest = self.ring.pseudo_division(goal, divisor, place)
            if not rest.is_zero():
                yield Identity(multiplier, [rest, quotient * divisor])

    def _with_equations_of_roots(
        self, goal: fmpq_mpoly, equations: Sequence[fmpq_mpoly], place: int
    ) -> Iterator[Identity]:
        """An equation is 0. So dividing by it, or dividing it by the goal, lowers the degree in one variable."""
        degree = goal.degrees()[place]
        for equation in equations:
            if 0 < equation.degrees()[place] <= degree:
                multiplier, _, rest = self.ring.pseudo_division(goal, equation, place)
                yield Identity(multiplier, [rest])
            elif equation.degrees()[place] > degree:
                # The quotient is a conjugate, as a + b√x is of a − b√x.
                _, conjugate, rest = self.ring.pseudo_division(equation, goal, place)
                yield Identity(conjugate, [-rest])

    def _slope_at_the_boundary(self, goal: fmpq_mpoly, bound: fmpq_mpoly) -> fmpq_mpoly | None:
        """λ·bound, for Lagrange's multiplier λ at the least value of a quadratic goal on a flat boundary."""
        if (goal.total_degree(), bound.total_degree()) != (2, 1):
            return None
        places = sorted(variables_of(goal) | variables_of(bound))
        origin = [fmpq(0)] * goal.context().nvars()

        def row(linear: fmpq_mpoly, last: fmpq) -> list[fmpq]:
            return [*(linear.derivative(place)(*origin) for place in places), last, -linear(*origin)]

        rows = [row(goal.derivative(place), -bound.derivative(place)(*origin)) for place in places]
        echelon, rank = fmpq_mat([*rows, row(bound, fmpq(0))]).rref()
        *_, coefficient, multiplier = echelon.tolist()[rank - 1]
        return multiplier * bound if coefficient == 1 and multiplier > 0 else None

    def _divisors(self, goal: fmpq_mpoly, facts: Facts, place: int) -> list[fmpq_mpoly]:
        """Along one variable, the goal is least at a boundary of the region, or where its derivative is 0."""
        sources = [*(fact.polynomial for fact in facts), goal.derivative(place), self.problem.variable(place)]
        return [f for f in _distinct_factors(sources) if 0 < f.degrees()[place] <= goal.degrees()[place]]

    def _by_cases(self, goal: Statement, facts: Facts, effort: Effort) -> Iterator[Proof | None]:
        tried = 0
        for polynomial in _distinct_factors(list(self._signs_that_matter(goal.polynomial, facts))):
            if tried == _MOST_SPLITS_TRIED:
                return
            if (positive := self._proper_case(polynomial, facts)) is not None:
                tried += 1
                first = self._show(goal, (*facts, positive), effort)
                second = first and self._show(goal, (*facts, positive.opposite()), effort)
                yield [Split(positive.polynomial), *first, *second] if first and second else None

    def _by_contraposition(self, goal: Statement, facts: Facts, effort: Effort) -> Iterator[Proof | None]:
        """A curved constraint is refuted where the goal fails. Both proofs start from the same assumptions."""
        for fact in facts:
            if fact.polynomial.total_degree() > goal.polynomial.total_degree():
                others = tuple(other for other in facts if other != fact)
                yield self._show(fact.opposite(), (*others, goal.opposite()), effort)

    def _proper_case(self, polynomial: fmpq_mpoly, facts: Facts) -> Statement | None:
        """That it is positive, or that it is negative, if that holds in only a part of the region."""
        for sign in (1, -1) if self._fits(polynomial) else ():
            case = Statement(sign * polynomial, True)
            if self.oracle.is_possible((*facts, case)) and self.oracle.is_possible((*facts, case.opposite())):
                return case
        return None

    def _signs_that_matter(self, goal: fmpq_mpoly, facts: Facts) -> Iterator[fmpq_mpoly]:
        """The goal's factors, its terms around a root, its slopes, and which of two bounds is the tighter."""
        if sum(power for _, power in factors_of(goal)[1]) > 1:
            yield goal
        places = sorted(variables_of(goal), key=lambda place: goal.degrees()[place])
        for one, other in combinations(places, 2):
            # A symmetric inequality is easier in each order of its variables. A linear one has better cases.
            if goal.degrees()[one] > 1 and self.ring.swapped(goal, one, other) == goal:
                yield self.problem.variable(one) - self.problem.variable(other)
        for place in self.problem.roots.keys() & places:
            yield self.ring.coefficient(goal, place, 0) * self.problem.variable(place)
        for place in places:
            yield self.ring.coefficient(goal, place, goal.degrees()[place])
            yield goal.derivative(place)
        for place in places:
            bounds = [d for d in self._divisors(goal, facts, place) if d.degrees()[place] == 1]
            yield from (self.ring.coefficient(bound, place, 1) for bound in bounds)
            yield from (
                self.ring.pseudo_division(one, other, place)[2] for one, other in combinations(bounds, 2)
            )
        yield from (fact.polynomial for fact in facts)


def _distinct_factors(polynomials: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
    return list({str(f): f for polynomial in polynomials for f, _ in factors_of(polynomial)[1]}.values())
