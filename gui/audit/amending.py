"""After issue: replacing a certificate, and withdrawing one (ISO/IEC 17025, 7.8.8)."""

from PySide6.QtWidgets import QWidget

from gui.context import Context
from gui.kit.asking import require
from gui.kit.fields import NotesField
from gui.kit.forms import Form
from gui.kit.notices import Prompt
from laboratory.laboratory import Laboratory
from reports.wording import _


def replace_certificate(parent: QWidget, context: Context, number: str) -> None:
    form, begun = Form(16), []
    changes = form.add("changes", _("What changes"), NotesField())
    reason = form.add("reason", _("Why"), NotesField(), _("The replacement prints both."))

    def begin() -> None:
        require(form, "changes", "reason")
        begun.append(context.lab.issuing.replace(number, reason.value(), changes.value()))

    text = _(
        "An issued certificate never changes. This starts a new job from it, which is corrected, approved "
        "and issued under its own number. The original stands until then, and is then marked as superseded."
    )
    if Prompt(
        parent,
        _("Replace {number}", number=number),
        text,
        _("Start the replacement"),
        form,
        act=begin,
        width=620,
    ).exec():
        context.open_job(begun[0].id)


def withdraw_certificate(parent: QWidget, lab: Laboratory, number: str) -> bool:
    form = Form(16)
    reason = form.add("reason", _("Reason"), NotesField())

    def withdraw() -> None:
        require(form, "reason")
        lab.issuing.withdraw(number, reason.value())

    text = _(
        "This cannot be undone. The certificate stays in the archive, marked as withdrawn. Tell the customer."
    )
    title = _("Withdraw {number}", number=number)
    return bool(Prompt(parent, title, text, _("Withdraw"), form, act=withdraw, danger=True, width=620).exec())
