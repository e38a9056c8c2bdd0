"""A varied sample of a game's equilibria, each in exact numbers."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import zip_longest
from math import comb, gcd
from random import Random

from ..errors import InputError
from ..formats.certificate import Document, heading, players
from ..game.profile import MixedProfile
from ..graphs.structure import Structure
from .best.climb_end import NoEquilibrium, climb_ends
from .best.documents import construction_of, of_a_climb, of_a_forest
from .best.plans import Plan, best_forest, best_rational
from .constructions import Construction, on_groups
from .documents import equilibrium_keys
from .grid import grid_equilibria
from .optimality import Answer, defender_pure, defense_optimal
from .pure import pure
from .wanted import perfect_matching

Sample = tuple[str, Document]  # how it was found, and its certificate
MOST_OF_A_SORT = 30  # of the pure equilibria, and of the mixed ones on the grid
_MOST_CELLS, _MOST_PAIRS, _MOST_PLAYERS = 200_000, 500_000, 8
_CLIMBS, _LARGEST_CLIMB = 4, 400
_SECONDS_FOR_A_SEARCH = 2.0


class Sampler:
    def __init__(
        self, structure: Structure, alpha: int, delta: int, deadline: float, most_digits: int
    ) -> None:
        self.structure, self.alpha, self.delta = structure, alpha, delta
        self._deadline, self._most_digits = deadline, most_digits

    def samples(self, seed: int) -> Iterator[Sample]:
        """The sources take turns, so that the first few already differ. The checker may still refuse a climb."""
        chance = Random(seed)
        return _in_turns(self._constructed(), self._irrational(seed), self._on_the_grid(chance))

    @cached_property
    def _best_forest(self) -> Plan | None:
        return best_forest(self.structure, self.delta, thorough=True)

    def _soon(self) -> float:
        """The deadline of one search."""
        return min(self._deadline, time.monotonic() + _SECONDS_FOR_A_SEARCH)

    def _findings(self) -> Iterator[Answer]:
        structure, alpha, delta = self.structure, self.alpha, self.delta
        yield on_groups(structure, [structure.cover.pieces], alpha, delta)
        yield defense_optimal(structure, alpha, delta, self._soon())
        if not structure.has_edge_cover(delta):
            plan, _ = best_rational(structure, delta, self._best_forest, self._soon())
            yield construction_of(plan, structure, alpha, delta)
        yield defender_pure(structure, alpha, delta)
        yield perfect_matching(structure, alpha, delta)
        common = gcd(delta, structure.cover.twice_rho)
        for count in range(2, common + 1):
            if common % count == 0 and (groups := structure.split_quickly(count)):
                yield on_groups(structure, groups, alpha, delta)
        if not self._fits_a_table():
            yield pure(structure, alpha, delta, self._soon())

    def _constructed(self) -> Iterator[Sample]:
        for finding in self._findings():
            if isinstance(finding, Construction):
                with suppress(InputError):  # Its numbers would be too long.
                    yield finding.basis, equilibrium_keys(self.structure, finding, self._most_digits)

    def _irrational(self, seed: int) -> Iterator[Sample]:
        structure, alpha, delta = self.structure, self.alpha, self.delta
        if delta == 1 or structure.has_edge_cover(delta):
            return
        plan = self._best_forest
        if plan and not plan.exact:
            yield from _exact(plan.forest.basis, of_a_forest(plan, structure, alpha, delta))
        if delta * structure.graph.size > _LARGEST_CLIMB:
            return
        for end in climb_ends(structure, delta, _CLIMBS, self._deadline, seed):
            with suppress(NoEquilibrium):
                yield from _exact("climbing", of_a_climb(end, structure, alpha))

    def _fits_a_table(self) -> bool:
        """Whether the game is small enough for a search through its payoff tables."""
        order, size = self.structure.graph.order, self.structure.graph.size
        alpha, delta = self.alpha, self.delta
        return (
            alpha + delta <= _MOST_PLAYERS
            and order**alpha * size**delta <= _MOST_CELLS
            and comb(order + alpha - 1, alpha) * comb(size + delta - 1, delta) <= _MOST_PAIRS
            and max(order, size) <= 100
        )

    def _on_the_grid(self, chance: Random) -> Iterator[Sample]:
        if not self._fits_a_table() or time.monotonic() >= self._deadline:
            return
        found = grid_equilibria(self.structure.graph, self.alpha, self.delta)
        pure_ones = [profile for profile in found if _is_pure(profile)]
        mixed_ones = [profile for profile in found if not _is_pure(profile)]
        yield from _in_turns(
            _drawn("a search over pure profiles", pure_ones, chance),
            _drawn("a search over small denominators", mixed_ones, chance),
        )


def _in_turns(*sources: Iterator[Sample]) -> Iterator[Sample]:
    return (sample for turn in zip_longest(*sources) for sample in turn if sample)


def _is_pure(profile: MixedProfile) -> bool:
    return all(len(group.strategy) == 1 for side in (profile.attackers, profile.defenders) for group in side)


def _drawn(basis: str, profiles: list[MixedProfile], chance: Random) -> Iterator[Sample]:
    for profile in chance.sample(profiles, min(len(profiles), MOST_OF_A_SORT)):
        yield basis, heading("equilibrium", profile.graph) | players(profile)


def _exact(basis: str, documents: Iterator[Document]) -> Iterator[Sample]:
    """The form in θ comes first if there is one. A box has no exact payoffs."""
    first = next(documents, None)
    if first and first["kind"] == "equilibrium":
        yield basis, first
