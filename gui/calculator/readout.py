"""The coefficients under the names, and in the order, that a readout asks for."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from engine.calibration import Calibration, derived, readout_coefficients, shorter_subranges
from engine.curves import Curve, CvdCurve, Its90Curve
from engine.result import FitResult
from engine.subranges import SUBRANGES
from gui.kit.fields import ChoiceField
from gui.kit.layout import STRETCH, card, clear, column, holder, label, row, scrolled
from gui.kit.tables import TextTable
from reports.wording import _, number
from reports.wording.terms import FITS, subrange_name


def _title(curve: Curve) -> str:
    if isinstance(curve, Its90Curve):
        nist = SUBRANGES[curve.subrange].nist_number
        return _("Subrange {number}: {name}", number=nist, name=subrange_name(curve.subrange))
    return _(FITS["cvd" if isinstance(curve, CvdCurve) else "polynomial"])


class ReadoutTab(QWidget):
    """One card for each set of coefficients."""

    def __init__(self) -> None:
        super().__init__()
        self._curves: Sequence[Curve] = ()
        self._below_zero: Sequence[FitResult] = ()
        self.tables: list[TextTable] = []
        self.wanted = ChoiceField({"": _("As calibrated")})
        self.wanted.editor.setAccessibleName(_("Subrange in the readout"))
        self.wanted.edited.connect(self._show)
        self._cards = row(gap=16)
        hint = _(
            "If the readout accepts only a shorter subrange, choose it here. Its coefficients are "
            "calculated from the calibrated curve. Do not copy those of the longer subrange."
        )
        choice = row(label(_("Subrange in the readout"), wrap=False), self.wanted, STRETCH)
        self.setLayout(column(scrolled(choice, label(hint, "muted"), holder(self._cards), STRETCH)))

    def use(self, calibration: Calibration, fits: Sequence[FitResult] = ()) -> None:
        """Show its curves, and from `fits` the a4 and b4 that a readout needs below zero."""
        self._below_zero = [fit for fit in fits if fit.readout_below]
        self._curves = sorted((curve for curve, _u in calibration.curves), key=lambda curve: curve.low_C)
        names = [name for curve in self._curves for name in shorter_subranges(curve)]
        self.wanted.set_choices({"": _("As calibrated")} | {name: subrange_name(name) for name in names})
        self.wanted.set_value("")
        self._show()

    def _card(self, curve: Curve, *, callendar: bool = False, note: str = "") -> QWidget:
        table = TextTable([_("Name"), _("Value")], numeric=[1])
        table.set_rows(
            [
                [name, number(value, "f" if abs(value) >= 0.1 or not value else "E")]
                for name, value in readout_coefficients(curve, callendar=callendar)
            ]
        )
        self.tables.append(table)
        span = _("Valid from {low:.3f} °C to {high:.3f} °C", low=curve.low_C, high=curve.high_C)
        equation = "α = A + 100 B,  δ = −10⁴ B/α,  β = −10⁸ C/α" if callendar else curve.equation
        made = card(_title(curve), label(equation), label(note or span, "muted"), table, STRETCH)
        made.setMaximumWidth(480)
        return made

    def _show(self) -> None:
        clear(self._cards)
        self.tables = []
        curves = list(self._curves)
        if name := self.wanted.value():
            curves = [derived(next(each for each in curves if name in shorter_subranges(each)), name)]
        for fit in () if name else self._below_zero:
            note = _(
                "Enter these too: the readout uses them from {low:.3f} °C to 0.01 °C. They differ from the "
                "certificate's curve by up to {difference:.2f} mK.",
                low=fit.curve.low_C,
                difference=fit.readout_departure_mK,
            )
            self._cards.addWidget(self._card(fit.readout_below or fit.curve, note=note), 4)
        for curve in curves:
            self._cards.addWidget(self._card(curve), 4)
            if isinstance(curve, CvdCurve):
                self._cards.addWidget(self._card(curve, callendar=True), 4)
        self._cards.addStretch(1)
