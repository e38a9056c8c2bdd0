"""A game tree as shapes, with its key."""

from collections.abc import Callable
from dataclasses import replace

from ...checker import called
from ..scenes.model import COLOURS, HIGHLIGHT, cut
from ..scenes.tree_model import ShownNode, ShownTree
from .captions import MARGIN, LegendEntry, legend, paragraph
from .shapes import INK, PAPER, Disc, Drawing, Line, Point, Text, width_of
from .tree_layout import Link, TreeLayout

CHANCE, UNPLAYED = "#666666", "#b0b0b0"
LONGEST_NAME, LONGEST_NUMBER, LONGEST_PAYOFFS = 24, 32, 60
_SIZE = 13
_LEAST_LABEL = 22
_OFF_THE_LINE = 10  # to the middle of a move's name, and of its probability
_CHANCE_RADIUS, _LEAF_RADIUS = 7, 2.5
_THIN, _LEAST_PLAYED, _CERTAIN, _LINK, _MARK = 1.0, 1.8, 4.0, 1.6, 11.0  # widths of lines
_MOST_PLAYERS_IN_THE_KEY = 16
_Part = Line | Disc | Text


class TreePainter:
    """`spelt` gives a text as the format will print it, which may take more room."""

    def __init__(self, tree: ShownTree, spelt: Callable[[str], str]) -> None:
        self._tree, self._spelt = tree, spelt
        self._texts = [self._text_of(node) for node in tree.nodes]
        self._move_texts = [self._texts_of_move(node) for node in tree.nodes]
        node_widths = [self._node_width(number) for number in range(len(tree.nodes))]
        label_widths = [max(_LEAST_LABEL, *map(_room_for, texts)) + 12 for texts in self._move_texts]
        self._layout = TreeLayout(tree, node_widths, label_widths)

    @property
    def width(self) -> float:
        return self._layout.width + 2 * MARGIN

    def paint(self, drawing: Drawing) -> None:
        """Add the tree and its key below what the drawing has so far."""
        numbers = range(len(self._tree.nodes))
        moves = [(parent, child) for parent in numbers for child in self._tree.nodes[parent].children]
        shapes: list[_Part] = [*self._marks(moves)]
        shapes += [shape for parent, child in moves for shape in self._move(parent, child)]
        shapes += map(self._link, self._layout.links)
        shapes += [shape for number in numbers for shape in self._node(number)]

        left, top = (drawing.width - self._layout.width) / 2, drawing.height + 8
        drawing.shapes += [_shifted(shape, left, top) for shape in shapes]
        for number in numbers:
            x, y = self._point(number)
            drawing.anchors[_anchor(number)] = x + left, y + top
        drawing.height = top + self._layout.height + 12
        self._key(drawing)

    # Texts

    def _fitted(self, text: str, most: int) -> str:
        """A letter that is spelt out takes eight, so such a text may be longer."""
        return cut(self._spelt(cut(text, most)), 2 * most)

    def _text_of(self, node: ShownNode) -> str:
        if node.information_set is None:
            return self._fitted(", ".join(node.payoffs), LONGEST_PAYOFFS)
        at = self._tree.sets[node.information_set]
        player, name = (self._fitted(text, LONGEST_NAME) for text in (self._tree.players[at.player], at.name))
        belief = f" [{self._fitted(node.belief, LONGEST_NUMBER)}]" if node.belief else ""
        return f"{player} ({name}){belief}"

    def _texts_of_move(self, node: ShownNode) -> tuple[str, str]:
        if node.move is None:
            return "", ""
        return self._fitted(node.move.name, LONGEST_NAME), self._fitted(node.move.probability, LONGEST_NUMBER)

    def _node_width(self, number: int) -> float:
        node, text = self._tree.nodes[number], self._texts[number]
        if node.information_set is not None:
            return 2 * _badge(text).half_size[0]
        return 2 * _CHANCE_RADIUS if node.children else _room_for(text) + 12

    # Shapes, with the top left of the tree at (0, 0)

    def _point(self, number: int) -> Point:
        """A leaf is a dot before its payoffs."""
        place = self._layout.places[number]
        return place.centre if self._tree.nodes[number].children else (place.left + _LEAF_RADIUS, place.y)

    def _mover(self, number: int) -> tuple[str, str]:
        """The colour of whoever moves at the node, and her name among the styles."""
        if (at := self._tree.nodes[number].information_set) is None:
            return CHANCE, "chance"
        player = self._tree.sets[at].player
        return _colour(player), f"player {player + 1}"

    def _branch(self, parent: int, child: int, colour: str, width: float, role: str) -> Line:
        above = self._layout.places[parent]
        below = self._layout.places[child]
        # It starts under the end of a badge, so that it leaves no gap there.
        start = above.right - min(_CHANCE_RADIUS, (above.right - above.left) / 2), above.y
        anchors = _anchor(parent), _anchor(child)
        bends = ((below.knee, below.y),)
        return Line(start, self._point(child), colour, width, bends=bends, role=role, anchors=anchors)

    def _marks(self, moves: list[tuple[int, int]]) -> list[Line]:
        marks = [
            self._branch(parent, child, HIGHLIGHT, _MARK, "deviation")
            for parent, child in moves
            if (move := self._tree.nodes[child].move) and move.is_deviation
        ]
        if (number := self._tree.marked_node) is not None:
            place, anchors = self._layout.places[number], (_anchor(number),) * 2
            ends = (place.left - 6, place.y), (place.right + 6, place.y)
            marks.append(Line(*ends, HIGHLIGHT, 30, role="subgame", anchors=anchors))
        return marks

    def _move(self, parent: int, child: int) -> list[_Part]:
        move, place = self._tree.nodes[child].move, self._layout.places[child]
        colour, mover = self._mover(parent)
        if move is None or move.weight is None:
            line = self._branch(parent, child, UNPLAYED, _THIN, "unplayed move")
            colour, mover = CHANCE, "unplayed"
        else:
            width = _LEAST_PLAYED + (_CERTAIN - _LEAST_PLAYED) * move.weight
            line = self._branch(parent, child, colour, width, f"{mover} move")
        name, probability = self._move_texts[child]
        above, below = ((place.label, place.y + side * _OFF_THE_LINE) for side in (-1, 1))
        anchors = (_anchor(child),)
        return [
            line,
            Text(above, name, _SIZE, role="move name", anchors=anchors),
            Text(
                (below[0], below[1] + 1),
                probability,
                _SIZE,
                colour,
                role=f"{mover} probability",
                anchors=anchors,
                is_formula=True,
            ),
        ]

    def _link(self, link: Link) -> Line:
        colour, mover = self._mover(link.start)
        ends, anchors = (
            (self._point(link.start), self._point(link.end)),
            (_anchor(link.start), _anchor(link.end)),
        )
        return Line(*ends, colour, _LINK, dashed=True, bends=link.bends, role=f"{mover} set", anchors=anchors)

    def _node(self, number: int) -> list[_Part]:
        node, (x, y), anchors = self._tree.nodes[number], self._point(number), (_anchor(number),)
        colour, mover = self._mover(number)
        if node.information_set is not None:
            badge = _badge(self._texts[number])
            return [replace(badge, at=(x, y), colour=colour, role=f"{mover} node", anchors=anchors)]
        if node.children:
            return [Disc((x, y), _CHANCE_RADIUS, PAPER, role="chance node", anchors=anchors)]
        return [
            Disc((x, y), _LEAF_RADIUS, INK, role="leaf", anchors=anchors),
            Text(
                (x + 8, y),
                self._texts[number],
                _SIZE,
                anchor="start",
                role="payoffs",
                anchors=anchors,
                is_formula=True,
            ),
        ]

    def _key(self, drawing: Drawing) -> None:
        tree = self._tree
        movers = [
            LegendEntry(called(self._fitted(name, LONGEST_NAME)), _colour(player), is_line=False)
            for player, name in enumerate(tree.players[:_MOST_PLAYERS_IN_THE_KEY])
        ]
        if (others := len(tree.players) - len(movers)) > 0:
            movers[-1] = replace(movers[-1], caption=f"{movers[-1].caption}, and {others} more")
        if any(node.children and node.information_set is None for node in tree.nodes):
            movers.append(LegendEntry("chance", PAPER, is_line=False))
        lines = [
            LegendEntry("played; wider if likelier", INK, is_line=True),
            LegendEntry("not played", UNPLAYED, is_line=True, width=_THIN),
        ]
        if self._layout.links:
            lines.append(LegendEntry("one information set", INK, is_line=True, width=_LINK, dashed=True))
        if tree.deviation_caption:
            lines.append(LegendEntry(self._spelt(tree.deviation_caption), HIGHLIGHT, is_line=True))
        for entries in (movers, lines):
            drawing.height += 10
            legend(drawing, entries, _room_for)
        belief = " [belief]" if any(node.belief for node in tree.nodes) else ""
        for note in (
            f"Nodes: player (information set){belief}. Moves: name above, probability below.",
            "Leaves: payoffs, with the players in the order of this key.",
            *tree.notes,
        ):
            paragraph(drawing, note, 12)


def _colour(player: int) -> str:
    return COLOURS[player % len(COLOURS)]


def _anchor(number: int) -> str:
    return f"n{number}"


def _badge(text: str) -> Text:
    return Text((0, 0), text, _SIZE, is_badge=True, width=_room_for(text) + 4)


def _room_for(text: str) -> float:
    return width_of(text, _SIZE)


def _shifted(shape: _Part, right: float, down: float) -> _Part:
    def moved(point: Point) -> Point:
        return point[0] + right, point[1] + down

    if isinstance(shape, Line):
        bends = tuple(map(moved, shape.bends))
        return replace(shape, start=moved(shape.start), end=moved(shape.end), bends=bends)
    if isinstance(shape, Disc):
        return replace(shape, centre=moved(shape.centre))
    return replace(shape, at=moved(shape.at))
