"""Values as JSON, Python, numpy and Julia print them. The text is parsed, and never run."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from .cells import with_a_point

_TOKEN = re.compile(
    r"""[ \t]*+(?:
    (?P<number>[-+−]?(?:(?:\d++\.?\d*+|\.\d++)(?:[eEf][-+]?\d++)?(?://?\d++|%)?|(?i:nan(?:\(\w*\))?|inf(?:inity)?))(?![\w.]))
    |(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<name>[A-Za-z_][\w.]*+(?:\{[\w{}, ]*\})?)
    |(?P<other>\.\.\.|.|\n|\Z))""",
    re.VERBOSE,
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {
    "null": None,
    "None": None,
    "nothing": None,
    "true": True,
    "True": True,
    "false": False,
    "False": False,
}
_FRACTIONS = re.compile(r"([\w.]+\.)?(Rational|Fraction|mpq|fmpq)")
_WRAPPERS = re.compile(
    r"([\w.]+\.)?([Aa]rray|DeviceArray|matrix|tensor|(float|u?int)\d*|longdouble|Decimal|mpf)"
)
_RESULT = r"\w+Result"  # what pygambit's solvers return
_OF_A_RESULT = ("equilibria", "equilibrium")
# Other labels may be those of players or of payoffs, so they are not passed over.
_LABEL = r"[ \t]*+(?:(?i:(?:nash )?(?:equilibri(?:um|a)|eq|ne|profile|solution|result) ?#?\d*|Out\[\d+\]) ?[:=])?[ \t]*"
_CALL = rf"(?:[\w.]+\.)?(?:[Aa]rray|tensor|matrix|Rational|Fraction|c|list|{_RESULT})\("
_OPENING = rf"[\[({{]|{_CALL}|[A-Z]\w+(?:\{{[\w{{}}, ]*\}})?\[(?!\d\])"
STARTS_A_VALUE = re.compile(rf"{_LABEL}(?:{_OPENING}|(?:null|None|nothing)\s*$)")
_JULIA_HEADING = re.compile(r"(?m)^\d+-element \w+\{.*\}:[ \t]*$")
_DEEPEST = 50
_ESCAPE = re.compile(r"""(?:\\u[0-9a-fA-F]{4})+|\\[\\"'/nt]""")


@dataclass(frozen=True)
class Unreadable:
    """Stands for a profile whose line could not be read, so that the other lines are still graded."""

    cause: str


def read_printed(text: str) -> Iterator[tuple[int, Any]]:
    """Each value with the number of its first line. Several values on one line make a list."""
    text = _JULIA_HEADING.sub("", text)
    place, line = 0, 1
    while start := re.compile(r"\S").search(text, place):
        line += text.count("\n", place, start.start())
        parser = _Parser(text, start.start())
        try:
            value, place = parser.line(), parser.place
        except InputError as error:
            value = Unreadable(f"line {line} is no profile as JSON, Python or Julia write one: {error}")
            # Lines that are further indented, or that close a bracket, go on with the same value.
            indent = start.start() - text.rfind("\n", 0, start.start()) - 1
            after = re.compile(rf"\n(?=[ \t]{{0,{indent}}}[^\s\])}}])|\Z").search(text, start.start())
            place = after.end() if after else len(text)
        yield line, value
        line += text.count("\n", start.start(), place)


def value_at(text: str, place: int) -> tuple[Any, int]:
    """The one value that starts there, and where it ends."""
    parser = _Parser(text, place)
    return parser.value(0), parser.place


def plain_number(cell: str) -> Any:
    """0.5 for np.float64(0.5), and 1/2 for 1//2. Any other cell stays as it is."""
    try:
        value = _Parser(cell, 0).line() if re.search(r"\(|//", cell) else cell
    except InputError:
        return cell
    return value if isinstance(value, str) else cell


def _unescaped(escape: re.Match[str]) -> str:
    """Those that JSON and Python share. JSON writes a letter outside ASCII by one or two \\u."""
    letters: str = "'" if escape[0] == "\\'" else json.loads(f'"{escape[0]}"')
    return letters


class _Parser:
    """Numbers stay text, to be read exactly."""

    def __init__(self, text: str, place: int) -> None:
        label = re.compile(_LABEL).match(text, place)
        self.text, self.next_place = text, label.end() if label else place
        self.advance()

    def advance(self) -> None:
        self.place = self.next_place
        match = _TOKEN.match(self.text, self.place)
        self.kind = match.lastgroup if match else None
        self.token: str = match[self.kind] if match and self.kind else ""
        self.next_place = match.end() if match else self.place

    def skip(self, *tokens: str) -> bool:
        if found := self.token in tokens:
            self.advance()
        return found

    def skip_line_ends(self) -> None:
        while self.skip("\n"):
            pass

    def fault(self) -> InputError:
        if self.token in ("...", "…", "⋮"):
            return InputError("it was shortened in printing; print a list, or save the array")
        return InputError(
            f"{self.token[:40]!r} is out of place" if self.token.strip() else "it ends too early"
        )

    def line(self) -> Any:
        values = [self.value(0)]
        while self.token not in ("\n", ""):
            if not self.skip(",", ";") or self.token not in ("\n", ""):
                values.append(self.value(0))
        return values[0] if len(values) == 1 else values

    def value(self, depth: int) -> Any:
        kind, token = self.kind, self.token
        if depth > _DEEPEST:
            raise InputError("the brackets nest too deep")
        if token in _CLOSING:
            items, named = self.items(depth)
            if named and (items or token != "{"):
                raise InputError("it mixes keys and plain values")
            return named if token == "{" and not items else items
        if kind == "other":
            raise self.fault()
        self.advance()
        if kind == "name":
            return self.after_name(token, depth)
        if kind == "number" and self.token[:1] in ("-", "+") and self.text[self.place] == self.token[0]:
            raise self.fault()  # 1-0.5 is arithmetic, and not two numbers
        if kind == "text":
            return _ESCAPE.sub(_unescaped, token[1:-1]) if "\\" in token else token[1:-1]
        return with_a_point(re.sub(r"(?<=[\d.])f", "e", token).replace("//", "/"))

    def after_name(self, name: str, depth: int) -> Any:
        # Julia puts the type in front.
        if self.text[self.place : self.place + 1] == "[" and name[0].isupper():
            return self.value(depth + 1)
        if self.text[self.place : self.place + 1] != "(":
            return _CONSTANTS.get(name, name)
        if re.fullmatch(_RESULT, name):
            return self.result(depth)
        arguments, _ = self.items(depth)
        if (
            _FRACTIONS.fullmatch(name)
            and len(arguments) in (1, 2)
            and all(isinstance(a, str) for a in arguments)
        ):
            return "/".join(arguments)
        if name in ("c", "list") and arguments:  # as R writes them
            return arguments
        if _WRAPPERS.fullmatch(name) and len(arguments) == 1:
            return arguments[0]
        raise InputError(f"{name[:40]}(…) is no number or list that we know")

    def result(self, depth: int) -> dict[str, Any]:
        """Only its equilibria. The solver's settings and events are passed over, whatever they print as."""
        found: dict[str, Any] = {}
        open_brackets = 0
        while True:
            if not self.token:
                raise self.fault()
            token = self.token
            self.advance()
            if token in _CLOSING:
                open_brackets += 1
            elif token in _CLOSING.values():
                open_brackets -= 1
            if not open_brackets:
                return found
            if open_brackets == 1 and token in _OF_A_RESULT and self.skip("="):
                found[token] = self.value(depth + 1)

    def items(self, depth: int) -> tuple[list[Any], dict[str, Any]]:
        """What stands between two brackets, without and with keys. In Julia a semicolon ends a row of a matrix."""
        closing = _CLOSING[self.token]
        self.advance()
        rows: list[list[Any]] = [[]]
        named: dict[str, Any] = {}
        with_commas: set[bool] = set()
        self.skip_line_ends()
        while not self.skip(closing):
            item = self.value(depth + 1)
            self.skip_line_ends()
            if isinstance(item, str) and self.skip(":", "="):
                self.skip_line_ends()
                if item in named:
                    raise InputError(f"the key {item[:40]!r} is there twice")
                named[item] = self.value(depth + 1)
                self.skip_line_ends()
            else:
                rows[-1].append(item)
            if self.skip(";"):
                rows.append([])
            elif self.token != closing:
                with_commas.add(self.skip(","))
            self.skip_line_ends()
        if len(with_commas) > 1:  # as decimal commas would
            raise InputError("some entries are split by commas and some by spaces")
        return rows[0] if len(rows) == 1 else rows, named
