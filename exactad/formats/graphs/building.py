"""From labels and pairs, however they were read, to a graph on which the game is defined."""

import unicodedata
from collections import defaultdict, deque
from itertools import compress, count

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...graphs.graph import Graph, packed
from ..table import SPREADSHEET_ERRORS
from .listing import Listing, some
from .options import ReadOptions

_LABELS_AT_ONCE = 500_000  # Ctrl-C is heard only between two calls into numpy.
_MISSING = ("NA", "N/A", "nan", "NaN", "NULL", "\\N", "null", "None", *SPREADSHEET_ERRORS)


def build_graph(listing: Listing, options: ReadOptions | None = None) -> Graph:
    options = options or ReadOptions()
    notes = list(listing.notes)
    if listing.directed:
        if not options.undirected:
            raise InputError(
                "the graph is directed, and the game is not; pass --undirected to ignore directions"
            )
        notes.append("directions were ignored")
    number_of, listed = _numbered(listing)
    labels = list(number_of)
    edges = _without_repeats(np.column_stack((np.minimum(*listed.T), np.maximum(*listed.T))))
    if len(edges) < len(listed):
        notes.append(
            f"repeated edges count once ({len(listed) - len(edges):,} listed twice or in both directions)"
        )
    is_loop = edges[:, 0] == edges[:, 1]
    if loops := [labels[vertex] for vertex in edges[is_loop, 0]]:
        if not options.drop_loops:
            raise InputError(f"there is a loop at {some(loops)}; the game has none, so pass --drop-loops")
        notes.append(f"dropped the loop at {some(loops)}")
        edges = edges[~is_loop]
    if not len(edges):
        raise InputError("the graph has no edges; the game needs at least one")
    met = np.bincount(edges.ravel(), minlength=len(labels)) > 0
    if isolated := [labels[vertex] for vertex in np.flatnonzero(~met)]:
        if not options.drop_isolated:
            raise InputError(
                f"no edge meets {some(isolated)}; the game has no isolated vertices, so pass --drop-isolated"
            )
        notes.append(f"dropped the isolated {some(isolated)}")
        labels = list(compress(labels, met))
        new_number = (met.cumsum() - 1).astype(np.int32)
        edges = new_number[edges]
    if missing := [label for label in _MISSING if label in number_of]:
        notes.append(f"{some(missing)} may stand for a missing value, and was read as a vertex")
    return Graph(labels, edges, (*notes, *_look_alikes(labels)))


def _numbered(listing: Listing) -> tuple[dict[str, int], NDArray[np.int32]]:
    """The number of each label, in the order of first mention, and the listed edges as pairs of numbers.

    A file can have millions of labels, so no loop in Python goes over them.
    """
    number_of: defaultdict[str, int] = defaultdict(count().__next__)  # A new label gets the next number.
    # The declared vertices come first. A deque of length 0 looks each one up, and keeps nothing.
    deque(map(number_of.__getitem__, listing.vertices), maxlen=0)
    numbers = map(number_of.__getitem__, listing.ends)
    ends = np.empty(len(listing.ends), np.int32)
    for start in range(0, len(ends), _LABELS_AT_ONCE):
        size = min(_LABELS_AT_ONCE, len(ends) - start)
        ends[start : start + size] = np.fromiter(numbers, np.int32, size)
    return number_of, ends.reshape(-1, 2)


def _without_repeats(edges: NDArray[np.int32]) -> NDArray[np.int32]:
    """The first of each, in their order. Most files have no repeat, which a plain sort shows."""
    keys = packed(edges[:, 0], edges[:, 1])
    if np.diff(np.sort(keys)).all():
        return edges
    _, first_places = np.unique(keys, return_index=True)
    return edges[np.sort(first_places)]


def _look_alikes(labels: list[str]) -> list[str]:
    """A note on the first two labels that may be meant as one."""
    if "".join(labels).isdecimal() and all(map(str.isascii, labels)):
        return []
    first: dict[str, str] = {}
    for label in labels:
        folded = unicodedata.normalize("NFKC", label).casefold().removesuffix(".0")
        other = first.setdefault(folded, label)
        if other != label:
            return [
                f"{other!r} and {label!r} differ only in case, Unicode form or .0, and count as two vertices"
            ]
    return []
