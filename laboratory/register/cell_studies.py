"""The studies of one fixed-point cell."""

import datetime
import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from drivers.files.source import SourceFile
from engine.cells import comparison
from engine.cells.immersion import judge_profile
from engine.cells.plateau import within
from engine.cells.realised import from_log
from engine.cells.studies import Comparison, Evidence, Profile, Purity, Realisation, Study, of_kind
from engine.equipment import Cell
from engine.job import Job
from engine.labels import named_points
from engine.points import FixedPoint
from engine.problems import Problem
from laboratory import clock
from laboratory.access.session import Session
from laboratory.access.settings import read_settings
from laboratory.register.evidence import parsed
from laboratory.register.standard_studies import StandardStudies

if TYPE_CHECKING:
    from drivers.files.logs import Log


class CellStudies(StandardStudies):
    """One cell of the register, at a fixed point of the scale or at one of the laboratory's own."""

    def __init__(self, session: Session, equipment_id: int) -> None:
        super().__init__(session, equipment_id)
        with session.reading() as connection:
            local_points = read_settings(connection).local_points
        self._local = next((each for each in local_points if each.name == self.equipment.point), None)
        points = named_points(Job(local_points=local_points))
        if self.equipment.point not in points:
            raise Problem("cells.unknown_point", given=self.equipment.point, choices=list(points))
        self.point: FixedPoint = points[self.equipment.point]

    def cell(self) -> Cell:
        """As a job would take it today."""
        cell = self.register.copy(self.equipment.id, clock.today())
        assert isinstance(cell, Cell)
        return cell.changed(temperature_K=self._local.temperature_K) if self._local else cell

    def check(self, evidence: Evidence, date: datetime.date | None) -> None:
        """Raise for whatever could not serve in this cell's budget."""
        super().check(evidence, date)
        if isinstance(evidence, Profile):
            judge_profile(evidence, self.point.name, self.point.T90_K)
        elif isinstance(evidence, Comparison):
            comparison.check_temperatures(evidence, self.point.T90_K)
        elif isinstance(evidence, Realisation) and evidence.T90_K:
            comparison.check_temperature(evidence.T90_K, self.point.T90_K, "T90_K")
        elif isinstance(evidence, Purity) and not (evidence.assay or self.point.cryoscopic_per_K):
            raise Problem("job.no_coefficient", point=self.point.name)

    def _data(self, evidence: Evidence) -> dict[str, Any]:
        return {"point": self.point.name, "T90_K": self.point.T90_K, **super()._data(evidence)}

    def add_all(self, realisations: Sequence[tuple[datetime.date, Realisation]]) -> None:
        """All are checked first, and those that are there already are passed over, so it is safe to retry."""
        for number, (date, realisation) in enumerate(realisations, 1):
            try:
                self.check(realisation, date)
            except Problem as problem:
                raise Problem("cells.in_row", row=number, fault=problem.message) from None
        stored = [(study.date, study.evidence) for study in self.all()]
        for date, realisation in realisations:
            if (date, realisation) not in stored:
                self.add(realisation, date)

    def read_again(self, study_id: int) -> "Log | None":
        """A saved plateau's log, if reading it with no options gives the mean that was saved."""
        from drivers.files.logs import read_log

        source = self.log_of(study_id)
        saved = source and self.study_of(source)
        found = saved.evidence.analysis if saved else None
        if source is None or found is None:
            return None
        try:
            log = read_log(source)
            curve = from_log(log, self.point.name, found.rtpw_ohm, self.point.T90_K)
            mean_ohm = within(curve, found.start_s, found.end_s).mean_ohm
        except Problem:
            return None
        # Limits that take in a little run-off move the mean by far less than a misreading does.
        return log if abs(mean_ohm - found.mean_ohm) < curve.ohm_per_mK else None

    def study_of(self, log: SourceFile) -> Study[Realisation] | None:
        """The plateau already taken from this very file, which must not count twice in the history."""
        digest = hashlib.sha256(log.content).hexdigest()
        stored = self.studies.of(self.equipment.id, "plateau")
        same = [each for each in stored if any(file.digest == digest for file in each.files)]
        return next(iter(of_kind(parsed(same), Realisation)), None)

    def acquired_logs(self) -> list[Path]:
        """The long logs taken here from an instrument, newest first. Their names hold the time."""
        found = self.session.folder.glob("acquisition/*/log-*.csv")
        return sorted(found, key=lambda path: path.name, reverse=True)
