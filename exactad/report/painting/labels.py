"""Places for the texts on edges, clear of each other and of the vertices."""

from dataclasses import dataclass, replace
from math import hypot
from typing import NamedTuple

from .shapes import Point, Text

_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)  # shares of the edge, the best first
_COST_OF_OVERLAP = 100  # for a square pixel, beside 1 for each pixel by which another edge is too near
Segment = tuple[Point, Point]


class Box(NamedTuple):
    centre: Point
    half_size: Point  # half its width and half its height


@dataclass(frozen=True)
class Label:
    """A badge goes on the edge, and any other text beside it."""

    text: Text
    start: Point
    end: Point
    width: float  # of the edge
    sides: tuple[int, ...]  # on which it may stand

    @property
    def edge_length(self) -> float:
        return hypot(self.end[0] - self.start[0], self.end[1] - self.start[1])

    def places(self) -> list[Point]:
        """Where the centre of the text may go, the best first."""
        (x1, y1), (x2, y2) = self.start, self.end
        length = self.edge_length or 1
        across_x, across_y = (y1 - y2) / length, (x2 - x1) / length
        if self.text.is_badge:
            offsets = [0.0]
        else:
            half_width, half_height = self.text.half_size
            away = self.width / 2 + 1 + abs(across_x) * half_width + abs(across_y) * half_height
            offsets = [side * away for side in self.sides]
        return [
            (x1 + t * (x2 - x1) + offset * across_x, y1 + t * (y2 - y1) + offset * across_y)
            for t in _ALONG
            for offset in offsets
        ]


def placed(labels: list[Label], taken: list[Box], edges: list[Segment]) -> list[Text]:
    """Each text at its least crowded place. Short edges choose first, since they have the least choice."""
    texts, taken = [], list(taken)
    for label in sorted(labels, key=lambda label: label.edge_length):
        other_edges = [edge for edge in edges if edge != (label.start, label.end)]
        boxes = [Box(place, label.text.half_size) for place in label.places()]
        costs = [_crowding(box, taken, other_edges) for box in boxes]
        best = boxes[costs.index(min(costs))]
        taken.append(best)
        texts.append(replace(label.text, at=best.centre))
    return texts


def _crowding(box: Box, taken: list[Box], edges: list[Segment]) -> float:
    covered = sum(overlap(box, other) for other in taken)
    return _COST_OF_OVERLAP * covered + sum(_crossing(box, edge) for edge in edges)


def overlap(first: Box, second: Box) -> float:
    """The area that they share, or more if one reaches right across the other."""
    wide = first.half_size[0] + second.half_size[0] - abs(first.centre[0] - second.centre[0])
    high = first.half_size[1] + second.half_size[1] - abs(first.centre[1] - second.centre[1])
    return max(0.0, wide) * max(0.0, high)


def _crossing(box: Box, edge: Segment) -> float:
    """By how much another edge comes too near, so that the text could be taken for its own."""
    x, y = box.centre
    (x1, y1), (x2, y2) = edge
    dx, dy = x2 - x1, y2 - y1
    # The nearest point of the edge is this share of the way along it.
    t = min(1.0, max(0.0, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy or 1)))
    distance = hypot(x1 + t * dx - x, y1 + t * dy - y)
    return max(0.0, max(box.half_size) + 2 - distance)
