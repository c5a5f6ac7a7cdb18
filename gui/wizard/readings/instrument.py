"""Readings straight from a bridge or a multimeter."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt

from drivers.acquisition.operator import Commissioned
from drivers.files.source import SourceFile
from engine.job import Job
from engine.problems import Problem
from gui.kit.files import read_file
from gui.kit.layout import column
from gui.kit.tasks import read_records
from gui.wizard.draft import Draft
from gui.wizard.page import Page
from laboratory import clock


def journal_folder(draft: Draft) -> Path:
    """Where this job's runs write their files."""
    return draft.lab.folder / "acquisition" / str(draft.job_id)


class InstrumentTab(Page):
    """Hosts the acquisition panel, and stores what it measures."""

    def __init__(self, draft: Draft) -> None:
        from gui.acquisition.commissioning import Register
        from gui.acquisition.panel import AcquisitionPanel

        super().__init__(draft)
        self.panel = AcquisitionPanel(
            lambda: draft.job,
            self._save,
            settings=draft.lab.stored("instruments"),
            folder=journal_folder(draft),
            demonstration=draft.lab.demonstration,
            register=Register(meters=self._meters, file_check=self._file_check),
        )
        self.panel.attention.show_requested.connect(lambda: self.wanted.emit("instrument", None))
        self.panel.file_finished.connect(self._archive)
        self._refused = False
        # Queued, since the save that ends the trouble may itself be a handing over.
        draft.changed.connect(self._hand_over_again, Qt.ConnectionType.QueuedConnection)
        self.setLayout(column(self.panel))

    def refresh(self) -> None:
        self.panel.refresh()

    def _save(self, job: Job) -> None:
        """The draft keeps an edit that it could not store, so a second try finds the job as it should be."""
        if job == self.draft.job:
            self.draft.records.retry()
        else:
            self.draft.save(job)
        self._refused = self.draft.records.trouble is not None
        if self.draft.records.trouble:
            raise self.draft.records.trouble

    def _hand_over_again(self) -> None:
        """After a merge or an outage, the steps that queued behind the refused one follow it unasked."""
        if self._refused and self.draft.may_measure and not self.draft.records.trouble:
            self._refused = False
            self.panel.pending.hand_over(self.panel.busy)

    def _meters(self) -> dict[str, str]:
        register = self.draft.lab.equipment
        items = read_records(self, lambda: [*register.all("bridge"), *register.all("multimeter")])
        return {each.code: " ".join(filter(None, (each.code, each.standard.model))) for each in items}

    def _file_check(self, code: str, outcome: Commissioned) -> None:
        lab = self.draft.lab
        if (item := lab.equipment.find(code)) is None:
            raise Problem("instruments.no_meter")
        report = SourceFile("commissioning.txt", outcome.report.encode())
        data = {"passed": outcome.passed, "summary": outcome.summary}
        lab.studies.add(item.id, "commissioning", clock.today(), data, [report])

    def _archive(self, path: Path) -> None:
        # The readings are stored already; the journal only adds their raw form.
        with suppress(Problem):
            self.draft.save(self.draft.job, sources=[SourceFile(path.name, read_file(path))])
