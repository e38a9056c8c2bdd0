"""Pajek's networks, alone or in a project file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ....errors import InputError
from ...cells import is_number
from ..listing import Arc, Listing, ends_of, notes_on_weights, of_arcs, one_way, renamed
from .numbered import Line, arcs_in, is_zero, labels_up_to, sizes_in

_WORD = re.compile(r'"([^"]*)"|(\S+)')
# In a project file, each of these has a *Vertices section of its own.
_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


@dataclass(frozen=True)
class _Section:
    keyword: str
    line: int  # the number of the keyword's line
    arguments: list[str]  # the other words on it
    below: list[Line]


def read_pajek(text: str, attribute: str | None) -> Listing:
    sections = list(_network_sections(text))
    keywords = [section.keyword for section in sections]
    if keywords.count("*vertices") != 1 or keywords[0] != "*vertices":
        raise InputError(
            f"expected one network that begins with *Vertices, and there are {keywords.count('*vertices')}"
        )
    vertices, *rest = sections
    # A two-mode network also gives the number of vertices in its first mode.
    order, *first_mode = sizes_in(vertices.line, vertices.arguments, 2 if len(vertices.arguments) == 2 else 1)
    labels = labels_up_to(order, vertices.line)
    every: list[Arc] = []
    directed: list[Arc] = []
    weighted = False
    for section in rest:
        keyword, line, lines = section.keyword, section.line, section.below
        if keyword in ("*edges", "*arcs"):  # Colours and the like may follow the weight.
            found = arcs_in([(number, words[:2]) for number, words in lines], labels)
            weighted |= any(len(words) > 2 for _, words in lines)
        elif keyword in ("*edgeslist", "*arcslist"):
            found = arcs_in([(number, [words[0], v]) for number, words in lines for v in words[1:]], labels)
        elif keyword == "*matrix":
            sides = (labels[: first_mode[0]], labels[first_mode[0] :]) if first_mode else (labels, labels)
            found = _matrix(line, lines, *sides)
        else:
            raise InputError(f"line {line} starts the section {keyword[:40]}, which is not read; remove it")
        every += found
        if keyword.startswith("*arcs") or (keyword == "*matrix" and not first_mode):
            directed += found
    ends = of_arcs(every, labels).ends if directed else ends_of(every)
    listing = Listing(ends, labels, bool(one_way(directed)), notes_on_weights(weighted))
    return renamed(listing, _attributes(vertices.below, labels), attribute, "label")


def _network_sections(text: str) -> Iterator[_Section]:
    sections: list[_Section] = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.lstrip().startswith(("%", "#")):
            continue
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
        if line.lstrip().startswith("*"):
            sections.append(_Section(words[0].lower(), number, words[1:], []))
        elif sections:
            sections[-1].below.append((number, words))
        else:
            raise InputError(f"line {number} should be *Vertices, with their number")
    in_network = True
    for section in sections:
        if section.keyword == "*network":
            in_network = True
        elif section.keyword in _ABOUT_VERTICES:
            in_network = False
        elif in_network or section.keyword != "*vertices":
            yield section


def _attributes(lines: list[Line], labels: list[str]) -> list[dict[str, str]]:
    """The id and any label of each vertex, from the lines below *Vertices."""
    nodes = {label: {"id": label} for label in labels}
    unseen = set(labels)
    for line, words in lines:
        if words[0] not in unseen:
            raise InputError(
                f"line {line} should start with a new vertex from 1 to {len(labels)}; is *Edges missing?"
            )
        unseen.remove(words[0])
        if len(words) > 1:
            nodes[words[0]]["label"] = words[1]
    return list(nodes.values())


def _matrix(line: int, lines: list[Line], rows: list[str], columns: list[str]) -> list[Arc]:
    cells = [cell for _, words in lines for cell in words]
    if len(cells) != len(rows) * len(columns) or not all(map(is_number, set(cells))):
        raise InputError(f"the matrix of line {line} should have {len(rows)} rows of {len(columns)} numbers")
    places = ((u, v) for u in rows for v in columns)
    return [place for place, cell in zip(places, cells, strict=True) if not is_zero(cell)]
