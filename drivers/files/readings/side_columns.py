"""Columns beside the readings that are not imported, but can show that the job and the file disagree."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from drivers.files.cells.grid import Row, numeral_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.tables.layout import Layout
from drivers.files.tables.numbers import NumberReader
from engine.job import Job
from engine.problems import Message, Problem, message

_RESISTOR_HEADINGS = {
    name + unit for name in ("rs", "resistor", "standardresistor") for unit in ("", "ohm", "ohms")
}
_COUNTER_HEADINGS = {"", "n", "no", "num", "number", "numero", "index", "indice", "order", "orden"}
# A file may give the resistor's nominal value, which is well within this of its true one.
_SAME_RESISTOR = 0.01


def check_resistor(layout: Layout, rows: Sequence[Row], job: Job, options: ImportOptions) -> None:
    """`rows` hold ratios. The wrong resistor would scale every resistance alike, so that no W shows it."""
    if not (job.resistor and job.resistor.resistance_ohm):
        return
    job_ohm = job.resistor.resistance_ohm.value
    for column in layout.of("ignore"):
        if column.chosen or key(column.heading) not in _RESISTOR_HEADINGS:
            continue
        figures = NumberReader(layout.sheet, [column], list(rows), options)
        for row in rows:
            try:
                file_ohm = figures.read(row[column.index], column, "ohm")
            except Problem:
                continue  # such as the resistor's name
            if not math.isclose(file_ohm, job_ohm, rel_tol=_SAME_RESISTOR):
                cause = message("files.other_resistor", name=column.name, file_ohm=file_ohm, job_ohm=job_ohm)
                raise Question(cause, "column", [f"{column.index + 1}={IGNORE}"]).at(line=row.line)


def numbering_notes(layout: Layout, rows: Sequence[Row]) -> Iterator[Message]:
    """Rows that each have a number of their own, and do not stand in its order, were probably sorted."""
    for column in layout.of("ignore", "unknown"):
        if column.chosen or not column.heading or key(column.heading) not in _COUNTER_HEADINGS:
            continue
        numerals = [numeral_of(row[column.index]) for row in rows]
        numbers = [int(each.plain) for each in numerals if each and each.plain.isdecimal()]
        if len(set(numbers)) == len(rows) and any(later < earlier for earlier, later in pairwise(numbers)):
            yield message("files.numbered_otherwise", name=column.name)
