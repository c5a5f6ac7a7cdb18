"""Small tables: one that shows text, and one that edits a list of records."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from engine.problems import Problem
from engine.record import Record
from gui.kit.boxes import ComboBox
from gui.kit.fields import Field
from gui.kit.forms import value_at, with_value
from gui.kit.grid import CellEditor, Grid, fit_rows, row_texts
from gui.kit.grid import copy_selection as copy_selection
from gui.kit.grid import set_compact as set_compact
from gui.kit.typed_numbers import read_number, show_number
from reports.wording import _

RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class _Bars(QStyledItemDelegate):
    """A bar of the cell's share, with the cell's text to its right."""

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        share = index.data(Qt.ItemDataRole.UserRole)
        if share:
            room = option.rect.adjusted(6, 6, -option.fontMetrics.horizontalAdvance("100.0 %") - 16, -6)
            bar = QRect(room.left(), room.top(), max(1, round(room.width() * min(share, 1))), room.height())
            painter.fillRect(bar, option.palette.link())


class TextTable(QTableWidget):
    """Read-only and as tall as its rows, so that the page scrolls and the table does not."""

    def __init__(self, headers: Sequence[str], numeric: Collection[int] = ()) -> None:
        super().__init__()
        self._numeric = numeric
        set_compact(self)
        self.verticalHeader().hide()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalScrollBar().rangeChanged.connect(self._fit)
        self.set_headers(headers)
        self._fit()

    def set_headers(self, headers: Sequence[str], numeric: Collection[int] | None = None) -> None:
        self._numeric = self._numeric if numeric is None else numeric
        self.setColumnCount(len(headers))
        for column, text in enumerate(headers):
            self.setHorizontalHeaderItem(column, self._item(text, column))

    def set_rows(self, rows: Sequence[Sequence[str]], strong: Collection[int] = ()) -> None:
        self.clearContents()
        self.setRowCount(len(rows))
        bold = self.font()
        bold.setBold(True)
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts):
                item = self._item(text, column)
                if row in strong:
                    item.setFont(bold)
                self.setItem(row, column, item)
        self._fit()

    def hide_empty_columns(self) -> None:
        """All but the last, which fills the width."""
        rows = self.texts()
        for column in range(self.columnCount() - 1):
            self.setColumnHidden(column, not any(texts[column] for texts in rows))

    def show_bars(self, column: int, shares: Sequence[float | None]) -> None:
        if self.itemDelegateForColumn(column) is None:
            self.setItemDelegateForColumn(column, _Bars(self))
        for row, share in enumerate(shares):
            if item := self.item(row, column):
                item.setData(Qt.ItemDataRole.UserRole, share)

    def texts(self) -> list[list[str]]:
        return [row_texts(self, row) for row in range(self.rowCount())]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        else:
            super().keyPressEvent(event)

    def _item(self, text: str, column: int) -> QTableWidgetItem:
        item = QTableWidgetItem(text)
        item.setTextAlignment(RIGHT if column in self._numeric else LEFT)
        return item

    def _fit(self) -> None:
        fit_rows(self, self.rowCount() + (self.horizontalScrollBar().maximum() > 0))


@dataclass(frozen=True)
class Column:
    """One column of a `RecordTable`: a dotted key of the record, and numbers, text or a choice."""

    key: str
    title: str
    unit: str = ""
    kind: Literal["number", "text"] | Mapping[Any, str] = "number"

    @property
    def header(self) -> str:
        return f"{self.title} / {self.unit}" if self.unit else self.title

    def text(self, value: Any) -> str:
        return show_number(value) if self.kind == "number" else value or ""

    def read(self, text: str) -> Any:
        if not text:
            return None
        return read_number(text, self.unit) if self.kind == "number" else text


class RecordTable(Field):
    """A list of records, typed or pasted. There is always a blank last row, and an emptied row goes."""

    retyped = Signal()  # `unfinished_input` may have changed

    def __init__(self, record_type: type[Record], columns: Sequence[Column], rows: int = 5) -> None:
        super().__init__()
        self._record_type, self._columns = record_type, columns
        self._filling = self._read_only = False
        self._grid = grid = Grid(0, len(columns))
        self._lay_out(grid, fill=True)
        set_compact(grid)
        grid.setHorizontalHeaderLabels([column.header for column in columns])
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        fit_rows(grid, rows)
        self._editing = grid.editTriggers()
        self._settled: list[list[str]] = []  # the cells when they last held just the accepted records
        grid.setItemDelegate(cells := CellEditor(grid))
        cells.typed.connect(self.retyped)
        cells.closeEditor.connect(self.retyped, Qt.ConnectionType.QueuedConnection)
        grid.itemChanged.connect(self._cell_changed)
        grid.pasted.connect(self.paste)
        grid.cleared.connect(self._clear_selection)
        self.set_value(())

    def value(self) -> tuple[Record, ...]:
        return tuple(self._record(row) for row in range(self._grid.rowCount()) if self._is_filled(row))

    def commit(self) -> bool:
        """A cell that is still open for typing counts too."""
        if isinstance(open_cell := self._grid.indexWidget(self._grid.currentIndex()), QLineEdit):
            self._grid.commitData(open_cell)
        if accepted := super().commit():
            self._settled = self._grid.texts()
        self.retyped.emit()
        return accepted

    def unfinished_input(self) -> dict[str, list[list[str]]] | None:
        """The rows that are typed but not accepted, in a form that can be stored."""
        rows = self._grid.texts()
        return None if rows == self._settled else {"rows": rows, "settled": self._settled}

    def restore_input(self, kept: Mapping[str, list[list[str]]]) -> None:
        """Show unfinished input again. If the records have changed since, its rows follow them."""
        rows, settled = kept["rows"], self._settled
        if not self._mean_the_same(kept["settled"], settled):
            rows = [*settled[:-1], *(each for each in rows if each not in kept["settled"])]
        self._filling = True
        self._grid.setRowCount(0)
        for row, texts in enumerate(rows):
            self._add_row(None)
            for column, text in enumerate(texts):
                if isinstance(box := self._grid.cellWidget(row, column), ComboBox):
                    box.setCurrentIndex(int(text))
                else:
                    self._grid.setItem(row, column, QTableWidgetItem(text))
        if not rows or self._is_filled(len(rows) - 1):
            self._add_row(None)
        self._filling = False
        self.reject(_("This was still being typed when the job was last open. Check it, and finish it."))

    def _mean_the_same(self, *tables: list[list[str]]) -> bool:
        """1,50 as it was typed is 1.5 as it is shown afresh."""
        first, second = (
            [
                [column.read(text.strip()) for column, text in zip(self._columns, row, strict=True)]
                for row in rows
            ]
            for rows in tables
        )
        return [row for row in first if row != first[-1]] == [row for row in second if row != second[-1]]

    def paste(self, text: str) -> None:
        """Rows from a spreadsheet, from the current cell on."""
        rows = [line.split("\t") for line in text.splitlines() if line.strip()]
        top, left = max(self._grid.currentRow(), 0), max(self._grid.currentColumn(), 0)
        widest, room = max(map(len, rows), default=0), len(self._columns) - left
        if widest > room:
            self.show_problem(Problem("field.paste_too_wide", given=widest, room=room))
            return
        if unknown := self._unknown_choice(rows, left):
            self.show_problem(unknown)
            return
        self._filling = True
        for row, cells in enumerate(rows, top):
            if row == self._grid.rowCount():
                self._add_row(None)
            for column, cell in enumerate(cells, left):
                if isinstance(box := self._grid.cellWidget(row, column), ComboBox):
                    found = box.findText(cell.strip(), Qt.MatchFlag.MatchFixedString)
                    box.setCurrentIndex(found if found >= 0 else box.currentIndex())
                else:
                    self._grid.setItem(row, column, QTableWidgetItem(cell.strip()))
        self._filling = False
        self._cell_changed()
        self.commit()

    def _unknown_choice(self, rows: list[list[str]], left: int) -> str:
        """Such a cell must not take the first choice: an expanded uncertainty would become a standard one."""
        for cells in rows:
            for column, cell in zip(self._columns[left:], map(str.strip, cells), strict=False):
                choices = [] if isinstance(column.kind, str) else list(filter(None, column.kind.values()))
                if cell and choices and cell.lower() not in map(str.lower, choices):
                    return _(
                        "Nothing was pasted. “{text}” is not one of the choices for {column}: {choices}.",
                        text=cell,
                        column=column.header,
                        choices="; ".join(choices),
                    )
        return ""

    def set_read_only(self, read_only: bool) -> None:
        self._read_only = read_only
        super().set_read_only(read_only)
        self._grid.setEditTriggers(
            QAbstractItemView.EditTrigger.NoEditTriggers if read_only else self._editing
        )

    def _show(self, value: Sequence[Record] | None) -> None:
        self._filling = True
        self._grid.setRowCount(0)
        for record in (*(value or ()), None):
            self._add_row(record)
        self._filling = False
        self._settled = self._grid.texts()
        self._grid.fit_columns()

    def _add_row(self, record: Record | None) -> None:
        row = self._grid.rowCount()
        self._grid.insertRow(row)
        for index, column in enumerate(self._columns):
            value = value_at(record, column.key)
            if isinstance(column.kind, str):
                self._grid.setItem(row, index, QTableWidgetItem(column.text(value)))
                continue
            box = ComboBox()
            # Or it would shrink from the cell's size to that of its words.
            box.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.addItems(list(column.kind.values()))
            box.setCurrentIndex(list(column.kind).index(value) if value in column.kind else 0)
            box.setEnabled(not self._read_only)
            box.currentIndexChanged.connect(self._cell_changed)
            self._grid.setCellWidget(row, index, box)

    def _is_filled(self, row: int) -> bool:
        return any(row_texts(self._grid, row))

    def _record(self, row: int) -> Record:
        data: dict[str, Any] = {}
        column = self._columns[0]
        try:
            for index, (column, text) in enumerate(
                zip(self._columns, row_texts(self._grid, row), strict=True)
            ):
                box = self._grid.cellWidget(row, index)
                value = (
                    list(column.kind)[box.currentIndex()] if isinstance(box, ComboBox) else column.read(text)
                )
                if value is not None:
                    data = with_value(data, column.key, value)
            return self._record_type.parse(data)
        except Problem as problem:
            key = problem.place.key
            column = next((each for each in self._columns if key and each.key.startswith(key)), column)
            fault = Problem("field.needed") if problem.code == "job.missing" else problem
            raise Problem("field.in_table", row=row + 1, column=column.header, fault=fault.message) from None

    def _clear_selection(self) -> None:
        self._filling = True
        for item in self._grid.selectedItems():
            item.setText("")
        for row in reversed(range(self._grid.rowCount() - 1)):
            if not self._is_filled(row):
                self._grid.removeRow(row)
        self._filling = False
        self._cell_changed()

    def _cell_changed(self) -> None:
        if self._filling:
            return
        if self._is_filled(self._grid.rowCount() - 1):
            self._filling = True
            self._add_row(None)
            self._filling = False
        self._grid.fit_columns()
        self._typing()
        try:
            self.value()
        except Problem as problem:
            # A row that is only half typed is not yet wrong.
            self.show_problem(None if problem.message.values["fault"].code == "field.needed" else problem)
            self.retyped.emit()
        else:
            self.commit()
