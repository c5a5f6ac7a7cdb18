"""Picking each point's stretch on the plot of a long log."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from drivers.files.logs import Log
from drivers.files.logs.stretches import Stretch, rows_within, shared_times, stretch_readings
from drivers.files.options import IGNORE, NO_OPTIONS
from drivers.files.readings.importing import Imported
from drivers.files.roles.names import Names, set_point_label
from drivers.files.tables.headings import read_heading
from engine.job import UNIT, Job
from engine.methods import method_of
from engine.problems import Problem
from gui.importing.format_bar import titled
from gui.importing.log_plot import LogPlot
from gui.importing.meanings import point_label, thermometer_name
from gui.importing.outcome import approximations
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.layout import STRETCH, button, column, label, row, scrolled
from gui.kit.notices import Banner
from gui.kit.tables import TextTable
from reports.wording import _, describe, number

_BY_TEMPERATURE = ""


class StretchPicker(QWidget):
    """`imported` holds the readings of the stretches so far, and `changed` tells of a new one."""

    changed = Signal()

    def __init__(self, logs: Sequence[Log], job: Job) -> None:
        super().__init__()
        self._logs, self._job, self._names = logs, job, Names(job, NO_OPTIONS)
        self._times_s = shared_times(logs)
        self.stretches: list[Stretch] = []
        self.imported: Imported | None = None
        self.plot, self.banner = LogPlot(), Banner()
        self.plot.show_logs(logs)
        self._drawn: list[object] = []
        self._build_limits()
        self._build_point()
        self.table = TextTable(
            [_("Point"), _("From / min"), _("To / min"), _("Readings"), "≈ t / °C", _("Remark")], (1, 2, 3, 4)
        )
        self.table.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.remove_button = button(_("Remove stretch"), self._remove)
        self.spikes = QCheckBox(_("Mark spikes as excluded"))
        self.spikes.setChecked(True)
        self.spikes.toggled.connect(lambda: self._take(self.stretches))
        self.channels = [self._channel_field(log) for log in logs]
        self._lay_out()
        self._limits_dragged()
        self._take([])

    def _build_limits(self) -> None:
        first, last = (
            min(each[0] for each in self._times_s) / 60,
            max(each[-1] for each in self._times_s) / 60,
        )
        self.limits = [self.plot.marker(first + (last - first) * share, movable=True) for share in (0.1, 0.2)]
        self.start, self.end = NumberField("min"), NumberField("min")
        for limit, field in zip(self.limits, (self.start, self.end), strict=True):
            limit.setBounds((first, last))
            limit.sigPositionChangeFinished.connect(self._limits_dragged)
            field.edited.connect(self._limits_typed)
        self.summary = label(role="muted")

    def _build_point(self) -> None:
        points = {each: point_label(each) for each in self._names.points}
        if method_of(self._job).point_label != "named_point":
            points[_BY_TEMPERATURE] = _("At a temperature")
        self.point, self.t90, self.current = ChoiceField(points), NumberField("°C"), NumberField("mA")
        self.current.set_value(self._job.conditions.current_mA or 1.0)
        self._t90_holder = titled(_("Temperature"), self.t90)
        self.point.edited.connect(lambda: self._t90_holder.setVisible(self.point.value() == _BY_TEMPERATURE))
        self.add_button = button(_("&Add stretch"), self._add)

    def _channel_field(self, log: Log) -> ChoiceField:
        field = ChoiceField({id: thermometer_name(id) for id in (IGNORE, *self._names.ids)})
        only = len(self._logs) == 1 and self._names.ids == [UNIT]
        heading = read_heading(0, log.channel, self._names.sought)
        label_in_name = heading.thermometer or heading.label
        named = self._names.known_thermometer(log.channel) or self._names.known_thermometer(label_in_name)
        field.set_value(UNIT if only else named or IGNORE)
        field.edited.connect(lambda: self._take(self.stretches))
        field.edited.connect(self._summarise)
        return field

    def _lay_out(self) -> None:
        current = titled(_("Current"), self.current)
        channels = [
            titled(_("Thermometer on “{channel}”", channel=log.channel[:24]), field)
            for log, field in zip(self._logs, self.channels, strict=True)
        ]
        side = scrolled(
            titled(_("Point"), self.point),
            self._t90_holder,
            current,
            row(titled(_("From"), self.start), titled(_("To"), self.end)),
            row(self.add_button, button(_("&Zoom to it"), self._zoom), button(_("Whole log"), self._whole)),
            self.spikes,
            *channels,
            STRETCH,
        )
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for field in (self.start, self.end):
            field.editor.setFixedWidth(100)
        if inside := side.widget():
            side.setFixedWidth(inside.minimumSizeHint().width() + 18)
        listed = scrolled(self.table, STRETCH)
        listed.setFixedHeight(136)
        below = row((listed, 1), column(self.remove_button, STRETCH))
        self.setLayout(
            row((column((self.plot, 1), self.summary, below, self.banner, gap=8), 1), side, gap=12)
        )
        self._t90_holder.setVisible(self.point.value() == _BY_TEMPERATURE)
        current.setVisible("current_mA" in method_of(self._job).columns and self._logs[0].current_mA is None)
        channels[0].setVisible(len(self._logs) > 1 or self._names.ids != [UNIT])

    def _span(self) -> Stretch:
        low, high = sorted(limit.value() * 60 for limit in self.limits)
        # The limits are shown to 0.001 min, and a row on one of them belongs to the stretch.
        return Stretch(low - 0.03, high + 0.03)

    def _limits_dragged(self) -> None:
        for field, minutes in zip(
            (self.start, self.end), sorted(each.value() for each in self.limits), strict=True
        ):
            field.set_value(round(float(minutes), 3))
        self._summarise()

    def _limits_typed(self) -> None:
        for limit, field in zip(self.limits, (self.start, self.end), strict=True):
            if not field.unfinished and field.value() is not None:
                limit.setValue(field.value())
        self._summarise()

    def _in_use(self) -> dict[int, str]:
        return {index: each.value() for index, each in enumerate(self.channels) if each.value() != IGNORE}

    def _summarise(self) -> None:
        in_use = self._in_use()
        index = next((index for index, id in in_use.items() if id == UNIT), next(iter(in_use), 0))
        values = self._logs[index].values[rows_within(self._times_s[index], self._span())]
        if len(values) < 2:
            self.summary.setText(_("Rows between the lines: {count}.", count=len(values)))
            return
        text = _(
            "Rows between the lines: {count}. Mean {mean:.9g}, standard deviation {scatter:.2g}.",
            count=len(values),
            mean=float(values.mean()),
            scatter=float(np.std(values, ddof=1)),
        )
        self.summary.setText(text)

    def _zoom(self) -> None:
        span = self._span()
        self.plot.item.setXRange(span.start_s / 60, span.end_s / 60, padding=0.1)
        self.plot.item.setAutoVisible(y=True)
        self.plot.item.enableAutoRange(axis="y")

    def _whole(self) -> None:
        self.plot.item.enableAutoRange()

    def _add(self) -> None:
        if not all(field.commit() for field in (self.start, self.end, self.t90, self.current)):
            return
        stretch = replace(self._span(), point=self.point.value())
        if "current_mA" in method_of(self._job).columns:
            stretch = replace(stretch, current_mA=self.current.value())
        elif not stretch.point and (t_C := self.t90.value()) is not None:
            is_pair = "t90_C" in method_of(self._job).columns
            stretch = replace(stretch, t90_C=t_C) if is_pair else replace(stretch, point=set_point_label(t_C))
        try:
            self._readings([*self.stretches, stretch])
        except Problem as problem:
            self.banner.show_problem(problem)
        else:
            self._take([*self.stretches, stretch])

    def _remove(self) -> None:
        chosen = {index.row() for index in self.table.selectedIndexes()} or {len(self.stretches) - 1}
        self._take([each for index, each in enumerate(self.stretches) if index not in chosen])

    def _readings(self, stretches: list[Stretch]) -> Imported:
        reason = _("Spike in the log") if self.spikes.isChecked() else ""
        return stretch_readings(self._logs, self._in_use(), stretches, self._job.method, reason)

    def _take(self, stretches: list[Stretch]) -> None:
        self.stretches, self.imported = sorted(stretches, key=lambda each: each.start_s), None
        rows = [
            [_label(each), *(number(abs(s) / 60, ".2f") for s in (each.start_s, each.end_s))]
            for each in self.stretches
        ]
        with self.banner.catching():
            if self.stretches:
                self.imported = self._readings(self.stretches)
                rows = [texts + more for texts, more in zip(rows, self._findings(self.imported), strict=True)]
                if self.imported.notes:
                    self.banner.say(" ".join(map(describe, self.imported.notes[-4:])))
            else:
                self.banner.say(
                    _("Drag the two lines to a point's stable stretch, or type its limits, and add it.")
                )
        self.table.set_rows(rows)
        self.remove_button.setEnabled(bool(self.stretches))
        self._draw()
        self.changed.emit()

    def _findings(self, imported: Imported) -> list[list[str]]:
        pairs = list(zip(imported.readings, approximations(self._job, imported.readings), strict=True))
        findings = []
        for stretch in self.stretches:
            count = len(self._readings([stretch]).readings)
            used, pairs = [found for reading, found in pairs[:count] if not reading.excluded], pairs[count:]
            t_C = [each.t90_C for each in used if each.t90_C is not None]
            remark = "⚠ " + _("Does not suit its point") if any(each.suspect for each in used) else ""
            findings.append([str(count), number(float(np.median(t_C)), ".2f") if t_C else "", remark])
        return findings

    def _draw(self) -> None:
        for item in self._drawn:
            self.plot.item.removeItem(item)
        self._drawn = []
        for stretch in self.stretches:
            name = _("{point:point}", point=stretch.point or stretch.t90_C)
            self._drawn += [
                self.plot.marker(stretch.start_s / 60, name),
                self.plot.marker(stretch.end_s / 60),
            ]


def _label(stretch: Stretch) -> str:
    return point_label(stretch.point or str(stretch.t90_C))
