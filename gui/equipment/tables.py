"""The tables within equipment forms. Each has one column for an uncertainty, however a job file stated it."""

import math
from typing import Any

from engine.equipment import BathValues, Impurity
from engine.quantity import Quantity, UncertaintyAt
from gui.kit.tables import Column, RecordTable
from reports.wording import _


def _as_standard_u(quantity: Quantity) -> Quantity:
    return Quantity(value=quantity.value, u=quantity.standard_u or None)


def _as_expanded(quantity: Quantity) -> Quantity:
    return quantity if quantity.U is not None else Quantity(U=2 * quantity.standard_u, k=2.0)


def _as_half_width(quantity: Quantity | None) -> Quantity | None:
    if quantity is None or quantity.half_width is not None:
        return quantity
    return Quantity(half_width=math.sqrt(3) * quantity.standard_u)


class AssayTable(RecordTable):
    """A cell's impurities, element by element."""

    def __init__(self) -> None:
        columns = [
            Column("element", _("Element"), kind="text"),
            Column("fraction.value", _("Mole fraction")),
            Column("fraction.u", "u"),
            Column("slope_K.value", _("Slope"), "K"),
            Column("slope_K.u", "u", "K"),
        ]
        super().__init__(Impurity, columns, rows=7)

    def set_value(self, value: Any) -> None:
        super().set_value(
            [
                each.changed(fraction=_as_standard_u(each.fraction), slope_K=_as_standard_u(each.slope_K))
                for each in value or ()
            ]
        )


class CalibrationTable(RecordTable):
    """A reference's expanded uncertainty against temperature."""

    def __init__(self) -> None:
        columns = [
            Column("t90_C", "t90", "°C"),
            Column("uncertainty_mK.U", "U", "mK"),
            Column("uncertainty_mK.k", "k"),
        ]
        super().__init__(UncertaintyAt, columns, rows=5)

    def set_value(self, value: Any) -> None:
        super().set_value(
            [each.changed(uncertainty_mK=_as_expanded(each.uncertainty_mK)) for each in value or ()]
        )


class BathTable(RecordTable):
    """A bath's stability and uniformity against temperature, as half-widths."""

    def __init__(self) -> None:
        columns = [
            Column("t_C", _("Set point"), "°C"),
            Column("stability_mK.half_width", _("Stability"), "mK"),
            Column("uniformity_mK.half_width", _("Uniformity"), "mK"),
        ]
        super().__init__(BathValues, columns, rows=5)

    def set_value(self, value: Any) -> None:
        keys = ("stability_mK", "uniformity_mK")
        super().set_value(
            [
                each.changed(**{key: _as_half_width(getattr(each, key)) for key in keys})
                for each in value or ()
            ]
        )
