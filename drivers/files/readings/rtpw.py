"""Tables of W, and R(TPW) that stands beside the readings or above them instead of among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from drivers.files.cells.grid import Position, Row
from drivers.files.cells.words import key
from drivers.files.options import ImportOptions, Question
from drivers.files.readings.entry import Entry, Unused
from drivers.files.readings.thermometers import examples
from drivers.files.readings.values import read_value, rtpw_of
from drivers.files.roles.physics import is_near
from drivers.files.roles.placing import Where, placing_of
from drivers.files.tables.headings import Column, Sought, read_heading
from drivers.files.tables.labels import name_kind
from engine.job import UNIT, Job
from engine.methods import method_of
from engine.problems import Message, Problem, message

_LARGEST_RATIO = 5  # of R(TPW) to R, from the argon point upwards


@dataclass(frozen=True)
class _Rtpw:
    """R(TPW) in ohms or as a ratio. A certificate may call it R0."""

    value: float
    kind: str
    cells: tuple[Position, ...] = ()
    is_r0: bool = False


def _columns_for(entry: Entry) -> list[Column]:
    """One column, of the visit that follows; or two, of the visits before and after."""
    own = entry.column
    columns = [each for each in entry.block.columns.rtpw if each.current_mA in (None, entry.current_mA)]
    return [each for each in columns if each.thermometer in ("", own.thermometer)]


def _in_cell(entry: Entry, row: Row, column: Column) -> _Rtpw:
    try:
        value, kind = read_value(entry.block, row[column.index], column)
    except Problem as problem:
        raise entry.block.locate(problem, row.line) from None
    unstated = entry.kind if entry.kind != "W" else "ohm"
    if unstated == "ratio" and "ohm" not in key(column.heading) and value < _LARGEST_RATIO * entry.value:
        kind = "ratio"  # a bare Rtpw beside ratios of its own size is one too
    return _Rtpw(value, kind or unstated, (row.position(column.index),), name_kind(column.heading) == "r0")


def _in_column(entry: Entry, column: Column) -> _Rtpw | None:
    """In its own row. W may also use one that is written once for the whole block."""
    if entry.row[column.index] != "":
        return _in_cell(entry, entry.row, column)
    filled = [row for row in entry.block.rows if row[column.index] != ""] if entry.kind == "W" else []
    if len({row[column.index] for row in filled}) == 1:
        return _in_cell(entry, filled[-1], column)
    return None


def _in_label(entry: Entry) -> _Rtpw | None:
    labels = entry.block.labels
    label = labels.get("rtpw") or (labels.get("r0") if entry.kind == "W" else None)
    if not label or entry.thermometer != UNIT:
        return None
    try:
        value, kind = read_value(entry.block, label.value, read_heading(-1, label.name, Sought()))
    except Problem as problem:
        if entry.kind != "W":
            return None
        raise entry.block.locate(problem, label.positions[-1][0]) from None
    return _Rtpw(value, kind or "ohm", label.positions[:2], label.kind == "r0")


def _for_W(entry: Entry, job: Job, options: ImportOptions) -> _Rtpw | None:
    if options.rtpw_ohm and entry.thermometer == UNIT:
        return _Rtpw(options.rtpw_ohm, "ohm")
    if columns := _columns_for(entry):
        return _in_column(entry, columns[-1])
    certified = next((each.rtpw_ohm for each in job.references if each.id == entry.thermometer), None)
    return _Rtpw(certified, "ohm") if certified else _in_label(entry)


def _as_resistances(entries: Sequence[Entry], job: Job, options: ImportOptions) -> dict[Entry, _Rtpw]:
    """Multiply one thermometer's W by its R(TPW), and give that for each entry."""
    found: dict[Entry, _Rtpw] = {}
    for entry in entries:
        rtpw = _for_W(entry, job, options)
        if rtpw is None:
            cause = message("files.needs_rtpw", name=entry.column.name, values=examples(entries))
            own = entry.thermometer == UNIT
            problem = (
                Question(cause, "rtpw_ohm", ["R"])
                if own
                else Problem("files.add_column", cause=cause, heading=["Rtpw"])
            )
            raise entry.block.locate(problem, None)
        found[entry] = rtpw
    if not placing_of(job).in_sequence:
        found = dict.fromkeys(
            found, found[entries[-1]]
        )  # a fit has one R(TPW), and each W must stay as it is
    for entry, rtpw in found.items():
        entry.value, entry.kind, entry.rtpw_cells = entry.value * rtpw.value, rtpw.kind, rtpw.cells
    return found


def _beside_resistances(entries: Sequence[Entry], job: Job) -> dict[Entry, _Rtpw]:
    """R(TPW) in a title block counts only where it is needed, and suits the readings."""
    found = {
        each: rtpw
        for each in entries
        if (columns := _columns_for(each)) and (rtpw := _in_column(each, columns[-1]))
    }
    if found or job.fit != "its90" or method_of(job).references(job):
        return found
    found = {each: rtpw for each in entries if (rtpw := _in_label(each))}
    implied = rtpw_of(entries, job) if found else None
    return {
        each: rtpw
        for each, rtpw in found.items()
        if implied and (rtpw.kind != each.kind or is_near(rtpw.value, implied))
    }


def _at_tpw(entry: Entry, rtpw: _Rtpw) -> Entry:
    remarks = {name: value for name, value in entry.remarks.items() if name in ("excluded", "anneal")}
    return replace(
        entry,
        where=Where("TPW"),
        value=rtpw.value,
        kind=rtpw.kind,
        time=None,
        remarks=remarks,
        rtpw_cells=rtpw.cells,
        is_added=True,
    )


def _measurement(entry: Entry) -> tuple[object, ...]:
    return entry.thermometer, entry.current_mA, entry.value


def _visit_at_tpw(visit: Sequence[Entry], found: dict[Entry, _Rtpw]) -> list[Entry]:
    """A value that stands beside several rows was measured once."""
    entries = (_at_tpw(each, found[each]) for each in visit if each in found)
    return list({_measurement(each): each for each in entries}.values())


def _with_visits(entries: Sequence[Entry], found: dict[Entry, _Rtpw]) -> Iterator[Entry]:
    """Each R(TPW) follows the last visit beside which it stands."""
    pending: list[Entry] = []
    for _where, rows in groupby(entries, lambda each: each.where):
        visit = list(rows)
        first = {
            each: columns[0] for each in visit if len(columns := _columns_for(each)) > 1 and each in found
        }
        before = _visit_at_tpw(
            visit, {each: rtpw for each, column in first.items() if (rtpw := _in_column(each, column))}
        )
        after = _visit_at_tpw(visit, found)
        if before or list(map(_measurement, after)) != list(map(_measurement, pending)):
            yield from pending
            yield from before if list(map(_measurement, before)) != list(map(_measurement, pending)) else ()
        yield from visit
        pending = after
    yield from pending


def with_rtpw(
    entries: list[Entry], job: Job, options: ImportOptions, unused: Unused, notes: list[Message]
) -> list[Entry]:
    """The entries as resistances or ratios, with a reading at the water triple point where one is due."""
    found: dict[Entry, _Rtpw] = {}
    is_alone = placing_of(job).in_sequence and not method_of(job).references(job)
    for thermometer in dict.fromkeys(each.thermometer for each in entries):
        own = [each for each in entries if each.thermometer == thermometer and each.kind != "C"]
        as_W = [each for each in own if each.kind == "W"]
        # W is 1 there by definition. As readings, such rows would show a stability that nobody measured.
        ones = {each for each in as_W if each.value == 1 and each.is_at_zero}
        stated = _as_resistances(as_W, job, options) if as_W else {}
        if stated:
            last = stated[as_W[-1]]
            notes.append(message("files.W_multiplied", rtpw=last.value, name=as_W[-1].column.name))
        if is_alone and len(ones) < len(own):
            entries = unused.keep(entries, [each for each in entries if each not in ones], "w_is_one")
            own = [each for each in own if each not in ones]
        if not any(each.where.point == "TPW" or each.where.t90_C == 0.01 or each in ones for each in own):
            stated = {each: rtpw for each, rtpw in stated.items() if job.fit == "its90" or not rtpw.is_r0}
            found |= stated if as_W else _beside_resistances(own, job)
    return list(_with_visits(entries, found)) if found else entries
