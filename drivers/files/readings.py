"""A job's readings from a table."""

import csv
from dataclasses import dataclass

from drivers.files.options import NO_OPTIONS, ImportOptions
from drivers.files.source import SourceFile, decode
from drivers.numerals import parse_number
from engine.job import Job, Reading
from engine.problems import Message, Problem


@dataclass(frozen=True)
class Imported:
    readings: tuple[Reading, ...]
    source: SourceFile
    notes: tuple[Message, ...] = ()


def read_readings(source: SourceFile, job: Job, options: ImportOptions = NO_OPTIONS) -> Imported:
    header, *rows = csv.reader(decode(source.content, options.encoding).splitlines())
    readings = []
    for line, row in enumerate(rows, 2):
        try:
            if len(row) != len(header):
                raise Problem("files.too_many_cells", cells=len(row), columns=len(header))
            cells = {
                name: cell if name in ("point", "thermometer") else parse_number(cell)
                for name, cell in zip(header, row, strict=True)
            }
            readings.append(Reading.parse(cells | {"source": source.name, "line": line}))
        except Problem as problem:
            raise problem.at(line=line) from None
    return Imported(tuple(readings), source)
