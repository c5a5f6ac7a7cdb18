"""An immersion profile, against the hydrostatic line."""

from engine.cells.immersion import FITTED_CM, JUDGED_CM, Immersion, judge_profile
from engine.cells.studies import Height, Profile
from gui.cells.tab import LEGEND_OFFSET, FactsView, StudyTab, figure
from gui.context import Context
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.plots import Plot
from gui.kit.tables import Column, RecordTable
from laboratory.register.cell_studies import CellStudies
from reports.cell_facts import immersion_facts
from reports.wording import _


class ImmersionTab(StudyTab[CellStudies]):
    kind = Profile

    def __init__(self, context: Context, cell: CellStudies) -> None:
        empty = _(
            "On a plateau, raise the thermometer from the bottom in steps of 1 cm, and type its readings."
        )
        super().__init__(context, cell, [_("Departure at 3 cm / mK")], empty)
        unit = self.form.add("unit", _("The readings are in"), ChoiceField({"ohm": "Ω", "mK": "mK"}))
        self.form.add("rtpw_ohm", _("R(TPW)"), NumberField("Ω"))
        columns = [Column("height_cm", _("Height"), "cm"), Column("reading", _("Reading"))]
        hint = _("Heights are above the bottom of the well. Rows can be pasted from a spreadsheet.")
        self.form.add("heights", _("Profile"), RecordTable(Height, columns, rows=8), hint)
        unit.edited.connect(lambda: self.form.show_row("rtpw_ohm", unit.value() == "ohm"))
        self.plot = Plot(
            _("Height above the bottom / cm"),
            _("From the bottom / mK"),
            empty=_("Fill in the values to see the result."),
        )
        self.plot.item.legend.setOffset(LEGEND_OFFSET)
        self.facts = FactsView()
        self.arrange((self.plot, 1), self.facts)

    def evidence(self) -> Profile:
        values = self.form.values()
        rtpw_ohm = values["rtpw_ohm"] if values["unit"] == "ohm" else None
        return Profile.parse({"unit": values["unit"], "rtpw_ohm": rtpw_ohm, "heights": values["heights"]})

    def _judged(self, profile: Profile) -> Immersion:
        return judge_profile(profile, self.standard.point.name, self.standard.point.T90_K)

    def summary(self, evidence: Profile) -> list[str]:
        return [figure(self._judged(evidence).departure_mK, 3)]

    def show_evidence(self, evidence: Profile | None) -> None:
        self.plot.clear()
        found = evidence and self._judged(evidence)
        self.facts.show_facts(immersion_facts(found) if found else ())
        self.plot.show_empty(not found)
        if found:
            ends_cm = [0.0, FITTED_CM]
            self.plot.points(found.height_cm, found.mK, _("Measured"))
            self.plot.line(ends_cm, [found.fitted_mK(cm) for cm in ends_cm], _("Fitted line"), 0)
            self.plot.line(
                ends_cm, [found.hydrostatic_mK(cm) for cm in ends_cm], _("Hydrostatic line"), 1, True
            )
            self.plot.marker(JUDGED_CM)
