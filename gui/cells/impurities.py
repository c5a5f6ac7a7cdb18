"""A cell's purity: the supplier's total, or an assay."""

from engine.cells.purity import effect_mK
from engine.cells.studies import Purity
from engine.problems import Problem
from gui.cells.tab import FactsView, StudyTab, figure
from gui.context import Context
from gui.equipment.tables import AssayTable
from gui.kit.fields import ChoiceField, NumberField, TextField
from gui.kit.layout import STRETCH, card, label
from laboratory.register.cell_studies import CellStudies
from reports.cell_facts import PURITY_METHODS, purity_facts
from reports.wording import _


class ImpuritiesTab(StudyTab[CellStudies]):
    kind = Purity

    def __init__(self, context: Context, cell: CellStudies) -> None:
        empty = _("Type the supplier's purity or an assay. A 1/F fit is saved from the Plateau tab.")
        super().__init__(context, cell, [_("Method"), "u / mK"], empty)
        methods = {key: _(PURITY_METHODS[key]) for key in ("maximum", "assay")}
        method = self.form.add("method", _("Method"), ChoiceField(methods))
        self.form.add("source", _("Taken from"), TextField(_("The supplier's certificate, or the analysis")))
        hint = _("All impurities together, by mole. A 6N metal has about 1 µmol/mol.")
        self.form.add("fraction", _("Impurity content"), NumberField("µmol/mol"), hint)
        hint = _("The slope is that of the liquidus, per unit mole fraction. u is a standard uncertainty.")
        self.form.add("assay", _("Assay"), AssayTable(), hint)
        method.edited.connect(self._show_method)
        self._show_method()
        self.facts = FactsView()
        note = _(
            "An assay gives a correction and its uncertainty. A total content gives no correction, only the "
            "bound c/A. A 1/F fit sees only the impurities that stay in the liquid, so it may "
            "understate them."
        )
        self.arrange(card(_("Effect on the fixed point"), self.facts, label(note, "muted")), STRETCH)

    def _show_method(self) -> None:
        assay = self.form.fields["method"].value() == "assay"
        self.form.show_row("assay", assay)
        self.form.show_row("fraction", not assay)

    def evidence(self) -> Purity:
        fields = self.form.fields
        stated = {"method": fields["method"].value(), "source": fields["source"].value()}
        if stated["method"] == "assay":
            return Purity.parse({**stated, "assay": fields["assay"].value()})
        ppm = fields["fraction"].value()
        if ppm is None:
            raise Problem("field.needed").at(key="fraction")
        return Purity.of_ppm(ppm, **stated)

    def summary(self, evidence: Purity) -> list[str]:
        return [_(PURITY_METHODS[evidence.method]), figure(effect_mK(evidence, self.standard.point)[1], 3)]

    def show_evidence(self, evidence: Purity | None) -> None:
        self.facts.show_facts(
            purity_facts(evidence, *effect_mK(evidence, self.standard.point)) if evidence else ()
        )
