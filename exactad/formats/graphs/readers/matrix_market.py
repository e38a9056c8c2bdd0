"""Matrix Market, by coordinates or as an array."""

from collections.abc import Iterator

from ....errors import InputError
from ..listing import Arc, Listing, ends_of, notes_on_weights, of_arcs
from .numbered import arcs_in, is_zero, labels_up_to, lines_of, sizes_in

_BANNER = [
    ("matrix",),
    ("coordinate", "array"),
    ("pattern", "integer", "unsigned-integer", "real", "double", "complex"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
]


def read_matrix_market(text: str) -> Listing:
    first_line = text.lstrip().split("\n", 1)[0]
    banner = first_line.lower().split()[1:5]
    lines = lines_of(text, "%")
    if len(banner) < len(_BANNER) or not lines:
        raise InputError(
            "expected a banner such as %%MatrixMarket matrix coordinate pattern symmetric, and then sizes"
        )
    for word, allowed in zip(banner, _BANNER, strict=True):
        if word not in allowed:
            raise InputError(f"the banner says {word[:40]!r}, where Matrix Market has {' or '.join(allowed)}")
    _, storage, field, symmetry = banner
    (line, words), *entries = lines
    sizes = sizes_in(line, words, 3 if storage == "coordinate" else 2)
    if sizes[0] != sizes[1]:
        raise InputError(f"the matrix is {sizes[0]} by {sizes[1]}, and an adjacency matrix is square")
    order = sizes[0]
    labels = labels_up_to(order, line)
    expected = sizes[2] if storage == "coordinate" else _entries_in_an_array(order, symmetry)
    if len(entries) != expected:
        raise InputError(f"{expected:,} entries are declared, and there are {len(entries):,}")
    if storage == "array":
        places = _places_in_an_array(labels, symmetry)
        entries = [(line, [*place, *words]) for place, (line, words) in zip(places, entries, strict=True)]
    arcs = [
        arc
        for arc, (_, words) in zip(arcs_in(entries, labels), entries, strict=True)
        if len(words) == 2 or not all(map(is_zero, words[2:]))
    ]
    notes = notes_on_weights(field != "pattern")
    if symmetry == "general":
        return of_arcs(arcs, labels, notes)
    return Listing(ends_of(arcs), labels, notes=notes)


def _entries_in_an_array(order: int, symmetry: str) -> int:
    if symmetry == "general":
        return order**2
    below_the_diagonal = order * (order - 1) // 2
    return below_the_diagonal if symmetry == "skew-symmetric" else below_the_diagonal + order


def _places_in_an_array(labels: list[str], symmetry: str) -> Iterator[Arc]:
    """The row and the column of each entry. They come column by column, without those that a symmetry implies."""
    for j, column in enumerate(labels):
        if symmetry == "general":
            rows = labels
        elif symmetry == "skew-symmetric":
            rows = labels[j + 1 :]
        else:
            rows = labels[j:]
        for row in rows:
            yield row, column
