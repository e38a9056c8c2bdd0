"""Gambit's .nfg format: read in both dialects, and written as a list of payoffs."""

import re
from collections import deque
from math import prod
from urllib.parse import quote

import numpy as np
from flint import fmpq

from ...errors import InputError
from ...game.strategic import TableGame
from ..numbers import rational

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[{}"]|[^\s{}",]+', re.DOTALL)
_MOST_PLAYERS = 32


def unquoted(text: str) -> str:
    """A label of Gambit's, without its quotation marks and their escapes."""
    return re.sub(r'\\(["\\])', r"\1", text[1:-1]) if "\\" in text else text[1:-1]


class _Tokens:
    def __init__(self, text: str) -> None:
        self.left: deque[str] = deque(_TOKEN.findall(text))
        if '"' in self.left:
            raise InputError("a quotation mark is not closed")

    def peek(self) -> str:
        return self.left[0] if self.left else ""

    def take(self, pattern: str, what: str) -> str:
        if not re.fullmatch(pattern, self.peek(), re.DOTALL):
            raise InputError(
                f"expected {what}, found {repr(self.peek()[:40]) if self.left else 'the end of the file'}"
            )
        return self.left.popleft()

    def text(self, what: str) -> str:
        return unquoted(self.take('".*', what))

    def closes(self) -> bool:
        return self.peek() == "}" and bool(self.left.popleft())

    def texts(self, what: str) -> list[str]:
        self.take("{", f"{{ before {what}")
        found = []
        while not self.closes():
            found.append(self.text(f"{what} in quotes, or }}"))
        return found


def read_nfg(text: str) -> TableGame:
    tokens = _Tokens(text)
    for pattern in ("NFG", "1", "[RD]"):
        tokens.take(pattern, "the file to begin with NFG 1 R")
    title, names = tokens.text("the title"), tokens.texts("the players' names")
    tokens.take("{", "{ before the strategies")
    given: list[list[str] | int] = []
    while not tokens.closes():
        named = tokens.peek() == "{"
        given.append(
            tokens.texts("strategies") if named else int(tokens.take("[0-9]{1,18}", "a number of strategies"))
        )
    sizes = [item if isinstance(item, int) else len(item) for item in given]
    if len(sizes) != len(names) or not all(sizes) or not 1 <= len(names) <= _MOST_PLAYERS:
        raise InputError(
            f"there are {len(names)} players and strategies for {sum(map(bool, sizes))};"
            f" each of 1 to {_MOST_PLAYERS} players needs at least one"
        )
    if tokens.peek().startswith('"'):
        tokens.text("a comment")
    payoffs = (_by_outcomes if tokens.peek() == "{" else _by_list)(tokens, prod(sizes), len(names))
    # The players come fastest, then the first player's strategy, and so on.
    tables = np.array(payoffs, dtype=object).reshape((len(names), *sizes), order="F")
    return TableGame(
        title, names, [[""] * item if isinstance(item, int) else item for item in given], list(tables)
    )


def _numbers(tokens: list[str]) -> list[fmpq]:
    values = {token: rational(token, "a payoff") for token in dict.fromkeys(tokens)}
    return [values[token] for token in tokens]


def _by_list(tokens: _Tokens, cells: int, players: int) -> list[fmpq]:
    payoffs = _numbers(list(tokens.left))
    if len(payoffs) != cells * players:
        raise InputError(
            f"expected {cells * players} payoffs ({cells} cells, {players} players), found {len(payoffs)}"
        )
    return payoffs


def _by_outcomes(tokens: _Tokens, cells: int, players: int) -> list[fmpq]:
    tokens.take("{", "{")
    outcomes = {"0": [fmpq(0)] * players}
    while not tokens.closes():
        tokens.take("{", "{ before an outcome")
        tokens.text("the outcome's name")
        typed = []
        while not tokens.closes():
            typed.append(tokens.take("[^{]+", "a payoff or }"))
        if len(typed) != players:
            raise InputError(f"expected {players} payoffs in outcome {len(outcomes)}, found {len(typed)}")
        outcomes[str(len(outcomes))] = _numbers(typed)
    if len(tokens.left) != cells:
        raise InputError(f"expected {cells} outcome numbers, one for each cell, found {len(tokens.left)}")
    numbers = [re.sub("^[+]?0*(?=[0-9])", "", token) for token in tokens.left]  # Gambit takes 01 for 1.
    if unknown := next((number for number in numbers if number not in outcomes), None):
        raise InputError(
            f"there is no outcome {unknown[:40]!r}; they are numbered from 1 to {len(outcomes) - 1}"
        )
    return [payoff for number in numbers for payoff in outcomes[number]]


def quoted(label: str) -> str:
    """Gambit takes only printable ASCII with single inner spaces, and misreads backslashes. The rest is %-encoded."""
    unsafe = r"[^ -~]|\\|%(?=[0-9A-F]{2})|^ | \Z|(?<= ) "
    safe = re.sub(unsafe, lambda match: quote(match[0], errors="surrogatepass"), label)
    return '"' + safe.replace('"', '\\"') + '"'


def write_nfg(game: TableGame) -> str:
    def listed(labels: list[str]) -> str:
        return "{ " + " ".join(map(quoted, labels)) + " }"

    everyone = range(game.players)
    head = f"NFG 1 R {quoted(game.title)} {listed(list(map(game.name, everyone)))}\n\n"
    head += "{ " + "\n  ".join(listed(game.strategies(player)) for player in everyone) + '\n}\n""\n\n'
    return head + "".join(" ".join(map(str, cell)) + "\n" for cell in game.cells())
