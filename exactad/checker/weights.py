"""Non-negative rational weights on vertices or edges, held as integers over one denominator."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any, Generic, TypeVar

from .algebraic import ratio
from .fields import Field
from .graph import Edge, Graph, edge_of
from .limits import Limits
from .text import short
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


def common_denominator(denominators: Iterable[int], limits: Limits, what: str) -> int:
    whole = 1
    for denominator in set(denominators):
        whole = lcm(whole, denominator)
        limits.require("digits", whole.bit_length() * 3 // 10, f"the common denominator of {what}")
    return whole


def read_vertex_weights(source: Field, graph: Graph, read: Reader = Field.rational) -> Weights[int]:
    """From {"label": weight, …}."""
    labels = list(source.mapping())
    vertices = [
        graph.position[label]
        if type(label) is str and label in graph.position
        else graph.vertex(Field(label, source.where, source.limits))
        for label in labels
    ]
    if (twice := _repeated(vertices)) is not None:
        source.refuse("duplicate", f"the vertex {graph.name(twice)} is given twice")
    return _scale(source, vertices, list(source.value.values()), labels, read)


def read_edge_weights(source: Field, graph: Graph, read: Reader = Field.rational) -> Weights[Edge]:
    """From [["u", "v", weight], …]."""
    edges, position = [], graph.position
    for number, row in enumerate(source.sequence()):
        edge = None
        if type(row) in (list, tuple) and len(row) == 3 and type(row[0]) is type(row[1]) is str:
            edge = edge_of(position.get(row[0], -1), position.get(row[1], -1))
        edges.append(edge if edge in graph.edges else graph.edge(source[number], 3))
    if (twice := _repeated(edges)) is not None:
        source.refuse("duplicate", f"the edge {graph.edge_name(twice)} is given twice")
    return _scale(source, edges, [row[2] for row in source.value], None, read)


def _repeated(keys: list[Key]) -> Key | None:
    return Counter(keys).most_common(1)[0][0] if len(set(keys)) < len(keys) else None


def _scale(
    source: Field, keys: list[Key], typed: list[Any], labels: list[Any] | None, read: Reader
) -> Weights[Key]:
    def weight_at(number: int) -> Fraction:
        place = source[number][2] if labels is None else source[labels[number]]
        if (weight := read(place)) < 0:
            place.refuse("range", f"{short(weight)} is negative")
        return weight

    # Equal texts are read once. Any other value goes by its position, since true == 1 in Python.
    tokens = [value if type(value) is str else number for number, value in enumerate(typed)]
    weights = {
        token: weight_at(number)
        for token, number in dict(zip(tokens, range(len(tokens)), strict=True)).items()
    }
    whole = common_denominator(
        (weight.denominator for weight in weights.values()), source.limits, source.where
    )
    parts = {token: weight.numerator * (whole // weight.denominator) for token, weight in weights.items()}
    return Weights(
        {key: parts[token] for key, token in zip(keys, tokens, strict=True) if parts[token]}, whole
    )
