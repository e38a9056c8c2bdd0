"""DIMACS, and the PACE challenges' form of it, whose edges have no letter in front."""

from ....errors import InputError
from ..listing import Arc, Listing, ends_of, notes_on_weights, of_arcs
from .numbered import Line, arcs_in, labels_up_to, lines_of, sizes_in

# They give a vertex's weight, the dimension and coordinates of a drawing, and a generator's parameters.
_NOT_ABOUT_EDGES = ("n", "d", "v", "x")


def read_dimacs(text: str) -> Listing:
    labels, declared, lines = _problem(text)
    for line, words in lines:
        if words[0] not in ("e", "a", *_NOT_ABOUT_EDGES):
            raise InputError(f"line {line} should start with e, a, n, d, v, x or c")
    entries = [(line, words[1:]) for line, words in lines if words[0] not in _NOT_ABOUT_EDGES]
    arcs = arcs_in(entries, labels)
    notes = _notes_on_the_count(declared, arcs) + notes_on_weights(
        any(len(words) > 2 for _, words in entries)
    )
    if any(words[0] == "a" for _, words in lines):
        return of_arcs(arcs, labels, notes)
    return Listing(ends_of(arcs), labels, notes=notes)


def read_pace(text: str) -> Listing:
    labels, declared, lines = _problem(text)
    for line, words in lines:
        if len(words) != 2:
            raise InputError(f"line {line} should give the two ends of an edge, and nothing else")
    if declared != len(lines):
        raise InputError(f"{declared:,} edges are declared, and there are {len(lines):,}")
    return Listing(ends_of(arcs_in(lines, labels)), labels)


def _problem(text: str) -> tuple[list[str], int, list[Line]]:
    """The vertices, the declared number of edges, and the lines below."""
    lines = lines_of(text, "c")
    if not lines or lines[0][1][0] != "p":
        raise InputError("expected a line such as: p edge 10 15")
    line, words = lines[0]
    if words[1:2] != ["ocr"]:
        order, declared = sizes_in(line, words[2:], 2)
        return labels_up_to(order, line), declared, lines[1:]
    # One-sided crossing minimisation gives the size of each side, and may add a cutwidth with an order that has it.
    has_cutwidth = len(words) == 6
    left, right, declared, *_ = sizes_in(line, words[2:], 4 if has_cutwidth else 3)
    labels = labels_up_to(left + right, line)
    if not has_cutwidth:
        return labels, declared, lines[1:]
    if sorted(words for _, words in lines[1 : 1 + len(labels)]) != sorted([label] for label in labels):
        raise InputError(f"line {line} gives a cutwidth, so each vertex should follow on a line of its own")
    return labels, declared, lines[1 + len(labels) :]


def _notes_on_the_count(declared: int, arcs: list[Arc]) -> list[str]:
    """Files in use count an edge once or in both directions, whichever way they list it."""
    if declared == len(arcs) or declared == len(set(map(frozenset, arcs))):
        return []
    mismatch = f"{declared:,} edges are declared, and there are {len(arcs):,}"
    if declared != 2 * len(arcs):
        raise InputError(mismatch)
    return [f"{mismatch}; either the count has each edge in both directions, or half of the file is missing"]
