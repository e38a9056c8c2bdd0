"""The cells of an .xlsx workbook, as text."""

import io
import warnings
from decimal import Decimal
from typing import Any

from ..errors import InputError
from . import limits
from .unpacking import damaged


def read_sheets(data: bytes) -> dict[str, list[list[str]]]:
    """The rows of each sheet that is not empty. A formula stands for its saved value."""
    import openpyxl

    with damaged("xlsx"), warnings.catch_warnings(action="ignore"):  # It warns about styles.
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved).worksheets
            for saved in (True, False)
        )
        return {
            sheet.title: rows
            for sheet, typed in zip(values, formulas, strict=True)
            if any(rows := _rows(sheet, typed))
        }


def _rows(sheet: Any, with_formulas: Any) -> list[list[str]]:
    for view in (sheet, with_formulas):
        view.reset_dimensions()  # Some programs declare a size that leaves rows out.
    rows, size = [], 0
    for cells, typed in zip(sheet.iter_rows(), with_formulas.iter_rows(), strict=True):
        # A few bytes can name a far cell, and each cell before it then takes a pointer.
        size += 64 + 8 * len(cells)
        limits.require("file_bytes", size, "its table")
        for cell, source in zip(cells, typed, strict=True):
            if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                raise InputError(
                    f"the formula in {source.coordinate} has no saved value; open the workbook and save it again"
                )
        row = [_text(cell.value) for cell in cells]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(Decimal(repr(value)))  # the decimal that was typed: int(1e23) is not 10²³
    return "" if value is None else str(value).strip()
