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
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from flint import fmpq

from ..errors import InputError
from ..formats.numbers import rational

LONGEST, DEEPEST = 5000, 40
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(
    rf"[0-9]+⁄[0-9]+|(?P<digits>{_DECIMAL})(?P<exponent>[eE][-+]?[0-9]+)?|{_NAME.pattern}|\*\*|\S"
)
_SIGNS = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/"})
_FRACTION_SIGN, _SUPERSCRIPT = "[¼-¾⅐-⅞]", "⁻?[²³¹⁰⁴-⁹]+"
_TWO_READINGS = {
    rf"[0-9] *{_FRACTION_SIGN}": "a whole number beside a fraction may be a sum or a product; write + or *",
    rf"{_SUPERSCRIPT}(\s*(\^|\*\*)|\s+{_SUPERSCRIPT})": "a²^b may mean (a²)^b or a^(2^b); add brackets",
    rf"{_SUPERSCRIPT}√": "a³√b may mean a³ times √b, or a times a cube root; write * or b^(1/3)",
    r"\.[0-9]*\([0-9]+\)": "0.1(6) may be a recurring decimal or a product; write a fraction, or *",
    # Older British journals print one half as 0·5, and nobody multiplies by 0 or 1.
    r"(?<![0-9./^*√])[01][·⋅][0-9]++(?![./^])|^\s*[0-9]+[·⋅][0-9]+\s*$": (
        "a raised dot between digits may be a decimal point or a product; write . or *"
    ),
}


@dataclass(frozen=True)
class Constant:
    value: fmpq


@dataclass(frozen=True)
class Name:
    text: str


@dataclass(frozen=True)
class Sum:
    added: tuple["Node", ...]
    subtracted: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Product:
    factors: tuple["Node", ...]
    divisors: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


Node = Constant | Name | Sum | Product | Power


def square_root(radicand: Node) -> Node:
    return Power(radicand, Constant(fmpq(1, 2)))


def nodes_of(node: Node) -> Iterator[Node]:
    """Every node of the tree, the inner ones first."""
    parts: tuple[Node, ...] = ()
    if isinstance(node, Sum):
        parts = node.added + node.subtracted
    elif isinstance(node, Product):
        parts = node.factors + node.divisors
    elif isinstance(node, Power):
        parts = (node.base, node.exponent)
    for part in parts:
        yield from nodes_of(part)
    yield node


def degree_in(node: Node, names: Collection[str]) -> fmpq | None:
    """Multiplying these names by t multiplies the value by this power of t. None if its form does not show one."""
    match node:
        case Constant():
            return fmpq(0)
        case Name(text):
            return fmpq(int(text in names))
        case Sum(added, subtracted):
            degrees = {degree_in(part, names) for part in added + subtracted}
            return degrees.pop() if len(degrees) == 1 else None
        case Product(factors, divisors):
            degree = fmpq(0)
            for sign, part in [
                *((1, factor) for factor in factors),
                *((-1, divisor) for divisor in divisors),
            ]:
                if (own := degree_in(part, names)) is None:
                    return None
                degree += sign * own
            return degree
        case Power(base, exponent):
            own = degree_in(base, names)
            if own is not None and isinstance(exponent, Constant):
                return own * exponent.value
            return own if own == 0 and degree_in(exponent, names) == 0 else None


def parse(text: str, names: Collection[str] = ()) -> Node:
    """`names` are those that the claim declares. They are needed to tell 2e1 from 2 times e1."""
    if len(text) > LONGEST:
        raise InputError(f"an expression may have up to {LONGEST:,} characters")
    for pattern, problem in _TWO_READINGS.items():
        if re.search(pattern, text):
            raise InputError(problem)
    text = re.sub(_FRACTION_SIGN, lambda match: f" {unicodedata.normalize('NFKC', match[0])} ", text)
    text = re.sub(_SUPERSCRIPT, lambda match: f"**{unicodedata.normalize('NFKC', match[0])} ", text)
    parser = _Parser(deque(tokens_of(text.translate(_SIGNS), names)))
    node = parser.sum(0)
    if parser.left:
        raise parser.fault()
    return node


def tokens_of(text: str, names: Collection[str]) -> list[str]:
    tokens, place = [], 0
    while match := _TOKEN.search(text, place):
        place = match.end()
        name = _NAME.match(text, match.end("digits")) if match["exponent"] else None
        if name and name[0] in names:
            if name.end() <= match.end():
                digits = match["digits"][:20]
                raise InputError(
                    f"{match[0][:40]} may be one number, or {digits} times {name[0]};"
                    f" write {digits}*{name[0]}, or the number without an exponent"
                )
            place = name.start()  # The name, such as e1a, goes on where the exponent would end.
        tokens.append(text[match.start() : place])
    return tokens


class _Parser:
    def __init__(self, tokens: deque[str]) -> None:
        self.left = tokens

    def peek(self) -> str:
        return self.left[0] if self.left else ""

    def take(self, *options: str) -> str:
        return self.left.popleft() if self.peek() in options else ""

    def fault(self) -> InputError:
        if not self.left:
            return InputError("it ends too early")
        return InputError(f"{self.peek()[:20]!r} is out of place; use numbers, + - * / **, brackets and sqrt")

    def sum(self, depth: int) -> Node:
        added, subtracted = [self.product(depth)], list[Node]()
        while sign := self.take("+", "-"):
            (added if sign == "+" else subtracted).append(self.product(depth))
        if len(added) == 1 and not subtracted:
            return added[0]
        return Sum(tuple(added), tuple(subtracted))

    def product(self, depth: int) -> Node:
        factors, divisors, just_divided = [self.signed(depth)], list[Node](), False
        while (sign := self.take("*", "/")) or self.factor_follows():
            if just_divided and not sign:
                raise InputError("a/bc may mean a/(b*c) or (a/b)*c; add brackets or a *")
            just_divided = sign == "/"
            (divisors if just_divided else factors).append(self.signed(depth))
        if len(factors) == 1 and not divisors:
            return factors[0]
        return Product(tuple(factors), tuple(divisors))

    def factor_follows(self) -> bool:
        return self.peek() in ("(", "√") or self.peek().isidentifier()

    def signed(self, depth: int) -> Node:
        if depth > DEEPEST:
            raise InputError(f"it nests more than {DEEPEST} deep")
        if self.take("+"):
            return self.signed(depth + 1)
        if self.take("-"):
            return Sum((), (self.signed(depth + 1),))
        base = self.atom(depth)
        return Power(base, self.signed(depth + 1)) if self.take("**", "^") else base

    def atom(self, depth: int) -> Node:
        if self.take("√"):
            return square_root(self.radicand(depth + 1))
        if self.take("sqrt"):
            return square_root(self.bracketed(depth))
        if self.peek().isidentifier():
            return Name(self.left.popleft())
        if re.match(r"\.?[0-9]", self.peek()):
            return Constant(rational(self.left.popleft().replace("⁄", "/"), "a number"))
        return self.bracketed(depth)

    def bracketed(self, depth: int) -> Node:
        if not self.take("("):
            raise self.fault()
        inner = self.sum(depth + 1)
        if not self.take(")"):
            raise self.fault()
        return inner

    def radicand(self, depth: int) -> Node:
        """What follows a √. Typed text has no bar to show how far the root reaches."""
        if self.peek() == "(":
            return self.bracketed(depth)
        if self.peek() == "√":
            raise self.fault()
        radicand = self.atom(depth)
        if self.peek().isidentifier() or self.peek() in ("(", "**", "^"):
            raise InputError("√ab may mean √(a*b) or √(a)*b; add brackets or a *")
        return radicand
