"""The dialog in which an administrator reconciles the records after a restore or a change of place."""

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.kit.asking import refuse, require
from gui.kit.fields import CheckField, TextField
from gui.kit.file_fields import PathField
from gui.kit.forms import Form
from gui.kit.layout import label
from gui.kit.notices import Prompt
from gui.kit.tasks import wait_for
from laboratory.certificates.discrepancies import survey
from laboratory.laboratory import Laboratory
from laboratory.reconciling import Outcome, reconcile
from reports.wording import _, describe

_ABOUT_THE_NUMBER = (
    "laboratory.not_our_number",
    "laboratory.last_number_too_low",
    "laboratory.last_number_too_high",
)


def _form() -> Form:
    form = Form(20)
    hint = _(
        "Certificates that the archive lacks are recovered from their PDFs. Those with no PDF are "
        "recorded as lost."
    )
    form.add("folder", _("Folder with the PDFs"), PathField(), hint)
    hint = _(
        "Only if a later number was used. Check the certificates that you sent to customers. For several "
        "series, separate the numbers with semicolons."
    )
    form.add("last_number", _("Last number used"), TextField(), hint)
    form.add("reason", _("Reason"), TextField(_("What happened, for the log")))
    form.add("sure", "", CheckField(_("No other number was used, and no other copy is in use")))
    return form


def ask_to_reconcile(parent: QWidget, lab: Laboratory) -> Outcome | None:
    """Show what is missing, and reconcile. None if the user cancels."""
    found = wait_for(parent, _("Comparing the records…"), lambda progress: survey(lab.session))
    form, outcomes = _form(), []

    def act() -> None:
        require(form, "reason")
        given = form.values()
        if not given["sure"]:
            raise refuse(form, "sure", Problem("laboratory.statement_needed"))
        pdfs = [given["folder"]] if given["folder"] else []
        numbers = [each.strip() for each in given["last_number"].split(";") if each.strip()]
        try:
            outcomes.append(
                wait_for(
                    dialog,
                    _("Reconciling…"),
                    lambda progress: reconcile(
                        lab, given["reason"], pdfs=pdfs, last_numbers=numbers, progress=progress
                    ),
                    cancellable=True,
                )
            )
        except Problem as problem:
            raise (
                refuse(form, "last_number", problem) if problem.code in _ABOUT_THE_NUMBER else problem
            ) from None

    known = label("\n".join(map(describe, found.messages())), "strong", selectable=True)
    why = " ".join(map(describe, found.holds))
    dialog = Prompt(parent, _("Reconcile the records"), why, _("Reconcile"), known, form, act=act, width=720)
    form.fields["folder" if found.missing else "reason"].setFocus()
    return outcomes[0] if dialog.exec() else None
