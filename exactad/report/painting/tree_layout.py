"""Places for a tree that grows from left to right, such that nothing overprints a label.

Each subtree has a band of the page to itself. A move slants to the height of its child and then runs level, with its
labels on the level part. The nodes of an information set stand in one column, so that an upright link joins them.
Whatever would meet a link, or a link that would meet it, moves to the right.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..scenes.tree_model import ShownTree
from .labels import Box, overlap
from .shapes import Point

ROW = 38  # the height of a leaf's band
_NODE_HEIGHT = 22
_GUTTER = 10  # beside a band, for a link that has to run along it
_CLEARANCE = 7  # on each side of a link
_LEAST_SLANT, _MOST_SLANT = 22, 64  # across the page


@dataclass
class Place:
    """Of a node, and of the move that leads to it."""

    y: float = 0
    left: float = 0
    right: float = 0
    knee: float = 0  # where the move turns level
    label: float = 0  # the middle of the move's labels

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, self.y


@dataclass(frozen=True)
class Link:
    """From one node of an information set to another."""

    start: int
    end: int
    bends: tuple[Point, ...] = ()


@dataclass
class _Column:
    """Nodes that stand one above the other. Stragglers are of the same set, but had to stand further left."""

    nodes: list[int]
    stragglers: list[int] = field(default_factory=list)


class TreeLayout:
    """The widths are of each node, and of the labels of the move that leads to it."""

    def __init__(self, tree: ShownTree, node_widths: Sequence[float], label_widths: Sequence[float]) -> None:
        self._tree, self._node_widths, self._label_widths = tree, node_widths, label_widths
        self.places = [Place() for _ in tree.nodes]
        self.links: list[Link] = []
        self.height = 0.0
        self._gutters: dict[int, float] = {}  # the height of each straggler's
        self._labels: list[Box] = []
        self._uprights: list[Box] = []

        stages = _stages(tree)
        columns = [column for stage in stages for column in stage]
        self._stack(0, {node: column.nodes[0] for column in columns for node in column.stragglers})
        for stage in stages:
            for column in stage:
                self._place_column(column)
            for column in stage:
                for node in column.nodes:
                    self._place_moves(node)
        self.width = max(place.right for place in self.places)

    def _stack(self, node: int, heading_for: dict[int, int]) -> None:
        """Give the subtree the next band. A straggler gets a gutter on the side of the node that it is linked to."""
        if heading_for.get(node, node) < node:
            self._add_gutter(node)
        if children := self._tree.nodes[node].children:
            for child in children:
                self._stack(child, heading_for)
            self.places[node].y = (self.places[children[0]].y + self.places[children[-1]].y) / 2
        else:
            self.places[node].y = self.height + ROW / 2
            self.height += ROW
        if heading_for.get(node, node) > node:
            self._add_gutter(node)

    def _add_gutter(self, node: int) -> None:
        self._gutters[node] = self.height + _GUTTER / 2
        self.height += _GUTTER

    def _place_column(self, column: _Column) -> None:
        """Until now, the left of each node is the end of its move's labels."""
        places, widths = self.places, self._node_widths
        boxes = [Box((0, places[n].y), (widths[n] / 2, _NODE_HEIGHT / 2)) for n in column.nodes]
        heights = [*(places[n].y for n in column.nodes), *(self._gutters[n] for n in column.stragglers)]
        top, bottom = min(heights), max(heights)
        upright = [Box((0, (top + bottom) / 2), (_CLEARANCE, (bottom - top) / 2))] if top < bottom else []
        least = max(
            *(places[n].left + widths[n] / 2 for n in column.nodes),
            *(places[n].right for n in column.stragglers),
            0,
        )
        x = _clear(least, [(boxes, self._uprights), (upright, self._labels + self._uprights)])
        self._labels += [_at(x, box) for box in boxes]
        self._uprights += [_at(x, box) for box in upright]
        for n in column.nodes:
            places[n].left, places[n].right = x - widths[n] / 2, x + widths[n] / 2
        self.links += [Link(*pair) for pair in pairwise(column.nodes)]
        for n in column.stragglers:
            y = self._gutters[n]
            nearest = min(column.nodes, key=lambda other: abs(places[other].y - y))
            self.links.append(Link(n, nearest, ((places[n].centre[0], y), (x, y))))

    def _place_moves(self, node: int) -> None:
        """The labels of a node's moves stand in one column too."""
        children, parent = self._tree.nodes[node].children, self.places[node]
        if not children:
            return
        rise = parent.y - self.places[children[0]].y
        knee = parent.right + min(_MOST_SLANT, max(_LEAST_SLANT, rise / 2))
        half = max(self._label_widths[child] for child in children) / 2
        boxes = [Box((0, self.places[child].y), (half, ROW / 2 - 1)) for child in children]
        x = _clear(knee + half, [(boxes, self._uprights)])
        self._labels += [_at(x, box) for box in boxes]
        for child in children:
            place = self.places[child]
            place.knee, place.label, place.left = knee, x, x + half


def _stages(tree: ShownTree) -> list[list[_Column]]:
    """The order in which the nodes get their places. A node waits for its parent, and for the rest of its set."""
    stages: list[list[_Column]] = []
    waiting, placed = {0}, set[int]()

    def set_of(node: int) -> list[int]:
        at = tree.nodes[node].information_set
        return [node] if at is None else tree.sets[at].nodes

    while waiting:
        stage = []
        for node in sorted(waiting):
            rest = [n for n in set_of(node) if n not in placed]
            if node == rest[0] and waiting.issuperset(rest):
                stage.append(_Column(rest, [n for n in set_of(node) if n in placed]))
        # Sets may wait for each other in a circle, if the game has no order in time. Then one node goes ahead.
        stage = stage or [_Column([min(waiting)])]
        # Single nodes go first, so that links pass to the right of payoffs and cross fewer moves.
        stages.append(sorted(stage, key=lambda column: len(column.nodes) > 1))
        done = {node for column in stage for node in column.nodes}
        placed |= done
        waiting = (waiting - done) | {child for node in done for child in tree.nodes[node].children}
    return stages


def _at(x: float, box: Box) -> Box:
    return Box((x, box.centre[1]), box.half_size)


def _clear(x: float, avoiding: list[tuple[list[Box], list[Box]]]) -> float:
    """The least place from x on, at which the first boxes of each pair miss the second."""
    pairs = [(box, other) for boxes, others in avoiding for box in boxes for other in others]
    while past := [
        other.centre[0] + other.half_size[0] + box.half_size[0] + 1
        for box, other in pairs
        if overlap(_at(x, box), other)
    ]:
        x = max(past)
    return x
