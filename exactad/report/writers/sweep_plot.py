"""The plot of a sweep."""

from collections.abc import Sequence

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from ...api.sweeping import SweepRow
from ..scenes.model import COLOURS
from .canvas import STYLE, drawable, saved


def sweep_plot(rows: Sequence[SweepRow], order: int, cover_number: int, title: str, kind: str) -> bytes:
    with matplotlib.style.context(STYLE):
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
        axes.set_title(drawable(title), loc="left", size=11)
        figure.legend(loc="outside lower center", ncols=4, frameon=False, fontsize=9)
        return saved(figure, kind, 200)
