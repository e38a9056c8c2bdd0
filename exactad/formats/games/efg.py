"""Gambit's .efg format, read and written: a header, and then the nodes in preorder."""

import re
from collections.abc import Sequence
from itertools import count
from typing import NoReturn

from flint import fmpq

from ...errors import InputError
from ...game.tree import Chance, Leaf, Tree
from .. import limits
from ..numbers import rational
from .nfg import quoted, unquoted
from .trees import GivenChance, GivenSet, TreeBuilder

_TEXT = r'"(?:[^"\\]++|\\[\s\S])*+"'
_GAP = r"(?:\s++|\#.*+)*+"  # OpenSpiel's files may have comments.
_NUMBER = r"\+?[0-9]{1,18}+(?![\w./])"
_HEADER = re.compile(
    rf"\s*EFG\s+2\s+[RD]\s*(?P<title>{_TEXT})\s*\{{(?P<players>(?:[\s,]*{_TEXT})*+)\s*\}}(?:\s*{_TEXT})?"
)
_NODE = re.compile(
    rf"""{_GAP}(?P<start>)
    (?: t \s* {_TEXT}
      | (?: p \s* {_TEXT} \s* (?P<player>{_NUMBER}) | c \s* {_TEXT} ) \s* (?P<set>{_NUMBER})
        (?: \s* (?P<label>{_TEXT}) \s* \{{ (?P<moves>(?:[^"{{}}]++|{_TEXT})*+) \}} )? )
    \s* (?P<outcome>{_NUMBER}) (?: \s* {_TEXT} \s* \{{ (?P<payoffs>[^"{{}}]*+) \}} )?+ (?!\s*["{{])""",
    re.VERBOSE,
)
_WORD = re.compile(rf'{_TEXT}|[^\s",]+')
_FORMS = {
    "p": 'a player\'s node is like: p "name" 1 2 "set" { "L" "R" } 0',
    "c": 'a chance node is like: c "name" 1 "set" { "H" 1/2 "T" 1/2 } 0',
    "t": 'a leaf is like: t "name" 1 "outcome" { 3, -1 }',
}


def read_efg(text: str) -> tuple[Tree, list[str]]:
    """With notes."""
    if not (header := _HEADER.match(text)):
        raise InputError('expected the file to begin like: EFG 2 R "title" { "Ann" "Bob" }')
    # Most files have a node on each line, which gives a quick refusal.
    if text.count("\n") > limits.current.get().nodes:
        limits.require("nodes", sum(1 for _ in re.finditer(r'\n[ \t]*[cpt] "', text)), "the tree")
    builder = TreeBuilder(unquoted(header["title"]), list(map(unquoted, _WORD.findall(header["players"]))))
    _Reader(text, builder).read_nodes(header.end())
    return builder.tree()


class _Reader:
    def __init__(self, text: str, builder: TreeBuilder) -> None:
        self.text, self.builder = text, builder
        self.place = 0  # where the present node starts
        self._line, self._counted_to = 1, 0
        self._nothing = [fmpq(0)] * len(builder.players)
        self._outcomes: dict[int, Sequence[fmpq]] = {}
        self._chances: dict[int, tuple[str, GivenChance]] = {}  # each with its label
        self._payoffs_by_text: dict[str, Sequence[fmpq]] = {}
        self._moves_by_text: dict[str, list[str]] = {}

    @property
    def where(self) -> str:
        self._line += self.text.count("\n", self._counted_to, self.place)
        self._counted_to = self.place
        return f"line {self._line}"

    def refuse(self, problem: str) -> NoReturn:
        raise InputError(f"{self.where}: {problem}")

    def read_nodes(self, place: int) -> None:
        # For each node that is still to come, the sum of the outcomes above it.
        waiting: list[Sequence[fmpq]] = [self._nothing]
        while waiting:
            if not (node := _NODE.match(self.text, place)):
                self._refuse_what_is_at(place, len(waiting))
            self.place, place = node.start("start"), node.end()
            payoffs = self._with_outcome(waiting.pop(), node)
            if node["set"] is None:
                self.builder.add(Leaf(payoffs))
                continue
            inner = self._chance(node) if node["player"] is None else self._set(node)
            self.builder.add(inner)
            waiting += [payoffs] * len(inner.moves)
        self.place = self._after_the_gap(place)
        if self.place < len(self.text):
            self.refuse(
                "the tree is complete before this; a node above has too few moves, or this is one too many"
            )

    def _after_the_gap(self, place: int) -> int:
        gap = re.compile(_GAP).match(self.text, place)
        return gap.end() if gap else place

    def _refuse_what_is_at(self, place: int, missing: int) -> NoReturn:
        self.place = self._after_the_gap(place)
        rest = self.text[self.place : self.place + 10_000].rstrip()
        if not rest:
            nodes = "1 more node" if missing == 1 else f"{missing} more nodes"
            self.refuse(f"the file is cut short; the moves above need at least {nodes}")
        form = _FORMS.get(rest[0], "a node starts with p, c or t")
        if "\n" not in rest and self.place + 10_000 > len(self.text):
            self.refuse(f"the file seems to be cut short, in {rest[-40:]!r}; {form}")
        self.refuse(f"cannot read {rest.splitlines()[0][:60]!r}; {form}")

    def _with_outcome(self, above: Sequence[fmpq], node: re.Match[str]) -> Sequence[fmpq]:
        number, typed = int(node["outcome"]), node["payoffs"]
        if typed is None:
            self._refuse_if_cut_in_the_number(node)
        if number == 0:
            if typed is not None:
                self.refuse("the outcome 0 stands for none, and can have no payoffs")
            return above
        if typed is None and number not in self._outcomes:
            ending = ", or the file is cut short" if not self.text[node.end() :].strip() else ""
            self.refuse(f"the outcome {number} has no payoffs, here or earlier{ending}")
        payoffs = self._outcomes[number] if typed is None else self._payoffs(typed)
        if self._outcomes.setdefault(number, payoffs) != payoffs:
            self.refuse(
                f"the outcome {number} has other payoffs than it had earlier; give it a number of its own"
            )
        return payoffs if above is self._nothing else [a + b for a, b in zip(above, payoffs, strict=True)]

    def _refuse_if_cut_in_the_number(self, node: re.Match[str]) -> None:
        """Only the line break shows that a file which ends in the outcome 1 did not go on with 12."""
        digits = node["outcome"]
        if node.end() == len(self.text):
            possible = map(str, [*self._outcomes, max(self._outcomes, default=0) + 1])
            if any(number != digits and number.startswith(digits) for number in possible):
                self.refuse(
                    "the file may be cut short in its last number; if it is whole, end it with a line break"
                )

    def _payoffs(self, typed: str) -> Sequence[fmpq]:
        if typed not in self._payoffs_by_text:
            words, players = _WORD.findall(typed), len(self.builder.players)
            if len(words) != players:
                self.refuse(f"expected {players} payoffs, one for each player, and found {len(words)}")
            self._payoffs_by_text[typed] = [rational(word, f"{self.where}: a payoff") for word in words]
        return self._payoffs_by_text[typed]

    def _set(self, node: re.Match[str]) -> GivenSet:
        player, number = key = int(node["player"]), int(node["set"])
        if not 1 <= player <= len(self.builder.players):
            self.refuse(
                f"there is no player {player}; they are numbered from 1 to {len(self.builder.players)}"
            )
        known = self.builder.sets.get(key)
        if node["label"] is None:
            return known or self.refuse(f"the set {number} of player {player} has no moves, here or earlier")
        label, moves = unquoted(node["label"]), self._moves(node["moves"])
        if known is None:
            known = self.builder.sets[key] = GivenSet(player - 1, number, label, moves)
        elif (known.label, known.moves) != (label, moves):
            self.refuse(
                f"the set {number} of player {player} has another name or other moves than it had earlier"
            )
        return known

    def _moves(self, typed: str) -> list[str]:
        if typed not in self._moves_by_text:
            self._moves_by_text[typed] = self._names(_WORD.findall(typed), "p")
        return self._moves_by_text[typed]

    def _names(self, words: list[str], kind: str) -> list[str]:
        if not words or not all(word.startswith('"') for word in words):
            self.refuse(f"expected the names of one or more moves, in quotes; {_FORMS[kind]}")
        return list(map(unquoted, words))

    def _chance(self, node: re.Match[str]) -> GivenChance:
        number = int(node["set"])
        if node["label"] is None:
            if number not in self._chances:
                self.refuse(f"the chance set {number} has no moves, here or earlier")
            return self._chances[number][1]
        words = _WORD.findall(node["moves"])
        if len(words) % 2:
            self.refuse(f"expected a probability after each move; {_FORMS['c']}")
        given = GivenChance(self.where, self._names(words[::2], "c"), words[1::2])
        label, known = self._chances.setdefault(number, (node["label"], given))
        if (label, known.moves, known.typed) != (node["label"], given.moves, given.typed):
            self.refuse(
                f"the chance set {number} is not described as it was earlier; give it a number of its own"
            )
        return known


def write_efg(tree: Tree) -> str:
    """Each player's sets are numbered in the tree's order."""
    numbers = {at: number for own in tree.sets_of for number, at in enumerate(own, 1)}
    lines = [f"EFG 2 R {quoted(tree.title)} {{ {' '.join(map(quoted, tree.players))} }}", '""', ""]
    chance_nodes, leaves = count(1), count(1)
    for node in tree.nodes:
        if isinstance(node, Leaf):
            lines.append(f't "" {next(leaves)} "" {{ {", ".join(map(str, node.payoffs))} }}')
        elif isinstance(node, Chance):
            branches = zip(node.moves, node.probabilities, strict=True)
            moves = " ".join(f"{quoted(move)} {p}" for move, p in branches)
            lines.append(f'c "" {next(chance_nodes)} "" {{ {moves} }} 0')
        else:
            at = tree.sets[node]
            moves = " ".join(map(quoted, at.moves))
            lines.append(f'p "" {at.player + 1} {numbers[node]} {quoted(at.name)} {{ {moves} }} 0')
    return "\n".join(lines) + "\n"
