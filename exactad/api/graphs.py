"""exactad.read_graph and exactad.regime."""

from collections.abc import Sequence

from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..game import classes
from ..graphs.graph import Graph
from ..graphs.structure import Structure
from .collector import collector_paused


def read_graph(
    source: object,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: str | Sequence[int | str] | None = None,
    labels: str | None = None,
    drop_loops: bool = False,
    drop_isolated: bool = False,
    undirected: bool = False,
) -> Graph:
    """Read a path, a name, a networkx graph or pairs of labels. docs/graphs.md explains the options."""
    options = ReadOptions(
        format=format,
        encoding=encoding,
        delimiter=delimiter,
        header=header,
        columns=columns,
        labels=labels,
        drop_loops=drop_loops,
        drop_isolated=drop_isolated,
        undirected=undirected,
    )
    with collector_paused():
        return as_graph(source, options)


def regime(graph: object, defenders: int) -> classes.Regime:
    """The answer is "few" for δ ≤ |V|/2, else "many" for δ < β′, else "too-many" (Sections 7 to 9)."""
    return classes.regime(Structure(as_graph(graph)), player_count(defenders, "defenders"))
