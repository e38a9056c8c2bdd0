"""What a reader finds in a file, before it is known to be a graph on which the game is defined."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ...errors import InputError

Arc = tuple[str, str]
MOST_VERTICES = 5_000_000  # that a file may declare by their number
MOST_EDGES = 10_000_000  # that a few words may stand for
WEIGHTS_IGNORED = "only the two ends of each edge were read; the game has no weights"


@dataclass(frozen=True)
class Listing:
    """`ends` holds both ends of each edge in turn. Declared `vertices` come first, then others as mentioned."""

    ends: Sequence[str]
    vertices: Iterable[str] = ()
    directed: bool = False
    notes: Sequence[str] = ()


def some(labels: Sequence[str]) -> str:
    """The first three, for a message."""
    listed = ", ".join(repr(label[:40]) for label in labels[:3])
    return listed if len(labels) <= 3 else f"{listed} and {len(labels) - 3:,} more"


def notes_on_weights(has_weights: bool) -> list[str]:
    return [WEIGHTS_IGNORED] if has_weights else []


def ends_of(arcs: Iterable[Sequence[str]]) -> list[str]:
    return list(chain.from_iterable(arcs))


def one_way(arcs: Sequence[Arc]) -> list[Arc]:
    """The arcs whose reverse is missing."""
    given = set(arcs)
    return [(u, v) for u, v in arcs if (v, u) not in given]


def of_arcs(arcs: Sequence[Arc], vertices: Iterable[str], notes: Sequence[str] = ()) -> Listing:
    """For a format that has each edge in both directions. If one is missing, the graph is directed."""
    kept: dict[Arc, None] = {}
    for u, v in arcs:
        if (v, u) not in kept:
            kept[u, v] = None
    return Listing(ends_of(kept), vertices, bool(one_way(arcs)), notes)


def of_nodes(
    ids: Sequence[str | None], ends: Sequence[str | None], directed: bool, notes: Sequence[str] = ()
) -> Listing:
    """For a format that declares its nodes, and then names them in its edges."""
    keys, typed = [key for key in ids if key is not None], [end for end in ends if end is not None]
    if len(keys) < len(ids) or len(typed) < len(ends):
        raise InputError("a node has no id, or an edge lacks its source or its target")
    if len(set(keys)) < len(keys):
        raise InputError("two nodes have the same id; rename one")
    if keys and (unknown := sorted(set(typed).difference(keys))):
        raise InputError(f"an edge names {some(unknown)}, which is not among the nodes")
    return Listing(typed, keys, directed, notes)


def renamed(
    listing: Listing, attributes: Sequence[Mapping[str, str]], asked: str | None, usual: str | None = None
) -> Listing:
    """Vertices go by the attribute that was `asked` for, or else by the `usual` one if each has its own."""
    ids, chosen = list(listing.vertices), asked or usual
    if chosen is None:
        return listing
    names = [node[chosen] for node in attributes if chosen in node]
    if ids and len(set(names)) == len(ids):
        name_of = dict(zip(ids, names, strict=True))
        return Listing([name_of[end] for end in listing.ends], names, listing.directed, listing.notes)
    if asked:
        raise InputError(_why_not(asked, ids, attributes))
    notes = list(listing.notes)
    if names:
        notes.append("some labels are missing or repeated, so the vertices go by their ids")
    return Listing(listing.ends, ids, listing.directed, notes)


def _why_not(asked: str, ids: Sequence[str], attributes: Sequence[Mapping[str, str]]) -> str:
    """The message for an attribute that cannot label the vertices."""
    known = sorted({name for node in attributes for name in node})
    if asked in known:
        owner: dict[str, str] = {}
        for key, node in zip(ids, attributes, strict=True):
            if asked not in node:
                return f"the node {key!r} has no {asked!r}; give it one, or leave out --labels"
            label = node[asked]
            first = owner.setdefault(label, key)
            if first != key:
                return (
                    f"the nodes {first!r} and {key!r} have the same {asked!r}, {label[:40]!r};"
                    " rename one, or leave out --labels"
                )
    return f"no node has the attribute {asked!r}; --labels can be {', '.join(known[:20]) or 'nothing here'}"


def of_networkx(source: Any) -> Listing:
    node_of: dict[str, object] = {}
    for node in source.nodes:
        other = node_of.setdefault(str(node), node)
        if other is not node:
            raise InputError(f"the vertices {other!r} and {node!r} have the same label as text; rename one")
    label_of = {node: label for label, node in node_of.items()}
    return Listing([label_of[end] for edge in source.edges() for end in edge], node_of, source.is_directed())
