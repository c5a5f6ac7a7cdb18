"""Issuing: from a job to the PDF with two signatures, the workbook and the DCC, stored and copied out."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.figure import Figure, best_s, process_s
from benchmarks.waiting import run_of
from drivers.jobfile import load_job, save_job
from engine.job import Job
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import Laboratory
from laboratory.storage.location import DATABASE

_LIBRARIES = "import numpy, GTC, sqlalchemy.orm, reportlab.platypus, openpyxl, pyhanko.sign.signers"
_RUN = 20


def _save_ms(lab: Laboratory, job: Job, copies: int) -> float:
    editor = lab.jobs.edit(lab.jobs.intake(job.changed(readings=job.readings * copies)).id)
    return 1e3 * best_s(
        lambda: editor.save(editor.job.changed(readings=(*editor.job.readings, job.readings[0])))
    )


def _whole_commands(job: Job) -> list[Figure]:
    """`sprtcal issue` from start to end, beside a process that only imports the same libraries."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        create_demonstration(folder).close()
        save_job(job, folder / "one.json")
        save_job(run_of(job, _RUN), folder / "run.json")
        options = ("--lab", name, "--out", str(folder / "out"))
        baseline_s = process_s("-c", _LIBRARIES)
        one_s = process_s("-m", "cli", "issue", str(folder / "one.json"), *options)
        before = (folder / DATABASE).stat().st_size
        run_s = process_s("-m", "cli", "issue", str(folder / "run.json"), *options, repeats=3)
        growth_kB = ((folder / DATABASE).stat().st_size - before) / (3 * _RUN) / 1000
    return [
        Figure("The command issue, Ar to Zn", one_s, "s", 1.5, baseline_s, "importing its libraries"),
        Figure(f"The command issue, a run of {_RUN}", run_s, "s", 6, baseline_s, "importing its libraries"),
        Figure("The database's growth for each certificate of the run", growth_kB, "kB", 200),
    ]


def run() -> list[Figure]:
    job = load_job(example_jobs()["sprt-ar-to-zn"]).job
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder)) as lab:
        issue_s = best_s(partial(lab.issuing.issue_job, job, out=Path(folder) / "out"))
        usual_ms, long_ms = _save_ms(lab, job, 1), _save_ms(lab, job, 10)
    return [
        Figure("Issue, Ar to Zn: signed PDF, workbook and DCC", issue_s, "s", 2),
        Figure("Save an edit, Ar to Zn", usual_ms, "ms", 50),
        Figure("Save an edit, ten times the readings", long_ms, "ms", 12, usual_ms, "the example's readings"),
        *_whole_commands(job),
    ]
