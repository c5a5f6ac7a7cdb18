"""From draft to issued: each act of the approval, with the question that it asks first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from engine.problems import Message
from gui.kit.asking import require
from gui.kit.fields import NotesField, TextField
from gui.kit.forms import Form
from gui.kit.layout import Item, label, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Prompt
from gui.kit.tasks import wait_for
from gui.wizard.draft import Draft
from gui.wizard.readings.labels import thermometers_of
from laboratory.certificates.issuing import Issuing
from reports.wording import N_, _, describe

_CONCERNS_UNSCROLLED = 3


@dataclass(frozen=True)
class Answers:
    reason: str
    password: str


@dataclass(frozen=True)
class Act:
    title: str
    text: str
    doing: str
    do: Callable[[Issuing, int, Answers], object]
    forward: bool = True  # towards issue, so that it needs a job with no obstacle
    concedes: bool = False
    signs: bool = False


ACTS = {
    "issue": Act(
        N_("Sign and issue"),
        N_(
            "The certificate gets its number and your signature. After that it can be replaced, but "
            "never changed."
        ),
        N_("Issuing the certificate…"),
        lambda issuing, job_id, answers: issuing.issue(job_id, answers.password, answers.reason),
        concedes=True,
        signs=True,
    ),
    "sign": Act(
        N_("Sign"),
        N_("Your signature goes on the certificate that you see."),
        N_("Signing…"),
        lambda issuing, job_id, answers: issuing.sign(job_id, answers.password),
        signs=True,
    ),
    "approve": Act(
        N_("Approve"),
        N_("The certificate gets its number and its date, and waits for its signatures."),
        N_("Preparing the certificate…"),
        lambda issuing, job_id, answers: issuing.approve(job_id, answers.reason),
        concedes=True,
    ),
    "submit": Act(
        N_("Submit for review"),
        N_("The job becomes read-only until a signer approves it or sends it back."),
        N_("Submitting…"),
        lambda issuing, job_id, _answers: issuing.submit(job_id),
    ),
    "send-back": Act(
        N_("Send back"),
        N_("The job can be changed again. Say what needs doing."),
        N_("Sending back…"),
        lambda issuing, job_id, answers: issuing.send_back(job_id, answers.reason),
        forward=False,
    ),
    "void": Act(
        N_("Void this number"),
        N_("The number stays on record as void, with your reason, and is never used again."),
        N_("Voiding…"),
        lambda issuing, job_id, answers: issuing.void(job_id, answers.reason),
        forward=False,
    ),
}


def perform(parent: QWidget, draft: Draft, act: Act, concerns: Sequence[Message]) -> bool:
    """Ask what the act needs, and do it. After a wrong password the dialog stays, with all that was typed."""
    lab, job_id, form = draft.lab, draft.job_id, Form(label_characters=16)
    items: list[Item] = []
    if draft.job.companions:
        text = _(
            "This applies to every thermometer of the run: {names}. Each gets its own job and certificate.",
            names=list(thermometers_of(draft.job).values()),
        )
        items.append(StateLabel(text, "info"))
    if act.concedes and concerns:
        lines = [StateLabel(describe(concern), "caution") for concern in concerns]
        items += [label(_("Issuing despite this needs your reason:"), "strong")]
        items += lines if len(lines) <= _CONCERNS_UNSCROLLED else [scrolled(*lines)]
        form.add("reason", _("Reason"), NotesField(), _("The certificate prints it on its first page."))
    elif not act.forward:
        form.add("reason", _("Reason"), NotesField())
    if act.signs and not lab.demonstration:
        form.add("password", _("Key password or PIN"), TextField(secret=True))

    def do() -> None:
        require(form, *form.fields.keys() & {"reason"})
        values = form.values()
        answers = Answers(values.get("reason", ""), values.get("password", ""))
        try:
            wait_for(dialog, _(act.doing), lambda _progress: act.do(lab.issuing, job_id, answers))
        finally:
            # After a wrong password, typing starts it afresh.
            if password := form.fields.get("password"):
                password.setFocus()
                password.editor.selectAll()

    dialog = Prompt(
        parent, _(act.title), _(act.text), _(act.title), *items, form, act=do, danger=act is ACTS["void"]
    )
    for field in list(form.fields.values())[:1]:
        field.setFocus()
    return bool(dialog.exec())
