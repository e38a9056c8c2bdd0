"""exactad.Profile: any mixed profile, by labels and in Fractions."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import accumulate
from typing import Any, Generic

from ..errors import InputError
from ..formats.certificate import Certificate, heading, players
from ..formats.graphs.sources import as_graph
from ..formats.numbers import fraction, player_count, rational
from ..game.classes import classes_of
from ..game.profile import Choice, Group, MixedProfile, merge_equal
from ..game.utilities import Utilities, total
from ..graphs.graph import Edge, ordered

Strategy = Mapping[Any, object]


class _Side(Generic[Choice]):
    """The players of one role, numbered from 1 in the order given."""

    def __init__(
        self, role: str, given: Iterable[Strategy | tuple[Strategy, int]], choice: Callable[[Any], Choice]
    ) -> None:
        self.role = role
        groups = [self._group(item, f"{role}s[{place}]", choice) for place, item in enumerate(given)]
        if not groups:
            raise InputError(f"the game needs at least one {role}")
        self.last_numbers = list(accumulate(group.count for group in groups))
        merged, self.places = merge_equal(groups)
        self.groups: list[Group[Choice]] = merged

    def _group(self, item: object, where: str, choice: Callable[[Any], Choice]) -> Group[Choice]:
        given, count = item if isinstance(item, tuple) and len(item) == 2 else (item, 1)
        if not isinstance(given, Mapping):
            raise InputError(f"{where}: expected a dict of probabilities, or a pair of one and a count")
        strategy = {choice(key): rational(value, where) for key, value in given.items()}
        if len(strategy) < len(given):
            raise InputError(f"{where}: a pure strategy is given twice")
        if total(strategy.values()) != 1 or min(strategy.values()) < 0:
            raise InputError(f"{where}: the probabilities must be non-negative and sum to exactly 1")
        return Group(player_count(count, f"{self.role}s"), {key: p for key, p in strategy.items() if p})

    def place(self, number: int) -> int:
        if not 1 <= number <= self.last_numbers[-1]:
            raise InputError(f"the {self.role}s are numbered from 1 to {self.last_numbers[-1]}")
        return self.places[bisect_left(self.last_numbers, number)]


class Profile:
    """A mixed profile of AD(α, δ, G), in equilibrium or not. These values are the generator's own.

    Each player is a dict of probabilities, or a pair of such a dict and the number of players who share
    it. Attackers and defenders are each numbered from 1.

    >>> half = {("a", "b"): "1/2", ("b", "c"): "1/2"}
    >>> profile = Profile([("a", "b"), ("b", "c")], [{"a": "1/2", "c": "1/2"}], [(half, 2)])
    >>> profile.min_hit, profile.max_regret
    (Fraction(3, 4), Fraction(0, 1))
    """

    def __init__(
        self,
        graph: object,
        attackers: Iterable[Strategy | tuple[Strategy, int]],
        defenders: Iterable[Strategy | tuple[Strategy, int]],
    ) -> None:
        self._graph = as_graph(graph)
        self._attackers = _Side("attacker", attackers, self._vertex)
        self._defenders = _Side("defender", defenders, self._edge)
        self._profile = MixedProfile(self._graph, self._attackers.groups, self._defenders.groups)
        self._values = Utilities(self._profile)

    def _vertex(self, label: object) -> int:
        if str(label) not in self._graph.number_of:
            raise InputError(f"the graph has no vertex {str(label)!r}")
        return self._graph.number_of[str(label)]

    def _edge(self, ends: object) -> Edge:
        if not isinstance(ends, tuple) or len(ends) != 2:
            raise InputError(f"an edge is a pair of labels, not {ends!r}")
        edge = ordered(*map(self._vertex, ends))
        if edge not in self._graph.edge_set:
            raise InputError(f"the graph has no edge {ends!r}")
        return edge

    def hit_probability(self, vertex: object) -> Fraction:
        return fraction(self._values.hit_probability(self._vertex(vertex)))

    def expected_attackers(self, vertex: object) -> Fraction:
        return fraction(self._values.expected_attackers[self._vertex(vertex)])

    def expected_share(self, defender: int, vertex: object) -> Fraction:
        """Prop: her expected proportion of the attackers on the vertex, had she chosen an edge there."""
        return fraction(self._values.expected_share(self._defenders.place(defender), self._vertex(vertex)))

    def attacker_utility(self, attacker: int) -> Fraction:
        return fraction(self._values.attacker_utility(self._attackers.place(attacker)))

    def defender_utility(self, defender: int) -> Fraction:
        return fraction(self._values.defender_utility(self._defenders.place(defender)))

    def attacker_best_reply(self) -> str:
        """It is the same for every attacker."""
        return self._graph.labels[self._values.safest_vertex]

    def defender_best_reply(self, defender: int) -> tuple[str, str]:
        (u, v), _ = self._values.defender_best_reply(self._defenders.place(defender))
        return self._graph.labels[u], self._graph.labels[v]

    def attacker_regret(self, attacker: int) -> Fraction:
        return fraction(self._values.attacker_regret(self._attackers.place(attacker)))

    def defender_regret(self, defender: int) -> Fraction:
        return fraction(self._values.defender_regret(self._defenders.place(defender)))

    @property
    def min_hit(self) -> Fraction:
        return fraction(self._values.min_hit)

    @property
    def max_regret(self) -> Fraction:
        return fraction(self._values.max_regret)

    @property
    def defense_ratio(self) -> Fraction | None:
        """None unless the profile is an equilibrium."""
        ratio = self._values.defense_ratio
        return None if ratio is None else fraction(ratio)

    @property
    def classes(self) -> frozenset[str]:
        return classes_of(self._profile)

    def certificate(self) -> Certificate:
        """The claim that this profile is an equilibrium, for `exactad.check` to decide."""
        return Certificate(heading("equilibrium", self._graph) | players(self._profile))
