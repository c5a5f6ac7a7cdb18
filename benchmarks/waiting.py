"""How long one person's save waits while another issues a run of 200 thermometers."""

import multiprocessing
import tempfile
import time
from pathlib import Path

from benchmarks.databases import databases
from benchmarks.figure import Figure
from drivers.jobfile import load_job
from engine.job import Companion, Job
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import open_laboratory

THERMOMETERS = 200


def run_of(job: Job, count: int) -> Job:
    """A made-up run in which so many thermometers all have the job's readings."""
    names = [f"t{number}" for number in range(1, count)]
    return job.changed(
        companions=[Companion(id=name, thermometer=job.thermometer.changed(serial=name)) for name in names],
        readings=[
            each for one in job.readings for each in (one, *(one.changed(thermometer=name) for name in names))
        ],
    )


def _issue_run(folder: Path, count: int) -> None:
    run = run_of(load_job(example_jobs()["inm-in-sn"]).job, count)
    with open_laboratory(folder) as lab:
        lab.issuing.issue_job(run, concession="Made-up readings", out=folder / "out")


def _longest_save_s(url: str) -> float:
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder), url=url) as lab:
        editor, longest_s = lab.jobs.edit(lab.jobs.intake().id), 0.0
        issuer = multiprocessing.get_context("spawn").Process(
            target=_issue_run, args=(Path(folder), THERMOMETERS)
        )
        issuer.start()
        while issuer.is_alive():
            start = time.perf_counter()
            editor.save(editor.job.changed(customer={"name": f"Made-up {start}"}))
            longest_s = max(longest_s, time.perf_counter() - start)
            time.sleep(0.1)
        if len(lab.archive.search(limit=None)) != THERMOMETERS:
            raise AssertionError("the run was not issued")
    return longest_s


def run() -> list[Figure]:
    """The longest wait on each kind of database."""
    work = f"Longest save during a run of {THERMOMETERS}"
    with databases() as kinds:
        return [Figure(f"{work}, in {name}", _longest_save_s(new()), "s", 2) for name, new in kinds.items()]
