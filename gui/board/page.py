"""The job board: received, measuring, in review and issued; or the jobs that a search finds."""

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QStackedWidget, QWidget

from engine.problems import Problem
from gui.board.checklist import Checklist
from gui.board.columns import JobColumn, later_status, schedule_words
from gui.board.printouts import offer_labels, offer_receipt
from gui.board.reminders import Reminder, Reminders, gather
from gui.board.schedule import ask_return, ask_schedule
from gui.context import Context
from gui.kit.layout import STRETCH, button, column, holder, label, page, row
from gui.kit.listing import Listing, Period, Row, SearchBar, day_text
from gui.kit.notices import Banner, EmptyPage, ask_reason, inform
from gui.kit.tasks import Reader, TaskBar
from gui.wizard.calibration_label import offer_calibration_label
from laboratory.checklist import ChecklistStep, checklist
from laboratory.jobs.board import STATE_NAMES, Board, JobEntry, JobState
from laboratory.laboratory import Laboratory
from reports.wording import N_, _

_COLUMNS: dict[JobState, str] = {
    "received": N_("Press New job to register a thermometer, or drop a job file on the window."),
    "measuring": N_("A job moves here with its first readings."),
    "review": N_("Jobs wait here for approval and signatures."),
    "issued": N_("Issued certificates come here, and stay in the archive."),
}
_OTHER_COMPUTERS_MS = 30_000
_CLOSED = ("issued", "cancelled", "split")
_MOST_FOUND = 200


class BoardPage(QWidget):
    """The first page of the window. Every list is read off the window's thread."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self.banner, self.waiting, self.reminders = Banner(), TaskBar(), Reminders()
        self._reader = Reader(self, self.banner.show_problem)
        self.period = Period(_("Received since"))
        self.search = SearchBar(
            _("Search by job or certificate number, customer or serial number"), self.period
        )
        headers = [
            _("Job"),
            _("State"),
            _("Received"),
            _("Customer"),
            _("Thermometer"),
            _("Serial number"),
            _("Certificate"),
            _("Schedule"),
        ]
        self.found = Listing(headers, EmptyPage(_("No job matches"), _("Try fewer words, or other dates.")))
        self._views = QStackedWidget()
        self._views.addWidget(self._columns())
        self._views.addWidget(self.found)
        self.new_button = button(_("New job"), context.open_intake, "primary")
        self.new_button.setEnabled(self._lab.may("intake"))
        self.open_button = button(_("Open"), self._open)
        self.receipt_button = button(_("Receipt…"), self._receipt)
        self.label_button = button(_("Label…"), self._label)
        self.schedule_button = button(_("Schedule…"), partial(self._ask, ask_schedule))
        self.return_button = button(_("Return to the customer…"), partial(self._ask, ask_return))
        self.cancel_button = button(_("Cancel the job…"), self._cancel)
        self.dates_button = button(_("Agreed dates…"), self._show_agreed_dates)
        self.checklist = Checklist(context)
        of_job = (
            self.open_button,
            self.receipt_button,
            self.label_button,
            self.schedule_button,
            self.return_button,
        )
        jobs = column(row(*of_job, self.cancel_button, STRETCH), (self._views, 1), gap=8)
        items = (
            self.search,
            self.banner,
            self.waiting,
            (row((jobs, 1), self.checklist, gap=12), 1),
            self.reminders,
        )
        page(self, _("Jobs"), "", *items, actions=[self.dates_button, self.new_button])
        self.setFocusProxy(self.search)
        self.search.changed.connect(self.refresh)
        self.search.entered.connect(self._to_results)
        self.period.changed.connect(self.refresh)
        self.found.opened.connect(self._open)
        self.found.chosen.connect(self._offer)
        timer = QTimer(self, interval=_OTHER_COMPUTERS_MS)
        timer.timeout.connect(self._look_again)
        timer.start()
        self._offer()
        self.refresh()

    def _columns(self) -> QWidget:
        self.columns = {name: JobColumn(_(STATE_NAMES[name]), _(hint)) for name, hint in _COLUMNS.items()}
        self.counts = {name: label(role="muted", wrap=False) for name in _COLUMNS}
        across = row(gap=12)
        for name, jobs in self.columns.items():
            heading = row(label(_(STATE_NAMES[name]), "heading", wrap=False), (self.counts[name], 1))
            heading.setContentsMargins(6, 0, 0, 0)
            across.addLayout(column(heading, (jobs, 1), gap=6), 1)
            jobs.itemActivated.connect(self._open)
            jobs.itemSelectionChanged.connect(partial(self._chosen_in, jobs))
            jobs.sidestepped.connect(partial(self._sidestep, jobs))
        return holder(across)

    def refresh(self) -> None:
        """Read the board again, or the jobs that the search finds."""
        self._reader.cancel()
        try:
            text, (since, until) = _searched(self.search.text()), self.period.dates()
        except Problem as problem:
            self.banner.show_problem(problem)
            return
        if text or since or until:
            search = partial(self._lab.jobs.search, text, since=since, until=until, limit=_MOST_FOUND)
            task = self._reader.read(search, self._show_found)
        else:
            task = self._reader.read(self._lab.jobs.board, self._show_board)
        if task.running:
            self.waiting.follow(task, _("Waiting for the database…"), cancellable=False)

    def current(self) -> JobEntry | None:
        if self._views.currentWidget() is self.found:
            job: JobEntry | None = self.found.current()
            return job
        return next((job for jobs in self.columns.values() if (job := jobs.chosen())), None)

    def _look_again(self) -> None:
        if self.isVisible() and not self._reader.running:
            self.refresh()

    def _show_board(self, board: Board) -> None:
        self.banner.clear()
        self._views.setCurrentIndex(0)
        for name, jobs in self.columns.items():
            jobs.set_jobs(board.columns[name])
            shown, count = len(jobs.jobs), board.counts[name]
            self.counts[name].setText(
                str(count) if shown == count else _("newest {shown} of {count}", shown=shown, count=count)
            )
        self._offer()
        context = self._context
        self._reader.start(
            lambda: (_first_steps(context.lab), gather(context, board.columns["review"])), self._show_notices
        )

    def _show_notices(self, found: tuple[list[ChecklistStep], list[Reminder]]) -> None:
        steps, reminders = found
        self.checklist.show_steps(steps)
        # The checklist says these already.
        listed = {step.name for step in steps} if steps and not steps[-1].done else set()
        self.reminders.show_reminders([each for each in reminders if each.checklist_step not in listed])

    def _show_found(self, jobs: list[JobEntry]) -> None:
        self.banner.clear()
        self.found.set_rows([_row(job) for job in jobs])
        if len(jobs) == _MOST_FOUND:
            self.banner.say(_("Only the newest {count} are shown. Narrow the search.", count=_MOST_FOUND))
        self._views.setCurrentWidget(self.found)
        self._offer()

    def _to_results(self) -> None:
        if self._views.currentWidget() is self.found and self.found.rows:
            self.found.setFocus()

    def _chosen_in(self, chosen: JobColumn) -> None:
        if chosen.chosen():
            for jobs in self.columns.values():
                if jobs is not chosen:
                    jobs.clearSelection()
        self._offer()

    def _sidestep(self, start: JobColumn, by: int) -> None:
        order = list(self.columns.values())[::by]
        if beside := next((jobs for jobs in order[order.index(start) + 1 :] if jobs.jobs), None):
            beside.setFocus()

    def _offer(self) -> None:
        job = self.current()
        self.open_button.setEnabled(job is not None)
        self.receipt_button.setEnabled(job is not None)
        self.label_button.setEnabled(job is not None)
        arranges = self._lab.may("intake") or self._lab.may("approve")
        self.schedule_button.setEnabled(bool(job and arranges and job.state not in _CLOSED))
        self.return_button.setEnabled(bool(job and arranges and job.state != "split"))
        self.cancel_button.setEnabled(bool(job and arranges and job.editable))

    def _open(self) -> None:
        job = self.current()
        if job and job.state == "issued":
            self._context.open_certificate(job.certificate)
        elif job:
            self._context.open_job(job.id)

    def _receipt(self) -> None:
        if job := self.current():
            with self.banner.catching():
                offer_receipt(self, self._lab, [job])

    def _label(self) -> None:
        job = self.current()
        if job and job.standing == "issued":
            offer_calibration_label(self, self._lab, job.certificate)
        elif job:
            offer_labels(self, self._lab, [job])

    def _ask(self, ask: Callable[[QWidget, Laboratory, JobEntry], bool]) -> None:
        with self.banner.catching():
            if (job := self.current()) and ask(self, self._lab, job):
                self.refresh()

    def _show_agreed_dates(self) -> None:
        from gui.board.agreed_dates import AgreedDates

        inform(self, _("Agreed dates"), (AgreedDates(self._lab), 1))

    def _cancel(self) -> None:
        job = self.current()
        assert job
        why = _(
            "The job is removed from the board. It stays in the records with its readings. Give a reason."
        )
        if reason := ask_reason(self, _("Cancel {job}", job=job.number), why, _("Cancel the job")):
            with self.banner.catching():
                self._lab.jobs.cancel(job.id, reason)
                self.refresh()


def _searched(text: str) -> str:
    """A scanner types a label's whole QR code, of which the number is enough."""
    scanned = re.search(r"\b(?:Job|Certificate)=(\S+?)(?=\s|;|Serial=|$)", text)
    return scanned[1] if scanned else text


def _first_steps(lab: Laboratory) -> list[ChecklistStep]:
    """Only those who can set the laboratory up are shown how."""
    return checklist(lab) if lab.may("equipment") and not lab.demonstration else []


def _row(job: JobEntry) -> Row:
    state = later[0] if (later := later_status(job)) else _(STATE_NAMES[job.state])
    return Row(
        job,
        [
            job.number,
            state,
            day_text(job.received),
            job.customer,
            job.thermometer,
            job.serial,
            job.certificate,
            schedule[0] if (schedule := schedule_words(job)) else "",
        ],
    )
