"""The checks in plain words, the coefficients and the points, as the certificate will print them."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from PySide6.QtWidgets import QWidget

from engine.editions import CURRENT
from engine.result import Check
from gui.kit.layout import STRETCH, button, card, clear, column, facts, holder, label, row, scrolled
from gui.kit.marks import StateLabel
from gui.kit.tables import TextTable
from gui.wizard.draft import Draft
from gui.wizard.findings import Findings
from gui.wizard.results.conformity import scope_words, verdict_words
from gui.wizard.results.points import PointsTable
from gui.wizard.results.stages import StageTable
from gui.wizard.results.tab import ResultTab, Shown, words
from reports.certificate import characteristics
from reports.certificate.model import Certificate, PrintedFit
from reports.wording import _, describe
from reports.wording.phrases import Scientific

_GREEK = {"alpha": "α", "delta": "δ", "beta": "β"}
# Digits are grouped by spaces, so the columns need wider gaps than those.
_COEFFICIENT_PX = 170


def _coefficient(value: Decimal) -> str:
    return words(value if abs(value) >= 1 else Scientific(value))


def _coefficients(fits: Sequence[PrintedFit]) -> TextTable:
    first = fits[0]
    currents = [_("Value") if fit.current_mA is None else f"{words(fit.current_mA)} mA" for fit in fits]
    rows = [[_("R(TPW) / Ω"), *(words(fit.rtpw_ohm) for fit in fits)]] if first.kind == "its90" else []
    for name, readout_name in first.readout_names.items():
        title = name if name == readout_name else f"{name} ({readout_name})"
        rows.append(
            [
                f"{title} / Ω" if name == "R0" else title,
                *(_coefficient(fit.coefficients[name]) for fit in fits),
            ]
        )
    rows += [
        [
            _("{name} (readout, below 0 °C)", name=name),
            *(_coefficient(fit.readout_below[name]) if fit.readout_below else "" for fit in fits),
        ]
        for name in fits[-1].readout_below
    ]
    rows += [[_GREEK[name], *(_coefficient(fit.callendar[name]) for fit in fits)] for name in first.callendar]
    table = TextTable([_("Coefficient"), *currents, ""], numeric=range(1, len(fits) + 1))
    table.horizontalHeader().setMinimumSectionSize(_COEFFICIENT_PX)
    table.set_rows(rows)
    return table


def _curve_card(fits: Sequence[PrintedFit], table: TextTable) -> QWidget:
    fit = fits[-1]
    title = _("{name}, from {low} °C to {high} °C", name=words(fit.name), low=fit.low_C, high=fit.high_C)
    notes = [fit.equation]
    if fit.max_U_mK is not None:
        notes.append(_("Largest U: {U} mK", U=fit.max_U_mK))
    if fit.max_residual_mK is not None:
        notes.append(_("Largest residual: {residual} mK", residual=fit.max_residual_mK))
    if fit.readout_departure_mK is not None:
        notes.append(
            _(
                "Below 0 °C, a readout differs from this curve by up to {size} mK",
                size=fit.readout_departure_mK,
            )
        )
    return card(title, label("   ·   ".join(notes), "muted", selectable=True), table)


def _other_findings(printed: Certificate) -> list[tuple[str, str]]:
    found = [(characteristics.PURITY, characteristics.purity_statement(each)) for each in printed.purity]
    if insulation := characteristics.insulation_statement(printed):
        found.append((characteristics.INSULATION, insulation))
    heating = [
        _(
            "{heating} mK at {current} mA and {t} °C ({per_mW} mK/mW)",
            heating=each.heating_mK,
            current=each.working_mA,
            t=each.t90_C,
            per_mW=each.mK_per_mW,
        )
        for each in printed.self_heating
    ]
    return [
        *((words(name), words(text)) for name, text in found),
        *((_("Self-heating"), text) for text in heating),
    ]


class SummaryTab(ResultTab):
    """The first tab of the results."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self.verdict = StateLabel(role="heading")
        self.coefficients: list[TextTable] = []
        self.points, self.stages = PointsTable(), StageTable()
        self.edition, self.scope = label(role="muted"), label(role="muted")
        self._findings = column()
        self._notable, self._passed, self._curves = column(gap=6), column(gap=6), column()
        self._passed_list = holder(self._passed)
        self._passed_list.hide()
        self._more = button("", self._toggle_passed, "link")
        checks = card("", row((self.verdict, 1), self._more), self._notable, self._passed_list)
        self.conformity = StateLabel(role="strong")
        self._conformity_card = card(_("Conformity"), self.conformity, self.scope)
        self._stages_card = card(_("As found and as left"), self.stages)
        points = card(_("Calibration points"), self.points)
        self.before = PointsTable()
        self._before_card = card(_("Before adjustment (as found)"), self.before)
        cards = (
            checks,
            self._conformity_card,
            self._curves,
            points,
            self._before_card,
            self._stages_card,
            self._findings,
        )
        self.setLayout(column(scrolled(*cards, self.edition, STRETCH)))

    def show_result(self, shown: Shown) -> None:
        self._show_checks(shown.result.checks, shown.result.has_budget)
        self.conformity.set(*verdict_words(shown))
        self.scope.setText(scope_words(shown))
        self.scope.setVisible(bool(self.scope.text()))
        self._conformity_card.setVisible(bool(self.conformity.text()))
        clear(self._curves)
        self.coefficients = [_coefficients(fits) for fits in shown.printed.curves()]
        for fits, table in zip(shown.printed.curves(), self.coefficients, strict=True):
            self._curves.addWidget(_curve_card(fits, table))
        self.points.show_points(shown.printed.points)
        self.before.show_points(shown.printed.before_adjustment)
        self._before_card.setVisible(bool(shown.printed.before_adjustment))
        self.stages.show_stages(shown.result.stages)
        self._stages_card.setVisible(bool(shown.result.stages))
        clear(self._findings)
        if found := _other_findings(shown.printed):
            self._findings.addWidget(card(_("Other findings"), facts(found)))
        edition = shown.result.edition
        self.edition.setText(
            _("Computed with edition {edition} of the methods.", edition=edition)
            if edition == CURRENT
            else _(
                "Computed with edition {edition} of the methods, as on its certificate. The "
                "current edition is {current}.",
                edition=edition,
                current=CURRENT,
            )
        )

    def _show_checks(self, checks: Sequence[Check], has_budget: bool) -> None:
        found = Findings(self.draft)
        early = [check for check in checks if found.is_early(check)]
        checks = [check for check in checks if check not in early]
        failed = [check for check in checks if not check.passed]
        if failed:
            self.verdict.set(_("Checks that failed: {count}", count=len(failed)), "bad")
        elif found.measuring:
            self.verdict.set(
                _("These results are provisional: some points are still to be measured"), "pending"
            )
        elif any(check.caution for check in checks) or not has_budget:
            self.verdict.set(_("No check failed, but there are warnings"), "caution")
        else:
            self.verdict.set(_("All checks passed"), "good")
        clear(self._notable)
        clear(self._passed)
        for check in failed:
            self._notable.addWidget(StateLabel(describe(check.message), "bad"))
        if failed:
            self._notable.addWidget(
                label(_("Until these pass, the certificate needs a signer's written reason."), "muted")
            )
        if not has_budget and not any(check.name == "no_uncertainty" for check in checks):
            no_budget = _(
                "A point has no uncertainty, so no certificate can be issued. Enter its U, or the "
                "data of the standards."
            )
            self._notable.addWidget(StateLabel(no_budget, "caution"))
        for check in checks:
            if check.passed:
                within = self._notable if check.caution else self._passed
                within.addWidget(StateLabel(describe(check.message), "caution" if check.caution else "good"))
        for check in early:
            self._passed.addWidget(StateLabel(describe(check.message), "pending"))
        self._more.setVisible(self._passed.count() > 0)
        self._word_toggle()

    def _toggle_passed(self) -> None:
        self._passed_list.setVisible(self._passed_list.isHidden())
        self._word_toggle()

    def _word_toggle(self) -> None:
        show = _("Show the other checks ({count})", count=self._passed.count())
        self._more.setText(show if self._passed_list.isHidden() else _("Hide the other checks"))
