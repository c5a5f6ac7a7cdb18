"""The sheets of any file, or the part of them that the user has chosen."""

import re
from dataclasses import replace

from drivers.files.cells.delimited import all_rows, split_again, text_sheet
from drivers.files.cells.grid import COLUMN_LIMIT, Sheet, column_index, rows_within
from drivers.files.cells.labview import is_labview, labview_sheet
from drivers.files.cells.workbooks import is_workbook, workbook_sheets
from drivers.files.options import ALL, ImportOptions
from drivers.files.source import SourceFile, decode
from engine.problems import Problem

_RANGE = re.compile(r"([A-Z]{1,3})(\d{0,8}):([A-Z]{1,3})(\d{0,8})", re.I)


def open_sheets(source: SourceFile, options: ImportOptions, verbatim: bool = False) -> list[Sheet]:
    """A text file is one sheet. The content tells a file's kind, since names mislead."""
    if is_workbook(source.content):
        sheets = workbook_sheets(source.content, "" if options.sheet == ALL else options.sheet, verbatim)
    else:
        text = decode(source.content, options.encoding)
        sheets = [labview_sheet(text) if is_labview(text) else text_sheet(text, options.separator)]
    if not any(sheet.rows for sheet in sheets):
        raise Problem("files.empty")
    return [split_again(sheet, options.separator) for sheet in sheets]


def cell_range(text: str) -> tuple[range, range]:
    """The lines and the columns of a range such as B5:D20. B5:D runs to the last line."""
    found = _RANGE.fullmatch(text.strip())
    if not found:
        raise Problem("files.bad_range", given=text[:40])
    lines = range(int(found[2] or 1), int(found[4] or 10**9) + 1)
    columns = range(column_index(found[1]), min(column_index(found[3]), COLUMN_LIMIT) + 1)
    if not (lines and columns):
        raise Problem("files.bad_range", given=text[:40])
    return lines, columns


def cropped(sheet: Sheet, cells: str) -> Sheet:
    """Only the range `cells` of a sheet; all of it if that is empty."""
    if not cells:
        return sheet
    lines, columns = cell_range(cells)
    rows = rows_within([row for row in all_rows(sheet) if row.line in lines], columns)
    return replace(sheet, rows=rows, text="")
