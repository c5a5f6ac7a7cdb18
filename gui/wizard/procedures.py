"""Saved procedures in the wizard: using one, or the thermometer's last visit, and saving one."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.kit.asking import require
from gui.kit.fields import ChoiceField, TextField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, label, row
from gui.kit.notices import Prompt, confirm, inform
from gui.kit.tasks import read_records
from gui.wizard.draft import Draft
from laboratory.storage.searching import folded
from reports.wording import _


def use_procedure(parent: QWidget, draft: Draft) -> None:
    """Ask which, and put its method, points, equipment, conformity and style into the job."""
    lab, title = draft.lab, _("Use a procedure")
    as_last_time = partial(lab.jobs.same_as_last_time, besides=draft.job_id)
    saved, last_time = draft.work_out(parent, lambda job: (lab.procedures.all(), as_last_time(job)))
    by_name = {each.name: each for each in saved}
    names: dict[str | None, str] = {None: _("Same as last time")} if last_time else {}
    names |= {name: name for name in by_name}
    if not names:
        how = _("No procedure is saved yet. Set up a job with its equipment, then press Save as a procedure.")
        inform(parent, title, label(how))
        return
    form = Form(label_characters=12)
    choice = form.add("procedure", _("Procedure"), ChoiceField(names))

    def apply() -> None:
        chosen = by_name.get(choice.value())
        planned = draft.work_out(dialog, partial(lab.procedures.apply, chosen) if chosen else as_last_time)
        draft.save(planned or draft.job)

    def delete() -> None:
        name = choice.value()
        text = _("Delete the procedure “{name}”? Jobs that used it do not change.", name=name)
        with dialog.banner.catching():
            if confirm(dialog, _("Delete a procedure"), text, _("Delete"), danger=True):
                lab.procedures.remove(name)
                dialog.reject()

    delete_button = button(_("Delete this procedure…"), delete, "link")
    delete_button.setVisible(False)
    text = _(
        "It replaces the job's method, points, equipment, conformity and certificate style. The "
        "readings stay."
    )
    dialog = Prompt(parent, title, text, _("Use it"), form, row(delete_button, STRETCH), act=apply)

    def offer_deleting() -> None:
        delete_button.setVisible(lab.may("equipment") and choice.value() is not None)

    choice.edited.connect(offer_deleting)
    offer_deleting()
    dialog.exec()


def save_procedure(parent: QWidget, draft: Draft) -> str:
    """Ask for a name, and keep how this job is done under it. Gives the name, or nothing if cancelled."""
    form, procedures = Form(label_characters=12), draft.lab.procedures
    name = form.add("name", _("Name"), TextField(_("For example: Pt100, 0 to 200 °C, class A")))
    saved: list[str] = []

    def keep() -> None:
        require(form, "name")
        taken = any(
            folded(each.name) == folded(name.value()) for each in read_records(dialog, procedures.all)
        )
        text = _("A procedure named “{name}” already exists. Replace it?", name=name.value())
        if not taken or confirm(dialog, _("Save as a procedure"), text, _("Replace"), danger=True):
            saved.append(procedures.save(name.value(), draft.job).name)

    text = _(
        "It keeps this job's method, points, equipment, conformity and certificate style as they are now, "
        "for use in new jobs."
    )
    dialog = Prompt(parent, _("Save as a procedure"), text, _("Save"), form, act=keep)
    dialog.exec()
    return saved[0] if saved else ""
