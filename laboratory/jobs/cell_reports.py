"""A cell's report: its budget and latest studies, as a draft or numbered, signed and kept."""

import datetime
from dataclasses import dataclass
from typing import Literal

from drivers.files.source import SourceFile
from engine.problems import Refusal
from laboratory import clock
from laboratory.access.keys import Keys
from laboratory.access.settings import read_settings
from laboratory.jobs.cell_jobs import cell_budget
from laboratory.jobs.records import job_number
from laboratory.register.cell_studies import CellStudies
from laboratory.storage.files import StoredFile

_REPORT = "report"
_Role = Literal["signer", "technician"]


@dataclass(frozen=True)
class SignedReport:
    """A report that is kept among the cell's studies."""

    number: str
    date: datetime.date
    person: str
    file: StoredFile


def signed_reports(cell: CellStudies) -> list[SignedReport]:
    """Oldest first."""
    return [
        SignedReport(number=each.data["number"], date=each.date, person=each.person, file=each.files[0])
        for each in cell.studies.of(cell.equipment.id, _REPORT)
    ]


def draft_report(cell: CellStudies, job_id: int | None = None) -> bytes:
    """The PDF, marked as a draft. A job lends the budget its measuring system."""
    return _report(cell, job_id, "", "signer")


def sign_report(cell: CellStudies, job_id: int | None = None, key_password: str = "") -> SignedReport:
    """Numbered in the cell's own series, signed with the key of whoever is signed in, and kept."""
    me = cell.session.me
    if not me.may("equipment"):
        raise Refusal("cells.may_not_report")
    count = len(cell.studies.of(cell.equipment.id, _REPORT, withdrawn=True))
    number = f"{cell.equipment.code}-R{count + 1}"
    role: _Role = "signer" if me.may("approve") else "technician"
    signed = Keys(cell.session).sign_document(_report(cell, job_id, number, role), role, key_password)
    name = "".join(each if each.isalnum() or each in "-_" else "_" for each in number)
    file = SourceFile(f"{name}.pdf", signed)
    cell.studies.add(cell.equipment.id, _REPORT, clock.today(), {"number": number}, [file])
    return signed_reports(cell)[-1]


def _report(cell: CellStudies, job_id: int | None, number: str, role: _Role) -> bytes:
    from reports.cell_report import CellReport, cell_report_pdf
    from reports.letterhead import Signatory

    me = cell.session.me
    report = CellReport(
        cell=cell.cell(),
        point=cell.point,
        studies=cell.all(),
        budget=cell_budget(cell, job_id),
        job_number="" if job_id is None else job_number(job_id),
        number=number,
        date=clock.today(),
        signatory=Signatory(role=role, name=me.name, title=me.title) if number else None,
    )
    with cell.session.reading() as connection:
        letterhead = read_settings(connection).letterhead
    return cell_report_pdf(report, letterhead)
