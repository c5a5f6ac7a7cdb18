"""The table of calibration points, as the certificate rounds them."""

from collections.abc import Sequence

from gui.kit.tables import TextTable
from gui.wizard.results.tab import words
from reports.certificate.model import PrintedPoint
from reports.wording import _

# Digits are grouped by spaces, so the columns need wider gaps than those.
_COLUMN_PX = 96


def _remark(point: PrintedPoint) -> str:
    remarks = (
        point.stands_in_for and _("In place of {point:point}", point=point.stands_in_for),
        point.realised and _("The cell's own temperature"),
        point.outside_scope and _("Outside the accredited scope"),
        point.at_cmc and _("U raised to the laboratory's CMC"),
    )
    return "; ".join(each for each in remarks if isinstance(each, str) and each)


class PointsTable(TextTable):
    """Columns in which no point has a value are hidden."""

    def __init__(self) -> None:
        self._columns = {
            "label": _("Point"),
            "current_mA": _("Current / mA"),
            "t90_C": _("t₉₀ / °C"),
            "resistance_ohm": _("R / Ω"),
            "indication_C": _("Indication / °C"),
            "error_C": _("Error / °C"),
            "W": "W",
            "U_W": "U(W)",
            "U_mK": _("U / mK"),
            "U_C": "U / °C",
            "k": "k",
        }
        super().__init__([*self._columns.values(), ""], numeric=range(1, len(self._columns)))
        self.horizontalHeader().setMinimumSectionSize(_COLUMN_PX)

    def show_points(self, points: Sequence[PrintedPoint]) -> None:
        """One row for each."""
        self.set_rows(
            [[*(words(getattr(each, key)) for key in self._columns), _remark(each)] for each in points]
        )
        self.hide_empty_columns()
        # U is shown in the unit of the result beside it.
        other_unit = "U_mK" if any(each.error_C is not None for each in points) else "U_C"
        self.hideColumn(list(self._columns).index(other_unit))
