"""A claim in its one typed form. However it was written, the later steps see only this.

Each part can lay itself out as the keys of a certificate. Such a layout is JSON, except that it still has a
`Number` wherever the certificate will have a number.
"""

from collections.abc import Iterator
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
    CONSTANT = auto()
    FUNCTION = auto()


@dataclass(frozen=True)
class Expression:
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
class Group(Generic[Strategy]):
    count: int | Number
    strategy: Strategy
    payoff: Number | None

    def layout(self) -> Document:
        return _stated({"count": self.count, "strategy": self.strategy, "payoff": self.payoff})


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

    def kind(self, has_parameter: bool) -> str:
        return "equilibrium-family" if has_parameter else "equilibrium"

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

    def kind(self, has_parameter: bool) -> str:
        return "normal-form-family" if has_parameter else "normal-form-equilibrium"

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

    def kind(self, has_parameter: bool) -> str:
        return "tree-family" if has_parameter else "tree-equilibrium"

    def layout(self) -> Document:
        claimed = {"payoffs": self.payoffs, "refinement": self.refinement}
        return {"game": self.game, "profile": self.profile, **_stated(claimed), **self.evidence}


@dataclass(frozen=True)
class Claim:
    equilibrium: OnAGraph | InATable | InATree
    theta: Theta | None
    parameter: Parameter | None
    source: str | None

    def layout(self) -> Document:
        """All of the certificate but its "format" and its "theta", which need not be the claim's."""
        layout = _stated({"kind": self.equilibrium.kind(self.parameter is not None), "source": self.source})
        if parameter := self.parameter:
            layout["parameter"] = {"name": parameter.name, "interval": [parameter.low, parameter.high]}
        return layout | self.equilibrium.layout()

    def at(self, value: Node) -> "Claim":
        """The claim for one value of its parameter."""
        if self.parameter is None:
            return self
        return replace(
            self, equilibrium=_with_value(self.equilibrium, self.parameter.name, value), parameter=None
        )


def _with_value(part: Any, name: str, value: Node) -> Any:
    """Any part of a claim, or of an expression, with the value in place of the name."""
    if isinstance(part, Name):
        return value if part.text == name else part
    if isinstance(part, dict):
        return {key: _with_value(item, name, value) for key, item in part.items()}
    if isinstance(part, list | tuple):
        return type(part)(_with_value(item, name, value) for item in part)
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **_with_value(vars(part), name, value))
    return part


def tree_of(number: Number) -> Node:
    return (
        number.tree
        if isinstance(number, Expression)
        else Constant(fmpq(number.numerator, number.denominator))
    )


def _stated(keys: Document) -> Document:
    return {key: value for key, value in keys.items() if value is not None}
