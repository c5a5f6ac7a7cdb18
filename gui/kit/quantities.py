"""Fields of several boxes: a range, and a value with its uncertainty as a certificate states it."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.problems import Problem
from engine.quantity import Quantity
from gui.kit.boxes import ComboBox, NumberBox
from gui.kit.fields import Field
from gui.kit.layout import label
from gui.kit.typed_numbers import read_number, show_number
from reports.wording import N_, _

_KINDS = {"u": N_("standard, u"), "U": N_("expanded, U"), "half_width": N_("half-width")}
_FRACTIONS = {"ppm": Decimal("1e-6"), "%": Decimal("1e-2")}
_RELATIVE = re.compile(r"(.*?)\s*(ppm|%)", re.IGNORECASE)


def uncertainty_words(quantity: Quantity, unit: str) -> str:
    """An uncertainty as it was stated, such as U = 2 mK (k = 2)."""
    name = "U" if quantity.U is not None else "u" if quantity.half_width is None else _("half-width")
    words = f"{name} = {show_number(quantity.quoted)} {unit}"
    return f"{words} (k = {show_number(quantity.k)})" if quantity.k else words


def _number(box: NumberBox, part: str) -> float | None:
    try:
        return box.number()
    except Problem as problem:
        raise problem.at(key=part) from None


def _boxes_at_fault(problem: Problem, boxes: dict[str, NumberBox]) -> list[QWidget]:
    """The box that the problem's key ends in, or else the one that holds the number that it quotes."""
    if named := boxes.get(problem.place.key.rpartition(".")[2]):
        return [named]
    filled = [box for box in dict.fromkeys(boxes.values()) if box.text().strip() and not box.isHidden()]
    given = str(problem.message.values.get("given"))
    return [box for box in filled if box.holds(given)] or [*filled]


class SpanField(Field):
    """The lowest and the highest value of a range."""

    def __init__(self, unit: str = "") -> None:
        super().__init__()
        self.low, self.high = NumberBox(unit, 10), NumberBox(unit, 10)
        self.high.setAccessibleName(_("Highest value"))
        self._lay_out(self.low, _("to"), self.high, unit)
        self._watch(self.low)
        self._watch(self.high)

    def value(self) -> tuple[float, float] | None:
        low, high = _number(self.low, "0"), _number(self.high, "1")
        if low is None and high is None:
            return None
        if low is None or high is None:
            raise Problem("field.both_ends").at(key="0" if low is None else "1")
        if low > high:
            raise Problem("job.span_reversed", low=low, high=high)
        return low, high

    def _show(self, value: tuple[float, float] | None) -> None:
        self.low.set_number(value[0] if value else None)
        self.high.set_number(value[1] if value else None)

    def _at_fault(self, problem: Problem) -> list[QWidget]:
        return _boxes_at_fault(problem, {"0": self.low, "1": self.high})


class _UncertaintyBox(NumberBox):
    """A number in the field's unit, or in ppm or % of what `whole` gives."""

    def __init__(self, unit: str, whole: Callable[[], float]) -> None:
        super().__init__(unit, 10)
        self._whole = whole

    @property
    def is_relative(self) -> bool:
        return _RELATIVE.fullmatch(self.text().strip()) is not None

    def number(self) -> float | None:
        if not (found := _RELATIVE.fullmatch(self.text().strip())):
            return super().number()
        # In decimal arithmetic, so that 5 ppm of 100 is 0.0005 and not 0.0004999999999999999.
        share, whole = Decimal(repr(read_number(found[1]))), Decimal(repr(abs(self._whole())))
        return float(share * _FRACTIONS[found[2].lower()] * whole)


class QuantityField(Field):
    """A value ± an uncertainty. The user says whether that is u, U with its k, or a half-width.

    The uncertainty may be typed in ppm or %. That is a fraction of the field's own value, or of the record's
    dotted key `of`. In a field that has neither and no unit, it is a plain fraction.
    """

    def __init__(self, unit: str = "", *, with_value: bool = True, of: str = "") -> None:
        super().__init__()
        self._unit, self._with_value, self._of = unit, with_value, of
        self.estimate, self.figure = NumberBox(unit, 14), _UncertaintyBox(unit, self._whole)
        self.k, self.dof = NumberBox(digits=4), NumberBox(digits=3, placeholder="∞")
        self.k.setText("2")
        self.kind = ComboBox()
        self.kind.setPlaceholderText(_("Choose…"))
        self.kind.addItems([_(text) for text in _KINDS.values()])
        self._unit_label = label(unit, wrap=False)
        self._k_label = label("k", wrap=False)
        dof_label = label("ν", wrap=False)
        for widget, name in (
            (self.figure, _("Uncertainty")),
            (self.kind, _("How the uncertainty is stated. A half-width means a rectangular distribution.")),
            (self.k, _("Coverage factor")),
            (self.dof, _("Degrees of freedom. Leave it empty if they are not stated.")),
            (dof_label, _("Degrees of freedom. Leave it empty if they are not stated.")),
        ):
            widget.setToolTip(name)
            widget.setAccessibleName(name)
        rest = (self._unit_label, self.kind, self._k_label, self.k, dof_label, self.dof)
        if with_value:
            self._lay_out(self.estimate, "±", self.figure, *rest)
        else:
            self._lay_out(self.figure, *rest)
        for box in (self.estimate, self.figure, self.k, self.dof):
            self._watch(box)
            box.textChanged.connect(self._show_unit)
        self.kind.currentIndexChanged.connect(self._kind_changed)
        self._show_k()

    @property
    def _kind(self) -> str | None:
        return list(_KINDS)[self.kind.currentIndex()] if self.kind.currentIndex() >= 0 else None

    def value(self) -> Quantity | None:
        estimate, figure = _number(self.estimate, "value"), _number(self.figure, "u")
        dof = _number(self.dof, "dof")
        if figure is None and dof is not None:
            raise Problem("field.needs_uncertainty").at(key="u")
        if estimate is None and figure is None:
            return None
        if estimate is None and self._with_value:
            raise Problem("field.needs_value").at(key="value")
        data: dict[str, Any] = {"value": estimate or 0.0}
        if figure is not None:
            if self._kind is None:
                raise Problem("window.choose_uncertainty_kind")
            data |= {self._kind: figure, "dof": dof}
        if "U" in data:
            data["k"] = _number(self.k, "k")
            if data["k"] is None:
                raise Problem("field.needs_k").at(key="k")
        return Quantity.parse(data)

    def commit(self) -> bool:
        accepted = super().commit()
        if accepted and self._of and self.figure.is_relative:
            # The other value may change, and this uncertainty would not follow it.
            self.figure.setText(show_number(self.figure.number()))
            self.set_value(self.value())
        return accepted

    def _whole(self) -> float:
        """What a typed ppm or % is a fraction of, in the field's unit."""
        if not (self._with_value or self._of or self._unit):
            return 1.0
        # The Celsius scale's zero is a convention, so a fraction of such a value means nothing.
        if self._unit == "°C" or not (self._with_value or self._of):
            raise Problem("window.not_relative", unit=self._unit)
        if whole := self.estimate.number() if self._with_value else self.other_value(self._of):
            return float(whole)
        raise Problem("window.relative_to_nothing")

    def _show(self, value: Quantity | None) -> None:
        kind = next((name for name in _KINDS if getattr(value, name, None) is not None), None)
        self.estimate.set_number(value.value if value and self._with_value else None)
        self.figure.set_number(getattr(value, kind) if kind else None)
        self.dof.set_number(value.dof if value and kind else None)
        self.k.set_number(value.k if value and value.k else 2.0)
        self.kind.blockSignals(True)
        self.kind.setCurrentIndex(list(_KINDS).index(kind) if kind else -1)
        self.kind.blockSignals(False)
        self._show_k()

    def _at_fault(self, problem: Problem) -> list[QWidget]:
        if problem.code == "window.choose_uncertainty_kind":
            return [self.kind]
        boxes = {"value": self.estimate, "k": self.k, "dof": self.dof} | dict.fromkeys(_KINDS, self.figure)
        return _boxes_at_fault(problem, boxes)

    def _show_unit(self) -> None:
        """Beside a relative uncertainty stands what it comes to."""
        try:
            amount = (
                f"= {show_number(float(f'{self.figure.number():.4g}'))}" if self.figure.is_relative else ""
            )
        except Problem:
            amount = ""
        self._unit_label.setText(f"{amount} {self._unit}".strip())

    def _show_k(self) -> None:
        self._k_label.setVisible(self._kind == "U")
        self.k.setVisible(self._kind == "U")

    def _kind_changed(self) -> None:
        self._show_k()
        self._typing()
        self._keep_if_valid()


class UncertaintyField(QuantityField):
    """An effect whose estimate is zero."""

    def __init__(self, unit: str = "", *, of: str = "") -> None:
        super().__init__(unit, with_value=False, of=of)
