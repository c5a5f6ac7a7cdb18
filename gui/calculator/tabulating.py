"""A table of resistance against temperature, at any step."""

import csv
import io
import math

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from engine.calibration import UNITS, Calibration, from_celsius
from gui.calculator.conversions import ConversionTable
from gui.kit.fields import ChoiceField, NumberField
from gui.kit.files import save_file
from gui.kit.forms import Form
from gui.kit.layout import STRETCH, button, column, holder, row
from gui.kit.notices import Banner
from reports.wording import _, decimal_sign


class TabulatingTab(QWidget):
    """The table, to copy or to save as CSV."""

    def __init__(self) -> None:
        super().__init__()
        self._calibration: Calibration | None = None
        self.form = form = Form(label_characters=10)
        self.unit = form.add("unit", _("Unit"), ChoiceField({unit: unit for unit in UNITS}))
        self.start = form.add("start", _("From"), NumberField())
        self.stop = form.add("stop", _("To"), NumberField())
        self.step = form.add("step", _("Step"), NumberField())
        self.step.set_value(1.0)
        self.banner, self.table = Banner(), ConversionTable()
        buttons = row(button(_("Copy"), self._copy), button(_("Save as CSV…"), self._save), STRETCH)
        left = holder(column(form, buttons, STRETCH))
        left.setMaximumWidth(380)
        self.setLayout(row(left, (column(self.banner, (self.table, 1)), 1), gap=16))
        self.unit.edited.connect(self._span_the_range)
        for field in (self.start, self.stop, self.step):
            field.edited.connect(self._tabulate)

    def use(self, calibration: Calibration) -> None:
        self._calibration = calibration
        self._span_the_range()

    def _span_the_range(self) -> None:
        if self._calibration:
            low, high = (round(from_celsius(t_C, self.unit.value()), 6) for t_C in self._calibration.span_C)
            self.start.set_value(float(math.ceil(low)))
            self.stop.set_value(float(max(math.floor(high), math.ceil(low))))
            self._tabulate()

    def _tabulate(self) -> None:
        unit = self.unit.value()
        self.table.show_rows((), unit)
        with self.banner.catching():
            start, stop, step = self.start.value(), self.stop.value(), self.step.value()
            if self._calibration and start is not None and stop is not None and step is not None:
                self.table.show_rows(self._calibration.table(start, stop, step, unit), unit)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText("\n".join("\t".join(cells) for cells in self.table.texts()))

    def csv_bytes(self) -> bytes:
        """As Excel opens it in the user's language."""
        text = io.StringIO()
        csv.writer(text, delimiter=";" if decimal_sign() == "," else ",").writerows(self.table.texts())
        return text.getvalue().encode("utf-8-sig")

    def _save(self) -> None:
        save_file(self, _("Save the table"), _("table") + ".csv", self.csv_bytes())
