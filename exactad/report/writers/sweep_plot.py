"""The plot of a sweep."""

from collections.abc import Sequence
from math import nan
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from ...api.sweeping import SweepRow
from ..scenes.model import COLOURS
from .canvas import STYLE, drawable, saved

_MOST_MARKERS = 40


def sweep_plot(rows: Sequence[SweepRow], order: int, cover_number: int, title: str, kind: str) -> bytes:
    with matplotlib.style.context(STYLE):
        figure = Figure((6.4, 4.2), layout="constrained")
        axes = figure.add_subplot(xlabel="defenders δ", ylabel="attackers caught (MinHit)", ylim=(0, 1.04))
        _draw_curves(axes, rows)
        _draw_thresholds(axes, order, cover_number, last=rows[-1].defenders)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_title(drawable(title), loc="left", size=11)
        figure.legend(loc="outside lower center", ncols=4, frameon=False, fontsize=9)
        return saved(figure, kind, 200)


def _draw_curves(axes: Axes, rows: Sequence[SweepRow]) -> None:
    """The rows hold Defense-Ratios, and MinHit is their inverse."""
    deltas = [row.defenders for row in rows]
    worst = [float(1 / row.worst_ratio) if row.worst_ratio else nan for row in rows]
    bound = [float(1 / row.optimum_ratio_interval[0]) for row in rows]
    best = [float(1 / row.optimum_ratio_interval[1]) for row in rows]
    triangle, dot = ("^", "o") if len(rows) <= _MOST_MARKERS else ("", "")
    axes.fill_between(deltas, worst, best, color="0.92")
    axes.plot(deltas, worst, color=COLOURS[1], marker=triangle, ms=5, lw=1.2, label="worst equilibrium")
    axes.plot(deltas, best, color=COLOURS[0], marker=dot, ms=4, lw=1.2, label="best found")
    axes.plot(deltas, bound, color="0.15", ls="--", lw=1.1, label="none is above")
    optimal = {row.defenders: share for row, share in zip(rows, best, strict=True) if row.defense_optimal}
    if optimal:
        ring: dict[str, Any] = {"ms": 11, "mfc": "none", "mec": COLOURS[2], "mew": 1.6}
        axes.plot(list(optimal), list(optimal.values()), "o", label="Defense-Optimal", **ring)


def _draw_thresholds(axes: Axes, order: int, cover_number: int, last: int) -> None:
    """The borders between the regimes, as far as the sweep reaches."""
    thresholds = {order / 2: "|V|/2"}
    thresholds[cover_number] = "|V|/2 = β′" if 2 * cover_number == order else "β′"
    for place, name in thresholds.items():
        if place <= last:
            axes.axvline(place, color="0.4", ls=":", lw=1)
            axes.annotate(
                name,
                (place, 0.04),
                (-3, 0),
                axes.get_xaxis_transform(),
                "offset points",
                ha="right",
                rotation=90,
            )
