"""A job's promised date and assignee, and its return to the customer."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from gui.kit.asking import marking_fields, require
from gui.kit.fields import ChoiceField, DateField, TextField
from gui.kit.forms import Form
from gui.kit.notices import Prompt
from gui.kit.tasks import read_records
from laboratory import clock
from laboratory.jobs.board import JobEntry
from laboratory.laboratory import Laboratory
from reports.wording import _


def assignees(lab: Laboratory, keeping: int | None = None) -> dict[int | None, str]:
    """The names of those who can be given a job, by id. `keeping` is listed even if they no longer can."""
    people: dict[int | None, str] = {
        each.id: each.name for each in lab.people.all() if each.may("measure") or each.id == keeping
    }
    return {None: _("Nobody yet"), **people}


def add_schedule_fields(form: Form) -> ChoiceField:
    """Add `promised` and `assignee_id`. Gives the second, for the caller to fill with `assignees`."""
    form.add("promised", _("Promised for"), DateField())
    return form.add("assignee_id", _("Assigned to"), ChoiceField({None: _("Nobody yet")}))


def ask_schedule(parent: QWidget, lab: Laboratory, job: JobEntry) -> bool:
    """True if the user changed it."""
    form = Form(label_characters=16)
    people = read_records(parent, lambda: assignees(lab, job.assignee_id))
    add_schedule_fields(form).set_choices(people)
    for key, field in form.fields.items():
        field.set_value(getattr(job, key))
    title = _("Schedule {job}", job=job.number)
    return _ask(parent, title, "", form, lambda: lab.jobs.schedule(job.id, **form.values()))


def ask_return(parent: QWidget, lab: Laboratory, job: JobEntry) -> bool:
    """True if the user recorded the return, or changed the record."""
    form = Form(label_characters=16)
    hint = _("Empty it to undo a return that was recorded by mistake.") if job.returned else ""
    date = form.add("returned", _("Returned on"), DateField(), hint)
    note = form.add("note", _("To whom, or how"), TextField(_("Person, or carrier and tracking number")))
    date.set_value(job.returned or clock.today())
    note.set_value(job.returned_note)
    title = _("Return {job} to the customer", job=job.number)
    text = "" if job.state in ("issued", "cancelled") else _("This job has no certificate yet.")
    return _ask(parent, title, text, form, lambda: lab.jobs.record_return(job.id, date.value(), note.value()))


def _ask(parent: QWidget, title: str, text: str, form: Form, keep: Callable[[], object]) -> bool:
    def act() -> None:
        require(form)
        with marking_fields(form):
            keep()

    return bool(Prompt(parent, title, text, _("Save"), form, act=act, width=600).exec())
