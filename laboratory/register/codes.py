"""A standard's code. Jobs keep the code that they copied, so a corrected one still leads to its standard."""

import json

from sqlalchemy import Connection, select

from engine.problems import Problem
from laboratory import clock
from laboratory.register.tables import procedures
from laboratory.storage.ledger import Ledger, Row, as_json, storable
from laboratory.storage.tables import equipment, job_contents, studies

_LONGEST_CODE = 100
_FORMER = "former_code"  # a kind of row in `studies`


def row_with_code(connection: Connection, code: str) -> Row | None:
    """The standard that has this code, or that had it when a job or a procedure took it."""
    code = storable(code.strip())
    had = select(studies.c.equipment_id).where(
        studies.c.kind == _FORMER, studies.c.data == as_json({"code": code})
    )
    query = select(equipment).where((equipment.c.code == code) | equipment.c.id.in_(had))
    return connection.execute(query).mappings().first()


def former_codes(connection: Connection, equipment_id: int) -> list[str]:
    """Those that jobs and certificates may still show."""
    query = select(studies.c.data).where(studies.c.equipment_id == equipment_id, studies.c.kind == _FORMER)
    return [json.loads(data)["code"] for data in connection.scalars(query)]


def check_code(connection: Connection, code: str, equipment_id: int | None = None) -> None:
    """Raise unless the code can be printed, and is free or already this standard's."""
    if not code or not code.isprintable() or len(code) > _LONGEST_CODE:
        raise Problem("laboratory.code_needed", longest=_LONGEST_CODE).at(key="id")
    holder = row_with_code(connection, code)
    if holder and holder["id"] != equipment_id:
        if holder["code"] != code:
            raise Problem("register.former_code", former=code, standard=holder["code"]).at(key="id")
        raise Problem("laboratory.code_taken", equipment=code).at(key="id")


def change_code(ledger: Ledger, item: Row, code: str, person: str) -> None:
    """The old code is free for another standard only if nothing on record has used it."""
    connection, old = ledger.connection, item["code"]
    check_code(connection, code, item["id"])
    if code == old:
        return
    uses = [(procedures, as_json(old)), (job_contents, f'"id":{as_json(old)}')]
    if any(
        connection.scalar(select(table.c.id).where(table.c.data.contains(text, autoescape=True)).limit(1))
        for table, text in uses
    ):
        former = {"kind": _FORMER, "data": as_json({"code": old}), "date": clock.today().isoformat()}
        ledger.about(action="equipment.listed").insert(
            studies, equipment_id=item["id"], person=person, **former
        )
    ledger.update(equipment, item, code=code)
