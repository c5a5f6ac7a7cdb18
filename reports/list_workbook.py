"""Lists as a workbook of data only: one row of headings on each sheet, and no formulas."""

import datetime
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

Value = str | float | datetime.date | None

_FORMATS = {"text": "@", "number": "General", "date": "yyyy-mm-dd"}
_WIDTHS = (12, 50)  # in characters
_BLANK_ROWS = 2000  # that offer a column's choices
# What XML cannot hold, and text that looks like the escape for it (ECMA-376 part 1, 22.9.2.19).
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass(frozen=True)
class ListColumn:
    """`note` shows when the mouse rests on the heading. `choices` become a drop-down list."""

    heading: str
    kind: Literal["text", "number", "date"] = "text"
    note: str = ""
    choices: Sequence[str] = ()
    required: bool = False
    width: int | None = None  # in characters; none fits it to the content


@dataclass(frozen=True)
class ListSheet:
    """Each row has one value for each column."""

    title: str
    columns: Sequence[ListColumn]
    rows: Sequence[Sequence[Value]] = ()


def list_workbook(sheets: Sequence[ListSheet]) -> bytes:
    """The .xlsx file. Text stays text, even if it looks like a number or a formula."""
    from openpyxl import Workbook

    book, file = Workbook(write_only=True), io.BytesIO()
    for sheet in sheets:
        worksheet = book.create_sheet(re.sub(r"[][:*?/\\]", " ", sheet.title)[:31])
        worksheet.freeze_panes = "A2"
        _lay_out(worksheet, sheet)
        worksheet.append([_heading(worksheet, column) for column in sheet.columns])
        for row in sheet.rows:
            worksheet.append([_cell(worksheet, value) for value in row])
    book.save(file)
    return file.getvalue()


def _lay_out(worksheet: Any, sheet: ListSheet) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    for index, column in enumerate(sheet.columns):
        letter = get_column_letter(index + 1)
        texts = [column.heading, *column.choices, *(str(row[index] or "") for row in sheet.rows[:200])]
        dimension = worksheet.column_dimensions[letter]
        dimension.width = column.width or min(max(_WIDTHS[0], *(len(text) + 3 for text in texts)), _WIDTHS[1])
        dimension.number_format = _FORMATS[column.kind]
        if column.choices:
            offer = DataValidation(type="list", formula1='"' + ",".join(column.choices) + '"')
            offer.add(f"{letter}2:{letter}{len(sheet.rows) + _BLANK_ROWS}")
            worksheet.data_validations.append(offer)


def _heading(worksheet: Any, column: ListColumn) -> Any:
    from openpyxl.comments import Comment
    from openpyxl.styles import Font, PatternFill

    cell = _cell(worksheet, column.heading)
    cell.font = Font(b=True)
    cell.fill = PatternFill("solid", fgColor="FFFFE9A8" if column.required else "FFDDE4F0")
    if column.note:
        cell.comment = Comment(column.note, "SPRTcal", height=130, width=320)
    return cell


def _cell(worksheet: Any, value: Value) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if value is None or value == "":
        return None
    if isinstance(value, str):
        cell = WriteOnlyCell(worksheet, _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value))
        cell.data_type, cell.number_format = "s", _FORMATS["text"]
    elif isinstance(value, datetime.date):
        cell = WriteOnlyCell(worksheet)
        cell.value, cell.number_format = value, _FORMATS["date"]
    else:
        # openpyxl writes 16 digits, and a number needs up to 17 to be read back the same.
        cell = WriteOnlyCell(worksheet, repr(value))
        cell.data_type = "n"
    return cell
