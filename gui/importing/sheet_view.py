"""One sheet of the file, with each cell marked by what became of it."""

from collections import defaultdict
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QHeaderView, QTableView

from drivers.files.cells.grid import Cell, Position, Row, Sheet, column_letters, text_of
from drivers.files.readings.account import Account, Mark, Use
from gui.importing.marks import mark_text, role_text
from gui.kit.layout import tooltip
from gui.kit.tables import LEFT, set_compact
from gui.kit.theme import colours
from reports.wording import _, number

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_WIDEST = 190


def tint(use: Use) -> str:
    """The background of a cell with this use."""
    c = colours()
    return {"reading": c.good_tint, "detail": c.selection, "heading": c.sunken, "label": c.caution_tint}.get(
        use, c.surface
    )


def _shown(cell: Cell) -> str:
    return number(cell, ".15g") if isinstance(cell, float) else text_of(cell)[:200].removesuffix(" 00:00:00")


class _Model(QAbstractTableModel):
    """A long run of blank lines is shown as one."""

    def __init__(self) -> None:
        super().__init__()
        self.sheet, self.account = Sheet([]), Account()
        self.lines: list[int] = []
        self.rows: dict[int, Row] = {}
        self.headers: list[str] = []
        self.fault_line: int | None = None

    def load(self, sheet: Sheet, account: Account, fault_line: int | None) -> None:
        self.beginResetModel()
        self.sheet, self.account, self.fault_line = sheet, account, fault_line
        self.rows = {row.line: row for row in sheet.rows}
        self.lines = sorted({*self.rows, *(line - 1 for line in self.rows)} - {0})
        roles: dict[int, set[str]] = defaultdict(set)
        for row in sheet.rows[:300]:
            for index in row.filled:
                mark = account.mark(sheet.name, (row.line, index))
                roles[index] |= {role_text(mark)} if mark.use in ("reading", "detail") else set()
        width = max((len(row.cells) for row in sheet.rows), default=0)
        self.headers = [
            column_letters(index) + (f": {roles[index].pop()}" if len(roles[index]) == 1 else "")
            for index in range(width)
        ]
        self.endResetModel()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.lines)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            return (
                self.headers[section]
                if role == Role.DisplayRole
                else LEFT
                if role == Role.TextAlignmentRole
                else None
            )
        line = self.lines[section]
        return ("⚠ " if line == self.fault_line else "") + str(line) if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        line = self.lines[index.row()]
        cell = self.rows[line][index.column()] if line in self.rows else ""
        if cell == "":
            return None
        mark = self.account.mark(self.sheet.name, (line, index.column()))
        if role == Role.DisplayRole:
            return _shown(cell)
        if role == Role.BackgroundRole:
            return QColor(colours().bad_tint if line == self.fault_line else tint(mark.use))
        if role == Role.ForegroundRole:
            return QColor(colours().muted if mark.use == "unused" else colours().text)
        if role == Role.FontRole:
            font = QFont()
            font.setBold(mark.use == "heading")
            font.setItalic(mark.use == "unused")
            return font
        if role == Role.AccessibleDescriptionRole:
            return mark_text(mark)
        return tooltip(mark_text(mark)) if role == Role.ToolTipRole else None


class SheetView(QTableView):
    """Positions are those of the sheet: a line from 1 and a column from 0."""

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self.setModel(self._model)
        set_compact(self)
        self.setAccessibleName(_("The file"))
        self.setTabKeyNavigation(False)
        # The usual colour of a selection marks a use here.
        c = colours()
        self.setStyleSheet(f"QTableView::item:selected {{ background: {c.accent}; color: {c.on_accent}; }}")
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.horizontalHeader().setResizeContentsPrecision(100)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)

    @property
    def sheet(self) -> Sheet:
        """The sheet that is shown."""
        return self._model.sheet

    def show_sheet(self, sheet: Sheet, account: Account, fault_line: int | None) -> None:
        """Keeps the current cell if it is the same sheet, unless there is a fault to show."""
        current = self.position() if sheet.name == self.sheet.name else None
        self._model.load(sheet, account, fault_line)
        self.clearSpans()
        rows = {line: index for index, line in enumerate(self._model.lines)}
        for (top, left), (bottom, right) in sheet.merged[:1000]:
            if top in rows and rows.get(bottom, -1) >= rows[top] and (top, left) != (bottom, right):
                self.setSpan(rows[top], left, rows[bottom] - rows[top] + 1, right - left + 1)
        self.resizeColumnsToContents()
        for column in range(self._model.columnCount()):
            self.setColumnWidth(column, min(self.columnWidth(column), _WIDEST))
        if fault_line in rows and not (current and current[0] == fault_line):
            current = (fault_line or 0, current[1] if current else 0)
        if current and current[0] in rows:
            self.go_to(current)

    def go_to(self, position: Position) -> None:
        """Make a cell the current one."""
        self.setCurrentIndex(self._model.index(self._model.lines.index(position[0]), position[1]))

    def position(self) -> Position | None:
        """Of the current cell."""
        index = self.currentIndex()
        return (self._model.lines[index.row()], index.column()) if index.isValid() else None

    def mark(self) -> Mark | None:
        """Of the current cell, if that holds anything."""
        position = self.position()
        filled = position and self.currentIndex().data()
        return self._model.account.mark(self.sheet.name, position) if position and filled else None

    def selected(self) -> tuple[list[int], range]:
        """The lines and the columns of the selection."""
        selection = self.selectionModel().selection()
        if selection.isEmpty():
            return [], range(0)
        cells = selection.first()
        return self._model.lines[cells.top() : cells.bottom() + 1], range(cells.left(), cells.right() + 1)
