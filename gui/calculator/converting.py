"""Resistance to temperature and back, for values that are typed or pasted."""

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from engine.calibration import UNITS, Calibration, to_celsius
from engine.problems import Problem
from gui.calculator.conversions import ConversionTable
from gui.kit.fields import ChoiceField
from gui.kit.layout import column, holder, label, row
from gui.kit.notices import Banner
from gui.kit.typed_numbers import read_number
from reports.wording import _


class ConvertingTab(QWidget):
    """Converts each line as it is typed."""

    def __init__(self) -> None:
        super().__init__()
        self._calibration: Calibration | None = None
        self.direction = ChoiceField(
            {"ohm": _("Resistance to temperature"), "t": _("Temperature to resistance")}
        )
        self.unit = ChoiceField({unit: unit for unit in UNITS})
        self.values = QPlainTextEdit()
        self.values.setTabChangesFocus(True)
        self.values.setAccessibleName(_("Values to convert"))
        self.direction.editor.setAccessibleName(_("Direction"))
        self.unit.editor.setAccessibleName(_("Temperature unit"))
        self.banner, self.table = Banner(), ConversionTable()
        left = holder(column(row(self.direction, self.unit), (self.values, 1)))
        left.setMaximumWidth(380)
        note = label(
            _("U covers the calibration only. Combine it with the uncertainty of your own measurement."),
            "muted",
        )
        self.setLayout(row(left, (column(self.banner, (self.table, 1), note), 1), gap=16))
        self.values.textChanged.connect(self._convert)
        self.direction.edited.connect(self._convert)
        self.unit.edited.connect(self._convert)

    def use(self, calibration: Calibration) -> None:
        self._calibration = calibration
        self._convert()

    def _numbers(self, unit: str) -> list[float]:
        numbers = []
        for line, text in enumerate(self.values.toPlainText().splitlines(), 1):
            try:
                numbers += [read_number(text, unit)] if text.strip() else []
            except Problem as problem:
                raise problem.at(line=line) from None
        return numbers

    def _convert(self) -> None:
        unit, in_ohms = self.unit.value(), self.direction.value() == "ohm"
        self.values.setPlaceholderText(
            _("Type or paste values in {unit}, one on each line.", unit="Ω" if in_ohms else unit)
        )
        self.table.show_rows((), unit)
        with self.banner.catching():
            numbers = self._numbers("Ω" if in_ohms else unit)
            if self._calibration and numbers:
                if in_ohms:
                    rows = self._calibration.at_resistances(numbers)
                else:
                    rows = self._calibration.at_temperatures([to_celsius(each, unit) for each in numbers])
                self.table.show_rows(rows, unit)
