"""Readings straight from a bridge or a multimeter."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt

from drivers.files.source import SourceFile
from engine.job import Reading
from engine.problems import Problem
from gui.kit.files import read_file
from gui.kit.layout import column
from gui.wizard.draft import Draft
from gui.wizard.page import Page


def journal_folder(draft: Draft) -> Path:
    return draft.lab.folder / "acquisition" / str(draft.job_id)


class InstrumentTab(Page):
    def __init__(self, draft: Draft) -> None:
        from gui.acquisition.panel import AcquisitionPanel

        super().__init__(draft)
        settings = draft.lab.stored("instruments")
        self.panel = AcquisitionPanel(
            lambda: draft.job, self._keep, settings, journal_folder(draft), draft.lab.demonstration
        )
        self.panel.file_finished.connect(self._archive)
        self._refused = False
        # Queued, since the save that ends the trouble may itself be a handing over.
        draft.changed.connect(self._hand_over_again, Qt.ConnectionType.QueuedConnection)
        self.setLayout(column(self.panel))

    def refresh(self) -> None:
        self.panel.refresh()

    def _keep(self, readings: Sequence[Reading]) -> None:
        """The draft keeps an edit that it could not store, so a second try must not add them again."""
        held = self.draft.job.readings
        if readings and any(
            held[at : at + len(readings)] == tuple(readings)
            for at, each in enumerate(held)
            if each == readings[0]
        ):
            self.draft.records.retry()
        else:
            self.draft.add_readings(readings)
        self._refused = self.draft.records.trouble is not None
        if self.draft.records.trouble:
            raise self.draft.records.trouble

    def _hand_over_again(self) -> None:
        """After a merge or an outage, the steps that queued behind the refused one follow it unasked."""
        if self._refused and self.draft.may_measure and not self.draft.records.trouble:
            self._refused = False
            self.panel.unkept.hand_over(self.panel.busy)

    def _archive(self, path: Path) -> None:
        # The readings are stored already; the journal only adds their raw form.
        with suppress(Problem):
            self.draft.save(self.draft.job, sources=[SourceFile(path.name, read_file(path))])
