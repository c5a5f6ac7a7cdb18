"""Self-heating in a comparison: the thermometer is read again at a second current, at one point."""

from engine.currents import same_current
from engine.job import Job, Reading
from engine.problems import Problem
from gui.kit.asking import refuse, require
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, card, column, label, row, scrolled
from gui.kit.notices import Banner
from gui.kit.tables import TextTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from gui.wizard.readings.labels import point_words
from gui.wizard.thermometer_choice import ThermometerChoice
from reports.wording import _, describe, number


def _last_rows(job: Job, thermometer: str) -> dict[str, int]:
    """By point, the index of this thermometer's last reading in the calibration."""
    return {
        each.point: index
        for index, each in enumerate(job.readings)
        if each.thermometer == thermometer and not (each.excluded or each.stage)
    }


class SelfHeatingTab(Page):
    """Each reading that is added goes after the thermometer's last one at that point."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.thermometer, self.banner = ThermometerChoice(draft, "self-heating"), Banner()
        self.thermometer.edited.connect(self.refresh)
        self.working = JobForm(draft)
        self.working.add("conditions.current_mA", _("Measuring current"), NumberField("mA"))
        self.form = Form()
        self.point = self.form.add("point", _("Point"), ChoiceField({}))
        self.form.add("current_mA", _("Second current"), NumberField("mA"))
        self.value = self.form.add("value", _("Reading"), NumberField("Ω", unit_shown=False), " ")
        self.add_button = button(_("Add"), self._add, "primary")
        self.value.editor.returnPressed.connect(self._add)
        self.point.edited.connect(self._name_unit)
        headers = [_("Point"), _("Currents / mA"), _("Self-heating / mK"), "mK/mW", ""]
        self.table = TextTable(headers, numeric=(1, 2, 3))
        how = _(
            "While the bath is steady, read the thermometer again at another current, such as √2 times the "
            "measuring current. These readings give the self-heating and are used for nothing else."
        )
        entry = (self.thermometer, self.working, self.form, row(self.add_button, STRETCH), self.banner)
        self.setLayout(column(scrolled(card("", label(how), *entry, self.table), STRETCH)))
        draft.computed.connect(self.refresh_if_seen)

    def refresh(self) -> None:
        self.thermometer.refresh()
        rows = _last_rows(self.draft.job, self.thermometer.value())
        self.point.set_choices({point: point_words(point) for point in rows})
        for each in (self.form, self.add_button):
            each.setVisible(self.draft.may_measure and bool(rows))
        self._name_unit()
        outcome = self.thermometer.outcome
        found = outcome.result.self_heating if outcome and outcome.result else ()
        self.table.set_rows(
            [
                [
                    point_words(each.point),
                    f"{number(each.working_mA)}; {number(each.second_mA)}",
                    number(each.heating_mK, "z.1f"),
                    number(each.mK_per_mW, ".3g"),
                ]
                for each in found
            ]
        )
        self.table.setVisible(bool(found))
        if not rows:
            self.banner.say(_("First read the thermometer at the measuring current, in the Table tab."))
        elif outcome and outcome.problem:
            self.banner.say(
                _(
                    "The self-heating appears once the job has results. {why}",
                    why=describe(outcome.problem.message),
                )
            )
        else:
            self.banner.clear()

    def _row(self) -> int | None:
        return _last_rows(self.draft.job, self.thermometer.value()).get(self.point.value())

    def _name_unit(self) -> None:
        in_ratios = (index := self._row()) is not None and self.draft.job.readings[index].ratio is not None
        self.form.hints["value"].setText(
            _("As a ratio, like the others.") if in_ratios else _("In ohms, like the others.")
        )

    def _add(self) -> None:
        if (index := self._row()) is None:
            return
        with self.banner.catching():
            require(self.working, "conditions.current_mA")
            require(self.form, "current_mA", "value")
            job, typed = self.draft.job, self.form.values()
            if same_current(typed["current_mA"], job.conditions.current_mA or 0.0):
                raise refuse(self.form, "current_mA", Problem("window.same_current"))
            beside = job.readings[index]
            quantity = "resistance_ohm" if beside.ratio is None else "ratio"
            data = {
                "point": beside.point,
                "thermometer": beside.thermometer,
                "current_mA": typed["current_mA"],
            }
            try:
                reading = Reading.parse(data | {quantity: typed["value"]})
            except Problem as problem:
                key = "current_mA" if problem.place.key == "current_mA" else "value"
                raise refuse(self.form, key, problem) from None
            self.draft.add_readings([reading], before=index + 1)
            self.value.set_value(None)
