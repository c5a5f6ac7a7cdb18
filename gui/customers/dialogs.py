"""Editing, merging and separating customers. Each returns the name to show, or none if it was cancelled."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from gui.kit.asking import marking_fields, require
from gui.kit.fields import ChoiceField, NotesField, TextField
from gui.kit.forms import Form, RecordForm
from gui.kit.notices import Prompt
from gui.kit.tables import Column, RecordTable
from laboratory.laboratory import Laboratory
from laboratory.register.customers import Contact, CustomerEntry, CustomerRecord
from reports.wording import _

_LABEL_CHARACTERS = 18


def edit_customer(parent: QWidget, lab: Laboratory, before: CustomerRecord | None) -> str | None:
    """With none, it adds a customer."""
    form = RecordForm(before or CustomerRecord(), _LABEL_CHARACTERS)
    form.add("name", _("Name"), TextField())
    form.add("address", _("Address"), NotesField())
    form.add("code", _("Customer number"), TextField())
    form.add("tax_id", _("Tax number"), TextField())
    columns = [
        Column("name", _("Name"), kind="text"),
        Column("phone", _("Telephone"), kind="text"),
        Column("email", _("Email"), kind="text"),
    ]
    form.add(
        "contacts", _("Contacts"), RecordTable(Contact, columns, rows=4), _("New jobs take the first one.")
    )
    form.add("notes", _("Notes"), NotesField(2))

    def save() -> None:
        require(form, "name")
        with marking_fields(form):
            lab.customers.save(form.record, before.name if before else "")

    title = _("Edit the customer") if before else _("Add a customer")
    dialog = Prompt(parent, title, "", _("Save"), form, act=save, width=760)
    dialog.accept_button.setDefault(False)  # Enter finishes a cell of the table
    dialog.holds_much = lambda: form.record != (before or CustomerRecord())
    return form.record.name.strip() if dialog.exec() else None


def merge_customers(
    parent: QWidget,
    lab: Laboratory,
    entry: CustomerEntry,
    others: Sequence[CustomerEntry],
    suggested: CustomerEntry | None,
) -> str | None:
    """Ask which of the others is the same customer."""
    form, name = Form(_LABEL_CHARACTERS), entry.record.name
    names = {"": _("Choose…")} | {each.record.name: each.record.name for each in others}
    other = form.add("other", _("Same customer"), ChoiceField(names))
    kept = form.add("kept", _("Name to keep"), ChoiceField({name: name}))

    def offer_names() -> None:
        kept.set_choices({each: each for each in (name, other.value()) if each})

    def merge() -> None:
        require(form, "other")
        lab.customers.merge(kept.value(), other.value() if kept.value() == name else name)

    other.set_value(suggested.record.name if suggested else "")
    other.edited.connect(offer_names)
    offer_names()
    text = _(
        "The two become one customer, with the contacts and thermometers of both. Jobs and certificates keep "
        "the name that they have."
    )
    dialog = Prompt(parent, _("Merge {name}", name=name), text, _("Merge"), form, act=merge, width=620)
    return str(kept.value()) if dialog.exec() else None


def separate_name(parent: QWidget, lab: Laboratory, entry: CustomerEntry) -> str | None:
    """Ask which former name is a customer of its own after all."""
    form = Form(_LABEL_CHARACTERS)
    name = form.add("name", _("Former name"), ChoiceField({each: each for each in entry.former_names}))
    text = _("That name becomes a separate customer again, with its own details and thermometers.")
    dialog = Prompt(
        parent, _("Undo a merge"), text, _("Separate"), form, act=lambda: lab.customers.separate(name.value())
    )
    return str(name.value()) if dialog.exec() else None
