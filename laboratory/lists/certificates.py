"""The list of certificates. Those issued before SPRTcal come in with their main figures and their PDF."""

import datetime
import hashlib
import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PureWindowsPath

from sqlalchemy import Connection

from drivers.files.source import SourceFile, read_source
from engine.problems import Problem, message
from laboratory import clock
from laboratory.certificates.archive import find_certificate
from laboratory.certificates.numbering import is_reserved, reserve
from laboratory.lists import curves
from laboratory.lists.equipment_columns import DUE_NAMES, MAKER, MODEL, SERIAL, UNCERTAINTY, UNIT
from laboratory.lists.headings import Column, plain_words
from laboratory.lists.plan import (
    OTHER_DATA,
    Data,
    PlannedRow,
    Request,
    given,
    planned,
    reconciled,
    required,
    with_other_data,
)
from laboratory.lists.rows import ListRow
from laboratory.register.past_certificates import (
    PastCertificate,
    find_past,
    past_file,
    past_record,
    store_past,
)
from laboratory.storage.disk import file_name
from laboratory.storage.files import StoredFile
from laboratory.storage.ledger import Ledger, storable
from laboratory.storage.searching import compact
from reports.list_report import figure_text
from reports.wording import N_
from reports.wording.terms import subrange_symbol

PDF_LIMIT_MB = 50
_LONGEST_NUMBER = 100
_RTPW_OHM = (0.1, 20_000.0)
_NOT_VALID = re.compile(r"void|cancel|withdrawn|supersed|replaced|anulad|retirad|sustituid|reemplazad")

NUMBER = Column(
    "number",
    N_("Certificate number"),
    "certificate, certificate id, report no, report, no informe, informe, folio",
)
DATE = Column(
    "date",
    N_("Calibration date"),
    "date calibrated, calibrated, calibrado",
    "date",
    N_("The day of the calibration, or else the day of issue."),
)
CUSTOMER = Column(
    "customer",
    N_("Customer"),
    "customer name, client, client name, company, owner, empresa, nombre cliente, razon social, solicitante",
)
DESCRIPTION = Column(
    "description",
    N_("Description"),
    "thermometer, instrument, item, equipment, termometro, instrumento, equipo, objeto, sensor",
)
CURRENT = Column(
    "current", N_("Current"), "measuring current, i, corriente medida, corriente medicion", "number"
)
DUE = Column(
    "due", N_("Agreed date"), DUE_NAMES, "date", N_("Only if the customer asked for a date of recalibration.")
)
REMARKS = Column("remarks", N_("Remarks"), "notes, comments, notas, comentarios", joiner="\n")
STATUS = Column("status", N_("State"), "status, situacion")
PDF = Column(
    "pdf",
    "PDF",
    "pdf file, file, file name, filename, path, link, document, archivo, archivo pdf, fichero, fichero pdf, "
    "ruta, enlace, documento, nombre archivo, certificate pdf, certificate file, pdf path, ruta pdf",
    note=N_(
        "The file's name or path. It can stay empty if the file is named after the certificate's number."
    ),
)
# These serve only where the list has no better column.
_BARE_NUMBER = Column("bare_number", "No", "id, code, codigo, consecutivo, ref")
_ISSUE_DATE = Column(
    "issued",
    "Date",
    "issue date, date issue, date issued, issued, certificate date, date emision, date expedicion",
    "date",
)
COLUMNS = (
    *(NUMBER, _BARE_NUMBER, DATE, _ISSUE_DATE, CUSTOMER, MAKER, MODEL, SERIAL, DESCRIPTION, CURRENT, DUE),
    *(REMARKS, STATUS, PDF, UNCERTAINTY, UNIT, OTHER_DATA, curves.RTPW, *curves.COLUMNS),
)


def is_complete(keys: set[str], sheet: str) -> bool:
    """Whether a table with these columns can be a list of certificates."""
    return bool(keys & {"number", "bare_number"} and keys & {"date", "issued"})


def _number_key(row: ListRow) -> str:
    return "number" if row.has_column("number") else "bare_number"


def certificate_data(row: ListRow) -> Data:
    """The keys of a `PastCertificate` that the row states, and no others."""
    thermometer = {key: row.text(key) for key in ("maker", "model", "serial", "description")}
    if not row.has_column("model"):
        thermometer["model"] = thermometer.pop("description")
    date = row.date("date") or row.date("issued")
    if date is None:
        raise Problem("lists.empty_cell", column=DATE.heading())
    data = {
        "number": storable(required(row, _number_key(row))),
        "date": date,
        "customer": row.text("customer"),
        "thermometer": given(thermometer),
        "current_mA": row.number("current", "mA"),
        "rtpw_ohm": row.number("rtpw", "Ω"),
        "curves": curves.curves_of(row),
        "uncertainty_mK": row.uncertainty("uncertainty", "mK"),
        "due": row.date("due"),
        "remarks": row.text("remarks"),
    }
    return with_other_data(row, given(data))


def _check(certificate: PastCertificate, row: ListRow) -> None:
    if len(certificate.number) > _LONGEST_NUMBER or not certificate.number.isprintable():
        raise Problem("lists.bad_number", longest=_LONGEST_NUMBER)
    if certificate.date > clock.today() + datetime.timedelta(days=1):
        raise Problem("lists.date_in_future", date=certificate.date)
    if certificate.due and certificate.due < certificate.date:
        raise Problem("laboratory.due_before_calibration")
    if certificate.rtpw_ohm and not _RTPW_OHM[0] <= certificate.rtpw_ohm <= _RTPW_OHM[1]:
        raise Problem("lists.implausible_rtpw", given=certificate.rtpw_ohm)
    if not certificate.thermometer.serial:
        row.notes.append(message("lists.no_serial"))
    if len(certificate.as_previous().curves) < len(certificate.curves):
        row.notes.append(message("lists.curve_incomplete"))


def _summary(certificate: PastCertificate) -> str:
    unit = certificate.thermometer
    parts = [str(certificate.date), certificate.customer, unit.maker, unit.model, unit.serial]
    if certificate.rtpw_ohm:
        parts.append(figure_text(curves.RTPW.heading(), certificate.rtpw_ohm, "Ω"))
    for curve in certificate.curves:
        parts += [
            subrange_symbol(curve.subrange) if curve.subrange else "",
            *(figure_text(*each, "") for each in curve.coefficients.items() if each[1]),
        ]
    return " · ".join(filter(None, parts))


def _name_key(text: str) -> tuple[str, ...]:
    """What a number and a file named after it have in common, though a slash became a dash."""
    return tuple(re.findall(r"[^\W_]+", text.casefold()))


class _Pdfs:
    """The PDFs in some folders and in the folders directly inside them."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self._folders = folders
        self._by_name: dict[tuple[str, ...], set[Path]] = {}
        for folder in folders:
            for pattern in ("*.[pP][dD][fF]", "*/*.[pP][dD][fF]"):
                for path in folder.glob(pattern):
                    self._by_name.setdefault(_name_key(path.stem), set()).add(path.resolve())

    def find(self, written: str, number: str) -> Path | None:
        """A path from another computer is of no use here, but its file's name still is."""
        given_path = PureWindowsPath(written)
        for folder in self._folders if written else ():
            for path in (folder / written, folder / given_path.as_posix()):
                if _is_file(path):
                    return path
        stem = re.sub(r"\.pdf$", "", given_path.name, flags=re.I) if written else file_name(number)
        found = sorted(self._by_name.get(_name_key(stem), ()))
        if len(found) > 1:
            raise Problem("lists.several_pdfs", paths=[str(path) for path in found[:3]])
        return found[0] if found else None


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def read_pdf(path: Path) -> SourceFile:
    """Raises `Problem` for a file that is too large or is no PDF."""
    source = read_source(path, PDF_LIMIT_MB)
    if b"%PDF-" not in source.content[:1024]:
        raise Problem("lists.not_a_pdf", path=str(path))
    return source


class _Planner:
    def __init__(self, connection: Connection, request: Request) -> None:
        self._connection, self._request = connection, request
        self._pdfs = _Pdfs(request.folders)
        self._listed: dict[str, tuple[PastCertificate, str]] = {}  # with the digest of its PDF

    def work_out(self, row: ListRow, plan: PlannedRow) -> None:
        if _NOT_VALID.search(" ".join(plain_words(row.text("status")))):
            plan.outcome, plan.notes = "left_out", [message("lists.not_valid", state=row.text("status"))]
            connection, number = self._connection, plan.label
            if number and not (is_reserved(connection, number) or find_certificate(connection, number)):
                plan.write = partial(reserve, number, row.text("status"))
            return
        data = certificate_data(row)
        certificate = PastCertificate.parse(data)
        unit, number = certificate.thermometer, certificate.number
        plan.summary = _summary(certificate)
        if issued := find_certificate(self._connection, number):
            if compact(issued["serial"]) != compact(unit.serial) or issued["work_finished"] != str(
                certificate.date
            ):
                raise Problem("lists.number_used_here", number=number)
            return
        _check(certificate, row)
        before, digest = self._listed.get(number) or self._stored(number)
        replace = self._request.replace and number not in self._listed
        if before:
            names = {
                "date": DATE.heading(),
                "rtpw_ohm": curves.RTPW.heading(),
                "customer": CUSTOMER.heading(),
            }
            certificate = reconciled(before, data, plan, replace=replace, names=names)
        pdf = self._pdf(row, plan, digest, replace)
        if pdf or certificate != before:
            plan.outcome = "changed" if before else "new"
            plan.write = partial(_write, certificate, pdf)
        self._listed[number] = certificate, pdf.digest if pdf else digest

    def _stored(self, number: str) -> tuple[PastCertificate | None, str]:
        row = find_past(self._connection, number)
        file = row and past_file(self._connection, row)
        return past_record(row) if row else None, file.digest if file else ""

    def _pdf(self, row: ListRow, plan: PlannedRow, known_digest: str, replace: bool) -> StoredFile | None:
        """The row's PDF, if the certificate does not have that one yet."""
        written = row.text("pdf")
        path = self._pdfs.find(written, plan.label)
        if path is None:
            if written and not known_digest:
                raise Problem("lists.pdf_not_found", given=written)
            row.notes += [] if known_digest else [message("lists.no_pdf")]
            return None
        source = read_pdf(path)
        digest = hashlib.sha256(source.content).hexdigest()
        if digest == known_digest:
            return None
        if known_digest and not replace:
            raise Problem("lists.another_pdf", path=str(path))
        plan.file = path, StoredFile(storable(source.name), digest, len(source.content))
        plan.summary += f" · {source.name}"
        return plan.file[1]


def _write(certificate: PastCertificate, pdf: StoredFile | None, ledger: Ledger) -> None:
    store_past(ledger.about(action="past.imported"), certificate, pdf)


def plan_rows(rows: Sequence[ListRow], request: Request) -> list[PlannedRow]:
    """A certificate is known by its number."""
    plans = []
    with request.session.reading() as connection:
        planner = _Planner(connection, request)
        for done, row in enumerate(rows, 1):
            plans.append(planned(row, _number_key(row), partial(planner.work_out, row)))
            if request.progress:
                request.progress(done, len(rows))
    return plans
