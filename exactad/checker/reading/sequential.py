"""The evidence for a sequential equilibrium, or against one."""

from typing import NamedTuple

from ..core.beliefs import Term
from ..core.best_reply import Strategy
from ..core.extensive_form import Behaviour, InformationSet, Move, Tree
from ..sorts.sort import Sort
from ..text import quoted
from .fields import Field

_HIGHEST_ORDER = 10**18


class Objection(NamedTuple):
    """At this set, the mixture `better` pays more than the mixture `played`, under all beliefs that the tree allows."""

    at: InformationSet
    played: Strategy
    better: Strategy


def require_positive_chances(tree: Tree, source: Field) -> None:
    for number, node in enumerate(tree.nodes):
        if any(p == 0 for _, p in node.chances):
            source["nodes"][number].refuse(
                "range",
                "no beliefs are defined after a chance of 0; remove that move, or claim less than sequential",
            )


def read_trembles(source: Field, tree: Tree, behaviour: Behaviour, numbers: Sort) -> dict[Move, Term]:
    source.allow_keys_of({at.name for at in tree.sets}, "the sets")
    trembles = {}
    for at in tree.sets:
        if at.name in source:
            unplayed = {
                name: branch for branch, name in enumerate(at.moves) if branch not in behaviour[at.number]
            }
            source[at.name].allow_keys_of(unplayed, "her unplayed moves")
            for name in source[at.name].mapping():
                coefficient, order = source[at.name][name].entries(2)
                if order.integer(1) > _HIGHEST_ORDER:
                    order.refuse("range", "the order of a tremble is at most 10^18")
                trembles[Move(at, unplayed[name])] = Term(numbers.value(coefficient), order.integer(1))
    return trembles


def read_objection(source: Field, tree: Tree, numbers: Sort) -> Objection:
    source.allow_keys("set", "played", "better")
    name = source["set"].label()
    if (at := next((at for at in tree.sets if at.name == name), None)) is None:
        source["set"].refuse("unknown-name", f"{quoted(name)} is not one of the sets")
    played, better = (numbers.strategy_in_order(source[key], len(at.moves)) for key in ("played", "better"))
    return Objection(at, played, better)
