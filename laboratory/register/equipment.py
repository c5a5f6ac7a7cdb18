"""The register of standards, each with its successive certificates."""

import datetime
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import Connection, select

from engine.equipment import Bath, Bridge, Cell, IceBath, Multimeter, Reference, Resistor, Standard
from engine.job import Job
from engine.methods import method_of
from engine.problems import Problem
from laboratory import clock
from laboratory.access.session import Session, required_reason
from laboratory.access.settings import read_settings
from laboratory.register.codes import change_code, check_code, former_codes, row_with_code
from laboratory.register.places import LISTED_PLACES, SINGLE_PLACES, EquipmentCodes
from laboratory.register.studies import Studies, topic
from laboratory.register.validity import check_dates
from laboratory.storage.files import Source, StoredFile, attach, attached
from laboratory.storage.ledger import Ledger, Row, as_json, fetch, verify_topic
from laboratory.storage.tables import calibrations, equipment
from reports.wording import N_

Kind = Literal["cell", "resistor", "bridge", "multimeter", "reference", "bath", "ice_bath", "ambient"]
Status = Literal["valid", "due-soon", "overdue", "no-due-date", "retired"]

KINDS: dict[Kind, type[Standard]] = {
    "cell": Cell,
    "resistor": Resistor,
    "bridge": Bridge,
    "multimeter": Multimeter,
    "reference": Reference,
    "bath": Bath,
    "ice_bath": IceBath,
    "ambient": Standard,
}
KIND_NAMES: dict[Kind, str] = {
    "cell": N_("Fixed-point cell"),
    "resistor": N_("Standard resistor"),
    "bridge": N_("Bridge"),
    "multimeter": N_("Multimeter"),
    "reference": N_("Reference thermometer"),
    "bath": N_("Bath"),
    "ice_bath": N_("Ice bath"),
    "ambient": N_("Ambient sensor"),
}


@dataclass(frozen=True)
class Equipment:
    """A standard of the register, with the certificate in force today."""

    id: int
    kind: Kind
    code: str
    point: str  # of a cell
    retired: str  # the reason
    standard: Standard  # as valid today
    status: Status


@dataclass(frozen=True)
class Calibration:
    """One certificate of a standard. It is valid from its date until the next one's."""

    id: int
    equipment_id: int
    standard: Standard
    valid_from: datetime.date | None
    files: list[StoredFile]


def job_date(job: Job) -> datetime.date:
    """The day whose certificates a job takes: its start, or else its receipt, or else today."""
    return job.conditions.started or job.conditions.received or clock.today()


def identity_of(standard: Standard) -> Standard:
    """What identifies the standard and makes it traceable, without its figures."""
    return Standard(**{key: getattr(standard, key) for key in Standard.model_fields})


def _newest_first(connection: Connection, item: Row) -> list[tuple[int, Standard]]:
    rows = connection.execute(select(calibrations).where(calibrations.c.equipment_id == item["id"]))
    found = [(row.id, KINDS[item["kind"]].parse(json.loads(row.data) | {"id": item["code"]})) for row in rows]
    if not found:
        raise Problem("laboratory.no_such_record", table=calibrations.name, id=item["code"])
    return sorted(found, key=lambda each: (each[1].calibrated or datetime.date.min, each[0]), reverse=True)


def _certified_on(connection: Connection, item: Row) -> Callable[[datetime.date], Standard]:
    """Before the first certificate it is that one, which the review then points out."""
    standards = [standard for _id, standard in _newest_first(connection, item)]
    return lambda on: next((each for each in standards if (each.calibrated or on) <= on), standards[-1])


def _equipment(connection: Connection, item: Row, warning_days: int) -> Equipment:
    standard = _certified_on(connection, item)(clock.today())
    status: Status = "no-due-date"
    if item["retired"]:
        status = "retired"
    elif standard.due:
        days_left = (standard.due - clock.today()).days
        status = "overdue" if days_left < 0 else "due-soon" if days_left <= warning_days else "valid"
    return Equipment(item["id"], item["kind"], item["code"], item["point"], item["retired"], standard, status)


def _checked(item: Row, standard: Standard) -> str:
    if standard.id.strip() not in ("", item["code"]):
        raise Problem("laboratory.code_fixed", equipment=item["code"]).at(key="id")
    check_dates(standard)
    return as_json(KINDS[item["kind"]].parse({**dict(standard), "id": item["code"]}).as_data())


def _insert_calibration(ledger: Ledger, item: Row, standard: Standard, scan: Source | None) -> int:
    row = ledger.insert(calibrations, equipment_id=item["id"], data=_checked(item, standard))
    attach(ledger, f"calibration:{row['id']}", [scan] if scan else [])
    return int(row["id"])


class Register:
    """Lists, adds and corrects standards, and copies them into jobs."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def _where(self, *conditions: Any) -> list[Equipment]:
        with self._session.reading() as connection:
            warning_days = read_settings(connection).due_warning_days
            rows = connection.execute(select(equipment).where(*conditions).order_by(equipment.c.id))
            return [_equipment(connection, row, warning_days) for row in rows.mappings().all()]

    def all(
        self, kind: Kind | None = None, *, point: str | None = None, retired: bool = False
    ) -> list[Equipment]:
        """In the order of registration. `retired` includes those that are out of service."""
        wanted = {"kind": kind, "point": point, "retired": None if retired else ""}
        return self._where(
            *(equipment.c[name] == value for name, value in wanted.items() if value is not None)
        )

    def get(self, equipment_id: int) -> Equipment:
        """Raises `Problem` if there is none with this id."""
        with self._session.reading() as connection:
            item = fetch(connection, equipment, equipment_id)
            return _equipment(connection, item, read_settings(connection).due_warning_days)

    def find(self, code: str) -> Equipment | None:
        """The standard with this code, or the one whose code this was before a correction."""
        with self._session.reading() as connection:
            item = row_with_code(connection, code)
            return _equipment(connection, item, read_settings(connection).due_warning_days) if item else None

    def codes(self, equipment_id: int) -> list[str]:
        """Its code, and the former ones that jobs and certificates still show."""
        with self._session.reading() as connection:
            code = fetch(connection, equipment, equipment_id)["code"]
            return list(dict.fromkeys([code, *former_codes(connection, equipment_id)]))

    def correct_code(self, equipment_id: int, code: str, reason: str) -> None:
        """Jobs and certificates keep the code that they have, and still count as relying on this standard."""
        about = {"topic": topic(equipment_id), "reason": required_reason(reason)}
        with self._session.writing("equipment", action="equipment.renamed", **about) as ledger:
            item = fetch(ledger.connection, equipment, equipment_id)
            change_code(ledger, item, code.strip(), self._session.me.name)

    def calibrations(self, equipment_id: int) -> list[Calibration]:
        """The standard's certificates, newest first."""
        with self._session.reading() as connection:
            return [
                Calibration(
                    id_, equipment_id, each, each.calibrated, attached(connection, f"calibration:{id_}")
                )
                for id_, each in _newest_first(connection, fetch(connection, equipment, equipment_id))
            ]

    def add(self, kind: Kind, standard: Standard, point: str = "", scan: Source | None = None) -> Equipment:
        """Register a standard with its first certificate. A cell needs its `point`."""
        code = standard.id.strip()
        with self._session.writing("equipment", action="equipment.added") as ledger:
            check_code(ledger.connection, code)
            if kind == "cell" and not point:
                raise Problem("laboratory.point_needed")
            equipment_id = ledger.next_id(equipment)
            ledger = ledger.about(topic=topic(equipment_id))
            item = ledger.insert(equipment, id=equipment_id, kind=kind, code=code, point=point)
            _insert_calibration(ledger.about(action="calibration.added"), item, standard, scan)
            return self.get(equipment_id)

    def add_calibration(
        self, equipment_id: int, standard: Standard, scan: Source | None = None
    ) -> Calibration:
        """Add a further certificate, which needs its date."""
        with self._session.writing(
            "equipment", action="calibration.added", topic=topic(equipment_id)
        ) as ledger:
            if standard.calibrated is None:
                raise Problem("laboratory.calibration_date_needed").at(key="calibrated")
            added = _insert_calibration(
                ledger, fetch(ledger.connection, equipment, equipment_id), standard, scan
            )
            return next(each for each in self.calibrations(equipment_id) if each.id == added)

    def correct(
        self, calibration_id: int, standard: Standard, reason: str, scan: Source | None = None
    ) -> None:
        """Correct a typing error. The jobs that copied the certificate keep their copies."""
        reason = required_reason(reason)
        with self._session.writing("equipment", action="calibration.corrected", reason=reason) as ledger:
            row = fetch(ledger.connection, calibrations, calibration_id)
            item = fetch(ledger.connection, equipment, row["equipment_id"])
            ledger = ledger.about(topic=topic(item["id"]))
            ledger.update(calibrations, row, data=_checked(item, standard))
            attach(ledger, f"calibration:{calibration_id}", [scan] if scan else [])

    def retire(self, equipment_id: int, reason: str) -> None:
        """Take the standard out of service: new jobs are not offered it."""
        self._set_retired(equipment_id, "equipment.retired", reason, required_reason(reason))

    def reinstate(self, equipment_id: int, reason: str) -> None:
        """Put the standard back in service."""
        self._set_retired(equipment_id, "equipment.reinstated", required_reason(reason), "")

    def _set_retired(self, equipment_id: int, action: str, reason: str, retired: str) -> None:
        with self._session.writing(
            "equipment", action=action, topic=topic(equipment_id), reason=reason
        ) as ledger:
            ledger.update(equipment, fetch(ledger.connection, equipment, equipment_id), retired=retired)

    def certified_on(self, equipment_id: int) -> Callable[[datetime.date], Standard]:
        """A function that gives the standard with the certificate in force on a day."""
        with self._session.reading() as connection:
            return _certified_on(connection, fetch(connection, equipment, equipment_id))

    def copy(self, equipment_id: int, on: datetime.date) -> Standard:
        """What a job of that date takes: the certificate then valid, and what the studies had shown."""
        with self._session.reading() as connection:
            certified_on = self.certified_on(equipment_id)
            verify_topic(connection, topic(equipment_id))
            studies = [each for each in Studies(self._session).of(equipment_id) if each.date <= on]
        if not studies:
            return certified_on(on)
        from laboratory.register.evidence import with_findings  # the analysis is slow to import

        return with_findings(certified_on, studies, on)

    def registered_copy(self, standard: Standard, on: datetime.date) -> Standard | None:
        """The register's version of a job's standard, under the job's code for it, if it has one."""
        item = self.find(standard.id)
        if item is None or KINDS[item.kind] is not type(standard):
            return None
        return self.copy(item.id, on).model_copy(update={"id": standard.id})

    def recopied(self, job: Job) -> Job:
        """With fresh copies of its registered equipment. A reference keeps the code of its readings."""
        read = {reading.thermometer for reading in job.readings}

        def fresh(standard: Standard | None) -> Standard | None:
            copy = standard and self.registered_copy(standard, job_date(job))
            item = self.find(copy.id) if copy and copy.id not in read else None
            return copy.model_copy(update={"id": item.code}) if copy and item else copy or standard

        with self._session.reading():
            return job.changed(
                cells={point: fresh(cell) for point, cell in job.cells.items()},
                **{place: fresh(getattr(job, place)) for place in SINGLE_PLACES},
                **{place: [fresh(each) for each in getattr(job, place)] for place in LISTED_PLACES},
            )

    def equipped(self, job: Job, codes: EquipmentCodes) -> Job:
        """With these standards in place of its own. One that is out of service or unknown is left out."""

        def copies(wanted: Sequence[str], kind: str, point: str = "") -> list[Standard]:
            items = [item for item in map(self.find, wanted) if item and not item.retired]
            suitable = [item for item in items if not kind or (item.kind, item.point) == (kind, point)]
            found = [self.copy(item.id, job_date(job)) for item in suitable]
            return found if kind else [identity_of(each) for each in found]

        with self._session.reading():
            places = codes.places
            return job.changed(
                cells={at: cell for at, code in codes.cells.items() for cell in copies([code], "cell", at)},
                **{key: next(iter(copies(places.get(key, ()), key)), None) for key in SINGLE_PLACES},
                **{key: copies(places.get(key, ()), kind) for key, kind in LISTED_PLACES.items()},
            )

    def equip(self, job: Job) -> Job:
        """Fill each empty place that the job's method needs with the first such item, overdue ones last."""
        method = method_of(job)
        needed = {key for key, need in method.equipment(job).items() if need == "required"}
        if not needed:
            return job
        items = sorted(self.all(), key=lambda item: item.status == "overdue")

        def first(kind: Kind, point: str = "", count: int = 1) -> list[Standard]:
            suitable = [item for item in items if (item.kind, item.point) == (kind, point)]
            return [self.copy(item.id, job_date(job)) for item in suitable[:count]]

        if "bridge" in needed and not (job.bridge or first("bridge")):
            needed = needed - {"bridge", "resistor"} | {"multimeter"}
        empty = [kind for kind in SINGLE_PLACES if kind in needed and getattr(job, kind) is None]
        filled: dict[str, Any] = {kind: each for kind in empty for each in first(kind)}
        filled["other_standards"] = job.other_standards or first("ambient")
        if "references" in needed:
            filled["references"] = job.references or first("reference", count=2)
        points = dict.fromkeys(["TPW", *method.required_cells(job)])
        filled["cells"] = {point: cell for point in points for cell in first("cell", point)} | job.cells
        return job.changed(**filled)
