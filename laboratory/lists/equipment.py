"""Importing the list of equipment: a row for each certificate of each standard."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from engine.equipment import Standard
from engine.problems import Problem, message
from laboratory.access.settings import read_settings
from laboratory.lists.equipment_columns import FIGURES, IDENTITY
from laboratory.lists.equipment_rows import (
    has_unknown_state,
    kind_of_row,
    point_of_row,
    retirement,
    standard_data,
)
from laboratory.lists.plan import (
    Data,
    PlannedRow,
    Request,
    planned,
    reconciled,
    required,
)
from laboratory.lists.rows import ListRow
from laboratory.register.codes import check_code
from laboratory.register.equipment import KIND_NAMES, KINDS, Kind, Register
from laboratory.register.validity import check_standard
from laboratory.storage.ledger import Ledger
from reports.list_report import figure_text
from reports.wording import _
from reports.wording.terms import point_symbol

_SAME_PIECE = ("maker", "model", "serial")


def _summary(kind: Kind, point: str, standard: Standard) -> str:
    """All that was read, so that the preview shows a misreading."""
    parts = [
        _(KIND_NAMES[kind]),
        point and point_symbol(point),
        standard.maker,
        standard.model,
        standard.serial,
    ]
    parts += [
        f"{each.heading()}: {stated}" for each in IDENTITY[4:] if (stated := getattr(standard, each.key))
    ]
    for figure in FIGURES[kind]:
        if (column := figure.value or figure.uncertainty) and (stated := getattr(standard, figure.field)):
            parts.append(figure_text(column.heading(), stated, figure.unit))
    for key in ("coefficients_below", "coefficients"):
        parts += [figure_text(name, value, "") for name, value in getattr(standard, key, {}).items() if value]
    return " · ".join(filter(None, parts))


@dataclass
class _Item:
    """A standard as the register has it, with what the rows so far would add."""

    kind: Kind
    point: str
    retired: bool
    registered: Standard | None  # as in force today
    certificates: list[Standard] = field(default_factory=list)
    listed: set[int] = field(default_factory=set)  # indices of those that a row has stated


class _Planner:
    def __init__(self, request: Request) -> None:
        self._request, self._register = request, Register(request.session)
        self._items: dict[str, _Item] = {}
        with request.session.reading() as connection:
            self._local_points = [each.name for each in read_settings(connection).local_points]

    def _item(self, code: str) -> _Item | None:
        if code not in self._items and (found := self._register.find(code)) and found.code == code:
            certificates = [each.standard for each in self._register.calibrations(found.id)]
            self._items[code] = _Item(
                found.kind, found.point, bool(found.retired), found.standard, certificates
            )
        return self._items.get(code)

    def work_out(self, row: ListRow, plan: PlannedRow) -> None:
        code, kind = required(row, "id"), kind_of_row(row)
        point = point_of_row(row, self._local_points) if kind == "cell" else ""
        data, item = standard_data(row, kind), self._item(code)
        standard = KINDS[kind].parse(data)
        check_standard(kind, standard, point)
        plan.summary, plan.standard = _summary(kind, point, standard), (kind, standard)
        if item is None:
            with self._request.session.reading() as connection:
                check_code(connection, code)
            item = self._items[code] = _Item(kind, point, False, None, [standard], {0})
            plan.outcome, plan.write = "new", lambda _ledger: self._register.add(kind, standard, point)
        elif (item.kind, item.point) != (kind, point):
            raise Problem(
                "lists.another_kind", code=code, kind=f"{_(KIND_NAMES[item.kind])} {item.point}".strip()
            )
        else:
            self._certificate(item, data, standard, plan)
        if has_unknown_state(row) and not item.retired:
            plan.notes.append(message("lists.unknown_state", state=row.text("status")))
        if (reason := retirement(row)) and not item.retired:
            item.retired = True
            plan.outcome = "changed" if plan.outcome == "same" else plan.outcome
            plan.write = partial(self._retire, plan.write, code, reason)
            plan.notes.append(message("lists.out_of_service"))

    def _retire(
        self, first: Callable[[Ledger], object] | None, code: str, reason: str, ledger: Ledger
    ) -> None:
        if first:
            first(ledger)
        self._register.retire(self._id(code), reason)

    def _id(self, code: str) -> int:
        item = self._register.find(code)
        assert item is not None
        return item.id

    def _certificate(self, item: _Item, data: Data, standard: Standard, plan: PlannedRow) -> None:
        at = _same_certificate(item, standard)
        if at is not None:
            before, replace = item.certificates[at], self._request.replace and at not in item.listed
            names = {each.key: each.heading() for each in IDENTITY}
            names |= {
                each.field: column.heading()
                for each in FIGURES[item.kind]
                if (column := each.value or each.uncertainty)
            }
            after = reconciled(before, data, plan, replace=replace, names=names)
            check_standard(item.kind, after, item.point)
            item.certificates[at], plan.standard = after, (item.kind, after)
            item.listed.add(at)
            plan.write = partial(self._correct, before, after) if after != before else None
            return
        if standard.calibrated is None:
            raise Problem("lists.empty_cell", column=_("Calibrated on"))
        if item.registered:
            kept = {key: getattr(standard, key) or getattr(item.registered, key) for key in _SAME_PIECE}
            standard = standard.changed(**kept)
            _check_keeps_figures(item.registered, standard)
        item.listed.add(len(item.certificates))
        item.certificates.append(standard)
        plan.outcome = "new"
        plan.notes.append(message("lists.further_certificate"))
        plan.write = lambda _ledger: self._register.add_calibration(self._id(standard.id), standard)

    def _correct(self, before: Standard, after: Standard, ledger: Ledger) -> None:
        stored = next(
            each for each in self._register.calibrations(self._id(before.id)) if each.standard == before
        )
        self._register.correct(stored.id, after, ledger.reason)


def _same_certificate(item: _Item, standard: Standard) -> int | None:
    """The index of the row's certificate, by its date and its number as far as they are stated."""

    def likeness(index: int) -> tuple[bool, ...]:
        each = item.certificates[index]
        pairs = ((each.calibrated, standard.calibrated), (each.certificate, standard.certificate))
        stated = [ours == theirs for ours, theirs in pairs if ours and theirs]
        # Two rows of one file with different dates are two certificates, even if one date is missing.
        apart = index in item.listed and standard.calibrated not in (None, each.calibrated)
        fits = (any(stated) or not stated) and not apart
        return fits, each == standard, *(ours == theirs for ours, theirs in pairs)

    best = max(range(len(item.certificates)), key=likeness)
    return best if likeness(best)[0] else None


def _check_keeps_figures(registered: Standard, standard: Standard) -> None:
    """A newer certificate without the figures of the one in force would drop rows from every new budget."""
    blank = type(standard)()
    is_newer = (standard.calibrated or datetime.date.min) >= (registered.calibrated or datetime.date.min)
    stated = [
        key for key, value in registered if key not in Standard.model_fields and value != getattr(blank, key)
    ]
    lost = [key for key in stated if getattr(standard, key) == getattr(blank, key) and key != "origins"]
    if is_newer and lost:
        raise Problem("lists.figures_missing", code=standard.id, keys=lost)


def plan_rows(rows: Sequence[ListRow], request: Request) -> list[PlannedRow]:
    """A standard is known by its code, and each of its certificates by its date and number."""
    planner = _Planner(request)
    return [planned(row, "id", partial(planner.work_out, row)) for row in rows]
