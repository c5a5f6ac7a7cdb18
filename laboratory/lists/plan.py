"""What an import would do with each row, and what the three lists share in working that out."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeVar

from engine.equipment import Standard
from engine.problems import Message, Problem, message
from engine.record import Record
from laboratory.access.session import Session
from laboratory.lists.headings import Column
from laboratory.lists.rows import ListRow
from laboratory.storage.copying import Progress
from laboratory.storage.files import StoredFile
from laboratory.storage.ledger import Ledger
from reports.wording import N_

R = TypeVar("R", bound=Record)
Outcome = Literal["new", "changed", "same", "left_out", "error"]
Data = dict[str, Any]

_TOTAL = re.compile(r"(grand )?total(es|s| general)?:?|total\b[\w ]{0,30}[:=] ?\d+", re.I)

OTHER_DATA = Column(
    "other_data",
    N_("Other data"),
    note=N_("What SPRTcal exported that has no column of its own. Do not edit it."),
)


@dataclass(frozen=True)
class Request:
    """`replace` lets a row change values that the laboratory has. PDFs are looked for in `folders`."""

    session: Session
    replace: bool
    folders: Sequence[Path]
    progress: Progress | None = None


@dataclass
class PlannedRow:
    """`label` names the row's customer, standard or certificate. `write` stores it."""

    sheet: str
    line: int
    label: str
    summary: str = ""
    outcome: Outcome = "same"
    notes: list[Message | Problem] = field(default_factory=list)
    write: Callable[[Ledger], object] | None = None
    file: tuple[Path, StoredFile] | None = None  # a PDF that goes with it
    standard: tuple[str, Standard] | None = None  # its kind, and its certificate as the row would leave it


def planned(row: ListRow, label_key: str, work_out: Callable[[PlannedRow], None]) -> PlannedRow:
    """The row's plan. A `Problem` makes it an error, and lets the other rows be looked at too."""
    plan = PlannedRow(row.sheet, row.line, "")
    try:
        plan.label = row.text(label_key)
        if _TOTAL.fullmatch(plan.label):
            plan.outcome, plan.notes = "left_out", [message("lists.total_row")]
            return plan
        work_out(plan)
        plan.notes += [note for index, note in enumerate(row.notes) if note not in row.notes[:index]]
    except Problem as problem:
        plan.outcome, plan.notes, plan.write, plan.file = "error", [problem], None, None
    return plan


def required(row: ListRow, key: str) -> str:
    """The cell's text, which must have a letter or a digit."""
    if not any(map(str.isalnum, row.text(key))):
        raise Problem("lists.empty_cell", column=row.vocabulary.columns[key].heading())
    return row.text(key)


def given(values: Mapping[str, Any]) -> Data:
    """Without the empty ones."""
    return {key: value for key, value in values.items() if value not in (None, "", {}, [], ())}


def with_other_data(row: ListRow, data: Data) -> Data:
    """The row's columns, and the keys that an export could put in none."""
    try:
        others = dict(json.loads(row.text(OTHER_DATA.key) or "{}"))
    except (ValueError, TypeError, RecursionError):
        raise Problem("lists.other_data_damaged", column=OTHER_DATA.heading()) from None
    return others | data


def _holds(whole: Any, part: Any) -> bool:
    """Whether `whole` says all that `part` says."""
    if isinstance(whole, dict) and isinstance(part, dict):
        return all(_holds(whole.get(key), value) for key, value in given(part).items())
    if isinstance(whole, list) and isinstance(part, list):
        return len(whole) == len(part) and all(map(_holds, whole, part))
    return bool(whole == part)


def _shown(value: Any) -> str:
    return (value if isinstance(value, str) else json.dumps(value, ensure_ascii=False))[:120]


def reconciled(stored: R, data: Data, plan: PlannedRow, *, replace: bool, names: Mapping[str, str]) -> R:
    """The stored record with what the row adds. An empty cell changes nothing.

    A value that differs is an error unless `replace` is set, since an old list must not undo a correction.
    """
    old, blank = stored.as_data(), type(stored).model_construct()
    new = stored.parse({**dict(stored), **data}).as_data()
    taken = {}
    for key in data:
        if _holds(old.get(key), new.get(key)) or (new.get(key) is None and key not in old):
            continue
        is_empty = getattr(stored, key) == getattr(blank, key, None)
        if not (is_empty or _holds(new.get(key), old.get(key))):
            values = {"column": names.get(key, key), "old": _shown(old.get(key)), "new": _shown(new.get(key))}
            if not replace:
                raise Problem("lists.differs", **values)
            plan.notes.append(message("lists.replaced", **values))
        taken[key] = data[key]
    plan.outcome = "changed" if taken else "same"
    return stored.changed(**taken)


def other_data(record: Record, from_columns: Record) -> Data:
    """The keys of a record that its columns do not give back exactly."""
    whole = record.model_dump(mode="json")
    return {key: whole.get(key) for key, value in record if value != getattr(from_columns, key)}
