"""A scene as a TikZ figure and a table, for pdflatex with no package but tikz."""

from ..painting.painter import Painter
from ..scenes.model import Scene, ShownTable
from .tex_text import escape, spelt_out
from .tikz import tikz_picture

_MOST_ROWS = 40
_WIDEST_UNWRAPPED = 26  # letters in a column
# After \begin{document}, LaTeX has set \@nodocument to \relax. So the file works both alone and in \input.
_OPENING = r"""% Paste the figure and the table into a paper that has \usepackage{tikz}, or \input this file.
% It also compiles alone.
\def\exactadend{}\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}\usepackage{tikz}\begin{document}\def\exactadend{\end{document}}\fi
"""


def _column_types(rows: list[list[str]]) -> str:
    """A narrow column keeps its width. The wide ones are wrapped, and share a part of the line equally."""
    is_wide = [max(map(len, column)) > _WIDEST_UNWRAPPED for column in zip(*rows, strict=True)]
    wide_columns = is_wide.count(True)
    return "".join(rf"p{{{0.45 / wide_columns:.2f}\linewidth}}" if wide else "l" for wide in is_wide)


def _table(table: ShownTable, caption: str) -> list[str]:
    rows = table.rows[:_MOST_ROWS]
    if len(table.rows) > _MOST_ROWS:
        rows.append(["…"] * len(table.header))
    header, *lines = (" & ".join(map(escape, cells)) + r" \\" for cells in (table.header, *rows))
    columns = _column_types([table.header, *rows])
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
    verdict = details = ""
    if scene.banner:
        cited = [line for line in scene.details[1:] if line.startswith("source")]
        verdict = f"Verdict of exactad, {escape(scene.headline)}."
        details = " ".join(escape(line[0].upper() + line[1:]) + "." for line in (*scene.details[:1], *cited))
    table, lines = scene.tables[0], []
    if scene.has_picture:
        picture = tikz_picture(Painter(scene, spelt_out).picture(with_verdict=False))
        caption = f"{verdict} {details}".strip() or f"{escape(table.title)}."
        lines = [
            r"\begin{figure}[htbp]",
            r"\centering",
            *picture,
            rf"\caption{{{caption}}}",
            r"\end{figure}",
            "",
        ]
    parts = [f"{escape(table.title)}.", verdict, "" if lines else details, escape(scene.remark)]
    lines += _table(table, " ".join(filter(None, parts)))
    return "\n".join([_OPENING, *lines, r"\exactadend", ""])
