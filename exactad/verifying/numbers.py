"""The numbers of a claim: collected with their places, and then written as a certificate has them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq_poly

from ..checker import Algebraic, Limits
from ..errors import InputError
from ..formats.numbers import NUMBER, rational
from .evaluation import Evaluator, Polynomial
from .expressions import Node, parse
from .field import Element, Field, require


@dataclass(frozen=True)
class _Slot:
    """An expression that waits at `holder[key]` until the field is known."""

    holder: Any
    key: Any
    where: str
    node: Node
    constant: bool


class Numbers:
    def __init__(self, parameter: str | None, theta: Any, limits: Limits) -> None:
        self.slots: list[_Slot] = []
        with _at("theta"):
            self.evaluator = Evaluator(
                parameter, None if theta is None else _given_field(theta, limits), limits
            )

    def add(self, holder: Any, key: Any, where: str, constant: bool = False) -> None:
        """Anything that is no number in any sense stays, for the checker to refuse."""
        value = holder[key]
        with _at(where):
            if isinstance(value, list | tuple) and "theta" in self.evaluator.known:
                value = " + ".join(f"({_text(c)})*theta**{power}" for power, c in enumerate(value)) or "0"
            if isinstance(value, bool | dict | list | tuple) or value is None:
                return
            text = _text(value).strip()
            if NUMBER.fullmatch(text):
                holder[key] = text.replace("−", "-")
            else:
                self.slots.append(_Slot(holder, key, where, parse(text), constant))

    def write(self) -> dict[str, Any] | None:
        """Put each value in its place. The result is the certificate's "theta", if it needs one."""
        for slot in self.slots:
            with _at(slot.where):
                self.evaluator.take_in(slot.node)
        irrational = False
        for slot in self.slots:
            with _at(slot.where):
                top, bottom = self.evaluator.value(slot.node)
                irrational |= any(c.degree() > 0 for c in (*top, *bottom))
                slot.holder[slot.key] = written = _quotient(top, bottom)
                if slot.constant and isinstance(written, dict):
                    raise InputError("the parameter may occur only in probabilities and claimed values")
        if not irrational:
            return None
        field = self.evaluator.field
        polynomial = [str(c) for c in field.modulus.numer().coeffs()]
        return {"polynomial": polynomial, "interval": [str(end) for end in field.interval()]}


@contextmanager
def _at(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"at {where}: {error}") from None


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
    require(limits, "degree", len(theta["polynomial"]) - 1, "its polynomial")
    coefficients, ends = (
        [rational(x, "a number") for x in theta[part]] for part in ("polynomial", "interval")
    )
    longest = max(x.height_bits() for x in (*coefficients, *ends))
    require(limits, "digits", longest * (len(coefficients) - 1) ** 2 // 3, "isolating it")
    return Field.isolated(fmpq_poly(coefficients), *ends)


def _quotient(top: Polynomial, bottom: Polynomial) -> object:
    if len(bottom) > 1 or not bottom[0].is_one():
        return {"numerator": list(map(_element, top)), "denominator": list(map(_element, bottom))}
    return {"numerator": list(map(_element, top))} if len(top) > 1 else _element(top[0]) if top else "0"


def _element(element: Element) -> str | list[str]:
    return str(element[0]) if element.degree() < 1 else [str(c) for c in element.coeffs()]
