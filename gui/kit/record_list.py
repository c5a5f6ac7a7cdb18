"""A list of records that are too rich for a table's cells. Each is edited in a dialog."""

from collections.abc import Collection, Sequence
from typing import Any, Generic

from gui.kit.asking import marking_fields, require
from gui.kit.fields import Field
from gui.kit.forms import Form, R, value_at, with_value
from gui.kit.layout import STRETCH, button, column, holder, row
from gui.kit.notices import Prompt, confirm
from gui.kit.tables import TextTable
from reports.wording import _


class RecordList(Field, Generic[R]):
    """A subclass gives a record's row of texts, and the form of its dialog, whose keys are the record's."""

    record_type: type[R]
    required: tuple[str, ...] = ()

    def __init__(self, title: str, headers: Sequence[str], numeric: Collection[int] = ()) -> None:
        super().__init__()
        self._title = title
        self._records: tuple[R, ...] = ()
        self.table = TextTable(headers, numeric)
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.table.itemSelectionChanged.connect(self._offer)
        self.add_button = button(_("Add") + "…", lambda: self._edit(len(self._records)))
        self.change_button = button(_("Change…"), lambda: self._edit(self.table.currentRow()))
        self.remove_button = button(_("Remove") + "…", self._remove)
        self.table.doubleClicked.connect(self._change_if_allowed)
        self._buttons = holder(row(self.add_button, self.change_button, self.remove_button, STRETCH))
        self._lay_out(holder(column(self.table, self._buttons, gap=6)), fill=True)
        self.setFocusProxy(self.add_button)
        self._show(())

    def texts(self, record: R) -> list[str]:
        """One row of the table."""
        raise NotImplementedError

    def make_form(self) -> Form:
        """The dialog's fields, still empty."""
        raise NotImplementedError

    def read(self, values: dict[str, Any]) -> R:
        """The record from the dialog's values. It raises `Problem` at the key that is wrong."""
        data: dict[str, Any] = {}
        for key, value in values.items():
            data = data if value is None else with_value(data, key, value)
        return self.record_type.parse(data)

    def removal_text(self, record: R) -> str:
        """What to ask before a record is removed."""
        return _("Remove “{name}” from this job?", name=self.texts(record)[0])

    def value(self) -> tuple[R, ...]:
        return self._records

    def set_read_only(self, read_only: bool) -> None:
        self._buttons.setHidden(read_only)

    def _show(self, value: Sequence[R] | None) -> None:
        self._records = tuple(value or ())
        self.table.set_rows([self.texts(record) for record in self._records])
        self.table.setHidden(not self._records)
        self._offer()

    def _change_if_allowed(self) -> None:
        if not self._buttons.isHidden():
            self.change_button.click()

    def _offer(self) -> None:
        for each in (self.change_button, self.remove_button):
            each.setHidden(not self._records)
            each.setEnabled(bool(self.table.selectedItems()))

    def _edit(self, index: int) -> None:
        form = self.make_form()
        for record in self._records[index : index + 1]:
            for key, field in form.fields.items():
                field.set_value(value_at(record, key))
                field.edited.emit()

        def keep() -> None:
            require(form, *self.required)
            shown = {key: field.value() for key, field in form.fields.items() if field.isVisibleTo(form)}
            with marking_fields(form):
                record = self.read(shown)
            self._put(index, record)

        Prompt(self, self._title, "", _("Save"), form, act=keep, width=640).exec()

    def _remove(self) -> None:
        index = self.table.currentRow()
        if confirm(self, self._title, self.removal_text(self._records[index]), _("Remove"), danger=True):
            self._put(index, None)

    def _put(self, index: int, record: R | None) -> None:
        self._show(with_value(self._records, str(index), record))
        self._chosen()
