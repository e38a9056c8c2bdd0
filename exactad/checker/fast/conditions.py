"""The two conditions of Proposition 5.1, from what each site is worth."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

from ..core.attacker_defender import Edge
from ..limits import Limits
from ..reading.equilibria import Profile
from .payoffs import Sites
from .scaled import ScaledProfile


class FastConditions:
    """It stands in for core.attacker_defender.Payoffs, and decides each condition without listing all payoffs."""

    def __init__(self, profile: Profile, limits: Limits) -> None:
        self.profile = ScaledProfile(profile, limits)
        self.payoffs = payoffs = Sites(self.profile)
        self.min_hit = min(crowd.hit_probability for crowd in set(payoffs.crowds))
        above = {crowd for crowd in set(payoffs.crowds) if crowd.hit_probability != self.min_hit}
        self._unsafe_sites = {site for site, crowd in enumerate(payoffs.crowds) if crowd in above}
        self.lemma_vertices = sum(
            size for site, size in payoffs.sizes.items() if payoffs.crowds[site].lemma_evaluated
        )

    def hit(self, v: int) -> Fraction:
        return self.payoffs.crowds[self.payoffs.site_of[v]].hit_probability

    @cached_property
    def _best_replies(self) -> list[tuple[Fraction, Edge]]:
        return self.payoffs.best_replies()

    def worst_and_best_edge(self, d: int) -> Mapping[Edge, Fraction]:
        """The payoffs of the worst edge that she plays, and of a best one of the graph."""
        return {edge: payoff for payoff, edge in (self.payoffs.worst_played(d), self._best_replies[d])}

    def meets_condition_1(self, a: int) -> bool:
        return self._unsafe_sites.isdisjoint(
            map(self.payoffs.site_of.__getitem__, self.profile.attackers[a].parts)
        )

    def meets_condition_2(self, d: int) -> bool:
        return self.payoffs.plays_only_top_catches(d) or len(set(self.worst_and_best_edge(d).values())) == 1

    def utility(self, d: int) -> Fraction:
        return self.payoffs.defenders_total([(d, 1)])

    def defenders_total(self) -> Fraction:
        return self.payoffs.defenders_total(enumerate(self.profile.counts))
