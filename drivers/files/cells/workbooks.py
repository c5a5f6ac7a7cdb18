"""The sheets of an xlsx, xls or ods workbook, measured before they are unpacked."""

import html
import io
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from drivers.files.cells.delimited import cleaned
from drivers.files.cells.grid import COLUMN_LIMIT, Cell, Sheet, column_index, numeral_of, row_of
from drivers.files.source import MB
from engine.problems import Problem

UNPACKED_LIMIT_MB = 200
CELL_LIMIT = 5_000_000  # in the rectangle that holds a sheet's cells
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_RESULT = "#ERROR"
_DAMAGE = (OSError, EOFError, ValueError, OverflowError, RuntimeError, LookupError)

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
# calamine gives an error, and a formula that was never computed, as a blank.
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?:[^>]*t="e"|'
    rb'(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>)'
)
_HIDDEN_ROW = re.compile(rb'<row\b(?=[^>]*\shidden="(?:1|true)")[^>]*?\sr="(\d+)"')
_ODS_HIDDEN = re.compile(rb"""visibility=["'](?:collapse|filter)""")
_ODS_NAME = re.compile(rb'table:name="([^"]*)"')
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^>]*)?>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d+)""")


@dataclass
class _Marks:
    """What calamine does not tell of a sheet."""

    failed: list[tuple[int, int]] = field(default_factory=list)  # each cell's row and column
    hidden_lines: list[int] = field(default_factory=list)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def _column_number(letters: bytes) -> int:
    return column_index(letters.decode()) + 1


def _check_extent(rows: int, columns: int) -> None:
    # calamine sets memory aside for the whole rectangle, however empty it is.
    if rows * columns > CELL_LIMIT:
        raise Problem("files.too_many_sheet_cells", limit=CELL_LIMIT // 1_000_000)
    if columns > COLUMN_LIMIT:
        raise Problem("files.too_many_columns", limit=COLUMN_LIMIT)


def _measure_xlsx(sheet: bytes) -> None:
    rows, letters = 0, set()
    for cell in _FILLED_CELL.finditer(sheet):
        rows = max(rows, int(cell[2]))
        letters.add(cell[1])
    _check_extent(rows, max(map(_column_number, letters), default=0))


def _measure_ods(content: bytes) -> dict[str, _Marks]:
    row = column = widest = 0
    sheets, marks, hidden = {}, _Marks(), range(0)
    for part in _ODS_PART.finditer(content):
        repeats = _ODS_REPEATS.search(part[2] or b"")
        count = int(repeats[1]) if repeats else 1
        if part[1] == b"table":
            row = widest = 0
            name = _ODS_NAME.search(part[2] or b"")
            marks = sheets[html.unescape(name[1].decode()) if name else ""] = _Marks()
        elif part[1] == b"table-row":
            hidden = range(row + 1, row + 1 + count if _ODS_HIDDEN.search(part[2] or b"") else 0)
            row, column = row + count, 0
        else:
            column += count
            if b"value" in (part[2] or b"") or b"formula" in (part[2] or b""):
                widest = max(widest, column)
                _check_extent(row, widest)
                marks.hidden_lines += hidden
                hidden = range(0)
    return sheets


def _sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """The name of each sheet of an xlsx, by its part's file name."""
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(archive.namelist()):
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {link.get("Id"): link.get("Target", "").rpartition("/")[2] for link in links}
    return {
        parts.get(link, ""): sheet.get("name", "")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id")
    }


def _inspect(content: bytes) -> dict[str, _Marks]:
    """Refuse a zipped workbook beyond the limits. Give each sheet's marks."""
    marks: dict[str, _Marks] = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > UNPACKED_LIMIT_MB * MB:
            raise Problem("files.unpacks_too_large", limit=UNPACKED_LIMIT_MB)
        if not {"xl/workbook.xml", "content.xml"}.intersection(archive.namelist()):
            raise Problem("files.not_a_table")
        # This fails a part that is larger than it declares.
        if archive.testzip():
            raise Problem("files.broken_workbook")
        names = _sheet_names(archive)
        for part in archive.namelist():
            if part == "content.xml":
                marks |= _measure_ods(archive.read(part))
            elif (name := names.get(part.rpartition("/")[2])) is not None:
                sheet = archive.read(part)
                _measure_xlsx(sheet)
                cells = _FAILED_CELL.findall(sheet) if b"<f" in sheet or b't="e"' in sheet else []
                marks[name] = _Marks(
                    [(int(row) - 1, _column_number(letters) - 1) for letters, row in cells],
                    list(map(int, _HIDDEN_ROW.findall(sheet))),
                )
    return marks


def _cell(value: Any, verbatim: bool = False) -> Cell:
    if isinstance(value, str | bool):
        return str(value).strip() if verbatim else cleaned(str(value))
    cell: Cell = float(value) if isinstance(value, int) else value
    return cell


def _spread(grid: list[list[Any]], first: tuple[int, int], last: tuple[int, int]) -> None:
    """A merged label, current or set point holds for all that it spans, but a reading is only one."""
    (top, left), (bottom, right) = first, last
    value = grid[top][left] if top < len(grid) and left < len(grid[top]) else ""
    numeral = numeral_of(_cell(value))
    if value == "" or (numeral and len(numeral.plain) > 6):
        return
    for cells in grid[top : bottom + 1]:
        for column in range(left, min(left + 1 if numeral else right + 1, len(cells))):
            cells[column] = value


def _sheet(sheet: Any, marks: _Marks, verbatim: bool) -> Sheet:
    if sheet.end:
        _check_extent(sheet.end[0] + 1, sheet.end[1] + 1)
    grid: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for row, column in marks.failed:
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = _NO_RESULT
    merged = sheet.merged_cell_ranges or ()
    for first, last in merged:
        _spread(grid, first, last)
    rows = (row_of(line, [_cell(value, verbatim) for value in values]) for line, values in enumerate(grid, 1))
    return Sheet(
        rows=[row for row in rows if row],
        name=sheet.name,
        hidden_lines=frozenset(marks.hidden_lines),
        merged=tuple(((top + 1, left), (bottom + 1, right)) for (top, left), (bottom, right) in merged),
    )


def workbook_sheets(content: bytes, sheet_name: str = "", verbatim: bool = False) -> list[Sheet]:
    """The sheet of that name, or every visible sheet that holds anything."""
    import python_calamine as calamine

    try:
        marks = _inspect(content) if content.startswith(_ZIP) else {}
        with calamine.load_workbook(io.BytesIO(content)) as book:
            sheets = [each for each in book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
            names = [each.name for each in sheets if each.visible == calamine.SheetVisibleEnum.Visible]
            if sheet_name:
                names = [each.name for each in sheets if each.name.casefold() == sheet_name.casefold()]
                if not names:
                    raise Problem(
                        "files.no_such_sheet", name=sheet_name, sheets=[each.name for each in sheets]
                    )
            found = [
                _sheet(book.get_sheet_by_name(name), marks.get(name, _Marks()), verbatim) for name in names
            ]
    except calamine.PasswordError:
        raise Problem("files.locked_workbook") from None
    except (calamine.CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError, *_DAMAGE):
        raise Problem("files.broken_workbook") from None
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise Problem("files.broken_workbook") from None
        raise
    return [sheet for sheet in found if sheet.rows]
