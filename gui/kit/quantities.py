"""Fields of several boxes: a range, and a value with its uncertainty as a certificate states it."""

from engine.problems import Problem
from engine.quantity import Quantity
from gui.kit.fields import ComboBox, Field, NumberBox
from gui.kit.layout import label
from reports.wording import N_, _

_KINDS = {"u": N_("standard, u"), "U": N_("expanded, U"), "half_width": N_("half-width")}


class SpanField(Field):
    def __init__(self, unit: str = "") -> None:
        super().__init__()
        self.low, self.high = NumberBox(unit, 10), NumberBox(unit, 10)
        self.high.setAccessibleName(_("Highest value"))
        self._lay_out(self.low, _("to"), self.high, unit)
        self._watch(self.low)
        self._watch(self.high)

    def value(self) -> tuple[float, float] | None:
        low, high = self.low.number(), self.high.number()
        if low is None and high is None:
            return None
        if low is None or high is None:
            raise Problem("field.both_ends")
        if low > high:
            raise Problem("job.span_reversed", low=low, high=high)
        return low, high

    def _show(self, value: tuple[float, float] | None) -> None:
        self.low.set_number(value[0] if value else None)
        self.high.set_number(value[1] if value else None)


class QuantityField(Field):
    """A value ± a figure, which is u, U with its k, or the half-width of a rectangular distribution."""

    def __init__(self, unit: str = "", *, with_value: bool = True) -> None:
        super().__init__()
        self._with_value = with_value
        self.estimate, self.figure = NumberBox(unit, 14), NumberBox(unit, 9)
        self.k, self.dof = NumberBox(digits=4), NumberBox(digits=3, placeholder="∞")
        self.k.setText("2")
        self.kind = ComboBox()
        self.kind.addItems([_(text) for text in _KINDS.values()])
        self._k_label = label("k", wrap=False)
        dof_label = label("ν", wrap=False)
        for widget, name in (
            (self.figure, _("Uncertainty")),
            (self.kind, _("How the uncertainty is stated. A half-width is of a rectangular distribution.")),
            (self.k, _("Coverage factor")),
            (self.dof, _("Degrees of freedom. Leave it empty if they are not stated.")),
            (dof_label, _("Degrees of freedom. Leave it empty if they are not stated.")),
        ):
            widget.setToolTip(name)
            widget.setAccessibleName(name)
        rest = (unit, self.kind, self._k_label, self.k, dof_label, self.dof)
        if with_value:
            self._lay_out(self.estimate, "±", self.figure, *rest)
        else:
            self._lay_out(self.figure, *rest)
        for box in (self.estimate, self.figure, self.k, self.dof):
            self._watch(box)
        self.kind.currentIndexChanged.connect(self._kind_changed)
        self._show_k()

    @property
    def _kind(self) -> str:
        return list(_KINDS)[self.kind.currentIndex()]

    def value(self) -> Quantity | None:
        estimate, figure, dof = self.estimate.number(), self.figure.number(), self.dof.number()
        if figure is None and dof is not None:
            raise Problem("field.needs_uncertainty")
        if estimate is None and figure is None:
            return None
        if estimate is None and self._with_value:
            raise Problem("field.needs_value")
        data = {"value": estimate or 0.0, self._kind: figure, "dof": dof}
        if self._kind == "U" and figure is not None:
            data["k"] = self.k.number()
            if data["k"] is None:
                raise Problem("field.needs_k")
        return Quantity.parse(data)

    def _show(self, value: Quantity | None) -> None:
        kind = next((name for name in _KINDS if getattr(value, name, None) is not None), None)
        self.estimate.set_number(value.value if value and self._with_value else None)
        self.figure.set_number(getattr(value, kind) if kind else None)
        self.dof.set_number(value.dof if value and kind else None)
        self.k.set_number(value.k if value and value.k else 2.0)
        if kind:
            self.kind.blockSignals(True)
            self.kind.setCurrentIndex(list(_KINDS).index(kind))
            self.kind.blockSignals(False)
        self._show_k()

    def _show_k(self) -> None:
        self._k_label.setVisible(self._kind == "U")
        self.k.setVisible(self._kind == "U")

    def _kind_changed(self) -> None:
        self._show_k()
        self._typing()
        self._keep_if_valid()


class UncertaintyField(QuantityField):
    """An effect whose estimate is zero."""

    def __init__(self, unit: str = "") -> None:
        super().__init__(unit, with_value=False)
