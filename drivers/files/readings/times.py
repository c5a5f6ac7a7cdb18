"""When each reading was taken."""

import datetime
import re

from drivers.files.cells.grid import Cell, Row, rough_number, text_of
from drivers.files.cells.timestamps import Timestamp, joined, possible_orders, spreadsheet_time, timestamp_of
from drivers.files.cells.words import key
from drivers.files.options import ImportOptions, Question
from drivers.files.tables.headings import Column
from engine.job import Job
from engine.problems import Problem, message

_ORDER_IN_HEADING = re.compile(
    r"(?<![a-z/.-])(?:(?P<day_first>(?:dd?|jj)[/.-]mm?)|mm?[/.-]dd?)[/.-][ya]", re.I
)


def _timestamp(cell: Cell, column: Column) -> Timestamp | None:
    """A spreadsheet's date that has lost its format is a count of days."""
    number = rough_number(cell) if key(column.heading).startswith(("dat", "fecha")) else None
    return timestamp_of((spreadsheet_time(number) if number else None) or cell)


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
) -> dict[Row, datetime.datetime]:
    """The time of each row that has a date."""
    stamps = {row: joined([each for c in columns if (each := _timestamp(row[c.index], c))]) for row in rows}
    dated = {row: stamp for row, stamp in stamps.items() if stamp.day}
    order = _date_order(dated, columns, job, options)
    return {row: time for row, stamp in dated.items() if (time := stamp.on(order))}
