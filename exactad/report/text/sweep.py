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


def _answer(defense_optimal: bool | None, yes: str, no: str) -> str:
    if defense_optimal is None:
        return "undecided"
    return yes if defense_optimal else no


def _csv_record(row: SweepRow) -> dict[str, Any]:
    """Each ratio also comes as a decimal, since a spreadsheet reads 3/2 as a date."""
    record = sweep_record(row)
    del record["optimum_ratio_interval"], record["best_possible"]  # They come last, in other forms.
    record["defense_optimal"] = _answer(row.defense_optimal, "true", "false")
    for name in _RATIOS:
        ratio = getattr(row, name)
        record[f"{name}_decimal"] = None if ratio is None else six_decimals(ratio)
    low, high = row.optimum_ratio_interval
    return record | {
        "optimum_ratio_low": _written(low),
        "optimum_ratio_high": _written(high),
        "best_possible": str(row.best_possible).lower(),
        "optimum_ratio_low_decimal": six_decimals(low),
        "optimum_ratio_high_decimal": six_decimals(high),
    }


def sweep_csv(rows: Sequence[SweepRow]) -> str:
    records = [_csv_record(row) for row in rows]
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
    digits = len(str(last))
    ratio = max(13, 9 + digits)
    widths = [digits, 8, 15, ratio, ratio, ratio, ratio]
    return "  ".join(map(str.ljust, cells, widths)).rstrip()


def sweep_heading(last: int) -> str:
    return _in_columns(_COLUMNS, last)


def sweep_line(row: SweepRow, last: int) -> str:
    bound, best = row.optimum_ratio_interval
    cells = [
        str(row.defenders),
        row.regime,
        _answer(row.defense_optimal, "yes", "no"),
        _cell(row.worst_ratio),
        _cell(row.best_ratio),
        _cell(best),
        "the same" if row.best_possible else _cell(bound),
    ]
    return _in_columns(cells, last)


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
