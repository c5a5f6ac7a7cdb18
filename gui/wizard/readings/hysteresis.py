"""The hysteresis cycles of a comparison (TH-005 5.4.3)."""

from engine.job import Cycle
from gui.kit.forms import value_at
from gui.kit.layout import STRETCH, card, clear, column, label, scrolled
from gui.kit.marks import StateLabel
from gui.kit.tables import Column, RecordTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from gui.wizard.thermometer_choice import ThermometerChoice
from reports.wording import _


class HysteresisTab(Page):
    """One thermometer's cycles, and the uncertainty that they give."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.thermometer = ThermometerChoice(draft, "hysteresis")
        self.thermometer.edited.connect(self.refresh)
        self.finding = StateLabel()
        self.form: JobForm | None = None
        self._forms = column()
        how = _(
            "Bring the thermometer to a temperature in the middle of its range, in turn from the "
            "hottest end and "
            "from the coldest. Each time, enter the bath's temperature and the thermometer's resistance. "
            "You can paste the two columns from a spreadsheet."
        )
        content = card("", label(how), self.thermometer, self._forms, self.finding)
        self.setLayout(column(scrolled(content, STRETCH)))
        draft.computed.connect(self.refresh_if_seen)

    def refresh(self) -> None:
        job = self.draft.job
        self.thermometer.refresh()
        prefix = self.thermometer.prefix
        key = f"{prefix}hysteresis_cycles"
        if self.form is None or key not in self.form.fields:
            self._build_form(key)
        result = self.thermometer.outcome.result if self.thermometer.outcome else None
        rows = [
            row for point in (result.points if result else ()) if point.budget for row in point.budget.rows
        ]
        rows = [row for row in rows if row.source == "hysteresis" and row.inputs]
        if value_at(job, f"{prefix}thermometer.hysteresis_mK"):
            self.finding.set(_("A hysteresis is already stated in the thermometer step."), "info")
        elif rows and value_at(job, key):
            u_mOhm, u_mK = 1e3 * rows[0].inputs[0].u, max(row.u_mK for row in rows)
            text = _("Standard uncertainty: {u:.2f} mΩ, or up to {u_mK:.1f} mK", u=u_mOhm, u_mK=u_mK)
            self.finding.set(text, "good")
        else:
            self.finding.set("", "info")

    def _build_form(self, key: str) -> None:
        if self.form:
            self.form.setParent(None)
            self.form.deleteLater()
        clear(self._forms)
        self.form = JobForm(self.draft, measuring=True, label_characters=0)
        columns = [
            Column("t90_C", _("Bath temperature"), "°C"),
            Column("resistance_ohm", _("Resistance"), "Ω"),
        ]
        self.form.add(key, _("Hysteresis cycles"), RecordTable(Cycle, columns, rows=11))
        self.form.setMaximumWidth(520)
        self._forms.addWidget(self.form)
        self.form.show()
