"""The numbers of a claim: collected with their places, and then written as a certificate has them."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from flint import fmpq_poly

from ..checker import Algebraic, Limits
from ..errors import InputError
from ..formats.limits import require_within
from ..formats.numbers import NUMBER, rational
from .evaluation import Evaluator, Polynomial
from .expressions import Node, parse
from .field import Element, Field

Kind = Literal["rational", "constant", "function"]  # the most that a place allows


@dataclass(frozen=True)
class _Slot:
    """An expression that waits at `holder[key]` until the field is known."""

    holder: Any
    key: Any
    where: str
    node: Node
    kind: Kind


class Numbers:
    def __init__(self, parameter: str | None, theta: Any, limits: Limits) -> None:
        self.slots: list[_Slot] = []
        with _at("theta"):
            self.evaluator = Evaluator(
                parameter, None if theta is None else _given_field(theta, limits), limits
            )

    def add(self, holder: Any, key: Any, where: str, kind: Kind = "function") -> None:
        """Anything that is no number in any sense stays, for the checker to refuse."""
        value = holder[key]
        with _at(where):
            if isinstance(value, bool) or value is None:
                return
            if not isinstance(value, Mapping | list | tuple) and NUMBER.fullmatch(
                text := _text(value).strip()
            ):
                holder[key] = text.replace("−", "-")
            else:
                self.slots.append(_Slot(holder, key, where, self._tree(value), kind))

    def _tree(self, value: Any) -> Node:
        """A certificate's functions and lists are evaluated too, since the θ that is written may be another."""
        if not isinstance(value, Mapping):
            return self._constant_tree(value)
        parts: list[Any] = [value.get("numerator"), value.get("denominator", [1])]
        if value.keys() - {"numerator", "denominator"} or not all(isinstance(p, list | tuple) for p in parts):
            raise InputError('expected a number, or {"numerator": [number, …], "denominator": [number, …]}')
        if self.evaluator.parameter is None:
            raise InputError('a function needs the claim to declare a "parameter"')
        return Node(
            "*", "*/", tuple(_series(map(self._constant_tree, p), self.evaluator.parameter) for p in parts)
        )

    def _constant_tree(self, value: Any) -> Node:
        if not isinstance(value, list | tuple):
            return parse(_text(value))
        if "theta" not in self.evaluator.known:
            raise InputError('a list holds the coefficients of a number in θ, and the claim has no "theta"')
        return _series((parse(_text(coefficient)) for coefficient in value), "theta")

    def write(self) -> dict[str, Any] | None:
        """Put each value in its place. The result is the certificate's "theta", if it needs one."""
        for slot in self.slots:
            with _at(slot.where):
                self.evaluator.take_in(slot.node)
        irrational = False
        for slot in self.slots:
            with _at(slot.where):
                top, bottom = self.evaluator.value(slot.node)
                irrational |= (in_theta := any(c.degree() > 0 for c in (*top, *bottom)))
                slot.holder[slot.key] = written = _quotient(top, bottom)
                if slot.kind != "function" and isinstance(written, dict):
                    raise InputError("the parameter may occur only in probabilities and claimed values")
                if slot.kind == "rational" and in_theta:
                    raise InputError("this number must be rational")
        if not irrational:
            return None
        field = self.evaluator.field
        polynomial = [str(c) for c in field.modulus.numer().coeffs()]
        return {"polynomial": polynomial, "interval": [str(end) for end in field.interval()]}


@contextmanager
def _at(where: str) -> Iterator[None]:
    """Put the place in front of any InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"at {where}: {error}") from None


def _series(coefficients: Iterable[Node], name: str) -> Node:
    """The tree of c₀ + c₁·name + c₂·name² + …"""
    terms = tuple(
        Node("*", "**", (coefficient, Node("**", "", (Node("name", name), Node("number", str(power))))))
        for power, coefficient in enumerate(coefficients)
    )
    return Node("+", "+" * len(terms), terms)


def _text(value: object) -> str:
    """sympy prints its rationals, roots and symbols in our grammar."""
    if isinstance(value, Algebraic):
        if "theta" in (formula := value.formula()):
            raise InputError("this Algebraic is written in the θ of another certificate; give it by radicals")
        return formula
    if isinstance(value, int | Fraction):
        return str(rational(value, "a number"))
    if hasattr(value, "free_symbols"):
        return str(value).replace("GoldenRatio", "((1 + sqrt(5))/2)")
    return str(value)


def _given_field(theta: Any, limits: Limits) -> Field:
    shaped = isinstance(theta, dict) and theta.keys() == {"polynomial", "interval"}
    if (
        not shaped
        or not all(isinstance(part, list | tuple) for part in theta.values())
        or len(theta["interval"]) != 2
    ):
        raise InputError('expected {"polynomial": [number, …], "interval": [low, high]}')
    require_within(limits, "degree", len(theta["polynomial"]) - 1, "its polynomial")
    coefficients, ends = (
        [rational(x, "a number") for x in theta[part]] for part in ("polynomial", "interval")
    )
    longest = max(x.height_bits() for x in (*coefficients, *ends))
    require_within(limits, "digits", longest * (len(coefficients) - 1) ** 2 // 3, "isolating it")
    return Field.isolated(fmpq_poly(coefficients), *ends)


def _quotient(top: Polynomial, bottom: Polynomial) -> object:
    if len(bottom) > 1 or not bottom[0].is_one():
        return {"numerator": list(map(_element, top)), "denominator": list(map(_element, bottom))}
    return {"numerator": list(map(_element, top))} if len(top) > 1 else _element(top[0]) if top else "0"


def _element(element: Element) -> str | list[str]:
    return str(element[0]) if element.degree() < 1 else [str(c) for c in element.coeffs()]
