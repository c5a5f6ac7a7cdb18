"""When, where and under which conditions the readings were taken."""

import datetime

from gui.kit.fields import DateField, NotesField, NumberField, TextField
from gui.kit.layout import STRETCH, button, card, column, holder, row, scrolled
from gui.kit.quantities import SpanField
from gui.wizard.draft import Draft
from gui.wizard.methods.table import view_of
from gui.wizard.page import JobForm, Page
from laboratory import clock
from reports.wording import _


class ConditionsTab(Page):
    """What the certificate must state of the time and the place of the work."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self.form = form = JobForm(draft)
        form.add("conditions.started", _("Measurements start on"), DateField())
        finished = form.add("conditions.finished", _("Measurements end on"), DateField())
        self.dates_button = button("", self._take_dates, "link")
        finished.row.insertWidget(finished.row.count() - 1, holder(row(self.dates_button)))
        form.add("conditions.ambient_C", _("Ambient temperature"), SpanField("°C"))
        form.add("conditions.humidity_percent", _("Relative humidity"), SpanField("%"))
        form.add("conditions.current_mA", _("Measuring current"), NumberField("mA"))
        form.add(
            "conditions.location", _("Place of the calibration"), TextField(_("The laboratory's own address"))
        )
        form.add("conditions.departures", _("Departures from the method"), NotesField())
        self.setLayout(column(scrolled(card("", form), STRETCH)))

    def refresh(self) -> None:
        self.form.show_row("conditions.current_mA", view_of(self.draft.job).asks_current(self.draft.job))
        conditions = self.draft.job.conditions
        from_readings = _("Take both dates from the readings")
        self.dates_button.setText(
            from_readings if self._days() else _("Today") if conditions.started else _("Both today")
        )
        self.dates_button.setVisible(self.draft.editable and bool(self._days() or not conditions.finished))

    def _days(self) -> set[datetime.date]:
        return {each.time.date() for each in self.draft.job.readings if each.time and not each.excluded}

    def _take_dates(self) -> None:
        days = self._days() or {self.draft.job.conditions.started or clock.today(), clock.today()}
        self.draft.change(conditions=self.draft.job.conditions.changed(started=min(days), finished=max(days)))
