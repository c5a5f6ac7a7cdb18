"""How long one person's save waits while another issues a run of 200 thermometers, or imports a long list."""

import multiprocessing
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.databases import databases
from benchmarks.figure import Figure
from drivers.jobfile import load_job
from engine.job import Companion, Job
from laboratory.demonstration import create_demonstration, example_jobs
from laboratory.laboratory import open_laboratory
from laboratory.lists.transfer import carry_out, preview

THERMOMETERS = 200
CUSTOMERS = 3000


def run_of(job: Job, count: int) -> Job:
    """A made-up run in which so many thermometers all have the job's readings."""
    names = [f"t{number}" for number in range(1, count)]
    return job.changed(
        companions=[Companion(id=name, thermometer=job.thermometer.changed(serial=name)) for name in names],
        readings=[
            each for one in job.readings for each in (one, *(one.changed(thermometer=name) for name in names))
        ],
    )


def _issue_run(folder: Path) -> None:
    run = run_of(load_job(example_jobs()["inm-in-sn"]).job, THERMOMETERS)
    with open_laboratory(folder) as lab:
        lab.issuing.issue_job(run, concession="Made-up readings", out=folder / "out")


def _import_customers(folder: Path) -> None:
    rows = (f"Made-up firm {number},{number} Made-up Street\n" for number in range(CUSTOMERS))
    (path := folder / "customers.csv").write_text("Customer,Address\n" + "".join(rows), encoding="utf-8")
    with open_laboratory(folder) as lab:
        carry_out(lab.session, preview(lab.session, "customers", path))


def _longest_save_s(work: Callable[[Path], None], url: str) -> float:
    with tempfile.TemporaryDirectory() as folder, create_demonstration(Path(folder), url=url) as lab:
        editor, longest_s = lab.jobs.edit(lab.jobs.intake().id), 0.0
        colleague = multiprocessing.get_context("spawn").Process(target=work, args=(Path(folder),))
        colleague.start()
        while colleague.is_alive():
            start = time.perf_counter()
            editor.save(editor.job.changed(customer={"name": f"Made-up {start}"}))
            longest_s = max(longest_s, time.perf_counter() - start)
            time.sleep(0.1)
        if colleague.exitcode:
            raise AssertionError("the colleague's work failed")
    return longest_s


def run() -> list[Figure]:
    """The longest wait on each kind of database."""
    works = {f"a run of {THERMOMETERS}": _issue_run, f"an import of {CUSTOMERS} customers": _import_customers}
    with databases() as kinds:
        return [
            Figure(f"Longest save during {what}, in {name}", _longest_save_s(work, new()), "s", 2)
            for what, work in works.items()
            for name, new in kinds.items()
        ]
