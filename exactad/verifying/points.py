"""A point of a region as a certificate writes it: its parameters and its roots, all in one θ."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq, fmpq_poly

from ..algebra.multivariate import Ring
from ..algebra.number_field import written
from ..checker import Limits
from ..errors import InputError
from ..formats.certificate import Document
from ..search.smt import AlgebraicNumber
from .claim import Theta
from .evaluation import Evaluator
from .expressions import Constant, Name, Node, Power, Product, Sum
from .steps import Steps


def written_point(
    certificate: Document, key: str, point: Sequence[fmpq | AlgebraicNumber], limits: Limits
) -> Document | None:
    """The `key`, and "theta" if it needs one. None if more than one parameter is irrational."""
    irrational = [x for x in point if isinstance(x, AlgebraicNumber)]
    if len(irrational) > 1:
        return None
    theta = next((Theta(fmpq_poly(x.coefficients), x.low, x.high) for x in irrational), None)
    evaluator, roots = Evaluator(None, theta, Steps(limits)), certificate.get("roots", [])
    values: dict[str, Node] = {
        name: Constant(x) if isinstance(x, fmpq) else Name("theta")
        for name, x in zip(certificate["parameters"], point, strict=True)
    }
    ring = Ring([*values, *(root["name"] for root in roots)])
    for root in roots:
        with suppress(InputError):  # It has no value there, or is past a limit. The checker sees which.
            if ring.names_in(root["of"]) <= values.keys():
                node = Power(_node(root["of"], ring, values), Constant(fmpq(1, root["degree"])))
                evaluator.take_in(node)
                values[root["name"]] = node
    elements = {name: (evaluator.value(node)[0] or [fmpq_poly()])[0] for name, node in values.items()}
    section = evaluator.field.section() if any(element.degree() > 0 for element in elements.values()) else {}
    return section | {key: {name: written(element) if element else "0" for name, element in elements.items()}}


def _node(number: Any, ring: Ring, values: Mapping[str, Node]) -> Node:
    def term(powers: Sequence[int], coefficient: fmpq) -> Node:
        named = zip(ring.names, powers, strict=False)
        return Product((Constant(coefficient), *(Power(values[n], Constant(fmpq(k))) for n, k in named if k)))

    top, bottom = (Sum(tuple(term(*pair) for pair in part.terms())) for part in ring.quotient(number))
    return Product((top,), (bottom,))
