"""The exact equilibrium next to an approximate one. Every candidate goes to the checker."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from importlib import import_module

import numpy as np
from flint import fmpq, fmpq_poly

from ..api.checked import CheckedCertificate
from ..checker import Limits
from ..errors import InputError, Undecided
from ..formats.numbers import scientific
from ..game.strategic import Mixed, StrategicGame, regrets
from ..game.utilities import total
from .cutoff import run_until
from .documents import ExactProfile, exact_document
from .equations import RANK_CUTOFF, Equations, Matrix, Point, free_directions
from .recognition import RATIONALS, as_algebraic, as_rational, simplest_near
from .repair import Repaired

MOST_UNKNOWNS = 400
# Seconds past the time limit for work that does not look at the clock, so that a late candidate is still checked.
_GRACE = 2.0
_FIRST_BITS = 512
# The degree of θ that is tried at each precision.
_LEVELS = ((2, _FIRST_BITS), (4, 2048), (10, 8192), (20, 16384))


class NotRecovered(Exception):
    pass


def recover(
    game: StrategicGame, given: Repaired, furthest: fmpq, time_limit: float, limits: Limits | None
) -> tuple[CheckedCertificate, fmpq]:
    """The certificate, and a bound on how far any of its probabilities is from the one that was typed."""
    search = _Search(game, given.profile, furthest, time.monotonic() + time_limit)
    candidates, cutoff = search.candidates(repaired=bool(given.repairs)), search.deadline + _GRACE
    try:
        while exact := run_until(cutoff, lambda: next(candidates, None)):
            if (distance := run_until(cutoff, partial(exact.distance_from, given.typed))) <= furthest:
                try:
                    return _checked(game, exact, limits, cutoff), distance
                except Undecided:
                    search.reason = "the exact numbers that fit its digits are not an equilibrium"
    except TimeoutError:
        raise NotRecovered(
            "the search for an exact equilibrium ran out of time; raise --time-limit"
        ) from None
    except InputError as error:
        raise NotRecovered(str(error)) from None
    raise NotRecovered(search.reason)


def _checked(
    game: StrategicGame, exact: ExactProfile, limits: Limits | None, cutoff: float
) -> CheckedCertificate:
    if exact.field is not RATIONALS:
        import_module("sympy")  # The checker needs it, and an import that is cut off leaves it broken.
    return run_until(cutoff, lambda: CheckedCertificate(exact_document(game, exact), limits))


@dataclass(frozen=True)
class _Solution:
    """An isolated solution, once the coordinates outside `free` are pinned."""

    equations: Equations
    point: Point
    free: list[int]
    jacobian: Matrix


def _rational(profile: Mixed) -> ExactProfile:
    return ExactProfile(RATIONALS, [[fmpq_poly([p]) for p in strategy] for strategy in profile])


class _Search:
    def __init__(self, game: StrategicGame, start: Mixed, furthest: fmpq, deadline: float) -> None:
        self.game, self.start, self.furthest, self.deadline = game, start, furthest, deadline
        self.reason = (
            f"no equilibrium was found within {scientific(furthest)} of it (a small regret does not mean that one"
            " is near); --max-distance looks further"
        )

    def candidates(self, repaired: bool) -> Iterator[ExactProfile]:
        """The nearest scale first. At each, rationals come before irrationals."""
        scales = [
            fmpq(1, 10**6),
            *(fmpq(1, 10**k) for k in (5, 4, 3, 2, 1) if fmpq(1, 10**k) <= self.furthest),
        ]
        if not any(regrets(self.start, self.game.values(self.start))):
            if repaired:  # Rounding goes first, so that noise such as 1e-17 comes out as 0.
                yield from self._by_rounding([fmpq(1, 10**12)])
            yield _rational(self.start)
        yield from self._by_rounding([fmpq(1, 10**k) for k in (6, 9, 12, 15)])
        tried: set[Equations] = set()
        for scale in (*scales, fmpq(1, 10**9), fmpq(1, 10**13)):
            yield from self._by_rounding([scale])
            solutions = []
            for equations in self._guesses(scale):
                if equations not in tried:
                    tried.add(equations)
                    for solution in self._solutions(equations, min(scale, self.furthest / 4)):
                        exact = [as_rational(x, _FIRST_BITS) for x in solution.point]
                        if all(x is not None for x in exact):
                            yield _rational(equations.profile([x or fmpq(0) for x in exact]))
                        solutions.append(solution)
            yield from self._irrational(solutions)

    def _by_rounding(self, radii: Sequence[fmpq]) -> Iterator[ExactProfile]:
        for radius in radii:
            profile = [[simplest_near(p, radius) for p in strategy] for strategy in self.start]
            for strategy in profile:
                longest = max(range(len(strategy)), key=[(p.q, p) for p in strategy].__getitem__)
                strategy[longest] += 1 - total(strategy)
            if min(map(min, profile)) >= 0 and not any(regrets(profile, self.game.values(profile))):
                yield _rational(profile)

    def _guesses(self, scale: fmpq) -> Iterator[Equations]:
        """The supports, with and without ties to unused strategies that pay almost as much."""
        supports = [[s for s, p in enumerate(row) if p > 2 * scale or p == max(row)] for row in self.start]
        unknowns = tuple((player, s) for player, support in enumerate(supports) for s in support)
        if len(unknowns) > MOST_UNKNOWNS:
            self.reason = (
                f"rounding gave no equilibrium, and refining takes at most {MOST_UNKNOWNS} probabilities"
            )
            return
        rows = list(zip(supports, self.game.values(self.start), self.game.payoff_ranges, strict=True))
        for slack in (4 * scale, fmpq(0)):
            ties = tuple(
                tuple(s for s, value in enumerate(values) if s in support or best - value < slack * spread)
                for support, values, spread in rows
                for best in [max(values)]
            )
            yield Equations(self.game, unknowns, ties, self.deadline)

    def _solutions(self, equations: Equations, radius: fmpq) -> Iterator[_Solution]:
        start = [self.start[player][s] for player, s in equations.unknowns]
        everything = list(range(len(start)))
        # Off a continuum the Jacobian has spurious small singular values, which the first cutoff ignores.
        projected = equations.project(start, everything, 1e-4) or equations.project(
            start, everything, RANK_CUTOFF
        )
        if (
            projected is None
            or max(abs(a - b) for a, b in zip(projected[0], start, strict=True)) > self.furthest
        ):
            return
        point, jacobian = projected
        simple = [simplest_near(x, radius) for x in point]
        orders = (sorted(everything, key=lambda j: simple[j].q), everything[::-1], everything)
        for pins in dict.fromkeys(_pins(free_directions(jacobian), order) for order in orders):
            free = [j for j in everything if j not in pins]
            moved = equations.project([simple[j] if j in pins else point[j] for j in everything], free)
            refined = moved and equations.refine(moved[0], free, moved[1], _FIRST_BITS)
            if moved and refined and self._is_near_equilibrium(equations.profile(refined)):
                yield _Solution(equations, refined, free, moved[1])

    def _is_near_equilibrium(self, profile: Mixed) -> bool:
        error = fmpq(2) ** (-_FIRST_BITS // 2)
        gains = regrets(profile, self.game.values(profile))
        return (
            min(map(min, profile)) > -error
            and all(
                gain <= error * (spread or 1)
                for gain, spread in zip(gains, self.game.payoff_ranges, strict=True)
            )
            and _rational(profile).distance_from(self.start) <= self.furthest
        )

    def _irrational(self, solutions: list[_Solution]) -> Iterator[ExactProfile]:
        for degree, bits in _LEVELS:
            for solution in solutions:
                self.reason = (
                    f"it refines to many digits, but fits no algebraic number of degree up to {degree}"
                )
                equations = solution.equations
                point = equations.refine(solution.point, solution.free, solution.jacobian, bits)
                if point and (found := as_algebraic(point, degree, bits)):
                    field, numbers = found
                    profile = [[fmpq_poly([]) for _ in strategy] for strategy in self.start]
                    for (player, s), number in zip(equations.unknowns, numbers, strict=True):
                        profile[player][s] = number
                    yield ExactProfile(field, profile)


def _pins(directions: Matrix, order: Sequence[int]) -> frozenset[int]:
    """As many coordinates as the continuum has dimensions: the first in `order` that still move well along it."""
    pins = set()
    for _ in range(directions.shape[1]):
        lengths = np.linalg.norm(directions, axis=1)
        chosen = next(j for j in order if lengths[j] >= 0.2 * lengths.max())
        pins.add(chosen)
        along = directions[chosen] / lengths[chosen]
        directions = directions - np.outer(directions @ along, along)
    return frozenset(pins)
