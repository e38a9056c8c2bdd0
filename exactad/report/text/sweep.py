"""A sweep as a table, as CSV and as JSON records."""

import csv
import io
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import fmpz

from ...api.sweeping import DefendersNeeded, SweepRow
from ...checker import exact, short
from .solution import aligned, six_decimals

_RATIOS = ("best_ratio", "ratio_lower_bound", "worst_ratio")
_COLUMNS = ("δ", "regime", "Defense-Optimal", "worst", "best rational", "best found", "none is below")


def _written(value: object) -> object:
    if isinstance(value, tuple):
        return list(map(_written, value))
    if not isinstance(value, Fraction):
        return value
    # flint writes thousands of digits many times faster than Python does.
    return f"{fmpz(value.numerator)}/{fmpz(value.denominator)}".removesuffix("/1")


def sweep_record(row: SweepRow | DefendersNeeded) -> dict[str, Any]:
    return {name: _written(value) for name, value in vars(row).items()}


def sweep_csv(rows: Sequence[SweepRow]) -> str:
    """Each ratio also comes as a decimal, since a spreadsheet reads 3/2 as a date."""
    records = []
    for row in rows:
        record = sweep_record(row)
        (low, high), is_best = record.pop("optimum_ratio_interval"), record.pop("best_possible")
        record["defense_optimal"] = {True: "true", False: "false", None: "undecided"}[row.defense_optimal]
        record |= {f"{name}_decimal": (r := getattr(row, name)) and six_decimals(r) for name in _RATIOS}
        record |= {
            "optimum_ratio_low": low,
            "optimum_ratio_high": high,
            "best_possible": str(is_best).lower(),
        }
        for name, end in zip(("low", "high"), row.optimum_ratio_interval, strict=True):
            record[f"optimum_ratio_{name}_decimal"] = six_decimals(end)
        records.append(record)
    stream = io.StringIO()
    writer = csv.DictWriter(stream, records[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return stream.getvalue()


def _cell(ratio: Fraction | None) -> str:
    if ratio is None:
        return "too long"
    return exact(ratio) if ratio.denominator < 10**4 else f"≈ {six_decimals(ratio)}"


def _in_columns(cells: Sequence[str], last: int) -> str:
    """The widths are fixed beforehand, so that a row can be printed as soon as it is known."""
    widths = [len(str(last)), 8, 15, *[max(13, 9 + len(str(last)))] * 4]
    return "  ".join(map(str.ljust, cells, widths)).rstrip()


def sweep_heading(last: int) -> str:
    return _in_columns(_COLUMNS, last)


def sweep_line(row: SweepRow, last: int) -> str:
    bound, best = row.optimum_ratio_interval
    answer = {True: "yes", False: "no", None: "undecided"}[row.defense_optimal]
    ratios = map(_cell, (row.worst_ratio, row.best_ratio, best))
    return _in_columns(
        [str(row.defenders), row.regime, answer, *ratios, "the same" if row.best_possible else _cell(bound)],
        last,
    )


def needed_text(needed: DefendersNeeded) -> str:
    least, most = needed.best_at_least, needed.best_at_most
    best = (
        f"{most}" if least == most else f"from {least} to {most}: fewer than {least} cannot, and {most} can"
    )
    worst = "no number is enough" if needed.worst is None else f"{needed.worst}"
    rows = aligned([("at best", best), ("at worst", worst)])
    return "\n".join(
        [f"the fewest defenders who catch {short(needed.share)} of the attackers in an equilibrium", *rows]
    )
