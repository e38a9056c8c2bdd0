"""From labels and pairs, however they were read, to a graph on which the game is defined."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ..errors import InputError
from ..graphs.graph import Graph

WEIGHTS_IGNORED = "only the two ends of each edge were read; the game has no weights"


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles an ambiguous file, and what may be changed to make a graph of it."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    drop_loops: bool = False
    drop_isolated: bool = False
    undirected: bool = False


def some(labels: Sequence[str]) -> str:
    listed = ", ".join(repr(label[:40]) for label in labels[:3])
    return listed if len(labels) <= 3 else f"{listed} and {len(labels) - 3:,} more"


def build_graph(
    ends: Sequence[str],
    options: ReadOptions,
    *,
    vertices: Iterable[str] = (),
    directed: bool = False,
    notes: Iterable[str] = (),
) -> Graph:
    """`ends` holds both ends of each edge in turn. Declared `vertices` come first, then others as mentioned."""
    notes = list(notes)
    if directed:
        if not options.undirected:
            raise InputError(
                "the graph is directed, and the game is not; pass --undirected to ignore directions"
            )
        notes.append("directions were ignored")
    labels = list(dict.fromkeys(chain(vertices, ends)))
    numbers = list(map(dict(zip(labels, range(len(labels)), strict=True)).__getitem__, ends))
    listed = [(u, v) if u < v else (v, u) for u, v in zip(numbers[::2], numbers[1::2], strict=True)]
    edges = list(dict.fromkeys(listed))
    if len(edges) < len(listed):
        notes.append(
            f"repeated edges count once ({len(listed) - len(edges):,} listed twice or in both directions)"
        )
    if loops := [labels[u] for u, v in edges if u == v]:
        if not options.drop_loops:
            raise InputError(f"there is a loop at {some(loops)}; the game has none, so pass --drop-loops")
        notes.append(f"dropped the loop at {some(loops)}")
        edges = [(u, v) for u, v in edges if u != v]
        numbers = list(chain.from_iterable(edges))
    if not edges:
        raise InputError("the graph has no edges; the game needs at least one")
    graph = Graph(labels, edges)
    if len(met := set(numbers)) < len(labels):
        isolated = [label for vertex, label in enumerate(labels) if vertex not in met]
        if not options.drop_isolated:
            raise InputError(
                f"no edge meets {some(isolated)}; the game has no isolated vertices, so pass --drop-isolated"
            )
        notes.append(f"dropped the isolated {some(isolated)}")
        graph = graph.induced(sorted(met))
    return Graph(graph.labels, graph.edges, (*notes, *_look_alikes(graph.labels)))


def _look_alikes(labels: list[str]) -> list[str]:
    first: dict[str, str] = {}
    for label in labels:
        if (other := first.setdefault(unicodedata.normalize("NFKC", label).casefold(), label)) != label:
            return [f"{other!r} and {label!r} differ only in case or Unicode form, and count as two vertices"]
    return []


def from_networkx(source: Any, options: ReadOptions, notes: Iterable[str] = ()) -> Graph:
    node_of: dict[str, object] = {}
    for node in source.nodes:
        if (other := node_of.setdefault(str(node), node)) is not node:
            raise InputError(f"the vertices {other!r} and {node!r} have the same label as text; rename one")
    label_of = {node: label for label, node in node_of.items()}
    ends = [label_of[end] for edge in source.edges() for end in edge]
    return build_graph(ends, options, vertices=node_of, directed=source.is_directed(), notes=notes)
