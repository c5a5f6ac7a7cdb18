"""From draft to issued: each act of the approval, with the question that it asks first."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from gui.audit.edition_changes import EditionChangesView
from gui.kit.asking import require
from gui.kit.fields import NotesField, TextField
from gui.kit.forms import Form
from gui.kit.layout import Item, label, scrolled
from gui.kit.marks import StateLabel
from gui.kit.notices import Prompt, inform
from gui.kit.tasks import Progress, wait_for
from gui.wizard.draft import Draft
from gui.wizard.issue_status import IssueStatus
from gui.wizard.readings.labels import thermometers_of
from laboratory.certificates.issuing import Issuing
from reports.edition_changes import EditionChanges
from reports.wording import N_, _, describe

_CONCERNS_UNSCROLLED = 3


@dataclass(frozen=True)
class Answers:
    """What the user typed in the dialog, and where long work reports its progress."""

    reason: str
    password: str
    progress: Progress


@dataclass(frozen=True)
class Act:
    """One button of the last step. With `concedes` it asks for a reason if there are concerns."""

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
        lambda issuing, job_id, answers: issuing.issue(
            job_id, answers.password, answers.reason, progress=answers.progress
        ),
        concedes=True,
        signs=True,
    ),
    "sign": Act(
        N_("Sign"),
        N_("You will sign the certificate shown in the preview."),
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
        N_("The job can be edited again. Explain what must be corrected."),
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


def _edition_changes(changes: EditionChanges) -> list[Item]:
    view = EditionChangesView(changes)
    view.setMinimumSize(820, 220)
    advice = _("To issue it under the current edition, void this number and have the job approved again.")
    return [StateLabel(describe(changes.message), "caution"), (view, 1), label(advice)]


def show_edition_changes(parent: QWidget, changes: EditionChanges) -> None:
    """What the current edition would change in a job that was approved before the upgrade."""
    inform(parent, _("What the current edition would change"), *_edition_changes(changes))


def perform(parent: QWidget, draft: Draft, act: Act, status: IssueStatus) -> bool:
    """Ask what the act needs, and do it. After a wrong password the dialog stays, with all that was typed."""
    lab, job_id, form = draft.lab, draft.job_id, Form(label_characters=16)
    items: list[Item] = []
    concerns = status.concerns
    if act.signs and status.edition_changes:
        items += _edition_changes(status.edition_changes)
    if draft.job.companions:
        text = _(
            "This applies to every thermometer of the run: {names}. Each gets its own job and certificate.",
            names=list(thermometers_of(draft.job).values()),
        )
        items.append(StateLabel(text, "info"))
    if act.concedes and concerns:
        lines = [StateLabel(describe(concern), "caution") for concern in concerns]
        items += [label(_("To issue the certificate despite these findings, give a reason:"), "strong")]
        items += lines if len(lines) <= _CONCERNS_UNSCROLLED else [scrolled(*lines)]
        form.add("reason", _("Reason"), NotesField(), _("The certificate prints it on its first page."))
    elif not act.forward:
        form.add("reason", _("Reason"), NotesField())
    if act.signs and not lab.demonstration:
        form.add("password", _("Key password or PIN"), TextField(secret=True))

    def do() -> None:
        require(form, *form.fields.keys() & {"reason"})
        values = form.values()
        answers = partial(Answers, reason=values.get("reason", ""), password=values.get("password", ""))
        try:
            wait_for(
                dialog,
                _(act.doing),
                lambda progress: act.do(lab.issuing, job_id, answers(progress=progress)),
                cancellable=act is ACTS["issue"] and bool(draft.job.companions),
            )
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
