"""The graphs of an audit, a chunk at a time."""

import gzip
import io
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from typing import IO, cast

import networkx as nx

from ...errors import InputError
from ...formats.graphs.readers.graph6 import HEADERS, require_code
from .jobs import Chunk

ATLAS_VERTICES = 7
_LARGEST_CHUNK = 200
_LONGEST_LINE = 1_000_000


def atlas(max_vertices: int) -> list[str]:
    if not 2 <= max_vertices <= ATLAS_VERTICES:
        raise InputError(
            f"the built-in graphs have from 2 to {ATLAS_VERTICES} vertices; for more, pipe in others:"
            " nauty-geng -d1 8 | exactad audit --graphs -"
        )
    graphs = (g for g in nx.graph_atlas_g() if 2 <= len(g) <= max_vertices and not nx.number_of_isolates(g))
    return [nx.to_graph6_bytes(graph, header=False).decode().strip() for graph in graphs]


def stream(path: str) -> Iterator[str]:
    """The codes in a file or on standard input, gzipped or not, without holding more than a line."""
    number = 0
    try:
        with ExitStack() as stack:
            raw = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            lines = _as_text(cast(io.BufferedReader, raw))
            while line := lines.readline(_LONGEST_LINE):
                number += 1
                code = line.strip()
                if code and code not in HEADERS:
                    yield require_code(code)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    except InputError as error:
        raise InputError(f"{path}, line {number}: {error}") from None


def _as_text(raw: io.BufferedReader) -> IO[str]:
    """The first two bytes tell gzip and UTF-16 from UTF-8."""
    start = raw.peek(2)[:2]
    data = cast(IO[bytes], gzip.GzipFile(fileobj=raw) if start == b"\x1f\x8b" else raw)
    encoding = "utf-16" if start in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return io.TextIOWrapper(data, encoding, errors="replace")


def chunked(codes: Iterable[str]) -> Iterator[Chunk]:
    """Chunks start small, because small graphs get the costly statements and short lists should use all cores."""
    yield ()  # for the claims that need no graph
    remaining, count = iter(codes), 0
    while chunk := tuple(islice(remaining, min(_LARGEST_CHUNK, 1 + count // 20))):
        count += len(chunk)
        yield chunk
