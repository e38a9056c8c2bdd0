"""What matplotlib draws: a drawing as PNG, and the plot of a sweep."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from ..api.sweeping import SweepRow
from .drawing import Disc, Drawing, Line
from .scene import COLOURS

_FONT = "DejaVu Sans"
# The user's own settings could send labels through TeX, and dollar signs would start a formula.
_STYLE: list[Any] = [
    "default",
    {
        "text.parse_math": False,
        "font.family": _FONT,
        "svg.fonttype": "none",
        "svg.hashsalt": "exactad",
        "pdf.fonttype": 42,
    },
]
_NO_DATE = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def _drawable(text: str) -> str:
    """A letter that the font lacks is spelt out, so that different labels still look different."""
    known = get_font(findfont(_FONT)).get_charmap()
    return "".join(letter if ord(letter) in known else f"[U+{ord(letter):04X}]" for letter in text)


def _saved(figure: Figure, kind: str, dpi: int) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=dpi, metadata=_NO_DATE[kind])
    return stream.getvalue()


def png(drawing: Drawing) -> bytes:
    with matplotlib.style.context(_STYLE):
        figure = Figure((drawing.width / 72, drawing.height / 72))  # so that a pixel is a point
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, drawing.width), ylim=(drawing.height, 0))
        axes.axis("off")
        for depth, shape in enumerate(drawing.shapes):
            if isinstance(shape, Line):
                xs, ys = zip(shape.start, shape.end, strict=True)
                style = (0, (3, 2)) if shape.dashed else "-"
                axes.plot(
                    xs, ys, color=shape.colour, lw=shape.width, ls=style, solid_capstyle="butt", zorder=depth
                )
            elif isinstance(shape, Disc):
                axes.add_patch(
                    Circle(
                        shape.centre, shape.radius, fc=shape.fill, ec=shape.outline or "none", zorder=depth
                    )
                )
            else:
                axes.text(
                    shape.at[0],
                    shape.at[1] + 0.35 * shape.size,
                    _drawable(shape.text),
                    size=0.92 * shape.size,
                    color=shape.colour,
                    ha="left" if shape.anchor == "start" else "center",
                    weight="bold" if shape.bold else "normal",
                    zorder=depth,
                )
        return _saved(figure, "png", 180)


def sweep_plot(rows: Sequence[SweepRow], order: int, cover_number: int, title: str, kind: str) -> bytes:
    with matplotlib.style.context(_STYLE):
        figure = Figure((6.4, 4.2), layout="constrained")
        axes = figure.add_subplot(xlabel="defenders δ", ylabel="Defense-Ratio (lower is better)")
        deltas, dots = [row.defenders for row in rows], len(rows) <= 40
        worst = [float(row.worst_ratio or "nan") for row in rows]
        lower, best = ([float(row.optimum_ratio_interval[end]) for row in rows] for end in (0, 1))
        axes.fill_between(deltas, lower, worst, color="0.92")
        axes.plot(deltas, worst, color=COLOURS[1], marker="^" * dots, ms=5, lw=1.2, label="worst equilibrium")
        axes.plot(
            deltas,
            best,
            color=COLOURS[0],
            marker="o" * dots,
            ms=4,
            lw=1.2,
            label="best found",
        )
        axes.plot(deltas, lower, color="0.15", ls="--", lw=1.1, label="none is below")
        if optimal := [(row.defenders, float(row.best_ratio)) for row in rows if row.defense_optimal]:
            axes.plot(
                *zip(*optimal, strict=True),
                "o",
                ms=11,
                mfc="none",
                mec=COLOURS[2],
                mew=1.6,
                label="Defense-Optimal",
            )
        thresholds = {order / 2: "|V|/2"}
        thresholds[cover_number] = "|V|/2 = β′" if 2 * cover_number == order else "β′"
        for place, name in thresholds.items():
            if place <= deltas[-1]:
                axes.axvline(place, color="0.4", ls=":", lw=1)
                axes.annotate(
                    name,
                    (place, 0.55),
                    (-3, 0),
                    axes.get_xaxis_transform(),
                    "offset points",
                    ha="right",
                    rotation=90,
                )
        if lower[0] > 8:
            axes.set_yscale("log")
            axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axes.yaxis.set_minor_formatter(NullFormatter())
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_title(_drawable(title), loc="left", size=11)
        figure.legend(loc="outside lower center", ncols=4, frameon=False, fontsize=9)
        return _saved(figure, kind, 200)
