"""As found, anneal, as left: the thermometer's resistance at the triple point before the calibration."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from engine.findings import StageResult
from engine.history import Anneal
from engine.job import Job, Thermometer
from engine.problems import Problem
from engine.runs import split_run
from gui.kit.forms import value_at
from gui.kit.layout import STRETCH, button, card, column, holder, label, scrolled
from gui.kit.marks import State, StateLabel
from gui.kit.tables import Column, RecordTable
from gui.wizard.draft import Draft
from gui.wizard.page import JobForm, Page
from gui.wizard.readings.entry import ReadingEditor
from gui.wizard.results.stages import StageTable
from gui.wizard.thermometer_choice import ThermometerChoice
from reports.wording import _, describe

_KEPT_AS = "stage_reading"  # among the job's unfinished input


def _next_action(thermometer: Thermometer, stages: Sequence[StageResult]) -> tuple[str, State]:
    annealed = [each for each in stages if each.stage == "annealed"]
    anneals, highest_C = thermometer.anneals, thermometer.range_C[1] if thermometer.range_C else None
    if highest_C is not None and any(each.temperature_C > highest_C for each in anneals):
        return _(
            "An anneal must not exceed the thermometer's range, which ends at {t} °C.", t=highest_C
        ), "bad"
    if not stages and not anneals:
        return _("Read the thermometer as it arrived, at the triple point of water or in ice."), "current"
    if not anneals and not annealed:
        return _(
            "If it needs annealing, anneal it and enter the anneal. Otherwise go on to the calibration."
        ), "current"
    if len(annealed) < len(anneals):
        return _("Read the thermometer again, after anneal {number}.", number=len(anneals)), "current"
    last = annealed[-1]
    values = {"change": last.change_mK, "limit": last.limit_mK}
    if last.settled is None:
        return _(
            "There is no earlier reading to compare with. Anneal again to see whether it is stable."
        ), "caution"
    if not last.settled:
        return _(
            "The last anneal changed it by {change:+.2f} mK. The limit is {limit:g} mK, so anneal it again.",
            **values,
        ), "caution"
    return _(
        "The last anneal changed it by {change:+.2f} mK, within the limit of {limit:g} mK. Go on to the "
        "calibration: its last reading at this point is the value as left.",
        **values,
    ), "good"


def _first_of_calibration(job: Job) -> int:
    return next((index for index, each in enumerate(job.readings) if not each.stage), len(job.readings))


class StagesTab(Page):
    """It says what to do next, and gives each reading the stage that the work has reached."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.thermometer = ThermometerChoice(draft, "stages")
        self.thermometer.edited.connect(self.refresh)
        self.guide, self.table = StateLabel(role="strong"), StageTable()
        self.add_button = button(_("Add"), self._add, "primary")
        self.editor = ReadingEditor(draft.job, self.add_button, at_zero=True)
        self.editor.entered.connect(self._add)
        if draft.may_measure and (typed := draft.unfinished_input.kept.get(_KEPT_AS)):
            self.editor.restore_input(typed)
        self.editor.retyped.connect(
            lambda: draft.unfinished_input.keep(_KEPT_AS, self.editor.unfinished_input())
        )
        self._stage_name = label(role="heading")
        self._entry = card("", self._stage_name, self.editor)
        self._forms: dict[str, QWidget] = {}
        self._anneals = column(gap=0)
        about = _("Optional. These readings are printed in a table of their own, and enter no fit or budget.")
        cards = (
            card("", label(about, "muted"), self.thermometer, self.guide, self.table),
            self._entry,
            card(_("Anneals"), holder(self._anneals)),
        )
        self.setLayout(column(scrolled(*cards, STRETCH)))
        self.setFocusProxy(self.editor)

    def refresh(self) -> None:
        from engine.stages import stages_of

        self.thermometer.refresh()
        own = split_run(self.draft.job)[self.thermometer.position]
        try:
            stages = stages_of(own)
            self.guide.set(*_next_action(own.thermometer, stages))
        except Problem as problem:
            stages = ()
            self.guide.set(describe(problem.message), "bad")
        self.table.show_stages(stages)
        count = len(own.thermometer.anneals)
        self._stage_name.setText(
            _("Reading after anneal {number}", number=count) if count else _("Reading as found")
        )
        self.editor.show_job(self.draft.job)
        self.editor.thermometer.set_value(self.thermometer.value())
        self._entry.setVisible(self.draft.may_measure)
        self._show_anneals(f"{self.thermometer.prefix}thermometer.anneals")

    def _show_anneals(self, key: str) -> None:
        if key not in self._forms:
            self._forms[key] = form = JobForm(self.draft, measuring=True, label_characters=0)
            columns = [
                Column("temperature_C", _("Temperature"), "°C"),
                Column("duration_h", _("Duration"), "h"),
            ]
            form.add(key, _("Anneals"), RecordTable(Anneal, columns, rows=3))
            form.setMaximumWidth(520)
            self._anneals.addWidget(form)
        for each, shown in self._forms.items():
            shown.setVisible(each == key)

    def _add(self) -> None:
        job = self.draft.job
        if not self.draft.may_measure or (reading := self.editor.reading()) is None:
            return
        count = len(value_at(job, f"{self.thermometer.prefix}thermometer.anneals"))
        reading = reading.changed(stage="annealed" if count else "as-found", anneal=count or None)
        self.draft.unfinished_input.note_adding(_KEPT_AS, len(job.readings) + 1)
        self.draft.add_readings([reading], before=_first_of_calibration(job))
        self.editor.value.clear()
