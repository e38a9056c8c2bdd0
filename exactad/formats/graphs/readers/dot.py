"""Graphviz's DOT, by the grammar at graphviz.org/doc/info/lang.html.

pydot loses the order of the edges, and its time doubles with each level of braces.
"""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product

from ....errors import InputError
from ..listing import MOST_EDGES, Listing, renamed

_TOKEN = re.compile(
    r"""(?P<skip>\#[^\n]*|\n|[^\S\n]+|//[^\n]*|/\*.*?\*/)
    |(?P<mark>--|->|[][{};,=:+])
    |"(?P<quoted>(?:[^"\\]|\\.)*+)"
    |(?P<word>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*)
    |(?P<numeral>-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+))""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME, _END = "a name", "the end of the file"
_DEEPEST = 100


@dataclass(frozen=True, slots=True)
class _Token:
    kind: str  # a mark, a keyword, _NAME or _END
    text: str
    place: int


@dataclass
class _Subgraph:
    """A name stands for the same subgraph only among the children of one graph."""

    members: dict[str, None] = field(default_factory=dict)
    children: dict[str, "_Subgraph"] = field(default_factory=dict)


def read_dot(text: str, attribute: str | None) -> Listing:
    parser = _Parser(text)
    listing = Listing(parser.ends, list(parser.nodes), parser.directed)
    return renamed(listing, list(parser.nodes.values()), attribute)


def _fault(text: str, place: int, what: str) -> InputError:
    line = text.count("\n", 0, place) + 1
    return InputError(f"not DOT: line {line} {what}")


def _tokens(text: str) -> Iterator[_Token]:
    place = 0
    while place < len(text):
        if text[place] == "<":
            end = _end_of_html(text, place)
            yield _Token(_NAME, text[place + 1 : end - 1], place)
        elif match := _TOKEN.match(text, place):
            end, word = match.end(), match[0]
            if match["numeral"] and re.match(r"[\w.]", text[end : end + 1]):
                # Graphviz would make two names of it.
                raise _fault(text, place, f"has a name that starts with {word}; put it in double quotes")
            if match["mark"] or word.lower() in _KEYWORDS:
                yield _Token(word.lower(), word, place)
            elif match["quoted"] is not None:
                yield _Token(_NAME, match["quoted"].replace("\\\n", "").replace('\\"', '"'), place)
            elif not match["skip"]:
                yield _Token(_NAME, word, place)
        else:
            raise _fault(text, place, f"has a stray {text[place]!r}")
        place = end
    yield _Token(_END, "", place)


def _end_of_html(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise _fault(text, start, "opens a < and does not close it")


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.left = text, deque(_tokens(text))
        self.nodes: dict[str, dict[str, str]] = {}
        self.ends: list[str] = []
        self.skip("strict")
        self.directed = self.skip("digraph")
        if not self.directed:
            self.take("graph")
        if self.comes(_NAME):
            self.name()
        self.block(_Subgraph(), 0)
        self.take(_END)

    def comes(self, *kinds: str) -> bool:
        return self.left[0].kind in kinds

    def skip(self, *kinds: str) -> bool:
        """Pass over the next token if it is of one of these kinds, and say whether it was."""
        if not self.comes(*kinds):
            return False
        self.left.popleft()
        return True

    def take(self, kind: str) -> str:
        if not self.comes(kind):
            found = _END if self.comes(_END) else repr(self.left[0].text[:40])
            raise self.fault(f"has {found} where {kind} should be")
        return self.left.popleft().text

    def fault(self, what: str) -> InputError:
        return _fault(self.text, self.left[0].place, what)

    def name(self) -> str:
        parts = [self.take(_NAME)]
        while self.skip("+"):
            parts.append(self.take(_NAME))
        return "".join(parts)

    def block(self, graph: _Subgraph, depth: int) -> None:
        """The statements between braces. Their vertices become members of `graph`."""
        if depth > _DEEPEST:
            raise self.fault(f"is inside more than {_DEEPEST} subgraphs")
        self.take("{")
        while not self.skip("}"):
            if self.skip("graph", "node", "edge"):
                self.attributes()
            elif self.comes(_NAME) and self.left[1].kind == "=":
                self.setting()
            elif not self.skip(";"):
                self.nodes_or_edges(graph, depth)

    def nodes_or_edges(self, graph: _Subgraph, depth: int) -> None:
        groups = [self.group(graph, depth)]
        while self.comes("--", "->"):
            self.take("->" if self.directed else "--")
            groups.append(self.group(graph, depth))
        for tails, heads in pairwise(groups):
            if len(self.ends) // 2 + len(tails) * len(heads) > MOST_EDGES:
                raise self.fault(f"takes the graph past {MOST_EDGES:,} edges")
            self.ends += (end for edge in product(tails, heads) for end in edge)
        for group in groups:
            graph.members.update(group)
        attributes = self.attributes()
        if attributes and len(groups) == 1:  # Those of edges are not needed.
            for vertex in groups[0]:
                self.nodes[vertex].update(attributes)

    def group(self, graph: _Subgraph, depth: int) -> dict[str, None]:
        """The vertices of a subgraph, or those of a list with commas."""
        if self.comes("subgraph", "{"):
            child = _Subgraph()
            if self.skip("subgraph") and self.comes(_NAME):
                child = graph.children.setdefault(self.name(), child)
            self.block(child, depth + 1)
            return child.members
        members: dict[str, None] = {}
        while not members or self.skip(","):
            vertex = self.name()
            members[vertex] = None
            self.nodes.setdefault(vertex, {})
            while self.skip(":"):  # a port, which only says where the line is drawn
                self.name()
        return members

    def attributes(self) -> dict[str, str]:
        found: dict[str, str] = {}
        while self.skip("["):
            while not self.skip("]"):
                found.update(self.setting())
                self.skip(",", ";")
        return found

    def setting(self) -> dict[str, str]:
        key = self.name()
        self.take("=")
        return {key: self.name()}
