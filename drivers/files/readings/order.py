"""The order of the readings. It matters, since each point is referred to the TPW that follows it."""

import datetime
from itertools import pairwise

from drivers.files.options import ROW_ORDERS, ImportOptions, Question
from drivers.files.readings.entry import Entry
from drivers.files.readings.selection import Entries, by_block, visits_of
from drivers.files.tables.terms import point_before
from engine.problems import Message, message


def _unreferred(entries: Entries) -> int:
    """The number of visits that no visit to the water triple point follows."""
    visits = [visit[0] for visit in visits_of(entries)]
    return sum(
        not one.is_at_zero and not (other and other.is_at_zero)
        for one, other in pairwise([*visits, None])
        if one
    )


def _line_by_line(left: Entries, right: Entries) -> Entries:
    """Where one of two tables holds only the TPW beside each row of the other, they alternate."""
    at_zero = [{each.is_at_zero for each in part} for part in (left, right)]
    lines = [{(each.block.sheet_key, each.row.line) for each in part} for part in (left, right)]
    if lines[0] != lines[1] or at_zero not in ([{True}, {False}], [{False}, {True}]):
        return []
    visit_of = {
        each.row.line: at
        for at, visit in enumerate(visits_of(right if True in at_zero[0] else left))
        for each in visit
    }
    return sorted([*left, *right], key=lambda each: visit_of[each.row.line])


def in_reading_order(entries: Entries, notes: list[Message]) -> Entries:
    """Blocks in rows and columns are read across, unless only reading down puts a TPW after each point."""
    parts = by_block(entries)
    if len(parts) == 2 and (by_line := _line_by_line(*parts)):
        notes.append(message("files.read_across"))
        return by_line
    corners = [(part[0].row.line, part[0].row.filled[0]) for part in parts]
    on_one_sheet = len({part[0].block.sheet_key for part in parts}) == 1
    is_grid = (
        1 < len({line for line, _column in corners}) < len(parts)
        and len({column for _line, column in corners}) > 1
    )
    if not (on_one_sheet and is_grid):
        return entries
    down = [each for part in sorted(parts, key=lambda part: part[0].column.index) for each in part]
    is_down = _unreferred(down) == 0 < _unreferred(entries)
    notes.append(message("files.read_down" if is_down else "files.read_across"))
    return down if is_down else entries


def check_stated_order(entries: Entries, options: ImportOptions) -> None:
    """A row labelled "TPW after Sn" must stand there, since each point is referred to the next TPW."""
    measured = {each.where.point for each in entries}
    last = ""
    for entry in entries if not options.order else ():
        stated = point_before(entry.label)
        if not entry.is_at_zero:
            last = entry.where.point
        elif stated in measured and stated not in (last, "TPW"):
            cause = message("files.stands_elsewhere", name=entry.label[:60], point=stated)
            raise entry.locate(Question(cause, "order", ["file"]))


def _wall_clock(entry: Entry) -> datetime.datetime:
    time = entry.time or datetime.datetime.min
    return (time - (time.utcoffset() or datetime.timedelta())).replace(tzinfo=None)


def in_time_order(entries: list[Entry], options: ImportOptions) -> list[Entry]:
    """Each point is referred to the water triple point that follows it, so a sorted table would mislead."""
    if options.order == "file" or not all(entry.time for entry in entries):
        return entries
    latest: dict[str, datetime.datetime] = {}
    for entry in entries:
        if _wall_clock(entry) < latest.get(entry.thermometer, datetime.datetime.min):
            if not options.order:
                raise entry.locate(Question(message("files.runs_backwards"), "order", ROW_ORDERS))
            newest_first = all(_wall_clock(one) >= _wall_clock(other) for one, other in pairwise(entries))
            return sorted(entries[::-1] if newest_first else entries, key=_wall_clock)
        latest[entry.thermometer] = _wall_clock(entry)
    return entries
