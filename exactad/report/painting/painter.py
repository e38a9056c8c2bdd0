"""A scene as shapes: the verdict, the graph or the tree or a summary, and a legend."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from math import hypot, sqrt

from ...checker import Edge, Graph
from ..scenes.model import ATTACKED, COLOURS, HIGHLIGHT, Figure, Layer, Scene, cut
from ..scenes.plot_model import Plot
from .captions import MARGIN, WIDTH, LegendEntry, legend, paragraph
from .labels import Box, Label, placed
from .layout import positions
from .plot_painter import paint_plot
from .shapes import FAINT, INK, LETTER, PAPER, Disc, Drawing, Line, Point, Text
from .table_painter import paint_table
from .tree_painter import TreePainter

STATUS_COLOURS = {"valid": "#00704f", "invalid": "#b03a00"}
_MOST_DETAILS = 3
_MOST_SUMMARY_ROWS = 14
_MOST_WEIGHTS_SHOWN = 20
_LONGEST_LABEL = 24
_MOST_SIDE_BY_SIDE = 4
_SHARED = "#4d4d4d"  # the colour of an edge that is in more layers than that
_VERTEX_ROLES = {ATTACKED: "attacked vertex", PAPER: "vertex"}


@dataclass(frozen=True)
class _Vertex:
    """A vertex as it is drawn in one figure."""

    at: Point
    radius: float
    anchor: str  # its name among the anchors of the drawing

    def disc(self, margin: float, fill: str, role: str, outline: str | None = INK) -> Disc:
        return Disc(self.at, self.radius + margin, fill, outline, role=role, anchors=(self.anchor,))


class Painter:
    """It lays the graph out once, for the picture and for every slide of a trace.

    `spelt` gives a text as the format will print it, so that a tree can leave room for it.
    """

    def __init__(self, scene: Scene, spelt: Callable[[str], str] = str) -> None:
        self.scene, self.spelt = scene, spelt
        self.tree = TreePainter(scene.tree, spelt) if scene.tree else None
        self.radius = _vertex_radius(scene.graph.order if scene.graph else 0)
        self.points = self._lay_out(scene.graph) if scene.graph else []

    def _lay_out(self, graph: Graph) -> list[Point]:
        """The place of each vertex, with the graph centred across the page."""
        width = min(WIDTH - 160, 130 * sqrt(graph.order)) if graph.order <= 20 else WIDTH - 100
        most_height = min(width, 300 if self.scene.before else 480)
        first_figure = self.scene.before or self.scene.figure
        coloured = sorted({edge for layer in first_figure.layers for edge in layer.edges})
        laid = positions(graph, coloured, width, most_height, gap=4.6 * self.radius)
        left = (WIDTH - laid[:, 0].max()) / 2
        return [(x + left, y) for x, y in laid.tolist()]

    def picture(self, with_verdict: bool = True) -> Drawing:
        """All that one image shows."""
        scene, drawing = self.scene, self._blank()
        if with_verdict:
            _verdict(drawing, scene)
        if scene.plot:
            paint_plot(drawing, scene.plot, self.spelt)
        if scene.has_picture:
            self._game(drawing)
        if scene.claim and scene.remark:
            drawing.height += 10
            paragraph(drawing, scene.remark, 12.5)
        for table in scene.tables_in_the_picture:
            paint_table(drawing, table, self.spelt)
        if not scene.has_picture and not scene.claim:
            _summary(drawing, scene)
        drawing.height += MARGIN - 8
        return drawing

    def game(self) -> Drawing:
        """The graph or the tree alone, for a format that has tables and paragraphs of its own."""
        drawing = self._blank()
        self._game(drawing)
        drawing.height += MARGIN - 8
        return drawing

    def plot(self, plot: Plot) -> Drawing:
        drawing = Drawing(WIDTH)
        paint_plot(drawing, plot, self.spelt)
        return drawing

    def _blank(self) -> Drawing:
        return Drawing(max(WIDTH, self.tree.width) if self.tree else WIDTH, MARGIN - 8)

    def _game(self, drawing: Drawing) -> None:
        scene = self.scene
        if scene.graph:
            if scene.before:
                for title, figure in (("before", scene.before), ("after", scene.figure)):
                    paragraph(drawing, title.capitalize(), 14, bold=True)
                    self._graph(drawing, scene.graph, figure, title)
            else:
                self._graph(drawing, scene.graph, scene.figure)
            legend(drawing, _legend_entries(scene.figure))
        elif self.tree:
            self.tree.paint(drawing)

    def slide(self, graph: Graph, figure: Figure) -> Drawing:
        drawing = Drawing(WIDTH)
        self._graph(drawing, graph, figure)
        legend(drawing, _legend_entries(figure))
        return drawing

    def _graph(self, drawing: Drawing, graph: Graph, figure: Figure, prefix: str = "v") -> None:
        """Add the figure below what the drawing has so far. Later shapes cover earlier ones."""
        vertices = self._vertices(graph, figure, prefix, top=drawing.height + 2 * self.radius + 16)
        drawing.anchors |= {vertex.anchor: vertex.at for vertex in vertices}
        played = [edge for edge in graph.edges if any(edge in layer.edges for layer in figure.layers)]
        marked_edges = sorted(figure.marked_edges)
        marked_vertices = [vertices[v] for v in sorted(figure.marked_vertices)]

        def line(edge: Edge, colour: str, width: float, role: str, dashed: bool = False) -> Line:
            u, v = vertices[edge[0]], vertices[edge[1]]
            return Line(u.at, v.at, colour, width, dashed, role=role, anchors=(u.anchor, v.anchor))

        shapes = drawing.shapes
        plain = FAINT if figure.layers else "#666666"
        shapes += [line(edge, plain, 1.2, "plain edge") for edge in graph.edges if edge not in played]
        shapes += [line(edge, HIGHLIGHT, 22, "marked edge") for edge in marked_edges]
        shapes += [vertex.disc(8, HIGHLIGHT, "marked vertex", outline=None) for vertex in marked_vertices]
        labels: list[Label] = []
        for edge in played:
            labels += self._edge(drawing, figure, edge, middle=line(edge, INK, 0, ""))
        shapes += [line(edge, INK, 2, "dashes", dashed=True) for edge in marked_edges]
        shapes += [vertex.disc(8, "none", "ring") for vertex in marked_vertices]

        taken: list[Box] = []
        for v, vertex in enumerate(vertices):
            fill = figure.fills.get(v, ATTACKED if v in figure.sizes else PAPER)
            name = self._name(vertex, graph.name(v), is_marked=v in figure.marked_vertices)
            shapes += [vertex.disc(0, fill, _VERTEX_ROLES.get(fill, "shaded vertex")), name]
            taken += [Box(vertex.at, (vertex.radius, vertex.radius)), Box(name.at, name.half_size)]
        shapes += placed(labels, taken, [(vertices[u].at, vertices[v].at) for u, v in played])
        drawing.height = max(vertex.at[1] for vertex in vertices) + 2 * self.radius + 26

    def _vertices(self, graph: Graph, figure: Figure, prefix: str, top: float) -> list[_Vertex]:
        """The area of a vertex follows its size in the figure, down to a least area."""
        largest = max(figure.sizes.values(), default=0) or 1
        vertices = []
        for v, (label, (x, y)) in enumerate(zip(graph.labels, self.points, strict=True)):
            is_simple = label.isascii() and label.isalnum() and len(label) <= _LONGEST_LABEL
            anchor = f"{prefix}-{label}" if is_simple else f"{prefix}{v}"
            radius = self.radius * max(0.9, 1.6 * sqrt(figure.sizes.get(v, 0) / largest))
            vertices.append(_Vertex((x, y + top), radius, anchor))
        return vertices

    def _name(self, vertex: _Vertex, name: str, is_marked: bool) -> Text:
        """The name goes inside the vertex if it fits there, and otherwise below it."""
        name = cut(name, _LONGEST_LABEL)
        size = min(13, self.radius + 1)
        x, y = vertex.at
        if len(name) * size * LETTER > 1.8 * vertex.radius:
            below = vertex.radius + 11
            if is_marked:
                below += 8  # clear of its ring
            y += below
        return Text((x, y), name, size, role="vertex name", anchors=(vertex.anchor,))

    def _edge(self, drawing: Drawing, figure: Figure, edge: Edge, middle: Line) -> list[Label]:
        """Draw the layers of an edge side by side, unless they are too many. Return the labels that they need."""
        layers = [layer for layer in figure.layers if edge in layer.edges]
        if len(layers) > _MOST_SIDE_BY_SIDE:
            drawing.shapes.append(
                replace(middle, colour=_SHARED, width=0.7 * self.radius, role="shared edge")
            )
            return []
        heaviest = max(weight for layer in figure.layers for weight, _ in layer.edges.values()) or 1
        widths = [1.2 + 0.35 * self.radius * layer.edges[edge][0] / heaviest for layer in layers]
        whole_width = sum(widths) + len(widths) - 1  # with a pixel between neighbours
        shows_weights = sum(len(layer.edges) for layer in figure.layers) <= _MOST_WEIGHTS_SHOWN
        labels = []
        for number, (layer, width) in enumerate(zip(layers, widths, strict=True)):
            offset = sum(widths[:number]) + number + (width - whole_width) / 2
            line = replace(_moved_aside(middle, offset), colour=layer.colour, width=width, role=_role(layer))
            drawing.shapes.append(line)
            text = _edge_text(layer, edge, shows_weights, middle.anchors)
            if text is None or len(layers) > 2:
                continue
            if len(layers) == 1:
                sides: tuple[int, ...] = (1, -1)
            else:  # Each text stays on the side of its own line.
                sides = (-1,) if number == 0 else (1,)
            labels.append(Label(text, middle.start, middle.end, whole_width, sides))
        return labels


def _vertex_radius(order: int) -> float:
    if order <= 20:
        return 13.0
    return 10.0 if order <= 50 else 8.0


def _moved_aside(line: Line, offset: float) -> Line:
    """The parallel line at this distance."""
    (x1, y1), (x2, y2) = line.start, line.end
    share = offset / (hypot(x2 - x1, y2 - y1) or 1)
    dx, dy = share * (y1 - y2), share * (x2 - x1)
    return replace(line, start=(x1 + dx, y1 + dy), end=(x2 + dx, y2 + dy))


def _role(layer: Layer) -> str:
    return layer.caption.partition(";")[0]


def _edge_text(layer: Layer, edge: Edge, shows_weights: bool, anchors: tuple[str, ...]) -> Text | None:
    """The layer's badge if it has one, or else its weight on the edge. The text has no place yet."""
    if layer.tag:
        role = f"{_role(layer)} badge"
        return Text((0, 0), layer.tag, 10, layer.colour, bold=True, is_badge=True, role=role, anchors=anchors)
    _, weight = layer.edges[edge]
    if shows_weights and weight:
        role = f"{_role(layer)} weight"
        return Text((0, 0), weight, 11, layer.colour, bold=True, role=role, anchors=anchors, is_formula=True)
    return None


def _verdict(drawing: Drawing, scene: Scene) -> None:
    paragraph(drawing, scene.headline, 15, STATUS_COLOURS.get(scene.verdict.status, INK), bold=True)
    details = [line for line in scene.details if not line.startswith("checked:")]
    if len(details) > _MOST_DETAILS:
        details = [*details[:_MOST_DETAILS], "and more; see exactad check"]
    for line in details:
        paragraph(drawing, line, 12.5)


def _summary(drawing: Drawing, scene: Scene) -> None:
    """The first table as lines of text, for a scene that has no picture."""
    drawing.height += 10
    rows = [f"{', '.join(row[:-1])}: {row[-1]}" for row in scene.tables[0].rows]
    if len(rows) > _MOST_SUMMARY_ROWS:
        rows = [*rows[:_MOST_SUMMARY_ROWS], "…"]
    for line in (scene.remark, *rows):
        paragraph(drawing, line, 12.5)


def _legend_entries(figure: Figure) -> list[LegendEntry]:
    entries = []
    if figure.marked_edges or figure.marked_vertices:
        entries.append(LegendEntry(figure.mark_caption, HIGHLIGHT, is_line=bool(figure.marked_edges)))

    layers = [layer for layer in figure.layers if layer.edges]
    if len(layers) > len(COLOURS):
        caption = f"{len(layers)} groups, told apart by colour"
        if layers[0].tag:
            caption += " and by badges: d7 is defender 7"
        entries.append(LegendEntry(caption, COLOURS[0], is_line=True))
    else:
        entries += [LegendEntry(layer.caption, layer.colour, is_line=True) for layer in layers]
    layers_on = Counter(edge for layer in layers for edge in layer.edges)
    if max(layers_on.values(), default=0) > _MOST_SIDE_BY_SIDE:
        entries.append(LegendEntry(f"shared by more than {_MOST_SIDE_BY_SIDE} groups", _SHARED, is_line=True))

    if figure.sizes:
        entries.append(LegendEntry(figure.size_caption, ATTACKED, is_line=False))
    for fill, caption in figure.fill_captions.items():
        if fill in figure.fills.values():
            entries.append(LegendEntry(caption, fill, is_line=False))
    return entries
