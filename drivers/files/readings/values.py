"""The number in each entry's cell, and whether it is a resistance, a bridge ratio, W or an indication."""

from collections import defaultdict
from collections.abc import Sequence

from drivers.files.cells.grid import Cell, text_of
from drivers.files.cells.units import Unit, unit_named
from drivers.files.cells.words import key
from drivers.files.options import VALUE_KINDS, VALUE_UNITS, ImportOptions, Question
from drivers.files.readings.entry import Entry
from drivers.files.readings.thermometers import examples
from drivers.files.roles.blocks import Block
from drivers.files.roles.names import Names
from drivers.files.roles.physics import implied_rtpw, is_near, is_usual, resistor_ohm
from drivers.files.tables.contents import anneal_number
from drivers.files.tables.headings import Column
from drivers.files.tables.numbers import converted
from drivers.files.tables.terms import concepts
from engine.job import Job
from engine.labels import temperature_of
from engine.problems import Message, Problem, message

_NOT_EXCLUDED = {"", "no", "n", "false", "falso", "0", "nao", "non", "nein", "faux", "falsch"}
_SAMPLE = 200


def _wrong_unit(cell: Cell, column: Column) -> Problem:
    return Problem("files.wrong_unit", given=text_of(cell), column=column.name)


def read_value(block: Block, cell: Cell, column: Column, unit_name: str = "") -> tuple[float, str]:
    """A resistance in ohms, a ratio or W, and which of them the file says that it is."""
    plain, unit = block.numbers.written(cell, column)
    if unit_name and not unit:
        unit = unit_named(unit_name) or Unit(unit_name)
    if unit and (unit.base not in VALUE_UNITS or column.base not in ("", unit.base)):
        raise _wrong_unit(cell, column)
    unit = unit or column.unit or Unit("")
    value = converted(plain, unit)
    if value <= 0:
        raise Problem("files.not_positive", given=text_of(cell))
    return value, unit.base


def _remarks(entry: Entry) -> dict[str, float | str]:
    remarks: dict[str, float | str] = {}
    row, columns = entry.row, entry.block.columns
    for column in (each for each in columns.uncertainties if row[each.index] not in ("", "-", "—")):
        cell = row[column.index]
        plain, own = entry.block.numbers.written(cell.lstrip("± ") if isinstance(cell, str) else cell, column)
        in_ohms, unit = column.base == "ohm", column.unit or Unit("")
        if own and (own.base, own.factor * (1 if in_ohms else 1000)) != (
            "ohm" if in_ohms else "C",
            unit.factor,
        ):
            raise _wrong_unit(cell, column)
        remarks["U_ohm" if in_ohms else "U_mK"] = converted(plain, unit)
    if columns.excluded and key(reason := text_of(row[columns.excluded.index])) not in _NOT_EXCLUDED:
        remarks["excluded"] = reason
    if columns.anneal and entry.stage == "annealed" and (number := anneal_number(row[columns.anneal.index])):
        remarks["anneal"] = number
    for column in entry.block.layout.of("note", "unknown"):
        if isinstance(remark := row[column.index], str) and concepts(remark) == {"excluded"}:
            remarks["excluded"] = remark
    return remarks


def read_values(entries: Sequence[Entry], names: Names) -> None:
    """Fill in each entry's `value`, its `remarks`, and its `kind` if the file states that."""
    for entry in entries:
        block, column = entry.block, entry.column
        try:
            if entry.thermometer in names.indicators:
                entry.value, entry.kind = block.numbers.read(entry.cell, column, "C"), "C"
            elif column.base == "C":
                raise _wrong_unit(entry.cell, column)
            else:
                unit_name = text_of(entry.row[block.columns.unit.index]) if block.columns.unit else ""
                entry.value, entry.kind = read_value(block, entry.cell, column, unit_name)
            entry.remarks = _remarks(entry)
        except Problem as problem:
            raise entry.locate(problem) from None


def rtpw_of(entries: Sequence[Entry], job: Job) -> float | None:
    """What one thermometer's entries imply for its reading at the water triple point."""
    sample = entries[:: len(entries) // _SAMPLE + 1]
    labels = (
        each.where.t90_C if each.where.t90_C is not None else temperature_of(job, each.where.point)
        for each in sample
    )
    return implied_rtpw(
        [(t_C, each.value) for t_C, each in zip(labels, sample, strict=True) if t_C is not None]
    )


def _kinds_that_hold(entries: Sequence[Entry], job: Job) -> set[str]:
    """For one thermometer's entries, which all have the same stated kind or none."""
    first = entries[0]
    at_tpw = [each.value for each in entries if each.where.point == "TPW" or each.where.t90_C in (0.0, 0.01)]
    if set(at_tpw) == {1.0} and len(at_tpw) < len(entries):
        return {"W", "ohm"} if first.kind == "ohm" else {"W"}
    implied, standard_ohm = rtpw_of(entries, job), resistor_ohm(job)
    could_be_W = not at_tpw and implied is not None and is_near(implied, 1.0)
    as_ratio = implied is not None and standard_ohm is not None and is_usual(implied * standard_ohm, job)
    has_rtpw = bool(first.block.columns.rtpw or first.block.labels.keys() & {"rtpw", "r0"})
    if first.kind == "ratio":
        hints_at_W = has_rtpw or concepts(first.column.heading) >= {"resistance", "ratio"}
        return (
            ({"W", "ratio"} if as_ratio or not has_rtpw else {"W"})
            if could_be_W and hints_at_W
            else {"ratio"}
        )
    if first.kind or not (job.resistor or job.bridge or could_be_W):
        return {first.kind or "ohm"}  # only a job with a standard resistor can have ratios
    holding = {
        "ohm": implied is not None and is_usual(implied, job),
        "ratio": as_ratio or not standard_ohm,
        "W": could_be_W,
    }
    return {kind for kind, holds in holding.items() if holds}


def settle_kinds(entries: Sequence[Entry], job: Job, options: ImportOptions, notes: list[Message]) -> None:
    """Where physics leaves one kind, take it and say so. Where it leaves several or none, ask."""
    stated: dict[str, dict[str, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for entry in entries:
        if entry.kind in ("", *VALUE_UNITS) and not (entry.kind and entry.column.chosen):
            stated[entry.kind][entry.thermometer].append(entry)
    for kind, thermometers in stated.items():
        own = [entry for each in thermometers.values() for entry in each]
        settled = "W" if options.values == "W" else (kind or options.values) if options.values else ""
        if not settled:
            holding = set.intersection(*(_kinds_that_hold(each, job) for each in thermometers.values()))
            holding = holding or ({kind} if kind else set(VALUE_UNITS))
            if len(holding) > 1:
                cause = message("files.which_kind", name=own[0].column.name, values=examples(own))
                question = Question(cause, "values", [each for each in VALUE_KINDS if each in holding])
                raise own[0].block.locate(question, None)
            settled = holding.pop()
            if settled != kind and (settled != "ohm" or job.resistor):
                notes.append(message(f"files.taken_as.{settled}", name=own[0].column.name))
        for entry in own:
            entry.kind = settled
