"""Where a cell's studies meet the jobs: a plateau as a job's readings, and a job's measuring system."""

from collections.abc import Sequence

from drivers.files.source import SourceFile
from engine.job import Job, Method, Reading
from engine.methods import METHODS, standards_of
from engine.problems import Problem
from engine.result import Budget
from laboratory.jobs.board import Jobs
from laboratory.jobs.records import JobEntry
from laboratory.register.cell_studies import CellStudies
from laboratory.register.equipment import job_date

_RECENT_JOBS = 40


def _reads_plateaus(method: Method) -> bool:
    return METHODS[method].point_label == "named_point"


def open_jobs(cell: CellStudies) -> list[JobEntry]:
    """The jobs that could take a plateau's readings."""
    board = Jobs(cell.session).board()
    entries = (*board.columns["measuring"], *board.columns["received"])
    return [entry for entry in entries if entry.editable and _reads_plateaus(entry.method)]


def give_readings(
    cell: CellStudies, job_id: int, readings: Sequence[Reading], *, log: SourceFile, reason: str
) -> None:
    """Append them, with the log as their source. A job with no cell at this point takes this one."""
    editor = Jobs(cell.session).edit(job_id)
    job, name, code = editor.job, cell.point.name, cell.equipment.code
    if not _reads_plateaus(job.method):
        raise Problem("cells.not_fixed_points")
    if name in job.cells and job.cells[name].id != code:
        raise Problem("cells.another_cell", point=name, other=job.cells[name].id, code=code)
    given = {(each.source, each.resistance_ohm) for each in job.readings if not each.excluded}
    if all((each.source, each.resistance_ohm) in given for each in readings):
        raise Problem("cells.readings_already_there")
    if name not in job.cells:
        job = job.changed(cells={**job.cells, name: cell.register.copy(cell.equipment.id, job_date(job))})
    editor.save(job.changed(readings=(*job.readings, *readings)), reason, [log])


def measuring_jobs(cell: CellStudies) -> list[JobEntry]:
    """Recent jobs with readings in this cell, each of which can lend the budget its measuring system."""
    jobs, wanted = Jobs(cell.session), (f"cell:{cell.point.name}", cell.equipment.code)

    def measured(job: Job) -> bool:
        return any((kind, item.id) == wanted for kind, item in standards_of(job))

    recent = jobs.search(limit=_RECENT_JOBS)
    live = [each for each in recent if _reads_plateaus(each.method) and each.state != "cancelled"]
    return [entry for entry in live if measured(jobs.load(entry.id))]


def cell_budget(cell: CellStudies, job_id: int | None = None) -> Budget:
    """The budget of the cell's temperature: its own rows, and with a job those of its measuring system."""
    from engine.cells.budget import measured_budget, own_budget

    if job_id is None:
        return own_budget(cell.cell(), cell.point)[0]
    return measured_budget(cell.cell(), cell.point.name, Jobs(cell.session).load(job_id))
