"""What a file states beside its readings: offered to the job, or questioned where it contradicts the job."""

import datetime
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from drivers.files.cells.grid import Cell, Sheet, numeral_of, row_of, text_of
from drivers.files.cells.timestamps import possible_orders, timestamp_of
from drivers.files.cells.words import key
from drivers.files.options import IGNORE, ImportOptions, Question
from drivers.files.readings.entry import Entry
from drivers.files.roles.names import Names
from drivers.files.roles.physics import resistor_ohm
from drivers.files.tables.headings import Column, Sought, read_heading
from drivers.files.tables.labels import Label
from drivers.files.tables.numbers import NumberReader
from drivers.files.tables.terms import concepts, terms
from engine.job import Job
from engine.methods import standards_of
from engine.problems import Message, Problem, message

# A file may give the resistor's nominal value, which is well within this of its true one.
_SAME_RESISTOR = 0.01
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_SPAN = re.compile(
    rf"\(?({_NUMBER})\s*(?:°C|%)?\s*(?:(±|\+/-|-|\.\.\.?|…|to|a|à|bis)\s*({_NUMBER}))?\)?\s*(?:°?C|%.{{0,6}})?"
)
_LAST = {"finished", "end", "fin", "final", "fim", "ende"}


@dataclass(frozen=True)
class Fact:
    """A value that a title block states for a dotted job key, and what the job has there, if anything."""

    key: str
    value: Any
    held: Any = None

    @property
    def note(self) -> Message:
        """Says that the two differ."""
        return message(
            "files.fact_differs",
            name=message(f"files.fact.{self.key}"),
            file=shown(self.value),
            job=shown(self.held),
        )


def shown(value: Any) -> Any:
    """A fact's value for a message."""
    if not isinstance(value, tuple):
        return value
    low, high = value
    return low if low == high else message("files.span", low=low, high=high)


def _held(job: Job, dotted: str) -> Any:
    record, name = dotted.split(".")
    value = getattr(getattr(job, record), name, None)
    return getattr(value, "value", value)


def with_facts(job: Job, facts: Sequence[Fact]) -> Job:
    """The job with these values taken over."""
    for fact in facts:
        record, name = fact.key.split(".")
        job = job.changed(**{record: dict(getattr(job, record) or ()) | {name: fact.value}})
    return job


def _text(label: Label, _options: ImportOptions) -> str:
    return label.text[:200]


def _date(label: Label, options: ImportOptions) -> datetime.date | None:
    stamp = timestamp_of(label.value)
    orders = (
        ([options.dates] if options.dates else possible_orders([stamp.day])) if stamp and stamp.day else []
    )
    time = stamp.on(orders[0]) if stamp and len(orders) == 1 else None
    return time.date() if time else None


def _span(label: Label, _options: ImportOptions) -> tuple[float, float] | None:
    found = _SPAN.fullmatch(label.text)
    if not found or {"degf", "degk"} & {term.text.casefold() for term in terms(label.name)}:
        return None
    first, second = (float((text or found[1]).replace(",", ".")) for text in (found[1], found[3]))
    low, high = (
        (round(first - second, 6), round(first + second, 6)) if found[2] in ("±", "+/-") else (first, second)
    )
    return (low, high) if -40 <= low <= high <= 100 else None


def _ohms(cell: Cell, column: Column, options: ImportOptions) -> float | None:
    row = row_of(1, [*[""] * column.index, cell])
    try:
        return NumberReader(Sheet([]), [column], [row] if row else [], options).read(cell, column, "ohm")
    except Problem:
        return None  # such as the resistor's name


def _resistor(label: Label, options: ImportOptions) -> float | None:
    ohms = _ohms(label.value, read_heading(0, label.name, Sought()), options)
    return ohms if ohms and 0 < ohms <= 1e5 else None


_READERS: dict[str, tuple[str, Callable[[Label, ImportOptions], Any]]] = {
    "serial": ("thermometer.serial", _text),
    "maker": ("thermometer.maker", _text),
    "model": ("thermometer.model", _text),
    "customer": ("customer.name", _text),
    "order": ("customer.order", _text),
    "received": ("conditions.received", _date),
    "date": ("conditions.started", _date),
    "ambient": ("conditions.ambient_C", _span),
    "humidity": ("conditions.humidity_percent", _span),
    "resistor": ("resistor.resistance_ohm", _resistor),
}


def _stated(labels: Sequence[Label], options: ImportOptions) -> dict[str, list[Any]]:
    stated: dict[str, list[Any]] = {}
    for label in (each for each in labels if each.kind in _READERS):
        dotted, read = _READERS[label.kind]
        if label.kind == "date" and (concepts(label.name) | set(label.name.casefold().split())) & _LAST:
            dotted = "conditions.finished"
        if (value := read(label, options)) and value not in stated.setdefault(dotted, []):
            stated[dotted].append(value)
    return stated


def _one_value(dotted: str, values: list[Any]) -> Any:
    """Several dates or conditions make a span. Of several names, none is offered."""
    if isinstance(values[0], tuple):
        return min(low for low, _high in values), max(high for _low, high in values)
    if isinstance(values[0], datetime.date):
        return max(values) if dotted == "conditions.finished" else min(values)
    return values[0] if len(values) == 1 else None


def _same_name(one: str, other: str) -> bool:
    """S/N 0165 is 165, but 1650 is not."""
    ours, theirs = (
        {word.casefold().lstrip("0") for word in re.findall(r"[^\W\d_]+|\d+", text)} for text in (one, other)
    )
    return key(one) == key(other) or ours <= theirs or theirs <= ours


def _agrees(fact: Fact, job: Job) -> bool:
    value, held = fact.value, fact.held
    if isinstance(value, str):
        return _same_name(value, held)
    if isinstance(value, tuple):
        return bool(held[0] <= value[0] and value[1] <= held[1])
    if fact.key == "conditions.started":
        return bool(held <= value <= (job.conditions.finished or datetime.date.max))
    if isinstance(value, float):
        return bool(value == round(held, len(text_of(value).partition(".")[2])))
    return bool(value == held)


def title_facts(labels: Sequence[Label], job: Job, options: ImportOptions) -> list[Fact]:
    """What the labels state and the job lacks or has otherwise."""
    facts = []
    for dotted, values in _stated(labels, options).items():
        if job.companions and dotted.startswith(("thermometer.", "customer.")):
            continue
        value = _one_value(dotted, values) if values else None
        fact = Fact(key=dotted, value=value, held=_held(job, dotted) or None)
        if value and not (fact.held and _agrees(fact, job)):
            facts.append(fact)
    return facts


def of_the_unit(labels: Sequence[Label], job: Job) -> list[Label]:
    """The labels without the serial numbers of the job's standards."""
    theirs = {key(name) for _kind, standard in standards_of(job) for name in (standard.serial, standard.id)}
    theirs.discard(key(job.thermometer.serial))
    return [label for label in labels if label.kind != "serial" or key(label.text) not in theirs]


def check_serial(labels: Sequence[Label], job: Job, names: Names, options: ImportOptions) -> None:
    """Ask before the readings of another serial number are taken for this job's."""
    serials, held = [each for each in labels if each.kind == "serial"], job.thermometer.serial
    if not (serials and held) or options.title or options.table or names.all_are:
        return
    if not any(names.known_thermometer(each.text) or _same_name(each.text, held) for each in serials):
        cause = message("files.other_serial", name=serials[0].text[:60], serial=held)
        raise Question(cause, "title", [IGNORE]).at(
            line=next((line for line, _column in serials[0].positions), None)
        )


def check_resistor(entries: Sequence[Entry], facts: Sequence[Fact], job: Job, options: ImportOptions) -> None:
    """The wrong resistor would scale every resistance alike, so that no W shows it."""
    job_ohm = resistor_ohm(job)
    ratios = [each for each in entries if each.kind == "ratio" and "excluded" not in each.remarks]
    if not (job_ohm and ratios):
        return
    for fact in facts if not options.title else ():
        if fact.key == "resistor.resistance_ohm" and not math.isclose(
            fact.value, job_ohm, rel_tol=_SAME_RESISTOR
        ):
            raise Question(
                message("files.title_resistor", file_ohm=fact.value, job_ohm=job_ohm), "title", [IGNORE]
            )
    for entry, column, file_ohm in _resistors_beside(ratios, options):
        if not math.isclose(file_ohm, job_ohm, rel_tol=_SAME_RESISTOR):
            cause = message("files.other_resistor", name=column.name, file_ohm=file_ohm, job_ohm=job_ohm)
            raise entry.locate(Question(cause, "column", [column.meaning(IGNORE)]))


def _resistors_beside(
    entries: Sequence[Entry], options: ImportOptions
) -> Iterator[tuple[Entry, Column, float]]:
    seen = set()
    for entry in entries:
        for column in entry.block.layout.of("resistor"):
            cell = entry.row[column.index]
            is_its_value = not concepts(column.heading) & {"temperature", "serial", "number", "uncertainty"}
            if (
                is_its_value
                and numeral_of(cell)
                and cell not in seen
                and (ohms := _ohms(cell, column, options))
            ):
                seen.add(cell)
                yield entry, column, ohms
