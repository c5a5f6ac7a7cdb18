"""One point's uncertainty budget, with a bar for each row's share of the variance.

A comparison has two tables, as in TH-005: the bath's temperature, then the thermometer's resistance.
"""

from dataclasses import dataclass
from decimal import Decimal

from PySide6.QtWidgets import QHeaderView, QWidget

from gui.kit.layout import column, label
from gui.kit.tables import TextTable
from gui.wizard.results.tab import words
from reports.certificate.model import PrintedBudget, PrintedInput, PrintedSource
from reports.wording import _, terms
from reports.wording.phrases import Scientific

_SHARE_COLUMN = 9


@dataclass(frozen=True)
class _BudgetLine:
    name: str
    u_mK: Decimal | None = None
    dof: Decimal | None = None
    share_percent: Decimal | None = None
    basis: str = ""
    of_input: tuple[str, ...] = ("",) * 5
    strong: bool = False

    @property
    def texts(self) -> list[str]:
        share = "" if self.share_percent is None else f"{words(self.share_percent)} %"
        return [self.name, *self.of_input, self.basis, words(self.u_mK), words(self.dof), share]


def _small(value: Decimal) -> str:
    return words(Scientific(value) if value and not -4 <= value.adjusted() <= 5 else value)


def _input_line(given: PrintedInput) -> _BudgetLine:
    unit = f" {given.unit}" if given.unit else ""
    distribution = _(terms.DISTRIBUTIONS[given.distribution])
    cells = (
        _small(given.estimate) + unit,
        distribution,
        words(given.divisor),
        _small(given.u) + unit,
        _small(given.sensitivity_mK),
    )
    return _BudgetLine(f"     {words(given.name)}", given.contribution_mK, given.dof, of_input=cells)


def _source_lines(source: PrintedSource, detailed: bool) -> list[_BudgetLine]:
    basis = words(source.origin) or (_("Stated by the laboratory") if source.stated else "")
    line = _BudgetLine(words(source.name), source.u_mK, source.dof, source.share_percent, basis)
    return [line, *(_input_line(given) for given in source.inputs if detailed and given.u)]


def _lines(budget: PrintedBudget, detailed: bool, total: str) -> list[_BudgetLine]:
    bath = budget.of_bath
    lines = (
        [_BudgetLine(_("Temperature of the bath"), bath.u_mK, bath.dof, budget.bath_percent)] if bath else []
    )
    in_bath = {source.key for source in bath.sources} if bath else set()
    lines += [
        line for each in budget.sources if each.key not in in_bath for line in _source_lines(each, detailed)
    ]
    if budget.correlation_mK2 is not None:
        name = _("Correlation of the readings, {value} mK²", value=budget.correlation_mK2)
        lines.append(_BudgetLine(name, share_percent=budget.correlation_percent))
    return [*lines, _BudgetLine(total, budget.u_mK, budget.dof, strong=True)]


class BudgetView(QWidget):
    """It shows a certificate's rounded values, and computes nothing."""

    def __init__(self) -> None:
        super().__init__()
        headers = [
            _("Source"),
            _("Estimate"),
            _("Distribution"),
            _("Divisor"),
            "u(x)",
            _("Sensitivity"),
            _("Basis"),
            "u / mK",
            "ν",
            _("Share of variance"),
        ]
        self.bath_table, self.table = (
            TextTable(headers, numeric=(1, 3, 4, 5, 7, 8, 9)) for _each in range(2)
        )
        self._bath_title = label(_("Temperature of the bath"), "strong")
        self._title = label(role="strong")
        self.expanded = label(role="heading", selectable=True)
        self.setLayout(
            column(self.expanded, self._bath_title, self.bath_table, self._title, self.table, gap=8)
        )

    def show_budget(self, budget: PrintedBudget, detailed: bool = False) -> None:
        """`detailed` lists each input quantity under its source."""
        for part in (self._bath_title, self.bath_table, self._title):
            part.setVisible(budget.of_bath is not None)
        if budget.of_bath:
            _fill(
                self.bath_table,
                _lines(budget.of_bath, detailed, _("Standard uncertainty of the temperature")),
            )
        _fill(self.table, _lines(budget, detailed, _("Combined standard uncertainty")))
        _align([self.table, self.bath_table] if budget.of_bath else [self.table])
        point = budget.point
        if point.U_ohm is None:
            self._title.setText(_("Error of the indication"))
            text = _("U = {U} °C, with k = {k}", U=point.U_C, k=point.k)
        else:
            self._title.setText(_("Resistance of the thermometer"))
            text = _(
                "U = {U} mK, or {U_ohm} Ω, with k = {k}", U=point.U_mK, U_ohm=words(point.U_ohm), k=point.k
            )
        if point.U_W:
            text += f"   ·   U(W) = {words(point.U_W)}"
        self.expanded.setText(
            f"{text}   ·   " + _("U raised to the laboratory's CMC") if point.at_cmc else text
        )


def _fill(table: TextTable, lines: list[_BudgetLine]) -> None:
    table.set_rows(
        [line.texts for line in lines], strong=[index for index, line in enumerate(lines) if line.strong]
    )
    table.show_bars(
        _SHARE_COLUMN, [(line.share_percent and float(line.share_percent) / 100) or None for line in lines]
    )


def _align(tables: list[TextTable]) -> None:
    """Give the tables the same columns, and leave out those that are empty in all."""
    rows = [texts for table in tables for texts in table.texts()]
    for position in range(_SHARE_COLUMN):
        for table in tables:
            table.setColumnHidden(position, not any(texts[position] for texts in rows))
            table.horizontalHeader().setSectionResizeMode(position, QHeaderView.ResizeMode.Fixed)
            table.resizeColumnToContents(position)
        width_px = max(table.columnWidth(position) for table in tables)
        for table in tables:
            table.setColumnWidth(position, width_px)
