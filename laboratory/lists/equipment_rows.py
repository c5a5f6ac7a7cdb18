"""What one row of a list of equipment says: its kind, its point, its figures and its state."""

import re
from collections.abc import Sequence

from drivers.files.tables.terms import point_named
from engine.problems import Problem, message
from laboratory.lists import curves
from laboratory.lists.equipment_columns import FIGURE_COLUMNS, FIGURES, IDENTITY, KIND_WORDS
from laboratory.lists.headings import Heading, in_every_language, plain_words
from laboratory.lists.plan import (
    Data,
    given,
    with_other_data,
)
from laboratory.lists.rows import ListRow
from laboratory.register.equipment import KIND_NAMES, KINDS, Kind
from reports.wording import _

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
    if re.search(r"(?<!ice )(?<!ice point )(bath|furnace)$", said):
        return "bath"
    return min(found)[2] if found else None


def is_complete(keys: set[str], sheet: str) -> bool:
    """Whether a table with these columns, on a sheet of this name, can be a list of equipment."""
    return "id" in keys and bool(keys & {"kind", "description"} or kind_named(sheet))


def kind_of_row(row: ListRow) -> Kind:
    """From its kind, its description or its sheet's name."""
    texts = [*row.text("kind").splitlines(), *row.text("description").splitlines()]
    kind = next(filter(None, map(kind_named, [*texts, row.sheet])), None)
    if kind is None:
        raise Problem(
            "lists.unknown_kind", given=" ".join(texts), choices=[_(name) for name in KIND_NAMES.values()]
        )
    return kind


def point_of_row(row: ListRow, local_points: Sequence[str]) -> str:
    """A cell's point, from its own column or from the description."""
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


def retirement(row: ListRow) -> str:
    """Why the row's standard is out of service; empty if it is not."""
    status = row.text("status")
    reason = row.text("retired") or (status if _OUT_OF_SERVICE.search(" ".join(plain_words(status))) else "")
    return "" if "".join(plain_words(reason)) in _NO else reason


def has_unknown_state(row: ListRow) -> bool:
    """Whether its state says something that is known neither as in service nor as out of it."""
    said = " ".join(plain_words(row.text("status")))
    return bool(said) and not (
        row.text("retired") or _OUT_OF_SERVICE.search(said) or _IN_SERVICE.search(said)
    )
