"""A scene as shapes: the verdict, the graph or a summary, and a legend."""

import textwrap
from collections import Counter
from dataclasses import replace
from math import hypot, sqrt

from ...checker import Edge, Graph
from ..scenes.model import ATTACKED, COLOURS, HIGHLIGHT, Figure, Layer, Scene
from .labels import Box, Label, placed
from .layout import positions
from .shapes import FAINT, INK, LETTER, PAPER, Disc, Drawing, Line, Point, Text

WIDTH, MARGIN = 680, 20
STATUS_COLOURS = {"valid": "#00704f", "invalid": "#b03a00"}
_MOST_DETAILS, _MOST_SUMMARY_ROWS, _MOST_WEIGHTS_SHOWN, _LONGEST_LABEL = 3, 14, 20, 24
_MOST_SIDE_BY_SIDE, _SHARED = 4, "#4d4d4d"


class Painter:
    """It lays the graph out once, for the picture and for every frame of a trace."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        order = scene.graph.order if scene.graph else 0
        self.radius = 13.0 if order <= 20 else 10.0 if order <= 50 else 8.0
        self.points: list[Point] = []
        if scene.graph:
            span = min(WIDTH - 160, 130 * sqrt(order)) if order <= 20 else WIDTH - 100
            coloured = sorted(
                {edge for layer in (scene.before or scene.figure).layers for edge in layer.edges}
            )
            laid = positions(
                scene.graph, coloured, span, min(span, 300 if scene.before else 480), 4.6 * self.radius
            )
            self.points = [(x + (WIDTH - laid[:, 0].max()) / 2, y) for x, y in laid.tolist()]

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
            if scene.before:
                for title, figure in (("before", scene.before), ("after", scene.figure)):
                    _paragraph(drawing, title.capitalize(), 14, bold=True)
                    self._graph(drawing, scene.graph, figure, title)
            else:
                self._graph(drawing, scene.graph, scene.figure)
            _legend(drawing, scene.figure)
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
        _legend(drawing, figure)
        return drawing

    def _graph(self, drawing: Drawing, graph: Graph, figure: Figure, prefix: str = "v") -> None:
        top = drawing.height + 2 * self.radius + 16
        at = [(x, y + top) for x, y in self.points]
        names = [
            f"{prefix}-{label}"
            if label.isascii() and label.isalnum() and len(label) <= _LONGEST_LABEL
            else f"{prefix}{v}"
            for v, label in enumerate(graph.labels)
        ]
        drawing.anchors |= zip(names, at, strict=True)
        largest = max(figure.sizes.values(), default=0) or 1
        radii = [
            self.radius * max(0.9, 1.6 * sqrt(figure.sizes.get(v, 0) / largest)) for v in range(graph.order)
        ]

        def line(edge: Edge, colour: str, width: float, role: str, dashed: bool = False) -> Line:
            return Line(
                at[edge[0]],
                at[edge[1]],
                colour,
                width,
                dashed,
                role=role,
                anchors=(names[edge[0]], names[edge[1]]),
            )

        def disc(v: int, margin: float, fill: str, role: str, outline: str | None = INK) -> Disc:
            return Disc(at[v], radii[v] + margin, fill, outline, role=role, anchors=(names[v],))

        shapes, played = (
            drawing.shapes,
            [e for e in graph.edges if any(e in layer.edges for layer in figure.layers)],
        )
        plain = FAINT if figure.layers else "#666666"
        shapes += [line(edge, plain, 1.2, "plain edge") for edge in graph.edges if edge not in played]
        shapes += [line(edge, HIGHLIGHT, 22, "marked edge") for edge in sorted(figure.marked_edges)]
        shapes += [disc(v, 8, HIGHLIGHT, "marked vertex", None) for v in sorted(figure.marked_vertices)]
        labels = [
            label for edge in played for label in self._edge(drawing, figure, edge, line(edge, INK, 0, ""))
        ]
        shapes += [line(edge, INK, 2, "dashes", dashed=True) for edge in sorted(figure.marked_edges)]
        shapes += [disc(v, 8, "none", "ring") for v in sorted(figure.marked_vertices)]
        taken: list[Box] = []
        for vertex, (x, y) in enumerate(at):
            fill = figure.fills.get(vertex, ATTACKED if vertex in figure.sizes else PAPER)
            name, size = graph.name(vertex), min(13, self.radius + 1)
            name = name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
            below = 0 if len(name) * size * LETTER <= 1.8 * radii[vertex] else radii[vertex] + 11
            below += 8 * bool(below and vertex in figure.marked_vertices)
            text = Text((x, y + below), name, size, role="vertex name", anchors=(names[vertex],))
            shapes += [
                disc(
                    vertex, 0, fill, {ATTACKED: "attacked vertex", PAPER: "vertex"}.get(fill, "shaded vertex")
                ),
                text,
            ]
            taken += [((x, y), (radii[vertex], radii[vertex])), (text.at, text.half_size)]
        shapes += placed(labels, taken, [(at[u], at[v]) for u, v in played])
        drawing.height = max(y for _, y in at) + 2 * self.radius + 26

    def _edge(self, drawing: Drawing, figure: Figure, edge: Edge, middle: Line) -> list[Label]:
        """Layers that share the edge run side by side, unless they are too many. It returns their texts."""
        (x1, y1), (x2, y2) = middle.start, middle.end
        layers = [layer for layer in figure.layers if edge in layer.edges]
        if len(layers) > _MOST_SIDE_BY_SIDE:
            drawing.shapes.append(
                replace(middle, colour=_SHARED, width=0.7 * self.radius, role="shared edge")
            )
            return []
        heaviest = max(weight for layer in figure.layers for weight, _ in layer.edges.values()) or 1
        length = hypot(x2 - x1, y2 - y1) or 1
        widths = [1.2 + 0.35 * self.radius * layer.edges[edge][0] / heaviest for layer in layers]
        whole, labels = sum(widths) + len(widths) - 1, []
        few = sum(len(layer.edges) for layer in figure.layers) <= _MOST_WEIGHTS_SHOWN
        for number, (layer, width) in enumerate(zip(layers, widths, strict=True)):
            shift = (sum(widths[:number]) + number + (width - whole) / 2) / length
            dx, dy = shift * (y1 - y2), shift * (x2 - x1)
            style = layer.caption.partition(";")[0]
            start, end = (x1 + dx, y1 + dy), (x2 + dx, y2 + dy)
            drawing.shapes.append(
                replace(middle, start=start, end=end, colour=layer.colour, width=width, role=style)
            )
            if (words := layer.tag or (layer.edges[edge][1] if few else "")) and len(layers) <= 2:
                role = f"{style} {'badge' if layer.tag else 'weight'}"
                text = Text(
                    (0, 0),
                    words,
                    10 if layer.tag else 11,
                    layer.colour,
                    bold=True,
                    is_badge=bool(layer.tag),
                    role=role,
                    anchors=middle.anchors,
                )
                labels.append(
                    Label(
                        text,
                        middle.start,
                        middle.end,
                        whole,
                        (1, -1) if len(layers) == 1 else (2 * number - 1,),
                    )
                )
        return labels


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
                f"{len(layers)} groups, told apart by colour"
                + " and by badges: d7 is defender 7" * bool(layers[0].tag),
                COLOURS[0],
                {},
            )
        ]
    entries = [(figure.mark_caption, HIGHLIGHT, bool(figure.marked_edges))] * bool(
        figure.marked_edges or figure.marked_vertices
    )
    entries += [(layer.caption, layer.colour, True) for layer in layers]
    shared = Counter(edge for layer in figure.layers for edge in layer.edges)
    if max(shared.values(), default=0) > _MOST_SIDE_BY_SIDE:
        entries.append((f"shared by more than {_MOST_SIDE_BY_SIDE} groups", _SHARED, True))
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
