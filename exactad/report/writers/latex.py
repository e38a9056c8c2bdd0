"""A scene as a TikZ figure and a table, for pdflatex with no package but tikz."""

import unicodedata

from ..painting.painter import Painter
from ..painting.shapes import Disc, Drawing, Line, Point, Shape
from ..scenes.model import Scene, Table

_POINTS_PER_PIXEL = 0.5  # so that the picture fits the text of an article
_MOST_ROWS = 40
_MATH = {
    "α": r"\alpha", "β": r"\beta", "δ": r"\delta", "θ": r"\theta", "ρ": r"\rho", "Σ": r"\Sigma", "′": "'",
    "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "−": "-", "×": r"\times", "·": r"\cdot", "√": r"\surd",
    "<": "<", ">": ">", "|": "|", "{": r"\{", "}": r"\}", "\\": r"\backslash",
}  # fmt: skip
_WRITTEN = {letter: f"${{{code}}}$" for letter, code in _MATH.items()}
_WRITTEN |= {letter: "\\" + letter for letter in "#%&_"}
_WRITTEN |= {letter: rf"\texttt{{\char{ord(letter)}}}" for letter in '"`~^$'}
_WRITTEN |= {
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "-{}",
    "'": "'{}",
    "–": "{--}",
    "…": r"\ldots{}",
    "ß": r"\ss{}",
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030a": "r",
    "\u030c": "v",
    "\u0327": "c",
}
# After \begin{document}, LaTeX has set \@nodocument to \relax. So the file works both alone and in \input.
_OPENING = r"""% Paste the figure and the table into a paper that has \usepackage{tikz}, or \input this file.
% It also compiles alone.
\def\exactadend{}\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}\usepackage{tikz}\begin{document}\def\exactadend{\end{document}}\fi
"""


def escape(text: str) -> str:
    def written(letter: str) -> str:
        base, *marks = list(unicodedata.normalize("NFD", letter))
        if letter in _WRITTEN or letter.isascii():
            return _WRITTEN.get(letter, letter)
        if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
            return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
        return f"{{[}}U+{ord(letter):04X}{{]}}"  # pdflatex has no font for it

    return "".join(map(written, text))


def _colour(code: str) -> str:
    if code == "none":
        return code
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _command(shape: Shape) -> str:
    if isinstance(shape, Line):
        style = (
            f"draw={_colour(shape.colour)},line width={shape.width * _POINTS_PER_PIXEL:.2f}pt"
            + ",dashed" * shape.dashed
        )
        return rf"\path[{style}] {_point(shape.start)} -- {_point(shape.end)};"
    if isinstance(shape, Disc):
        style = f"fill={_colour(shape.fill)},draw={_colour(shape.outline or 'none')}"
        return (
            rf"\path[{style}] {_point(shape.centre)} circle[radius={shape.radius * _POINTS_PER_PIXEL:.1f}pt];"
        )
    font = (r"\scriptsize" if shape.size >= 12 else r"\tiny") + r"\bfseries" * shape.bold
    style = f"text={_colour(shape.colour)},font={font}" + ",anchor=west" * (shape.anchor == "start")
    return rf"\node[{style}] at {_point(shape.at)} {{{escape(shape.text)}}};"


def _figure(drawing: Drawing, caption: str) -> list[str]:
    axes = f"x={_POINTS_PER_PIXEL}pt,y=-{_POINTS_PER_PIXEL}pt,inner sep=0pt"
    body = [rf"\begin{{tikzpicture}}[{axes}]", *map(_command, drawing.shapes), r"\end{tikzpicture}"]
    return [r"\begin{figure}[htbp]", r"\centering", *body, rf"\caption{{{caption}}}", r"\end{figure}", ""]


def _table(table: Table, caption: str) -> list[str]:
    rows = table.rows[:_MOST_ROWS] + [["…"] * len(table.header)] * (len(table.rows) > _MOST_ROWS)
    widest = [max(map(len, column)) for column in zip(table.header, *rows, strict=True)]
    wrapped = sum(width > 26 for width in widest)
    columns = "".join(rf"p{{{0.45 / wrapped:.2f}\linewidth}}" if width > 26 else "l" for width in widest)
    header, *lines = (" & ".join(map(escape, cells)) + r" \\" for cells in (table.header, *rows))
    body = [
        rf"\begin{{tabular}}{{{columns}}}",
        r"\hline",
        header,
        r"\hline",
        *lines,
        r"\hline",
        r"\end{tabular}",
    ]
    return [
        r"\begin{table}[htbp]",
        r"\centering\small\sloppy",
        *body,
        rf"\caption{{{caption}}}",
        r"\end{table}",
        "",
    ]


def latex(scene: Scene) -> str:
    verdict = f"Verdict of exactad, {escape(scene.headline)}."
    cited = [line for line in scene.details[1:] if line.startswith("source")]
    details = " ".join(escape(line[0].upper() + line[1:]) + "." for line in (*scene.details[:1], *cited))
    table = scene.tables[0]
    lines = _figure(Painter(scene).picture(with_verdict=False), f"{verdict} {details}") if scene.graph else []
    lines += _table(
        table,
        " ".join(
            filter(None, [f"{escape(table.title)}.", verdict, "" if lines else details, escape(scene.remark)])
        ),
    )
    return "\n".join([_OPENING, *lines, r"\exactadend", ""])
