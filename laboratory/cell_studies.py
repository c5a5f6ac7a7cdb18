"""A cell's studies in the laboratory's records, and what follows from them: rows, reminders and reports."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from drivers.files.source import SourceFile
from engine.cells import comparison, history
from engine.cells.findings import informed
from engine.cells.immersion import judge_profile
from engine.cells.plateau import within
from engine.cells.realised import from_log
from engine.cells.studies import Comparison, Evidence, Profile, Purity, Realisation, Study, of_kind
from engine.equipment import Cell
from engine.job import Job, Reading
from engine.labels import named_points
from engine.points import FixedPoint
from engine.problems import Message, Problem, Refusal, message
from engine.result import Budget
from laboratory import clock
from laboratory.register.studies import StoredStudy
from laboratory.storage.files import StoredFile

if TYPE_CHECKING:
    from drivers.files.logs import Log
    from laboratory.jobs.board import JobEntry
    from laboratory.laboratory import Laboratory
    from laboratory.register.equipment import Equipment

_KINDS: dict[str, type[Evidence]] = {
    "plateau": Realisation,
    "purity": Purity,
    "immersion": Profile,
    "comparison": Comparison,
}
_REPORT = "report"
_CHECKS = ("plateau", "comparison")
_RECENT_JOBS = 40


def _studies(stored: Sequence[StoredStudy]) -> list[Study[Evidence]]:
    return [
        Study(each.id, each.date, _KINDS[each.kind].parse(each.data["evidence"]), each.person)
        for each in stored
        if each.kind in _KINDS and not each.withdrawn
    ]


def with_findings(cell: Cell, studies: Sequence[StoredStudy], on: datetime.date) -> Cell:
    """The cell as a job of that date takes it: with what was known of it by then."""
    known = [each for each in studies if each.kind in _KINDS and each.date <= on]
    if not known:
        return cell
    return informed(cell, known[-1].data["point"], known[-1].data["T90_K"], _studies(known))


@dataclass(frozen=True)
class Reminder:
    """`last` is the day of the cell's last check, or none if it has had none."""

    equipment: "Equipment"
    last: datetime.date | None
    due: datetime.date

    @property
    def overdue(self) -> bool:
        return self.due <= clock.today()

    @property
    def equipment_id(self) -> int:
        return self.equipment.id

    @property
    def message(self) -> Message:
        late = "cells.check_overdue" if self.last else "cells.never_checked"
        code = late if self.overdue else "cells.check_due"
        return message(code, cell=self.equipment.code, last=str(self.last), due=str(self.due))


def _reminder(lab: "Laboratory", item: "Equipment") -> Reminder:
    """A plateau, a comparison and a certificate are each a check. Before any, the registration counts."""
    checks = [each.date for each in lab.studies.of(item.id) if each.kind in _CHECKS]
    last = max([*checks, *filter(None, [item.standard.calibrated])], default=None)
    since = last or min(
        (event.time.astimezone().date() for event in lab.history.of_equipment(item.id)), default=clock.today()
    )
    return Reminder(item, last, history.next_check(since))


def reminders(lab: "Laboratory") -> list[Reminder]:
    """The cells in service that have gone six months with no check, longest first."""
    everyone = (_reminder(lab, item) for item in lab.equipment.all("cell"))
    return sorted((each for each in everyone if each.overdue), key=lambda each: each.due)


@dataclass(frozen=True)
class SignedReport:
    number: str
    date: datetime.date
    person: str
    file: StoredFile


class CellStudies:
    """One cell of the register."""

    def __init__(self, lab: "Laboratory", equipment_id: int) -> None:
        self.lab = lab
        self.equipment = lab.equipment.get(equipment_id)
        local_points = lab.settings().local_points
        self._local = next((each for each in local_points if each.name == self.equipment.point), None)
        points = named_points(Job(local_points=local_points))
        if self.equipment.point not in points:
            raise Problem("cells.unknown_point", given=self.equipment.point, choices=list(points))
        self.point: FixedPoint = points[self.equipment.point]

    def all(self) -> list[Study[Evidence]]:
        return _studies(self.lab.studies.of(self.equipment.id))

    def cell(self) -> Cell:
        """As a job would take it today."""
        cell = self.lab.equipment.copy(self.equipment.id, clock.today())
        assert isinstance(cell, Cell)
        return cell.changed(temperature_K=self._local.temperature_K) if self._local else cell

    def reminder(self) -> Reminder:
        return _reminder(self.lab, self.lab.equipment.get(self.equipment.id))

    def check(self, evidence: Evidence, date: datetime.date | None) -> None:
        """Raise for whatever could not serve in a budget, so that it is never stored."""
        if date is None or date > clock.today():
            raise Problem("cells.bad_date").at(key="date")
        if isinstance(evidence, Profile):
            judge_profile(evidence, self.point.name, self.point.T90_K)
        elif isinstance(evidence, Comparison):
            comparison.check_temperatures(evidence, self.point.T90_K)
        elif isinstance(evidence, Realisation) and evidence.T90_K:
            comparison.check_temperature(evidence.T90_K, self.point.T90_K, "T90_K")
        elif isinstance(evidence, Purity) and not (evidence.assay or self.point.cryoscopic_per_K):
            raise Problem("job.no_coefficient", point=self.point.name)

    def _data(self, evidence: Evidence) -> dict[str, Any]:
        return {"point": self.point.name, "T90_K": self.point.T90_K, "evidence": evidence.as_data()}

    def add(self, evidence: Evidence, date: datetime.date | None, log: SourceFile | None = None) -> int:
        self.check(evidence, date)
        assert date is not None
        kind = next(name for name, kind in _KINDS.items() if isinstance(evidence, kind))
        return self.lab.studies.add(
            self.equipment.id, kind, date, self._data(evidence), [log] if log else []
        ).id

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

    def change(self, study_id: int, evidence: Evidence, reason: str) -> None:
        self.check(evidence, self.lab.studies.get(study_id).date)
        self.lab.studies.change(study_id, self._data(evidence), reason)

    def withdraw(self, study_id: int, reason: str) -> None:
        self.lab.studies.withdraw(study_id, reason)

    def log_of(self, study_id: int) -> SourceFile | None:
        files = self.lab.studies.get(study_id).files
        return SourceFile(files[0].name, self.lab.archive.file(files[0].digest)) if files else None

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
        stored = self.lab.studies.of(self.equipment.id, "plateau")
        alike = [each for each in stored if any(file.size == len(log.content) for file in each.files)]
        same = [each for each in alike if self.lab.archive.file(each.files[0].digest) == log.content]
        return next(iter(of_kind(_studies(same), Realisation)), None)

    def acquired_logs(self) -> list[Path]:
        """The long logs taken here from an instrument, newest first. Their names hold the time."""
        found = self.lab.folder.glob("acquisition/*/log-*.csv")
        return sorted(found, key=lambda path: path.name, reverse=True)

    def open_jobs(self) -> list["JobEntry"]:
        """Those that could take a plateau's readings."""
        board = self.lab.jobs.board()
        entries = (*board.columns["measuring"], *board.columns["received"])
        return [entry for entry in entries if entry.editable and entry.method == "fixed-points"]

    def give_readings(self, job_id: int, readings: Sequence[Reading], log: SourceFile, reason: str) -> None:
        """Append them, with the log as their source. A job with no cell at this point takes this one."""
        editor = self.lab.jobs.edit(job_id)
        job, name = editor.job, self.point.name
        if job.method != "fixed-points":
            raise Problem("cells.not_fixed_points")
        if name in job.cells and job.cells[name].id != self.equipment.code:
            raise Problem(
                "cells.another_cell", point=name, other=job.cells[name].id, code=self.equipment.code
            )
        given = {(each.source, each.resistance_ohm) for each in job.readings if not each.excluded}
        if all((each.source, each.resistance_ohm) in given for each in readings):
            raise Problem("cells.readings_already_there")
        if name not in job.cells:
            from laboratory.register.equipment import job_date

            cell = self.lab.equipment.copy(self.equipment.id, job_date(job))
            job = job.changed(cells={**job.cells, name: cell})
        editor.save(job.changed(readings=(*job.readings, *readings)), reason, [log])

    def measuring_jobs(self) -> list["JobEntry"]:
        """Recent jobs with readings in this cell, each of which can lend the budget its measuring system."""

        def measured(job: Job) -> bool:
            kind = f"cell:{self.point.name}"
            return any((each, item.id) == (kind, self.equipment.code) for each, item in job.standards())

        recent = self.lab.jobs.search(limit=_RECENT_JOBS)
        live = [each for each in recent if each.method == "fixed-points" and each.state != "cancelled"]
        return [entry for entry in live if measured(self.lab.jobs.load(entry.id))]

    def budget(self, job_id: int | None = None) -> Budget:
        from engine.cells.budget import measured_budget, own_budget

        if job_id is None:
            return own_budget(self.cell(), self.point)[0]
        return measured_budget(self.cell(), self.point.name, self.lab.jobs.load(job_id))

    def reports(self) -> list[SignedReport]:
        stored = self.lab.studies.of(self.equipment.id, _REPORT)
        return [SignedReport(each.data["number"], each.date, each.person, each.files[0]) for each in stored]

    def draft_report(self, job_id: int | None = None) -> bytes:
        return self._report(job_id, "", "signer")

    def sign_report(self, job_id: int | None = None, key_password: str = "") -> SignedReport:
        """Numbered in the cell's own series, signed with the key of whoever is signed in, and kept."""
        if not self.lab.may("equipment"):
            raise Refusal("cells.may_not_report")
        count = len(self.lab.studies.of(self.equipment.id, _REPORT, withdrawn=True))
        number = f"{self.equipment.code}-R{count + 1}"
        role: Literal["signer", "technician"] = "signer" if self.lab.may("approve") else "technician"
        signed = self.lab.keys.sign_document(self._report(job_id, number, role), role, key_password)
        name = "".join(each if each.isalnum() or each in "-_" else "_" for each in number)
        file = SourceFile(f"{name}.pdf", signed)
        self.lab.studies.add(self.equipment.id, _REPORT, clock.today(), {"number": number}, [file])
        return self.reports()[-1]

    def _report(self, job_id: int | None, number: str, role: Literal["signer", "technician"]) -> bytes:
        from reports.cell_report import CellReport, cell_report_pdf
        from reports.letterhead import Signatory

        me = self.lab.person
        report = CellReport(
            cell=self.cell(),
            point=self.point,
            studies=self.all(),
            budget=self.budget(job_id),
            job_number="" if job_id is None else self.lab.jobs.entry(job_id).number,
            number=number,
            date=clock.today(),
            signatory=Signatory(role=role, name=me.name, title=me.title) if me and number else None,
        )
        return cell_report_pdf(report, self.lab.settings().letterhead)
