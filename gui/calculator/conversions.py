"""The table in which the calculator shows its conversions."""

import math
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from engine.calibration import UNITS, Conversion, Unit, from_celsius
from gui.kit.tables import LEFT, RIGHT, copy_selection, set_compact
from reports.wording import _, number

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[Conversion] = ()
        self.unit: Unit = "°C"
        self.ohm_decimals = 0

    def headers(self) -> list[str]:
        unit = self.unit
        return [
            f"{'T' if unit == 'K' else 't'}90 / {unit}",
            "R / Ω",
            "W",
            f"dR/dt / (Ω/{unit})",
            "U / mK",
            _("Note"),
        ]

    def cells(self, row: int) -> list[str]:
        each = self.rows[row]
        U_mK = each.printed_U_mK
        return [
            number(round(from_celsius(each.t90_C, self.unit), 5) + 0.0, ".5f"),
            number(each.resistance_ohm, f".{self.ohm_decimals}f"),
            number(each.W, ".8f"),
            number(each.sensitivity_ohm_per_K / UNITS[self.unit][0], "#.6g"),
            "" if U_mK is None else number(U_mK),
            _("extrapolated") if each.extrapolated else "",
        ]

    def rowCount(self, parent: _Index = _TOP) -> int:
        return len(self.rows)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return len(self.headers())

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return LEFT if column == self.columnCount() - 1 else RIGHT

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return self._alignment(index.column())
        return self.cells(index.row())[index.column()] if role == Qt.ItemDataRole.DisplayRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return self._alignment(section)
        horizontal = orientation == Qt.Orientation.Horizontal
        return self.headers()[section] if horizontal and role == Qt.ItemDataRole.DisplayRole else None


class ConversionTable(QTableView):
    """t90, R, W, dR/dt and U, with a note on each extrapolated row."""

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self.setModel(self._model)
        set_compact(self)
        self.setAccessibleName(_("Conversions"))
        self.verticalHeader().hide()
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)

    def show_rows(self, rows: Sequence[Conversion], unit: Unit) -> None:
        self._model.beginResetModel()
        self._model.rows, self._model.unit = rows, unit
        # The last digit of R is worth 10 µK or less, as is that of t.
        least_ohm_per_K = min((abs(each.sensitivity_ohm_per_K) for each in rows), default=1.0)
        self._model.ohm_decimals = max(0, math.ceil(-math.log10(max(least_ohm_per_K * 1e-5, 1e-11))))
        self._model.endResetModel()

    def texts(self) -> list[list[str]]:
        """The header, then every row, with a minus that a spreadsheet takes for one."""
        rows = (self._model.cells(row) for row in range(self._model.rowCount()))
        return [self._model.headers(), *([cell.replace("−", "-") for cell in cells] for cells in rows)]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        else:
            super().keyPressEvent(event)
