"""Typed access to a JSON value. Every refusal says where in the certificate it is."""

import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NoReturn

from ..judgement import Malformed
from ..limits import Limits
from ..text import exact, quoted, short, whole_number
from .document import BareNumber

COMMON_KEYS = ("format", "kind", "source")
_LONGEST_PATH = 40
_FRACTION = re.compile(r"([+-]?[0-9]+) */ *([0-9]+)")
_DECIMAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")


class Field:
    """One value of a certificate, with its path."""

    __slots__ = ("_key", "_parent", "limits", "value")

    def __init__(self, value: Any, limits: Limits, parent: "Field | None" = None, key: Any = None) -> None:
        self.value, self.limits, self._parent, self._key = value, limits, parent, key

    @property
    def where(self) -> str:
        steps, here = [], self
        while here._parent is not None:  # A tree in a claim may nest too deep for recursion.
            key, here = here._key, here._parent
            if not isinstance(here.value, dict):
                steps.append(f"[{key}]")
            else:
                steps.append(f".{key if isinstance(key, str) and key.isidentifier() else _describe(key)}")
        if len(steps) > _LONGEST_PATH:
            steps[_LONGEST_PATH // 2 : -_LONGEST_PATH // 2] = ["…"]
        return "".join(reversed(steps)).removeprefix(".")

    def __str__(self) -> str:
        return f"the value at {self.where}"

    def refuse(self, code: str, problem: str) -> NoReturn:
        where = self.where or "the top level"
        raise Malformed(code, f"at {where}: {problem}", where=where)

    def expected(self, what: str) -> NoReturn:
        self.refuse("type", f"expected {what}, found {_describe(self.value)}")

    def __getitem__(self, key: Any) -> "Field":
        if isinstance(self.value, dict):
            if key not in self.value:
                self.refuse("missing-key", f"the key {quoted(key)} is missing")
        elif isinstance(key, str):
            self.expected("an object")
        return Field(self.value[key], self.limits, self, key)

    def __contains__(self, key: str) -> bool:
        return key in self.mapping()

    def __iter__(self) -> Iterator["Field"]:
        return (self[position] for position in range(len(self.sequence())))

    def mapping(self) -> dict[Any, Any]:
        if not isinstance(self.value, dict):
            self.expected("an object")
        return self.value

    def sequence(self, length: int | None = None) -> Sequence[Any]:
        if not isinstance(self.value, list | tuple) or length not in (None, len(self.value)):
            self.expected("a list" if length is None else f"a list of {length} items")
        return self.value

    def entries(self, length: int) -> list["Field"]:
        self.sequence(length)
        return list(self)

    def allow_keys(self, *known: str) -> None:
        """An unknown key is refused, so that a misspelt claim cannot pass unchecked."""
        for key in self.mapping():
            if key not in known:
                self.refuse(
                    "unknown-key", f"unknown key {_describe(key)}; the keys here are {', '.join(known)}"
                )

    def allow_keys_of(self, names: Collection[str], what: str) -> None:
        """The same, where the keys are names that the certificate has defined."""
        for key in self.mapping():
            if type(key) is not str or key not in names:
                self.refuse("unknown-name", f"{_describe(key)} is not one of {what}")

    def choice(self, options: Collection[str]) -> str:
        if not isinstance(self.value, str) or self.value not in options:
            self.refuse(
                "type", f"found {_describe(self.value)}, expected {' or '.join(map(quoted, options))}"
            )
        return self.value

    def boolean(self) -> bool:
        if not isinstance(self.value, bool):
            self.expected("true or false")
        return self.value

    def text(self) -> str:
        if type(self.value) is not str:
            self.expected("text")
        return self.value

    def label(self) -> str:
        if type(self.value) is int:
            return exact(self.value)
        if type(self.value) is not str:
            self.expected("a label (text or an integer)")
        return self.value

    def integer(self, least: int) -> int:
        if type(self.value) is int and least <= self.value < 2**64:
            return self.value
        number = self.rational()
        if number.denominator != 1 or number < least:
            self.refuse("range", f"expected a whole number of at least {least}, found {short(number)}")
        return number.numerator

    def bare_integers(self) -> Sequence[int]:
        if not set(map(type, self.sequence())) <= {int}:
            self.expected("a list of unquoted integers")
        return self.sequence()

    def rational(self) -> Fraction:
        value = self.value
        if type(value) is int or isinstance(value, Fraction):
            size = max(value.numerator.bit_length(), value.denominator.bit_length()) * 3 // 10
            self.limits.require("digits", size, self)
            return Fraction(value)
        # A float can only come from a Python dict. It stands for the decimal that json would write.
        if not isinstance(value, str | Decimal | float):
            self.expected("a number")
        return self._parse(str(value).strip(" "))

    def _parse(self, text: str) -> Fraction:
        self.limits.require("digits", max(map(len, text.split("/", 1))), self)
        if fraction := _FRACTION.fullmatch(text):
            top, bottom = map(whole_number, fraction.groups())
            if bottom == 0:
                self.refuse("number", f"{quoted(text)} has the denominator 0")
            return Fraction(top, bottom)
        if decimal := _DECIMAL.fullmatch(text):
            self.limits.require("exponent", abs(whole_number(decimal[1] or "0")), self)
            return Fraction(Decimal(text))
        self.refuse("number", f'{quoted(text)} is not a number; write one like "3/4", 0.75 or 1')


def _describe(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, BareNumber):
        return quoted(value)[1:-1]
    if isinstance(value, str):
        return quoted(value)
    if isinstance(value, int | Fraction):
        return short(value)
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    return "an object" if isinstance(value, dict) else f"a Python {type(value).__name__}"
