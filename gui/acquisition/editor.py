"""The dialog in which a laboratory describes an instrument that has no driver."""

from collections.abc import Iterable

from PySide6.QtWidgets import QTabWidget, QWidget

from drivers.acquisition.settings import InstrumentSettings
from drivers.instruments.described import Description
from engine.problems import Problem
from gui.acquisition.console import ConsoleView
from gui.acquisition.ports import serial_form
from gui.acquisition.wiring import tab
from gui.kit.fields import ChoiceField, NotesField, NumberField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, row
from gui.kit.notices import Prompt, confirm
from reports.wording import _

_LISTS = ("start", "select", "finish")


class DescriptionEditor(Prompt):
    """Once accepted, `name` is that of the saved description, or empty if it was removed."""

    def __init__(
        self,
        parent: QWidget,
        stored: InstrumentSettings,
        name: str = "",
        address: str = "",
        other_ports: Iterable[str] = (),
    ) -> None:
        self._stored, self.name = stored, name
        before = stored.descriptions().get(name) or Description.model_construct(name="")
        self.commands, self.reply = _commands_form(), _reply_form()
        self.line = serial_form(before.line, with_ending=True)
        for key, field in (self.commands.fields | self.reply.fields).items():
            field.set_value("\n".join(getattr(before, key)) if key in _LISTS else getattr(before, key))
        self.console = ConsoleView(lambda: self.description(self._name() or "?"), address, other_ports)
        tabs = QTabWidget()
        tabs.setMinimumHeight(470)
        self.remove_button = button(_("Remove this instrument"), self._remove, "danger")
        tabs.addTab(tab(self.commands, *([row(self.remove_button, STRETCH)] if name else [])), _("Commands"))
        tabs.addTab(tab(self.reply), _("Reply"))
        tabs.addTab(tab(self.line), _("Port settings"))
        body = row((tabs, 6), (self.console, 5), gap=16)
        super().__init__(parent, _("Describe an instrument"), "", _("Save"), body, act=self._save, width=1040)
        self.finished.connect(self.console.release_port)

    def _name(self) -> str:
        return str(self.commands.fields["name"].value())

    def description(self, name: str) -> Description:
        if not all(form.commit() for form in (self.reply, self.line)):
            raise Problem("instruments.fix_fields")
        values = {
            key: value
            for key, value in (self.commands.values() | self.reply.values()).items()
            if value is not None
        }
        for key in _LISTS:
            values[key] = [command.strip() for command in values[key].splitlines() if command.strip()]
        try:
            return Description.parse(values | {"name": name, "line": self.line.record})
        except Problem as problem:
            raise (
                Problem("instruments.fix_fields") if self.reply.show_problem(problem) else problem
            ) from None

    def _save(self) -> None:
        description = self.description(self._name())
        self._stored.save_description(description, replacing=self.name)
        self.name = description.name

    def _remove(self) -> None:
        question = _(
            "The description of “{name}” is removed. Readings already taken stay as they are.", name=self.name
        )
        if confirm(self, _("Remove this instrument"), question, _("Remove"), danger=True):
            with self.banner.catching():
                self._stored.save_description(None, replacing=self.name)
                self.name = ""
                self.done(Prompt.DialogCode.Accepted)


def _commands_form() -> Form:
    form = Form(label_characters=17)
    form.add("name", _("Name"), TextField())
    form.add("start", _("At the start"), NotesField(2), _("One command on each line."))
    form.add("identify", _("Identity query"), TextField())
    hint = _("{channel} and {current} (in mA) are filled in. Without {current}, you set the current by hand.")
    form.add("select", _("Select command"), NotesField(1))
    form.add("read", _("Read command"), TextField(_("Empty if it sends readings by itself")), hint)
    form.add("finish", _("At the end"), NotesField(2), _("Undo here what the other commands change."))
    return form


def _reply_form() -> Form:
    form = Form(label_characters=17)
    hint = _(
        "{value} stands for the number and * for any text, as in “t: {value} O”. Other replies are refused."
    )
    form.add("reply", _("Reply format"), TextField(), hint)
    form.add(
        "unit",
        _("Unit of the number"),
        ChoiceField({"ohm": "Ω", "kilohm": "kΩ", "ratio": _("A ratio to the job's resistor")}),
    )
    form.add(
        "decimal_sign", _("Decimal sign"), ChoiceField({".": _("Decimal point"), ",": _("Decimal comma")})
    )
    form.add("channels", _("Number of channels"), NumberField(whole=True))
    hint = _(
        "Enter 0 if each command takes a new reading. If the instrument only sends its latest reading, enter "
        "the longest time that a new one takes, so that none is counted twice."
    )
    form.add("renewed_s", _("New reading within"), NumberField("s"), hint)
    return form
