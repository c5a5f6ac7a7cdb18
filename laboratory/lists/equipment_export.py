"""Exporting the equipment: a sheet for each kind, and a row for each certificate of each standard."""

from functools import partial

from engine.equipment import Cell, Reference, Standard
from engine.history import StatedCurve
from engine.quantity import Quantity
from laboratory.access.session import Session
from laboratory.lists import curves
from laboratory.lists import equipment_columns as columns
from laboratory.lists.equipment_rows import standard_data
from laboratory.lists.exporting import Cells, Exported, SheetWriter, uncertainty_cells
from laboratory.lists.headings import Vocabulary
from laboratory.lists.rows import ListRow
from laboratory.register.equipment import KIND_NAMES, KINDS, Equipment, Kind, Register
from laboratory.storage.copying import Progress
from reports.list_workbook import ListSheet
from reports.wording import _
from reports.wording.terms import point_symbol

_EQUATION_FIELDS = ("fit", "subrange", "coefficients", "subrange_below", "coefficients_below")


def _columns(kind: Kind) -> list[Exported]:
    code, *identity = columns.IDENTITY
    found = [Exported(code, required=True), *(Exported(each, fields=(each.key,)) for each in identity)]
    if kind == "cell":
        found.insert(1, Exported(columns.POINT, required=True))
        found.append(Exported(columns.SEALED, fields=("sealed",), choices=(_("Yes"), _("No"))))
    if "range_C" in KINDS[kind].model_fields:
        found += [Exported(each, "°C", ("range_C",)) for each in (columns.LOW, columns.HIGH)]
    for figure in columns.FIGURES[kind]:
        found += [
            Exported(each, figure.unit, (figure.field,))
            for each in (figure.value, figure.uncertainty)
            if each
        ]
    if kind == "reference":
        found += curves.exported_columns(_EQUATION_FIELDS)
    return [*found, Exported(columns.RETIRED)]


def _curves(reference: Reference) -> list[StatedCurve]:
    its90 = reference.fit == "its90"
    main = StatedCurve(
        fit=reference.fit, subrange=reference.subrange if its90 else None, coefficients=reference.coefficients
    )
    below = StatedCurve(subrange=reference.subrange_below, coefficients=reference.coefficients_below)
    return [below, main] if below.subrange else [main]


def _cells(item: Equipment, standard: Standard) -> Cells:
    cells: Cells = {each.key: getattr(standard, each.key) for each in columns.IDENTITY}
    cells |= {"point": item.point and point_symbol(item.point), "retired": item.retired}
    cells["low"], cells["high"] = getattr(standard, "range_C", None) or (None, None)
    for figure in columns.FIGURES[item.kind]:
        stated = getattr(standard, figure.field)
        if figure.value:
            cells[figure.value.key] = stated.value if isinstance(stated, Quantity) else stated
        if figure.uncertainty:
            cells |= uncertainty_cells(figure.uncertainty, stated)
    if isinstance(standard, Cell) and standard.sealed:
        cells["sealed"] = _("Yes")
    if isinstance(standard, Reference):
        cells |= curves.curve_cells(_curves(standard))
    return cells


def _read(kind: Kind, row: ListRow) -> Standard:
    return KINDS[kind].parse(standard_data(row, kind))


def sheets(session: Session | None, progress: Progress | None = None) -> list[ListSheet]:
    """The whole register; or, with no session, the annotated columns alone."""
    vocabulary = Vocabulary(columns.COLUMNS)
    writers = {
        kind: SheetWriter(_(name), _columns(kind), vocabulary, partial(_read, kind))
        for kind, name in KIND_NAMES.items()
    }
    if session:
        register = Register(session)
        with session.reading():
            for item in sorted(register.all(retired=True), key=lambda item: item.code):
                for calibration in reversed(register.calibrations(item.id)):
                    writers[item.kind].add(calibration.standard, _cells(item, calibration.standard))
    return [writer.sheet(annotated=session is None) for writer in writers.values()]
