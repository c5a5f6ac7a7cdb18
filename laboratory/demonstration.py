"""A laboratory to try things in: made-up people, throw-away keys, and the examples' equipment."""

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
from laboratory.certificates.archive import CertificateEntry
from laboratory.certificates.issuing import DEMONSTRATION_TECHNICIAN
from laboratory.laboratory import Laboratory, create_laboratory
from laboratory.register.equipment import KINDS, Kind, identity_of
from laboratory.register.places import SINGLE_PLACES
from laboratory.storage.copying import Progress
from laboratory.storage.location import CERTIFICATES
from reports.letterhead import Letterhead
from reports.wording import _, decimal_sign, language

# Earlier than any example's work, so that the register's certificates were valid for it.
_CALIBRATED = datetime.date(2026, 1, 15)
# The example whose cells model every budget row comes first, so a new job takes those.
_FIRST_EXAMPLE = "sprt-ar-to-zn"
_SECOND = "-B"  # after the code of the second of two different standards

S = TypeVar("S", bound=Standard)


def example_jobs() -> dict[str, Path]:
    """The worked examples' job files, by name."""
    package = Path(__file__).parent
    folder = package / "example_jobs" if (package / "example_jobs").is_dir() else package.parent / "examples"
    return {path.parent.name: path for path in sorted(folder.glob("*/job.toml"))}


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
        code = standard.id if taken.get(standard.id, standard) == standard else standard.id + _SECOND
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


def as_registered(lab: Laboratory, job: Job) -> Job:
    """An example with what a certificate must say of its standards and its thermometer. No figure changes."""

    def traceable(standard: Standard | None) -> Standard | None:
        """The register's standard with this one's figures gives it its identity."""
        for item in map(lab.equipment.find, (standard.id, standard.id + _SECOND) if standard else ()):
            if standard and item and type(item.standard) is type(standard):
                named = standard.changed(**dict(identity_of(item.standard)))
                if named == item.standard:
                    return named
        return standard

    ambient = [item.standard for item in lab.equipment.all("ambient")[:1]]
    return job.changed(
        cells={point: traceable(cell) for point, cell in job.cells.items()},
        references=[traceable(each) for each in job.references],
        **{place: traceable(getattr(job, place)) for place in SINGLE_PLACES},
        other_standards=job.other_standards or ambient,
        thermometer=job.thermometer.changed(condition=job.thermometer.condition or _("Good"), wires=4),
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


def issue_examples(lab: Laboratory, progress: Progress | None = None) -> list[CertificateEntry]:
    """Every example that has a budget, with its files in the laboratory's `certificates` folder."""
    from engine.compute import compute

    examples = [load_job(path) for path in example_jobs().values()]
    examples = [example for example in examples if compute(example.job).has_budget]
    concession = _("A worked example, issued with its data as they stand.")
    issued: list[CertificateEntry] = []
    for done, example in enumerate(examples, 1):
        issued += lab.issuing.issue_job(
            as_registered(lab, example.job), example.sources, "", concession, lab.folder / CERTIFICATES
        )
        if progress:
            progress(done, len(examples))
    return issued
