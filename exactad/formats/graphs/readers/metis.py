"""METIS: a line of sizes, and then the neighbours of vertex i on the i-th line."""

import re

from ....errors import InputError
from ...cells import is_number
from ..listing import Arc, Listing, notes_on_weights, of_arcs, one_way
from .numbered import Line, labels_up_to, lines_of, sizes_in


class WrongCount(InputError):
    """All else in the file is right."""

    def __init__(self, declared: int, listed: int) -> None:
        self.is_doubled = declared == 2 * listed
        cause = "; METIS counts each edge once, so" if self.is_doubled else ";"
        super().__init__(
            f"{declared:,} edges are declared, and there are {listed:,}{cause} mend the first line"
        )


def read_metis(text: str) -> Listing:
    lines = lines_of(text, "%")
    line, words = lines[0] if lines else (1, [])
    flags = words[2] if len(words) > 2 else "0"
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{1,3}", flags):
        raise InputError(
            f"line {line} should give the numbers of vertices and edges, and perhaps a code such as 011"
        )
    order, declared, *more = sizes_in(line, words, len(words))
    weights_of_a_vertex = max(more[1:], default=0) or 1  # METIS takes 0 for 1.
    before, step = _places_of_neighbours(flags, weights_of_a_vertex)
    has_weights = "1" in flags
    labels = labels_up_to(order, line)
    known, arcs = set(labels), list[Arc]()
    for vertex, (line, words) in zip(labels, _one_for_each(order, lines, text), strict=True):
        neighbours = words[before::step]
        if (
            len(words) != before + step * len(neighbours)
            or not known.issuperset(neighbours)
            or (len(words) > len(neighbours) and not all(map(is_number, words)))
        ):
            weights = f", with the weights that the code {flags} announces" if has_weights else ""
            raise InputError(f"line {line} should list vertices from 1 to {order}{weights}")
        arcs += ((vertex, neighbour) for neighbour in neighbours)
    if unanswered := one_way(arcs):
        u, v = unanswered[0]
        raise InputError(f"vertex {u} lists {v}, which does not list it back as METIS requires")
    if len(arcs) + sum(u == v for u, v in arcs) != 2 * declared:
        raise WrongCount(declared, (len(arcs) + 1) // 2)
    return of_arcs(arcs, labels, notes_on_weights(has_weights))


def _places_of_neighbours(flags: str, weights_of_a_vertex: int) -> tuple[int, int]:
    """How many words of a line come before the first neighbour, and how many each neighbour takes.

    The three digits of `flags` say whether vertices have sizes, vertices have weights, and edges have weights.
    """
    sizes, vertex_weights, edge_weights = list(flags.zfill(3))
    before = 0
    if sizes == "1":
        before += 1
    if vertex_weights == "1":
        before += weights_of_a_vertex
    step = 2 if edge_weights == "1" else 1
    return before, step


def _one_for_each(order: int, lines: list[Line], text: str) -> list[Line]:
    """A blank line is a vertex without neighbours, unless there are enough lines without it."""
    (top, _), *rest = lines
    if len(rest) < order:
        below = enumerate(map(str.split, text.removesuffix("\n").split("\n")[top:]), top + 1)
        with_blanks = [(number, words) for number, words in below if not words or words[0][0] != "%"]
        if len(with_blanks) >= order and not any(words for _, words in with_blanks[order:]):
            rest = with_blanks[:order]
    if len(rest) != order:
        raise InputError(f"{order:,} vertices are declared, and {len(rest):,} have a line")
    return rest
