"""The worked examples, and their certificates in a demonstration."""

from pathlib import Path

from drivers.jobfile import load_job
from engine.equipment import Standard
from engine.job import Job
from laboratory.certificates.archive import CertificateEntry
from laboratory.laboratory import Laboratory
from laboratory.register.equipment import identity_of
from laboratory.register.places import SINGLE_PLACES
from laboratory.storage.copying import Progress
from laboratory.storage.location import CERTIFICATES
from reports.wording import _

SECOND = "-B"  # after the code of the second of two different standards


def example_jobs() -> dict[str, Path]:
    """The worked examples' job files, by name."""
    package = Path(__file__).parents[1]
    folder = package / "example_jobs" if (package / "example_jobs").is_dir() else package.parent / "examples"
    return {path.parent.name: path for path in sorted(folder.glob("*/job.toml"))}


def as_registered(lab: Laboratory, job: Job) -> Job:
    """An example with what a certificate must say of its standards and its thermometer. No figure changes."""

    def traceable(standard: Standard | None) -> Standard | None:
        """The register's standard with this one's figures gives it its identity."""
        for item in map(lab.equipment.find, (standard.id, standard.id + SECOND) if standard else ()):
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
