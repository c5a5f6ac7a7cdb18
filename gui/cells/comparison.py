"""This cell against a reference cell."""

from engine.cells import comparison
from engine.cells.studies import Comparison
from gui.cells.tab import StudyTab, figure
from gui.context import Context
from gui.kit.fields import CheckField, NumberField, TextField
from gui.kit.marks import StateLabel
from gui.kit.plots import Plot
from laboratory.register.cell_studies import CellStudies
from reports.wording import _, describe, number


class ComparisonTab(StudyTab[CellStudies]):
    kind = Comparison

    def __init__(self, context: Context, cell: CellStudies) -> None:
        empty = _("Measure both cells with one thermometer, and type the temperature of each.")
        super().__init__(context, cell, [_("Reference cell"), "En"], empty)
        form, defined = self.form, number(cell.point.T90_K)
        form.add_heading(_("This cell"))
        form.add("T90_K", _("Temperature"), NumberField("K", placeholder=defined))
        form.add("U_mK", "U (k = 2)", NumberField("mK"))
        form.add_heading(_("Reference cell"))
        form.add("reference", _("Identification"), TextField())
        form.add("reference_T90_K", _("Temperature"), NumberField("K", placeholder=defined))
        form.add("reference_U_mK", "U (k = 2)", NumberField("mK"))
        hint = _("This cell's temperature minus the defined one then replaces the offset of its certificate.")
        form.add("adopted", "", CheckField(_("Use it as the cell's offset")), hint)
        self.verdict = StateLabel()
        self.plot = Plot(
            "", _("Difference from ITS-90 / mK"), empty=_("Fill in the values to see the result.")
        )
        self.plot.item.getAxis("bottom").setTicks([[(0, _("This cell")), (1, _("Reference cell"))]])
        self.arrange((self.plot, 1), self.verdict)

    def evidence(self) -> Comparison:
        values = self.form.values()
        return Comparison.parse({key: v for key, v in values.items() if key != "date" and v is not None})

    def summary(self, evidence: Comparison) -> list[str]:
        return [evidence.reference, figure(comparison.normalised_error(evidence), 2)]

    def show_evidence(self, evidence: Comparison | None) -> None:
        self.plot.clear()
        self.verdict.setVisible(evidence is not None)
        self.plot.show_empty(evidence is None)
        if evidence:
            agree, words = comparison.verdict(evidence)
            self.verdict.set(describe(words), "good" if agree else "bad")
            offsets_mK = comparison.offsets_mK(evidence, self.standard.point.T90_K)
            self.plot.points([0, 1], offsets_mK, error=[evidence.U_mK, evidence.reference_U_mK])
            self.plot.level(0.0)
        self.plot.item.setXRange(-0.6, 1.6)
