"""The job's readings as a table. Only the rows in view are worded, so many thousands stay quick."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QTableView

from engine.approximate import Approximation, approximate
from engine.job import ICE, UNIT, Job, Reading
from engine.methods import method_of
from gui.kit.layout import tooltip
from gui.kit.marks import State, state_icon
from gui.kit.tables import LEFT, RIGHT, copy_selection, set_compact
from gui.kit.theme import colours
from gui.wizard.readings.labels import point_words, stage_words, thermometers_offered
from reports.wording import N_, _, number

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()
_OFF_NOMINAL = 0.2  # relative
_ROWS_SAMPLED = 60  # at each end, for the columns' widths and decimals


@dataclass(frozen=True)
class _Column:
    key: str
    title: str
    numeric: bool


_COLUMNS = (
    _Column("stage", N_("Stage"), False),
    _Column("point", N_("Point"), False),
    _Column("thermometer", N_("Thermometer"), False),
    _Column("t90_C", N_("t₉₀ / °C"), True),
    _Column("current_mA", N_("Current / mA"), True),
    _Column("ratio", N_("Ratio"), True),
    _Column("resistance_ohm", N_("R / Ω"), True),
    _Column("indication_C", N_("Indication / °C"), True),
    _Column("U_mK", N_("U / mK"), True),
    _Column("U_ohm", N_("U / Ω"), True),
    _Column("approximate", N_("Approx. / °C"), True),
    _Column("note", N_("Note"), False),
)


def _columns_of(job: Job) -> list[_Column]:
    """Those of its method, and any other in which a reading has something: nothing is hidden."""
    blank = Reading()
    always = {"approximate", "note", *method_of(job).columns, *(["thermometer"] if job.companions else [])}
    return [
        column
        for column in _COLUMNS
        if column.key in always
        or set(map(attrgetter(column.key), job.readings)) - {getattr(blank, column.key)}
    ]


def _decimals(value: float) -> int:
    return max(0, -int(Decimal(repr(value)).normalize().as_tuple().exponent))


def doubt(approximation: Approximation) -> str:
    """Why a reading looks like a slip, or nothing."""
    if not approximation.suspect:
        return ""
    if approximation.off_K is None:
        return _("Check it: it matches no temperature")
    return _("Check it: {off:+.3f} K from the expected temperature", off=approximation.off_K)


def unlike_nominal(job: Job, reading: Reading) -> str:
    """A reading at 0 °C is the measure of the others, so only the nominal resistance shows a wrong unit."""
    nominal_ohm, resistor = job.thermometer.nominal_ohm, job.resistor and job.resistor.resistance_ohm
    ohm = reading.resistance_ohm or (resistor and reading.ratio and resistor.value * reading.ratio)
    at_zero = reading.thermometer == UNIT and (reading.point in ("TPW", ICE) or reading.t90_C == 0.01)
    if not (at_zero and ohm and nominal_ohm) or abs(ohm / nominal_ohm - 1) < _OFF_NOMINAL:
        return ""
    return _(
        "{ohm:.5g} Ω from a thermometer of {nominal:g} Ω: check the unit and the resistor",
        ohm=ohm,
        nominal=nominal_ohm,
    )


def _origin(reading: Reading) -> str:
    line = "" if reading.line is None else _("line {line}", line=reading.line)
    time = reading.time.strftime("%Y-%m-%d %H:%M:%S") if reading.time else ""
    return ", ".join(part for part in (reading.source or _("Typed"), line, time) if part)


class ReadingsModel(QAbstractTableModel):
    """A row for each reading, excluded ones too, with its approximate temperature."""

    def __init__(self) -> None:
        super().__init__()
        self.job = Job()
        self.columns = _columns_of(self.job)
        self.approximations: Sequence[Approximation] = ()
        self._names: dict[str, str] = {}
        self._decimals: dict[str, int] = {}

    def show_job(self, job: Job) -> None:
        self.beginResetModel()
        self.job, self.columns, self._names = job, _columns_of(job), thermometers_offered(job)
        self.approximations = approximate(job)
        sample = (*job.readings[:_ROWS_SAMPLED], *job.readings[-_ROWS_SAMPLED:])
        for key in ("ratio", "resistance_ohm", "indication_C", "t90_C"):
            values = (getattr(reading, key) for reading in sample)
            self._decimals[key] = min(
                max((_decimals(each) for each in values if each is not None), default=0), 10
            )
        self.endResetModel()

    def suspects(self) -> list[int]:
        return [row for row in range(len(self.job.readings)) if self._state(row) == "caution"]

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.job.readings)

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return (
                section + 1 if role == Role.DisplayRole else RIGHT if role == Role.TextAlignmentRole else None
            )
        if role == Role.ToolTipRole and self.columns[section].key == "approximate":
            return tooltip(
                _(
                    "It is calculated without the thermometer's own coefficients, so it may be wrong by a "
                    "few tenths of a degree."
                )
            )
        if role == Role.TextAlignmentRole:
            return RIGHT if self.columns[section].numeric else LEFT
        return _(self.columns[section].title) if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), self.columns[index.column()]
        reading = self.job.readings[row]
        if role == Role.DisplayRole:
            return self.text(row, column.key)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        if role == Role.ToolTipRole:
            return tooltip("\n".join(dict.fromkeys((self.text(row, "note"), _origin(reading)))))
        if role == Role.DecorationRole and column.key == "note" and (state := self._state(row)):
            return state_icon(state)
        if role == Role.ForegroundRole and (
            reading.excluded or (column.key == "note" and not self._state(row))
        ):
            return QColor(colours().muted)
        if role == Role.FontRole and reading.excluded and column.key != "note":
            struck = QFont()
            struck.setStrikeOut(True)
            return struck
        return None

    def text(self, row: int, key: str) -> str:
        reading, near = self.job.readings[row], self.approximations[row]
        if key == "point":
            return point_words(reading.point)
        if key == "stage":
            return stage_words(reading.stage) + (f" {reading.anneal}" if reading.anneal else "")
        if key == "thermometer":
            return self._names.get(reading.thermometer or UNIT, reading.thermometer)
        if key == "approximate":
            return "" if near.t90_C is None else number(near.t90_C, "z.3f")
        if key == "note" and reading.excluded:
            return _("Excluded: {reason}", reason=" ".join(reading.excluded.split()))
        if key == "note":
            return unlike_nominal(self.job, reading) or doubt(near) or _origin(reading)
        value = getattr(reading, key)
        if value is None:
            return ""
        # Padded to the column's decimals, so that the digits line up; never shortened.
        return number(Decimal(repr(value)), f".{max(_decimals(value), self._decimals.get(key, 0))}f")

    def _state(self, row: int) -> State | None:
        reading = self.job.readings[row]
        if reading.excluded:
            return "info"
        return "caution" if self.approximations[row].suspect or unlike_nominal(self.job, reading) else None


class ReadingsView(QTableView):
    """It keeps its selection and its place while the job changes."""

    def __init__(self) -> None:
        super().__init__()
        self.readings = ReadingsModel()
        self.setModel(self.readings)
        set_compact(self)
        self.setAccessibleName(_("Readings"))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.horizontalHeader().setStretchLastSection(True)

    def show_job(self, job: Job) -> None:
        before, position = self.readings.job, self.verticalScrollBar().value()
        if job == before:
            return
        kept = self.currentIndex().row() if self.selectionModel().hasSelection() else -1
        self.readings.show_job(job)
        self._fit_columns()
        self.updateGeometries()
        self.verticalScrollBar().setValue(position)
        if 0 <= kept < len(job.readings) == len(before.readings):
            self.selectRow(kept)

    def selected(self) -> list[int]:
        spans = self.selectionModel().selection().toList()
        return sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})

    def reveal(self, row: int) -> None:
        self.selectRow(row)
        self.scrollTo(self.readings.index(row, 0), QAbstractItemView.ScrollHint.PositionAtCenter)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        else:
            super().keyPressEvent(event)

    def _fit_columns(self) -> None:
        every = range(self.readings.rowCount())
        rows = {*every[:_ROWS_SAMPLED], *every[-_ROWS_SAMPLED:]}
        for position, column in enumerate(self.readings.columns[:-1]):
            texts = {_(column.title), *(self.readings.text(row, column.key) for row in rows)}
            self.setColumnWidth(position, max(map(self.fontMetrics().horizontalAdvance, texts)) + 28)
