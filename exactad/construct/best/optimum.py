"""`--want optimum`: certificates of the best equilibria that are found, each with the upper bound."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice

from flint import fmpq

from ...formats.certificate import Document
from ...game.ratios import min_hit_estimate
from ...graphs.structure import Structure
from ..constructions import Construction
from ..documents import bounds_section, equilibrium_keys
from ..optimality import Answer, defense_optimal
from .climb_end import ClimbEnd, NoEquilibrium
from .climbing import climb, starts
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
        self.structure, self.alpha, self.delta, self.deadline = structure, alpha, delta, deadline
        self._most_digits, self._bound = most_digits, upper_bound(structure, delta)
        self.optimality: Answer = None
        self.timed_out = False
        self.highest_climb = 0.0

    def candidates(self) -> Iterator[tuple[str, Document]]:
        """Each with how it was built, the best first. The checker may refuse any but the last, which is rational."""
        structure, alpha, delta = self.structure, self.alpha, self.delta
        forest = None if structure.has_edge_cover(delta) else best_forest(structure, delta, thorough=True)
        if forest and not forest.exact and self._bound.is_met_by(forest.estimate):
            yield from self._of_a_forest(forest)
        self.optimality = defense_optimal(structure, alpha, delta, (time.monotonic() + self.deadline) / 2)
        if isinstance(self.optimality, Construction):
            yield from self._rational(self.optimality)
            return
        rational, timed_out = best_rational(structure, delta, forest, (time.monotonic() + self.deadline) / 2)
        self.timed_out = timed_out or self.optimality is None
        if forest and forest.estimate <= rational.estimate * BETTER:
            forest = None
        for summit in self._summits((forest or rational).estimate):
            with suppress(NoEquilibrium):
                for document in of_a_climb(summit, structure, alpha):
                    yield from self._bounded("climbing", document, summit.estimate)
        if forest:
            yield from self._of_a_forest(forest)
        yield from self._rational(construction_of(rational, structure, alpha, delta))

    def _summits(self, to_beat: float) -> Iterator[ClimbEnd]:
        """The ends of climbs whose MinHit is above `to_beat`, the highest first."""
        graph, size, top = (
            self.structure.graph,
            self.delta * self.structure.graph.size,
            float(self._bound.value),
        )
        whole_range = top - min_hit_estimate(self.structure.cover.twice_rho, self.delta, 1)
        is_worth_it = size <= _SMALL_CLIMB or top - to_beat > _OPEN_SHARE * whole_range
        if (
            self._bound.is_met_by(to_beat)
            or not is_worth_it
            or size > _LARGEST_CLIMB
            or graph.order > _MOST_VERTICES
        ):
            return
        summits = []
        count = max(1, min(_MOST_CLIMBS, _WORK_OF_ALL_CLIMBS // size))
        for start in islice(starts(graph, self.structure.light_pieces, self.delta), count):
            if (strategies := climb(graph, start, self.deadline)) is not None:
                summits.append(ClimbEnd(graph, strategies, self.deadline))
                self.highest_climb = max(self.highest_climb, summits[-1].estimate)
                if self._bound.is_met_by(summits[-1].estimate):
                    break
        # One of each height is tried, and a further one only if it can be enclosed. The first is tried even late.
        tried = set()
        for summit in sorted(summits, key=lambda summit: -round(summit.estimate, 11)):
            sort = round(summit.estimate, 11), summit.is_square
            if summit.estimate > to_beat + 1e-11 and sort not in tried:
                tried.add(sort)
                yield summit
                if time.monotonic() >= self.deadline:
                    break
        self.timed_out |= time.monotonic() >= self.deadline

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
        bound, section, min_hit = self._bound, self._section, document.get("min_hit")
        if bound.is_met_by(estimate) and document["kind"] != "enclosure":
            least = min_hit if isinstance(min_hit, str) else str(bound.value)
            yield (
                basis,
                document | {"best_possible": True, "bounds": section | {"min_hit_upper_bound": least}},
            )
        yield basis, document | {"bounds": section | {"min_hit_upper_bound": str(bound.value)}}
