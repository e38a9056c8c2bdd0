"""Pieces: whole edges and odd cycles of half edges, and their grouping into equal parts."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from .graph import Edge, ordered

# The vertices of an edge, or of an odd cycle in their order. Its weight is half its length.
Piece = tuple[int, ...]


def cycle_edges(cycle: Sequence[int]) -> list[Edge]:
    return [ordered(u, v) for u, v in zip(cycle, [*cycle[1:], cycle[0]], strict=True)]


def halves(pieces: Iterable[Piece]) -> dict[Edge, int]:
    """Twice the weight of each edge of the pieces."""
    weights = {}
    for piece in pieces:
        if len(piece) == 2:
            weights[ordered(*piece)] = 2
        else:
            weights.update(dict.fromkeys(cycle_edges(piece), 1))
    return weights


def pieces_of_successors(successor: Sequence[int]) -> Iterator[Piece]:
    """Round the paths and cycles of an injective map along edges (−1: no successor) to pieces.

    Paths and even cycles give every other edge. Odd cycles stay.
    """
    targets = set(successor)
    path_starts = [v for v in range(len(successor)) if v not in targets]
    seen = bytearray(len(successor))
    for vertex in (*path_starts, *range(len(successor))):
        if seen[vertex]:
            continue
        walk = []
        while vertex >= 0 and not seen[vertex]:
            seen[vertex] = True
            walk.append(vertex)
            vertex = successor[vertex]
        if vertex >= 0 and len(walk) % 2:
            yield tuple(walk)
        else:
            yield from zip(walk[::2], walk[1::2], strict=False)


def pack(pieces: Sequence[Piece], count: int) -> list[list[Piece]] | None:
    """Split the pieces into `count` groups of equal weight, by first fit. None proves nothing.

    Edges fill any even gap, so only the cycles need care: one in each group of odd size, and the rest
    in pairs.
    """
    size, remainder = divmod(sum(map(len, pieces)), count)
    cycles = sorted((piece for piece in pieces if len(piece) > 2), key=len, reverse=True)
    if remainder or (cycles and len(cycles[0]) > size):
        return None
    groups: list[list[Piece]]
    if size % 2 == 0:
        groups, rest = [[] for _ in range(count)], cycles
    elif len(cycles) >= count:
        groups, rest = [[cycle] for cycle in cycles[:count]], cycles[count:]
    else:
        return None
    room = [size - sum(map(len, group)) for group in groups]
    # Room only shrinks, so a group that was too full for one length is not tried for it again.
    first_fit: dict[int, int] = {}
    for longer, shorter in zip(rest[: len(rest) // 2], reversed(rest), strict=False):
        needed = len(longer) + len(shorter)
        target = next((n for n in range(first_fit.get(needed, 0), count) if room[n] >= needed), None)
        if target is None:
            return None
        first_fit[needed] = target
        groups[target] += (longer, shorter)
        room[target] -= needed
    edges = (piece for piece in pieces if len(piece) == 2)
    return [group + list(islice(edges, gap // 2)) for group, gap in zip(groups, room, strict=True)]
