"""Places for the texts on edges, clear of each other and of the vertices."""

from dataclasses import dataclass, replace
from math import hypot

from .shapes import Point, Text

_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
Box = tuple[Point, Point]  # its centre, and half its width and height


@dataclass(frozen=True)
class Label:
    """A badge goes on the edge, and any other text beside it."""

    text: Text
    start: Point
    end: Point
    width: float  # of the edge
    sides: tuple[int, ...]  # on which it may stand

    def places(self) -> list[Point]:
        (x1, y1), (x2, y2), (half_width, half_height) = self.start, self.end, self.text.half_size
        length = hypot(x2 - x1, y2 - y1) or 1
        across = (y1 - y2) / length, (x2 - x1) / length
        away = self.width / 2 + 1 + abs(across[0]) * half_width + abs(across[1]) * half_height
        return [
            (x1 + t * (x2 - x1) + side * across[0], y1 + t * (y2 - y1) + side * across[1])
            for t in _ALONG
            for side in ((0,) if self.text.is_badge else (sign * away for sign in self.sides))
        ]


def placed(labels: list[Label], taken: list[Box], edges: list[tuple[Point, Point]]) -> list[Text]:
    """Short edges choose first, since they have the least choice."""
    texts, taken = [], list(taken)
    for label in sorted(
        labels, key=lambda each: hypot(each.end[0] - each.start[0], each.end[1] - each.start[1])
    ):
        half, others = label.text.half_size, [edge for edge in edges if edge != (label.start, label.end)]
        costs = {
            at: 100 * sum(_overlap((at, half), box) for box in taken)
            + sum(_crossing(at, half, e) for e in others)
            for at in label.places()
        }
        taken.append((best := min(costs, key=costs.__getitem__), half))
        texts.append(replace(label.text, at=best))
    return texts


def _overlap(first: Box, second: Box) -> float:
    wide, high = (max(0.0, first[1][k] + second[1][k] - abs(first[0][k] - second[0][k])) for k in (0, 1))
    return wide * high


def _crossing(at: Point, half: Point, edge: tuple[Point, Point]) -> float:
    """By how much another edge comes too near, so that the text could be taken for its own."""
    (x1, y1), (x2, y2) = edge
    dx, dy = x2 - x1, y2 - y1
    t = min(1.0, max(0.0, ((at[0] - x1) * dx + (at[1] - y1) * dy) / (dx * dx + dy * dy or 1)))
    return max(0.0, max(half) + 2 - hypot(x1 + t * dx - at[0], y1 + t * dy - at[1]))
