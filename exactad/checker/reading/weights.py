"""Non-negative rational weights on vertices or edges, held as integers over one denominator."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import lcm
from typing import Any, Generic, TypeVar

from ..limits import Limits
from ..numbers.algebraic import ratio
from ..text import short
from .fields import Field
from .graph import Edge, Graph, edge_of, types_of
from .theta import Reader

Key = TypeVar("Key", int, Edge)


@dataclass(frozen=True)
class Weights(Generic[Key]):
    """The weight of `key` is parts[key] / whole. Only the support is kept, and `whole` is least.

    In an irrational equilibrium a part may be an Algebraic.
    """

    parts: dict[Key, int]
    whole: int

    def total(self) -> Fraction:
        return ratio(sum(self.parts.values()), self.whole)


def vertex_sums(parts: Mapping[Edge, int]) -> dict[int, int]:
    """For each vertex that the edges meet, the sum over its edges."""
    sums: dict[int, int] = {}
    for (u, v), part in parts.items():
        sums[u] = sums.get(u, 0) + part
        sums[v] = sums.get(v, 0) + part
    return sums


def common_denominator(denominators: Iterable[int], limits: Limits, what: object) -> int:
    whole = 1
    for denominator in set(denominators):
        whole = lcm(whole, denominator)
        if (digits := whole.bit_length() * 3 // 10) > limits.digits:
            limits.require("digits", digits, f"the common denominator of {what}")
    return whole


def read_vertex_weights(source: Field, graph: Graph, read: Reader = Field.rational) -> Weights[int]:
    """From {"label": weight, …}."""
    labels = list(source.mapping())
    vertices = _positions(labels, graph)
    if vertices is None:
        vertices = [graph.vertex(Field(label, source.limits, source, label)) for label in labels]
    return _scale(
        source, vertices, list(source.value.values()), lambda n: read(source[labels[n]]), graph.name
    )


def read_edge_weights(source: Field, graph: Graph, read: Reader = Field.rational) -> Weights[Edge]:
    """From [["u", "v", weight], …]."""
    rows, edges = source.sequence(), None
    if types_of(rows) <= {list, tuple} and set(map(len, rows)) == {3}:
        firsts, seconds = (
            _positions([row[0] for row in rows], graph),
            _positions([row[1] for row in rows], graph),
        )
        if firsts and seconds and graph.edges.includes(firsts, seconds):
            edges = list(map(edge_of, firsts, seconds))
    if edges is None:
        edges = [graph.edge(row, 3) for row in source]
    return _scale(source, edges, [row[2] for row in rows], lambda n: read(source[n][2]), graph.edge_name)


def _positions(labels: list[Any], graph: Graph) -> Sequence[int] | None:
    """All at once. None leaves anything unusual to be read item by item, which also finds the place of a fault."""
    try:
        return list(map(graph.position.__getitem__, labels)) if types_of(labels) == {str} else None
    except KeyError:
        return None


def _scale(
    source: Field,
    keys: Sequence[Key],
    typed: list[Any],
    weight_at: Callable[[int], Fraction],
    name: Callable[[Key], str],
) -> Weights[Key]:
    if typed == ["1"]:  # a pure strategy
        return Weights({keys[0]: 1}, 1)
    # Equal texts are read once. Any other value goes by its position, since true == 1 in Python.
    tokens = [value if type(value) is str else number for number, value in enumerate(typed)]
    weights = {}
    for token, number in dict(zip(tokens, count())).items():
        weights[token] = weight = weight_at(number)
        if weight.numerator < 0:
            source.refuse("range", f"the weight {short(weight)} on {name(keys[number])} is negative")
    whole = common_denominator((weight.denominator for weight in weights.values()), source.limits, source)
    part_of = {token: weight.numerator * (whole // weight.denominator) for token, weight in weights.items()}
    parts = dict(zip(keys, map(part_of.__getitem__, tokens), strict=True))
    if len(parts) < len(keys):
        source.refuse("duplicate", f"{name(Counter(keys).most_common(1)[0][0])} is given twice")
    return Weights(
        parts if all(part_of.values()) else {key: part for key, part in parts.items() if part}, whole
    )
