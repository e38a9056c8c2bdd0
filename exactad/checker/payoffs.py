"""What each vertex and edge is worth to each player, computed once for each distinct case."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from fractions import Fraction
from functools import cache

from .algebraic import ratio
from .graph import Edge, edge_of
from .limits import Budget
from .profile import Profile
from .shares import Crowd


class Payoffs:
    """A defender's catch on v is Prop_d(v)·|A|(v), and an edge pays the sum of its two catches.

    `catches` lists the distinct catches in increasing order, and the tables hold positions in that
    list, called ranks: own[d][v] for an attacked vertex that group d hits, and outsider[v] otherwise.
    """

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.crowds = _crowds(profile)
        self.distinct_crowds = list(dict.fromkeys(self.crowds))
        attack = profile.expected_attackers
        found: list[Fraction] = []

        @cache
        def catch(crowd: Crowd, attackers: int, part: int, whole: int) -> int:
            found.append(crowd.share[ratio(part, whole)] * ratio(attackers, attack.whole))
            return len(found) - 1

        outsider = [catch(crowd, attack.parts.get(v, 0), 0, 1) for v, crowd in enumerate(self.crowds)]
        own = [
            {
                v: catch(self.crowds[v], attack.parts[v], part, hits.whole)
                for v, part in hits.parts.items()
                if v in attack.parts
            }
            for hits in profile.hits
        ]
        self.catches = sorted(set(found))
        rank_of = {value: rank for rank, value in enumerate(self.catches)}
        ranks = [rank_of[value] for value in found]
        self.outsider = [ranks[number] for number in outsider]
        self.own = [{v: ranks[number] for v, number in table.items()} for table in own]
        self._sum = cache(lambda first, second: self.catches[first] + self.catches[second])

    def edge_payoffs(self, group: int | None, edges: Iterable[Edge]) -> list[tuple[Fraction, Edge]]:
        """The payoffs that a defender of the group (None: an outsider) has on the edges, each with an edge."""
        own, outsider = {} if group is None else self.own[group], self.outsider
        cases: dict[tuple[int, int], Edge] = {}
        for u, v in edges:
            cases.setdefault((own.get(u, outsider[u]), own.get(v, outsider[v])), (u, v))
        return [(self._sum(*ranks), edge) for ranks, edge in cases.items()]

    def defender_utility(self, group: int) -> Fraction:
        """Lemma 4.8: the sum over v of P(Hit(d, v))·Prop_d(v)·|A|(v)."""
        hits = self.profile.hits[group]
        parts: defaultdict[int, int] = defaultdict(int)
        for vertex, rank in self.own[group].items():
            parts[rank] += hits.parts[vertex]
        return sum((self.catches[rank] * part for rank, part in parts.items()), Fraction(0)) / hits.whole

    def best_replies(self) -> list[tuple[Fraction, Edge]]:
        """A best edge for each group of defenders, from one pass over the edges.

        Her catch on a vertex of her own is at least an outsider's, and elsewhere it is the same. So a
        best edge is either an outsider's best edge, or joins one of her vertices to its best neighbour,
        which is an outsider's best neighbour or another of her vertices.
        """
        graph, outsider = self.profile.graph, self.outsider
        owners = self._owners()
        best_neighbour, best_rank = [0] * graph.order, [-1] * graph.order
        own_edges: list[list[Edge]] = [[] for _ in self.own]
        for edge in graph.edges:
            u, v = edge
            if outsider[v] > best_rank[u]:
                best_neighbour[u], best_rank[u] = v, outsider[v]
            if outsider[u] > best_rank[v]:
                best_neighbour[v], best_rank[v] = u, outsider[u]
            if not owners[u].isdisjoint(owners[v]):
                for group in owners[u] & owners[v]:
                    own_edges[group].append(edge)
        _, outsider_edge = _first_best(self.edge_payoffs(None, enumerate(best_neighbour)))

        replies = []
        for group, own in enumerate(self.own):
            partner = {v: (best_rank[v], best_neighbour[v]) for v in own}
            for u, v in own_edges[group]:
                partner[u] = max(partner[u], (own[v], v))
                partner[v] = max(partner[v], (own[u], u))
            candidates = [outsider_edge, *((v, neighbour) for v, (_, neighbour) in partner.items())]
            payoff, edge = _first_best(self.edge_payoffs(group, candidates))
            replies.append((payoff, edge_of(*edge)))
        return replies

    def _owners(self) -> list[frozenset[int]]:
        """For each vertex, the groups that have it in `own`. Equal sets are held once."""
        groups: defaultdict[int, list[int]] = defaultdict(list)
        for group, own in enumerate(self.own):
            for vertex in own:
                groups[vertex].append(group)
        as_set = cache(frozenset[int])
        return [as_set(tuple(groups.get(vertex, ()))) for vertex in range(self.profile.graph.order)]


def _first_best(payoffs: list[tuple[Fraction, Edge]]) -> tuple[Fraction, Edge]:
    return max(payoffs, key=lambda pair: pair[0])


def _crowds(profile: Profile) -> list[Crowd]:
    """The crowd on each vertex. Vertices with the same hit probabilities share one object."""
    hitters: list[list[tuple[int, int, int]]] = [[] for _ in range(profile.graph.order)]
    for group, hits in zip(profile.defenders, profile.hits, strict=True):
        entries = {part: (part, hits.whole, group.count) for part in set(hits.parts.values())}
        for vertex, part in hits.parts.items():
            hitters[vertex].append(entries[part])

    budget = Budget(profile.limits, "the arithmetic on the hit probabilities")

    @cache
    def crowd(entries: tuple[tuple[int, int, int], ...]) -> Crowd:
        counts: Counter[Fraction] = Counter()
        for (part, whole, count), times in Counter(entries).items():
            counts[ratio(part, whole)] += count * times
        return Crowd(counts, budget)

    return [crowd(tuple(sorted(entries))) for entries in hitters]
