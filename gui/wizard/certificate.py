"""Step 7: the real PDF, what still stands between it and issue, and the acts of approval."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QPushButton, QStackedWidget

from engine.job import Job
from engine.methods import uses
from engine.problems import Message, Problem
from gui.context import Context
from gui.kit.fields import CheckField, ChoiceField, NotesField, NumberField
from gui.kit.files import choose_folder, show_file
from gui.kit.layout import STRETCH, button, card, clear, column, label, literal, page, row, scrolled
from gui.kit.marks import State, StateLabel
from gui.kit.notices import Banner, EmptyPage
from gui.kit.pdf_view import PdfView
from gui.kit.tasks import Task, TaskBar, read_records
from gui.wizard.approval import ACTS, perform, show_edition_changes
from gui.wizard.calibration_label import offer_calibration_label
from gui.wizard.draft import Draft
from gui.wizard.findings import optional_details, problem_words
from gui.wizard.issue_status import IssueStatus, headline, issue_status
from gui.wizard.page import JobForm, Page
from gui.wizard.replacement import ReplacementCard
from gui.wizard.steps import step_of
from gui.wizard.thermometer_choice import ThermometerChoice
from reports.certificate.styles import STYLES
from reports.wording import LANGUAGES, _, describe

_PANEL_PX = 410


@dataclass(frozen=True)
class _Subject:
    """What a preview is of. It is made again only when this changes."""

    job: Job
    state: str
    replacement: tuple[str, str]  # what it says has changed, and why
    thermometer: int
    stored: bool


class CertificatePage(Page):
    """`unfinished` says why what is on the screen is not what is stored, or gives nothing."""

    def __init__(self, draft: Draft, context: Context, unfinished: Callable[[], str]) -> None:
        super().__init__(draft)
        self._context, self._unfinished = context, unfinished
        self._subject: _Subject | None = None
        self._task: Task | None = None
        self._news = ""  # to tell once the preview is up to date
        self.status: IssueStatus | None = None
        self.buttons: dict[str, QPushButton] = {}
        self.preview, self.banner, self._busy = PdfView(), Banner(), TaskBar()
        self.headline = StateLabel(role="strong")
        self.thermometer = ThermometerChoice(draft)
        self.thermometer.edited.connect(self.refresh)
        self._no_preview = EmptyPage("", "")
        self._stack = QStackedWidget()
        self._stack.addWidget(self._no_preview)
        self._stack.addWidget(self.preview)
        self._acts, self._findings = column(gap=6), column(gap=8)
        self._findings_card = card("", self._findings)
        self._findings_card.hide()
        self.form = self._presentation()
        self._options = card(_("Presentation"), self.form)
        self.replacement = ReplacementCard(draft, self.look_again)
        acts = card("", self.headline, self.banner, self._acts)
        panel = scrolled(acts, self.replacement, self._findings_card, self._options, STRETCH)
        panel.setFixedWidth(_PANEL_PX)
        body = row((column(self._busy, (self._stack, 1), gap=6), 1), panel, gap=12)
        page(self, _("Certificate"), "", (body, 1), actions=[self.thermometer])

    def refresh(self) -> None:
        draft = self.draft
        self.thermometer.refresh()
        self._options.setVisible(draft.editable)
        full = draft.job.presentation.style == "full"
        self.form.show_row("presentation.annex_budgets", full)
        for key in ("annex_table", "table_step_C"):
            self.form.show_row(f"presentation.{key}", full and uses(draft.job, "fit"))
        self.replacement.refresh()
        entry = draft.entry
        statement = entry.replacement_changes, entry.replacement_reason
        subject = _Subject(
            draft.job, entry.state, statement, self.thermometer.position, not draft.records.pending
        )
        if subject == self._subject:
            return
        self._subject, self.status = subject, None
        for each in self.buttons.values():
            each.setEnabled(False)
        if self._task and self._task.running:
            self._task.cancel()
        work = partial(issue_status, draft.lab, draft.job_id, subject.thermometer)
        self._task = Task(self, lambda _progress: work(), self._show, self._show_failure)
        self._busy.follow(self._task, _("Preparing the certificate…"), cancellable=False)

    def look_again(self) -> None:
        """Others may have signed, or changed the laboratory's settings, since this page was last seen."""
        self._subject = None
        self.draft.records.reload()

    def hideEvent(self, event: QHideEvent) -> None:
        self._subject = None

    def _presentation(self) -> JobForm:
        form = JobForm(self.draft, label_characters=12)
        languages = {None: _("Laboratory default")} | {
            code: name for code, (name, _sign) in LANGUAGES.items()
        }
        form.add("presentation.language", _("Language"), ChoiceField(languages | {"both": _("Both")}))
        form.add(
            "presentation.style", _("Style"), ChoiceField({name: _(text) for name, text in STYLES.items()})
        )
        form.add("presentation.annex_budgets", _("Annexes"), CheckField(_("Uncertainty budgets")))
        form.add("presentation.annex_table", "", CheckField(_("Table of resistances")))
        form.add("presentation.table_step_C", _("Table step"), NumberField("°C", placeholder=_("automatic")))
        form.add("conditions.remarks", _("Remarks"), NotesField())
        return form

    def _show_failure(self, problem: Problem) -> None:
        self._no_preview.set(_("No certificate to show"), describe(problem))
        self._stack.setCurrentWidget(self._no_preview)
        self.banner.say(describe(problem), "bad", (_("Try again"), self.look_again))

    def _show(self, status: IssueStatus) -> None:
        self.status = status
        self.banner.say(self._news, "caution")
        self._news = ""
        self.preview.show_pdf(status.pdf, self.draft.entry.certificate or self.draft.entry.number)
        self._no_preview.set(_("No certificate to show yet"), status.no_pdf)
        self._stack.setCurrentWidget(self.preview if status.pdf else self._no_preview)
        self.headline.set(*headline(self.draft.entry, status))
        clear(self._findings)
        self._list(_("Fix these first"), status.obstacles, "bad")
        self._list(_("Needs a signer's reason"), status.concerns, "caution")
        self._list_optional()
        self._list(_("For your information"), status.cautions, "info")
        self._findings_card.setVisible(self._findings.count() > 0)
        self._offer_acts(status)
        if status.edition_changes:
            details = (_("Details…"), partial(show_edition_changes, self, status.edition_changes))
            self.banner.say(describe(status.edition_changes.message), "caution", details)
        if status.lacks_key and not self.banner.text():
            make = (_("Create a key"), lambda: self._context.open_section("settings", "account"))
            self.banner.say(
                _("You have no signing key yet, and will need one to sign a certificate."), "caution", make
            )

    def _list(self, title: str, findings: list[Message], state: State) -> None:
        if findings:
            self._findings.addWidget(label(title, "strong"))
        for finding in findings:
            problem = self.status.problem if self.status else None
            line = row((StateLabel(problem_words(problem) if problem else describe(finding), state), 1))
            key = str(finding.values.get("key", ""))
            place = problem and problem.place
            if place or step_of(key):
                where = (place.key or "readings", place.reading) if place else (key, None)
                line.addWidget(button(_("Show"), partial(self.wanted.emit, *where), "link"))
            self._findings.addLayout(line)

    def _list_optional(self) -> None:
        details = optional_details(self.draft.job) if self.draft.editable else {}
        if details:
            self._findings.addWidget(label(_("Optional details"), "strong"))
        for words, key in details.items():
            link = button(_("Show"), partial(self.wanted.emit, key, None), "link")
            self._findings.addLayout(row((StateLabel(words, "info"), 1), link))

    def _offer_acts(self, status: IssueStatus) -> None:
        clear(self._acts)
        self.buttons = {}
        for name, act in ACTS.items():
            if name in status.actions:
                self._add_button(name, _(act.title) + "…", partial(self._perform, name), act.forward)
                self.buttons[name].setEnabled(not (act.forward and status.obstacles))
        for member in status.members:
            text = literal(_("Open {job}, serial {serial}", job=member.number, serial=member.serial))
            self._add_button(f"job-{member.id}", text, partial(self._context.open_job, member.id), False)
        if status.certificate and status.certificate.state != "signing":
            number = status.certificate.number
            stands = status.certificate.state == "issued"
            self._add_button(
                "save", _("Save the PDF, workbook and XML…"), partial(self._save, number), stands
            )
            self._add_button(
                "pdf", _("Open the PDF"), partial(self._open, f"{number}.pdf", lambda: status.pdf)
            )
            workbook = partial(self.draft.lab.archive.workbook, number)
            self._add_button(
                "workbook", _("Open the workbook"), partial(self._open, f"{number}.xlsx", workbook)
            )
            if stands:
                self._add_button(
                    "label",
                    _("Print its label…"),
                    partial(offer_calibration_label, self, self.draft.lab, number),
                )
            self._add_button(
                "audit", _("Verify, replace or withdraw"), partial(self._context.open_certificate, number)
            )
        elif status.pdf:
            name = f"{self.draft.entry.number}.pdf"
            self._add_button("pdf", _("Open the PDF"), partial(self._open, name, lambda: status.pdf))

    def _add_button(self, name: str, text: str, action: Callable[[], object], leading: bool = False) -> None:
        self.buttons[name] = button(text, action, "primary" if leading and not self.buttons else "")
        self._acts.addWidget(self.buttons[name])

    def _perform(self, name: str) -> None:
        seen = self.draft.job
        if why_not := self._unfinished():
            self.banner.say(why_not, "caution")
            return
        # Nobody puts their name to a job that has changed since they looked at it.
        self.draft.records.reload(patiently=True)
        if self.draft.records.busy:
            self.banner.say(_("The database has not answered yet. Try again in a moment."), "caution")
            return
        if self.status is None or self.draft.job != seen:
            self._news = _("Someone else has just changed this job. Review it again before you continue.")
            return
        # A run that was cancelled half-way has changed too.
        if perform(self, self.draft, ACTS[name], self.status) or self.draft.job.companions:
            self.look_again()

    def _save(self, number: str) -> None:
        if folder := choose_folder(self, _("Save the certificate's files in")):
            with self.banner.catching():
                saved = read_records(self, partial(self.draft.lab.archive.export, number, folder))
                names = [path.name for path in saved]
                self.banner.say(_("Saved in {folder}: {names}", folder=str(folder), names=names), "good")

    def _open(self, name: str, content: Callable[[], bytes]) -> None:
        with self.banner.catching():
            show_file(name, read_records(self, content))
