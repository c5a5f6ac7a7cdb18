"""The audit of the whole archive, the pack for a period, and the log."""

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from gui.audit.changes import ChangeList
from gui.audit.impact import ImpactTab
from gui.context import Context
from gui.kit import files
from gui.kit.file_fields import PathField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, holder, label, page, row
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.listing import Listing, Period, Row
from gui.kit.notices import Banner, EmptyPage
from gui.kit.tasks import Task, TaskBar, wait_for
from laboratory import clock
from laboratory.audit.integrity import AuditReport, audit
from laboratory.audit.packs import period_pack
from laboratory.jobs.history import Event
from laboratory.laboratory import Laboratory
from reports.wording import _, describe

_EVENTS_AT_ONCE = 200


class ArchiveAudit(QWidget):
    """Runs the audit of the whole archive, and lists its findings."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self.banner, self.progress = Banner(), TaskBar()
        self.run_button = button(_("Audit the archive"), self._run, "primary")
        self.head = label(role="muted", selectable=True)
        empty = EmptyPage(
            _("Not audited yet"), _("Audit the archive to check it. You can go on working meanwhile.")
        )
        self.findings = Listing([_("Findings")], empty)
        words = _(
            "Checks the log from its first line, compares every record with the log, and checks each "
            "certificate's signatures. This finds anything that was edited, removed or added outside SPRTcal."
        )
        top = row((label(words), 1), self.run_button, gap=24)
        outside = Form()
        hint = _(
            "Optional: a folder with copies of issued PDFs. If the log was rewritten, it will not agree with "
            "them."
        )
        self.copies = outside.add("copies", _("Compare also with"), PathField(), hint)
        self.setLayout(column(top, outside, self.progress, self.banner, (self.findings, 1), self.head))

    def _run(self) -> None:
        lab, copies = self._lab, [folder] if (folder := self.copies.value()) else []
        self.banner.clear()
        self.head.clear()
        self.findings.empty.set(_("Not audited yet"), _("The findings will be listed here."))
        self.findings.set_rows([])
        self.run_button.setEnabled(False)
        task = Task(
            self, lambda progress: audit(lab, progress, copies=copies), self._show, self.banner.show_problem
        )
        task.ended.connect(lambda: self.run_button.setEnabled(True))
        self.progress.follow(task, _("Auditing…"))

    def _show(self, report: AuditReport) -> None:
        checked = _(
            "Lines of the log checked: {events}. Records: {records}. Certificates: {certificates}.",
            events=report.events,
            records=report.records,
            certificates=report.certificates,
        )
        verdict = (
            _("The archive is intact.")
            if report.passed
            else _("Findings: {count}.", count=report.finding_count)
        )
        self.banner.say(f"{verdict} {checked}", "good" if report.passed else "bad")
        self.findings.empty.set(
            _("No findings"), _("Every record agrees with the log, and the log with every certificate.")
        )
        self.findings.set_rows([Row(each, [describe(each)], "bad") for each in report.findings])
        self.head.setText(
            _("Hash of the last log line. Keep a copy outside this computer: {head}", head=report.head)
        )


class LogTab(QWidget):
    """The log, newest first."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self._events: list[Event] = []
        self.banner, self.changes = Banner(), ChangeList()
        self.older_button = button(_("Show older lines"), self._older)
        self.setLayout(column(self.banner, (self.changes, 1), row(self.older_button, STRETCH), gap=8))
        self._older()

    def _older(self) -> None:
        lab, before = self._lab, self._events[-1].sequence if self._events else None
        self.banner.clear()
        self.older_button.setEnabled(False)
        Task(self, lambda _progress: lab.history.recent(_EVENTS_AT_ONCE, before), self._add, self._failed)

    def _add(self, older: list[Event]) -> None:
        self._events += older
        self.changes.set_events(self._events)
        self.older_button.setEnabled(len(older) == _EVENTS_AT_ONCE)

    def _failed(self, problem: Problem) -> None:
        self.banner.show_problem(problem)
        self.older_button.setEnabled(True)


class PackTab(QWidget):
    """Saves the audit pack of a period."""

    def __init__(self, lab: Laboratory) -> None:
        super().__init__()
        self._lab = lab
        self.banner, self.period = Banner(), Period(_("Issued since"))
        self.period.since.set_value(clock.today().replace(month=1, day=1))
        self.period.until.set_value(clock.today())
        self.export_button = button(_("Export the pack…"), self._export, "primary")
        words = _(
            "One zip file for an assessor, with each certificate of the period and the records behind it. "
            "For a single certificate, open it and use Audit pack."
        )
        pack = card("", label(words), holder(row(self.period, self.export_button, STRETCH, gap=16)))
        self.setLayout(column(self.banner, pack, STRETCH))

    def _export(self) -> None:
        with self.banner.catching():
            lab, (since, until) = self._lab, self.period.dates()
            if not (since and until):
                raise Problem("window.period_needed")
            if path := files.choose_target(self, _("Audit pack"), f"audit-{since}-{until}.zip"):
                count = wait_for(
                    self,
                    _("Making the audit pack…"),
                    lambda progress: period_pack(lab, since, until, path, progress),
                    cancellable=True,
                )
                self.banner.say(
                    _("Saved as {path}. Certificates in it: {count}.", path=str(path), count=count), "good"
                )


class AuditPage(QWidget):
    """The section Audit."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        lab = context.lab
        self.tabs = LazyTabs()
        self.tabs.add("archive", _("Integrity of the archive"), lambda: ArchiveAudit(lab))
        self.tabs.add("impact", _("Impact of method changes"), lambda: ImpactTab(context))
        self.tabs.add("log", _("Who changed what"), lambda: LogTab(lab))
        self.tabs.add("pack", _("Audit pack"), lambda: PackTab(lab))
        page(self, _("Audit"), "", (self.tabs, 1))
        self.setFocusProxy(self.tabs)

    def show_part(self, name: str) -> None:
        """Go to a tab. Whoever is sent to the impact of method changes wants it checked."""
        if isinstance(tab := self.tabs.show_tab(name), ImpactTab):
            tab.run()

    def refresh(self) -> None:
        self.tabs.forget("log")
        if isinstance(tab := self.tabs.built.get("impact"), ImpactTab):
            tab.refresh()
