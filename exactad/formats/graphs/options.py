"""What a user may say about a graph's file."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What settles an ambiguous file, and what may be changed to make a graph of it."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    columns: str | Sequence[int | str] | None = None
    labels: str | None = None
    drop_loops: bool = False
    drop_isolated: bool = False
    undirected: bool = False
