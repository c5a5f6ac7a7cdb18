"""What all tables share, and the grid of cells into which records are typed."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QTableWidget,
    QWidget,
)

from gui.kit.boxes import ComboBox

_PADDING_PX, _ARROW_PX = 14, 22


def copy_selection(view: QTableView) -> None:
    """Put the selected cells on the clipboard as a spreadsheet takes them."""
    rows: dict[int, list[str]] = {}
    for index in sorted(view.selectedIndexes(), key=lambda index: (index.row(), index.column())):
        rows.setdefault(index.row(), []).append(str(index.data() or "").replace("−", "-"))
    QGuiApplication.clipboard().setText("\n".join("\t".join(row) for row in rows.values()))


def set_compact(view: QTableView) -> None:
    """Low rows of one line each."""
    view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 10)
    view.horizontalHeader().setHighlightSections(False)
    view.setWordWrap(False)


def fit_rows(view: QTableView, rows: int) -> None:
    """Make the table as tall as so many rows."""
    rows_height = rows * view.verticalHeader().defaultSectionSize()
    view.setFixedHeight(view.horizontalHeader().sizeHint().height() + rows_height + 2 * view.frameWidth() + 2)


def row_texts(table: QTableWidget, row: int) -> list[str]:
    """What is typed in each cell of a row."""
    items = (table.item(row, column) for column in range(table.columnCount()))
    return [item.text().strip() if item else "" for item in items]


class Grid(QTableWidget):
    """Cells that are typed or pasted into. Its columns share its width by what they hold."""

    pasted = Signal(str)
    cleared = Signal()

    def texts(self) -> list[list[str]]:
        """Of every cell, even a drop-down list or one that is open for typing."""

        def text(row: int, column: int) -> str:
            box, item = self.cellWidget(row, column), self.item(row, column)
            if isinstance(box, ComboBox):
                return str(box.currentIndex())
            return box.text() if isinstance(box, QLineEdit) else item.text() if item else ""

        return [[text(row, column) for column in range(self.columnCount())] for row in range(self.rowCount())]

    def fit_columns(self) -> None:
        """Where the room is short, the widest columns give way first, so that long text hides no number."""
        needs_px = [self._need_px(column) for column in range(self.columnCount())]
        room_px = self.viewport().width()
        spare_px = max(room_px - sum(needs_px), 0) // len(needs_px)
        by_need = sorted(range(len(needs_px)), key=needs_px.__getitem__)
        for done, column in enumerate(by_need):
            left = len(by_need) - done
            width_px = room_px if left == 1 else min(needs_px[column] + spare_px, room_px // left)
            self.setColumnWidth(column, width_px)
            room_px -= self.columnWidth(column)

    def _need_px(self, column: int) -> int:
        width = self.fontMetrics().horizontalAdvance
        heading = self.horizontalHeaderItem(column)
        needs_px = [width("0000.00"), width(heading.text()) if heading else 0]
        if isinstance(box := self.cellWidget(0, column), ComboBox):
            needs_px += [width(box.itemText(index)) + _ARROW_PX for index in range(box.count())]
        needs_px += [width(item.text()) for row in range(self.rowCount()) if (item := self.item(row, column))]
        return max(needs_px) + _PADDING_PX

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editable = self.editTriggers() != QAbstractItemView.EditTrigger.NoEditTriggers
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        elif editable and event.matches(QKeySequence.StandardKey.Paste):
            self.pasted.emit(QGuiApplication.clipboard().text())
        elif editable and event.key() == Qt.Key.Key_Delete:
            self.cleared.emit()
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab goes from cell to cell, and out of the table at either end."""
        row, column = self.currentRow(), self.currentColumn()
        at_end = row == self.rowCount() - 1 if forward else (row, column) <= (0, 0)
        self.setTabKeyNavigation(not at_end)
        moved = super().focusNextPrevChild(forward)
        self.setTabKeyNavigation(True)
        return moved


class CellEditor(QStyledItemDelegate):
    """Gives a cell a plain box, and tells of each key that is typed there."""

    typed = Signal()

    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QWidget:
        box = QLineEdit(parent, frame=False)
        box.textEdited.connect(self.typed)
        return box

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        editor.setGeometry(option.rect)
