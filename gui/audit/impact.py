"""The certificates that the current edition of the methods would change, and what to do about each."""

from functools import partial

from PySide6.QtWidgets import QWidget

from gui.audit.amending import replace_certificate
from gui.audit.edition_changes import EditionChangesView
from gui.context import Context
from gui.kit import files
from gui.kit.layout import button, clear, column, holder, label, row
from gui.kit.listing import Listing, Row, day_text
from gui.kit.marks import State
from gui.kit.notices import Banner, EmptyPage, ask_reason
from gui.kit.tasks import Task, TaskBar, wait_for
from laboratory import clock
from laboratory.audit.impact import (
    ACTION_NAMES,
    Action,
    Affected,
    ImpactReport,
    accept,
    impact,
    with_decisions,
)
from reports.edition_changes import size_text
from reports.wording import _

_MARKS: dict[Action, State] = {"open": "caution", "replacing": "current", "accepted": "good"}


def _row(each: Affected) -> Row:
    entry = each.entry
    cells = [entry.number, _(ACTION_NAMES[each.decision.action]), day_text(entry.date), entry.customer]
    cells += [entry.serial, size_text(each.changes.size), each.changes.summary()]
    return Row(each, cells, _MARKS[each.decision.action])


class ImpactTab(QWidget):
    """The list, worst first, above the changes of the chosen certificate."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._lab = context, context.lab
        self.report: ImpactReport | None = None
        self.banner, self.progress = Banner(), TaskBar()
        self.run_button = button(_("Check the certificates"), self.run, "primary")
        self.export_button = button(_("Export the list…"), self._export)
        self.open_button = button(_("Open the certificate"), self._open)
        self.replace_button = button(_("Start a replacement…"), self._replace)
        self.accept_button = button(_("No replacement needed…"), self._accept)
        headers = [_("Number"), _("Decision"), _("Date"), _("Customer"), _("Serial number")]
        empty = EmptyPage(
            _("Not checked yet"), _("You can go on working while the certificates are checked.")
        )
        self.listing = Listing([*headers, _("Largest change"), _("What changes")], empty, state_column=1)
        self.decision, self._changes = label(role="muted", selectable=True), column()
        actions = row((self.decision, 1), self.open_button, self.replace_button, self.accept_button)
        self._details = holder(column(actions, (self._changes, 1), gap=6))
        words = _(
            "Recomputes each current certificate with the current edition of the methods. It lists those in "
            "which a figure or a verdict changes, or a check fails (ISO/IEC 17025, 7.10)."
        )
        top = row((label(words), 1), self.export_button, self.run_button, gap=12)
        self.setLayout(column(top, self.progress, self.banner, (self.listing, 2), (self._details, 3), gap=8))
        self.listing.chosen.connect(self._choose)
        self.listing.opened.connect(self._open)
        self.export_button.setEnabled(False)
        self._choose(None)

    def run(self) -> None:
        """Start the check, unless it is running."""
        if self.run_button.isEnabled():
            self.banner.clear()
            self.run_button.setEnabled(False)
            task = Task(self, partial(impact, self._lab), self._show, self.banner.show_problem)
            task.ended.connect(lambda: self.run_button.setEnabled(True))
            self.progress.follow(task, _("Recomputing the certificates…"))

    def refresh(self) -> None:
        """Take up what was decided, replaced or withdrawn meanwhile."""
        lab, report = self._lab, self.report
        if report and self.run_button.isEnabled():
            Task(self, lambda _progress: with_decisions(lab, report), self._show, self.banner.show_problem)

    def _show(self, report: ImpactReport) -> None:
        self.report = report
        undecided = any(each.decision.action == "open" for each in report.affected)
        self.banner.say(report.summary(), "caution" if undecided else "good")
        self.listing.empty.set(
            _("No certificate is affected"), _("The current edition changes no figure and no verdict.")
        )
        self.listing.set_rows([_row(each) for each in report.affected])
        self.export_button.setEnabled(True)

    def _choose(self, each: Affected | None) -> None:
        clear(self._changes)
        self._details.setVisible(each is not None)
        if each is None:
            return
        self.changes = EditionChangesView(each.changes)
        self._changes.addWidget(self.changes)
        self.decision.setText(each.decision.details())
        action, may_decide = each.decision.action, self._lab.may("approve")
        self.replace_button.setVisible(may_decide)
        self.replace_button.setText(_("Open the job") if action == "replacing" else _("Start a replacement…"))
        self.accept_button.setVisible(may_decide and action == "open")

    def _open(self) -> None:
        self._context.open_certificate(self.listing.current().entry.number)

    def _replace(self) -> None:
        each: Affected = self.listing.current()
        if each.decision.job_id is not None:
            self._context.open_job(each.decision.job_id)
            return
        replace_certificate(self, self._context, each.entry.number, for_edition=True)
        self.refresh()

    def _accept(self) -> None:
        number = self.listing.current().entry.number
        text = _(
            "Say why {number} can stay as it is, for example because the change is small against its "
            "uncertainty. The log keeps your name and the reason.",
            number=number,
        )
        if reason := ask_reason(self, _("No replacement needed"), text, _("Record the decision")):
            with self.banner.catching():
                accept(self._lab, number, reason)
                self.refresh()

    def _export(self) -> None:
        from laboratory.audit.impact_export import impact_workbook

        lab, report = self._lab, self.report
        if report and (
            path := files.choose_target(self, _("Export the list"), f"impact-{clock.today()}.xlsx")
        ):
            with self.banner.catching():
                content = wait_for(
                    self,
                    _("Saving the list…"),
                    lambda _progress: impact_workbook(report, lab.settings().letterhead),
                )
                files.write_file(path, content)
                self.banner.say(_("Saved as {path}.", path=str(path)), "good")
