"""The two conditions of Proposition 5.1, which together say that a profile is a Nash equilibrium."""

from collections import defaultdict
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..reading.profile import Group, Profile
from ..text import short
from ..verdict import Failure, Inconsistent
from .payoffs import Payoffs
from .shares import Crowd

MOST_FAILURES_OF_A_CONDITION = 20


class Conditions:
    """Evaluates both conditions. `failures` is empty exactly when the profile is an equilibrium."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.payoffs = Payoffs(profile)
        self.min_hit = min(crowd.hit_probability for crowd in set(self.payoffs.crowds))
        self.max_regret = Fraction(0)
        self.failures: list[Failure] = []
        self.deviating = {1: 0, 2: 0}  # the number of groups that break each condition
        self._check_attackers()
        self._check_defenders()
        if not self.failures:
            self._confirm_total()

    @cached_property
    def defender_total(self) -> Fraction:
        return self.payoffs.defenders_total(enumerate(group.count for group in self.profile.defenders))

    def _check_attackers(self) -> None:
        """Condition 1: every attacked vertex has the hit probability MinHit."""
        graph, crowds, site_of = self.profile.graph, self.payoffs.crowds, self.payoffs.site_of
        above = {crowd for crowd in set(crowds) if crowd.hit_probability != self.min_hit}
        unsafe = {site for site, crowd in enumerate(crowds) if crowd in above}
        safest = next(vertex for vertex, site in enumerate(site_of) if site not in unsafe)
        for group in self.profile.attackers:
            if unsafe.isdisjoint(map(site_of.__getitem__, group.strategy.parts)):
                continue
            parts: defaultdict[Crowd, int] = defaultdict(int)
            for vertex, part in group.strategy.parts.items():
                parts[crowds[site_of[vertex]]] += part
            worst = max(parts, key=lambda crowd: crowd.hit_probability)
            played = next(vertex for vertex in group.strategy.parts if crowds[site_of[vertex]] is worst)
            caught = sum((part * crowd.hit_probability for crowd, part in parts.items()), Fraction(0))
            self._record(
                1,
                group,
                (1 - worst.hit_probability, graph.name(played), graph.labels[played]),
                (1 - self.min_hit, graph.name(safest), graph.labels[safest]),
                caught / group.strategy.whole - self.min_hit,
            )

    def _check_defenders(self) -> None:
        """Condition 2: every edge that a defender plays pays her as much as any edge of the graph."""
        graph = self.profile.graph
        if all(map(self.payoffs.plays_only_top_catches, range(len(self.profile.defenders)))):
            return
        for number, (best, better) in enumerate(self.payoffs.best_replies()):
            least, played = self.payoffs.worst_played(number)
            if least != best:
                self._record(
                    2,
                    self.profile.defenders[number],
                    (least, graph.edge_name(played), graph.edge_labels(played)),
                    (best, graph.edge_name(better), graph.edge_labels(better)),
                    best - self.payoffs.defenders_total([(number, 1)]),
                )

    def _record(
        self,
        condition: int,
        group: Group[Any],
        played: tuple[Fraction, str, object],
        better: tuple[Fraction, str, object],
        regret: Fraction,
    ) -> None:
        """`played` and `better` each give a payoff, and a pure strategy for people and for programs."""
        self.max_regret = max(self.max_regret, regret)
        self.deviating[condition] += 1
        if self.deviating[condition] > MOST_FAILURES_OF_A_CONDITION:
            return
        gain = better[0] - played[0]
        message = (
            f"{group.name} gets {short(played[0])} on {played[1]}, and {short(better[0])} on {better[1]}:"
            f" a gain of {short(gain)}"
        )
        if regret != gain:
            message += f", or {short(regret)} over her mixed strategy"
        details = {"player": f"{group.role} {short(group.first)}", "played": played[2], "better": better[2]}
        self.failures.append(
            Failure(f"condition-{condition}", message, {**details, "gain": gain, "regret": regret})
        )

    def _confirm_total(self) -> None:
        """Proposition 5.4: in an equilibrium the defenders' utilities sum to α·MinHit."""
        expected = self.profile.alpha * self.min_hit
        if self.defender_total != expected:
            raise Inconsistent(
                "proposition-5.4",
                f"the defenders' utilities sum to {short(self.defender_total)}, but α·MinHit is"
                f" {short(expected)}; this is a fault in the checker, please report it",
            )
