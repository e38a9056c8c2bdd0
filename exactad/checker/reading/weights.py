"""Weights on vertices or edges, none of them negative. Only the support is kept."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import count
from typing import Any, Generic, TypeVar

from ..core.attacker_defender import Choice, Edge
from ..limits import common_denominator
from ..numbers.function import Function
from ..numbers.number import Number, total
from ..wording.values import shown
from .fields import Field
from .graph import Graph, edge_of, types_of

Reader = Callable[[Field], Number]
Value = TypeVar("Value", bound=Number)


class Rationals(Mapping[Choice, Fraction]):
    """Rational weights as integers over their least common denominator, which is far quicker to read and to sum."""

    def __init__(self, parts: dict[Choice, int], whole: int) -> None:
        self.parts: dict[Choice, int] = parts
        self.whole = whole

    def __getitem__(self, key: Choice) -> Fraction:
        return Fraction(self.parts[key], self.whole)

    def __iter__(self) -> Iterator[Choice]:
        return iter(self.parts)

    def __len__(self) -> int:
        return len(self.parts)

    def total(self) -> Fraction:
        return Fraction(sum(self.parts.values()), self.whole)


def sum_of(weights: Mapping[Any, Number]) -> Number:
    return weights.total() if isinstance(weights, Rationals) else total(weights.values())


def is_negative(number: Number) -> bool:
    """The sign of a function is a claim about the whole interval, and is left to the judge."""
    if isinstance(number, Fraction):
        return number.numerator < 0
    return not isinstance(number, Function) and number <= 0


class Listed(Generic[Choice]):
    """The keys of some weights, and their values as the file has them."""

    def __init__(
        self,
        source: Field,
        keys: Sequence[Choice],
        typed: list[Any],
        item_at: Callable[[int], Field],
        name: Callable[[Choice], str],
    ) -> None:
        self.source, self.typed, self.item_at = source, typed, item_at
        self.keys: Sequence[Choice] = keys
        self.name: Callable[[Choice], str] = name
        # Equal texts are read once. Any other value goes by its position, since true == 1 in Python.
        self.tokens = [value if type(value) is str else number for number, value in enumerate(typed)]

    def rationals(self) -> Rationals[Choice]:
        return self._scaled(self._distinct(Field.rational))

    def numbers(self, read: Reader) -> Mapping[Choice, Number]:
        if self.typed == ["1"]:  # a pure strategy
            return Rationals({self.keys[0]: 1}, 1)
        weights = self._distinct(read)
        rational = {token: weight for token, weight in weights.items() if isinstance(weight, Fraction)}
        if len(rational) == len(weights):
            return self._scaled(rational)
        common_denominator(
            (weight.denominator for weight in rational.values()), self.source.limits, self.source
        )
        return self._support(weights)

    def _distinct(self, read: Callable[[Field], Value]) -> dict[object, Value]:
        weights: dict[object, Value] = {}
        for token, number in dict(zip(self.tokens, count())).items():
            weights[token] = weight = read(self.item_at(number))
            if is_negative(weight):
                self.source.refuse(
                    "range", f"the weight {shown(weight)} on {self.name(self.keys[number])} is negative"
                )
        return weights

    def _scaled(self, weights: dict[object, Fraction]) -> Rationals[Choice]:
        whole = common_denominator(
            (weight.denominator for weight in weights.values()), self.source.limits, self.source
        )
        return Rationals(
            self._support({t: w.numerator * (whole // w.denominator) for t, w in weights.items()}), whole
        )

    def _support(self, value_of: dict[object, Any]) -> dict[Choice, Any]:
        values = dict(zip(self.keys, map(value_of.__getitem__, self.tokens), strict=True))
        if len(values) < len(self.keys):
            self.source.refuse(
                "duplicate", f"{self.name(Counter(self.keys).most_common(1)[0][0])} is given twice"
            )
        return (
            {key: value for key, value in values.items() if value != 0} if 0 in value_of.values() else values
        )


def on_vertices(source: Field, graph: Graph) -> Listed[int]:
    """From {"label": weight, …}."""
    labels = list(source.mapping())
    vertices = graph.positions(labels)
    if vertices is None:
        vertices = [graph.vertex(Field(label, source.limits, source, label)) for label in labels]
    return Listed(source, vertices, list(source.value.values()), lambda n: source[labels[n]], graph.name)


def on_edges(source: Field, graph: Graph) -> Listed[Edge]:
    """From [["u", "v", weight], …]."""
    rows, edges = source.sequence(), None
    if types_of(rows) <= {list, tuple} and set(map(len, rows)) == {3}:
        firsts, seconds = (
            graph.positions([row[0] for row in rows]),
            graph.positions([row[1] for row in rows]),
        )
        if firsts and seconds and graph.edges.includes(firsts, seconds):
            edges = list(map(edge_of, firsts, seconds))
    if edges is None:
        edges = [graph.edge(row, 3) for row in source]
    return Listed(source, edges, [row[2] for row in rows], lambda n: source[n][2], graph.edge_name)
