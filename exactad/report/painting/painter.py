"""A scene as shapes: the verdict, the graph or a summary, and a legend."""

import textwrap
from math import hypot, sqrt

from ...checker.core.attacker_defender import Edge
from ...checker.reading.graph import Graph
from ..scenes.model import ATTACKED, COLOURS, HIGHLIGHT, Figure, Layer, Scene
from .layout import positions
from .shapes import FAINT, INK, PAPER, Disc, Drawing, Line, Point, Text

WIDTH, MARGIN = 680, 20
STATUS_COLOURS = {"valid": "#00704f", "invalid": "#b03a00"}
_MOST_DETAILS, _MOST_SUMMARY_ROWS, _MOST_WEIGHTS_SHOWN, _LONGEST_LABEL = 3, 14, 20, 24
_LETTER = 0.6  # a letter's width over its size, with room to spare


class Painter:
    """It lays the graph out once, for the picture and for every frame of a trace."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        order = scene.graph.order if scene.graph else 0
        self.radius = 13.0 if order <= 20 else 10.0 if order <= 50 else 8.0
        self.points: list[Point] = []
        if scene.graph:
            span = min(WIDTH - 160, 130 * sqrt(order)) if order <= 20 else WIDTH - 100
            coloured = sorted({edge for layer in scene.figure.layers for edge in layer.edges})
            placed = positions(scene.graph, coloured, span, min(span, 480), 4.6 * self.radius)
            self.points = [(x + (WIDTH - placed[:, 0].max()) / 2, y) for x, y in placed.tolist()]

    def picture(self, with_verdict: bool = True) -> Drawing:
        scene, drawing = self.scene, Drawing(WIDTH, MARGIN - 8)
        if with_verdict:
            _paragraph(drawing, scene.headline, 15, STATUS_COLOURS.get(scene.verdict.status, INK), bold=True)
            details = [line for line in scene.details if not line.startswith("checked:")]
            for line in details[:_MOST_DETAILS] + ["and more; see exactad check"] * (
                len(details) > _MOST_DETAILS
            ):
                _paragraph(drawing, line, 12.5)
        if scene.graph:
            self._graph(drawing, scene.graph, scene.figure)
        else:
            drawing.height += 10
            rows = [f"{', '.join(row[:-1])}: {row[-1]}" for row in scene.tables[0].rows]
            for line in (scene.remark, *rows[:_MOST_SUMMARY_ROWS], *["…"] * (len(rows) > _MOST_SUMMARY_ROWS)):
                _paragraph(drawing, line, 12.5)
        drawing.height += MARGIN - 8
        return drawing

    def frame(self, graph: Graph, figure: Figure) -> Drawing:
        drawing = Drawing(WIDTH)
        self._graph(drawing, graph, figure)
        return drawing

    def _graph(self, drawing: Drawing, graph: Graph, figure: Figure) -> None:
        top = drawing.height + 2 * self.radius + 16
        at = [(x, y + top) for x, y in self.points]
        largest = max(figure.sizes.values(), default=0) or 1
        radii = [
            self.radius * max(0.9, 1.6 * sqrt(figure.sizes.get(v, 0) / largest)) for v in range(graph.order)
        ]
        shapes = drawing.shapes
        shapes += [Line(at[u], at[v], HIGHLIGHT, 22) for u, v in sorted(figure.marked_edges)]
        shapes += [Disc(at[v], radii[v] + 8, HIGHLIGHT, None) for v in sorted(figure.marked_vertices)]
        beside = []
        heaviest = (
            max((weight for layer in figure.layers for weight, _ in layer.edges.values()), default=0) or 1
        )
        for edge in graph.edges:
            beside += self._edge(drawing, figure, edge, at, heaviest)
        shapes += [Line(at[u], at[v], INK, 2, dashed=True) for u, v in sorted(figure.marked_edges)]
        shapes += [Disc(at[v], radii[v] + 8, "none") for v in sorted(figure.marked_vertices)]
        for vertex, (x, y) in enumerate(at):
            fill = figure.fills.get(vertex, ATTACKED if vertex in figure.sizes else PAPER)
            name, size = graph.name(vertex), min(13, self.radius + 1)
            name = name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
            below = 0 if len(name) * size * _LETTER <= 1.8 * radii[vertex] else radii[vertex] + 11
            shapes += [Disc((x, y), radii[vertex], fill), Text((x, y + below), name, size)]
        shapes += beside
        drawing.height = max(y for _, y in at) + 2 * self.radius + 26
        _legend(drawing, figure)

    def _edge(
        self, drawing: Drawing, figure: Figure, edge: Edge, at: list[Point], heaviest: float
    ) -> list[Text]:
        """Layers that share the edge run side by side. Returns the texts that go next to it."""
        (x1, y1), (x2, y2) = at[edge[0]], at[edge[1]]
        layers = [layer for layer in figure.layers if edge in layer.edges]
        if not layers:
            drawing.shapes.insert(0, Line((x1, y1), (x2, y2), FAINT if figure.layers else "#666666", 1.2))
        length = hypot(x2 - x1, y2 - y1) or 1
        across = (y1 - y2) / length, (x2 - x1) / length
        # The texts go on the side where there is more room.
        sides = [
            [((x1 + x2) / 2 + s * 12 * across[0] - x, (y1 + y2) / 2 + s * 12 * across[1] - y) for x, y in at]
            for s in (1, -1)
        ]
        if sum(1 / (1 + hypot(*gap)) ** 2 for gap in sides[0]) < sum(
            1 / (1 + hypot(*gap)) ** 2 for gap in sides[1]
        ):
            across = -across[0], -across[1]
        widths = [1.2 + 0.35 * self.radius * layer.edges[edge][0] / heaviest for layer in layers]
        whole, texts = sum(widths) + len(widths) - 1, []
        few = sum(len(layer.edges) for layer in figure.layers) <= _MOST_WEIGHTS_SHOWN
        for number, (layer, width) in enumerate(zip(layers, widths, strict=True)):
            shift = sum(widths[:number]) + number + (width - whole) / 2
            dx, dy = shift * across[0], shift * across[1]
            drawing.shapes.append(Line((x1 + dx, y1 + dy), (x2 + dx, y2 + dy), layer.colour, width))
            if (text := layer.tag or (layer.edges[edge][1] if few else "")) and len(layers) <= 2:
                half_width = len(text) * 11 * _LETTER / 2
                away = (whole / 2 + 3 + abs(across[0]) * half_width + abs(across[1]) * 6) * (
                    1 if number else -1
                )
                middle = (x1 + x2) / 2 + away * across[0], (y1 + y2) / 2 + away * across[1]
                texts.append(Text(middle, text, 11, layer.colour, bold=True))
        return texts


def _paragraph(drawing: Drawing, text: str, size: float, colour: str = INK, bold: bool = False) -> None:
    columns = int((WIDTH - 2 * MARGIN) / (size * (0.57 if bold else 0.51)))
    for line in textwrap.wrap(text, columns, break_on_hyphens=False, max_lines=6, placeholder=" …"):
        drawing.shapes.append(Text((MARGIN, drawing.height + 0.75 * size), line, size, colour, "start", bold))
        drawing.height += 1.5 * size


def _legend(drawing: Drawing, figure: Figure) -> None:
    layers = [layer for layer in figure.layers if layer.edges]
    if len(layers) > len(COLOURS):
        layers = [
            Layer(
                f"{len(layers)} groups, told apart by colour" + " and number" * bool(layers[0].tag),
                COLOURS[0],
                {},
            )
        ]
    entries = [(figure.mark_caption, HIGHLIGHT, bool(figure.marked_edges))] * bool(
        figure.marked_edges or figure.marked_vertices
    )
    entries += [(layer.caption, layer.colour, True) for layer in layers]
    entries += [(figure.size_caption, ATTACKED, False)] * bool(figure.sizes)
    entries += [
        (text, fill, False) for fill, text in figure.fill_captions.items() if fill in figure.fills.values()
    ]
    x = float(MARGIN)
    for caption, colour, is_line in entries:
        caption = textwrap.shorten(caption, 80, placeholder=" …")
        needed = 30 + len(caption) * 12 * 0.56
        if x > MARGIN and x + needed > WIDTH - MARGIN:
            x, drawing.height = MARGIN, drawing.height + 22
        y = drawing.height
        drawing.shapes.append(
            Line((x, y), (x + 22, y), colour, 12 if colour == HIGHLIGHT else 4)
            if is_line
            else Disc((x + 13, y), 7, colour)
        )
        drawing.shapes.append(Text((x + 28, y), caption, 12, anchor="start"))
        x += needed + 14
    drawing.height += 12
