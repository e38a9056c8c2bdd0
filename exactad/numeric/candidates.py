"""Exact profiles, and boxes, that may be the equilibrium next to an approximate one."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cached_property
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_poly
from numpy.typing import NDArray

from ..algebra.lattice_reduction import as_algebraic
from ..algebra.newton import Matrix, Point
from ..algebra.rationals import as_rational, simplest_near
from ..construct.enclosures import Enclosure
from ..formats.numbers import scientific
from ..game.profile import Mixed, distance_between
from ..game.strategic import StrategicGame
from ..game.utilities import total
from .enclosing import Singular, enclose
from .equations import RANK_CUTOFF, Equations, free_directions
from .exact_profile import ExactProfile

MOST_UNKNOWNS = 400
_FIRST_BITS = 512
# The degree of θ that is tried at each precision, before an enclosure and after it.
_LOW_DEGREES = ((2, _FIRST_BITS), (4, 2048), (10, 8192))
_HIGH_DEGREES = ((20, 16384),)


def _tenths(*powers: int) -> list[fmpq]:
    """10⁻ᵏ for each power k."""
    return [fmpq(1, 10**power) for power in powers]


# A *scale* is a guess at how far the given probabilities are from the equilibrium.
_USUAL_SCALE = _tenths(6)
_COARSE_SCALES = _tenths(5, 4, 3, 2, 1)
_FINE_SCALES = _tenths(9, 13)
_FLOAT_NOISE = _tenths(12)
_USUAL_ROUNDINGS = _tenths(6, 9, 12, 15)
_PLAYED_ABOVE = 2  # scales. A smaller probability is taken for 0.
_TIED_WITHIN = 4  # scales, times the spread of her payoffs
_SHARE_FOR_A_PIN = fmpq(1, 4)  # of the distance allowed, by which a point may move to simpler coordinates
# Off a continuum the Jacobian has spurious small singular values, which this ignores.
_LOOSE_RANK_CUTOFF = 1e-4
_MOVES_WELL = 0.2  # of the most that any coordinate moves along a continuum
Candidate = ExactProfile | Enclosure


class Stage(IntEnum):
    """How far the search came. The reason for a failure is that of the furthest stage."""

    NOTHING_NEAR = auto()
    TOO_LARGE = auto()
    NO_EQUILIBRIUM = auto()
    UNREFINED = auto()
    REJECTED = auto()
    UNRECOGNISED = auto()


@dataclass(frozen=True)
class _Solution:
    """An isolated solution, once the coordinates outside `free` are pinned."""

    equations: Equations
    point: Point
    free: list[int]
    jacobian: Matrix


def _is_equilibrium(game: StrategicGame, profile: Mixed) -> bool:
    if any(p < 0 for strategy in profile for p in strategy):
        return False
    return not any(regret.gain for regret in game.regrets(profile, game.values(profile)))


class Search:
    def __init__(self, game: StrategicGame, start: Mixed, furthest: fmpq, deadline: float) -> None:
        self.game, self.start, self.furthest, self.deadline = game, start, furthest, deadline
        self.reasons = {
            Stage.NOTHING_NEAR: f"no equilibrium was found within {scientific(furthest)} of it"
            " (a small regret does not mean that one is near); --max-distance looks further"
        }

    @cached_property
    def values(self) -> Mixed:
        return self.game.values(self.start)

    def candidates(self, repaired: bool) -> Iterator[Candidate]:
        """The nearest scale first. At each, rationals come before θ of a low degree, and that before a box."""
        yield from self._as_given(repaired)
        yield from self._by_rounding(_USUAL_ROUNDINGS)
        coarse = [scale for scale in _COARSE_SCALES if scale <= self.furthest]
        tried: set[Equations] = set()
        for scale in _USUAL_SCALE + coarse + _FINE_SCALES:
            yield from self._by_rounding([scale])
            solutions = yield from self._by_solving(scale, tried)
            yield from self._irrational(solutions, _LOW_DEGREES)
            yield from self._enclosed(solutions)
            yield from self._irrational(solutions, _HIGH_DEGREES)

    def _rational(self, profile: Mixed) -> ExactProfile:
        return ExactProfile.of_rationals(self.game, profile)

    def _as_given(self, repaired: bool) -> Iterator[ExactProfile]:
        if not any(regret.gain for regret in self.game.regrets(self.start, self.values)):
            if repaired:  # Rounding goes first, so that noise such as 1e-17 comes out as 0.
                yield from self._by_rounding(_FLOAT_NOISE)
            yield self._rational(self.start)

    def _by_solving(
        self, scale: fmpq, tried: set[Equations]
    ) -> Generator[ExactProfile, None, list[_Solution]]:
        """It yields the rational solutions of the guessed equations, and returns all of them."""
        solutions = []
        for equations in self._guesses(scale):
            if equations in tried:
                continue
            tried.add(equations)
            yield from self._by_elimination(equations)
            for solution in self._solutions(equations, min(scale, self.furthest * _SHARE_FOR_A_PIN)):
                recognised = [as_rational(x, _FIRST_BITS) for x in solution.point]
                rationals = [x for x in recognised if x is not None]
                if len(rationals) == len(recognised):
                    yield self._rational(equations.profile(rationals))
                solutions.append(solution)
        return solutions

    def _by_rounding(self, radii: Sequence[fmpq]) -> Iterator[ExactProfile]:
        for radius in radii:
            profile = [_simplest_strategy(strategy, radius) for strategy in self.start]
            if _is_equilibrium(self.game, profile):
                yield self._rational(profile)

    def _guesses(self, scale: fmpq) -> Iterator[Equations]:
        """The supports, with and without ties to unused strategies that pay almost as much."""
        supports = [
            [s for s, p in enumerate(row) if p > _PLAYED_ABOVE * scale or p == max(row)] for row in self.start
        ]
        unknowns = tuple((player, s) for player, support in enumerate(supports) for s in support)
        with_ties = tuple(self._nearly_tied(player, supports, scale) for player in range(self.game.players))
        yield Equations(self.game, unknowns, with_ties, self.start, self.deadline)
        yield Equations(self.game, unknowns, tuple(map(tuple, supports)), self.start, self.deadline)

    def _nearly_tied(self, player: int, supports: list[list[int]], scale: fmpq) -> tuple[int, ...]:
        """Her support, and the strategies that pay almost the most."""
        own, values = supports[player], self.values[player]
        best, share = max(values), _TIED_WITHIN * scale
        # The whole range is a quick bound, before the spread that counts.
        quick_bound = share * self.game.payoff_ranges[player]
        tied = list(own)
        for s, value in enumerate(values):
            gap = best - value
            if s in own or gap > quick_bound:
                continue
            if gap <= share * self.game.spread(player, [*own, s], supports):
                tied.append(s)
        return tuple(sorted(tied))

    def _by_elimination(self, equations: Equations) -> Iterator[ExactProfile]:
        """With two players the equations are linear, and their solution is rational however long it is."""
        tables = self.game.bimatrix()
        if tables is None:
            return
        profile = [[fmpq(0)] * len(strategy) for strategy in self.start]
        # Each player's probabilities make the other indifferent.
        for player, of_the_other in enumerate((tables[1].T, tables[0])):
            support = equations.supports[player]
            probabilities = _equalising(of_the_other[np.ix_(equations.ties[1 - player], support)])
            if probabilities is None:
                return
            for s, p in zip(support, probabilities, strict=True):
                profile[player][s] = p
        if _is_equilibrium(self.game, profile):
            yield self._rational(profile)

    def _solutions(self, equations: Equations, radius: fmpq) -> Iterator[_Solution]:
        """Those near the start. On a continuum, some coordinates move by up to `radius` to simple values."""
        if len(equations.unknowns) > MOST_UNKNOWNS:
            self.reasons[Stage.TOO_LARGE] = (
                f"rounding gave no equilibrium, and refining takes at most {MOST_UNKNOWNS} probabilities"
            )
            return
        start = [self.start[player][s] for player, s in equations.unknowns]
        everything = range(len(start))
        projected = equations.project(start, everything, _LOOSE_RANK_CUTOFF)
        if projected is None:
            projected = equations.project(start, everything, RANK_CUTOFF)
        if projected is None:
            return
        point, jacobian = projected
        if distance_between([point], [start]) > self.furthest:
            return
        simple = [simplest_near(x, radius) for x in point]
        directions = free_directions(jacobian)
        simplest_first = sorted(everything, key=lambda j: simple[j].q)
        choices = [_pins(directions, order) for order in (simplest_first, everything[::-1], everything)]
        for pins in dict.fromkeys(choices):  # each once
            pinned = [simple[j] if j in pins else point[j] for j in everything]
            solution = _isolated(equations, pinned, [j for j in everything if j not in pins])
            if solution is None:
                self.reasons[Stage.UNREFINED] = (
                    "its equations have a solution nearby, but a singular one that cannot be refined"
                )
                continue
            profile = equations.profile(solution.point)
            if fault := self._why_no_equilibrium(equations, profile):
                self.reasons.setdefault(
                    Stage.NO_EQUILIBRIUM, f"the solution of its equations is no equilibrium: {fault}"
                )
            elif distance_between(profile, self.start) <= self.furthest:
                yield solution

    def _why_no_equilibrium(self, equations: Equations, profile: Mixed) -> str | None:
        error = fmpq(2) ** (-_FIRST_BITS // 2)
        for player, strategy in enumerate(profile):
            if min(strategy) <= -error:
                return f"{self.game.name(player)} has the probability {scientific(min(strategy))} there"
        for regret in self.game.regrets(profile, self.game.values(profile)):
            if regret.gain > error * max(equations.spreads):
                return f"{regret.player} gains {scientific(regret.gain)} there"
        return None

    def _irrational(
        self, solutions: list[_Solution], levels: Sequence[tuple[int, int]]
    ) -> Iterator[ExactProfile]:
        """The solutions that fit an algebraic number, at each degree and precision in turn."""
        for degree, bits in levels:
            for solution in solutions:
                equations = solution.equations
                point = equations.refine(solution.point, solution.free, solution.jacobian, bits)
                if point and (found := as_algebraic(point, degree, bits)):
                    field, numbers = found
                    profile = [[fmpq_poly([]) for _ in strategy] for strategy in self.start]
                    for (player, s), number in zip(equations.unknowns, numbers, strict=True):
                        profile[player][s] = number
                    yield ExactProfile(self.game, field, profile)

    def _enclosed(self, solutions: list[_Solution]) -> Iterator[Enclosure]:
        for solution in solutions:
            try:
                yield enclose(self.game, solution.equations.profile(solution.point))
                obstacle = "an unplayed strategy ties with the played ones"
            except Singular:
                obstacle = "its equations are singular, as on a continuum"
            self.reasons[Stage.UNRECOGNISED] = (
                f"it refines to many digits, but fits no algebraic number of degree up to {_HIGH_DEGREES[-1][0]},"
                f" and has no enclosure because {obstacle}"
            )


def _simplest_strategy(strategy: list[fmpq], radius: fmpq) -> list[fmpq]:
    """Each probability as the simplest near it. The longest of them then makes the sum 1."""
    simple = [simplest_near(p, radius) for p in strategy]
    longest = simple.index(max(simple, key=lambda p: (p.q, p)))
    simple[longest] += 1 - total(simple)
    return simple


def _isolated(equations: Equations, start: Point, free: list[int]) -> _Solution | None:
    projected = equations.project(start, free)
    if projected is None:
        return None
    point, jacobian = projected
    refined = equations.refine(point, free, jacobian, _FIRST_BITS)
    return None if refined is None else _Solution(equations, refined, free, jacobian)


def _equalising(payoffs: NDArray[Any]) -> list[fmpq] | None:
    """The weights of the columns that sum to 1 and make all rows pay the same. None unless there is one such list."""
    first, *others = payoffs
    unknowns = len(first)
    ties = [[*(row - first), 0] for row in others]
    sum_is_one = [1] * (unknowns + 1)
    reduced, rank = fmpq_mat([*ties, sum_is_one]).rref()
    if rank != unknowns or reduced[rank - 1, rank - 1] != 1:
        return None
    return [reduced[place, unknowns] for place in range(unknowns)]


def _pins(directions: Matrix, order: Sequence[int]) -> frozenset[int]:
    """As many coordinates as the continuum has dimensions: the first in `order` that still move well along it."""
    pins = set()
    for _ in range(directions.shape[1]):
        lengths = np.linalg.norm(directions, axis=1)
        chosen = next(j for j in order if lengths[j] >= _MOVES_WELL * lengths.max())
        pins.add(chosen)
        along = directions[chosen] / lengths[chosen]
        directions = directions - np.outer(directions @ along, along)
    return frozenset(pins)
