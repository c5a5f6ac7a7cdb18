"""A list of things to choose from, and the search bar above one."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QAbstractItemView,
    QLineEdit,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from engine.problems import Problem
from gui.kit.fields import DateField
from gui.kit.layout import card, column, label, row, tooltip
from gui.kit.marks import State, state_icon
from gui.kit.notices import EmptyPage
from reports.wording import _

_WIDEST_COLUMN_PX = 320
_NEVER_CUT_CHARACTERS = 24
_SEARCH_PAUSE_MS = 200


def day_text(day: datetime.date | None) -> str:
    """As 2026-03-09, or nothing."""
    return day.isoformat() if day else ""


def time_text(moment: datetime.datetime | None) -> str:
    """In this computer's time zone, which is named, since an auditor may be in another."""
    return f"{moment.astimezone():%Y-%m-%d %H:%M:%S %z}" if moment else ""


def readable(fingerprint: str) -> str:
    """A key's fingerprint in capitals, in groups of four."""
    return " ".join(fingerprint[at : at + 4] for at in range(0, len(fingerprint), 4)).upper()


@dataclass(frozen=True)
class Row:
    """One row of a `Listing`, and the thing that it stands for."""

    thing: Any
    cells: Sequence[str]
    state: State | None = None  # its mark stands in the listing's `state_column`


def tree_item(cells: Sequence[str]) -> QTreeWidgetItem:
    """A row of one line, with a tooltip on each long cell."""
    item = QTreeWidgetItem([" ".join(cell.split()) for cell in cells])
    for index, cell in enumerate(cells):
        if len(cell) > _NEVER_CUT_CHARACTERS:
            item.setToolTip(index, tooltip(cell))
    return item


def fit_columns(tree: QTreeWidget) -> None:
    """Make each column as wide as its texts, within a limit."""
    for index in range(tree.columnCount() - 1):
        tree.resizeColumnToContents(index)
        tree.setColumnWidth(index, min(tree.columnWidth(index) + 16, _WIDEST_COLUMN_PX))


class Listing(QStackedWidget):
    """With no rows it shows `empty`, which says what to do."""

    opened = Signal(object)
    chosen = Signal(object)

    def __init__(self, headers: Sequence[str], empty: EmptyPage, state_column: int = 0) -> None:
        super().__init__()
        self.empty = empty
        self.rows: list[Row] = []
        self._state_column = state_column
        self.tree = QTreeWidget()
        self.tree.setRootIsDecorated(False)
        self.tree.setUniformRowHeights(True)
        self.tree.setAllColumnsShowFocus(True)
        self.tree.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.tree.setHeaderLabels(list(headers))
        self.tree.setAccessibleName(", ".join(headers))
        self.addWidget(card("", empty))
        self.addWidget(self.tree)
        self.setFocusProxy(self.tree)
        self.tree.itemActivated.connect(self._activated)
        self.tree.currentItemChanged.connect(self._moved)

    def set_rows(self, rows: Sequence[Row]) -> None:
        """The row that was chosen stays so, if one still has its first cell. Otherwise the first is."""
        before = self.tree.currentItem()
        kept, scrolled_to = before.text(0) if before else None, self.tree.verticalScrollBar().value()
        self.tree.blockSignals(True)
        self.tree.clear()
        self.rows = list(rows)
        items = [tree_item(each.cells) for each in rows]
        for item, each in zip(items, rows, strict=True):
            if each.state:
                item.setIcon(self._state_column, state_icon(each.state))
        self.tree.addTopLevelItems(items)
        if items:
            self.tree.setCurrentItem(next((item for item in items if item.text(0) == kept), items[0]))
        self.tree.blockSignals(False)
        fit_columns(self.tree)
        self.tree.verticalScrollBar().setValue(scrolled_to)
        self.setCurrentIndex(1 if rows else 0)
        self._moved()

    def current(self) -> Any:
        index = self.tree.currentIndex().row()
        return self.rows[index].thing if index >= 0 else None

    def choose(self, index: int) -> None:
        if item := self.tree.topLevelItem(index):
            self.tree.setCurrentItem(item)

    def _activated(self) -> None:
        self.opened.emit(self.current())

    def _moved(self) -> None:
        self.chosen.emit(self.current())


class Period(QWidget):
    """Two dates, either of which may be left open."""

    changed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.since, self.until = DateField(), DateField()
        parts = (
            label(name, "muted", wrap=False),
            self.since,
            label(_("to"), "muted", wrap=False),
            self.until,
        )
        self.setLayout(row(*parts))
        self.since.editor.setAccessibleName(name)
        self.until.editor.setAccessibleName(_("to"))
        for field in (self.since, self.until):
            field.edited.connect(self.changed)

    def dates(self) -> tuple[datetime.date | None, datetime.date | None]:
        since, until = self.since.value(), self.until.value()
        if since and until and until < since:
            raise Problem("window.period_reversed")
        return since, until


class SearchBar(QWidget):
    """`changed` comes after a pause in typing, and `entered` on Enter."""

    changed = Signal()
    entered = Signal()

    def __init__(self, placeholder: str, *beside: QWidget) -> None:
        super().__init__()
        self.box = QLineEdit(placeholderText=placeholder, clearButtonEnabled=True)
        self.box.setAccessibleName(placeholder)
        self._pause = QTimer(self, singleShot=True, interval=_SEARCH_PAUSE_MS)
        self._pause.timeout.connect(self.changed)
        self.box.textChanged.connect(self._typing)
        self.box.returnPressed.connect(self._entered)
        self.setLayout(column(row((self.box, 1), *beside, gap=16)))
        self.setFocusProxy(self.box)
        find = QShortcut(QKeySequence(QKeySequence.StandardKey.Find), self)
        find.setContext(Qt.ShortcutContext.WindowShortcut)
        find.activated.connect(self.box.setFocus)

    def text(self) -> str:
        return self.box.text().strip()

    def _typing(self) -> None:
        self._pause.start()

    def _entered(self) -> None:
        self._pause.stop()
        self.changed.emit()
        self.entered.emit()
