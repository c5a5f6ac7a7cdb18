"""The box in which a reading's point is chosen or typed."""

from typing import Any

from engine.job import ICE, Job
from engine.methods import method_of
from engine.problems import Problem
from gui.kit.boxes import ComboBox
from gui.kit.typed_numbers import read_number
from gui.wizard.methods.table import view_of
from gui.wizard.readings import labels


class PointBox(ComboBox):
    """One of the job's points. In a comparison or for a pair, any temperature may be typed as well."""

    def __init__(self) -> None:
        super().__init__()
        self._points: dict[str, str] = {}
        self.setMinimumContentsLength(8)

    def offer(self, job: Job, at_zero: bool) -> None:
        """List the job's points; with `at_zero`, only the triple point of water and ice."""
        offered = [
            point for point in method_of(job).offered_points(job) if not at_zero or point in ("TPW", ICE)
        ]
        points = {labels.point_words(point): point for point in offered}
        editable = method_of(job).point_label != "named_point" and not at_zero
        if (points, editable) != (self._points, self.isEditable()):
            kept, self._points = self.currentText(), points
            self.blockSignals(True)
            self.setEditable(editable)
            self.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
            if box := self.lineEdit():
                # Or 2 would be completed to 200 °C.
                box.setCompleter(None)  # type: ignore[arg-type]
            self.clear()
            for words, point in points.items():
                self.addItem(words, point)
            self.setCurrentText(kept or self.itemText(0))
            self.blockSignals(False)

    def labels(self, job: Job) -> dict[str, Any]:
        """The fields of a reading at the point that is shown. Raises `Problem` if that is none."""
        text = self.currentText().strip()
        by_lower_case = {
            name.lower(): point for words, point in self._points.items() for name in (words, point)
        }
        if text.lower() in by_lower_case:
            return {"point": by_lower_case[text.lower()], "t90_C": None}
        if not text:
            raise Problem("field.needed")
        t_C = read_number(text.removesuffix("°C"), "°C")
        return view_of(job).typed_point(job, t_C)
