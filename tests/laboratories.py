"""Laboratories for tests. Each kind is made once per process, and copied from then on."""

import atexit
import datetime
import shutil
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from unittest.mock import patch

from laboratory.access.settings import Settings
from laboratory.demonstration import create_demonstration, issue_examples
from laboratory.laboratory import Laboratory, create_laboratory, open_laboratory
from reports.letterhead import Letterhead
from reports.wording import speaking

PASSWORD = "a made-up password"
LETTERHEAD = Letterhead(name="Made-up Calibration Ltd", address="2 Made-up Road, Example City", country="ES")


def quick_passwords():
    """A hash states its own cost, so cheap ones go through the same code."""
    return patch("laboratory.access.passwords.COST", (16, 8, 1))


def without_a_place():
    return patch("laboratory.laboratory._record_first_place", lambda _session: None)


def as_person(lab, login, password=""):
    """The same open laboratory, for someone else."""
    return Laboratory(replace(lab.session, person=lab.people.authenticate(login, password)))


def add_key(lab, name, person_id=None):
    from reports.signing.keys import change_password
    from tests import keys

    with_ours = change_password(keys.key_file(name), keys.PASSWORD, PASSWORD)
    return lab.keys.import_file(with_ours, PASSWORD, person_id)


def _create_empty(folder):
    settings = Settings(letterhead=LETTERHEAD, one_person=True)
    with quick_passwords():
        lab = create_laboratory(folder, settings, login="head", name="Test head", password=PASSWORD)
    add_key(lab, "Test head")
    return lab


def _create_issued(folder):
    lab = demonstration(folder)
    issue_examples(lab)
    return lab


@cache
def original(create):
    """It has no recorded place, like a folder of release 1.0.0, so each copy belongs where it is opened."""
    folder = Path(tempfile.mkdtemp(prefix="sprtcal-test-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    with speaking("en"), without_a_place():
        create(folder).close()
    return folder


def copy_of(create, folder):
    shutil.copytree(original(create), folder, dirs_exist_ok=True)
    return open_laboratory(Path(folder))


def demonstration(folder):
    """Signed in as "signer", who has every working role. Also has "technician", "desk" and "auditor"."""
    return copy_of(create_demonstration, folder)


def issued_demonstration(folder):
    return copy_of(_create_issued, folder)


def empty_laboratory(folder):
    """A real one-person laboratory, signed in as "head", whose password and key password are PASSWORD."""
    lab = copy_of(_create_empty, folder)
    lab.sign_in("head", PASSWORD)
    return lab


def complete(job):
    """An example with the made-up details that a real laboratory must state."""

    def traceable(standard):
        dates = {"calibrated": datetime.date(2026, 1, 15), "due": datetime.date(2099, 1, 15)}
        return standard and standard.changed(
            certificate=f"C-{standard.id}", issuer="Made-up Institute", **dates
        )

    return job.changed(
        thermometer=job.thermometer.changed(
            condition="Good", immersion_mm=job.thermometer.immersion_mm or 200.0
        ),
        conditions=job.conditions.changed(current_mA=1.0),
        cells={point: traceable(cell) for point, cell in job.cells.items()},
        references=[traceable(reference) for reference in job.references],
        **{place: traceable(getattr(job, place)) for place in ("resistor", "bridge", "multimeter", "bath")},
    )
