"""As much of a file as can be read with the options so far, for the window to show."""

from dataclasses import dataclass, field, replace

from drivers.files.cells.grid import Sheet
from drivers.files.logs.channels import Log, likely_channels, log_in
from drivers.files.options import VALUE_UNITS, ImportOptions, Question
from drivers.files.readings.importing import Imported, readings_in, sought_for
from drivers.files.source import SourceFile
from drivers.files.tables.layout import Layout, Sought, find_layout, open_sheets
from engine.job import Job
from engine.problems import Message, Problem, message

_ROWS_OF_A_LOG = 100


@dataclass
class Preview:
    """It has a `problem`, or else `imported` readings or `logs`."""

    is_log: bool
    tables: list[Sheet] = field(default_factory=list)
    layout: Layout | None = None
    imported: Imported | None = None
    logs: list[Log] = field(default_factory=list)
    problem: Problem | None = None

    @property
    def notes(self) -> list[Message]:
        notes = list(self.imported.notes) if self.imported else []
        for log in self.logs:
            notes += [note for note in log.notes if note not in notes]
        return notes


def _seems_a_log(layout: Layout) -> bool:
    if layout.sheet.header_line:
        return True
    if layout.of("point", "set_point") or (
        layout.sought.method == "least-squares" and layout.of("temperature")
    ):
        # With no header, a column of bare numbers may have been taken for set points when it is a clock.
        labelled = layout.of("thermometer") or any(column.weak for column in layout.of("point"))
        return not (layout.header_line or labelled) and len(layout.sample) > _ROWS_OF_A_LOG
    return len(layout.sample) > _ROWS_OF_A_LOG or (bool(layout.of("time")) and not layout.of("unknown"))


def _logs(layout: Layout, source: SourceFile, options: ImportOptions, job: Job | None) -> list[Log]:
    """For a job, the channels in ohms or as ratios. Otherwise one, in ohms or degrees."""
    if job is None:
        logs = [log_in(layout, source, options)]
    else:
        logs = likely_channels(layout, source, options, "ratio" if job.resistor else "ohm")
    units = {log.unit for log in logs}
    if "" in units:
        raise Question(message("files.which_values"), "values", VALUE_UNITS)
    if job is None and "ratio" in units:
        raise Question(message("files.which_resistor"), "resistor_ohm", ("25", "100"))
    if not logs or not units <= ({"ohm", "C"} if job is None else set(VALUE_UNITS)):
        raise Problem("files.not_readings")
    return logs


def preview(source: SourceFile, options: ImportOptions, job: Job | None, is_log: bool | None) -> Preview:
    """With no job the file is a log. With `is_log` left open, its columns decide."""
    found = Preview(bool(is_log) or job is None)
    if job is not None:
        # A job has its own standard resistor, and may use every channel.
        options = replace(options, resistor_ohm=None, channel="")
    try:
        found.tables = open_sheets(source, options)
        if job is not None and not is_log:
            found.layout = find_layout(found.tables, options, sought_for(job, options))
            found.is_log = is_log is None and _seems_a_log(found.layout)
            if not found.is_log:
                found.imported = readings_in(found.layout, source, job, options)
                return found
        found.layout = find_layout(found.tables, options, Sought())
        found.logs = _logs(found.layout, source, options, job)
    except Problem as problem:
        found.problem = problem
    return found
