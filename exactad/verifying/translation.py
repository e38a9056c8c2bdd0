"""From the typed form of a claim to its certificate, with every number written in one θ."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from flint import fmpq

from ..algebra.number_field import ONE, written
from ..checker import Limits
from ..errors import InputError
from ..formats.certificate import FORMAT, Document
from ..formats.numbers import scientific
from .claim import Allowed, Claim, Expression, at
from .evaluation import Evaluator
from .expressions import Node
from .steps import Steps


def translate(claim: Claim, limits: Limits) -> Document:
    layout, writer = claim.layout(), _Writer(Evaluator(claim, Steps(limits)))
    for expression in _expressions_in(layout):
        with at(expression.where):
            writer.evaluator.take_in(expression.tree)
    body = writer.filled(layout)
    document: Document = {"format": FORMAT}
    for key in ("kind", "source", "graph", "game"):
        if key in body:
            document[key] = body[key]
    if writer.used_theta:
        document |= writer.evaluator.field.section()
    return document | dict(body)


def _expressions_in(layout: Any) -> Iterator[Expression]:
    if isinstance(layout, Expression):
        yield layout
    elif isinstance(layout, dict | list | tuple):
        for part in layout.values() if isinstance(layout, dict) else layout:
            if type(part) is not str:
                yield from _expressions_in(part)


class _Writer:
    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.used_theta = evaluator, False

    def filled(self, layout: Any) -> Any:
        """The layout as JSON."""
        if type(layout) is str:
            return layout
        if isinstance(layout, dict):
            return {key: self.filled(part) for key, part in layout.items()}
        if isinstance(layout, list | tuple):
            return list(map(self.filled, layout))
        if isinstance(layout, Expression):
            with at(layout.where):
                return self._number(layout)
        return str(fmpq(layout.numerator, layout.denominator)) if isinstance(layout, Fraction) else layout

    def _number(self, expression: Expression) -> object:
        top, bottom = self.evaluator.value(expression.tree)
        is_function = len(top) > 1 or bottom != [ONE]
        is_irrational = any(c.degree() > 0 for c in (*top, *bottom))
        if is_function and expression.allowed is not Allowed.FUNCTION:
            raise InputError("the parameter may occur only in probabilities and claimed values")
        if is_irrational and expression.allowed is Allowed.RATIONAL:
            raise InputError("this number must be rational")
        for element in (*top, *bottom):
            for coefficient in element.coeffs():
                self.evaluator.steps.spend_on_writing(coefficient.height_bits())
        self.used_theta |= is_irrational
        if not is_function:
            return written(top[0]) if top else "0"
        function = {"numerator": list(map(written, top))}
        if bottom != [ONE]:
            function["denominator"] = list(map(written, bottom))
        return function


def written_value(claim: Claim, constant: Node, limits: Limits) -> str:
    """For a message: a fraction, or else a decimal near it."""
    evaluator = Evaluator(claim, Steps(limits))
    evaluator.take_in(constant)
    top, _ = evaluator.value(constant)
    if not top or top[0].degree() < 1:
        return str(top[0][0]) if top else "0"
    return f"{scientific(evaluator.field.approximation(top[0]), 12)}…"
