"""Typing a reading: its labels, its value, and its approximate temperature as the digits go in."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, get_args

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from engine.approximate import approximate
from engine.job import ICE, Job, Reading, Stage
from engine.methods import method_of, values_of
from engine.problems import Problem
from gui.kit.boxes import NumberBox
from gui.kit.fields import ChoiceField
from gui.kit.layout import column, label
from gui.kit.marks import StateLabel
from gui.kit.theme import set_invalid
from gui.kit.typed_numbers import read_number, show_number
from gui.wizard.methods.table import view_of, views_of
from gui.wizard.readings import labels
from gui.wizard.readings.point_box import PointBox
from gui.wizard.readings.table import doubt, unlike_nominal
from reports.wording import _, describe

_CONTEXT_READINGS = 200
_UNITS = {"ratio": "", "resistance_ohm": "Ω", "indication_C": "°C"}


def _needed(job: Job) -> list[str]:
    return [key for key, need in method_of(job).equipment(job).items() if need == "required"]


def _in_ratios(job: Job) -> bool:
    """As the last resistance in use was given, or else as the equipment reads."""
    last = next(
        (each for each in reversed(job.readings) if not each.excluded and each.indication_C is None), None
    )
    return last.ratio is not None if last else job.resistor is not None and "resistor" in _needed(job)


def _is_before_adjustment(job: Job) -> bool:
    """An indicator's points as found may take days, and the next morning's must not count as calibration.

    A resistance thermometer in the same run is read as found only once, at the triple point or in ice.
    """
    used = labels.in_use(job)
    return bool(used) and used[-1].stage == "as-found" and used[-1].point not in ("TPW", ICE)


class ReadingEditor(QWidget):
    """The boxes of one reading, in a row with their names above. `extra` stands at its end.

    With `at_zero` it takes a reading at the triple point or in ice, of the thermometer that the caller sets.
    With `correcting` it also shows the stage and the current.
    """

    entered = Signal()
    retyped = Signal()  # `unfinished_input` may have changed

    def __init__(
        self, job: Job, extra: QWidget | None = None, *, at_zero: bool = False, correcting: bool = False
    ) -> None:
        super().__init__()
        self._at_zero, self._correcting = at_zero, correcting
        self._job, self._context = job, job
        self._unit_lags = False  # the table's unit changed while a value was being typed
        self.point, self.thermometer = PointBox(), ChoiceField({})
        self.current, self.value, self.U = NumberBox("mA", 7), NumberBox("Ω", 15), NumberBox("mK", 7)
        self.U_ohm = NumberBox("Ω", 9)
        self.stage = ChoiceField({stage: labels.stage_words(stage) for stage in get_args(Stage)})
        self.quantity = ChoiceField({})
        self._quantities: tuple[str, ...] = ()
        self.approximation = StateLabel()
        self._boxes: dict[str, tuple[str, QWidget]] = {
            "stage": (_("Stage"), self.stage),
            "point": (_("Point"), self.point),
            "thermometer": (_("Thermometer"), self.thermometer),
            "current_mA": (_("Current / mA"), self.current),
            "value": (_("Reading"), self.value),
            "quantity": (_("Unit"), self.quantity),
            "U_mK": (_("U / mK, k = 2"), self.U),
            "U_ohm": (_("U / Ω, k = 2"), self.U_ohm),
        }
        self.number_boxes = (self.current, self.value, self.U, self.U_ohm)
        self._captions = {key: label(name, "muted", wrap=False) for key, (name, _box) in self._boxes.items()}
        self._lay_out(extra)
        self.setFocusProxy(self.value)
        self.current.set_number(1.0)
        self.show_job(job)
        self._choose_quantity()
        if "stage" in self._fields and _is_before_adjustment(job):
            self.stage.set_value("as-found")
        self.value.textChanged.connect(self._catch_up_unit)
        for box in self.number_boxes:
            box.returnPressed.connect(self.entered)
            box.textChanged.connect(self._approximate)
        self.thermometer.editor.currentIndexChanged.connect(self._offer_quantities)
        if not correcting:
            self.stage.edited.connect(self.offer_next_point)
        for signal in (self.point.currentTextChanged, self.thermometer.edited, self.quantity.edited):
            signal.connect(self._approximate)

    def show_job(self, job: Job) -> None:
        before, self._job = self._job, job
        anchors = [each for each in labels.in_use(job) if each.point in ("TPW", ICE) or each.t90_C == 0.01]
        self._context = job.model_copy(update={"readings": tuple(anchors[-_CONTEXT_READINGS:])})
        self.point.offer(job, self._at_zero)
        self.thermometer.set_choices(labels.thermometers_offered(job))
        view = view_of(job)
        self._captions["point"].setText(_(view.point_caption))
        self._fields = {key for each in views_of(job) for key in each.reading_fields}
        self._fields |= {"thermometer"} if job.companions else set()
        if self._at_zero:
            self._fields &= {"current_mA"}
        elif self._correcting:
            self._fields |= {"stage"} | (
                {"current_mA"} if any(each.current_mA for each in job.readings) else set()
            )
        if "stage" not in self._fields:
            self.stage.set_value("")
        for key in ("stage", "thermometer", "current_mA", "U_mK", "U_ohm"):
            self._show_box(key, key in self._fields)
        self._offer_quantities()
        self._unit_lags |= _in_ratios(before) != _in_ratios(job)
        self._catch_up_unit()

    def show_reading(self, reading: Reading) -> None:
        typed = reading.t90_C is not None
        self.point.setCurrentText(show_number(reading.t90_C) if typed else labels.point_words(reading.point))
        self.thermometer.set_value(reading.thermometer)
        self.current.set_number(reading.current_mA)
        quantity, value = labels.value_of(reading)
        if quantity in self._quantities:
            self.quantity.set_value(quantity)
        self.value.set_number(value)
        self.U.set_number(reading.U_mK)
        self.U_ohm.set_number(reading.U_ohm)
        self.stage.set_value(reading.stage)

    def unfinished_input(self) -> dict[str, str] | None:
        """A reading that is being typed, in a form that can be stored."""
        texts = {"current_mA": self.current.text(), "value": self.value.text(), "U_mK": self.U.text()}
        texts["U_ohm"] = self.U_ohm.text()
        choices = {
            "stage": self.stage.value(),
            "thermometer": self.thermometer.value(),
            "quantity": self.quantity.value(),
        }
        return {"point": self.point.currentText(), **texts, **choices} if texts["value"].strip() else None

    def restore_input(self, typed: Mapping[str, str]) -> None:
        self.point.setCurrentText(typed["point"])
        self.thermometer.set_value(typed["thermometer"])
        self.quantity.set_value(typed["quantity"])
        self.stage.set_value(typed.get("stage", ""))
        for key, box in zip(("current_mA", "value", "U_mK", "U_ohm"), self.number_boxes, strict=True):
            box.setText(typed.get(key, ""))
        text = _("This was typed but not added. Check it and press Enter, or clear it.")
        self.approximation.set(text, "caution")

    def reading(self) -> Reading | None:
        """What is typed; or none, with the wrong box marked and the fault said below it."""
        try:
            return self._read()
        except Problem as problem:
            key = "point" if problem.place.key == "t90_C" else problem.place.key
            key = key if key in self._boxes else "value"
            set_invalid(self._boxes[key][1], True)
            self._boxes[key][1].setFocus()
            self.approximation.set(f"{self._captions[key].text()}: {describe(problem.message)}", "bad")
            return None

    def go_to(self, point: str) -> None:
        self.point.setCurrentText(labels.point_words(point))
        self.offer_next_thermometer()

    def offer_next_thermometer(self) -> None:
        """Choose the one that the method reads next at the point that is shown."""
        with suppress(Problem):
            point = self.point.labels(self._job)["point"]
            if name := view_of(self._job).next_thermometer(self._own_stage(), point):
                self.thermometer.set_value(name)

    def offer_next_point(self) -> None:
        """Choose the point and the thermometer that the method reads next, if it has an order."""
        if point := view_of(self._job).next_point(self._own_stage()):
            self.go_to(point)

    def advance(self) -> None:
        """Make ready for the reading that the procedure takes next."""
        self.value.clear()
        self.offer_next_point()
        if view_of(self._job).next_point(self._own_stage()) == "":
            self.point.setCurrentText("")
            self.point.setFocus()

    def _own_stage(self) -> Job:
        return labels.one_stage(self._job, self.stage.value())

    def _lay_out(self, extra: QWidget | None) -> None:
        grid = QGridLayout()
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(2)
        for position, (key, (name, box)) in enumerate(self._boxes.items()):
            getattr(box, "editor", box).setAccessibleName(name)
            grid.addWidget(self._captions[key], 0, position)
            grid.addWidget(box, 1, position)
        self.value.setMinimumWidth(self.value.maximumWidth())
        if extra:
            grid.addWidget(extra, 1, len(self._boxes))
        grid.setColumnStretch(len(self._boxes) + 1, 1)
        self.setLayout(column(grid, self.approximation, gap=4))

    def _show_box(self, key: str, visible: bool) -> None:
        self._captions[key].setVisible(visible)
        self._boxes[key][1].setVisible(visible)

    def _catch_up_unit(self) -> None:
        if self._unit_lags and not self.value.text():
            self._unit_lags = False
            self._choose_quantity()

    def _choose_quantity(self) -> None:
        usual = "ratio" if _in_ratios(self._job) else "resistance_ohm"
        self.quantity.set_value(usual if usual in self._quantities else self._quantities[0])

    def _offer_quantities(self) -> None:
        """A display is typed in °C, and any other thermometer as a ratio or in ohms."""
        name = self.thermometer.value()
        if name and (quantities := values_of(self._job, name)) != self._quantities:
            self._quantities = quantities
            self.quantity.set_choices({each: _UNITS[each] or _("ratio") for each in quantities})
            self._choose_quantity()

    def _read(self) -> Reading:
        def box(key: str, read: Callable[[], Any], needed: bool = True) -> Any:
            try:
                if (value := read()) is None and needed:
                    raise Problem("field.needed")
            except Problem as problem:
                raise problem.at(key=key) from None
            return value

        job, fields = self._job, self._fields
        data = box("point", lambda: self.point.labels(job))
        data["thermometer"] = box("thermometer", self.thermometer.value)
        if "current_mA" in fields:
            data["current_mA"] = box(
                "current_mA", self.current.number, "current_mA" in method_of(job).columns
            )
        if "stage" in fields:
            data["stage"] = self.stage.value()
        unit = _UNITS.get(self.quantity.value(), "")
        text = self.value.text().strip()
        data[self.quantity.value()] = box("value", lambda: read_number(text, unit) if text else None)
        if "U_mK" in fields:
            data["U_mK"] = box("U_mK", self.U.number, needed=False)
            data["U_ohm"] = box("U_ohm", self.U_ohm.number, needed=False)
        return Reading.parse(data)

    def _approximate(self) -> None:
        self.retyped.emit()
        for _name, box in self._boxes.values():
            set_invalid(box, False)
        try:
            typed = self._read()
        except Problem:
            self.approximation.set("", "info")
            return
        near = approximate(self._context.changed(readings=(*self._context.readings, typed)))[-1]
        about = "" if near.t90_C is None else _("About {t:z.3f} °C", t=near.t90_C)
        if odd := unlike_nominal(self._job, typed):
            self.approximation.set(odd, "caution")
        else:
            words = ". ".join(part for part in (about, doubt(near)) if part)
            self.approximation.set(words, "caution" if near.suspect else "info")
