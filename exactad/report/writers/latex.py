"""A scene as a TikZ figure and a table, or as a statement with its figures, for pdflatex with no package but tikz."""

from dataclasses import replace

from ..painting.painter import Painter
from ..painting.shapes import Text
from ..scenes.model import Scene, ShownTable
from ..scenes.region_claim import RegionClaim
from .tex_claim import ClaimInTex
from .tex_text import escape, spelt_out
from .tikz import tikz_picture

_MOST_ROWS = 40
_WIDEST_UNWRAPPED = 26  # letters in a column
# After \begin{document}, LaTeX has set \@nodocument to \relax. So the file works both alone and in \input.
_OPENING = r"""% Paste the figure and the table into a paper that has \usepackage{tikz}, or \input this file.
% It also compiles alone.
"""
_OPENING_OF_A_CLAIM = r"""% Paste this into a paper that has \usepackage{tikz}, or \input this file.
% It also compiles alone. A second run fills in the numbers of the figures.
"""
_PREAMBLE = r"""\def\exactadend{}\expandafter\ifx\csname @nodocument\endcsname\relax\else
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


def _figure(picture: list[str], caption: str, label: str = "") -> list[str]:
    caption = rf"\caption{{{caption}}}" + (rf"\label{{{label}}}" if label else "")
    return [r"\begin{figure}[htbp]", r"\centering", *picture, caption, r"\end{figure}", ""]


def _claim_and_figures(scene: Scene, claim: RegionClaim) -> list[str]:
    painter, written = Painter(scene, spelt_out), ClaimInTex(scene, claim)
    lines, formulas = written.lines(), written.formulas_in_figures()
    if scene.has_picture:
        game = painter.game()
        caption = "The game and the profile."
        if any(isinstance(shape, Text) and "…" in shape.text for shape in game.shapes):
            caption += " The certificate has in full what is cut short here."
        lines += _figure(tikz_picture(game, formulas), caption, written.label_of_the_game)
    if plot := scene.plot:
        # The caption has the words, and the statement has the constraints.
        bare = replace(plot, title="", notes=[], claimed_caption="the claimed region")
        picture = tikz_picture(painter.plot(bare), formulas)
        lines += _figure(picture, escape(" ".join([f"{plot.title}.", *plot.notes])))
    return lines


def latex(scene: Scene) -> str:
    if scene.claim:
        opening, lines = _OPENING_OF_A_CLAIM, _claim_and_figures(scene, scene.claim)
    else:
        opening, lines = _OPENING, _figure_and_table(scene)
    return "\n".join([opening + _PREAMBLE, *lines, r"\exactadend", ""])


def _figure_and_table(scene: Scene) -> list[str]:
    verdict = details = ""
    if scene.banner:
        cited = [line for line in scene.details[1:] if line.startswith("source")]
        verdict = f"Verdict of exactad, {escape(scene.headline)}."
        details = " ".join(escape(line[0].upper() + line[1:]) + "." for line in (*scene.details[:1], *cited))
    table, lines = scene.tables[0], []
    if scene.has_picture:
        picture = tikz_picture(Painter(scene, spelt_out).game())
        caption = f"{verdict} {details}".strip() or f"{escape(table.title)}."
        lines = _figure(picture, caption)
    parts = [f"{escape(table.title)}.", verdict, "" if lines else details, escape(scene.remark)]
    return lines + _table(table, " ".join(filter(None, parts)))
