"""Certificates that the laboratory issued before it used SPRTcal: their main figures, and their PDF."""

import datetime
import json
from typing import Any

from sqlalchemy import Connection, bindparam, select

from engine.history import PreviousCertificate, StatedCurve
from engine.job import Customer, Job, Thermometer
from engine.problems import Problem
from engine.quantity import NotNegative, Positive, Uncertainty
from engine.record import Record
from laboratory.register.customers import customer_key
from laboratory.register.tables import past_certificates
from laboratory.storage import files
from laboratory.storage.files import StoredFile
from laboratory.storage.ledger import Ledger, Row, as_json, storable
from laboratory.storage.searching import summary

_BY_NUMBER = select(past_certificates).where(past_certificates.c.number == bindparam("number"))


class PastCertificate(Record):
    """`current_mA` is that of its R(TPW) and curves. `due` is a date agreed with the customer."""

    number: str
    date: datetime.date
    customer: str = ""
    thermometer: Thermometer = Thermometer()
    current_mA: NotNegative | None = None
    rtpw_ohm: Positive | None = None
    curves: tuple[StatedCurve, ...] = ()
    uncertainty_mK: Uncertainty | None = None
    due: datetime.date | None = None
    remarks: str = ""

    def as_previous(self) -> PreviousCertificate:
        """What the thermometer's next job compares itself with."""
        shared = ("number", "date", "current_mA", "rtpw_ohm", "uncertainty_mK")
        # ITS-90 coefficients say nothing without their subrange, or without R(TPW).
        usable = [each for each in self.curves if each.fit != "its90" or (each.subrange and self.rtpw_ohm)]
        return PreviousCertificate.parse({key: getattr(self, key) for key in shared} | {"curves": usable})


def past_record(row: Row) -> PastCertificate:
    """The certificate that a row holds."""
    return PastCertificate.parse(json.loads(row["data"]))


def past_rows(connection: Connection, *conditions: Any, limit: int | None = None) -> list[Row]:
    """Newest first."""
    newest = (past_certificates.c.date.desc(), past_certificates.c.id.desc())
    query = select(past_certificates).where(*conditions).order_by(*newest).limit(limit)
    return list(connection.execute(query).mappings())


def find_past(connection: Connection, number: str) -> Row | None:
    """The row of the past certificate with this number, if there is one."""
    return connection.execute(_BY_NUMBER, {"number": storable(number)}).mappings().first()


def topic(past_id: int) -> str:
    """What gathers its lines in the log, and owns its PDF."""
    return f"past:{past_id}"


def past_file(connection: Connection, row: Row) -> StoredFile | None:
    """The PDF that was last imported for it."""
    return next(reversed(files.attached(connection, topic(row["id"]))), None)


def past_pdf(connection: Connection, row: Row) -> bytes:
    """The PDF's bytes. Raises `Problem` if the certificate was imported without one."""
    file = past_file(connection, row)
    if file is None:
        raise Problem("register.no_past_pdf", number=row["number"])
    return files.content(connection, file.digest)


def store_past(ledger: Ledger, certificate: PastCertificate, pdf: StoredFile | None = None) -> None:
    """Add the certificate, or change the one of its number, in the caller's transaction. `pdf` is stored."""
    listed = Job(customer=Customer(name=certificate.customer), thermometer=certificate.thermometer)
    columns = summary(listed, certificate.number) | {
        "number": certificate.number,
        "date": certificate.date.isoformat(),
        "due": certificate.due.isoformat() if certificate.due else "",
        "customer_key": customer_key(certificate.customer),
        "data": as_json(certificate.as_data()),
    }
    row = find_past(ledger.connection, certificate.number)
    past_id = row["id"] if row else ledger.next_id(past_certificates)
    ledger = ledger.about(topic=topic(past_id))
    if row:
        ledger.update(past_certificates, row, **columns)
    else:
        ledger.insert(past_certificates, id=past_id, **columns)
    files.link(ledger, topic(past_id), [pdf] if pdf else [])
