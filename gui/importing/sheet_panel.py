"""The file's sheets, with the tools that change a column's role or the range that is read."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QTabBar, QWidget

from drivers.files.cells.grid import column_letters
from drivers.files.cells.words import key
from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.preview import Preview
from drivers.files.readings.account import Use
from drivers.files.tables.headings import Column
from gui.importing.marks import USES, mark_text
from gui.importing.meanings import meaning_text
from gui.importing.sheet_view import SheetView, tint
from gui.kit.boxes import ComboBox
from gui.kit.layout import STRETCH, button, column, label, literal, row
from gui.kit.theme import colours
from reports.wording import _


def _swatch(use: Use) -> QLabel:
    swatch = label(_(USES[use]), "muted" if use == "unused" else "", wrap=False)
    font = {"heading": "font-weight: bold;", "unused": "font-style: italic;"}.get(use, "")
    swatch.setStyleSheet(
        f"background: {tint(use)}; border: 1px solid {colours().border}; padding: 1px 5px; {font}"
    )
    return swatch


class SheetPanel(QWidget):
    """`changed` gives the options with the user's change."""

    changed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._preview, self._options = Preview(is_log=False), NO_OPTIONS
        self._offered: Mapping[str, str] = {}
        self.tabs, self.view = QTabBar(), SheetView()
        self.tabs.setExpanding(False)
        self.tabs.setDrawBase(False)
        self.tabs.setAccessibleName(_("Sheet"))
        self.tabs.currentChanged.connect(self._show_sheet)
        self.explanation = label()
        self.meaning = ComboBox()
        self.meaning.setMaxVisibleItems(20)
        self.meaning.setMinimumWidth(200)
        self.meaning.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.meaning.setAccessibleName(_("This column holds"))
        self.meaning.activated.connect(self._choose_meaning)
        self.skip_button = button(_("Leave these lines out"), self._skip_lines)
        self.range_button = button(_("Read only these cells"), self._choose_range)
        self.view.selectionModel().selectionChanged.connect(self._show_cell)
        self.view.selectionModel().currentChanged.connect(self._show_cell)
        self.setLayout(
            column(
                self.tabs,
                (self.view, 1),
                row(*map(_swatch, USES), STRETCH, gap=4),
                self.explanation,
                row(label(_("This column holds"), wrap=False), (self.meaning, 1)),
                row(self.skip_button, self.range_button, STRETCH),
                gap=5,
            )
        )

    def show_preview(self, preview: Preview, options: ImportOptions, offered: Mapping[str, str]) -> None:
        """Shows the sheet with the problem; else the one that was shown, or the first with readings."""
        self._preview, self._options, self._offered = preview, options, offered
        names = [sheet.name for sheet in preview.sheets]
        read = (name for (name, _position), mark in preview.account.marks.items() if mark.use == "reading")
        wanted = [preview.problem.place.key if preview.problem else "", self.view.sheet.name, next(read, "")]
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for name in names:
            self.tabs.addTab(literal(name))
        self.tabs.setCurrentIndex(next((names.index(name) for name in wanted if name in names), 0))
        self.tabs.blockSignals(False)
        self.tabs.setVisible(len(names) > 1)
        self._show_sheet()

    def _show_sheet(self) -> None:
        preview = self._preview
        if preview.sheets:
            sheet, place = (
                preview.sheets[self.tabs.currentIndex()],
                preview.problem.place if preview.problem else None,
            )
            self.view.show_sheet(
                sheet, preview.account, place.line if place and place.key in ("", sheet.name) else None
            )
        self._show_cell()

    def _column(self) -> Column | None:
        mark = self.view.mark()
        return mark.column if mark else None

    def _name_of(self, chosen: Column) -> str:
        """A heading still finds its column in a file that has them in another order."""
        name = key(chosen.heading)
        others = (
            each for layout in self._preview.layouts for each in layout.columns if each.index != chosen.index
        )
        is_unique = name and not name.isdigit() and all(key(each.heading) != name for each in others)
        return chosen.heading if is_unique else str(chosen.index + 1)

    def _show_cell(self) -> None:
        mark, position, current = self.view.mark(), self.view.position(), self._column()
        if mark and position:
            self.explanation.setText(f"{column_letters(position[1])}{position[0]} — {mark_text(mark)}")
        else:
            self.explanation.setText(_("Click a cell to see how it is used, or to change that."))
        chosen = self._options.column
        meaning = (chosen.get(str(current.index + 1)) or chosen.get(current.heading, "")) if current else ""
        self.meaning.clear()
        self.meaning.addItem(_("Automatic"), "")
        for heading, text in {
            **({meaning: meaning_text(meaning)} if meaning else {}),
            **self._offered,
        }.items():
            self.meaning.addItem(text, heading)
        self.meaning.setCurrentIndex(self.meaning.findData(meaning))
        self.meaning.setEnabled(current is not None)
        lines, columns = self.view.selected()
        self.skip_button.setEnabled(bool(lines))
        self.skip_button.setText(
            _("Read these lines again") if self._are_skipped(lines) else _("Leave these lines out")
        )
        self.range_button.setEnabled(len(lines) > 1 and len(columns) > 1)

    def _choose_meaning(self) -> None:
        if current := self._column():
            # An answer to a question names the same column by its number.
            same = (current.heading, str(current.index + 1))
            others = {name: meaning for name, meaning in self._options.column.items() if name not in same}
            own = {self._name_of(current): self.meaning.currentData()} if self.meaning.currentData() else {}
            self.changed.emit(replace(self._options, column=others | own))

    def _are_skipped(self, lines: list[int]) -> bool:
        return bool(lines) and set(lines) <= self._options.skipped_lines(self.view.sheet.name)

    def _skip_lines(self) -> None:
        lines, _columns = self.view.selected()
        name = self.view.sheet.name if len(self._preview.sheets) > 1 else ""
        places: list[int | str] = [f"{name}!{line}" if name else line for line in lines]
        kept = [each for each in self._options.skip_line if each not in places]
        self.changed.emit(
            replace(self._options, skip_line=kept if self._are_skipped(lines) else kept + places)
        )

    def _choose_range(self) -> None:
        lines, columns = self.view.selected()
        cells = f"{column_letters(columns[0])}{lines[0]}:{column_letters(columns[-1])}{lines[-1]}"
        sheet = self.view.sheet.name if len(self._preview.sheets) > 1 else self._options.sheet
        self.changed.emit(replace(self._options, cells=cells, sheet=sheet))
