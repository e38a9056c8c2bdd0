"""The kinds "equilibrium" and "equilibrium-family", and an equilibrium inside another kind."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core.attacker_defender import Choice, Edge, Group
from ..numbers.number import Number
from ..text import short
from ..wording.values import difference, shown
from .bounds import Bounds, claims_best, read_bounds_section
from .fields import COMMON_KEYS, Field
from .graph import Graph
from .numbers import Numbers
from .weights import Listed, on_edges, on_vertices, sum_of

_OF_A_FAMILY = ("attackers", "defenders", "min_hit", "defense_ratio", "defense_optimal", "bounds")
KEYS = (*_OF_A_FAMILY, "classes")
_OF_EACH_SIDE = ("pure", "uniform", "symmetric", "fully-mixed")
CLASS_NAMES = (
    *(side + name for name in _OF_EACH_SIDE for side in ("", "attacker-", "defender-")),
    *("unidefender", "monodefender", "perfect-matching", "vertex-balanced"),
)


@dataclass(frozen=True)
class Profile:
    graph: Graph
    attackers: list[Group[int]]
    defenders: list[Group[Edge]]

    @property
    def groups(self) -> list[Group[Any]]:
        return [*self.attackers, *self.defenders]

    @cached_property
    def alpha(self) -> int:
        return sum(group.count for group in self.attackers)

    @cached_property
    def delta(self) -> int:
        return sum(group.count for group in self.defenders)


@dataclass(frozen=True)
class Equilibrium:
    profile: Profile
    numbers: Numbers
    claimed: dict[str, Number | bool]  # MinHit, the Defense-Ratio, and whether it is Defense-Optimal
    payoffs: dict[
        tuple[str, int], Number
    ]  # claimed for one player, by the side and the position of her group
    classes: dict[str, bool]
    bounds: Bounds | None
    every_alpha: bool
    claims_best: bool

    @property
    def graph(self) -> Graph:
        return self.profile.graph


def read_equilibrium(source: Field) -> Equilibrium:
    source.allow_keys(*COMMON_KEYS, "graph", "theta", "every_alpha", "best_possible", *KEYS)
    return read_equilibrium_section(source, Graph(source["graph"]))


def read_equilibrium_family(source: Field) -> Equilibrium:
    """It claims no classes, since those change where a support shrinks."""
    source.allow_keys(*COMMON_KEYS, "graph", "theta", "parameter", "every_alpha", *_OF_A_FAMILY)
    source["parameter"].mapping()
    return read_equilibrium_section(source, Graph(source["graph"]))


def read_equilibrium_section(source: Field, graph: Graph) -> Equilibrium:
    numbers = Numbers(source)
    profile = Profile(
        graph,
        _groups(source["attackers"], "attacker", numbers, lambda item: on_vertices(item, graph)),
        _groups(source["defenders"], "defender", numbers, lambda item: on_edges(item, graph)),
    )
    claimed: dict[str, Number | bool] = {
        name: numbers.read(source[name]) for name in ("min_hit", "defense_ratio") if name in source
    }
    if "defense_optimal" in source:
        claimed["defense_optimal"] = source["defense_optimal"].boolean()
    payoffs = {
        (side, place): numbers.read(source[side][place]["payoff"])
        for side in ("attackers", "defenders")
        for place, group in enumerate(source[side].value)
        if "payoff" in group
    }
    classes = {}
    if "classes" in source:
        source["classes"].allow_keys(*CLASS_NAMES)
        classes = {name: source["classes"][name].boolean() for name in source["classes"].mapping()}
    bounds = read_bounds_section(source["bounds"], graph, profile.delta) if "bounds" in source else None
    every_alpha = "every_alpha" in source and source["every_alpha"].boolean()
    if every_alpha and (len(profile.attackers) > 1 or any(side == "defenders" for side, _ in payoffs)):
        source["every_alpha"].refuse(
            "range",
            "a claim for every α needs one group of attackers, and no payoff of a defender, which grows with α",
        )
    return Equilibrium(profile, numbers, claimed, payoffs, classes, bounds, every_alpha, claims_best(source))


def _groups(
    source: Field, role: str, numbers: Numbers, listed: Callable[[Field], Listed[Choice]]
) -> list[Group[Choice]]:
    groups: list[Group[Choice]] = []
    first = 1
    for item in source:
        item.allow_keys("count", "strategy", "payoff")
        count = item["count"].integer(least=1) if "count" in item else 1
        given = listed(item["strategy"])
        strategy = given.numbers(numbers.read)
        if numbers.can_judge(given.typed) and (whole := sum_of(strategy)) != 1:
            item["strategy"].refuse(
                "sum",
                f"the probabilities of {role} {short(first)} sum to {shown(whole)}, not 1{difference(whole, 1)}"
                ' (decimals are read exactly: write "1/3", not 0.333)',
            )
        groups.append(Group(count, strategy))
        first += count
    if not groups:
        source.refuse("empty", f"the game needs at least one {role}")
    return groups
