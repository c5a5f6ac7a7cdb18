"""The intermediate checks of a reference or a resistor, on a control chart."""

from functools import partial

from engine.cells import checks, history
from engine.cells.checks import JudgedCheck
from engine.cells.studies import Evidence, IntermediateCheck, ReferenceCheck, ResistorCheck, Study
from engine.equipment import Reference, Resistor, Standard
from engine.quantity import Quantity
from gui.cells.control_chart import draw_chart
from gui.cells.tab import StudyTab, figure
from gui.context import Context
from gui.equipment.reliance import show_reliance
from gui.kit.fields import ChoiceField, NumberField, TextField
from gui.kit.layout import button, label
from gui.kit.listing import Row
from gui.kit.marks import StateLabel
from gui.kit.plots import Plot, noon_s
from gui.kit.tasks import read_records
from laboratory.register.checks import Checks
from laboratory.register.reminders import Reminder
from reports.wording import _, describe, number


def _row(check: JudgedCheck) -> Row:
    study, result = check.study, _("Within limits") if check.passed else _("Out of limits")
    cells = [str(study.date), figure(check.deviation, 2), result, study.evidence.against, study.person]
    return Row(study, cells, "good" if check.passed else "bad")


class ChecksTab(StudyTab[Checks]):
    """A subclass adds the fields of its kind of check."""

    kind: type[IntermediateCheck]
    unit: str  # of a deviation and its limit

    def __init__(self, context: Context, standard: Checks, empty: str) -> None:
        deviation = _("Deviation") + f" / {self.unit}"
        super().__init__(context, standard, [deviation, _("Result"), _("Against")], empty, state_column=2)
        self._judged: list[JudgedCheck] = []
        self.add_fields()
        hint = _("The largest deviation from the certificate that the laboratory accepts.")
        self.form.add("limit", _("Limit"), NumberField(self.unit), hint)
        self.form.add("remarks", _("Remarks"), TextField())
        self.verdict, self.reminder, self.drift = StateLabel(), StateLabel(), label(role="muted")
        self.plot = Plot(
            _("Date"), deviation, dates=True, empty=_("The chart shows the checks that you save.")
        )
        self.affected_button = button(_("Certificates since the last good check…"), self._show_chosen)
        self.arrange(
            self.reminder,
            (self.plot, 1),
            self.drift,
            beside=[self.affected_button],
            below=[self.verdict],
            widths=(2, 3),
        )

    def add_fields(self) -> None:
        """Those between the date and the limit."""
        raise NotImplementedError

    def evidence(self) -> IntermediateCheck:
        values = self.form.values()
        return self.kind.parse(
            {key: each for key, each in values.items() if key != "date" and each is not None}
        )

    def refresh(self) -> None:
        self.reader.read(self._read, lambda found: self._show(*found))

    def _read(self) -> tuple[list[JudgedCheck], Reminder, Standard]:
        return self.standard.judged(), self.standard.reminder(), self.standard.as_used()

    def _show(self, judged: list[JudgedCheck], reminder: Reminder, used: Standard) -> None:
        if judged and not (self._judged or self.unsaved):
            for key in self.form.fields.keys() & {"point", "against", "against_ohm", "limit"}:
                self.form.fields[key].set_value(getattr(judged[-1].study.evidence, key))
        self._judged = judged
        self.show_rows([_row(each) for each in reversed(judged)])
        self.reminder.set(
            describe(reminder.message),
            "bad" if reminder.failed else "caution" if reminder.overdue else "info",
        )
        self.reminder.setVisible(bool(self._judged))
        self.drift.setText(self._drift_text(used))
        self._draw()

    def _drift_text(self, used: Standard) -> str:
        assert isinstance(used, Reference | Resistor)
        key, unit, scale = (
            ("drift_mK", "mK", 1.0) if isinstance(used, Reference) else ("drift_ohm", "µΩ", 1e6)
        )
        drift: Quantity | None = getattr(used, key)
        if drift is None or not self._judged:
            return ""
        u = f"{number(scale * drift.standard_u, '.4g')} {unit}"
        if key in used.origins:
            return _("New jobs take their drift row from these checks: u = {u}.", u=u)
        return _("New jobs keep the stated drift, u = {u}, since these checks show less.", u=u)

    def _draw(self) -> None:
        self.plot.clear()
        self.plot.show_empty(not self._judged)
        if not self._judged:
            return
        latest = self._judged[-1]
        limit, chart = latest.study.evidence.limit, checks.check_chart(self._judged)
        if chart:
            draw_chart(
                self.plot, chart, (-limit, limit), with_limits=len(chart.values) >= history.LEAST_REALISATIONS
            )
        else:
            self.plot.points([noon_s(latest.study.date)], [latest.deviation])
            reach = max(limit, abs(latest.deviation))
            self.plot.item.setYRange(-reach, reach, padding=0.15)
        for each in (-limit, limit):
            self.plot.level(each, _("Acceptance limit"), dashed=False)

    def _chosen(self, study: Study[Evidence] | None) -> None:
        self.affected_button.setEnabled(self._failed(study) is not None)
        self.verdict.setVisible(self.unsaved and self.verdict.isVisible())

    def _failed(self, study: Study[Evidence] | None) -> JudgedCheck | None:
        return next(
            (each for each in self._judged if study and each.study.id == study.id and not each.passed), None
        )

    def show_evidence(self, evidence: IntermediateCheck | None) -> None:
        self.verdict.setVisible(evidence is not None)
        date = self.form.fields["date"].value()
        if evidence and date:
            found = self.standard.deviation(evidence, date)
            within = abs(found) <= evidence.limit + 1e-9
            text = f"{number(found, '+.2f')} {self.unit}"
            if within:
                self.verdict.set(
                    _("{deviation} from the certificate: within the limit.", deviation=text), "good"
                )
            else:
                self.verdict.set(_("{deviation} from the certificate: out of limits.", deviation=text), "bad")

    def saved(self, evidence: Evidence) -> None:
        self.announce(_("The check is saved."))
        self._show(*read_records(self, self._read))  # its verdict must not come after the user has gone on
        self.listing.choose([each.thing.evidence for each in self.listing.rows].index(evidence))
        if failed := self._failed(self.listing.current()):
            text = _(
                "The check is saved, and it is out of limits. Review the work done since the last good one."
            )
            self.banner.say(text, "bad", (_("Show the certificates"), partial(self.show_affected, failed)))

    def _show_chosen(self) -> None:
        if failed := self._failed(self.listing.current()):
            self.show_affected(failed)

    def show_affected(self, failed: JudgedCheck) -> None:
        """The certificates whose work relied on the standard since its last good check."""
        show_reliance(self, self.context, self.standard.equipment, checks.last_good_day(self._judged, failed))


class ReferenceChecksTab(ChecksTab):
    """A reference thermometer at the triple point of water or in ice."""

    kind, unit = ReferenceCheck, "mK"

    def __init__(self, context: Context, standard: Checks) -> None:
        empty = _("Read the reference at the triple point of water or in ice, and type its resistance.")
        super().__init__(context, standard, empty)

    def add_fields(self) -> None:
        self.form.add(
            "point", _("Read in"), ChoiceField({"TPW": _("Triple point of water"), "ice": _("Ice bath")})
        )
        self.form.add("against", _("Cell or ice bath"), TextField())
        hint = _("At the same current as on its certificate, and corrected for the depth in the cell.")
        self.form.add("resistance_ohm", _("Resistance"), NumberField("Ω"), hint)


class ResistorChecksTab(ChecksTab):
    """A standard resistor against another."""

    kind, unit = ResistorCheck, "ppm"

    def __init__(self, context: Context, standard: Checks) -> None:
        super().__init__(context, standard, _("Measure this resistor against another, and type the ratio."))

    def add_fields(self) -> None:
        hint = _("The code of a registered resistor fills in its value.")
        self.form.add("against", _("Other resistor"), TextField(), hint).edited.connect(self._fill_in)
        self.form.add("against_ohm", _("Its value"), NumberField("Ω"))
        hint = _("This resistor divided by the other, both at the temperatures of their certificates.")
        self.form.add("ratio", _("Ratio"), NumberField(), hint)

    def _fill_in(self) -> None:
        with self.banner.catching():
            item = self.standard.register.find(self.form.fields["against"].value())
            if item and isinstance(item.standard, Resistor) and item.standard.resistance_ohm:
                self.form.fields["against_ohm"].set_value(item.standard.resistance_ohm.value)
