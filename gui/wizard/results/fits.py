"""The fits that the job could have, side by side with their residuals, to choose one from."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from engine.job import Job
from engine.rounding import round_uncertainty
from gui.kit.fields import CheckField
from gui.kit.layout import STRETCH, button, column, row
from gui.kit.marks import StateLabel
from gui.kit.plots import Plot
from gui.kit.tables import TextTable
from gui.kit.tasks import Task, TaskBar
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm
from gui.wizard.results.tab import ResultTab, Shown, words
from reports.certificate.build import subrange_label
from reports.wording import _, describe, number, terms

if TYPE_CHECKING:
    from engine.alternatives import Alternative


def _alternatives(job: Job) -> "list[Alternative]":
    from engine.alternatives import alternatives

    return alternatives(job)


def _name(alternative: "Alternative") -> str:
    changes = alternative.changes
    if "degree" in changes:
        return _("Polynomial of degree {degree}", degree=changes["degree"])
    if "subranges" in changes:
        names = " + ".join(words(subrange_label(each)) for each in changes["subranges"])
        return _("ITS-90: {subranges}", subranges=names)
    return _(terms.FITS[changes["fit"]])


def _texts(alternative: "Alternative") -> list[str]:
    if alternative.problem:
        return [_name(alternative), "", "", "", _("Cannot be fitted")]
    count = sum(value != 0 for fit in alternative.fits for value in fit.curve.coefficients.values())
    U_mK = number(round_uncertainty(alternative.max_U_mK)) if alternative.max_U_mK else ""
    return [
        _name(alternative),
        str(count),
        number(alternative.max_residual_mK, ".2f"),
        U_mK,
        _("In use") if alternative.chosen else "",
    ]


class FitsTab(ResultTab):
    """The alternatives are fitted off the window's thread."""

    def __init__(self, draft: Draft, source: Callable[[], Shown | None]) -> None:
        super().__init__(draft, source)
        self.alternatives: list[Alternative] = []
        self._task: Task | None = None
        headers = [_("Fit"), _("Coefficients"), _("Largest residual / mK"), _("Largest U / mK"), ""]
        self.table = TextTable(headers, numeric=(1, 2, 3))
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.table.itemSelectionChanged.connect(self._show_selected)
        self.use_button = button(_("Use this fit"), self._use, "primary")
        self.form = JobForm(draft, label_characters=0)
        self.form.add("weighted", "", CheckField(_("Give more weight to points with a smaller uncertainty")))
        self.advice, self._busy = StateLabel(), TaskBar()
        self.plot = Plot(_("t₉₀ / °C"), _("Residual / mK"))
        choices = row(self.form, STRETCH, self.use_button)
        self.setLayout(column(self._busy, self.table, self.advice, choices, (self.plot, 1), gap=8))

    def show_result(self, shown: Shown) -> None:
        if self._task and self._task.running:
            self._task.cancel()
        self.use_button.setEnabled(False)
        self._task = Task(self, lambda _progress: _alternatives(shown.job), self._show_alternatives)
        self._busy.follow(self._task, _("Fitting…"), cancellable=False)

    def _show_alternatives(self, found: "list[Alternative]") -> None:
        self.alternatives = found
        chosen = [index for index, each in enumerate(found) if each.chosen]
        self.table.set_rows([_texts(each) for each in found], strong=chosen)
        self.plot.clear()
        self.plot.level(0)
        for series, each in enumerate(found):
            residuals = sorted((one.t90_C, one.residual_mK) for fit in each.fits for one in fit.residuals)
            if residuals:
                t_C, residuals_mK = zip(*residuals, strict=True)
                self.plot.points(t_C, residuals_mK, _name(each), series, joined=True)
        if every_C := [one.t90_C for each in found for fit in each.fits for one in fit.residuals]:
            # Room on the left, where the legend would hide the first points.
            self.plot.item.setXRange(min(every_C) - 0.35 * (max(every_C) - min(every_C)), max(every_C))
        self.table.selectRow(chosen[0] if chosen else 0)
        self._show_selected()

    def _selected(self) -> "Alternative | None":
        index = self.table.currentRow()
        return self.alternatives[index] if 0 <= index < len(self.alternatives) else None

    def _show_selected(self) -> None:
        selected = self._selected()
        self.use_button.setVisible(self.draft.editable)
        self.use_button.setEnabled(bool(selected and selected.fits and not selected.chosen))
        if selected and selected.problem:
            self.advice.set(describe(selected.problem.message), "caution")
        else:
            self.advice.set(
                _(
                    "More coefficients always give smaller residuals. Prefer the simplest fit whose "
                    "residuals are within U."
                ),
                "info",
            )

    def _use(self) -> None:
        if selected := self._selected():
            self.draft.change(**selected.changes)
