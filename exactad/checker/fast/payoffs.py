"""What each vertex and edge is worth to each player, computed once for each distinct case."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from itertools import count

from ..core.attacker_defender import Edge
from ..limits import Budget
from ..reading.graph import edge_of
from .scaled import ScaledProfile
from .shares import Crowd

# The expected attackers on a vertex, then for each group that hits it: its number and its hit probability.
# The attackers and the probabilities are parts of their wholes.
Signature = tuple[int, ...]
Pair = tuple[int, int]  # the sites at the two ends of an edge


class Sites:
    """Vertices with the same signature are alike to every player, and form one *site*.

    A defender's catch on a site is Prop_d(v)·|A|(v), and an edge pays the sum of its two catches.
    `catches` lists the distinct catches in increasing order, and the tables hold positions in that list,
    called ranks: own[d][site] for an attacked site that group d hits, and outsider[site] otherwise.
    """

    def __init__(self, profile: ScaledProfile) -> None:
        self.profile = profile
        sites: defaultdict[Signature, int] = defaultdict(count().__next__)
        self.site_of = array("i", map(sites.__getitem__, _signatures(profile)))
        self.sizes = Counter(self.site_of)
        self.crowds = _crowds(profile, sites)
        attack_whole = profile.expected_attackers.whole
        found: list[Fraction] = []

        @cache
        def catch(crowd: Crowd, attackers: int, part: int, whole: int) -> int:
            found.append(crowd.share[Fraction(part, whole)] * Fraction(attackers, attack_whole))
            return len(found) - 1

        outsider = []
        own: list[dict[int, int]] = [{} for _ in profile.defenders]
        self._hit_parts: list[dict[int, int]] = [{} for _ in profile.defenders]
        for (signature, site), crowd in zip(sites.items(), self.crowds, strict=True):
            attackers = signature[0]
            outsider.append(catch(crowd, attackers, 0, 1))
            if attackers:
                for group, part in zip(signature[1::2], signature[2::2], strict=True):
                    own[group][site] = catch(crowd, attackers, part, profile.defenders[group].whole)
                    self._hit_parts[group][site] = part
        self.catches = sorted(set(found))
        rank_of = {value: rank for rank, value in enumerate(self.catches)}
        ranks = [rank_of[value] for value in found]
        self.outsider = [ranks[number] for number in outsider]
        self.own = [{site: ranks[number] for site, number in table.items()} for table in own]
        self._top_outsider = max(self.outsider)
        self._sum = cache(lambda first, second: self.catches[first] + self.catches[second])

    def _payoffs(self, own: dict[int, int], pairs: Iterable[Pair]) -> list[tuple[Fraction, Pair]]:
        """The distinct payoffs on the pairs, each with a pair that has it."""
        outsider, cases = self.outsider, {}
        for s, t in pairs:
            cases[own.get(s, outsider[s]), own.get(t, outsider[t])] = s, t
        return [(self._sum(*ranks), pair) for ranks, pair in cases.items()]

    def plays_only_top_catches(self, group: int) -> bool:
        """Then no edge can pay her more, and the graph's edges need not be looked at."""
        own = self.own[group]
        ranks = set(own.values())
        all_attacked = len(self.profile.hits[group].parts) == sum(map(self.sizes.__getitem__, own))
        return all_attacked and len(ranks) == 1 and min(ranks) >= self._top_outsider

    def worst_played(self, group: int) -> tuple[Fraction, Edge]:
        site_of = self.site_of
        played = {(site_of[edge[0]], site_of[edge[1]]): edge for edge in self.profile.defenders[group].parts}
        payoff, pair = min(self._payoffs(self.own[group], played))
        return payoff, played[pair]

    def defenders_total(self, groups: Iterable[tuple[int, int]]) -> Fraction:
        """The utilities of so many defenders of each group. Lemma 4.8 sums P(Hit(d, v))·Prop_d(v)·|A|(v) over v."""
        parts: Counter[tuple[int, int]] = Counter()
        for group, defenders in groups:
            whole = self.profile.defenders[group].whole
            for site, rank in self.own[group].items():
                parts[rank, whole] += defenders * self.sizes[site] * self._hit_parts[group][site]
        return sum((self.catches[rank] * part / whole for (rank, whole), part in parts.items()), Fraction(0))

    def best_replies(self) -> list[tuple[Fraction, Edge]]:
        """A best edge for each group of defenders, from one pass over the edges.

        Her catch on a site of her own is at least an outsider's, and elsewhere it is the same. So a
        best edge is either an outsider's best edge, or joins one of her sites to its best neighbour,
        which is an outsider's best neighbour or another of her sites.
        """
        edges, outsider, site = self.profile.graph.edges, self.outsider, self.site_of.__getitem__
        # One edge stands for all those between the same two sites.
        number_of = dict(zip(zip(map(site, edges.firsts), map(site, edges.seconds), strict=True), count()))
        owners: list[set[int]] = [set() for _ in outsider]
        for group, own in enumerate(self.own):
            for s in own:
                owners[s].add(group)
        # For each site: the rank of an outsider's best neighbour, and that site.
        best = [(-1, 0)] * len(outsider)
        own_pairs: list[list[Pair]] = [[] for _ in self.own]
        for pair in number_of:
            s, t = pair
            if outsider[t] > best[s][0]:
                best[s] = outsider[t], t
            if outsider[s] > best[t][0]:
                best[t] = outsider[s], s
            for group in owners[s] & owners[t]:
                own_pairs[group].append(pair)
        _, outsider_pair = max(self._payoffs({}, ((s, t) for s, (_, t) in enumerate(best))))

        replies = []
        for own, pairs in zip(self.own, own_pairs, strict=True):
            partner = {s: best[s] for s in own}
            for s, t in pairs:
                partner[s] = max(partner[s], (own[t], t))
                partner[t] = max(partner[t], (own[s], s))
            payoff, (s, t) = max(
                self._payoffs(own, [outsider_pair, *((s, t) for s, (_, t) in partner.items())])
            )
            number = number_of[s, t] if (s, t) in number_of else number_of[t, s]
            replies.append((payoff, edge_of(edges.firsts[number], edges.seconds[number])))
        return replies


def _signatures(profile: ScaledProfile) -> Iterable[Signature]:
    attackers = profile.expected_attackers.parts
    signatures = [[attackers.get(vertex, 0)] for vertex in range(profile.graph.order)]
    for group, hits in enumerate(profile.hits):
        for vertex, part in hits.parts.items():
            signatures[vertex] += group, part
    return map(tuple, signatures)


def _crowds(profile: ScaledProfile, signatures: Iterable[Signature]) -> list[Crowd]:
    """Sites with the same hit probabilities share one crowd, whichever groups they belong to."""
    budget = Budget(profile.limits, "the arithmetic on the hit probabilities")
    sizes = [(strategy.whole, size) for strategy, size in zip(profile.defenders, profile.counts, strict=True)]

    @cache
    def crowd(hitters: tuple[tuple[int, tuple[int, int]], ...]) -> Crowd:
        counts: Counter[Fraction] = Counter()
        for (part, (whole, defenders)), times in Counter(hitters).items():
            counts[Fraction(part, whole)] += defenders * times
        return Crowd(counts, profile.limits, budget)

    return [
        crowd(tuple(sorted(zip(s[2::2], map(sizes.__getitem__, s[1::2]), strict=True)))) for s in signatures
    ]
