"""Issuing: from a job to the PDF with two signatures, the workbook and the DCC, stored and copied out."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.figure import Figure, best_s
from drivers.jobfile import load_job
from engine.job import Job
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import Laboratory


def _save_ms(lab: Laboratory, job: Job, copies: int) -> float:
    editor = lab.jobs.edit(lab.jobs.intake(job.changed(readings=job.readings * copies)).id)
    return 1e3 * best_s(
        lambda: editor.save(editor.job.changed(readings=(*editor.job.readings, job.readings[0])))
    )


def run() -> list[Figure]:
    job = load_job(example_jobs()["sprt-ar-to-zn"]).job
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder)) as lab:
        issue_s = best_s(partial(lab.issuing.issue_job, job, out=Path(folder) / "out"))
        usual_ms, long_ms = _save_ms(lab, job, 1), _save_ms(lab, job, 10)
    return [
        Figure("Issue, Ar to Zn: signed PDF, workbook and DCC", issue_s, "s", 2),
        Figure("Save an edit, Ar to Zn", usual_ms, "ms", 50),
        Figure("Save an edit, ten times the readings", long_ms, "ms", 12, usual_ms, "the example's readings"),
    ]
