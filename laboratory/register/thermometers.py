"""The thermometers that the laboratory has seen, in its jobs or in its past certificates."""

import datetime
import json
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Table, func, select

from engine.job import Customer, Thermometer
from laboratory.register.past_certificates import past_record, past_rows
from laboratory.register.tables import past_certificates
from laboratory.storage.searching import compact, containing
from laboratory.storage.tables import job_contents, jobs

_TELLING_SERIAL = 5  # characters: a shorter one may well be another maker's too
# What stays true of a thermometer from one visit to the next.
_LASTING = {"maker", "model", "serial", "description", "nominal_ohm", "range_C"}
_LASTING |= {"construction", "wires", "resolution_C", "immersion_mm"}


@dataclass(frozen=True)
class KnownThermometer:
    """As on its latest visit. `job_id` is none if only a past certificate names it."""

    thermometer: Thermometer
    customer: Customer
    job_id: int | None
    date: datetime.date  # of that job's receipt, or of that certificate
    certificate: str  # its number, if the visit has one


def _lasting(data: dict[str, Any]) -> Thermometer:
    return Thermometer.parse({key: value for key, value in data.items() if key in _LASTING})


def _known(
    connection: Connection, wanted: Callable[[Table], list[Any]], limit: int | None
) -> list[KnownThermometer]:
    latest = func.max(jobs.c.id)
    ids = select(latest).where(jobs.c.thermometer_key != "", *wanted(jobs)).group_by(jobs.c.thermometer_key)
    query = select(jobs, job_contents.c.data).join(job_contents, job_contents.c.id == jobs.c.id)
    query = query.where(jobs.c.id.in_(ids.order_by(latest.desc()).limit(limit).correlate(None)))
    found = {}
    for job in connection.execute(query.order_by(jobs.c.id.desc())):
        data = json.loads(job.data)
        found[job.thermometer_key] = KnownThermometer(
            thermometer=_lasting(data["thermometer"]),
            customer=Customer.parse(data["customer"] | {"order": ""}),
            job_id=job.id,
            date=datetime.date.fromisoformat(job.received),
            certificate=job.certificate,
        )
    for row in past_rows(connection, past_certificates.c.thermometer_key != "", *wanted(past_certificates)):
        if len(found) == limit:
            break
        if row["thermometer_key"] not in found:
            past = past_record(row)
            found[row["thermometer_key"]] = KnownThermometer(
                thermometer=past.thermometer,
                customer=Customer(name=past.customer),
                job_id=None,
                date=past.date,
                certificate=past.number,
            )
    return list(found.values())


def thermometers_matching(connection: Connection, text: str, limit: int) -> list[KnownThermometer]:
    """Those with each word in their serial number, model or maker, latest first."""
    words = " ".join(map(compact, text.split()))
    return _known(connection, lambda table: containing(table.c.thermometer_key, words), limit)


def thermometers_of(connection: Connection, customer_keys: Collection[str]) -> list[KnownThermometer]:
    """Those that came under any of a customer's names, latest first."""
    return _known(connection, lambda table: [table.c.customer_key.in_(customer_keys)], None)


def same_thermometer(table: Table, key: str) -> Any:
    """The condition for rows of one thermometer, given its `thermometer_key`.

    Old lists often lack the maker, have it in one cell with the model, or have only the serial number.
    """
    serial, model, maker = key.split("|")
    alike = {key, f"{serial}|{model}|", f"{serial}|{maker}{model}|"}
    if len(serial) >= _TELLING_SERIAL:
        alike.add(f"{serial}||")
    elif maker and not model:
        alike = {key}
    same = table.c.thermometer_key.in_(alike)
    if model and not maker:
        return same | table.c.thermometer_key.startswith(f"{serial}|{model}|", autoescape=True)
    return same
