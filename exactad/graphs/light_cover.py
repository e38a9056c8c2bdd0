"""An optimal fractional edge cover with as few odd cycles as there can be, and short ones."""

from random import Random

from .fractional import FractionalCover
from .graph import Adjacency, Graph
from .matching import FREE, Matching, maximum_matching
from .odd_cycles import nearest_odd_cycle
from .pieces import Piece

_CYCLES_SOUGHT, _CYCLES_TRIED = 24, 6


def light_cover(graph: Graph, cover: FractionalCover, matching: Matching) -> list[Piece]:
    """`matching` grew from the rounded cover, so it keeps the vertices where y is 1/2 to themselves.

    Among those, each component of the missable vertices is factor-critical (Gallai and Edmonds). One that no
    edge of the matching enters takes one odd cycle, and all else is single edges.
    """
    neighbours, is_inner = graph.neighbours, [halves == 1 for halves in cover.y_halves]
    parts = _components([v for v in matching.missable if is_inner[v]], neighbours)
    part_of = {v: number for number, part in enumerate(parts) for v in part}
    mate = list(matching.mate)
    # For each component: its vertex that is matched out of it, and that vertex's mate.
    entry = {
        number: (v, mate[v]) for v, number in part_of.items() if mate[v] != FREE and mate[v] not in part_of
    }
    before = dict(entry)
    for number, part in enumerate(parts):
        if len(part) == 1 and number not in entry:
            _pass_on_the_gap(number, parts, entry, neighbours, is_inner)

    pieces = [piece for piece in cover.pieces if not is_inner[piece[0]]]
    changed = [
        number for number in range(len(parts)) if number not in entry or entry[number] != before.get(number)
    ]
    for number in changed:
        pieces += _cover_of(parts[number], entry.get(number), neighbours, mate)
    redone = {v for number in changed for v in parts[number]}
    kept = [(u, v) for u, v in matching.edges if is_inner[u] and u not in redone and v not in redone]
    return kept + pieces


def _components(vertices: list[int], neighbours: Adjacency) -> list[list[int]]:
    unseen, parts = set(vertices), []
    for start in vertices:
        if start in unseen:
            unseen.remove(start)
            parts.append(part := [start])
            for u in part:
                part += (found := [v for v in neighbours[u] if v in unseen])
                unseen.difference_update(found)
    return parts


def _pass_on_the_gap(
    start: int,
    parts: list[list[int]],
    entry: dict[int, tuple[int, int]],
    neighbours: Adjacency,
    is_inner: list[bool],
) -> None:
    """A lone vertex can hold no cycle. It takes a mate from another component, and so on up to one that can."""
    served = {outside: number for number, (_, outside) in entry.items()}
    reached_by, queue = {start: start}, [start]
    for number in queue:
        if len(parts[number]) > 1:
            outside = entry.pop(number)[1]
            while number != start:
                number = reached_by[number]
                outside, entry[number] = entry.get(number, (FREE, FREE))[1], (parts[number][0], outside)
            return
        for v in neighbours[parts[number][0]]:
            if is_inner[v] and served[v] not in reached_by:
                reached_by[served[v]] = number
                queue.append(served[v])


def _cover_of(
    part: list[int], entry: tuple[int, int] | None, neighbours: Adjacency, mate: list[int]
) -> list[Piece]:
    """Of one factor-critical component: edges beside its entry, or else edges and a short cycle."""
    place = {v: number for number, v in enumerate(part)}
    around = [[place[v] for v in neighbours[u] if v in place] for u in part]
    start = [place.get(mate[u], FREE) for u in part]

    def named(pieces: list[Piece]) -> list[Piece]:
        return [tuple(part[v] for v in piece) for piece in pieces]

    if entry:
        return [entry, *named([*maximum_matching(around, [place[entry[0]]], start).edges])]
    shuffler, inside = Random(0), range(len(part))
    seeds = shuffler.sample(inside, min(len(part), _CYCLES_SOUGHT))
    cycles = {cycle for seed in seeds if (cycle := nearest_odd_cycle(around, seed, inside))}
    for cycle in sorted(cycles, key=lambda cycle: (len(cycle), cycle))[:_CYCLES_TRIED]:
        if not (rest := maximum_matching(around, cycle, start)).exposed:
            return named([cycle, *rest.edges])
    # Two matchings that miss neighbours differ by an even path between them, which their edge closes.
    root = around[0][0]
    first, second = (maximum_matching(around, [v], start).mate for v in (0, root))
    walk = [root]
    while walk[-1] != 0:
        walk += (first[walk[-1]], second[first[walk[-1]]])
    on_walk = set(walk)
    return named([tuple(walk), *((u, v) for u, v in enumerate(first) if u < v and u not in on_walk)])
