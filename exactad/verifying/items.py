"""One value of a claim, from JSON or from Python, read as a list, a label or a number."""

import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from itertools import compress
from typing import Any

import numpy as np
from flint import fmpq

from ..checker import Algebraic, BareNumber, Field
from ..errors import InputError
from ..formats.numbers import NUMBER, rational
from .claim import THETA_NAMES, Allowed, Expression, Number, at, tree_of
from .expressions import DEEPEST, Constant, Name, Node, Power, Product, Sum, nodes_of, parse, tokens_of


class Item(Field):
    """A Field to which every sequence is a list, and every mapping an object. It refuses as the checker does."""

    __slots__ = ()

    def __getitem__(self, key: Any) -> "Item":
        return Item(plain(super().__getitem__(key).value), self.limits, self, key)

    def items(self, length: int | None = None) -> list["Item"]:
        return [self[place] for place in range(len(self.sequence(length)))]

    def holding(self, value: object) -> "Item":
        """Another value at the same place."""
        return Item(plain(value), self.limits, self._parent, self._key)

    def is_word(self, word: str) -> bool:
        return isinstance(self.value, str) and self.value == word

    def is_list(self) -> bool:
        return isinstance(self.value, list | tuple)

    def vertex(self) -> str:
        """networkx has tuples for the vertices of a grid, and they go by how they print."""
        return str(_as_tuple(self.value, DEEPEST)) if self.is_list() else self.label()


def plain(value: Any) -> Any:
    """A dict, a list, a bool, an int or a str in place of whatever stands for one. Only the top level changes."""
    if isinstance(value, BareNumber | dict | list | tuple | bytes):
        return value
    if isinstance(value, np.ndarray):
        if value.ndim:
            return list(np.asarray(value) if isinstance(value, np.matrix) else value)
        return None if np.ma.is_masked(value) else plain(value[()])
    if isinstance(value, np.bool_ | np.integer | np.str_):
        return value.item()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence) and not isinstance(value, str):
        return list(value)
    return value


def _as_tuple(value: Any, depth: int) -> Any:
    if not depth:
        raise InputError(f"a label nests more than {DEEPEST} deep")
    if isinstance(value, list | np.ndarray) and isinstance(parts := plain(value), list):
        return tuple(_as_tuple(plain(part), depth - 1) for part in parts)
    return value


@dataclass(frozen=True)
class NumberReader:
    """What a number means depends on the names that the claim declares."""

    parameters: Sequence[str]
    has_theta: bool
    _read: dict[tuple[type, object, Allowed], Number] = field(default_factory=dict, init=False)

    @property
    def names(self) -> list[str]:
        return [*(THETA_NAMES if self.has_theta else ()), *self.parameters]

    def read(self, item: Item, allowed: Allowed = Allowed.FUNCTION) -> Number:
        if type(item.value) not in (str, int):
            return self._number(item, allowed)
        if (key := (type(item.value), item.value, allowed)) not in self._read:  # A large table repeats a few.
            self._read[key] = self._number(item, allowed)
        return self._read[key]

    def _number(self, item: Item, allowed: Allowed) -> Number:
        if (number := self._as_rational(item)) is not None:
            return number
        with at(item.where):
            tree = self._function(item) if isinstance(item.value, dict) else self._constant(item)
            for node in nodes_of(tree):
                if isinstance(node, Name) and node.text not in self.names:
                    raise self._has_no_value(node.text)
        return Expression(tree, item.where, allowed)

    def distribution(self, items: Sequence[Item], allowed: Allowed = Allowed.FUNCTION) -> list[Number]:
        """Probabilities, of which one may be "rest". That word is a parameter's, if it has that name."""
        is_rest = [item.is_word("rest") and "rest" not in self.names for item in items]
        given = [self.read(item, allowed) for item, flag in zip(items, is_rest, strict=True) if not flag]
        if not any(is_rest):
            return given
        rest, *further = compress(items, is_rest)
        if further:
            raise InputError(f'at {further[0].where}: only one probability can be the "rest"')
        place, rationals = is_rest.index(True), [p for p in given if isinstance(p, Fraction)]
        left: Number = 1 - sum(rationals, Fraction(0))
        if others := tuple(p.tree for p in given if isinstance(p, Expression)):
            left = Expression(Sum((tree_of(left),), others), rest.where, allowed)
        return [*given[:place], left, *given[place:]]

    def _as_rational(self, item: Item) -> Fraction | None:
        """None for what has to be evaluated. It refuses what is no number in any sense."""
        value = item.value
        if isinstance(value, dict | list | tuple | Algebraic) or _is_sympy(value):
            return None
        if isinstance(value, str) and not isinstance(value, BareNumber):
            if not NUMBER.fullmatch(text := value.strip()):
                return None
            with at(item.where):
                tokens_of(text, self.names)  # Even a bare 2e1 has a second reading if e1 is a name.
            return item.holding(text.replace("−", "-")).rational()
        if isinstance(value, numbers.Rational) and not isinstance(value, bool):
            return item.holding(Fraction(int(value.numerator), int(value.denominator))).rational()
        if not isinstance(value, BareNumber | Decimal | float) and NUMBER.fullmatch(str(value)):
            return item.holding(str(value)).rational()  # such as numpy's float32, or flint's fmpq
        return item.rational()

    def _function(self, item: Item) -> Node:
        """As a certificate writes a function of the parameter."""
        parts = [item[key] for key in ("numerator", "denominator") if key in item]
        if "numerator" not in item or len(parts) < len(item.value) or not all(map(Item.is_list, parts)):
            raise InputError('expected a number, or {"numerator": [number, …], "denominator": [number, …]}')
        if len(self.parameters) != 1:
            raise InputError('a function needs the claim to declare a "parameter"')
        numerator, *denominator = (
            _polynomial(list(map(self._constant, part.items())), self.parameters[0]) for part in parts
        )
        return Product((numerator,), tuple(denominator))

    def _constant(self, item: Item) -> Node:
        """A list holds the coefficients of 1, θ, θ², … for the claim's own θ."""
        if not item.is_list():
            return self._single(item)
        if not self.has_theta:
            raise InputError('a list holds the coefficients of a number in θ, and the claim has no "theta"')
        return _polynomial(list(map(self._single, item.items())), "theta")

    def _single(self, item: Item) -> Node:
        value = item.value
        if isinstance(value, Algebraic):
            if "theta" in (formula := value.formula()):
                raise InputError(
                    "this Algebraic is written in the θ of another certificate; give it by radicals"
                )
            return parse(formula)
        if _is_sympy(value):
            return _of_sympy(value, 3 * DEEPEST)
        if isinstance(value, str) and not isinstance(value, BareNumber):
            return parse(value, self.names)
        if (number := self._as_rational(item)) is None:
            raise InputError("a coefficient is a number or an expression, and no list or object")
        return Constant(rational(number, "a number"))

    def _has_no_value(self, name: str) -> InputError:
        if not self.parameters:
            only = 'a claim may declare "parameters"'
        elif len(self.parameters) == 1:
            only = f"the only parameter is {self.parameters[0]}"
        else:
            only = f"the parameters are {', '.join(self.parameters)}, a product of two needs a space or a *"
        return InputError(f"{name[:20]!r} has no value; {only}, and the only function is sqrt")


def _polynomial(coefficients: list[Node], name: str) -> Node:
    """The tree of c₀ + c₁·name + c₂·name² + …"""
    powers = (Power(Name(name), Constant(fmpq(k))) for k in range(len(coefficients)))
    return Sum(tuple(Product(term) for term in zip(coefficients, powers, strict=True)))


def _is_sympy(value: object) -> bool:
    return hasattr(value, "free_symbols")


def _of_sympy(value: Any, depth: int) -> Node:
    """By its structure. In its printed form, the constant pi could not be told from a parameter of that name."""
    import sympy

    if not depth:
        raise InputError("it nests too deep")
    if isinstance(value, sympy.Rational):
        return Constant(fmpq(value.p, value.q))
    if isinstance(value, sympy.Float):
        # It prints with 15 digits, which would lose the end of a float.
        is_a_float = value == sympy.Float(float(value))
        return Constant(rational(float(value) if is_a_float else str(value), "a number"))
    if isinstance(value, sympy.Symbol):
        return Name(str(value))
    if value is sympy.GoldenRatio:
        return parse("(1 + sqrt(5))/2")
    if isinstance(value, sympy.AlgebraicNumber | sympy.UnevaluatedExpr):
        inner = value.as_expr() if isinstance(value, sympy.AlgebraicNumber) else value.args[0]
        return _of_sympy(inner, depth - 1)
    if not isinstance(value, sympy.Add | sympy.Mul | sympy.Pow):
        raise InputError(f"{str(value)[:20]!r} has no value; use rationals, + - * / **, and roots")
    parts = tuple(_of_sympy(part, depth - 1) for part in value.args)
    if isinstance(value, sympy.Pow):
        return Power(parts[0], parts[1])
    return Sum(parts) if isinstance(value, sympy.Add) else Product(parts)
