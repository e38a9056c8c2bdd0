"""Beliefs as the limit of trembles (Kreps and Wilson 1982), and the beliefs that every such limit obeys."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ..limits import Budget
from ..numbers.number import ONE, Number
from .extensive_form import Behaviour, InformationSet, Move, Tree


class Term(NamedTuple):
    """coefficient·ε^order, with a positive coefficient."""

    coefficient: Number
    order: int


Weights = dict[int, Number]  # on some nodes of a set. Beliefs are in proportion to them.


def limit_weights(
    tree: Tree, behaviour: Behaviour, trembles: Mapping[Move, Term], budget: Budget
) -> list[Weights]:
    """For each set, as ε tends to 0. An unplayed move has its tremble, or else ε. No move of chance has probability 0.

    Only the leading term of a node's probability matters, and only the nodes whose term has the least order.
    """
    reach = {0: Term(ONE, 0)}
    for number, node in enumerate(tree.nodes):
        for branch, child in enumerate(node.children):
            step = Term(node.probability(branch, behaviour), 0)
            if node.at and branch not in behaviour[node.at.number]:
                step = trembles.get(Move(node.at, branch), Term(ONE, 1))
            coefficient = budget.paid(reach[number].coefficient * step.coefficient)
            reach[child] = Term(coefficient, reach[number].order + step.order)
    weights: list[Weights] = []
    for at in tree.sets:
        least = min(reach[node].order for node in at.nodes)
        limit = {node: reach[node].coefficient for node in at.nodes if reach[node].order == least}
        weights.append(limit if len(at.nodes) > 1 else dict.fromkeys(limit, ONE))
    return weights


def credible_groups(tree: Tree, behaviour: Behaviour, at: InformationSet, budget: Budget) -> list[Weights]:
    """Whatever the trembles are, the beliefs at this set are a mixture of these.

    Nodes that need the same trembles keep the ratio of their other probabilities, and so form a group. A group that
    needs all the trembles of another, and one more, has the belief 0.
    """
    groups: defaultdict[frozenset[Move], Weights] = defaultdict(dict)
    for start in at.nodes:
        needed: set[Move] = set()
        weight: Number = ONE
        for node, branch in tree.way_up(start):
            budget.spend(5)
            if node.at and branch not in behaviour[node.at.number]:
                needed.add(Move(node.at, branch))
            else:
                weight = budget.paid(weight * node.probability(branch, behaviour))
        groups[frozenset(needed)][start] = weight
    sizes = Counter(map(len, groups))
    budget.spend(len(groups) ** 2 - sum(count**2 for count in sizes.values()))
    smaller = {size: [other for other in groups if len(other) < size] for size in sizes}
    return [
        group for needed, group in groups.items() if not any(other < needed for other in smaller[len(needed)])
    ]
