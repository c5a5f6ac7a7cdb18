"""A blank worksheet for a job: to fill in at the bench, and to import again without a question."""

import io
import math
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any

from engine.job import ICE, UNIT, Job
from engine.labels import set_point_C
from engine.methods import method_of, values_of
from reports.wording import _

_REPEATS = 3
_SPARE_ROWS = 12  # where the job plans no points
_HEADER_LINE = 9
Cells = list[Any]


def _visits(job: Job) -> list[str]:
    """A comparison of resistance thermometers begins and ends at the water triple point or in ice."""
    method = method_of(job)
    planned = method.planned_points(job) or [""] * (_SPARE_ROWS // len(_thermometers(job, "")) + 1)
    if "thermometer" not in method.columns or "resistance_ohm" not in values_of(job, UNIT):
        return planned
    zero = ICE if job.ice_bath and "TPW" not in job.cells else "TPW"
    return [zero, *planned, zero]


def _thermometers(job: Job, point: str) -> list[str]:
    """In the order of TH-005: first reference, units, second reference, units, first reference."""
    units = [UNIT, *(each.id for each in job.companions)]
    references = [each.id for each in method_of(job).references(job)]
    if not references:
        return units
    if point in ("TPW", ICE):
        return [references[0], *units, *references[1:]]
    return [references[0], *units, *references[1:], *reversed(units), references[0]]


def _columns(job: Job) -> dict[str, str]:
    """The heading of each column, by what it holds."""
    method = method_of(job)
    thermometers = method.thermometers(job)
    is_pairs = "t90_C" in method.columns
    columns = {"t90_C": _("Reference temperature (°C)")} if is_pairs else {"point": _("Point")}
    if len(thermometers) > 1:
        columns["thermometer"] = _("Thermometer")
    if "current_mA" in method.columns:
        columns["current_mA"] = _("Current (mA)")
    values = {name for each in thermometers for name in values_of(job, each)}
    for number in range(1, 2 if is_pairs or "indication_C" in values else _REPEATS + 1):
        in_ohms = _("Reading {number} (Ω)", number=number)
        columns[f"value {number}"] = _("Reading {number} (ratio)", number=number) if job.resistor else in_ohms
    if "indication_C" in values:
        columns["indication_C"] = _("Indication (°C)")
    if "U_mK" in method.optional_columns:
        columns["U_mK"] = "U (mK), k = 2"
    return columns | {"time": _("Date and time"), "note": _("Notes")}


def _names(job: Job) -> dict[str, str]:
    """What to call the thermometers under calibration, by id. In a run, each goes by its serial number."""
    if not job.companions:
        return {UNIT: _("UUT")}
    serials = {UNIT: job.thermometer.serial} | {each.id: each.thermometer.serial for each in job.companions}
    taken = [
        *serials,
        *serials.values(),
        *(name for each in job.references for name in (each.id, each.serial)),
    ]
    counts = Counter(map(_letters, taken))
    return {
        name: serial.strip()
        for name, serial in serials.items()
        if _letters(serial) and counts[_letters(serial)] == 1
    }


def _letters(name: str) -> str:
    """Names that differ only in accents, case or punctuation are one name to the importer."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def _rows(job: Job) -> Iterator[dict[str, Any]]:
    names, working_mA = _names(job), job.conditions.current_mA or 1.0
    currents = [working_mA, round(working_mA * math.sqrt(2), 4), working_mA]
    for point in _visits(job):
        label = _("{point:point}", point=point) if set_point_C(point) is None else set_point_C(point)
        for thermometer in _thermometers(job, point):
            for current_mA in currents if "current_mA" in method_of(job).columns else [None]:
                name = names.get(thermometer, thermometer)
                yield {"point": label, "thermometer": name, "current_mA": current_mA}


def _title(job: Job) -> list[Cells]:
    return [
        [_("SPRTcal worksheet")],
        [_("Customer") + ":", job.customer.name],
        [_("Serial number") + ":", job.thermometer.serial],
        [_("Date") + ":"],
        [_("Ambient temperature (°C)") + ":"],
        [_("Relative humidity (%)") + ":"],
        [_("Operator") + ":"],
    ]


def blank_worksheet(job: Job) -> bytes:
    """An xlsx file with the job's title block, and a row for each planned reading in measuring order."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    book, columns = Workbook(), _columns(job)
    sheet = book.worksheets[0]
    sheet.title = _("Readings")
    body = [[row.get(name) for name in columns] for row in _rows(job)]
    side = Side(style="thin", color="999999")
    box = Border(left=side, right=side, top=side, bottom=side)
    for line, values in enumerate([*_title(job), [], list(columns.values()), *body], 1):
        for number, value in enumerate(values, 1):
            cell = sheet.cell(
                line,
                number,
                ILLEGAL_CHARACTERS_RE.sub("", value) or None if isinstance(value, str) else value,
            )
            if isinstance(cell.value, str):
                cell.data_type = "s"  # a name that begins with = is not a formula
            if line >= _HEADER_LINE:
                cell.border, cell.alignment = box, Alignment(horizontal="center", vertical="center")
                sheet.row_dimensions[line].height = 21
            if line == _HEADER_LINE:
                cell.font, cell.fill = Font("Calibri", 11, bold=True), PatternFill("solid", fgColor="EAEEF3")
                sheet.column_dimensions[cell.column_letter].width = 30 if number == 1 else 21
    sheet["A1"].font = Font("Calibri", 14, bold=True)
    sheet.freeze_panes = f"A{_HEADER_LINE + 1}"
    sheet.print_title_rows = f"{_HEADER_LINE}:{_HEADER_LINE}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight, sheet.page_setup.fitToPage = (
        "landscape",
        0,
        True,
    )
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
