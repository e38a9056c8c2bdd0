"""The grammar of a number in a claim. Text is parsed into a tree, and never evaluated as code.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed | power}     a power that follows at once is a factor: 2p, 3(1 - p), 2√5
signed  = {"+" | "-"} power
power   = atom [("**" | "^") signed]
atom    = number | name | "(" sum ")" | "sqrt" "(" sum ")" | "√" atom
"""

import re
import unicodedata
from collections import deque
from dataclasses import dataclass

from ..errors import InputError

LONGEST, _DEEPEST = 5000, 40
_TOKEN = re.compile(r"[0-9]+⁄[0-9]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[^\W\d]\w*|\*\*|\S")
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/"})


@dataclass(frozen=True)
class Node:
    """`kind` is "number" or "name" with its `text`, "**" with a base and an exponent, or "+" or "*" with any number of
    `parts`. There, `text` has a sign for each part: + or -, and * or /."""

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()


_HALF = Node("number", "1/2")


def parse(text: str) -> Node:
    if len(text) > LONGEST:
        raise InputError(f"an expression may have up to {LONGEST:,} characters")
    if re.search("[0-9] *[¼-¾⅐-⅞]", text):
        raise InputError("a whole number beside a fraction may be a sum or a product; write + or *")
    text = re.sub("[¼-¾⅐-⅞]", lambda match: f" {unicodedata.normalize('NFKC', match[0])} ", text)
    text = re.sub("[²³¹⁰⁴-⁹]+", lambda match: f"**{unicodedata.normalize('NFKC', match[0])} ", text)
    parser = _Parser(deque(_TOKEN.findall(text.translate(_SIGNS))))
    node = parser.sum(0)
    if parser.left:
        raise parser.fault()
    return node


class _Parser:
    def __init__(self, tokens: deque[str]) -> None:
        self.left = tokens

    def take(self, *options: str) -> str:
        return self.left.popleft() if self.left and self.left[0] in options else ""

    def fault(self) -> InputError:
        if not self.left:
            return InputError("it ends too early")
        return InputError(
            f"{self.left[0][:20]!r} is out of place; use numbers, + - * / **, brackets and sqrt"
        )

    def sum(self, depth: int) -> Node:
        signs, parts = "+", [self.product(depth)]
        while sign := self.take("+", "-"):
            signs += sign
            parts.append(self.product(depth))
        return Node("+", signs, tuple(parts)) if len(parts) > 1 else parts[0]

    def product(self, depth: int) -> Node:
        signs, parts = "*", [self.signed(depth)]
        while (sign := self.take("*", "/")) or self.factor_follows():
            if not sign and signs[-1] == "/":
                raise InputError("a/bc may mean a/(b*c) or (a/b)*c; add brackets or a *")
            signs += sign or "*"
            parts.append(self.signed(depth))
        return Node("*", signs, tuple(parts)) if len(parts) > 1 else parts[0]

    def factor_follows(self) -> bool:
        return bool(self.left) and (self.left[0] in ("(", "√") or self.left[0].isidentifier())

    def signed(self, depth: int) -> Node:
        if depth > _DEEPEST:
            raise InputError(f"it nests more than {_DEEPEST} deep")
        if sign := self.take("+", "-"):
            return Node("+", sign, (self.signed(depth + 1),))
        base = self.atom(depth)
        return Node("**", "", (base, self.signed(depth + 1))) if self.take("**", "^") else base

    def atom(self, depth: int) -> Node:
        if self.take("√"):
            if self.left and self.left[0] == "√":
                raise self.fault()
            bracketed, radicand = bool(self.left) and self.left[0] == "(", self.atom(depth + 1)
            if (
                not bracketed
                and self.left
                and (self.left[0].isidentifier() or self.left[0] in ("(", "**", "^"))
            ):
                raise InputError("√ab may mean √(a*b) or √(a)*b; add brackets or a *")
            return Node("**", "", (radicand, _HALF))
        is_root = self.take("sqrt")
        if self.take("("):
            inner = self.sum(depth + 1)
            if not self.take(")"):
                raise self.fault()
            return Node("**", "", (inner, _HALF)) if is_root else inner
        if (
            is_root
            or not self.left
            or not (self.left[0].isidentifier() or re.match(r"\.?[0-9]", self.left[0]))
        ):
            raise self.fault()
        token = self.left.popleft()
        return Node("name" if token.isidentifier() else "number", token.replace("⁄", "/"))
