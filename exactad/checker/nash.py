"""The two conditions of Proposition 5.1, which together say that a profile is a Nash equilibrium."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from .payoffs import Payoffs
from .profile import Group, Profile
from .shares import Crowd
from .text import short
from .verdict import Failure, Inconsistent

MOST_FAILURES_OF_A_CONDITION = 20


class Conditions:
    """Evaluates both conditions. `failures` is empty exactly when the profile is an equilibrium."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.payoffs = Payoffs(profile)
        self._least_hit = min(self.payoffs.distinct_crowds, key=lambda crowd: crowd.hit_probability)
        self.min_hit = self._least_hit.hit_probability
        self.max_regret = Fraction(0)
        self.defender_total = Fraction(0)
        self.failures: list[Failure] = []
        self.deviating = {1: 0, 2: 0}  # the number of groups that break each condition
        self._check_attackers()
        self._check_defenders()
        if not self.failures:
            self._confirm_total()

    def _check_attackers(self) -> None:
        """Condition 1: every attacked vertex has the hit probability MinHit."""
        graph, crowds = self.profile.graph, self.payoffs.crowds
        safest = crowds.index(self._least_hit)
        unsafe = {crowd for crowd in self.payoffs.distinct_crowds if crowd.hit_probability != self.min_hit}
        for group in self.profile.attackers:
            parts: defaultdict[Crowd, int] = defaultdict(int)
            for vertex, part in group.strategy.parts.items():
                if crowds[vertex] in unsafe:
                    parts[crowds[vertex]] += part
            if not parts:
                continue
            worst = max(parts, key=lambda crowd: crowd.hit_probability)
            played = next(vertex for vertex in group.strategy.parts if crowds[vertex] is worst)
            excess = sum(
                (part * (crowd.hit_probability - self.min_hit) for crowd, part in parts.items()), Fraction(0)
            )
            self._record(
                1,
                group,
                (1 - worst.hit_probability, graph.name(played), graph.labels[played]),
                (1 - self.min_hit, graph.name(safest), graph.labels[safest]),
                excess / group.strategy.whole,
            )

    def _check_defenders(self) -> None:
        """Condition 2: every edge that a defender plays pays her as much as any edge of the graph."""
        graph = self.profile.graph
        for number, (best, better) in enumerate(self.payoffs.best_replies()):
            group = self.profile.defenders[number]
            utility = self.payoffs.defender_utility(number)
            self.defender_total += group.count * utility
            least, played = min(self.payoffs.edge_payoffs(number, group.strategy.parts))
            if least != best:
                self._record(
                    2,
                    group,
                    (least, graph.edge_name(played), graph.edge_labels(played)),
                    (best, graph.edge_name(better), graph.edge_labels(better)),
                    best - utility,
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
