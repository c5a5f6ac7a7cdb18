"""Saved procedures: a name for a method with its points, equipment, conformity and certificate style."""

import json

from sqlalchemy import Connection, select

from engine.job import Conditions, Job, Thermometer
from engine.problems import Problem
from engine.record import Record
from laboratory.access.session import Session
from laboratory.register.equipment import Register
from laboratory.register.places import EquipmentCodes, codes_of
from laboratory.register.tables import procedures
from laboratory.storage.ledger import Row, as_json, verified
from laboratory.storage.searching import folded

_LONGEST_NAME = 100
_JOB_KEYS = (
    "method",
    "subranges",
    "fit",
    "degree",
    "weighted",
    "set_points_C",
    "conformity",
    "presentation",
    "budget_rows",
)
_THERMOMETER_KEYS = ("immersion_mm", "wires", "hysteresis_mK", "other_mK")


class Procedure(Record):
    """`plan` holds only the keys that a procedure sets. The equipment is named by its codes."""

    name: str = ""
    plan: Job = Job()
    equipment: EquipmentCodes = EquipmentCodes()


def procedure_of(job: Job, name: str = "") -> Procedure:
    """How the job is done, without its customer, its thermometer's identity, its dates or its readings."""
    plan = Job(
        **{key: getattr(job, key) for key in _JOB_KEYS},
        thermometer=Thermometer(**{key: getattr(job.thermometer, key) for key in _THERMOMETER_KEYS}),
        conditions=Conditions(current_mA=job.conditions.current_mA),
    )
    return Procedure(name=name.strip(), plan=plan, equipment=codes_of(job))


def _row(connection: Connection, name: str) -> Row | None:
    return connection.execute(select(procedures).where(procedures.c.key == folded(name))).mappings().first()


class Procedures:
    """Lists, saves and applies procedures. A job keeps what it took, whatever happens to the procedure."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def all(self) -> list[Procedure]:
        """In order of name."""
        with self._session.reading() as connection:
            rows = connection.execute(select(procedures).where(procedures.c.data != "")).mappings().all()
            return [
                Procedure.parse(json.loads(verified(connection, procedures, row)["data"]))
                for row in sorted(rows, key=lambda row: row["key"])
            ]

    def save(self, name: str, job: Job) -> Procedure:
        """Keep how this job is done under a name, in place of any procedure of that name."""
        procedure = procedure_of(job, name)
        with self._session.writing("equipment", action="procedure.saved") as ledger:
            if not 0 < len(folded(name)) <= _LONGEST_NAME:
                raise Problem("register.procedure_name", longest=_LONGEST_NAME).at(key="name")
            data = as_json(procedure.as_data())
            if row := _row(ledger.connection, name):
                ledger.update(procedures, row, data=data)
            else:
                ledger.insert(procedures, key=folded(name), data=data)
        return procedure

    def remove(self, name: str) -> None:
        """It is offered no more. The log keeps what it held."""
        with self._session.writing("equipment", action="procedure.removed") as ledger:
            if row := _row(ledger.connection, name):
                ledger.update(procedures, row, data="")

    def apply(self, procedure: Procedure, job: Job) -> Job:
        """The job with the procedure's plan, and with copies of its equipment as valid on the job's date.

        A place whose standard is out of service, or not in the register, is left empty.
        """
        plan, own = procedure.plan, job.thermometer
        stated = {key: getattr(own, key) or getattr(plan.thermometer, key) for key in _THERMOMETER_KEYS}
        planned = job.changed(
            **{key: getattr(plan, key) for key in _JOB_KEYS},
            thermometer=own.changed(**stated),
            conditions=job.conditions.changed(
                current_mA=plan.conditions.current_mA or job.conditions.current_mA
            ),
        )
        return Register(self._session).equipped(planned, procedure.equipment)
