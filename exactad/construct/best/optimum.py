"""`--want optimum`: certificates of the best equilibria that are found, each with the upper bound."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from flint import fmpq

from ...formats.certificate import Document
from ...game.ratios import min_hit_estimate
from ...graphs.structure import Structure
from ..constructions import Construction
from ..documents import bounds_section, equilibrium_keys
from ..optimality import Answer, defense_optimal
from .climb_end import ClimbEnd, NoEquilibrium, climb_ends
from .documents import construction_of, of_a_climb, of_a_forest
from .forest import BETTER
from .plans import Plan, best_forest, best_rational
from .upper_bound import upper_bound, witness_keys

# The size of a climb is δ·|E|. A large one is made only if a fiftieth of the range of MinHit is still open.
_SMALL_CLIMB, _LARGEST_CLIMB, _MOST_VERTICES, _OPEN_SHARE = 1000, 30_000, 1500, 0.02
_MOST_CLIMBS, _WORK_OF_ALL_CLIMBS = 16, 12_000


class Optimum:
    """`optimality`, `timed_out` and `highest_climb` are known once `candidates` has given one."""

    def __init__(
        self, structure: Structure, alpha: int, delta: int, deadline: float, most_digits: int
    ) -> None:
        self.structure, self.alpha, self.delta = structure, alpha, delta
        self.deadline = deadline
        self._most_digits = most_digits
        self._bound = upper_bound(structure, delta)
        self.optimality: Answer = None
        self.timed_out = False
        self.highest_climb = 0.0

    def candidates(self) -> Iterator[tuple[str, Document]]:
        """Each with how it was built, the best first. The checker may refuse any but the last, which is rational."""
        structure, alpha, delta = self.structure, self.alpha, self.delta
        forest = None if structure.has_edge_cover(delta) else best_forest(structure, delta, thorough=True)
        if forest and not forest.exact and self._bound.is_met_by(forest.estimate):
            yield from self._of_a_forest(forest)
        self.optimality = defense_optimal(structure, alpha, delta, self._halfway())
        if isinstance(self.optimality, Construction):
            yield from self._rational(self.optimality)
            return
        rational, timed_out = best_rational(structure, delta, forest, self._halfway())
        self.timed_out = timed_out or self.optimality is None
        if forest and forest.estimate <= rational.estimate * BETTER:
            forest = None
        for end in self._climb_ends((forest or rational).estimate):
            with suppress(NoEquilibrium):
                for document in of_a_climb(end, structure, alpha):
                    yield from self._bounded("climbing", document, end.estimate)
        if forest:
            yield from self._of_a_forest(forest)
        yield from self._rational(construction_of(rational, structure, alpha, delta))

    def _halfway(self) -> float:
        """The deadline of a step that may take half of the time left."""
        return (time.monotonic() + self.deadline) / 2

    def _climb_ends(self, to_beat: float) -> Iterator[ClimbEnd]:
        """Those whose MinHit is above `to_beat`, the highest first."""
        if not self._is_worth_climbing(to_beat):
            return
        # One of each height is tried, and a further one only if it can be enclosed. The first is tried even late.
        tried = set()
        for end in sorted(self._climbs(), key=lambda end: -round(end.estimate, 11)):
            sort = round(end.estimate, 11), end.is_square
            if end.estimate > to_beat + 1e-11 and sort not in tried:
                tried.add(sort)
                yield end
                if time.monotonic() >= self.deadline:
                    break
        if time.monotonic() >= self.deadline:
            self.timed_out = True

    def _is_worth_climbing(self, to_beat: float) -> bool:
        graph = self.structure.graph
        size = self.delta * graph.size
        if self._bound.is_met_by(to_beat) or size > _LARGEST_CLIMB or graph.order > _MOST_VERTICES:
            return False
        top = float(self._bound.value)
        worst = min_hit_estimate(self.structure.cover.twice_rho, self.delta, 1)
        return size <= _SMALL_CLIMB or top - to_beat > _OPEN_SHARE * (top - worst)

    def _climbs(self) -> list[ClimbEnd]:
        graph = self.structure.graph
        count = max(1, min(_MOST_CLIMBS, _WORK_OF_ALL_CLIMBS // (self.delta * graph.size)))
        ends = []
        for end in climb_ends(self.structure, self.delta, count, self.deadline):
            ends.append(end)
            self.highest_climb = max(self.highest_climb, end.estimate)
            if self._bound.is_met_by(end.estimate):
                break
        return ends

    def _of_a_forest(self, plan: Plan) -> Iterator[tuple[str, Document]]:
        for document in of_a_forest(plan, self.structure, self.alpha, self.delta):
            yield from self._bounded(plan.forest.basis, document, plan.estimate)

    def _rational(self, construction: Construction) -> Iterator[tuple[str, Document]]:
        document = equilibrium_keys(self.structure, construction, self._most_digits)
        yield from self._bounded(construction.basis, document, float(fmpq(document["min_hit"])))

    @cached_property
    def _section(self) -> Document:
        """The bounds section of every candidate, but for the upper bound itself."""
        section = bounds_section(self.structure, self.delta, self._most_digits, self.structure.light_pieces)
        return section | witness_keys(self.structure, self._bound.witness)

    def _bounded(self, basis: str, document: Document, estimate: float) -> Iterator[tuple[str, Document]]:
        """First with the claim to be the best, where floats suggest it, and then without."""
        bound = str(self._bound.value)
        if self._bound.is_met_by(estimate) and document["kind"] != "enclosure":
            # A rational MinHit that is the best possible is its own bound.
            min_hit = document.get("min_hit")
            tight = self._section | {"min_hit_upper_bound": min_hit if isinstance(min_hit, str) else bound}
            yield basis, document | {"best_possible": True, "bounds": tight}
        yield basis, document | {"bounds": self._section | {"min_hit_upper_bound": bound}}
