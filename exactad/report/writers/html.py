"""A scene as HTML that needs no network: a whole page, or a fragment for Jupyter."""

from html import escape
from typing import Any

from ...checker import Limits, check
from ..painting.captions import WIDTH
from ..painting.painter import STATUS_COLOURS, Painter
from ..painting.shapes import INK
from ..scenes.by_kind import scene_of
from ..scenes.model import Scene, ShownTable
from .svg import svg

_STYLE = """
body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff; max-width: 720px;
  margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
h1 { font-size: 1.25em } h2 { font-size: 1em; margin: 1.6em 0 .4em }
svg { max-width: 100%; height: auto }
.wide { overflow-x: auto }
table { border-collapse: collapse; width: 100%; border-block: 1.5px solid }
th { border-bottom: 1px solid; overflow-wrap: normal }
th, td { text-align: left; padding: .25em .8em .25em 0; vertical-align: top }
nav { display: flex; gap: .8em } nav input { flex: 1 }
footer { color: #666; font-size: .85em; margin-top: 2em }
"""
# Without scripts, all the slides are shown one below the other.
_SCRIPT = """
const frames = document.querySelectorAll(".frame"), slider = document.getElementById("slider");
const back = document.getElementById("back"), next = document.getElementById("next");
function show(number) {
  slider.value = number;
  frames.forEach((frame, place) => { frame.hidden = place != slider.value; });
  back.disabled = slider.value == 0;
  next.disabled = slider.value == frames.length - 1;
}
slider.oninput = () => show(slider.value);
back.onclick = () => show(+slider.value - 1);
next.onclick = () => show(+slider.value + 1);
show(0);
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def _table(table: ShownTable) -> str:
    def row(cells: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>\n"

    body = "".join(row(cells, "td") for cells in table.rows)
    return f"<h2>{escape(table.title)}</h2>\n<table>\n{row(table.header, 'th')}{body}</table>" if body else ""


def _picture(scene: Scene, painter: Painter) -> str:
    if scene.frames or not scene.has_picture:
        return ""
    drawing = painter.game()
    picture = svg(drawing, scene.title)
    if drawing.width <= WIDTH:
        return picture
    # A wide tree scrolls, since shrinking it to the page would leave its labels too small to read.
    return f'<div class="wide"><div style="min-width: {0.7 * drawing.width:.0f}px">{picture}</div></div>'


def _trace(scene: Scene, painter: Painter) -> str:
    """The scene's slides, with the controls that step through them."""
    if not scene.frames:
        return ""
    slides = []
    for slide in scene.frames:
        picture = svg(painter.slide(scene.graph, slide.figure), slide.caption) if scene.graph else ""
        slides.append(f'<div class="frame"><p>{escape(slide.caption)}</p>{picture}</div>')
    slider = f'<input id="slider" type="range" min="0" max="{len(slides) - 1}" value="0" aria-label="step">'
    controls = f'<nav><button id="back">Back</button>{slider}<button id="next">Next</button></nav>'
    return "\n".join(["<h2>Step by step</h2>", controls, *slides, f"<script>{_SCRIPT}</script>"])


def html_page(scene: Scene) -> str:
    painter, headline = Painter(scene), escape(scene.title)
    banner, lines = "", [scene.remark]
    if scene.banner:
        banner = f'<h1 style="color: {STATUS_COLOURS.get(scene.verdict.status, INK)}">{headline}</h1>'
        lines = [*scene.details, scene.remark]
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{headline}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
        banner,
        "<ul>" + "".join(f"<li>{escape(line)}</li>" for line in lines if line) + "</ul>",
        svg(painter.plot(scene.plot), scene.plot.title) if scene.plot else "",
        _picture(scene, painter),
        _trace(scene, painter),
        *map(_table, scene.tables),
        "<footer>Checked by exactad. Statements are numbered as in arXiv:0812.4206.</footer>\n</body>\n</html>\n",
    ]
    return "\n".join(filter(None, parts))


def notebook_html(document: dict[str, Any]) -> str:
    verdict = check(document)
    if verdict.status == "malformed":
        return verdict._repr_html_()
    scene = scene_of(document, verdict, Limits())
    # The classes keep MathJax away from dollar signs in labels.
    return f'<div class="tex2jax_ignore mathjax_ignore">{svg(Painter(scene).picture(), scene.headline)}</div>'
