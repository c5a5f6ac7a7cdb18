"""The thermometers whose next calibration, as agreed with the customer, is near."""

import datetime
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, exists, or_, select

from laboratory import clock
from laboratory.access.session import Session
from laboratory.register.customers import Customers, customer_key
from laboratory.register.tables import past_certificates
from laboratory.storage.tables import certificates, job_contents, jobs
from reports.list_workbook import ListColumn, ListSheet, list_workbook
from reports.wording import _

# A date that passed longer ago than this is no longer worth a call.
_OVERDUE = datetime.timedelta(days=365)


@dataclass(frozen=True, order=True)
class AgreedDate:
    """One thermometer, with the certificate that states its date."""

    due: datetime.date
    customer: str
    thermometer: str
    serial: str
    certificate: str
    contact: str = ""


_Found = tuple[str, str, str, str, str, str]  # the date, and the other fields of `AgreedDate`


def _issued(connection: Connection, years: range) -> Iterator[_Found]:
    own, later = certificates.c, jobs.alias().c
    came_back = exists().where(
        (own.thermometer_key != "") & (later.thermometer_key == own.thermometer_key),
        (later.id > own.job_id) & (later.state != "cancelled") & (later.replaces == ""),
    )
    states_one = or_(*(job_contents.c.data.contains(f'"recalibration_due":"{year}-') for year in years))
    query = select(certificates, job_contents.c.data).join(job_contents, job_contents.c.id == own.job_id)
    for row in connection.execute(query.where(own.state == "issued", ~came_back, states_one)):
        job = json.loads(row.data)
        due = job["conditions"].get("recalibration_due", "")
        yield due, row.customer, row.thermometer, row.serial, row.number, job["customer"]["contact"]


def _imported(connection: Connection, years: range) -> Iterator[_Found]:
    own, later = past_certificates.c, past_certificates.alias().c
    known = own.thermometer_key != ""
    renewed = exists().where(known, later.thermometer_key == own.thermometer_key, later.date > own.date)
    came_back = exists().where(
        known & (jobs.c.thermometer_key == own.thermometer_key),
        (jobs.c.received > own.date) & (jobs.c.state != "cancelled"),
    )
    query = select(past_certificates).where(own.due >= str(years[0]), ~renewed, ~came_back)
    for row in connection.execute(query):
        yield row.due, row.customer, row.thermometer, row.serial, row.number, ""


def agreed_dates(session: Session, within_days: int = 60) -> list[AgreedDate]:
    """Earliest first, with those that passed in the last year. A thermometer that came back is left out."""
    first, last = clock.today() - _OVERDUE, clock.today() + datetime.timedelta(days=within_days)
    years = range(first.year, last.year + 1)
    with session.reading() as connection:
        found = [*_issued(connection, years), *_imported(connection, years)]
        near = [each for each in found if first.isoformat() <= each[0] <= last.isoformat()]
        entries = Customers(session).search() if near else []
    current = {key: entry.record.for_job() for entry in entries for key in entry.keys}
    dates = []
    for due, name, thermometer, serial, number, contact in near:
        customer = current.get(customer_key(name))
        dates.append(
            AgreedDate(
                due=datetime.date.fromisoformat(due),
                customer=customer.name if customer else name,
                thermometer=thermometer,
                serial=serial,
                certificate=number,
                contact=contact or (customer.contact if customer else ""),
            )
        )
    return sorted(dates)


def agreed_dates_workbook(dates: Sequence[AgreedDate]) -> bytes:
    """The list as an Excel workbook, in the user's language."""
    headings = {
        "due": _("Agreed date"),
        "customer": _("Customer"),
        "contact": _("Contact"),
        "thermometer": _("Thermometer"),
        "serial": _("Serial number"),
        "certificate": _("Certificate"),
    }
    columns = [ListColumn(heading, "date" if key == "due" else "text") for key, heading in headings.items()]
    rows = [[getattr(each, key) for key in headings] for each in dates]
    return list_workbook([ListSheet(_("Agreed dates"), columns, rows)])
