"""As much of a file as can be read with the options so far, for the window to show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from drivers.files.cells.delimited import all_rows
from drivers.files.cells.grid import HEAD_LINES, Sheet
from drivers.files.cells.sheets import open_sheets
from drivers.files.cells.words import key
from drivers.files.logs.channels import Log, likely_channels, log_in
from drivers.files.logs.layout import LogLayout, find_log
from drivers.files.options import VALUE_UNITS, ImportOptions, Question
from drivers.files.readings.account import Account, account_for, table_marks
from drivers.files.readings.importing import Imported, extract
from drivers.files.roles.blocks import ROW_LIMIT, Survey, survey
from drivers.files.roles.placing import placing_of
from drivers.files.source import SourceFile
from drivers.files.tables.layout import Layout
from engine.job import Job
from engine.problems import Message, Problem, message

_ROWS_OF_A_LOG = 100


@dataclass
class Preview:
    """It has a `problem`, or else `imported` readings or `logs`."""

    is_log: bool
    sheets: list[Sheet] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    imported: Imported | None = None
    logs: list[Log] = field(default_factory=list)
    problem: Problem | None = None

    @property
    def notes(self) -> list[Message]:
        """What was passed over or presumed."""
        notes = list(self.imported.notes) if self.imported else []
        for log in self.logs:
            notes += [note for note in log.notes if note not in notes]
        return notes

    @property
    def headings(self) -> list[str]:
        """What files of one layout share: the keys of their headings, without a thermometer's name."""
        columns = (column for layout in self.layouts for column in layout.columns)
        names = (key(each.heading).replace(key(each.thermometer), "") for each in columns)
        return list(dict.fromkeys(filter(None, names)))


def _seems_a_log(found: Survey, job: Job) -> bool:
    layout = max(found.layouts, key=lambda each: len(each.sample), default=None)
    if layout is None or layout.sheet.header_line:
        return layout is not None
    is_long = len(layout.sample) > _ROWS_OF_A_LOG
    if layout.of("point", "set_point") or (not placing_of(job).in_sequence and layout.of("temperature")):
        # With no header, a column of bare numbers may have been taken for set points when it is a clock.
        labelled = layout.of("thermometer") or any(column.weak for column in layout.of("point"))
        return is_long and not (layout.header_line or labelled)
    captioned = sum(label.kind == "point" for each in found.structures for label in each.all_labels) > 1
    placed = captioned or len(found.structures) > 2 or any(each.point for each in layout.of("value"))
    return not placed and (is_long or (bool(layout.of("time")) and not layout.of("unknown")))


def _logs(
    layout: LogLayout, source: SourceFile, options: ImportOptions, job: Job | None, several: bool
) -> list[Log]:
    """For a job, the channels in ohms or as ratios. Otherwise one or `several`, in ohms or degrees."""
    if job or several:
        logs = likely_channels(
            layout, source, options, "ratio" if job and job.resistor else "ohm" if job else "C"
        )
    else:
        logs = [log_in(layout, source, options)]
    units = {log.unit for log in logs}
    if "" in units:
        raise Question(message("files.which_values"), "values", VALUE_UNITS)
    if job is None and "ratio" in units:
        raise Question(message("files.which_resistor"), "resistor_ohm", ("25", "100"))
    if not logs or not units <= ({"ohm", "C"} if job is None else set(VALUE_UNITS)):
        raise Problem("files.not_readings")
    return logs


def _add_readings(found: Preview, source: SourceFile, options: ImportOptions, job: Job) -> None:
    surveyed, extraction = survey(found.sheets, job, options), None
    found.layouts = surveyed.layouts
    found.sheets = [replace(sheet, rows=list(islice(all_rows(sheet), ROW_LIMIT))) for sheet in found.sheets]
    try:
        extraction = extract(surveyed, source, job, options)
        found.imported = extraction.imported
    finally:
        found.account = account_for(surveyed, extraction)


def _heads(sheets: Sequence[Sheet]) -> list[Sheet]:
    return [replace(sheet, rows=sheet.rows[:HEAD_LINES], text="") for sheet in sheets]


def preview(
    source: SourceFile, options: ImportOptions, job: Job | None, is_log: bool | None, several: bool = False
) -> Preview:
    """With no job the file is a log, of one channel or `several`. With no `is_log`, its columns decide."""
    found = Preview(is_log=bool(is_log) or job is None)
    if job is not None:
        # A job has its own standard resistor, and may use every channel.
        options = replace(options, resistor_ohm=None, channel="")
    try:
        found.sheets = open_sheets(source, options)
        if job is not None and is_log is None:
            found.is_log = _seems_a_log(survey(_heads(found.sheets), job, options), job)
        if job is not None and not found.is_log:
            _add_readings(found, source, options, job)
        else:
            layout = find_log(found.sheets, options)
            found.layouts = [layout]
            found.account.add(table_marks(layout))
            found.logs = _logs(layout, source, options, job, several)
    except Problem as problem:
        found.problem = problem
    return found


def saved_mapping(options: ImportOptions, plain: Preview) -> dict[str, Any]:
    """The options to keep, with the headings by which to know the next file. `plain` had no options."""
    return options.as_mapping() | {"headings": plain.headings}


def _suits(stored: Mapping[str, Any], headings: Sequence[str], job: Job | None) -> bool:
    options = ImportOptions.from_mapping(stored)
    if "headings" not in stored:
        # Release 1.0.0 kept no headings, but its columns name some.
        return bool(options.column) and all(
            key(name) in headings and not name.isdigit() for name in options.column
        )
    # A name that meant the unit in one job may be another thermometer's serial number in this one.
    if job and any(len(key(name)) > 3 and sum(map(str.isdigit, name)) > 3 for name in options.thermometer):
        return False
    by_position = options.cells or any(name.isdigit() for name in (*options.column, *options.thermometer))
    return bool(headings) and (
        list(headings) == stored["headings"] if by_position else set(headings) == set(stored["headings"])
    )


def mapping_for(plain: Preview, mappings: Mapping[str, Mapping[str, Any]], job: Job | None) -> str | None:
    """The name of the only saved mapping that was made for this layout. `plain` had no options."""
    names = [name for name, stored in mappings.items() if _suits(stored, plain.headings, job)]
    return names[0] if len(names) == 1 else None
