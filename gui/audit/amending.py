"""After issue: replacing a certificate, and withdrawing one (ISO/IEC 17025, 7.8.8)."""

from PySide6.QtWidgets import QWidget

from engine.editions import CURRENT
from gui.context import Context
from gui.kit.asking import require
from gui.kit.fields import NotesField
from gui.kit.forms import Form
from gui.kit.notices import Prompt
from laboratory.laboratory import Laboratory
from reports.wording import LANGUAGES, _, language, speaking


def _certificates_language(lab: Laboratory) -> str:
    chosen = lab.settings().letterhead.language
    return chosen if chosen in LANGUAGES else language()


def replace_certificate(parent: QWidget, context: Context, number: str, *, for_edition: bool = False) -> None:
    """Ask what changes and why, and open the new job. `for_edition` suggests both texts."""
    form, begun = Form(16), []
    changes = form.add("changes", _("What changes"), NotesField())
    reason = form.add("reason", _("Why"), NotesField(), _("The replacement prints both."))
    if for_edition:
        with speaking(_certificates_language(context.lab)):
            changes.set_value(_("The results were computed again from the same readings."))
            reason.set_value(_("The methods were corrected (edition {edition}).", edition=CURRENT))

    def begin() -> None:
        require(form, "changes", "reason")
        begun.append(context.lab.issuing.replace(number, reason.value(), changes.value()))

    text = _(
        "An issued certificate never changes. This starts a new job from it, which is corrected, approved "
        "and issued under its own number. The original stays valid until then, and is then marked as "
        "superseded."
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
    """Ask for the reason, and withdraw. False if the user cancelled."""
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
