"""A profile of AD(α, δ, G), and what a certificate claims of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..core.attacker_defender import Choice, Edge, Group
from ..numbers.number import Number
from ..sorts.sort import Sort
from ..text import short
from .bounds import Bounds, claims_best, read_bounds_section
from .fields import Field
from .graph import Graph
from .weights import Listed, on_edges, on_vertices

_OF_EACH_SIDE = ("pure", "uniform", "symmetric", "fully-mixed")
_PAYOFFS_OF = {"attackers": ("payoff",), "defenders": ("payoff", "payoff_per_attacker")}
CLASS_NAMES = (
    *(side + name for name in _OF_EACH_SIDE for side in ("", "attacker-", "defender-")),
    *("unidefender", "monodefender", "perfect-matching", "vertex-balanced"),
)


@dataclass(frozen=True)
class Numbered:
    """The name of a player, such as "defender 3". It is made only if it is printed, since her number can be long."""

    role: str
    number: int

    def __str__(self) -> str:
        return f"{self.role} {short(self.number)}"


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


class Claims(NamedTuple):
    values: dict[str, Number | bool]  # MinHit, the Defense-Ratio, and whether it is Defense-Optimal
    # For one player of a group, by its side and its position.
    payoffs: dict[tuple[str, int], dict[str, Number]]
    classes: dict[str, bool]
    bounds: Bounds | None
    every_alpha: bool
    is_best: bool


def read_profile(source: Field, graph: Graph, numbers: Sort) -> Profile:
    return Profile(
        graph,
        _groups(source["attackers"], "attacker", numbers, lambda item: on_vertices(item, graph)),
        _groups(source["defenders"], "defender", numbers, lambda item: on_edges(item, graph)),
    )


def _groups(
    source: Field, role: str, numbers: Sort, listed: Callable[[Field], Listed[Choice]]
) -> list[Group[Choice]]:
    keys = ("count", "strategy", *(_PAYOFFS_OF[f"{role}s"] if numbers.is_exact else ()))
    groups: list[Group[Choice]] = []
    first = 1
    for item in source:
        item.allow_keys(*keys)
        count = item["count"].integer(least=1) if "count" in item else 1
        groups.append(Group(count, numbers.strategy_by_name(listed(item["strategy"]), Numbered(role, first))))
        first += count
    if not groups:
        whom = role if numbers.is_exact else "player on each side"
        source.refuse("empty", f"the game needs at least one {whom}")
    return groups


def read_claims(source: Field, profile: Profile, numbers: Sort) -> Claims:
    """All are optional. The kind has already refused those that its sort of number cannot show."""
    values: dict[str, Number | bool] = {
        name: numbers.value(source[name]) for name in ("min_hit", "defense_ratio") if name in source
    }
    if "defense_optimal" in source:
        values["defense_optimal"] = source["defense_optimal"].boolean()
    payoffs = {
        (side, place): {key: numbers.value(source[side][place][key]) for key in keys if key in group}
        for side, keys in _PAYOFFS_OF.items()
        for place, group in enumerate(source[side].value)
        if any(key in group for key in keys)
    }
    classes = {}
    if "classes" in source:
        source["classes"].allow_keys(*CLASS_NAMES)
        classes = {name: source["classes"][name].boolean() for name in source["classes"].mapping()}
    bounds = (
        read_bounds_section(source["bounds"], profile.graph, profile.delta) if "bounds" in source else None
    )
    every_alpha = "every_alpha" in source and source["every_alpha"].boolean()
    grows_with_alpha = any(side == "defenders" and "payoff" in own for (side, _), own in payoffs.items())
    if every_alpha and (len(profile.attackers) > 1 or grows_with_alpha):
        source["every_alpha"].refuse(
            "range",
            "a claim for every α needs one group of attackers, and no payoff of a defender, which grows with α;"
            ' claim her "payoff_per_attacker"',
        )
    return Claims(values, payoffs, classes, bounds, every_alpha, claims_best(source))
