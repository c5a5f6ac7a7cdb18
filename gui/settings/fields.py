"""The fields that only the settings need: a country, a folder, and the tables of the scope and the budget."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QLocale

from engine.job import BudgetAddition, Cmc
from engine.problems import Problem
from engine.quantity import NotNegative, Number
from engine.record import Record
from gui.kit.fields import ChoiceField
from gui.kit.file_fields import PathField
from gui.kit.tables import Column, RecordTable
from laboratory.storage.searching import folded
from reports.wording import _, language
from reports.wording.terms import METHODS


def _country_name(country: QLocale.Country) -> str:
    """Qt has each name in English, and in the languages that are spoken there."""
    local = QLocale(QLocale(language()).language(), country)
    return local.nativeTerritoryName() if local.territory() == country else QLocale.territoryToString(country)


def system_country() -> str:
    """The two-letter code of the country that this computer is set to, if it is set to one."""
    code = QLocale.territoryToCode(QLocale.system().territory())
    return code if code.isalpha() else ""


class CountryField(ChoiceField):
    """An ISO 3166-1 code, chosen by the country's name or by the code."""

    def __init__(self) -> None:
        codes = {QLocale.territoryToCode(country): country for country in QLocale.Country}
        names = {
            code: f"{_country_name(country)} ({code})" for code, country in codes.items() if code.isalpha()
        }
        super().__init__({"": _("Choose…")} | dict(sorted(names.items(), key=lambda each: folded(each[1]))))


class FolderTextField(PathField):
    """A folder, for a record that holds it as text."""

    def value(self) -> Any:
        """The path as text, or empty."""
        return str(super().value() or "")

    def _show(self, value: Any) -> None:
        super()._show(Path(value) if value else None)


def _in_table(problem: Problem, row: int, column: str) -> Problem:
    return Problem("field.in_table", row=row, column=column, fault=problem.message)


class _CmcRow(Record):
    low_C: Number
    high_C: Number
    U_mK: NotNegative
    method: str | None = None


class CmcTable(RecordTable):
    """The laboratory's scope. A range is one key of a record, and two columns here."""

    def __init__(self) -> None:
        methods: dict[str | None, str] = {None: _("All methods")}
        methods |= {method: _(name) for method, name in METHODS.items()}
        columns = [
            Column("low_C", _("From"), "°C"),
            Column("high_C", _("To"), "°C"),
            Column("U_mK", "U", "mK"),
            Column("method", _("Method"), kind=methods),
        ]
        super().__init__(_CmcRow, columns, rows=13)

    def value(self) -> tuple[Record, ...]:
        """The rows as `Cmc` records."""
        scope = []
        for place, line in enumerate(map(dict, super().value()), 1):
            try:
                scope.append(Cmc.parse({"range_C": (line.pop("low_C"), line.pop("high_C")), **line}))
            except Problem as problem:
                raise _in_table(
                    problem, place, "U / mK" if problem.place.key == "U_mK" else _("To")
                ) from None
        return tuple(scope)

    def set_value(self, value: Sequence[Any] | None) -> None:
        """Show `Cmc` records."""
        super().set_value(
            [
                _CmcRow(low_C=cmc.range_C[0], high_C=cmc.range_C[1], U_mK=cmc.U_mK, method=cmc.method)
                for cmc in value or ()
            ]
        )


class _BudgetLine(Record):
    name: str
    size_mK: NotNegative
    kind: Literal["u", "U", "half_width"]
    points: str | None = None
    low_C: Number | None = None
    high_C: Number | None = None


class BudgetRowsTable(RecordTable):
    """The laboratory's own budget rows. The user must say what kind of uncertainty each one is."""

    def __init__(self) -> None:
        kinds = {
            None: "",
            "u": _("Standard, u"),
            "U": _("Expanded, U (k = 2)"),
            "half_width": _("Half-width"),
        }
        columns = [
            Column("name", _("Name"), kind="text"),
            Column("size_mK", _("Value"), "mK"),
            Column("kind", _("Kind"), kind=kinds),
            Column("points", _("Only at the points"), kind="text"),
            Column("low_C", _("From"), "°C"),
            Column("high_C", _("To"), "°C"),
        ]
        super().__init__(_BudgetLine, columns, rows=8)

    def value(self) -> tuple[Record, ...]:
        """The rows as `BudgetAddition` records."""
        rows = []
        for place, line in enumerate(map(dict, super().value()), 1):
            ends = (line["low_C"], line["high_C"])
            row = {
                "name": line["name"],
                "uncertainty_mK": {line["kind"]: line["size_mK"]}
                | ({"k": 2.0} if line["kind"] == "U" else {}),
                "points": (line["points"] or "").replace(";", " ").replace(", ", " ").split(),
                "range_C": None if ends == (None, None) else ends,
            }
            try:
                if ends.count(None) == 1:
                    raise Problem("field.both_ends")
                rows.append(BudgetAddition.parse(row))
            except Problem as problem:
                raise _in_table(
                    problem, place, _("Only at the points") if "points" in problem.place.key else _("To")
                ) from None
        return tuple(rows)

    def set_value(self, value: Sequence[Any] | None) -> None:
        """Show `BudgetAddition` records."""
        super().set_value([self._line(row) for row in value or ()])

    def _line(self, row: BudgetAddition) -> _BudgetLine:
        stated = row.uncertainty_mK.as_data()
        kind = next((each for each in ("U", "half_width") if each in stated), "u")
        low_C, high_C = row.range_C or (None, None)
        size_mK = stated.get(kind, 0.0) * (2 / stated["k"] if kind == "U" else 1)
        line = {"name": row.name, "size_mK": size_mK, "kind": kind, "points": ", ".join(row.points) or None}
        return _BudgetLine.parse(line | {"low_C": low_C, "high_C": high_C})
