"""Matrix Market, by coordinates or as an array."""

from ....errors import InputError
from ..listing import WEIGHTS_IGNORED, Listing, ends_of, of_arcs
from .numbered import arcs_in, is_zero, labels_up_to, lines_of, sizes_in

_BANNER = [
    ("matrix",),
    ("coordinate", "array"),
    ("pattern", "integer", "unsigned-integer", "real", "double", "complex"),
    ("general", "symmetric", "skew-symmetric", "hermitian"),
]


def read_matrix_market(text: str) -> Listing:
    banner, lines = text.lstrip().split("\n", 1)[0].lower().split()[1:5], lines_of(text, "%")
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
    order, general, below = sizes[0], symmetry == "general", int(symmetry == "skew-symmetric")
    labels = labels_up_to(order, line)
    expected = sizes[2] if len(sizes) == 3 else order**2 if general else order * (order + 1 - 2 * below) // 2
    if len(entries) != expected:
        raise InputError(f"{expected:,} entries are declared, and there are {len(entries):,}")
    if storage == "array":  # Column by column, and only from the diagonal down unless it is general.
        places = ((u, v) for j, v in enumerate(labels) for u in labels[0 if general else j + below :])
        entries = [(line, [*place, *words]) for place, (line, words) in zip(places, entries, strict=True)]
    arcs = [
        arc
        for arc, (_, words) in zip(arcs_in(entries, labels), entries, strict=True)
        if len(words) == 2 or not all(map(is_zero, words[2:]))
    ]
    notes = [WEIGHTS_IGNORED] * (field != "pattern")
    return of_arcs(arcs, labels, notes) if general else Listing(ends_of(arcs), labels, notes=notes)
