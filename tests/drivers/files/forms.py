"""Short ways to read a table that a test writes."""

import io

import pytest

from drivers.files.logs import read_log
from drivers.files.options import ImportOptions
from drivers.files.readings.importing import read_readings
from drivers.files.source import SourceFile
from engine.job import Job
from engine.problems import Problem
from reports.wording import describe

FIXED_POINTS = Job()
PAIRS = Job(method="least-squares")
COMPARISON = Job.parse({"method": "comparison", "references": [{"id": "P1"}, {"id": "P2", "serial": "A-77"}]})


def source(content):
    return SourceFile("made-up.csv", content.encode() if isinstance(content, str) else content)


def imported(content, job=FIXED_POINTS, **options):
    found = read_readings(source(content), job, ImportOptions(**options))
    assert all(map(describe, found.notes))
    return found


def log(content, **options):
    found = read_log(source(content), ImportOptions(**options))
    assert all(map(describe, found.notes))
    return found


def columns(found, *names):
    return [tuple(getattr(reading, name) for name in names) for reading in found.readings]


def essentials(found):
    return columns(found, "point", "thermometer", "current_mA", "ratio", "resistance_ohm", "t90_C", "U_mK")


def refusal(read, *arguments, **options):
    with pytest.raises(Problem) as raised:
        read(*arguments, **options)
    assert describe(raised.value)
    return raised.value


def cause(problem):
    return getattr(problem, "cause", problem.message).code.removeprefix("files.")


def notes(found):
    return [note.code.removeprefix("files.") for note in found.notes]


def workbook(sheets, change=lambda book: None):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
