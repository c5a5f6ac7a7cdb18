"""The made-up laboratory of the soak test, and what each of its four people does until they are killed."""

import datetime
import random
import secrets
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from drivers.jobfile import load_job
from engine.job import Job, Presentation, Reading, Thermometer
from engine.problems import Refusal
from laboratory.access import passwords
from laboratory.access.roles import ALL_WORKING_ROLES
from laboratory.access.settings import Settings
from laboratory.demonstration import example_jobs
from laboratory.laboratory import Laboratory, create_laboratory, open_laboratory
from reports.letterhead import Letterhead

PASSWORD = "a made-up password"
USERS = ("first", "second", "third", "fourth")


@dataclass(frozen=True)
class Reports:
    """What SPRTcal told the people was done, kept where no kill and no restore reaches it."""

    path: Path

    def add(self, kind: str, *words: str) -> None:
        """One line, in one write."""
        with self.path.open("ab", buffering=0) as file:
            file.write(" ".join([kind, *words]).encode() + b"\n")

    def read(self, kind: str) -> list[list[str]]:
        """The words of each line of one kind."""
        lines = self.path.read_text("utf-8").splitlines() if self.path.exists() else []
        return [words for first, *words in map(str.split, lines) if first == kind]


def create(folder: Path, url: str) -> Laboratory:
    """A real laboratory in which each person may work alone. Its passwords are quick to check."""
    letterhead = Letterhead(name="Made-up Calibration Ltd", address="2 Made-up Road", country="ES")
    cost, passwords.COST = passwords.COST, (16, 8, 1)
    try:
        settings = Settings(letterhead=letterhead, one_person=True)
        lab = create_laboratory(folder, settings, login=USERS[0], name=USERS[0], password=PASSWORD, url=url)
        lab.keys.make(PASSWORD)
        for login in USERS[1:]:
            lab.keys.make(PASSWORD, lab.people.add(login, login, ALL_WORKING_ROLES, PASSWORD).id)
    finally:
        passwords.COST = cost
    return lab


def opened(folder: Path, login: str = USERS[0]) -> Laboratory:
    """With one of its people signed in."""
    lab = open_laboratory(folder)
    lab.sign_in(login, PASSWORD)
    return lab


@cache
def _measured_job() -> Job:
    job = load_job(example_jobs()["inm-in-sn"]).job
    traceable = {"certificate": "C-1", "issuer": "Made-up Institute", "due": datetime.date(2099, 1, 1)}
    assert job.resistor and job.bridge
    return job.changed(
        subranges=["tpw-sn"],
        presentation=Presentation(annex_budgets=False, annex_table=False),
        thermometer=job.thermometer.changed(condition="Good", immersion_mm=200.0),
        conditions=job.conditions.changed(current_mA=1.0),
        cells={point: cell.changed(**traceable) for point, cell in job.cells.items()},
        resistor=job.resistor.changed(**traceable),
        bridge=job.bridge.changed(**traceable),
    )


def work_order(serial: str) -> Job:
    """A job that can be issued, told from all others by its serial number."""
    job = _measured_job()
    return job.changed(thermometer=job.thermometer.changed(serial=serial))


def _take_readings(lab: Laboratory, reports: Reports, count: int) -> None:
    editor = lab.jobs.edit(lab.jobs.intake(Job(thermometer=Thermometer(serial="bench"))).id)
    for _ in range(count):
        reading = Reading(point="TPW", resistance_ohm=25.5, source=secrets.token_hex(6))
        editor.save(editor.job.changed(readings=[*editor.job.readings, reading]))
        reports.add("reading", reading.source)


def _issue(lab: Laboratory, reports: Reports, sent: Path, *, withdraw: bool) -> None:
    [entry] = lab.issuing.issue_job(work_order(secrets.token_hex(6)), (), PASSWORD, out=sent)
    reports.add("issued", entry.number, entry.serial)
    if withdraw:
        lab.issuing.withdraw(entry.number, "A made-up reason")
        reports.add("withdrawn", entry.number)


def work(folder: Path, login: str, reports: Reports, sent: Path, seed: int) -> None:
    """Take readings and issue certificates for ever. A refusal is noted, and any other failure is a crash."""
    chance, lab = random.Random(seed), opened(folder, login)
    while True:
        try:
            if chance.random() < 0.4:
                _take_readings(lab, reports, chance.randint(1, 10))
            else:
                _issue(lab, reports, sent, withdraw=chance.random() < 0.2)
        except Refusal as refusal:
            reports.add("refused", refusal.code.partition(".")[2])
            time.sleep(0.3)
