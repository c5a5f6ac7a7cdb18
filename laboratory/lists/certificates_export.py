"""Exporting the certificates, both those issued here and those that were imported."""

import datetime
from collections.abc import Iterator
from pathlib import Path

from sqlalchemy import select

from engine.job import Thermometer
from engine.problems import Problem
from laboratory.access.session import Session
from laboratory.certificates.archive import EVER_ISSUED, STATUS_NAMES, Archive
from laboratory.lists import certificates as listed
from laboratory.lists import curves
from laboratory.lists.equipment_columns import MAKER, MODEL, SERIAL, UNCERTAINTY
from laboratory.lists.exporting import Cells, Exported, SheetWriter, uncertainty_cells
from laboratory.lists.headings import Vocabulary
from laboratory.register.past_certificates import PastCertificate, past_file, past_record, past_rows
from laboratory.storage.copying import Progress
from laboratory.storage.disk import file_name, read_whole, write_whole
from laboratory.storage.ledger import Row
from laboratory.storage.tables import certificates
from reports.list_workbook import ListSheet
from reports.wording import _

_THERMOMETER = (MAKER, MODEL, SERIAL, listed.DESCRIPTION)


def _columns(*, blank: bool) -> list[Exported]:
    return [
        Exported(listed.NUMBER, required=True),
        Exported(listed.DATE, required=True),
        Exported(listed.CUSTOMER, fields=("customer",)),
        *(Exported(each, fields=("thermometer",)) for each in _THERMOMETER),
        Exported(curves.RTPW, "Ω", ("rtpw_ohm",)),
        Exported(listed.CURRENT, "mA", ("current_mA",)),
        *curves.exported_columns(("curves",)),
        Exported(UNCERTAINTY, "mK", ("uncertainty_mK",)),
        Exported(listed.DUE, fields=("due",)),
        Exported(listed.REMARKS, fields=("remarks",)),
        Exported(listed.PDF if blank else listed.STATUS),
    ]


def _cells(certificate: PastCertificate, state: str) -> Cells:
    cells: Cells = {each.key: getattr(certificate.thermometer, each.key) for each in _THERMOMETER}
    cells |= {key: getattr(certificate, key) for key in ("number", "date", "customer", "due", "remarks")}
    cells |= {"rtpw": certificate.rtpw_ohm, "current": certificate.current_mA, "status": state}
    return (
        cells
        | curves.curve_cells(certificate.curves)
        | uncertainty_cells(UNCERTAINTY, certificate.uncertainty_mK)
    )


def _issued(session: Session, row: Row) -> PastCertificate:
    """Its figures at the working current, recomputed under the edition that issued it."""
    from engine.as_certified import as_previous
    from engine.compute import compute

    job = Archive(session).job(row["number"])
    figures = as_previous(compute(job))
    table = [each.uncertainty_mK for each in figures.uncertainty_table]
    return PastCertificate(
        number=row["number"],
        date=datetime.date.fromisoformat(row["work_finished"]),
        customer=job.customer.name.strip(),
        thermometer=Thermometer(
            **{each.key: getattr(job.thermometer, each.key).strip() for each in _THERMOMETER}
        ),
        current_mA=job.conditions.current_mA if figures.current_mA is None else figures.current_mA,
        rtpw_ohm=figures.rtpw_ohm,
        curves=tuple(curve.changed(range_C=None) for curve in figures.curves),
        uncertainty_mK=max(table, key=lambda each: each.standard_u, default=None),
        due=job.conditions.recalibration_due,
    )


def _rows(session: Session) -> tuple[list[Row], list[Row]]:
    with session.reading() as connection:
        issued = select(certificates).where(certificates.c.state.in_(EVER_ISSUED)).order_by(certificates.c.id)
        return past_rows(connection), list(connection.execute(issued).mappings())


def _certificates(session: Session, progress: Progress | None) -> Iterator[tuple[PastCertificate, str]]:
    past, issued = _rows(session)
    yield from ((past_record(row), _("Valid")) for row in past)
    for done, row in enumerate(issued, 1):
        yield _issued(session, row), _("Valid") if row["state"] == "issued" else _(STATUS_NAMES[row["state"]])
        if progress:
            progress(done, len(issued))


def sheets(session: Session | None, progress: Progress | None = None) -> list[ListSheet]:
    """Every certificate, oldest first; or, with no session, the annotated columns alone."""
    writer = SheetWriter(
        _("Certificates"),
        _columns(blank=session is None),
        Vocabulary(listed.COLUMNS),
        lambda row: PastCertificate.parse(listed.certificate_data(row)),
    )
    found = list(_certificates(session, progress)) if session else []
    for certificate, state in sorted(found, key=lambda each: (each[0].date, each[0].number)):
        writer.add(certificate, _cells(certificate, state))
    return [writer.sheet(annotated=session is None)]


def export_pdfs(session: Session, folder: Path, progress: Progress | None = None) -> int:
    """Write each certificate's PDF under its number, where an import finds it. Returns how many."""
    past, issued = _rows(session)
    with session.reading() as connection:
        numbers = [
            row["number"] for row in (*issued, *(each for each in past if past_file(connection, each)))
        ]
    for done, number in enumerate(numbers, 1):
        path, pdf = folder / f"{file_name(number)}.pdf", Archive(session).pdf(number)
        if not path.exists():
            write_whole(path, pdf)
        elif read_whole(path) != pdf:
            raise Problem("lists.pdf_in_the_way", path=str(path))
        if progress:
            progress(done, len(numbers))
    return len(numbers)
