"""The door of `verify`: from a claim as the user wrote it to its typed form.

Every key is read here or refused here, so nothing reaches the checker untranslated. Whether the parts fit together,
as that a strategy sums to 1, is left to the checker.
"""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

from flint import fmpq, fmpq_poly

from ..checker import Limits
from ..errors import InputError
from ..formats.certificate import FORMAT
from ..formats.games.sources import read_game
from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..formats.limits import require_within
from ..formats.numbers import rational
from ..game.strategic import StrategicGame, TableGame
from ..game.tree import Tree
from ..game.tree_game import TreeGame
from .claim import (
    THETA_NAMES,
    Allowed,
    Bounds,
    Claim,
    Group,
    InATable,
    InATree,
    Number,
    OnAGraph,
    OnEdges,
    OnVertices,
    Parameter,
    Strategy,
    Theta,
    at,
    tree_of,
    with_values,
)
from .expressions import Constant, degree_in
from .items import Item, NumberReader
from .reading_regions import parameter_names, read_region
from .reading_tables import read_in_a_table
from .reading_trees import KEYS_OF_A_TREE, has_a_tree, read_in_a_tree

_COMMON_KEYS = ("format", "kind", "source", "theta", "parameter", "parameters", "where", "payoffs")
_NAMES_OF_ALPHA = ("α", "alpha")
_VALUES = ("min_hit", "defense_ratio")
_PROPERTIES = ("defense_optimal", "every_alpha", "best_possible")
_SETS_OF_BOUNDS = ("independent_vertices", "tutte_berge")
_VALUES_OF_BOUNDS = ("rho", "ratio_lower_bound", "worst_ratio", "min_hit_upper_bound")
_KINDS = {
    "graph": ("equilibrium", "equilibrium-family"),
    "game": ("normal-form-equilibrium", "normal-form-family", "tree-equilibrium", "tree-family"),
}
# From a game that a Python program passes, and the profile, to the game and the notes on reading it.
GameOfAProgram = Callable[[Any, Any], tuple[StrategicGame, tuple[str, ...]]]
_CANNOT = "a claim cannot have a symbolic δ or |V|"


@dataclass(frozen=True)
class NamedFile:
    path: str
    how: str
    notes: tuple[str, ...]


class Files:
    """Opens the graph or the game that a claim names, and remembers how each file was read."""

    def __init__(self, folder: str, options: ReadOptions, as_game: GameOfAProgram | None = None) -> None:
        self.folder, self.options, self._as_game = folder, options, as_game
        self.opened: list[NamedFile] = []
        # They may say that a chance was repaired, so the verdict has them.
        self.notes_on_a_tree: list[str] = []

    def graph(self, source: Any) -> tuple[list[str], list[tuple[str, str]]]:
        try:
            graph = as_graph(path := self._path(source), self.options)
        except InputError as error:
            hint = f"; {_CANNOT}" if "graph name" in str(error) else ""
            raise InputError(f"at graph: {error}{hint}") from None
        if graph.read_as and isinstance(path, str | os.PathLike):
            self.opened.append(NamedFile(os.fspath(path), graph.read_as, graph.notes))
        return graph.labels, [(graph.labels[u], graph.labels[v]) for u, v in graph.edges]

    def game(self, source: Any, profile: Any) -> TableGame | Tree:
        if isinstance(path := self._path(source), str | os.PathLike) or self._as_game is None:
            read = read_game(path, None, self.options.encoding)
            self.opened.append(NamedFile(os.fspath(path), read.how, read.notes))
            game: StrategicGame = read.content
            notes = read.notes
        else:
            game, notes = self._as_game(source, profile)
        if not isinstance(game, TreeGame):
            return game.as_table()
        self.notes_on_a_tree = list(notes)
        return game.tree

    def _path(self, name: Any) -> Any:
        """Beside the claim, or else from the working folder."""
        if not isinstance(name, str | os.PathLike):
            return name
        return beside if os.path.isfile(beside := os.path.join(self.folder, name)) else name


def read_claim(given: Mapping[str, Any], files: Files, limits: Limits) -> Claim:
    claim = Item(dict(given), limits)
    subject = "game" if "game" in claim or "profile" in claim else "graph"
    if subject not in claim or ("kind" in claim and not any(map(claim["kind"].is_word, _KINDS[subject]))):
        raise InputError(
            'a claim has a "graph" with "attackers" and "defenders", or a "game" with a "profile"'
        )
    if "format" in claim:
        claim["format"].choice([FORMAT])
    names = declared_names(claim)
    theta = None if given.get("theta") is None else _theta(claim["theta"])
    numbers = NumberReader(names, theta is not None)
    region = read_region(claim, numbers) if "parameters" in claim else None
    parameter = None
    if "parameter" in claim:
        claim["parameter"].allow_keys("name", "interval")
        low, high = (numbers.read(end, Allowed.CONSTANT) for end in claim["parameter"]["interval"].items(2))
        parameter = Parameter(names[0], low, high)
    equilibrium: OnAGraph | InATable | InATree
    if subject == "graph":
        equilibrium = _GraphReader(claim, numbers, files).equilibrium()
    else:
        equilibrium = _in_a_table_or_a_tree(claim, numbers, files)
    return Claim(equilibrium, theta, parameter, claim["source"].text() if "source" in claim else None, region)


def declared_names(claim: Item) -> list[str]:
    """Of its "parameters", or of its one "parameter"."""
    if "parameters" in claim:
        return parameter_names(claim)
    if "where" in claim or ("parameter" in claim and claim["parameter"].is_list()):
        raise InputError(
            'list the names of the parameters under "parameters", and their constraints under "where"'
        )
    if "parameter" not in claim:
        return []
    parameter = claim["parameter"].value
    name = parameter.get("name") if isinstance(parameter, dict) else None
    taken = ["e", "E", "sqrt"]  # 2e-1 is a number.
    if "theta" in claim:
        taken += THETA_NAMES
    if not isinstance(name, str) or not name.isidentifier() or name in taken:
        raise InputError(
            'at parameter: expected {"name": "p", "interval": [low, high]}, with a name other than e, E, sqrt,'
            " or theta in a claim that has one"
        )
    return [str(name)]


def _theta(theta: Item) -> Theta:
    with at("theta"):
        if not (
            isinstance(theta.value, dict)
            and theta.value.keys() == {"polynomial", "interval"}
            and theta["polynomial"].is_list()
            and theta["interval"].is_list()
            and len(theta["interval"].value) == 2
        ):
            raise InputError('expected {"polynomial": [number, …], "interval": [low, high]}')
        degree = len(theta["polynomial"].value) - 1
        require_within(theta.limits, "degree", degree, "its polynomial")
        coefficients = [rational(item.value, "a number") for item in theta["polynomial"].items()]
        low, high = (rational(item.value, "a number") for item in theta["interval"].items())
        longest = max(x.height_bits() for x in (*coefficients, low, high))
        require_within(theta.limits, "digits", longest * degree**2 // 3, "isolating it")
        return Theta(fmpq_poly(coefficients), low, high)


def read_graph(graph: Item, files: Files) -> tuple[list[str], list[tuple[str, str]]]:
    """Its vertices and its edges."""
    if isinstance(graph.value, dict):
        graph.allow_keys("vertices", "edges")
        edges = [(u.vertex(), v.vertex()) for u, v in (row.items(2) for row in graph["edges"].items())]
        if "vertices" in graph:
            return [item.vertex() for item in graph["vertices"].items()], edges
        return list(dict.fromkeys(chain.from_iterable(edges))), edges
    if not graph.is_list():
        return files.graph(graph.value)
    pairs = [
        [end.vertex() if end.is_list() else end.value for end in row.items()] if row.is_list() else row.value
        for row in graph.items()
    ]
    return files.graph(pairs)


class _GraphReader:
    def __init__(self, claim: Item, numbers: NumberReader, files: Files) -> None:
        claim.allow_keys(
            *_COMMON_KEYS, "graph", "attackers", "defenders", *_VALUES, *_PROPERTIES, "classes", "bounds"
        )
        self.claim, self.numbers, self._spelt_out = claim, numbers, 0
        self.properties = {name: claim[name].boolean() for name in _PROPERTIES if name in claim}
        self.vertices, self.edges = read_graph(claim["graph"], files)

    def equilibrium(self) -> OnAGraph:
        claim = self.claim
        attackers = [self._group(item, "attackers", self._attack) for item in claim["attackers"].items()]
        defenders = [self._group(item, "defenders", self._defence) for item in claim["defenders"].items()]
        if "payoffs" in claim:
            payoffs = iter(self._payoffs([*attackers, *defenders]))
            attackers = [replace(group, payoff=self.numbers.read(next(payoffs))) for group in attackers]
            defenders = [self._paid(group, next(payoffs)) for group in defenders]
        classes = None
        if "classes" in claim:
            classes = {name: claim["classes"][name].boolean() for name in claim["classes"].mapping()}
        return OnAGraph(
            self.vertices,
            self.edges,
            attackers,
            defenders,
            {name: self.numbers.read(claim[name]) for name in _VALUES if name in claim},
            self.properties,
            classes,
            self._bounds(claim["bounds"]) if "bounds" in claim else None,
        )

    def _group(self, group: Item, side: str, read_strategy: Callable[[Item], Strategy]) -> Group[Strategy]:
        group.allow_keys("count", "strategy", "payoff", "payoff_per_attacker")
        read = Group(
            self._count(group["count"], side) if "count" in group else 1,
            read_strategy(group["strategy"]),
            None,
            self.numbers.read(group["payoff_per_attacker"]) if "payoff_per_attacker" in group else None,
        )
        if "payoff" not in group:
            return read
        if side == "defenders":
            return self._paid(read, group["payoff"])
        return replace(read, payoff=self.numbers.read(group["payoff"]))

    def _paid(self, defenders: Group[Strategy], payoff: Item) -> Group[Strategy]:
        """For every α, a defender's payoff is α times what she gets for each attacker."""
        free: list[str] = [name for name in _NAMES_OF_ALPHA if name not in self.numbers.names]
        if not self.properties.get("every_alpha") or defenders.payoff_per_attacker is not None:
            return replace(defenders, payoff=self.numbers.read(payoff))
        number = NumberReader([*self.numbers.parameters, *free], self.numbers.has_theta).read(payoff)
        if number != 0 and degree_in(tree_of(number), free) != 1:
            raise InputError(
                f"at {payoff.where}: a defender's payoff grows with α, so a claim for every α writes it as a"
                " multiple of α, as in α/4 or alpha/4"
            )
        return replace(
            defenders, payoff_per_attacker=with_values(number, dict.fromkeys(free, Constant(fmpq(1))))
        )

    def _count(self, count: Item, side: str) -> int | Number:
        """The count "any" becomes 1, with the property "every_alpha"."""
        if count.is_word("any") and side == "attackers" and len(self.claim[side].value) == 1:
            if not self.properties.setdefault("every_alpha", True):
                raise InputError(f'at {count.where}: "any" claims every α, and "every_alpha" is not true')
            return 1
        if isinstance(count.value, str) and count.value.isidentifier():
            raise InputError(f'at {count.where}: only the one group of attackers may be "any"; {_CANNOT}')
        if type(count.value) is int and count.value.bit_length() <= 64:
            return count.value
        return self.numbers.read(count, Allowed.RATIONAL)

    def _payoffs(self, groups: list[Group[Any]]) -> list[Item]:
        payoffs = self.claim["payoffs"]
        given_twice = any((group.payoff, group.payoff_per_attacker) != (None, None) for group in groups)
        if not payoffs.is_list() or len(payoffs.value) != len(groups) or given_twice:
            raise InputError(f"at payoffs: give one for each of the {len(groups)} groups, attackers first")
        return payoffs.items()

    def _attack(self, strategy: Item) -> OnVertices:
        if strategy.is_word("uniform"):
            support = self.vertices
        elif strategy.is_list():
            support = list(map(self._vertex, strategy.items()))
        else:
            return self._on_vertices(strategy, Allowed.FUNCTION)
        share = self._share(len(support), strategy)
        return _once_each([(vertex, share) for vertex in support], strategy)

    def _defence(self, strategy: Item) -> OnEdges:
        if strategy.is_word("uniform"):
            support = self.edges
        elif strategy.is_list() and all(row.is_list() and len(row.value) == 2 for row in strategy.items()):
            support = [(self._vertex(row[0]), self._vertex(row[1])) for row in strategy.items()]
        else:
            return self._on_edges(strategy, Allowed.FUNCTION)
        share = self._share(len(support), strategy)
        return [(u, v, share) for u, v in support]

    def _share(self, size: int, strategy: Item) -> Fraction:
        """Of a uniform strategy. One word stands for many numbers, which count as steps once they outgrow the graph."""
        self._spelt_out += size
        beyond_the_graph = self._spelt_out - len(self.vertices) - len(self.edges)
        with at(strategy.where):
            require_within(
                strategy.limits, "steps", 30 * beyond_the_graph, "writing out the uniform strategies"
            )
        return Fraction(1, size or 1)

    def _on_vertices(self, weights: Item, allowed: Allowed) -> OnVertices:
        vertices = [self._vertex(weights.holding(key)) for key in weights.mapping()]
        numbers = self._weights([weights[key] for key in weights.mapping()], allowed)
        return _once_each(list(zip(vertices, numbers, strict=True)), weights)

    def _on_edges(self, weights: Item, allowed: Allowed) -> OnEdges:
        if isinstance(weights.value, dict) and all(isinstance(edge, tuple) for edge in weights.value):
            weights = weights.holding([(*edge, weight) for edge, weight in weights.value.items()])
        rows = [row.items(3) for row in weights.items()]
        numbers = self._weights([p for _, _, p in rows], allowed)
        return [(self._vertex(u), self._vertex(v), p) for (u, v, _), p in zip(rows, numbers, strict=True)]

    def _weights(self, typed: list[Item], allowed: Allowed) -> list[Number]:
        """Those of a bound are rational, and are no probabilities, so they have no "rest"."""
        if allowed is Allowed.RATIONAL:
            return [self.numbers.read(item, allowed) for item in typed]
        return self.numbers.distribution(typed, allowed)

    @cached_property
    def _known_vertices(self) -> set[str]:
        return set(self.vertices)

    def _vertex(self, item: Item) -> str:
        """Any Python value can be a vertex of networkx. It goes by how it prints."""
        value = item.value
        text = item.vertex() if item.is_list() or type(value) is int else str(value)
        if text in self._known_vertices:
            return text
        # In one array with their probabilities, numpy turns the ends 0 and 1 into 0.0 and 1.0.
        if isinstance(value, float) and value.is_integer():
            return str(int(value))
        return item.label()  # The checker says that the graph lacks it.

    def _bounds(self, bounds: Item) -> Bounds:
        bounds.allow_keys("edge_cover", "independent_set", *_SETS_OF_BOUNDS, *_VALUES_OF_BOUNDS)
        return Bounds(
            self._on_edges(bounds["edge_cover"], Allowed.RATIONAL),
            self._on_vertices(bounds["independent_set"], Allowed.RATIONAL),
            {key: list(map(self._vertex, bounds[key].items())) for key in _SETS_OF_BOUNDS if key in bounds},
            {
                key: self.numbers.read(bounds[key], Allowed.RATIONAL)
                for key in _VALUES_OF_BOUNDS
                if key in bounds
            },
        )


def _once_each(pairs: list[tuple[str, Number]], strategy: Item) -> OnVertices:
    weights = dict(pairs)
    if len(weights) < len(pairs):
        raise InputError(f"at {strategy.where}: a vertex is given twice")
    return weights


def _in_a_table_or_a_tree(claim: Item, numbers: NumberReader, files: Files) -> InATable | InATree:
    game = claim["game"]
    named = None if isinstance(game.value, dict) else files.game(game.value, claim["profile"].value)
    if isinstance(named, TableGame) or (named is None and not has_a_tree(game)):
        claim.allow_keys(*_COMMON_KEYS, "game", "profile")
        return read_in_a_table(claim, numbers, named)
    claim.allow_keys(*_COMMON_KEYS, *KEYS_OF_A_TREE)
    return read_in_a_tree(claim, numbers, named)
