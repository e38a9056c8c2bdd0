"""A sweep as a table, as CSV and as JSON records."""

import csv
import io
from collections.abc import Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from ..api.sweeping import SweepRow
from ..checker.text import exact
from .summary import six_decimals

_RATIOS = ("best_ratio", "ratio_lower_bound", "worst_ratio")


def sweep_record(row: SweepRow) -> dict[str, Any]:
    return {
        name: exact(value) if isinstance(value, Fraction) else value for name, value in asdict(row).items()
    }


def sweep_csv(rows: Sequence[SweepRow]) -> str:
    """Each ratio also comes as a decimal, since a spreadsheet reads 3/2 as a date."""
    records = []
    for row in rows:
        record = sweep_record(row) | {
            f"{name}_decimal": (r := getattr(row, name)) and six_decimals(r) for name in _RATIOS
        }
        records.append(
            record
            | {"defense_optimal": {True: "true", False: "false", None: "undecided"}[row.defense_optimal]}
        )
    stream = io.StringIO()
    writer = csv.DictWriter(stream, records[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return stream.getvalue()


def _cell(ratio: Fraction | None) -> str:
    return (
        "too long"
        if ratio is None
        else exact(ratio)
        if ratio.denominator < 10**4
        else f"≈ {six_decimals(ratio)}"
    )


def sweep_table(rows: Sequence[SweepRow]) -> str:
    answers = {True: "yes", False: "no", None: "undecided"}
    cells = [["δ", "regime", "Defense-Optimal", "best found", "lower bound", "worst"]]
    cells += [
        [
            str(row.defenders),
            row.regime,
            answers[row.defense_optimal],
            *(_cell(getattr(row, name)) for name in _RATIOS),
        ]
        for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in cells)
