"""From the typed form of a claim to its certificate, with every number written in one θ, or as a formula."""

from collections import Counter
from fractions import Fraction
from typing import Any

from flint import fmpq

from ..algebra.number_field import ONE, written
from ..checker import Limits
from ..errors import InputError
from ..formats.certificate import FORMAT, Document
from ..formats.numbers import scientific
from .claim import Allowed, Claim, Expression, at, expressions_in
from .evaluation import Evaluator
from .expressions import Node
from .formulas import FormulaWriter
from .steps import Steps


def translate(claim: Claim, limits: Limits) -> Document:
    layout = claim.layout()
    occurrences = Counter(expressions_in(layout))
    expressions = list(occurrences)
    writer = (
        FormulaWriter(claim.region, expressions, Steps(limits))
        if claim.region
        else _Writer(claim, expressions, limits)
    )
    numbers = {}
    for expression in expressions:
        with at(expression.where):
            numbers[expression] = writer.number(expression, occurrences[expression])
    body = _filled(layout, numbers)
    first = {
        key: body[key] for key in ("kind", "source", "parameters", "where", "graph", "game") if key in body
    }
    return {"format": FORMAT, **first, **writer.section(), **body}


def _filled(layout: Any, numbers: dict[Expression, object]) -> Any:
    """The layout as JSON."""
    if type(layout) is str:
        return layout
    if isinstance(layout, dict):
        return {key: _filled(part, numbers) for key, part in layout.items()}
    if isinstance(layout, list | tuple):
        return [_filled(part, numbers) for part in layout]
    if isinstance(layout, Expression):
        return numbers[layout]
    return str(fmpq(layout.numerator, layout.denominator)) if isinstance(layout, Fraction) else layout


class _Writer:
    """For a claim without a region."""

    def __init__(self, claim: Claim, expressions: list[Expression], limits: Limits) -> None:
        self.evaluator, self.used_theta = Evaluator(claim.parameter, claim.theta, Steps(limits)), False
        for expression in expressions:
            with at(expression.where):
                self.evaluator.take_in(expression.tree)

    def section(self) -> Document:
        """What defines the numbers that were written."""
        return self.evaluator.field.section() if self.used_theta else {}

    def number(self, expression: Expression, times: int) -> object:
        top, bottom = self.evaluator.value(expression.tree)
        is_function = len(top) > 1 or bottom != [ONE]
        is_irrational = any(c.degree() > 0 for c in (*top, *bottom))
        if is_irrational and expression.allowed is Allowed.IN_THE_GAME:
            raise InputError(
                'this number must be rational, unless the claim has "parameters", which may be []'
            )
        if is_function and expression.allowed is not Allowed.FUNCTION:
            raise InputError(
                'the parameter may occur only in probabilities and claimed values; with "parameters" and "where" in'
                ' the place of "parameter", it may also occur in payoffs and chances'
            )
        if is_irrational and expression.allowed is Allowed.RATIONAL:
            raise InputError("this number must be rational")
        for element in (*top, *bottom):
            for coefficient in element.coeffs():
                self.evaluator.steps.spend_on_writing(coefficient.height_bits(), times)
        self.used_theta |= is_irrational
        if not is_function:
            return written(top[0]) if top else "0"
        function = {"numerator": list(map(written, top))}
        if bottom != [ONE]:
            function["denominator"] = list(map(written, bottom))
        return function


def written_value(claim: Claim, constant: Node, limits: Limits) -> str:
    """For a message: a fraction, or else a decimal near it."""
    evaluator = Evaluator(claim.parameter, claim.theta, Steps(limits))
    evaluator.take_in(constant)
    top, _ = evaluator.value(constant)
    if not top or top[0].degree() < 1:
        return str(top[0][0]) if top else "0"
    return f"{scientific(evaluator.field.approximation(top[0]), 12)}…"
