"""The thermometer against its previous certificate: the drift, and the error of the old coefficients."""

from collections.abc import Callable
from decimal import Decimal

from engine.findings import Drift
from gui.kit.fields import CheckField
from gui.kit.layout import STRETCH, card, clear, column, facts, label, row, scrolled
from gui.kit.plots import Plot
from gui.kit.tables import TextTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm
from gui.wizard.results.tab import ResultTab, Shown, words
from reports.wording import _


def _change(change_mK: Decimal | None, U_mK: Decimal | None = None) -> str:
    if change_mK is None:
        return ""
    return f"{words(change_mK)} mK" + (f" (U = {words(U_mK)} mK)" if U_mK else "")


class PreviousTab(ResultTab):
    """The certificate's table of differences, beside their plot."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self._facts, self.note = column(), label(role="muted")
        self.form = JobForm(draft, label_characters=0)
        self.form.add(
            "presentation.show_previous", "", CheckField(_("Print the comparison on the new certificate"))
        )
        empty = _("Enter the previous certificate's coefficients in the Thermometer step.")
        self.plot = Plot(_("t₉₀ / °C"), _("Error of the old coefficients / mK"), empty=empty)
        self.table = TextTable([_("t₉₀ / °C"), _("Error / mK"), _("U / mK"), ""], numeric=range(3))
        numbers = scrolled(card("", self._facts, self.note, self.table, self.form, STRETCH))
        self.setLayout(row((numbers, 4), (self.plot, 5), gap=12))

    def show_result(self, shown: Shown) -> None:
        drift, previous = shown.printed.drift, shown.job.thermometer.previous
        if drift is None or previous is None:
            return
        clear(self._facts)
        named = " · ".join(str(part) for part in (previous.number, previous.issuer, previous.date) if part)
        rows = (
            (_("Previous certificate"), named),
            (_("Change of R(TPW), as found"), _change(drift.as_found_change_mK)),
            (_("Change of R(TPW)"), _change(drift.change_mK, drift.U_mK)),
        )
        self._facts.addWidget(facts(rows))
        self.note.setText(
            _("The previous certificate's uncertainty is not known, so U is that of this calibration alone.")
        )
        self.note.setVisible(not drift.old_U_known)
        self.table.set_rows(
            [[words(each.t90_C), words(each.error_mK), words(each.U_mK)] for each in drift.rows]
        )
        self.table.setVisible(bool(drift.rows))
        self._plot(drift.unrounded)

    def _plot(self, drift: Drift) -> None:
        self.plot.clear()
        self.plot.show_empty(not drift.t90_C)
        self.plot.level(0)
        self.plot.line(drift.t90_C, drift.error_mK, _("Error"))
        for sign, name in ((1, _("Error ± U")), (-1, "")):
            edge_mK = [error + sign * U for error, U in zip(drift.error_mK, drift.U_mK, strict=True)]
            self.plot.line(drift.t90_C, edge_mK, name, series=1, dashed=True)
        if drift.t90_C:
            low_mK = min(0.0, min(drift.error_mK) - max(drift.U_mK))
            high_mK = max(0.0, max(drift.error_mK) + max(drift.U_mK))
            # With room at the top for the legend.
            self.plot.item.setYRange(low_mK, high_mK + 0.25 * (high_mK - low_mK))
