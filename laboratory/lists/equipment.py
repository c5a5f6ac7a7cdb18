"""Importing the list of equipment: a row for each certificate of each standard."""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from drivers.files.tables.terms import point_named
from engine.equipment import Standard
from engine.problems import Problem, message
from laboratory.access.settings import read_settings
from laboratory.lists import curves
from laboratory.lists.equipment_columns import COLUMNS as COLUMNS
from laboratory.lists.equipment_columns import FIGURE_COLUMNS, FIGURES, IDENTITY, KIND_WORDS
from laboratory.lists.headings import Heading, in_every_language, plain_words
from laboratory.lists.plan import (
    Data,
    PlannedRow,
    Request,
    given,
    planned,
    reconciled,
    required,
    with_other_data,
)
from laboratory.lists.rows import ListRow
from laboratory.register.codes import check_code
from laboratory.register.equipment import KIND_NAMES, KINDS, Kind, Register, check_standard
from laboratory.storage.ledger import Ledger
from reports.list_report import figure_text
from reports.wording import _
from reports.wording.terms import point_symbol

_YES, _NO = {"yes", "y", "si", "s", "x", "true", "1", "verdadero"}, {"no", "false", "0", "falso"}
_OUT_OF_SERVICE = re.compile(
    r"out of|not in|do not use|retired|withdrawn|scrapped|inactiv|obsolet|quarantin|repair|damaged|broken"
    r"|fuera de|no usar|baja|retirad|cuarentena|reparaci|averiad|danad"
)
_IN_SERVICE = re.compile(
    r"in (service|use)|en (servicio|uso)|activ|operati|available|disponible|vigente|calibra|\bok\b"
)
_RANGE = re.compile(
    r"\(?([-−+]?[\d.,]+) ?(?:[°º] ?C)? ?(?:\.\.\.?|…|[-–/;]|a|to|hasta) ?([-−+]?[\d.,]+)\)? ?(?:[°º] ?C)?"
)
# Words that are also symbols of elements, and in a description seldom mean them.
_NO_POINTS = ("in", "al", "de")
_SAME_PIECE = ("maker", "model", "serial")


def kind_named(text: str) -> Kind | None:
    """The kind that a text such as "Puente de resistencia" or "Water triple point cell" names."""
    said = " ".join(plain_words(text))
    for kind, name in KIND_NAMES.items():
        if said in (
            kind.replace("_", " "),
            *(" ".join(plain_words(each)) for each in [*in_every_language(name)]),
        ):
            return kind
    found = [
        (match.start(), order, kind)
        for order, (kind, pattern) in enumerate(KIND_WORDS.items())
        if (match := re.search(rf"\b(?:{pattern})", said))
    ]
    # In English the last noun decides: a "triple point cell maintenance bath" is a bath.
    return (
        "bath"
        if re.search(r"(?<!ice )(?<!ice point )(bath|furnace)$", said)
        else min(found)[2]
        if found
        else None
    )


def is_complete(keys: set[str], sheet: str) -> bool:
    """Whether a table with these columns, on a sheet of this name, can be a list of equipment."""
    return "id" in keys and bool(keys & {"kind", "description"} or kind_named(sheet))


def _kind(row: ListRow) -> Kind:
    texts = [*row.text("kind").splitlines(), *row.text("description").splitlines()]
    kind = next(filter(None, map(kind_named, [*texts, row.sheet])), None)
    if kind is None:
        raise Problem(
            "lists.unknown_kind", given=" ".join(texts), choices=[_(name) for name in KIND_NAMES.values()]
        )
    return kind


def _point(row: ListRow, local_points: Sequence[str]) -> str:
    if text := row.text("point"):
        named = {text if text in local_points else point_named(text)}
    else:
        text = f"{row.text('kind')} {row.text('description')}"
        words = [word for word in re.findall(r"\w+", text) if word not in _NO_POINTS]
        named = set(map(point_named, words))
    named -= {None, "ice"}
    if len(named) != 1:
        raise Problem("lists.unknown_point", given=text.strip(), column=_("Fixed point"))
    return str(named.pop())


def _range(row: ListRow) -> tuple[float, float] | None:
    low, high = row.number("low", "°C"), row.number("high", "°C")
    if low is not None and high is not None:
        return low, high
    if low is not None or high is not None:
        raise Problem(
            "lists.empty_cell", column=row.vocabulary.columns["high" if high is None else "low"].heading()
        )
    if not (text := row.text("range")):
        return None
    if not (found := _RANGE.fullmatch(text)):
        raise Problem("lists.not_a_range", given=text)
    low, high = (float(row.figure(Heading(_("Range"), ""), each)[0]) for each in found.groups())
    return low, high


def _figures(row: ListRow, kind: Kind) -> Data:
    data: Data = {}
    for figure in FIGURES[kind]:
        value = row.number(figure.value.key, figure.unit) if figure.value else None
        if figure.uncertainty is None:
            data[figure.field] = value
            continue
        key, name, unit = figure.uncertainty.key, figure.field, figure.unit
        if figure.relative_field and row.is_relative(key):
            name, unit = figure.relative_field, ""
        stated = row.uncertainty(
            key, unit, row.number("value", "Ω") if kind == "resistor" and unit == "Ω" else None
        )
        if stated and figure.value and value is None and figure.unit != "mK":
            raise Problem("lists.empty_cell", column=figure.value.heading())
        data[name] = data.get(name) or given({"value": value, **(stated or {})})
    used = {column.key for each in FIGURES[kind] for column in (each.value, each.uncertainty) if column}
    for column in FIGURE_COLUMNS:
        if column.key not in used and (cells := row.filled(column.key)):
            row.notes.append(message("lists.not_for_this_kind", column=cells[0][1].text))
    return data


def _coefficients(row: ListRow) -> Data:
    found = curves.curves_of(row)
    if not found:
        return {}
    *below, main = found
    if main.fit == "its90" and main.subrange is None:
        raise Problem("lists.empty_cell", column=_("Subrange"))
    if len(below) > 1:
        raise Problem("register.curves_overlap")
    data = {"fit": main.fit, "subrange": main.subrange, "coefficients": main.coefficients}
    return data | (
        {"subrange_below": below[0].subrange, "coefficients_below": below[0].coefficients} if below else {}
    )


def standard_data(row: ListRow, kind: Kind) -> Data:
    """The keys of the standard that the row states, and no others."""
    data: Data = {
        each.key: row.date(each.key) if each.kind == "date" else row.text(each.key) for each in IDENTITY
    }
    data |= _figures(row, kind)
    if "range_C" in KINDS[kind].model_fields:
        data["range_C"] = _range(row)
    if kind == "reference":
        data |= _coefficients(row)
    if kind == "cell" and (sealed := row.text("sealed")):
        if (said := "".join(plain_words(sealed))) not in _YES | _NO:
            raise Problem("lists.not_yes_or_no", column=_("Sealed cell"), given=sealed)
        data["sealed"] = said in _YES
    return with_other_data(row, given(data))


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
        code, kind = required(row, "id"), _kind(row)
        point = _point(row, self._local_points) if kind == "cell" else ""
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
        status = row.text("status")
        said = " ".join(plain_words(status))
        reason = row.text("retired") or (status if _OUT_OF_SERVICE.search(said) else "")
        if said and not (reason or item.retired or _IN_SERVICE.search(said)):
            plan.notes.append(message("lists.unknown_state", state=status))
        if reason and not item.retired and "".join(plain_words(reason)) not in _NO:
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
