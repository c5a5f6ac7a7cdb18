"""The audit of one certificate, from the archive or from a file, on one screen."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from engine.job import Job
from gui.audit.amending import replace_certificate, withdraw_certificate
from gui.audit.answers import Answers, evidence
from gui.audit.changes import ChangeList
from gui.audit.edition_changes import EditionChangesView
from gui.audit.pack import save_pack
from gui.audit.thermometer import ThermometerHistory
from gui.audit.trail import ReadingsTrail, ResultsTrail, StandardsTrail, curves_and_checks
from gui.context import Context
from gui.equipment.adopting import adopt_certificate
from gui.kit import files
from gui.kit.layout import STRETCH, button, clear, column, holder, label, literal, row
from gui.kit.lazy_tabs import LazyTabs
from gui.kit.marks import State
from gui.kit.notices import Action, Banner, showing_problems
from gui.kit.pdf_view import PdfView
from gui.kit.tasks import Progress, Task, TaskBar, read_records, wait_for
from gui.kit.theme import MARGIN
from gui.wizard.calibration_label import offer_calibration_label
from laboratory.audit.verification import VERDICT_NAMES, Verification, read_pdf, verify
from laboratory.certificates.archive import EVER_ISSUED, CertificateEntry
from laboratory.laboratory import Laboratory
from reports.certificate.build import build_certificate
from reports.certificate.model import Certificate
from reports.letterhead import Letterhead
from reports.wording import _, describe

_MILD_VERDICTS = ("superseded", "unsigned", "foreign")


@dataclass(frozen=True)
class _Examined:
    pdf: bytes
    found: Verification
    printed: Certificate | None  # the recomputed values, rounded as a certificate rounds them


def _examine(lab: Laboratory | None, source: str | Path, progress: Progress) -> _Examined:
    pdf = lab.archive.pdf(source) if lab and isinstance(source, str) else read_pdf(Path(source))
    found = verify(pdf, lab)
    if found.job and found.result and found.issue:
        return _Examined(pdf, found, build_certificate(found.job, found.result, found.issue, Letterhead()))
    return _Examined(pdf, found, None)


def _document(name: str, pdf: bytes) -> QWidget:
    view = PdfView()
    view.show_pdf(pdf)

    def open_outside() -> None:
        with showing_problems(view):
            files.show_file(f"{name}.pdf", pdf)

    return holder(row((view, 1), column(button(_("Open to read or print"), open_outside), STRETCH), gap=12))


class CertificatePage(QWidget):
    """`source` is a number in the archive, or a file. With no context, the file is checked by itself."""

    closed = Signal()

    def __init__(self, context: Context | None, source: str | Path) -> None:
        super().__init__()
        self._context, self._source = context, source
        self._examined: _Examined | None = None
        self._task: Task | None = None
        self.title = label(source if isinstance(source, str) else source.name, "title", selectable=True)
        self._about = label(role="muted", selectable=True)
        self.verdict, self.banner, self._progress = Banner(), Banner(), TaskBar()
        self.buttons: dict[str, QPushButton] = {}
        self._actions, self._body = row(), column(STRETCH, gap=10)
        heading = row((column(self.title, self._about, gap=0), 1), self._actions)
        if context is None:
            heading.addWidget(button(_("Close"), self.closed.emit))
        layout = column(heading, self._progress, self.banner, self.verdict, (self._body, 1), gap=10)
        layout.setContentsMargins(MARGIN, MARGIN - 8, MARGIN, MARGIN - 8)
        self.setLayout(layout)
        self._check()

    @property
    def found(self) -> Verification | None:
        return self._examined.found if self._examined else None

    def refresh(self) -> None:
        """Its standing may have changed meanwhile, and a file may have been replaced by another."""
        if self._task and self._task.running:
            return
        with self.banner.catching():
            before = self._examined
            entry = before.found.standing if before else None
            moved = bool(self._context and entry and self._context.lab.archive.entry(entry.number) != entry)
            if (
                before is None
                or moved
                or (isinstance(self._source, Path) and self._read_again() != before.pdf)
            ):
                self._check()

    def _read_again(self) -> bytes:
        return read_pdf(Path(self._source))

    def _check(self) -> None:
        self._examined = None
        self.verdict.clear()
        for layout in (self._actions, self._body):
            clear(layout)
        self._body.addStretch(1)
        lab = self._context.lab if self._context else None
        self._task = Task(self, partial(_examine, lab, self._source), self._show, self.banner.show_problem)
        self._progress.follow(self._task, _("Checking the signatures and recomputing…"), cancellable=False)

    def _show(self, examined: _Examined) -> None:
        self._examined, found = examined, examined.found
        self._show_heading(found)
        self._show_verdict(found)
        self._offer_actions(examined)
        self.answers, self.tabs = Answers(found), self._tabs(examined)
        clear(self._body)
        self._body.addWidget(self.answers)
        self.answers.setHidden(found.verdict == "foreign")
        self._body.addWidget(self.tabs, 1)
        self.setFocusProxy(self.tabs)
        if self.isVisible():
            self.setFocus()

    def _show_heading(self, found: Verification) -> None:
        about = [self._source.name] if isinstance(self._source, Path) and found.number else []
        name = _("Certificate {number}", number=found.number) if found.number else Path(self._source).name
        # "Valid" speaks of the signatures and the archive alone, and must not head figures that differ.
        misleading = found.verdict in ("valid", "intact") and not found.passed
        self.title.setText(name if misleading else f"{name} · {_(VERDICT_NAMES[found.verdict])}")
        if found.job:
            unit = found.job.thermometer
            about += [found.job.customer.name, f"{unit.maker} {unit.model}".strip(), unit.serial]
        if found.issue and found.issue.date:
            about.append(found.issue.date.isoformat())
        if found.issue and found.issue.replaces:
            about.append(_("Replaces {number}", number=found.issue.replaces))
        self._about.setText("  ·  ".join(filter(None, about)))

    def _show_verdict(self, found: Verification) -> None:
        words = describe(found.message)
        state: State = "good" if found.passed else "caution" if found.verdict in _MILD_VERDICTS else "bad"
        if found.verdict in ("valid", "intact") and not found.passed:
            words = _("It is as it was signed, but not all of it can be confirmed. See the answers below.")
        elif found.verdict == "intact":
            state = "info"
        if any(note.code == "laboratory.demonstration_certificate" for note in found.notes):
            words += " " + _("It comes from a demonstration laboratory.")
        self.verdict.say(words, state, self._onward(found.standing, found))

    def _onward(self, entry: CertificateEntry | None, found: Verification) -> Action | None:
        if self._context is None or entry is None:
            return None
        if entry.replaced_by:
            opening = literal(_("Open {name}", name=entry.replaced_by))
            return opening, partial(self._context.open_certificate, entry.replaced_by)
        if entry.state == "signing":
            return _("Open the job"), partial(self._context.open_job, entry.job_id)
        if isinstance(self._source, Path) and not found.passed:
            return _("Open the archive's copy"), partial(self._context.open_certificate, entry.number)
        return None

    def _archived(self, found: Verification) -> CertificateEntry | None:
        """The archive's entry, if this file is that very certificate."""
        if self._context and isinstance(self._source, str):
            return found.standing
        return found.standing if found.verdict in ("valid", "superseded", "withdrawn") else None

    def _offer_actions(self, examined: _Examined) -> None:
        context, found, entry = self._context, examined.found, self._archived(examined.found)
        offered: dict[str, Action] = {}
        if context and found.job and found.result:
            offered["calculator"] = _("Calculator"), partial(context.open_calculator, found.job, found.number)
        if context and entry and entry.state in EVER_ISSUED:
            lab = context.lab
            offered["save"] = _("Save the files…"), partial(self._save_files, lab, entry.number)
            offered["pack"] = _("Audit pack…"), partial(save_pack, self, self.banner, lab, entry.number)
            if not entry.replaced_by and (lab.may("measure") or lab.may("approve")):
                offered["replace"] = _("Replace…"), partial(replace_certificate, self, context, entry.number)
            if entry.state == "issued" and lab.may("approve"):
                offered["withdraw"] = _("Withdraw…"), partial(self._withdraw, lab, entry.number)
        self.buttons = {
            name: button(*action, "danger" if name == "withdraw" else "") for name, action in offered.items()
        }
        if context and entry and entry.state == "issued" and found.passed:
            self.buttons["more"] = self._more(context, found)
        for each in self.buttons.values():
            self._actions.addWidget(each)

    def _more(self, context: Context, found: Verification) -> QPushButton:
        more = button(_("More"))
        menu = QMenu(more)
        menu.addAction(
            _("Print the label…"), partial(offer_calibration_label, self, context.lab, found.number)
        )
        if context.lab.may("equipment") and found.result and found.result.fits:
            adopt = partial(adopt_certificate, self, context, found.number)
            menu.addAction(_("Use as a reference's calibration…"), adopt)
        more.setMenu(menu)
        return more

    def _tabs(self, examined: _Examined) -> LazyTabs:
        context, found, printed, tabs = self._context, examined.found, examined.printed, LazyTabs()
        entry = self._archived(found)
        if not found.passed and found.verdict != "foreign":
            tabs.add("evidence", _("Signatures and findings"), partial(evidence, found))
        if printed and found.result:
            tabs.add("results", _("Results and budgets"), partial(self._results, examined))
            tabs.add("curves", _("Curves and checks"), partial(curves_and_checks, found.result, printed))
        if changes := found.current_edition:
            tabs.add("edition", _("Current edition"), partial(EditionChangesView, changes))
        if job := found.job:
            tabs.add("readings", _("Raw readings"), partial(self._readings, job, entry))
            tabs.add("standards", _("Standards"), partial(StandardsTrail, job, context))
        if context and entry:
            tabs.add("changes", _("Who changed what"), partial(self._changes, context.lab, entry.job_id))
            tabs.add(
                "history", _("Thermometer's history"), partial(ThermometerHistory, context, entry.number)
            )
        if found.passed:
            tabs.add("evidence", _("Signatures"), partial(evidence, found))
        tabs.add("document", _("Document"), partial(_document, found.number or "document", examined.pdf))
        return tabs

    def _readings(self, job: Job, entry: CertificateEntry | None) -> QWidget:
        context = self._context
        if context is None or entry is None:
            return ReadingsTrail(job, context, ())
        return ReadingsTrail(job, context, read_records(self, lambda: context.lab.jobs.sources(entry.job_id)))

    def _changes(self, lab: Laboratory, job_id: int) -> QWidget:
        return ChangeList(read_records(self, lambda: lab.history.of_job(job_id)))

    def _results(self, examined: _Examined) -> QWidget:
        assert examined.found.result and examined.printed
        trail = ResultsTrail(examined.found.result, examined.printed)
        trail.readings_wanted.connect(self._show_readings)
        return trail

    def _show_readings(self, name: str, indices: set[int]) -> None:
        if isinstance(readings := self.tabs.show_tab("readings"), ReadingsTrail):
            readings.show_behind(name, indices)
            readings.setFocus()

    def _save_files(self, lab: Laboratory, number: str) -> None:
        if folder := files.choose_folder(self, _("Save the PDF, the workbook and the DCC in")):
            with self.banner.catching():
                paths = wait_for(self, _("Saving…"), lambda _progress: lab.archive.export(number, folder))
                names = [path.name for path in paths]
                self.banner.say(_("Saved in {folder}: {names}", folder=str(folder), names=names), "good")

    def _withdraw(self, lab: Laboratory, number: str) -> None:
        if withdraw_certificate(self, lab, number):
            self._check()
