"""The rows of a sweep. The graph's witnesses are checked once, and each row on the pieces alone."""

import time
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeVar

from ..checker import Limits, Malformed, Rejection, Series, worded
from ..construct.best.documents import forest_keys, interval_of
from ..construct.best.forest import BETTER
from ..construct.best.plans import Plan, best_forest, best_rational, bundles_of
from ..construct.best.upper_bound import upper_bound, witness_keys
from ..construct.documents import cover_keys, worst_is_short
from ..construct.optimality import defense_optimal
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate, heading
from ..formats.numbers import fraction
from ..game.classes import Regime, regime
from ..game.ratios import optimal_ratio
from ..graphs.pieces import Piece
from ..graphs.structure import Structure
from .deciding import certify
from .solving import rules_out_defense_optimal, solve_on

Value = TypeVar("Value")
_FEW_VERTICES, _MOST_VERTICES_TO_CLIMB = 12, 120
_MOST_VERTICES_TO_BE_THOROUGH = 300
_SHARE_FOR_GROUPS = 1 / 16  # of the time left. A larger g of result A seldom beats the forest of its row.


@dataclass(frozen=True)
class SweepRow:
    """The checker has accepted each ratio, and none depends on α."""

    defenders: int
    regime: Regime
    defense_optimal: bool | None  # None: undecided
    best_ratio: Fraction  # of the best rational equilibrium that was found
    ratio_lower_bound: Fraction  # result C
    worst_ratio: Fraction | None  # None: more than 20,000 digits
    # Around the best Defense-Ratio of any equilibrium: from the bound of result E to the best that was found.
    optimum_ratio_interval: tuple[Fraction, ...] = ()
    best_possible: bool = False  # whether the best that was found is shown to be the best of all


class Rows:
    """All searches share one time limit, and none may take more than half of what is left of it."""

    def __init__(self, structure: Structure, time_limit: float, limits: Limits) -> None:
        self.structure, self._limits, self._seconds_left = structure, limits, time_limit
        self._series: dict[frozenset[tuple[int, int]], Series] = {}
        self._of_groups: dict[int, tuple[Series, list[tuple[int, Counter[int]]]]] = {}
        self._light = self._series_on(structure.light_pieces)

    def bounds(self, delta: int, with_worst: bool = False) -> Mapping[str, Any]:
        """The checker's facts about the bounds for δ."""
        section: dict[str, Any] = {"min_hit_upper_bound": fraction(upper_bound(self.structure, delta).value)}
        if with_worst:
            # In Fractions, since turning flint's long numbers into them would take longer.
            section["worst_ratio"] = 1 / (1 - (1 - Fraction(2, self.structure.cover.twice_rho)) ** delta)
        return {"defenders": delta, **_accepted(lambda: self._light.bounds(delta, section))}

    def row(self, delta: int) -> SweepRow:
        structure = self.structure
        facts = self.bounds(delta, worst_is_short(structure.cover.twice_rho, delta, self._limits.digits))
        upper, is_optimal = facts["min_hit_upper_bound"], self._is_defense_optimal(delta, facts)
        if is_optimal:
            rational = found = 1 / fraction(optimal_ratio(structure.graph.order, delta))
            is_best = True
        else:
            rational, found, is_best = self._best(delta, facts)
        return SweepRow(
            delta,
            regime(structure, delta),
            is_optimal,
            1 / rational,
            facts["ratio_lower_bound"],
            facts.get("worst_ratio"),
            (1 / (rational if is_best and found == rational else upper), 1 / found),
            is_best,
        )

    def _searching(self, search: Callable[[float], Value], share: float = 1 / 2) -> Value:
        """`search` takes its deadline."""
        start = time.monotonic()
        try:
            return search(start + self._seconds_left * share)
        finally:
            self._seconds_left = max(0.0, self._seconds_left - (time.monotonic() - start))

    def _is_defense_optimal(self, delta: int, bounds: Mapping[str, Any]) -> bool | None:
        if rules_out_defense_optimal(bounds, self.structure):
            return False

        def decide(deadline: float) -> bool | None:
            finding = defense_optimal(self.structure, 1, delta, deadline)
            return certify(
                self.structure, "defense-optimal", 1, delta, finding, deadline, self._limits
            ).answer

        return self._searching(decide)

    def _best(self, delta: int, bounds: Mapping[str, Any]) -> tuple[Fraction, Fraction, bool]:
        """MinHit of the best rational equilibrium, a lower bound on that of the best, and whether none is better."""
        structure, order = self.structure, self.structure.graph.order
        forest = best_forest(structure, delta, thorough=order <= _MOST_VERTICES_TO_BE_THOROUGH)
        plan, _ = self._searching(
            lambda deadline: best_rational(structure, delta, forest, deadline), _SHARE_FOR_GROUPS
        )
        if plan.groups and len(plan.groups) == 1 < delta and "worst_ratio" in bounds:
            rational, is_best = 1 / bounds["worst_ratio"], False  # by result B
        else:
            facts = self._checked(plan, delta)
            rational, is_best = facts["min_hit"], facts["best_possible"]
        found = rational
        if forest and forest.estimate > plan.estimate * BETTER:
            facts = self._checked(forest, delta)
            found, is_best = max(found, facts["min_hit_interval"][0]), facts["best_possible"]
        # Where most pieces are edges, a climb seldom ends at an equilibrium that can be certified.
        is_mostly_cycles = 4 * structure.light_sizes[2] <= order
        is_small = order <= _MOST_VERTICES_TO_CLIMB
        if not is_best and self._seconds_left and (order <= _FEW_VERTICES or (is_small and is_mostly_cycles)):
            facts = self._searching(
                lambda deadline: solve_on(
                    structure, 1, delta, "optimum", deadline - time.monotonic(), self._limits
                )
            ).verdict.facts
            found, is_best = max(found, facts["min_hit_interval"][0]), facts["best_possible"]
        return rational, found, is_best

    def _checked(self, plan: Plan, delta: int) -> Mapping[str, Any]:
        """The checker's facts about the plan, as a certificate of the kind lifted."""
        series, forest = self._light, plan.forest
        if plan.groups:
            if (count := len(plan.groups)) not in self._of_groups:
                pieces = [piece for group in plan.groups for piece in group]
                self._of_groups[count] = self._series_on(pieces), bundles_of(plan.groups)
            series, bundles = self._of_groups[count]
            forest = replace(forest, bundles=bundles)
        keys = forest_keys(forest, fraction(plan.exact) if plan.exact else interval_of(plan))
        # The row has its upper bound already. Any at all has the checker say whether this one meets the best.
        keys |= {"attackers": 1, "defenders": delta, "bounds": {"min_hit_upper_bound": 1}}
        return _accepted(lambda: series.lifted(keys))

    def _series_on(self, pieces: list[Piece]) -> Series:
        """A row speaks only of the sizes of the pieces, so one cover stands for all with the same sizes."""
        if (sizes := frozenset(Counter(map(len, pieces)).items())) not in self._series:
            section = cover_keys(self.structure, pieces)
            section |= witness_keys(self.structure, "independent_vertices", "tutte_berge")
            shared = Certificate(heading("lifted", self.structure.graph) | {"bounds": section}).to_dict()
            self._series[sizes] = _accepted(lambda: Series(shared, self._limits))
        return self._series[sizes]


def _accepted(check: Callable[[], Value]) -> Value:
    """Run a check of a Series, and turn its refusal into an error of exactad."""
    try:
        return check()
    except Malformed as fault:
        raise InputError(str(fault)) from None
    except Rejection as rejection:
        reason = worded(rejection.reason)
        raise Undecided(
            f"the checker did not accept a row of the sweep; please report this\n{reason}"
        ) from None
