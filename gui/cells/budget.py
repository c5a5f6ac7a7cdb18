"""What a new job will take from this cell, where each figure comes from, and the signed report."""

from engine.problems import Problem
from engine.result import Budget, BudgetRow
from gui.cells.tab import CellTab, figure
from gui.context import Context
from gui.kit.fields import ChoiceField, TextField
from gui.kit.files import save_file, show_file
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, column, label, row, scrolled
from gui.kit.listing import Listing, Row
from gui.kit.marks import StateLabel
from gui.kit.notices import EmptyPage, Prompt
from gui.kit.tables import TextTable
from gui.kit.tasks import Reader, TaskBar, wait_for
from laboratory.jobs.board import JobEntry
from laboratory.jobs.cell_jobs import cell_budget, measuring_jobs
from laboratory.jobs.cell_reports import SignedReport, draft_report, sign_report, signed_reports
from laboratory.register.cell_studies import CellStudies
from laboratory.register.reminders import Reminder
from reports.wording import _, describe, terms

_SHARE_COLUMN = 3


def _origin(budget_row: BudgetRow) -> str:
    if budget_row.origin:
        return terms.origin_name(budget_row.origin)
    if budget_row.stated:
        return _("Stated by the laboratory")
    return "" if budget_row.inputs else _("Not evaluated, or does not apply")


class BudgetTab(CellTab):
    def __init__(self, context: Context, cell: CellStudies) -> None:
        super().__init__(context, cell)
        self._calculating = Reader(self, self._failed)
        self.reminder, self.progress = StateLabel(), TaskBar()
        self.job = ChoiceField({None: _("None (cell only)")})
        self.job.editor.setAccessibleName(_("Measuring system of job"))
        headers = [_("Source of uncertainty"), _("Origin"), "u / mK", _("Share of the variance")]
        self.table = TextTable(headers, numeric=(2, 3))
        empty = EmptyPage(
            _("No report yet"), _("A report holds this budget and the latest study of each kind.")
        )
        self.reports = Listing([_("Report"), _("Date"), _("Signed by")], empty)
        self.preview_button = button(_("&Preview"), self.preview)
        self.sign_button = self.writing_button(_("&Sign a report…"), self.sign, "primary")
        self.copy_button = button(_("Save a &copy…"), lambda: self._save_copy(self.reports.current()))
        choosing = row(label(_("Measuring system of job"), "muted", wrap=False), self.job, STRETCH)
        note = label(_("New jobs take these rows. Issued certificates keep those that they had."), "muted")
        left = column(choosing, (scrolled(self.table, note, STRETCH), 1), self.progress, gap=8)
        right = column(
            (self.reports, 1),
            row(self.copy_button, STRETCH),
            row(self.sign_button, self.preview_button, STRETCH),
            gap=8,
        )
        self.lay_out(self.reminder, (row((left, 2), (right, 1), gap=16), 1))
        self.job.edited.connect(self.refresh)
        self.reports.opened.connect(self._open)

    def refresh(self) -> None:
        cell, job_id = self.standard, self.job.value()
        self.reader.read(lambda: (cell.reminder(), signed_reports(cell)), lambda found: self._list(*found))
        task = self._calculating.start(lambda: (cell_budget(cell, job_id), measuring_jobs(cell)), self._show)
        self.progress.follow(task, _("Calculating the budget…"), cancellable=False)

    def _list(self, reminder: Reminder, reports: list[SignedReport]) -> None:
        self.reminder.set(describe(reminder.message), "caution" if reminder.overdue else "info")
        signed = reversed(reports)
        self.reports.set_rows([Row(each, [each.number, str(each.date), each.person]) for each in signed])
        self.copy_button.setEnabled(bool(self.reports.rows))

    def _failed(self, problem: Problem) -> None:
        self.table.set_rows([])
        self.banner.show_problem(problem)

    def _show(self, found: tuple[Budget, list[JobEntry]]) -> None:
        budget, jobs = found
        if self.banner.state == "bad":
            self.banner.clear()
        named = {job.id: f"{job.number} · {job.serial}" for job in jobs}
        self.job.set_choices({None: _("None (cell only)"), **named})
        rows = [
            [terms.source_name(each), _origin(each), figure(each.u_mK, 3), f"{figure(100 * each.share, 1)} %"]
            for each in budget.rows
        ]
        totals = [
            [_("Combined standard uncertainty"), "", figure(budget.u_mK, 3), ""],
            [_("Expanded uncertainty"), f"k = {figure(budget.k, 2)}", figure(budget.U_mK, 2), ""],
        ]
        self.table.set_rows([*rows, *totals], strong=(len(rows), len(rows) + 1))
        self.table.show_bars(_SHARE_COLUMN, [each.share for each in budget.rows])

    def preview(self) -> None:
        cell, job_id = self.standard, self.job.value()
        with self.banner.catching():
            pdf = wait_for(self, _("Creating the report…"), lambda _progress: draft_report(cell, job_id))
            show_file(f"{cell.equipment.code}.pdf", pdf)

    def sign(self) -> None:
        cell, job_id, form = self.standard, self.job.value(), Form()
        if not self.context.lab.demonstration:
            form.add("password", _("Password or PIN of your key"), TextField(secret=True))

        def sign() -> None:
            password = form.values().get("password", "")
            report = wait_for(prompt, _("Signing…"), lambda _progress: sign_report(cell, job_id, password))
            self.announce(_("Report {number} is signed and saved.", number=report.number))

        text = _("The report gets a number and your signature, and cannot be changed afterwards.")
        prompt = Prompt(self, _("Sign the cell's report"), text, _("Sign"), form, act=sign)
        prompt.exec()

    def _open(self, report: SignedReport) -> None:
        with self.banner.catching():
            show_file(report.file.name, self.context.lab.archive.file(report.file.digest))

    def _save_copy(self, report: SignedReport) -> None:
        with self.banner.catching():
            save_file(
                self,
                _("Save the report"),
                report.file.name,
                self.context.lab.archive.file(report.file.digest),
            )
