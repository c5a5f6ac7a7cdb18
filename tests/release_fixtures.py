"""`python -m tests.release_fixtures` keeps what this release stores, for every later release to open.

Run it once for each release, and never change what it made. All of it is made up, the keys too.
"""

import tempfile
from pathlib import Path
from unittest.mock import patch

from benchmarks.waiting import run_of
from drivers.jobfile import SourceFile, load_job, save_job
from engine.cells.studies import Height, Profile, Realisation
from engine.job import Presentation
from engine.version import VERSION
from laboratory.backup import backup
from laboratory.demonstration import create_demonstration, issue_examples
from laboratory.demonstration.routine import add_routine_work
from laboratory.lists.transfer import carry_out, preview
from laboratory.register.cell_studies import CellStudies
from tests.laboratories import PASSWORD, complete
from tests.laboratory.offices import DAY, as_, create_office, issue, submitted
from tests.support import DATA, EXAMPLES, EXAMPLES_WITH_BUDGET, example_job

RELEASES = DATA / "releases"


def _register(technician):
    job = complete(example_job("sprt-ar-to-zn"))
    technician.equipment.add("resistor", job.resistor.changed(id="SPARE-RESISTOR"))
    cell = technician.equipment.add("cell", job.cells["Sn"].changed(id="SPARE-CELL"), "Sn")
    studies = CellStudies(technician.session, cell.id)
    studies.add(Realisation(transition="freeze", change_mK=0.3), DAY)
    studies.add(Profile(heights=[Height(height_cm=float(cm), reading=-0.2 * cm) for cm in range(6)]), DAY)


def _certificates(lab):
    """T/001 superseded by T/004, T/002 and T/003 valid, T/005 withdrawn, T/006 void, T/007 half signed."""
    technician, signer = as_(lab, "technician"), as_(lab, "signer")
    for name in EXAMPLES_WITH_BUDGET:
        issue(lab, complete(example_job(name)))
    replacement = technician.issuing.replace("T/001", "A made-up slip", "Nothing, as this is made up").id
    technician.issuing.submit(replacement)
    signer.issuing.approve(replacement)
    technician.issuing.sign(replacement, PASSWORD)
    signer.issuing.sign(replacement, PASSWORD)
    signer.issuing.withdraw(issue(lab)[0].number, "A made-up reason")
    voided, waiting = submitted(lab), submitted(lab)
    signer.issuing.approve(voided)
    signer.issuing.void(voided, "A made-up reason")
    signer.issuing.approve(waiting)
    technician.issuing.sign(waiting, PASSWORD)


def _demonstration(folder):
    """What the first release could not store: the whole routine, a shared run, and an imported list."""
    with tempfile.TemporaryDirectory() as scratch, create_demonstration(Path(scratch) / "lab") as lab:
        issue_examples(lab)
        add_routine_work(lab)
        for entry in lab.jobs.search():
            if entry.state == "measuring":
                lab.issuing.issue(entry.id, concession="Made-up readings")
        run = run_of(example_job("inm-in-sn"), 2)
        source = SourceFile("readings.csv", (EXAMPLES / "inm-in-sn" / "readings.csv").read_bytes())
        presentation = Presentation(language="both")
        lab.issuing.issue_job(run.changed(presentation=presentation), [source], concession="Made-up readings")
        listed = Path(scratch) / "past.csv"
        listed.write_text("Certificate number,Date,Serial number\nOLD-7,2020-01-31,165\n", encoding="utf-8")
        carry_out(lab.session, preview(lab.session, "certificates", listed))
        backup(lab, folder / "demonstration.sprtcal-backup")


def make(folder):
    for part in ("laboratory", "certificates", "jobs"):
        (folder / part).mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        with create_office(Path(scratch)) as lab:
            _register(as_(lab, "technician"))
            _certificates(lab)
            example = load_job(EXAMPLES / "inm-least-squares" / "job.toml")
            as_(lab, "technician").jobs.intake(example.job, example.sources)
            for number in ("T/001", "T/002", "T/003"):
                lab.archive.export(number, folder / "certificates")
            backup(lab, folder / "laboratory.sprtcal-backup")
        for path in Path(scratch).iterdir():
            if path.is_file() and path.stat().st_size:
                (folder / "laboratory" / path.name).write_bytes(path.read_bytes())
    for path in EXAMPLES.glob("*/expected.json"):
        name = path.parent.name
        for suffix in (".toml", ".json"):
            save_job(example_job(name), folder / "jobs" / f"{name}{suffix}")
    _demonstration(folder)


if __name__ == "__main__":
    with patch("laboratory.laboratory.current_place", return_value="made-up-computer: /laboratory"):
        make(RELEASES / VERSION)
