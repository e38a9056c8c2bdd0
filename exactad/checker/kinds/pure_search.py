"""Two searches that the checker repeats, to show that a game has no pure equilibrium."""

from collections import Counter
from fractions import Fraction
from itertools import chain, combinations_with_replacement
from math import comb

from ..core.attacker_defender import Edge
from ..findings import about_decisions
from ..judgement import Finding, Invalid
from ..limits import Budget, Limits
from ..reading.graph import Graph


def domination(graph: Graph, alpha: int, limits: Limits) -> Finding:
    """Proposition 5.9(ii). The attacked vertices meet every edge of an edge cover, so they dominate the graph."""
    found = about_decisions.no_dominating_set(alpha=alpha)
    if alpha * (1 + max(map(len, graph.neighbours))) < graph.order:
        return found
    budget = Budget(limits, "the search for a dominating set")
    by_degree = sorted(range(graph.order), key=lambda vertex: len(graph.neighbours[vertex]))
    choices: list[tuple[int, ...]] = [()]
    while choices:
        chosen = choices.pop()
        reached = set(chosen).union(*(graph.neighbours[vertex] for vertex in chosen))
        budget.spend(1 + len(reached))
        missed = next((vertex for vertex in by_degree if vertex not in reached), None)
        if missed is None:
            raise Invalid(
                about_decisions.found_dominating_set(vertices=tuple(graph.labels[v] for v in chosen[:20]))
            )
        if len(chosen) < alpha:
            budget.spend(len(chosen) * len(graph.neighbours[missed]))
            choices += [(*chosen, vertex) for vertex in (missed, *graph.neighbours[missed])]
    return found


def exhaustion(graph: Graph, alpha: int, delta: int, limits: Limits) -> Finding:
    """Proposition 5.8 on every pure profile, up to the order of the attackers and of the defenders."""
    budget = Budget(limits, "the search over pure profiles")
    budget.spend(1000 * (alpha + delta))  # A profile is held as a tuple of players.
    budget.spend(_multisets(len(graph.edges), delta) * delta)
    covers = [
        edges
        for edges in combinations_with_replacement(graph.edges, delta)
        if len(set(chain.from_iterable(edges))) == graph.order
    ]
    profiles = len(covers) * _multisets(graph.order, alpha)
    budget.spend(profiles * (alpha + len(graph.edges)))
    for edges in covers:
        defenders, occupied = Counter(chain.from_iterable(edges)), set(edges)
        for vertices in combinations_with_replacement(range(graph.order), alpha):
            if _stable(graph, Counter(vertices), defenders, occupied):
                raise Invalid(
                    about_decisions.found_pure_equilibrium(
                        attackers=[graph.labels[v] for v in vertices],
                        defenders=list(map(graph.edge_labels, edges)),
                    )
                )
    return about_decisions.no_pure_equilibrium(profiles=profiles)


def _multisets(kinds: int, size: int) -> int:
    # Past 200 factors the count is above any limit, and the exact value would itself take long.
    return comb(kinds + size - 1, min(size, kinds - 1, 200))


def _stable(graph: Graph, attackers: Counter[int], defenders: Counter[int], occupied: set[Edge]) -> bool:
    if not all(u in attackers or v in attackers for u, v in occupied):
        return False  # She catches nobody, and any edge at an attacker would pay her.

    def payoff(edge: Edge, own: Edge) -> Fraction | int:
        """If she moves there from her own edge."""
        return sum(Fraction(attackers[v], defenders[v] if v in own else defenders[v] + 1) for v in edge)

    for own in occupied:
        current = payoff(own, own)
        if any(payoff(edge, own) > current for edge in graph.edges):
            return False
    return True
