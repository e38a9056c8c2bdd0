"""exactad.read_graph and exactad.regime."""

from collections.abc import Sequence

from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..game import classes
from ..graphs.graph import Graph
from ..graphs.structure import Structure
from .cycle_collector import collector_paused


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
    """Read a graph once, for several calls.

    Parameters
    ----------
    source : networkx.Graph, pairs of labels, path or name
    format, encoding, delimiter, header, columns, labels : optional
        How to read a file that could mean several things; see docs/graphs.md.
    drop_loops, drop_isolated, undirected : bool
        Allow what the game has no place for to be left out.

    Returns
    -------
    Graph
        With `labels`, `notes` on what was passed over, and for a file `read_as`.

    Raises
    ------
    InputError
        If the graph cannot be read, or could be read in two ways.
    """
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
    """Which of the paper's three ranges δ is in.

    Parameters
    ----------
    graph : networkx.Graph, pairs of labels, path or name
        A simple undirected graph without isolated vertices; see docs/graphs.md.
    defenders : int
        δ, at least 1.

    Returns
    -------
    str
        "few" for δ ≤ |V|/2, else "many" below the edge cover number β′, else "too-many".

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Sections 7 to 9 of Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206.
    """
    return classes.regime(Structure(as_graph(graph)), player_count(defenders, "defenders"))
