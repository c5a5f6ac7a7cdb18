"""A real laboratory with one person in each role, and ways to reach behind its back."""

import datetime
from contextlib import contextmanager
from functools import cache

from sqlalchemy import text

from drivers.jobfile import SourceFile
from engine.equipment import Cell
from engine.job import Presentation
from engine.problems import Problem
from laboratory.access.settings import Settings
from laboratory.laboratory import create_laboratory
from laboratory.storage import tables
from tests.laboratories import LETTERHEAD, PASSWORD, add_key, as_person, complete, copy_of, quick_passwords
from tests.support import example_job

ROLES = ["front-desk", "technician", "signer", "administrator", "auditor"]
SOURCE = SourceFile("readings.csv", b"made-up bytes \x00\xff of a source file")
DAY = datetime.date(2026, 3, 3)


@cache
def measured_job():
    """Without annexes, which makes its certificate quick to set."""
    job = complete(example_job("inm-in-sn"))
    return job.changed(
        subranges=["tpw-sn"], presentation=Presentation(annex_budgets=False, annex_table=False)
    )


def create_office(folder):
    """Each person's login is their role."""
    with quick_passwords():
        lab = create_laboratory(
            folder,
            Settings(letterhead=LETTERHEAD, number_pattern="T/{number:03}"),
            login="administrator",
            name="Test administrator",
            password=PASSWORD,
            roles=["administrator"],
        )
        for role in ROLES:
            if role != "administrator":
                person = lab.people.add(role, f"Test {role}", [role], PASSWORD)
                if role in ("technician", "signer"):
                    add_key(lab, person.name, person.id)
    return lab


def create_stocked(folder):
    """Something in every table: T/001 and T/002 for one thermometer, and job 3 being measured."""
    lab = copy_of(create_office, folder)
    technician = as_(lab, "technician")
    cell = technician.equipment.add("cell", Cell(id="SPARE-CELL"), "Ga")
    technician.studies.add(cell.id, "plateau", DAY, {"made_up": 1.5})
    technician.equipment.add(
        "resistor", measured_job().resistor, scan=SourceFile("scan.pdf", b"made-up scan")
    )
    issue(lab)
    issue(lab, drifted(measured_job()))
    technician.jobs.intake(measured_job())
    return lab


def drifted(job):
    """Half a year on, with every resistance higher by four parts in a million."""
    readings = [each.changed(resistance_ohm=each.resistance_ohm * (1 + 4e-6)) for each in job.readings]
    dates = {"started": datetime.date(2026, 9, 1), "finished": datetime.date(2026, 9, 5)}
    return job.changed(readings=readings, conditions=job.conditions.changed(**dates))


def as_(lab, role):
    return as_person(lab, role, PASSWORD)


def issue(lab, job=None, **options):
    options = {"key_password": PASSWORD, "colleague": ("technician", PASSWORD, PASSWORD)} | options
    return as_(lab, "signer").issuing.issue_job(job or measured_job(), [SOURCE], **options)


def submitted(lab, job=None):
    technician = as_(lab, "technician")
    return technician.issuing.submit(technician.jobs.intake(job or measured_job(), [SOURCE]).id)[0]


def sql(lab, statement, **values):
    with lab.session.store.transaction(write=True) as connection:
        result = connection.execute(text(statement), values)
        return result.all() if result.returns_rows else result.rowcount


def everything(lab):
    return {name: sql(lab, f"SELECT * FROM {name} ORDER BY id") for name in tables.metadata.tables}


@contextmanager
def raises(code, kind=Problem):
    """Also requires that the problem can be put in words."""
    from reports.wording import describe

    try:
        yield
    except kind as problem:
        assert problem.code == (code if "." in code else f"laboratory.{code}"), describe(problem)
        assert describe(problem)
    else:
        raise AssertionError(f"{code} was not raised")


def erase_evidence(lab):
    for path in lab.session.evidence.paths:
        path.unlink()
