"""Evidence that a profile of a tree is a sequential equilibrium, or that it is none.

Each unplayed move trembles with c·εᵏ. The nodes of a set that need the same trembles form a *group*, within which
Bayes' rule fixes the beliefs. In the limit only the groups of the least order count, each in proportion to the product
of its c. So the search is for k that satisfy linear conditions, and c that satisfy polynomial ones.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm

import networkx as nx
from flint import fmpq

from ..formats.certificate import Document
from ..game.profile import Mixed
from ..game.strategic import Supports
from ..game.tree import Chance, Leaf, Tree
from ..game.utilities import ONE, ZERO, total
from ..search.smt import Reals, Term

Move = tuple[int, int]  # a set, and a branch
Group = frozenset[Move]  # the trembles that its nodes need


@dataclass(frozen=True)
class Dilemma:
    """One set at one profile: what each of its moves pays in each group that can have a positive belief."""

    at: int
    played: Sequence[int]
    payoffs: dict[Group, list[fmpq]]
    noise: fmpq  # Smaller differences come from rounding θ, and stand for ties.

    @cached_property
    def leads(self) -> list[dict[Group, fmpq]]:
        """Of a played move over another move, where some group makes that negative. Beliefs must make none so."""
        leads = []
        for own in self.played:
            for other in range(len(next(iter(self.payoffs.values())))):
                lead = {group: self.difference(group, own, other) for group in self.payoffs}
                if min(lead.values()) < 0:
                    leads.append(lead)
        return leads

    def difference(self, group: Group, one: int, other: int) -> fmpq:
        difference = self.payoffs[group][one] - self.payoffs[group][other]
        return difference if abs(difference) > self.noise else ZERO

    @cached_property
    def is_met_by_equal_trembles(self) -> bool:
        fewest = min(map(len, self.payoffs))
        return all(total(x for group, x in lead.items() if len(group) == fewest) >= 0 for lead in self.leads)


def dilemmas(tree: Tree, profile: Mixed, supports: Supports, noise: fmpq, reals: Reals) -> Iterator[Dilemma]:
    """At the sets where some beliefs would make a played move worse than another."""
    children: list[list[int]] = [[] for _ in tree.nodes]
    members: list[list[int]] = [[] for _ in tree.sets]
    for number, node in enumerate(tree.nodes):
        if number:
            children[tree.parents[number][0]].append(number)
        if isinstance(node, int):
            members[node].append(number)
    values = _values(tree, profile, children)
    for at, nodes in enumerate(members):
        reals.require_time()
        player, moves = tree.sets[at].player, range(len(profile[at]))
        payoffs = {
            group: [
                total(w * values[children[node][move]][player] for node, w in weights.items())
                for move in moves
            ]
            for group, weights in _credible_groups(tree, profile, supports, nodes).items()
        }
        if (dilemma := Dilemma(at, supports[at], payoffs, noise)).leads:
            yield dilemma


def _values(tree: Tree, profile: Mixed, children: list[list[int]]) -> dict[int, Sequence[fmpq]]:
    """Of each node, for each player."""
    values: dict[int, Sequence[fmpq]] = {}
    for number, node in reversed(list(enumerate(tree.nodes))):
        if isinstance(node, Leaf):
            values[number] = node.payoffs
        else:
            chances = node.probabilities if isinstance(node, Chance) else profile[node]
            below = zip(*(values[child] for child in children[number]), strict=True)
            values[number] = [total(p * x for p, x in zip(chances, own, strict=True) if p) for own in below]
    return values


def _credible_groups(
    tree: Tree, profile: Mixed, supports: Supports, nodes: list[int]
) -> dict[Group, dict[int, fmpq]]:
    """With the weights of their nodes. What lies above all the nodes is the same for each, and is left out."""
    top, other = nodes[0], nodes[-1]
    while top != other:  # In preorder, the later of two nodes is never above the earlier.
        top, other = min(top, other), tree.parents[max(top, other)][0]
    groups: defaultdict[Group, dict[int, fmpq]] = defaultdict(dict)
    for start in nodes:
        needed, weight, number = set(), ONE, start
        while number != top:
            number, branch = tree.parents[number]
            above = tree.nodes[number]
            if isinstance(above, Chance):
                weight *= above.probabilities[branch]
            elif isinstance(above, int) and branch in supports[above]:
                weight *= profile[above][branch]
            elif isinstance(above, int):
                needed.add((above, branch))
        groups[frozenset(needed)][start] = weight
    credible = [group for group in groups if not any(other < group for other in groups)]
    common = frozenset.intersection(*credible)
    return {group - common: groups[group] for group in credible}


def objection(tree: Tree, dilemma: Dilemma, reals: Reals) -> Document | None:
    """Two mixtures of its moves, of which the played one pays less in every group. By Farkas' lemma there are such
    exactly if no beliefs on these groups make the played moves best."""
    at = tree.sets[dilemma.at]
    moves = range(len(at.moves))

    def written(played: dict[int, fmpq], better: dict[int, fmpq]) -> Document:
        own, other = ([str(mixture.get(move, ZERO)) for move in moves] for mixture in (played, better))
        return {"set": at.name, "played": own, "better": other}

    for own in dilemma.played:  # Single moves read best.
        for other in moves:
            if all(dilemma.difference(group, other, own) > 0 for group in dilemma.payoffs):
                return written({own: ONE}, {other: ONE})
    played = {move: reals.unknown() for move in dilemma.played}
    better = {move: reals.unknown() for move in moves}
    unknowns = [*played.values(), *better.values()]
    conditions = [
        *(x >= 0 for x in unknowns),
        reals.sum(played.values()) == 1,
        reals.sum(better.values()) == 1,
    ]
    for group in dilemma.payoffs:
        pays = [reals.constant(dilemma.difference(group, move, dilemma.played[0])) for move in moves]
        low, high = (reals.sum(x * pays[move] for move, x in mixture.items()) for mixture in (played, better))
        conditions.append(high - low > reals.constant(dilemma.noise))
    if (found := reals.solve(conditions, unknowns)) is None:
        return None
    return written(
        dict(zip(played, found, strict=False)), dict(zip(better, found[len(played) :], strict=True))
    )


def trembles(tree: Tree, all_dilemmas: Sequence[Dilemma], reals: Reals) -> Document | None:
    """Those that are not listed are ε. None if z3 finds that no trembles meet all the dilemmas."""
    linked = nx.Graph()  # Dilemmas that share no tremble are solved apart.
    for number, dilemma in enumerate(all_dilemmas):
        linked.add_node(number)
        linked.add_edges_from((number, move) for group in dilemma.payoffs for move in group)
    written: defaultdict[str, Document] = defaultdict(dict)
    for component in nx.connected_components(linked):
        part = [all_dilemmas[number] for number in sorted(x for x in component if isinstance(x, int))]
        if all(dilemma.is_met_by_equal_trembles for dilemma in part):
            continue
        if (found := _solved(part, sorted(x for x in component if not isinstance(x, int)), reals)) is None:
            return None
        for (at, branch), (coefficient, order) in found.items():
            if coefficient != 1 or order != 1:
                written[tree.sets[at].name][tree.sets[at].moves[branch]] = [str(coefficient), order]
    return dict(written)


def _solved(part: list[Dilemma], moves: list[Move], reals: Reals) -> dict[Move, tuple[fmpq, int]] | None:
    """The orders alone are tried first, since that is linear."""
    orders = {move: reals.unknown() for move in moves}
    ones = {move: reals.constant(1) for move in moves}
    unknown = {move: reals.unknown() for move in moves}
    for coefficients in (ones, unknown):
        conditions = [*(k >= 1 for k in orders.values()), *(c > 0 for c in coefficients.values())]
        for dilemma in part:
            reals.require_time()
            conditions += _conditions(dilemma, coefficients, orders, reals)
        if (found := reals.solve(conditions, [*coefficients.values(), *orders.values()])) is not None:
            cs, ks = found[: len(moves)], found[len(moves) :]
            scale = lcm(*(int(k.q) for k in ks))
            return {move: (c, int(k * scale)) for move, c, k in zip(moves, cs, ks, strict=True)}
    return None


def _conditions(
    dilemma: Dilemma, coefficients: dict[Move, Term], orders: dict[Move, Term], reals: Reals
) -> Iterator[Term]:
    least = reals.unknown()
    order = {group: reals.sum(orders[move] for move in sorted(group)) for group in dilemma.payoffs}
    yield from (k >= least for k in order.values())
    yield reals.any_of(k == least for k in order.values())
    mass = {group: reals.product(coefficients[move] for move in sorted(group)) for group in order}
    for lead in dilemma.leads:
        terms = (
            reals.where(order[group] == least, mass[group] * reals.constant(x)) for group, x in lead.items()
        )
        yield reals.sum(terms) >= 0
