"""A new demonstration: made-up people, throw-away keys, and the examples' equipment."""

import datetime
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

from drivers.jobfile import load_job
from engine.equipment import IceBath, Standard
from engine.job import Job
from engine.quantity import Quantity
from laboratory import clock
from laboratory.access.settings import Settings
from laboratory.certificates.issuing import DEMONSTRATION_TECHNICIAN
from laboratory.demonstration.examples import SECOND, example_jobs
from laboratory.laboratory import Laboratory, create_laboratory
from laboratory.register.equipment import KINDS, Kind
from reports.letterhead import Letterhead
from reports.wording import _, decimal_sign, language

# Earlier than any example's work, so that the register's certificates were valid for it.
_CALIBRATED = datetime.date(2026, 1, 15)
# The example whose cells model every budget row comes first, so a new job takes those.
_FIRST_EXAMPLE = "sprt-ar-to-zn"

S = TypeVar("S", bound=Standard)


def create_demonstration(folder: Path, *, url: str = "") -> Laboratory:
    """A new demonstration with its people and equipment, signed in as its signer."""
    letterhead = Letterhead.parse(
        {
            "name": _("Demonstration Temperature Laboratory"),
            "address": _("1 Made-up Street, Example City"),
            "country": "CO",
            "language": language(),
            "decimal_sign": decimal_sign(),
            "demonstration": True,
        }
    )
    return create_laboratory(
        folder,
        Settings(letterhead=letterhead, number_pattern="DEMO-{year}-{number:04}", one_person=True),
        login="signer",
        name=_("Demo signer"),
        title=_("Head of the laboratory"),
        password="",
        url=url,
        furnish=_furnish,
    )


def _furnish(lab: Laboratory) -> None:
    technician = lab.people.add(
        DEMONSTRATION_TECHNICIAN, _("Demo technician"), ["technician"], "", _("Technician")
    )
    lab.people.add("desk", _("Demo front desk"), ["front-desk"], "")
    lab.people.add("auditor", _("Demo auditor"), ["auditor"], "")
    lab.keys.make("")
    lab.keys.make("", technician.id)
    taken: dict[str, Standard] = {}
    for kind, point, standard in _equipment():
        # Two examples may give one code to different things.
        code = standard.id if taken.get(standard.id, standard) == standard else standard.id + SECOND
        if code not in taken:
            taken[code] = standard
            lab.equipment.add(kind, certified(standard.changed(id=code), len(taken)), point)


def certified(standard: S, number: int) -> S:
    """The standard with a made-up maker, serial number and certificate."""
    today = clock.today()
    return standard.changed(
        maker="Example Instruments",
        serial=f"EX-{1000 + 37 * number}",
        certificate=f"DEMO-STD-{number:02}",
        issuer=_("Made-up Standards Institute"),
        calibrated=min(_CALIBRATED, today),
        due=today + datetime.timedelta(days=730),
    )


def _equipment() -> Iterator[tuple[Kind, str, Standard]]:
    paths = example_jobs()
    for name in sorted(paths, key=lambda name: name != _FIRST_EXAMPLE):
        yield from _equipment_of(load_job(paths[name]).job)
    yield "ice_bath", "", IceBath(id="ICE-BATH", temperature_mK=Quantity(half_width=5.0))
    yield "ambient", "", Standard(id="AMBIENT-1")


def _equipment_of(job: Job) -> Iterator[tuple[Kind, str, Standard]]:
    kinds = {record: kind for kind, record in KINDS.items()}
    for point, cell in job.cells.items():
        yield "cell", point, cell
    for standard in (job.resistor, job.bridge, job.multimeter, job.bath, *job.references):
        if standard:
            yield kinds[type(standard)], "", standard
