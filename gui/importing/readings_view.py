"""The readings that would be imported, each with its approximate temperature."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QTableView

from engine.approximate import Approximation
from engine.job import Reading
from gui.importing.meanings import thermometer_name
from gui.kit.layout import tooltip
from gui.kit.marks import state_icon
from gui.kit.tables import LEFT, RIGHT, set_compact
from gui.kit.typed_numbers import show_number
from reports.wording import N_, _, number

Index = QModelIndex | QPersistentModelIndex
_HEADERS = (
    *(N_("Line"), N_("Point"), "t₉₀ / °C", N_("Thermometer"), "I / mA", N_("Ratio"), "R / Ω", "U / mK"),
    *("≈ t / °C", N_("Remark"), "U / Ω", N_("Indication / °C"), N_("Stage")),
)
_STAGES = {"as-found": N_("As found"), "annealed": N_("After annealing")}
_WORDS = (1, 3, 9, 12)
_ORDER = (0, 12, 1, 2, 3, 4, 5, 6, 11, 7, 10, 8, 9)  # in which the columns are shown
_THERMOMETER, _REMARK = 3, 9


def _texts(reading: Reading, found: Approximation) -> tuple[str, ...]:
    remark = _("Does not suit its point") if found.suspect else ""
    return (
        str(reading.line or ""),
        _("{point:point}", point=reading.point),
        show_number(reading.t90_C),
        thermometer_name(reading.thermometer),
        "" if reading.current_mA is None else number(reading.current_mA, ".6g"),
        *map(show_number, (reading.ratio, reading.resistance_ohm, reading.U_mK)),
        "" if found.t90_C is None else number(round(found.t90_C, 2) + 0.0, ".2f"),
        _("Excluded: {reason}", reason=reading.excluded) if reading.excluded else remark,
        *map(show_number, (reading.U_ohm, reading.indication_C)),
        _(_STAGES[reading.stage]) if reading.stage else "",
    )


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[tuple[Reading, Approximation]] = []

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return LEFT if section in _WORDS else RIGHT
        shown = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return _(_HEADERS[section]) if shown else None

    def data(self, index: Index, role: int = 0) -> Any:
        reading, found = self.rows[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return _texts(reading, found)[index.column()]
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return LEFT if index.column() in _WORDS else RIGHT
        if role == Qt.ItemDataRole.ToolTipRole and index.column() == _REMARK:
            return tooltip(_texts(reading, found)[_REMARK])
        if role == Qt.ItemDataRole.DecorationRole and index.column() == _REMARK and found.suspect:
            return state_icon("caution")
        return None


class ReadingsView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self.setModel(self._model)
        set_compact(self)
        self.setAccessibleName(_("Readings"))
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.horizontalHeader().setResizeContentsPrecision(50)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setStretchLastSection(True)
        for place, section in enumerate(_ORDER):
            self.horizontalHeader().moveSection(self.horizontalHeader().visualIndex(section), place)

    def show_readings(
        self, readings: Sequence[Reading], found: Sequence[Approximation], several: bool
    ) -> None:
        """`several` tells whether the job has more than one thermometer."""
        self._model.beginResetModel()
        self._model.rows = list(zip(readings, found, strict=True))
        self._model.endResetModel()
        sample = [_texts(*row) for row in self._model.rows[:: len(readings) // 500 + 1]]
        for column in range(len(_HEADERS)):
            self.setColumnHidden(column, column != _REMARK and not any(texts[column] for texts in sample))
        self.setColumnHidden(_THERMOMETER, not several)
        suspect = next((row for row, each in enumerate(found) if each.suspect), 0)
        self.scrollTo(self._model.index(suspect, 0))
