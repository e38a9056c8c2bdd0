"""The kind "enumeration"."""

from fractions import Fraction
from typing import NamedTuple

from .fields import COMMON_KEYS, Field
from .graph import Graph
from .normal_form import NormalForm, read_normal_form

Mixed = tuple[Fraction, ...]


class Enumeration(NamedTuple):
    game: NormalForm[Fraction]
    equilibria: list[tuple[Mixed, Mixed]]
    bases: list[set[int]]  # for each polytope, with a bit for each variable of a basis


def read_enumeration(source: Field) -> Enumeration:
    source.allow_keys(*COMMON_KEYS, "graph" if "graph" in source else "game", "equilibria", "bases")
    game = (
        _on_a_graph(source["graph"])
        if "graph" in source
        else read_normal_form(source["game"], Field.rational)
    )
    if len(game.players) != 2:
        source["game"]["players"].expected("a list of 2 players")
    m, n = map(len, game.strategies)
    pairs = (item.entries(2) for item in source["equilibria"])
    equilibria = [(_mixed(first, m), _mixed(second, n)) for first, second in pairs]
    if len(set(equilibria)) < len(equilibria):
        source["equilibria"].refuse("duplicate", "an equilibrium is listed twice")
    first, second = source["bases"].entries(2)
    return Enumeration(game, equilibria, [_bases(first, n, m + n), _bases(second, m, m + n)])


def _on_a_graph(source: Field) -> NormalForm[Fraction]:
    """AD(1, 1, G): the defender gets 1 if her edge meets the attacker's vertex, and otherwise the attacker does."""
    graph = Graph(source)
    source.limits.require("steps", 10 * graph.order * len(graph.edges), "the table of this graph")
    caught, escaped = [Fraction(0), Fraction(1)], [Fraction(1), Fraction(0)]
    table = [caught if v in edge else escaped for edge in graph.edges for v in range(graph.order)]
    return NormalForm(
        ["attacker 1", "defender 1"], [graph.labels, list(map(graph.edge_name, graph.edges))], table
    )


def _mixed(source: Field, size: int) -> Mixed:
    return tuple(item.rational() for item in source.entries(size))


def _bases(source: Field, size: int, variables: int) -> set[int]:
    bases = set()
    for item in source:
        members = set(item.bare_integers())
        if not len(members) == len(item.value) == size or min(members) < 0 or max(members) >= variables:
            item.refuse("range", f"a basis has {size} different variables from 0 to {variables - 1}")
        bases.add(sum(1 << variable for variable in members))
    if len(bases) < len(source.value):
        source.refuse("duplicate", "a basis is listed twice")
    return bases
