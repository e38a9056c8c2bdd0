"""A claim in its one typed form. However it was written, the later steps see only this.

Each part can lay itself out as the keys of a certificate. Such a layout is JSON, except that it still has a
`Number` wherever the certificate will have a number.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, is_dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from typing import Any, Generic, TypeVar

from flint import fmpq, fmpq_poly

from ..errors import InputError
from ..formats.certificate import Document
from .expressions import Constant, Name, Node


class Allowed(Enum):
    """The most that a certificate takes at some place."""

    RATIONAL = auto()
    IN_THE_GAME = auto()  # a formula in a region, and else a rational
    CONSTANT = auto()
    FUNCTION = auto()


@dataclass(frozen=True, eq=False)
class Expression:
    """A text that a claim repeats is one Expression, with the place where it first stands."""

    tree: Node
    where: str  # its place in the claim, for messages
    allowed: Allowed


Number = Fraction | Expression
OnVertices = dict[str, Number]
OnEdges = list[tuple[str, str, Number]]
Strategy = TypeVar("Strategy", OnVertices, OnEdges)


@contextmanager
def at(where: str) -> Iterator[None]:
    """Put the place in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"at {where}: {error}") from None


@dataclass(frozen=True)
class Theta:
    """The one root of the polynomial from `low` to `high`."""

    polynomial: fmpq_poly
    low: fmpq
    high: fmpq


THETA_NAMES = ("theta", "θ")


@dataclass(frozen=True)
class Parameter:
    name: str
    low: Number
    high: Number


@dataclass(frozen=True)
class Region:
    parameters: list[str]
    constraints: list[tuple[Number, str, Number]]  # with <, <= or !=


@dataclass(frozen=True)
class Group(Generic[Strategy]):
    count: int | Number
    strategy: Strategy
    payoff: Number | None
    payoff_per_attacker: Number | None = None

    def layout(self) -> Document:
        payoffs = {"payoff": self.payoff, "payoff_per_attacker": self.payoff_per_attacker}
        return _stated({"count": self.count, "strategy": self.strategy, **payoffs})


@dataclass(frozen=True)
class Bounds:
    edge_cover: OnEdges
    independent_set: OnVertices
    vertex_sets: dict[str, list[str]]
    values: dict[str, Number]

    def layout(self) -> Document:
        witnesses = {"edge_cover": self.edge_cover, "independent_set": self.independent_set}
        return {**witnesses, **self.vertex_sets, **self.values}


@dataclass(frozen=True)
class OnAGraph:
    """A profile of AD(α, δ, G), and what is claimed of it."""

    vertices: list[str]
    edges: list[tuple[str, str]]
    attackers: list[Group[OnVertices]]
    defenders: list[Group[OnEdges]]
    values: dict[str, Number]  # such as min_hit
    properties: dict[str, bool]  # such as defense_optimal
    classes: dict[str, bool] | None
    bounds: Bounds | None

    def kind(self, sort: str) -> str:
        return sort if sort == "equilibrium" else f"equilibrium-{sort}"

    def layout(self) -> Document:
        return {
            "graph": {"vertices": self.vertices, "edges": self.edges},
            "attackers": [group.layout() for group in self.attackers],
            "defenders": [group.layout() for group in self.defenders],
            **self.values,
            **self.properties,
            **_stated({"classes": self.classes, "bounds": self.bounds and self.bounds.layout()}),
        }


@dataclass(frozen=True)
class Player:
    name: str
    strategies: list[str]


@dataclass(frozen=True)
class InATable:
    """A profile of a table of payoffs, and what it is claimed to pay."""

    players: list[Player]
    cells: list[list[Number]]  # with the first player's strategy changing fastest
    profile: list[list[Number]]
    payoffs: list[Number] | None

    def kind(self, sort: str) -> str:
        return f"normal-form-{sort}"

    def layout(self) -> Document:
        players = [{"name": player.name, "strategies": player.strategies} for player in self.players]
        game = {"players": players, "payoffs": self.cells}
        return _stated({"game": game, "profile": self.profile, "payoffs": self.payoffs})


@dataclass(frozen=True)
class InATree:
    """A behaviour profile of a tree, and what is claimed of it."""

    game: Document  # as a certificate lists a tree, but with Numbers
    profile: dict[str, list[Number]]
    payoffs: list[Number] | None
    refinement: str | None
    evidence: Document  # "trembles" or an "objection", if the claim brings its own

    def kind(self, sort: str) -> str:
        return f"tree-{sort}"

    def layout(self) -> Document:
        claimed = {"payoffs": self.payoffs, "refinement": self.refinement}
        return {"game": self.game, "profile": self.profile, **_stated(claimed), **self.evidence}


@dataclass(frozen=True)
class Claim:
    equilibrium: OnAGraph | InATable | InATree
    theta: Theta | None
    parameter: Parameter | None
    source: str | None
    region: Region | None = None

    def layout(self) -> Document:
        """All of the certificate but its "format", its "theta", which need not be the claim's, and its evidence."""
        sort = "region" if self.region else "family" if self.parameter else "equilibrium"
        layout = _stated({"kind": self.equilibrium.kind(sort), "source": self.source})
        if parameter := self.parameter:
            layout["parameter"] = {"name": parameter.name, "interval": [parameter.low, parameter.high]}
        if self.region:
            layout |= {"parameters": self.region.parameters, "where": self.region.constraints}
        return layout | self.equilibrium.layout()

    def at(self, values: Mapping[str, Node]) -> "Claim":
        """The claim for one value of each of its parameters."""
        return replace(self, equilibrium=with_values(self.equilibrium, values), parameter=None, region=None)


def with_values(part: Any, values: Mapping[str, Node]) -> Any:
    """Any part of a claim, or of an expression, with the values in place of their names."""
    if isinstance(part, Name):
        return values.get(part.text, part)
    if isinstance(part, dict):
        return {key: with_values(item, values) for key, item in part.items()}
    if isinstance(part, list | tuple):
        return type(part)(with_values(item, values) for item in part)
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **with_values(vars(part), values))
    return part


def expressions_in(layout: Any) -> Iterator[Expression]:
    if isinstance(layout, Expression):
        yield layout
    elif isinstance(layout, dict | list | tuple):
        for part in layout.values() if isinstance(layout, dict) else layout:
            if type(part) is not str:
                yield from expressions_in(part)


def tree_of(number: Number) -> Node:
    return (
        number.tree
        if isinstance(number, Expression)
        else Constant(fmpq(number.numerator, number.denominator))
    )


def _stated(keys: Document) -> Document:
    return {key: value for key, value in keys.items() if value is not None}
