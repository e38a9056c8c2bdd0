"""A game that is given as a tree, with a behaviour strategy at each information set."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..core.beliefs import Term
from ..core.best_reply import Strategy
from ..core.extensive_form import Move, Tree
from ..numbers.number import Number
from ..reading.fields import Field
from ..reading.sequential import Objection, read_objection, read_trembles, require_positive_chances
from ..reading.tree import read_tree
from ..sorts.sort import Sort
from .game import Arithmetic, Game, Play
from .sequential import WithoutTrembles, WithTrembles
from .tree_play import PlayInATree, SubgamePerfectPlay


@dataclass(frozen=True)
class InATree(Game):
    tree: Tree
    behaviour: list[Strategy]
    claimed_payoffs: list[Number]  # for each player, or empty
    refinement: str | None
    trembles: dict[Move, Term] | None
    objection: Objection | None

    @property
    def strategies(self) -> Sequence[Strategy]:
        return self.behaviour

    def play(self, strategies: Sequence[Strategy], arithmetic: Arithmetic) -> Play:
        common = self.tree, strategies, arithmetic, self.claimed_payoffs
        if self.refinement is None:
            return PlayInATree(*common)
        if self.refinement == "subgame-perfect":
            return SubgamePerfectPlay(*common)
        if self.trembles is not None:
            return WithTrembles(*common, self.trembles)
        return WithoutTrembles(*common, self.objection)


def read_in_a_tree(source: Field, numbers: Sort) -> InATree:
    tree, profile = read_tree(source["game"], numbers), source["profile"]
    profile.allow_keys_of({at.name for at in tree.sets}, "the sets")
    behaviour = [numbers.strategy_in_order(profile[at.name], len(at.moves)) for at in tree.sets]
    payoffs = []
    if "payoffs" in source:
        payoffs = list(map(numbers.value, source["payoffs"].entries(len(tree.players))))
    refinement = trembles = objection = None
    if "refinement" in source:
        known = ["subgame-perfect", "sequential"] if numbers.is_exact else ["subgame-perfect"]
        refinement = source["refinement"].choice(known)
    if refinement == "sequential":
        require_positive_chances(tree, source["game"])
    if evidence := [key for key in ("trembles", "objection") if key in source]:
        if refinement != "sequential" or len(evidence) > 1:
            source.refuse(
                "unknown-key", 'only a "sequential" claim has "trembles" or an "objection", and not both'
            )
        if "trembles" in source:
            trembles = read_trembles(source["trembles"], tree, behaviour, numbers)
        else:
            objection = read_objection(source["objection"], tree, numbers)
    return InATree(tree, behaviour, payoffs, refinement, trembles, objection)
