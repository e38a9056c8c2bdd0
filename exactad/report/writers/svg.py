"""A drawing as SVG. Labels stay text."""

from html import escape

from ..painting.shapes import PAPER, Area, Disc, Drawing, Line, Shape


def svg(drawing: Drawing, title: str) -> str:
    width, height = round(drawing.width), round(drawing.height)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        ' role="img" font-family="Helvetica, Arial, sans-serif">'
    )
    background = f'<title>{escape(title)}</title><rect width="100%" height="100%" fill="{PAPER}"/>'
    return "\n".join([head, background, *map(_element, drawing.shapes), "</svg>\n"])


def _element(shape: Shape) -> str:
    if isinstance(shape, Line):
        (x1, y1), (x2, y2) = shape.start, shape.end
        dashes = ' stroke-dasharray="6 4"' if shape.dashed else ""
        stroke = f'stroke="{shape.colour}" stroke-width="{shape.width:.1f}"{dashes}'
        if shape.bends:
            points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
            return f'<polyline points="{points}" fill="none" {stroke}/>'
        ends = f'x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"'
        return f"<line {ends} {stroke}/>"
    if isinstance(shape, Area):
        loops = ("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in loop) + "Z" for loop in shape.loops)
        return f'<path d="{"".join(loops)}" fill="{shape.fill}"/>'
    if isinstance(shape, Disc):
        place = f'cx="{shape.centre[0]:.1f}" cy="{shape.centre[1]:.1f}" r="{shape.radius:.1f}"'
        return f'<circle {place} fill="{shape.fill}" stroke="{shape.outline or "none"}"/>'
    place = f'x="{shape.at[0]:.1f}" y="{shape.at[1] + 0.35 * shape.size:.1f}" text-anchor="{shape.anchor}"'
    weight = ' font-weight="bold"' if shape.bold else ""
    ink = PAPER if shape.is_badge else shape.colour
    box = ""
    if shape.is_badge:
        x, y = shape.at
        wide, high = shape.half_size
        corner = f'x="{x - wide:.1f}" y="{y - high:.1f}"'
        box = f'<rect {corner} width="{2 * wide:.1f}" height="{2 * high:.1f}" rx="4" fill="{shape.colour}"/>'
    return f'{box}<text {place} font-size="{shape.size:g}" fill="{ink}"{weight}>{escape(shape.text)}</text>'
