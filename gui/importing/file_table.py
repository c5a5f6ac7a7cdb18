"""The file's own cells, under a row that says what each column holds."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from drivers.files.cells.grid import Cell, Row, text_of
from drivers.files.cells.words import key
from drivers.files.tables.layout import Layout
from gui.importing.meanings import found_meaning
from gui.kit.fields import ComboBox
from gui.kit.tables import set_compact
from reports.wording import _, number

_SHOWN_COLUMNS = 60
_WIDEST = 250
_AROUND_A_BOX = 58


def _shown(cell: Cell) -> str:
    return number(cell, ".15g") if isinstance(cell, float) else text_of(cell)[:200]


class FileTable(QTableWidget):
    """`mapped` gives a column's name and the heading that it should have; an empty one undoes that."""

    mapped = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.boxes: list[ComboBox] = []
        self._names: list[str] = []
        set_compact(self)
        self.setAccessibleName(_("The file"))
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().hide()

    def show_rows(self, rows: Sequence[Row], layout: Layout | None, fault_line: int | None) -> None:
        width = min(max((len(row.cells) for row in rows), default=0), _SHOWN_COLUMNS)
        self.setColumnCount(max(width, len(self.boxes)))
        self.setRowCount(len(rows) + 1)
        marks = [f"⚠ {row.line}" if row.line == fault_line else str(row.line) for row in rows]
        self.setVerticalHeaderLabels([_("Holds"), *marks])
        bold = self.font()
        bold.setBold(True)
        header = range(layout.header_line, layout.last_header_line + 1) if layout else range(0)
        for index, row in enumerate(rows, 1):
            for column in range(self.columnCount()):
                item = QTableWidgetItem(_shown(row[column]))
                if row.line in header or row.line == fault_line:
                    item.setFont(bold)
                self.setItem(index, column, item)
        for column in range(self.columnCount()):
            shown = self.boxes[column].currentText() if column < len(self.boxes) else ""
            needed = min(self.fontMetrics().horizontalAdvance(shown) + _AROUND_A_BOX, _WIDEST)
            self.setColumnWidth(column, max(needed, min(self.sizeHintForColumn(column), _WIDEST)))
        self.clearSelection()
        at_fault = next((index for index, row in enumerate(rows, 1) if row.line == fault_line), 0)
        if at_fault and (cell := self.item(at_fault, 0)):
            self.selectRow(at_fault)
            self.scrollToItem(cell)
        else:
            self.scrollToTop()

    def show_meanings(
        self, layout: Layout | None, offered: Mapping[str, str], chosen: Mapping[str, str]
    ) -> None:
        columns = layout.columns[:_SHOWN_COLUMNS] if layout else ()
        self.setRowCount(max(self.rowCount(), 1))
        self.setColumnCount(max(self.columnCount(), len(columns)))
        # The boxes are kept where they can be, so that the keyboard's focus stays in one.
        while len(self.boxes) > len(columns):
            self.boxes.pop()
            self.removeCellWidget(0, len(self.boxes))
        while len(self.boxes) < len(columns):
            self._add_box()
        keys = [key(column.heading) for column in columns]
        self._names = [
            # A heading still finds its column in a file that has them in another order.
            each.heading if name and not name.isdigit() and keys.count(name) == 1 else str(each.index + 1)
            for each, name in zip(columns, keys, strict=True)
        ]
        for column, box, name in zip(columns, self.boxes, self._names, strict=True):
            found = found_meaning(column, layout.sought.method if layout else "")
            meaning = chosen.get(str(column.index + 1)) or chosen.get(name, "")
            box.clear()
            box.addItem(_("Automatic") if meaning else found, "")
            for heading, text in {**({meaning: found} if meaning else {}), **offered}.items():
                box.addItem(text, heading)
            box.setCurrentIndex(box.findData(meaning))
            box.setAccessibleName(_("What column {name} holds", name=column.name))
            box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
            self.setRowHeight(0, box.sizeHint().height() + 2)

    def _add_box(self) -> None:
        box, column = ComboBox(), len(self.boxes)
        box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMaxVisibleItems(20)
        box.activated.connect(partial(self._activated, column))
        self.boxes.append(box)
        self.setCellWidget(0, column, box)

    def _activated(self, column: int, item: int) -> None:
        self.mapped.emit(self._names[column], self.boxes[column].itemData(item))
