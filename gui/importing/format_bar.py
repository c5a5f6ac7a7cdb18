"""How the file is written, where that is not to be found automatically; and the saved mappings."""

from collections.abc import MutableMapping, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from drivers.files.options import ALL, ImportOptions
from engine.problems import Problem
from gui.importing.meanings import ANSWERS
from gui.kit.boxes import ComboBox
from gui.kit.fields import Field
from gui.kit.layout import STRETCH, button, column, holder, label, row
from gui.kit.notices import Prompt, confirm, showing_problems
from reports.wording import _

Mappings = MutableMapping[str, dict[str, Any]]
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "cp850": "MS-DOS 850",
    "mac_roman": "Mac Roman",
}


def titled(title: str, editor: QWidget) -> QWidget:
    (editor.editor if isinstance(editor, Field) else editor).setAccessibleName(title)
    return holder(column(label(title, "muted", wrap=False), editor, gap=2))


class FormatBar(QWidget):
    """`chosen` gives a field of `ImportOptions` and its new value."""

    chosen = Signal(str, object)

    def __init__(self, leading: Sequence[QWidget]) -> None:
        super().__init__()
        self.boxes: dict[str, ComboBox] = {}
        self._holders: dict[str, QWidget] = {}
        titles = {
            "sheet": _("Sheet"),
            "encoding": _("Encoding"),
            "separator": _("Separator"),
            "decimal": _("Decimal sign"),
            "dates": _("Dates"),
        }
        for option, title in titles.items():
            self._add_box(option, title)
        self.header_line = QSpinBox(minimum=0, maximum=500)
        self.header_line.setKeyboardTracking(False)
        self.header_line.setSpecialValueText(_("No header"))
        self.header_line.valueChanged.connect(lambda line: self.chosen.emit("header_line", line))
        header = titled(_("Header on line"), self.header_line)
        self.setLayout(row(*leading, *self._holders.values(), header, STRETCH))

    def _add_box(self, option: str, title: str) -> None:
        box = self.boxes[option] = ComboBox()
        box.addItem(_("Automatic"), "")
        choices = (
            _ENCODINGS if option == "encoding" else {k: _(v) for k, v in ANSWERS.get(option, {}).items()}
        )
        for value, text in choices.items():
            box.addItem(text, value)
        box.activated.connect(lambda _index: self.chosen.emit(option, box.currentData()))
        self._holders[option] = titled(title, box)

    def show_options(self, options: ImportOptions, sheets: Sequence[str], header_line: int) -> None:
        """`header_line` is the one that was found."""
        for sheet in [*sheets, *([ALL] if len(sheets) > 1 or options.sheet == ALL else [])]:
            if self.boxes["sheet"].findData(sheet) < 0:
                self.boxes["sheet"].addItem(_("All sheets") if sheet == ALL else sheet, sheet)
        is_workbook = self.boxes["sheet"].count() > 1
        self._holders["sheet"].setVisible(is_workbook)
        for option in ("encoding", "separator"):
            self._holders[option].setVisible(not is_workbook)
        for option, box in self.boxes.items():
            box.setCurrentIndex(max(box.findData(getattr(options, option)), 0))
        self.header_line.blockSignals(True)
        self.header_line.setValue(header_line if options.header_line is None else options.header_line)
        self.header_line.blockSignals(False)


class MappingBar(QWidget):
    """`applied` gives the options of the mapping that was picked. `to_save` is the one to be saved."""

    applied = Signal(object)

    def __init__(self, mappings: Mappings) -> None:
        super().__init__()
        self._mappings = mappings
        self.to_save: dict[str, Any] = {}
        self.names = ComboBox()
        self.names.setAccessibleName(_("Saved mapping"))
        self.names.setMinimumWidth(170)
        self.names.setMaximumWidth(240)
        self.names.activated.connect(self._apply)
        self.save_button = button(_("Save mapping…"), self._ask_name)
        self.delete_button = button(_("Delete mapping"), self._delete)
        self.setLayout(row(self.names, self.save_button, self.delete_button))
        self.select("")

    def select(self, name: str) -> None:
        self.names.clear()
        self.names.addItems([_("No saved mapping"), *sorted(self._mappings, key=str.casefold)])
        self.names.setCurrentIndex(max(self.names.findText(name), 0))
        self.delete_button.setVisible(self.names.currentIndex() > 0)

    def save(self, name: str) -> None:
        if not (name := name.strip()):
            raise Problem("files.mapping_needs_name")
        self._mappings[name] = self.to_save
        self.select(name)

    def _apply(self, index: int) -> None:
        stored = self._mappings.get(self.names.currentText(), {}) if index else {}
        self.delete_button.setVisible(index > 0)
        self.applied.emit(ImportOptions.from_mapping(stored))

    def _ask_name(self) -> None:
        name = QLineEdit(self.names.currentText() if self.names.currentIndex() else "", maxLength=60)
        text = _(
            "Your choices and answers are applied to the next file with these headings. A mapping with the "
            "same name is replaced."
        )
        prompt = Prompt(
            self,
            _("Save mapping"),
            text,
            _("Save"),
            titled(_("Name"), name),
            act=lambda: self.save(name.text()),
        )
        name.setFocus()
        prompt.exec()

    def _delete(self) -> None:
        name = self.names.currentText()
        if confirm(self, _("Delete mapping"), name, _("Delete"), danger=True):
            with showing_problems(self):
                self._mappings.pop(name, None)
            self.select("")
