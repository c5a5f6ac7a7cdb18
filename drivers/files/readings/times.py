"""When each reading was taken, and whether the file lists them in that order."""

import datetime
import re
from itertools import pairwise

from drivers.files.cells.grid import Cell, Row, numeral_of, text_of
from drivers.files.cells.timestamps import DAY_S, Timestamp, joined, possible_orders, timestamp_of
from drivers.files.cells.words import key
from drivers.files.options import ROW_ORDERS, ImportOptions, Question
from drivers.files.tables.headings import Column
from engine.job import Job, Reading
from engine.problems import Problem, message

_SERIAL_ZERO = datetime.datetime(1899, 12, 30)
_SERIALS = (36_526, 54_789)  # the years 2000 to 2049
_ORDER_IN_HEADING = re.compile(r"(?<![a-z/.-])(?:(?P<day_first>dd?[/.-]mm?)|mm?[/.-]dd?)[/.-][ya]", re.I)


def _timestamp(cell: Cell, column: Column) -> Timestamp | None:
    """A spreadsheet's date that has lost its format is a count of days."""
    numeral, is_date = numeral_of(cell), key(column.heading).startswith(("date", "fecha"))
    if numeral and not numeral.rest and is_date and _SERIALS[0] < float(numeral.plain) < _SERIALS[1]:
        return timestamp_of(_SERIAL_ZERO + datetime.timedelta(seconds=round(float(numeral.plain) * DAY_S)))
    return timestamp_of(cell)


def _date_order(rows: dict[Row, Timestamp], columns: list[Column], job: Job, options: ImportOptions) -> str:
    headed = _ORDER_IN_HEADING.search(" ".join(column.heading for column in columns))
    if options.dates or headed:
        orders = [options.dates or ("dmy" if headed and headed["day_first"] else "mdy")]
    else:
        orders = possible_orders([stamp.day for stamp in rows.values() if stamp.day])
    first, last = job.conditions.received or job.conditions.started, job.conditions.finished
    if len(orders) > 1 and first and last:
        within = [
            order
            for order in orders
            if all(first <= time.date() <= last for each in rows.values() if (time := each.on(order)))
        ]
        orders = within if len(within) == 1 else orders
    for row, stamp in rows.items():
        given = " ".join(text_of(row[column.index]) for column in columns)
        times = {stamp.on(order) for order in orders or ["dmy"]}
        if None in times:
            raise Problem("files.bad_date", given=given).at(line=row.line)
        if len(times) > 1:
            raise Question(message("files.which_dates", given=given), "dates", orders).at(line=row.line)
    return orders[0] if orders else "dmy"


def row_times(
    rows: list[Row], columns: list[Column], job: Job, options: ImportOptions
) -> dict[int, datetime.datetime]:
    """By line, for the rows that have a date."""
    stamps = {row: joined([each for c in columns if (each := _timestamp(row[c.index], c))]) for row in rows}
    dated = {row: stamp for row, stamp in stamps.items() if stamp.day}
    order = _date_order(dated, columns, job, options)
    return {row.line: time for row, stamp in dated.items() if (time := stamp.on(order))}


def _wall_clock(reading: Reading) -> datetime.datetime:
    time = reading.time or datetime.datetime.min
    return (time - (time.utcoffset() or datetime.timedelta())).replace(tzinfo=None)


def in_order(readings: list[Reading], options: ImportOptions) -> list[Reading]:
    """Each point is referred to the water triple point that follows it, so a sorted table would mislead."""
    if options.order == "file" or not all(reading.time for reading in readings):
        return readings
    latest: dict[str, datetime.datetime] = {}
    for reading in readings:
        if _wall_clock(reading) < latest.get(reading.thermometer, datetime.datetime.min):
            if not options.order:
                raise Question(message("files.runs_backwards"), "order", ROW_ORDERS).at(line=reading.line)
            newest_first = all(_wall_clock(one) >= _wall_clock(other) for one, other in pairwise(readings))
            return sorted(readings[::-1] if newest_first else readings, key=_wall_clock)
        latest[reading.thermometer] = _wall_clock(reading)
    return readings
